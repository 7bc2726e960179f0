package layout

import (
	"image/color"
	"math"
	"slices"

	plotfont "gonum.org/v1/plot/font"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"example.com/cuadros/figures"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/vector"
)

// graph draws a graph as a row that stands on its baseline.
func (t *typesetter) graph(f *doc.Figure, width, height float64, tag *page.Tag) (*row, error) {
	c := &canvas{tag: tag}
	look := figures.Style{
		Text:   &lettering{typesetter: t, canvas: c, figure: f, markup: true},
		Plain:  &lettering{typesetter: t, canvas: c, figure: f},
		Font:   plotfont.Font{Size: vg.Length(t.Graphs.Size)},
		Ruling: figures.Ruling(slices.Index([]string{"", "paper", "major", "none"}, t.Graphs.Ruling)),
		Number: func(value float64, decimals int, low, high float64) string {
			return t.language.Marks.Format(value, decimals, !numfmt.IsYear(low) || !numfmt.IsYear(high))
		},
	}
	for _, ink := range t.Graphs.Colors {
		look.Colors = append(look.Colors, color.RGBA(ink))
	}
	err := f.Drawing().Draw(vgdraw.NewCanvas(c, vg.Length(width), vg.Length(height)), look)
	c.frame.Width, c.frame.Height = width, height
	return &row{Frame: c.frame}, err
}

// A canvas gathers what gonum/plot draws, whose y grows upwards.
type canvas struct {
	vg.Canvas // nil: figures draws only paths, untransformed, and its text goes to a lettering
	frame     page.Frame
	pen       page.Path
	tag       *page.Tag
}

func (c *canvas) SetLineWidth(width vg.Length) { c.pen.LineWidth = float64(width) }

func (c *canvas) SetColor(ink color.Color) { c.pen.Color = color.RGBAModel.Convert(ink).(color.RGBA) }

func (c *canvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.pen.Dash = nil
	for _, length := range pattern {
		c.pen.Dash = append(c.pen.Dash, float64(length))
	}
}

func (c *canvas) Stroke(path vg.Path) {
	if c.pen.LineWidth > 0 {
		c.add(c.pen, path)
	}
}

func (c *canvas) Fill(path vg.Path) { c.add(page.Path{Color: c.pen.Color}, path) }

func (c *canvas) add(pen page.Path, path vg.Path) {
	pen.Segments, pen.Tag = make([]page.Segment, 0, len(path)), c.tag
	for _, step := range path {
		at := page.Point{X: float64(step.Pos.X), Y: -float64(step.Pos.Y)}
		switch step.Type {
		case vg.MoveComp:
			pen.Segments = append(pen.Segments, page.Segment{Op: page.MoveTo, Points: [3]page.Point{at}})
		case vg.LineComp:
			pen.Segments = append(pen.Segments, page.Segment{Op: page.LineTo, Points: [3]page.Point{at}})
		case vg.ArcComp:
			radii := page.Point{X: float64(step.Radius), Y: float64(step.Radius)}
			pen.Segments = append(pen.Segments, vector.Arc(at, radii, -step.Start, -step.Angle)...)
		case vg.CloseComp:
			pen.Segments = append(pen.Segments, page.Segment{Op: page.Close})
		}
	}
	if len(pen.Segments) > 0 {
		c.frame.Paths = append(c.frame.Paths, pen)
	}
}

// A lettering sets a graph's text in the report's own type, with its math and notes.
type lettering struct {
	plottext.Handler // nil: figures only measures and draws
	*typesetter
	canvas *canvas
	figure *doc.Figure
	markup bool
}

func (l *lettering) set(text string, font plotfont.Font) *page.Frame {
	inlines := l.figure.Texts[text]
	if !l.markup {
		inlines = doc.Inlines{&doc.Text{Pos: l.figure.Pos, Value: text}}
	}
	return l.line(inlines, look{size: float64(font.Size), tag: l.canvas.tag, worded: !l.markup}, math.Inf(1))
}

func (l *lettering) Box(text string, font plotfont.Font) (width, height, depth vg.Length) {
	frame := l.set(text, font)
	return vg.Length(frame.Width), vg.Length(frame.Height), vg.Length(frame.Depth)
}

func (l *lettering) Draw(_ vg.Canvas, text string, style plottext.Style, at vg.Point) {
	frame := l.set(text, style.Font)
	along, up := float64(style.XAlign)*frame.Width, float64(style.YAlign)*(frame.Height+frame.Depth)+frame.Depth
	if x, y := float64(at.X), -float64(at.Y); style.Rotation == 0 {
		l.canvas.frame.Place(frame, x+along, y-up)
	} else {
		l.canvas.frame.Place(frame.Upward(), x-up, y-along)
	}
}
