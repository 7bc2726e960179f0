package font

import (
	"encoding/binary"
	"maps"
	"math"
	"math/bits"
	"slices"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"

	"example.com/cuadros/report/internal/model/vector"
)

// redrawnEm is fine enough that rounding to it does not show.
const redrawnEm = 2000

// Redraw makes a TrueType font of some glyphs, numbered in the order given, from their outlines alone. It serves
// where a font cannot be cut: PostScript outlines, small capitals, and letters beyond the basic plane.
func (f *Face) Redraw(glyphs []sfnt.GlyphIndex) ([]byte, error) {
	tables, err := f.redrawnTables(glyphs)
	if err != nil {
		return nil, err
	}
	return assemble(tables), nil
}

func (f *Face) redrawnTables(glyphs []sfnt.GlyphIndex) (map[string][]byte, error) {
	var buffer sfnt.Buffer
	var shapes, places, metrics []byte
	mostPoints, mostContours := 0, 0
	for _, glyph := range glyphs {
		advance, err := f.Font.GlyphAdvance(&buffer, glyph, f.Em(), xfont.HintingNone)
		if err != nil {
			return nil, err
		}
		segments, _ := f.shape(glyph) // a character whose glyph cannot be read is never set in this face
		shape := traced(segments, redrawnEm/float64(f.Em()))
		places = binary.BigEndian.AppendUint32(places, uint32(len(shapes)))
		shapes = shape.appendTo(shapes)
		metrics = words(metrics, int(f.Thousandths(advance))*redrawnEm/1000, shape.bounds()[0])
		mostPoints, mostContours = max(mostPoints, len(shape.points)), max(mostContours, len(shape.ends))
	}
	const em = redrawnEm
	head := slices.Concat(
		words(nil, 1, 0, 1, 0, 0, 0),      // the versions of the table and the font, and no checksum
		words(nil, 0x5F0F, 0x3CF5, 3, em), // the magic number, the flags and the units
		make([]byte, 16),                  // no dates, so that builds agree
		words(nil, -em, -em, 2*em, 2*em),  // a box that holds any glyph
		words(nil, 0, 8, 2, 1, 0),         // plain style, least size, direction, long offsets in loca, format of glyphs
	)
	return map[string][]byte{
		"cmap": words(nil, 0, 1, 3, 1, 0, 12, 4, 24, 0, 2, 2, 0, 0, 0xFFFF, 0, 0xFFFF, 1, 0),
		"glyf": shapes,
		"head": head,
		"hhea": words(nil, 1, 0, em, -em/4, 0, 2*em, 0, 0, 2*em, 1, 0, 0, 0, 0, 0, 0, 0, len(glyphs)),
		"hmtx": metrics,
		"loca": binary.BigEndian.AppendUint32(places, uint32(len(shapes))),
		"maxp": words(nil, 1, 0, len(glyphs), mostPoints, mostContours, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0),
		"post": words(nil, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
	}, nil
}

func words(out []byte, values ...int) []byte {
	for _, value := range values {
		out = binary.BigEndian.AppendUint16(out, uint16(value))
	}
	return out
}

// An outline is a glyph as TrueType has it: closed runs of points, on the curve or off it.
type outline struct {
	points []outlinePoint
	ends   []int // the last point of each contour
}

type outlinePoint struct {
	x, y    int
	onCurve bool
}

func (o *outline) add(p complex128, onCurve bool) {
	o.points = append(o.points, outlinePoint{int(math.Round(real(p))), int(math.Round(imag(p))), onCurve})
}

func (o *outline) endContour() {
	if len(o.points) > 0 {
		o.ends = append(o.ends, len(o.points)-1)
	}
}

func traced(segments []vector.Segment, scale float64) *outline {
	o := &outline{}
	at := func(p vector.Point) complex128 { return complex(p.X*scale, -p.Y*scale) }
	var pen complex128
	for _, segment := range segments {
		p := segment.Used()
		switch segment.Op {
		case vector.MoveTo:
			o.endContour()
		case vector.CurveTo:
			o.addCubic(pen, at(p[0]), at(p[1]), at(p[2]))
		}
		pen = at(p[len(p)-1])
		o.add(pen, true)
	}
	o.endContour()
	return o
}

// addCubic adds the control points of four quadratic curves, whose joints TrueType implies.
func (o *outline) addCubic(a, b, c, d complex128) {
	const pieces = 4
	point := func(t complex128) complex128 {
		u := 1 - t
		return u*u*u*a + 3*u*u*t*b + 3*u*t*t*c + t*t*t*d
	}
	for i := range pieces {
		start := complex(float64(i)/pieces, 0)
		middle, end := start+0.5/pieces, start+1.0/pieces
		o.add(2*point(middle)-(point(start)+point(end))/2, false)
	}
}

// bounds gives the least x and y, and then the greatest.
func (o *outline) bounds() (box [4]int) {
	for i, p := range o.points {
		if i == 0 {
			box = [4]int{p.x, p.y, p.x, p.y}
		}
		box = [4]int{min(box[0], p.x), min(box[1], p.y), max(box[2], p.x), max(box[3], p.y)}
	}
	return box
}

func (o *outline) appendTo(out []byte) []byte {
	if len(o.points) == 0 {
		return out
	}
	box := o.bounds()
	out = words(words(out, len(o.ends)), box[:]...)
	out = words(words(out, o.ends...), 0) // and no instructions
	var xs, ys []byte
	var last outlinePoint
	for _, p := range o.points {
		flags := byte(0)
		if p.onCurve {
			flags = 1
		}
		out = append(out, flags)
		xs, ys = words(xs, p.x-last.x), words(ys, p.y-last.y)
		last = p
	}
	return padded(append(append(out, xs...), ys...))
}

func padded(data []byte) []byte { return append(data, make([]byte, -len(data)&3)...) }

// assemble puts tables in a font file, under their directory.
func assemble(tables map[string][]byte) []byte {
	power := bits.Len(uint(len(tables))) - 1
	directory := words(nil, 1, 0, len(tables), 16<<power, power, 16*len(tables)-16<<power)
	var body []byte
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		start := len(body)
		body = padded(append(body, tables[tag]...))
		sum := uint32(0)
		for word := range slices.Chunk(body[start:], 4) {
			sum += binary.BigEndian.Uint32(word)
		}
		directory = binary.BigEndian.AppendUint32(append(directory, tag...), sum)
		directory = binary.BigEndian.AppendUint32(directory, uint32(12+16*len(tables)+start))
		directory = binary.BigEndian.AppendUint32(directory, uint32(len(tables[tag])))
	}
	return append(directory, body...)
}
