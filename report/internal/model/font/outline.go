package font

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"example.com/cuadros/report/internal/model/vector"
)

// Outline gives the shape of a character in type of size 1, from the origin of its baseline.
func (f *Face) Outline(r rune) []vector.Segment {
	shape, _ := f.shape(f.Glyph(r).Index) // one that cannot be read has none
	return vector.Scale(1/float64(f.Em()), 1/float64(f.Em())).Apply(shape)
}

// shape gives a glyph's outline in the font's units.
func (f *Face) shape(glyph sfnt.GlyphIndex) (shape []vector.Segment, ok bool) {
	if f.postScript != nil {
		return f.postScript.shape(int(glyph))
	}
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)
	segments, err := f.Font.LoadGlyph(buffer, glyph, f.Em(), nil)
	at := func(p fixed.Point26_6) vector.Point {
		return vector.Point{X: float64(p.X), Y: float64(p.Y)}
	}
	var pen vector.Point
	for _, segment := range segments {
		next := vector.Segment{Points: [3]vector.Point{at(segment.Args[0]), at(segment.Args[1]), at(segment.Args[2])}}
		switch segment.Op {
		case sfnt.SegmentOpLineTo:
			next.Op = vector.LineTo
		case sfnt.SegmentOpQuadTo:
			next = vector.Quadratic(pen, next.Points[0], next.Points[1])
		}
		shape, pen = append(shape, next), next.Used()[len(next.Used())-1]
	}
	return shape, err == nil
}
