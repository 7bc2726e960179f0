package grafico

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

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
