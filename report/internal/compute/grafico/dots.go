package grafico

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/compute/bind"
)

type dotsArgs struct {
	Series *series.Series `arg:"series"`
	Named
	Split
	Figured
	Sort *bool `arg:"sort="`
	Colored
}

func dots(_ *bind.Call, args dotsArgs) (starlark.Value, error) {
	l := &layer{y: args.Series, by: args.By, colors: args.Color, sideways: new(true)}
	l.Layer = chart.Layer{Kind: chart.Dots, Name: args.Name}
	l.isSorted, l.sortsLabels = args.Sort != nil && *args.Sort, args.Sort == nil
	args.apply(l)
	return l.checked()
}
