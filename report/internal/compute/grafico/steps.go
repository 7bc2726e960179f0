package grafico

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/compute/bind"
)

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

// spansOf gives the stretch that each key stands for: its group, or up to the next key. The last is as wide as the
// one before, if it has no end.
func spansOf(keys []series.Key) []chart.Span {
	spans, width := make([]chart.Span, len(keys)), 1.0
	for i, key := range keys {
		switch {
		case key.Kind == series.AgeGroup:
			width = key.Width
		case i+1 < len(keys) && keys[i+1].At > key.At:
			width = keys[i+1].At - key.At
		}
		spans[i] = chart.Span{From: key.At, To: key.At + width}
	}
	return spans
}
