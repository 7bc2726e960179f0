// Package figures draws a graph, from its description, on any gonum/plot canvas.
package figures

import (
	"math"
)

// A Figure is one graph, or several side by side.
type Figure struct {
	Panels []*Panel
}

// A Panel is one framed plot.
type Panel struct {
	Title    string
	X, Y, Y2 Axis // Y2, at the right, is drawn if a layer uses it
	Layers   []Layer
	Ruling   Ruling
}

// Ruling is the grid behind a plot.
type Ruling int

// Paper rules every minor tick, as graph paper does.
const (
	DefaultRuling Ruling = iota
	Paper
	MajorTicks
	NoRuling
)

// Scale is how an axis spaces its values.
type Scale int

// Logit spaces proportions by ln(p/(1 − p)).
const (
	Linear Scale = iota
	Log
	Logit
)

// An Axis finds a round range for its data, unless Min or Max is set. Data beyond them is clipped.
type Axis struct {
	Title    string
	Scale    Scale
	Min, Max *float64
	// Categories, if given, name the places 0, 1, 2... in place of numbers.
	Categories []string
	// Whole keeps ticks on whole numbers, and on multiples of 5 or 10 over a wide range, as suits ages.
	Whole bool
}

// Kind is how a layer shows its data.
type Kind int

const (
	Line       Kind = iota // joins the points
	Points                 // marks them
	LinePoints             // does both
	Bars                   // rise from zero at each X; layers of bars share the place
	LeftBars               // of a pyramid: X is the length, and Y the place
	RightBars              // the other side
	Horizontal             // a reference line at Y[0]
	Vertical               // a reference line at X[0]
	Band                   // fills the outline of its points, in a tint of the colour that the next layer takes
)

// A Layer is one series. A NaN among its values is a gap.
type Layer struct {
	Kind   Kind
	Name   string // in the legend or, for a reference line, beside it
	X, Y   []float64
	Labels []string // beside each point, if given
	OnY2   bool
	Dash   int // 0 takes the next in turn; otherwise 1 solid, 2 dashed, 3 dotted, 4 dash-dot
	Marker int // 0 takes the next in turn; otherwise 1 circle, 2 cross, 3 triangle, 4 square, 5 dot
}

func (l *Layer) isReference() bool { return l.Kind == Horizontal || l.Kind == Vertical }
func (l *Layer) isBars() bool      { return l.Kind >= Bars && l.Kind <= RightBars }

var errNothing = faultf("the graph has nothing to draw")

var errNoRoom = faultf("the graph's labels and legend leave no room for its plot: shorten them, or make it taller")

// Validate tells why the figure cannot be drawn, if it cannot.
func (f *Figure) Validate() error {
	if len(f.Panels) == 0 {
		return errNothing
	}
	for _, panel := range f.Panels {
		if _, err := panel.scales(1, 1, false); err != nil {
			return err
		}
	}
	return nil
}

func (a *Axis) admit(value float64) error {
	switch {
	case math.Abs(value) > 1e150 || a.Scale != Linear && value > 0 && value < 1e-150:
		return faultf("%g is beyond what an axis can show", value)
	case a.Scale == Log && value <= 0:
		return faultf("a logarithmic axis cannot show %g: leave that point out, or use a linear axis", value)
	case a.Scale == Logit && (value <= 0 || value >= 1):
		return faultf("a logit axis shows only values strictly between 0 and 1, not %g", value)
	}
	return nil
}

// scales fits the x, y and second y axes to the data, with about so many labelled ticks.
// The last is nil if no layer uses it.
func (p *Panel) scales(xTicks, yTicks int, tight bool) ([3]*scale, error) {
	axes := [3]*Axis{&p.X, &p.Y, &p.Y2}
	spans := [3]span{{tight: tight}, {tight: tight}, {tight: tight}}
	for _, layer := range p.Layers {
		if len(layer.X) != len(layer.Y) || layer.Labels != nil && len(layer.Labels) != len(layer.X) {
			return [3]*scale{}, faultf(
				"a layer has %d x values, %d y values and %d labels",
				len(layer.X),
				len(layer.Y),
				len(layer.Labels),
			)
		}
		vertical := layer.verticalAxis()
		for i, x := range layer.X {
			y := layer.Y[i]
			if math.IsNaN(x) || math.IsNaN(y) {
				continue
			}
			for _, c := range []struct {
				axis  int
				value float64
				skip  Kind
			}{{0, x, Horizontal}, {vertical, y, Vertical}} {
				if layer.Kind == c.skip {
					continue
				}
				if err := axes[c.axis].admit(c.value); err != nil {
					return [3]*scale{}, faultf("at x = %g: %w", x, err)
				}
				spans[c.axis].add(c.value)
			}
		}
		layer.widen(&spans[0], &spans[vertical], axes[vertical].Scale)
	}
	if !spans[0].set || !spans[1].set {
		return [3]*scale{}, faultf("the graph has no points to draw on its main axes")
	}
	var scales [3]*scale
	for i, ticks := range [3]int{xTicks, yTicks, yTicks} {
		if !spans[i].set {
			continue
		}
		var err error
		if scales[i], err = newScale(axes[i], spans[i], ticks); err != nil {
			return scales, err
		}
	}
	return scales, nil
}

func (l *Layer) verticalAxis() int {
	if l.OnY2 {
		return 2
	}
	return 1
}

// widen makes room for the foot of bars, and centres a pyramid.
func (l *Layer) widen(x, y *span, scale Scale) {
	switch {
	case l.Kind == Bars && y.set && scale == Linear:
		y.add(0)
	case l.Kind == Bars && y.set && scale == Log:
		y.add(y.low * 0.9)
	case (l.Kind == LeftBars || l.Kind == RightBars) && x.set:
		x.add(-x.high)
		x.mirrored = true
	}
}
