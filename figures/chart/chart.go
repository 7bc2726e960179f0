// Package chart draws a graph, from its description, on any gonum/plot canvas.
//
// A [Chart] says what is shown, and a [Style] how the document around it looks. All else is decided here: the
// scales and which panels share them, the look of each layer, and where each text can stand without covering data.
// Write the structs with their fields' names, since they may gain others.
package chart

import (
	"image/color"
	"math"
	"slices"
)

// A Chart is one plot, or several in a grid.
type Chart struct {
	Panels []*Panel
	Scales Sharing
}

// Sharing says which panels have the same scales.
type Sharing int

// The ways of sharing.
const (
	WhereAlike Sharing = iota // those that seem to show the same quantity
	Shared                    // all
	FreeValues                // all share their places, and each has its own values
	Apart                     // none
)

// A Panel is one plot.
type Panel struct {
	Title    string
	X, Y, Y2 Axis // as they are seen; Y2, at the right, is drawn if a layer uses it
	// Sideways runs the places along Y, downwards if they are categories, and the values along X. A pyramid always
	// does, upwards.
	Sideways bool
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

// An Axis finds a range for its data, unless Min or Max is set. Data beyond them is clipped.
type Axis struct {
	Title    string
	Scale    Scale
	Min, Max *float64
	// Categories, if given, name the places 0, 1, 2... in place of numbers.
	Categories []string
	Ordered    bool   // the categories are ages or years, so some may go unnamed
	Whole      bool   // ticks fall on whole numbers
	Unit       string // follows each number
}

// Kind is how a layer shows its data.
type Kind int

// The kinds.
const (
	Line       Kind = iota // joins the points
	Points                 // marks them
	LinePoints             // does both
	Bars                   // rise from zero
	LeftBars               // of a pyramid
	RightBars              // the other side
	AtValue                // a reference line at Y[0]; it needs no X
	AtPlace                // a reference line at X[0]; it needs no Y
	Band                   // fills from Y to High or, without High, the outline of its points
	Area                   // fills from zero
	Steps                  // holds each value over its span
	ErrorBars              // from Y to High
	Dots                   // marks, joined to those of other such layers at the same place
	Note                   // its name, pointing at X[0], Y[0]
	Period                 // shades Spans[0]
	Heat                   // cells of Spans by Rises, shaded by Z
	Map                    // Shapes, shaded by Z
	Histogram              // bars that fill their Spans
	Lexis                  // convex Shapes, within Spans of time by Rises of age, that show Z; Labels name their cohorts
	Boxes                  // a median at Y, within its Quantiles

	kindCount
)

// A Layer is one series. A NaN among its numbers is a gap.
type Layer struct {
	Kind Kind
	Name string
	// Key chooses the colour, and Variant the dash or the shade of it. A legend names the two apart, if there
	// is a Variant. A band or error bars with no Key go with the next layer.
	Key, Variant string
	X, Y         []float64 // places and values
	High         []float64
	Spans        []Span   // that the places stand for; a pyramid with them is drawn to true area
	Labels       []string // beside each point, if given
	OnY2         bool

	Color    color.Color   // nil takes the key's
	Colors   []color.Color // of single bars, where not nil
	Dash     int           // 0 leaves it open; otherwise 1 solid, 2 dashed, 3 dotted, 4 dash-dot
	Marker   int           // 0 leaves it open; otherwise 1 circle, 2 cross, 3 triangle, 4 square, 5 dot
	Muted    bool          // grey, beneath the others, and not named
	Stacked  bool          // bars or an area, on those before it that are
	Outline  bool          // a pyramid's side or a histogram, as a line
	PerUnit  bool          // a histogram's heights are its values over the widths of their spans
	Figures  Showing       // of the values of bars and dots; a heat map has them only if Always
	Decimals *int          // of those

	Z       []float64
	Rises   []Span
	Shapes  []Shape
	Shading Shading

	Quantiles []Whiskered
}

// Whiskered is where one of [Boxes] ends, and where its whiskers do.
type Whiskered struct{ Low, Lower, Upper, High float64 }

// A Span is a stretch of an axis.
type Span struct{ From, To float64 }

// A Shape is closed rings on a plane, with y growing upwards. A hole turns against the ring around it.
type Shape [][][2]float64

// Showing says whether values are written.
type Showing int

// The choices.
const (
	WhereFew Showing = iota
	Always
	Never
)

// Shading is how the values of a heat map or a map fall into classes.
type Shading struct {
	Scale   *Scale    // nil takes logarithms if the values span several powers of ten
	Breaks  []float64 // between classes, rising
	Centre  *float64  // of two colours; nil takes zero if there are values on both sides
	Cohorts []Cohort
	Off     bool // a Lexis diagram has its values written on blank cells
}

// A Cohort is a diagonal on a heat map of age by year.
type Cohort struct {
	Born float64
	Name string
}

// IsPyramid tells a side of one.
func (l *Layer) IsPyramid() bool { return l.has(pyramidSide) }

// IsRemark tells a layer that comments on the data, and is no series.
func (l *Layer) IsRemark() bool { return l.has(remark) }

// IsShaded tells a heat map, a map or a Lexis diagram, whose values are their Z.
func (l *Layer) IsShaded() bool {
	_, isShaded := l.Kind.behaviour().(shadedKind)
	return isShaded
}

// IsNamedAlone tells a series whose Name is written just as it is.
func (l *Layer) IsNamedAlone() bool {
	return l.Name != "" && l.Variant == "" && !l.Muted && !l.IsRemark()
}

func (l *Layer) hasGap(i int) bool { return math.IsNaN(l.X[i] + l.Y[i]) }

// hasOnlyMargins tells a panel of bands or error bars with no series to be named by.
func (p *Panel) hasOnlyMargins() bool {
	return !slices.ContainsFunc(p.Layers, func(l Layer) bool { return !l.has(margin | remark) })
}

// Has tells whether any layer is of those kinds.
func (p *Panel) Has(kinds ...Kind) bool {
	for i := range p.Layers {
		if slices.Contains(kinds, p.Layers[i].Kind) {
			return true
		}
	}
	return false
}

// The axes of a panel.
const (
	horizontal = iota
	vertical
	second
)

func (p *Panel) axis(which int) *Axis {
	switch which {
	case horizontal:
		return &p.X
	case vertical:
		return &p.Y
	}
	return &p.Y2
}

func (p *Panel) placeAxis() int {
	if p.Sideways || p.has(pyramidSide) {
		return vertical
	}
	return horizontal
}

// Places gives the axis along which the layers' X run.
func (p *Panel) Places() *Axis { return p.axis(p.placeAxis()) }

func (p *Panel) valueAxis(l *Layer) int {
	switch {
	case p.placeAxis() == vertical:
		return horizontal
	case l.OnY2:
		return second
	}
	return vertical
}

// layers visits every layer.
func (c *Chart) layers(yield func(*Layer) bool) {
	for _, panel := range c.Panels {
		for i := range panel.Layers {
			if !yield(&panel.Layers[i]) {
				return
			}
		}
	}
}
