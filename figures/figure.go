// Package figures draws a graph of lines, points and bars on any gonum/plot canvas, with gonum's own type.
//
// Deprecated: use [example.com/cuadros/figures/chart], which does the drawing and has more kinds and options. This
// package keeps working, and gains nothing new.
package figures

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

// The kinds.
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

// Multiples are like panels in a grid, with one legend and one pair of axis titles, those of the
// first panel.
type Multiples struct {
	Panels []*Panel
	// FreeScales fits the y axis of each panel to its own data. Otherwise all share their scales.
	FreeScales bool
}
