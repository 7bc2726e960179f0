package layout

import (
	"image/color"

	"gonum.org/v1/plot/vg"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/vector"
)

// A canvas gathers what gonum/plot draws, whose y grows upwards.
type canvas struct {
	vg.Canvas // nil: a chart draws only paths, untransformed, and its text goes to a letterer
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
