package grafico

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// Figured are the arguments of a layer whose values may be written.
type Figured struct {
	Labels *bool        `arg:"labels="`
	Digits *bind.Digits `arg:"digits="`
}

func (f Figured) apply(l *layer) {
	switch {
	case f.Labels != nil && !*f.Labels:
		l.Figures = chart.Never
	case f.Labels != nil || f.Digits != nil:
		l.Figures = chart.Always
	}
	if f.Digits != nil {
		l.Decimals = new(int(*f.Digits))
	}
}

type barsArgs struct {
	Series *series.Series `arg:"series"`
	Named
	Sided
	Split
	Stacked    bool  `arg:"stacked=False"`
	Horizontal *bool `arg:"horizontal="`
	Figured
	Sort bool `arg:"sort=False"`
	Colored
}

func bars(c *bind.Call, args barsArgs) (starlark.Value, error) {
	l := &layer{y: args.Series, by: args.By, colors: args.Color, isSorted: args.Sort, sideways: args.Horizontal}
	l.Layer = chart.Layer{Kind: chart.Bars, Name: args.Name, OnY2: args.onY2(), Stacked: args.Stacked}
	args.apply(l)
	if args.Stacked {
		warnOfGaps(c, args.Series)
	}
	return l.checked()
}

// warnOfGaps is for a graph that adds its values up, where a missing one would pass for zero.
func warnOfGaps(c *bind.Call, s *series.Series) {
	gap := slices.IndexFunc(s.Values, math.IsNaN)
	if gap >= 0 {
		c.Warnf("a value is missing %v, so the total drawn there is incomplete", value.Place(s.Dims, gap))
	}
}
