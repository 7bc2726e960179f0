package pdf

import (
	"image/color"
	"math"
	"strconv"

	"example.com/cuadros/report/internal/model/page"
)

// A stream is a page's drawing operators.
type stream []byte

func hundredths(x float64) int64 { return int64(math.Round(x * 100)) }

// exact writes a number given in hundredths.
func (s *stream) exact(n int64) {
	out := *s
	if n < 0 {
		out, n = append(out, '-'), -n
	}
	out = strconv.AppendInt(out, n/100, 10)
	if n%100 != 0 {
		out = append(out, '.', byte('0'+n/10%10), byte('0'+n%10))
	}
	*s = append(out, ' ')
}

func (s *stream) op(operator string, operands ...float64) {
	for _, x := range operands {
		s.exact(hundredths(x))
	}
	*s = append(append(*s, operator...), '\n')
}

func (s *stream) ink(operator string, c color.RGBA) {
	s.op(operator, float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
}

func (w *writer) content(scratch []byte, index int) []byte {
	s, p, stretches := stream(scratch), w.book.Pages[index], w.book.Stretches(index)
	s.marked(stretches, page.PathItem, func(i int) { s.path(&p.Paths[i], p.Height) })
	s.op("/Artifact BMC")
	for _, r := range p.Rules {
		s.op("re f", r.X, p.Height-r.Y-r.Height, r.Width, r.Height)
	}
	s.op("EMC")
	s.marked(stretches, page.ImageItem, func(i int) {
		image := p.Images[i]
		s.op("q")
		bottom := p.Height - image.Y - image.Height
		s.op("cm "+w.images[image.Picture]+" Do Q", image.Width, 0, 0, image.Height, image.X, bottom)
	})
	w.text(&s, p, stretches)
	return s
}

func (s *stream) path(path *page.Path, height float64) {
	paint := "f Q"
	s.op("q")
	if path.LineWidth == 0 {
		s.ink("rg", path.Color)
	} else {
		paint = "S Q"
		s.ink("RG", path.Color)
		s.op("w 1 j [", path.LineWidth)
		s.op("] 0 d", path.Dash...)
	}
	s.segments(path.Segments, path.X, height-path.Y)
	s.op(paint)
}

var pathOperators = [...]string{page.MoveTo: "m", page.LineTo: "l", page.CurveTo: "c", page.Close: "h"}

// segments writes a path whose origin is at x and y, with y growing upwards.
func (s *stream) segments(segments []page.Segment, x, y float64) {
	for i := range segments {
		for _, point := range segments[i].Used() {
			s.exact(hundredths(x + point.X))
			s.exact(hundredths(y - point.Y))
		}
		s.op(pathOperators[segments[i].Op])
	}
}

func (w *writer) text(s *stream, p *page.Page, stretches []page.Stretch) {
	var last page.Run
	var f *usedFont
	var x, y int64 // moves are relative, which compresses better; in whole hundredths they cannot drift
	s.op("BT")
	s.marked(stretches, page.RunItem, func(i int) {
		run := &p.Runs[i]
		if run.Face != last.Face || run.Size != last.Size {
			f = w.fonts.find(run.Face)
			*s = append(append(*s, f.name...), ' ')
			s.op("Tf", run.Size)
		}
		if run.Color.R != last.Color.R || run.Color.G != last.Color.G || run.Color.B != last.Color.B {
			s.ink("rg", run.Color)
		}
		toX, toY := hundredths(run.X), hundredths(p.Height-run.Y)
		switch {
		case run.Upward:
			s.op("Tm", 0, 1, -1, 0, run.X, p.Height-run.Y)
		case last.Upward:
			s.op("Tm", 1, 0, 0, 1, run.X, p.Height-run.Y)
		default:
			s.exact(toX - x)
			s.exact(toY - y)
			*s = append(*s, "Td"...)
		}
		s.glyphs(run, f)
		x, y, last = toX, toY, *run
	})
	s.op("ET")
}

func (s *stream) glyphs(run *page.Run, f *usedFont) {
	out, previous := append(*s, "[("...), rune(0)
	wordSpace := math.Round(run.WordSpace * 1000 / run.Size)
	for _, r := range run.Text {
		shift := wordSpace
		if previous != ' ' {
			shift = run.Face.Kern(previous, r)
		}
		if shift != 0 {
			out = append(strconv.AppendInt(append(out, ')'), int64(-shift), 10), '(')
		}
		code := f.code(r)
		for _, b := range [2]byte{byte(code >> 8), byte(code)} {
			switch b {
			case '(', ')', '\\':
				out = append(out, '\\', b)
			case '\r':
				out = append(out, '\\', 'r')
			default:
				out = append(out, b)
			}
		}
		previous = r
	}
	*s = append(out, ")]TJ\n"...)
}
