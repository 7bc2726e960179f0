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
