package grafico

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

var showInGrafico = diag.Messagef("place it with grafico(...)")

// A layer is one series of a Gráfico, or one for each key of some dimensions.
type layer struct {
	value.Immutable
	chart.Layer
	// y has the values, unless the Layer holds them. x has their places, unless those are y's keys.
	y, x   *series.Series
	high   *series.Series // a band's other edge, at the keys of y
	axes   Axes           // what a result's own plot suggests for them
	by     []string
	labels starlark.Value

	colors      colors
	highlight   []starlark.Value
	isSorted    bool
	sortsLabels bool // it is sorted unless its keys have an order of their own
	sideways    *bool
	unit        string
	keys        []starlark.Value // at which a note or a period stands
	cohorts     starlark.Value
	regions     *regions
	classing    *classing // of a histogram
	lexis       *lexisArgs
	quantiles   []*series.Series // of boxes, at the keys of y, in the order of a [chart.Whiskered]
	notes       []string         // for under the graph
}

func (*layer) Type() string             { return "layer" }
func (*layer) String() string           { return "layer" }
func (*layer) HowToShow() *diag.Message { return showInGrafico }

// The arguments that style a layer.
type (
	Named struct {
		Name string `arg:"name="`
	}
	Dashed struct {
		Dash int `arg:"dash=" choices:",solid,dashed,dotted,dash-dot"`
	}
	Sided struct {
		Axis int `arg:"axis=left" choices:"left,right"`
	}
	Split struct {
		By []string `arg:"by="`
	}
	Colored struct {
		Color colors `arg:"color="`
	}
	Highlighted struct {
		Highlight starlark.Value `arg:"highlight="`
	}
)

func (s Sided) onY2() bool { return s.Axis == 1 }

func (h Highlighted) keys() []starlark.Value {
	if h.Highlight == starlark.None {
		return nil
	}
	return value.OneOrMany(h.Highlight)
}

// checked gives a layer of a series, unless by= names a dimension that it lacks.
func (l *layer) checked() (starlark.Value, error) {
	_, err := value.Axes(l.y.Dims, l.by)
	if err == nil {
		err = l.colors.checkKeys(l.y.Dims)
	}
	return l, err
}

// isMargin tells a layer that gives the limits of another.
func (l *layer) isMargin() bool { return l.Kind == chart.Band || l.Kind == chart.ErrorBars }

// takesCategories tells a layer whose keys stand evenly apart, each with its name, even if they are numbers.
func (l *layer) takesCategories() bool {
	return l.Kind == chart.Bars || l.Kind == chart.Dots || l.Kind == chart.Boxes || l.IsPyramid()
}

// mustStandUpright tells a layer that keeps a panel of bars from being laid on its side unasked.
func (l *layer) mustStandUpright() bool {
	goesWithBars := l.Kind == chart.Bars || l.Kind == chart.Boxes || l.Kind == chart.ErrorBars || l.IsRemark()
	return l.OnY2 || !goesWithBars
}
