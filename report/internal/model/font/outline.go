package font

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"example.com/cuadros/report/internal/model/vector"
)

// Outline gives the shape of a character in type of size 1, from the origin of its baseline.
func (f *Face) Outline(r rune) (shape []vector.Segment) {
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)
	segments, _ := f.Font.LoadGlyph(buffer, f.Glyph(r).Index, f.Em(), nil) // one that cannot be read has no shape
	at := func(p fixed.Point26_6) vector.Point {
		return vector.Point{X: float64(p.X) / float64(f.Em()), Y: float64(p.Y) / float64(f.Em())}
	}
	var pen vector.Point
	for _, segment := range segments {
		next := vector.Segment{Points: [3]vector.Point{at(segment.Args[0]), at(segment.Args[1]), at(segment.Args[2])}}
		switch segment.Op {
		case sfnt.SegmentOpLineTo:
			next.Op = vector.LineTo
		case sfnt.SegmentOpQuadTo:
			next = vector.Quadratic(pen, next.Points[0], next.Points[1])
		case sfnt.SegmentOpCubeTo:
			next.Op = vector.CurveTo
		}
		shape, pen = append(shape, next), next.Used()[len(next.Used())-1]
	}
	return shape
}
