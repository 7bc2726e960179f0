package mathbox

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/tex"
)

func (s setter) delimited(d tex.Delimited) *box {
	// Each atom is set once, and a \middle again when the height is known.
	var boxes []*box
	var gaps []float64
	half := 0.0
	s.tall = 0
	s.row(d.Body, func(b *box, gap float64, _ bool) {
		boxes, gaps = append(boxes, b), append(gaps, gap)
		half = max(half, b.Height-s.axis(), b.Depth+s.axis())
	})
	s.tall = 2 * half
	b := s.delimiter(d.Left, s.tall)
	for i, atom := range d.Body {
		big, ok := atom.Nucleus.(tex.Big)
		if ok && big.Height == 0 {
			boxes[i] = s.atom(atom)
		}
		b.add(boxes[i], gaps[i])
	}
	b.add(s.delimiter(d.Right, s.tall), 0)
	b.simple = false
	return b
}

// delimiter gives the font's own glyph if that is tall enough, and else draws one.
func (s setter) delimiter(r rune, height float64) *box {
	em := s.em()
	if r == 0 {
		return &box{Frame: page.Frame{Width: 0.1 * em}}
	}
	if height < 1.19*em {
		return s.symbol(tex.Symbol{Text: string(r)}, em)
	}
	width, pad, line := min(0.2*em+0.05*height, 0.45*em), 0.12*em, s.rule()*1.15
	corners := func(xy ...float64) []page.Segment {
		var points []page.Point
		for pair := range slices.Chunk(xy, 2) {
			points = append(points, page.Point{X: pair[0] * width, Y: pair[1] * height})
		}
		return page.Polyline(points...)
	}
	var shape []page.Segment
	switch r {
	case '(', ')':
		shape = []page.Segment{move(width, 0), curve(-width/3, height*0.27, -width/3, height*0.73, width, height)}
		if !s.monospace() { // a book face swells in the middle
			back := curve(0.07*em-width/3, height*0.73, 0.07*em-width/3, height*0.27, width, 0)
			shape = append(shape, back)
			line *= 0.75
		}
	case '[', ']':
		width *= 0.75
		shape = corners(1, 0, 0, 0, 0, 1, 1, 1)
	case '⌊', '⌋':
		shape = corners(0, 0, 0, 1, 1, 1)
	case '⌈', '⌉':
		shape = corners(1, 0, 0, 0, 0, 1)
	case '{', '}':
		width *= 1.25
		shape = brace(width, height)
	case '⟨', '⟩':
		shape = corners(1, 0, 0, 0.5, 1, 1)
	case '/', '\\':
		width *= 1.6
		shape = corners(1, 0, 0, 1)
	case '‖':
		width = 0.18 * em
		shape = append(corners(0, 0, 0, 1), corners(1, 0, 1, 1)...)
	default:
		width = 0
		shape = corners(0, 0, 0, 1)
	}
	top := -s.axis() - height/2
	b := &box{Frame: page.Frame{Width: width + 2*pad, Height: -top, Depth: height + top}}
	b.stroke(line, transform(shape, func(p page.Point) page.Point {
		if strings.ContainsRune(`)]}⟩⌋⌉\`, r) {
			p.X = width - p.X
		}
		return page.Point{X: p.X + pad, Y: p.Y + top}
	}))
	return b
}

// brace is a left brace with its tip at x = 0.
func brace(width, height float64) []page.Segment {
	x, bend, middle := width/2, min(width*0.9, height/4), height/2
	line := func(y float64) page.Segment {
		return page.Segment{Op: page.LineTo, Points: [3]page.Point{{X: x, Y: y}}}
	}
	return []page.Segment{
		move(width, 0),
		curve(x, 0, x, bend/2, x, bend),
		line(middle - bend),
		curve(x, middle-bend/2, x, middle, 0, middle),
		curve(x, middle, x, middle+bend/2, x, middle+bend),
		line(height - bend),
		curve(x, height-bend/2, x, height, width, height),
	}
}

func move(x, y float64) page.Segment {
	return page.Segment{Op: page.MoveTo, Points: [3]page.Point{{X: x, Y: y}}}
}

func curve(x1, y1, x2, y2, x, y float64) page.Segment {
	return page.Segment{Op: page.CurveTo, Points: [3]page.Point{{X: x1, Y: y1}, {X: x2, Y: y2}, {X: x, Y: y}}}
}

func transform(segments []page.Segment, to func(page.Point) page.Point) []page.Segment {
	for i := range segments {
		for k, p := range segments[i].Used() {
			segments[i].Points[k] = to(p)
		}
	}
	return segments
}
