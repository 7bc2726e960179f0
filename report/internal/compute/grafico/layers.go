package grafico

import (
	"cmp"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

const curveSteps = 200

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

type lineArgs struct {
	Series *series.Series `arg:"series="`
	Named
	X      starlark.Value `arg:"x="`
	Y      starlark.Value `arg:"y="`
	Labels starlark.Value `arg:"labels="`
	Dashed
	Marker int `arg:"marker=" choices:",circle,cross,triangle,square,dot"`
	Sided
	Split
	Colored
	Highlighted
}

func line(c *bind.Call, args lineArgs) (starlark.Value, error) {
	if c.Given("marker") {
		return args.layer(c, chart.LinePoints)
	}
	return args.layer(c, chart.Line)
}

func points(c *bind.Call, args lineArgs) (starlark.Value, error) {
	return args.layer(c, chart.Points)
}

func (args lineArgs) layer(c *bind.Call, kind chart.Kind) (starlark.Value, error) {
	l := &layer{
		Layer:     chart.Layer{Kind: kind, Name: args.Name, Dash: args.Dash, Marker: args.Marker, OnY2: args.onY2()},
		y:         args.Series,
		by:        args.By,
		labels:    args.Labels,
		colors:    args.Color,
		highlight: args.keys(),
	}
	var err error
	switch {
	case args.Series != nil:
		err = c.NotWith("series", "x", "y")
	case args.X == starlark.None || args.Y == starlark.None:
		err = diag.Messagef("give a series, or both x= and y=")
	case value.IsList(args.X) || value.IsList(args.Y):
		err = l.readLists(c, args)
	default:
		err = l.readPairs(c, args)
	}
	if err == nil && l.y != nil {
		_, err = l.checked()
	}
	if err == nil && l.y != nil && len(l.y.Dims) == 1 {
		_, err = pointLabels(c.Env, l.labels, l.y.Dims[0])
	}
	return l, err
}

func (l *layer) readLists(c *bind.Call, args lineArgs) (err error) {
	var errY, errLabels error
	l.X, err = value.ListOf("x", args.X, value.Optional)
	l.Y, errY = value.ListOf("y", args.Y, value.Optional)
	l.Labels, errLabels = pointLabels(c.Env, args.Labels, nil)
	err = cmp.Or(err, errY, errLabels)
	switch {
	case err == nil && len(l.X) != len(l.Y):
		return diag.Messagef("x has %d values and y has %d", len(l.X), len(l.Y))
	case err == nil && l.by != nil:
		return diag.Messagef("by= needs series, not lists")
	}
	return err
}

func (l *layer) readPairs(c *bind.Call, args lineArgs) error {
	x, errX := c.ToSeries("x", args.X)
	y, errY := c.ToSeries("y", args.Y)
	if errX != nil || errY != nil {
		return cmp.Or(errX, errY)
	}
	aligned, err := c.Align(series.Strict, x.Series, y.Series)
	if err == nil {
		l.x, l.y = aligned[0], aligned[1]
	}
	return err
}

// pointLabels reads True for each point's key, a list, or a dict by key. rows is nil for lists.
func pointLabels(env *bind.Env, given starlark.Value, rows *series.Dim) ([]string, error) {
	spell := func(name string, label starlark.Value) (string, error) {
		if label == starlark.None {
			return "", nil
		}
		return env.SpellOne(name, label)
	}
	switch {
	case given == nil || given == starlark.None || given == starlark.False:
		return nil, nil
	case value.IsList(given):
		return value.ListOf("labels", given, spell)
	case rows == nil:
		return nil, diag.Messagef("labels must be a list when x and y are lists")
	case given == starlark.True:
		return value.Map(rows.Keys, env.SpellKey), nil
	}
	labels := make([]string, len(rows.Keys))
	pairs, err := value.Dict("labels", given)
	for _, pair := range pairs {
		row, err := value.Row(rows, pair[0])
		if err == nil {
			labels[row], err = spell("labels", pair[1])
		}
		if err != nil {
			return nil, err
		}
	}
	return labels, err
}

type stepsArgs struct {
	Series *series.Series `arg:"series"`
	Named
	Dashed
	Sided
	Split
	Colored
	Highlighted
}

func steps(_ *bind.Call, args stepsArgs) (starlark.Value, error) {
	l := &layer{y: args.Series, by: args.By, colors: args.Color, highlight: args.keys()}
	l.Layer = chart.Layer{Kind: chart.Steps, Name: args.Name, Dash: args.Dash, OnY2: args.onY2()}
	return l.checked()
}

type bandArgs struct {
	Low  *series.Series `arg:"low"`
	High *series.Series `arg:"high"`
	Named
	Sided
	Split
	Colored
}

func band(c *bind.Call, args bandArgs) (starlark.Value, error) { return args.layer(c, chart.Band) }

func errorBars(c *bind.Call, args bandArgs) (starlark.Value, error) {
	return args.layer(c, chart.ErrorBars)
}

func (args bandArgs) layer(c *bind.Call, kind chart.Kind) (starlark.Value, error) {
	edges, err := c.Align(series.Strict, args.Low, args.High)
	if err != nil {
		return nil, err
	}
	for offset, low := range edges[0].Values {
		if low > edges[1].Values[offset] {
			c.Warnf("low is above high %v: see that the two are not swapped", value.Place(edges[0].Dims, offset))
			break
		}
	}
	l := &layer{y: edges[0], high: edges[1], by: args.By, colors: args.Color}
	l.Layer = chart.Layer{Kind: kind, Name: args.Name, OnY2: args.onY2()}
	return l.checked()
}

type curveArgs struct {
	F     starlark.Callable `arg:"f"`
	First float64           `arg:"first"`
	Last  float64           `arg:"last"`
	Named
	Dashed
	Sided
	Colored
}

func curve(c *bind.Call, args curveArgs) (starlark.Value, error) {
	f, first, last := c.RealFunction(args.F), args.First, args.Last
	if !(first < last) || !value.Finite(last-first) {
		return nil, diag.Messagef("first is %v and last is %v; first must be the smaller", first, last)
	}
	l := &layer{Layer: chart.Layer{Name: args.Name, Dash: args.Dash, OnY2: args.onY2()}, colors: args.Color}
	for i := range curveSteps + 1 {
		x := min(first+(last-first)*float64(i)/curveSteps, last)
		y, err := f(x)
		if err != nil {
			return nil, err
		}
		l.X, l.Y = append(l.X, x), append(l.Y, y)
	}
	return l, nil
}
