package grafico

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/compute/bind"
)

type areaArgs struct {
	Series *series.Series `arg:"series"`
	Named
	Split
	Stacked bool `arg:"stacked=True"`
	Colored
}

func area(c *bind.Call, args areaArgs) (starlark.Value, error) {
	hasNegative := slices.ContainsFunc(args.Series.Values, func(x float64) bool { return x < 0 })
	if args.Stacked && args.By != nil && hasNegative {
		c.Warnf("stacked areas with negative values are hard to read; bars(..., stacked=True) shows both signs")
	}
	if args.Stacked && len(args.Series.Dims) > 1 {
		warnOfGaps(c, args.Series)
	}
	l := &layer{y: args.Series, by: args.By, colors: args.Color}
	l.Layer = chart.Layer{Kind: chart.Area, Name: args.Name, Stacked: args.Stacked}
	return l.checked()
}
