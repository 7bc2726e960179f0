package figures

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/cuadros/figures/chart"
)

// A Style is the look that a figure takes from the document around it.
type Style struct {
	// Text measures and draws titles and names, in Font. Labels of ticks, categories and points
	// go to Plain, or to Text if that is nil.
	Text, Plain text.Handler
	Font        font.Font
	Colors      []color.Color // taken in turn; black if empty
	Ruling      Ruling        // for panels that leave it open
	// Number writes a tick's value; if nil, with a decimal point. It is told the lowest and highest
	// values of the axis, so that it can write all its ticks alike.
	Number func(value float64, decimals int, low, high float64) string
}

// Rows is how many rows the figure's panels take.
func (f *Figure) Rows() int { return f.chart().Rows() }

// Validate tells why the figure cannot be drawn, if it cannot.
func (f *Figure) Validate() error { return f.chart().Validate() }

// Draw fills the canvas with the figure.
func (f *Figure) Draw(canvas draw.Canvas, style Style) error {
	return f.chart().Draw(canvas, style.on(canvas))
}

// Rows is how many rows the panels take.
func (m *Multiples) Rows() int { return m.chart().Rows() }

// Validate tells why the panels cannot be drawn, if they cannot.
func (m *Multiples) Validate() error { return m.chart().Validate() }

// Draw fills the canvas with the panels.
func (m *Multiples) Draw(canvas draw.Canvas, style Style) error {
	return m.chart().Draw(canvas, style.on(canvas))
}

func (f *Figure) chart() *chart.Chart {
	c := &chart.Chart{Scales: chart.Apart}
	for _, p := range f.Panels {
		panel := &chart.Panel{Title: p.Title, X: p.X.chart(), Y: p.Y.chart(), Y2: p.Y2.chart()}
		panel.Ruling = chart.Ruling(p.Ruling)
		for _, layer := range p.Layers {
			panel.Layers = append(panel.Layers, layer.chart())
		}
		c.Panels = append(c.Panels, panel)
	}
	return c
}

func (m *Multiples) chart() *chart.Chart {
	c := (&Figure{Panels: m.Panels}).chart()
	c.Scales = chart.Shared
	if m.FreeScales {
		c.Scales = chart.FreeValues
	}
	for _, p := range c.Panels {
		first := c.Panels[0]
		p.X.Title, p.Y.Title, p.Y2.Title = first.X.Title, first.Y.Title, first.Y2.Title
	}
	return c
}

func (a Axis) chart() chart.Axis {
	axis := chart.Axis{Title: a.Title, Scale: chart.Scale(a.Scale), Min: a.Min, Max: a.Max}
	axis.Categories, axis.Whole = a.Categories, a.Whole
	return axis
}

func (l Layer) chart() chart.Layer {
	layer := chart.Layer{Kind: chart.Kind(l.Kind), Name: l.Name, X: l.X, Y: l.Y, Labels: l.Labels}
	layer.OnY2, layer.Dash, layer.Marker, layer.Figures = l.OnY2, l.Dash, l.Marker, chart.Never
	if layer.IsPyramid() {
		layer.X, layer.Y = l.Y, l.X
	}
	if l.Kind != Band && !layer.IsRemark() {
		layer.Key = l.Name
	}
	return layer
}

func (s Style) on(canvas draw.Canvas) chart.Style {
	return chart.Style{
		Letterer: letterer{s, canvas},
		Size:     s.Font.Size,
		Colors:   s.Colors,
		Ruling:   chart.Ruling(s.Ruling),
		Number:   s.Number,
	}
}

// A letterer sets each text on one line, in one weight.
type letterer struct {
	Style
	canvas draw.Canvas
}

func (l letterer) styleOf(t chart.Text) text.Style {
	style := text.Style{Font: l.Font, Handler: l.Text, XAlign: text.XCenter, YAlign: text.YCenter}
	style.Font.Size = t.Size
	if !t.Marked && l.Plain != nil {
		style.Handler = l.Plain
	}
	return style
}

func (l letterer) Measure(t chart.Text) vg.Point {
	style := l.styleOf(t)
	width, height, depth := style.Handler.Box(t.Value, style.Font)
	return vg.Point{X: width, Y: height + depth}
}

func (l letterer) Draw(t chart.Text, box vg.Rectangle, isUpright bool, ink color.Color) {
	style := l.styleOf(t)
	style.Color = ink
	if isUpright {
		style.Rotation = math.Pi / 2
	}
	l.canvas.FillText(style, box.Min.Add(box.Max).Scale(0.5), t.Value)
}
