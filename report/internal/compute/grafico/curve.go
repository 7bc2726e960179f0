package grafico

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

const curveSteps = 200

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
