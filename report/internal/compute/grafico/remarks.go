package grafico

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func remark(kind chart.Kind, name string, at float64, colored Colored) *layer {
	return &layer{Layer: chart.Layer{Kind: kind, Name: name, X: []float64{at}, Y: []float64{at}}, colors: colored.Color}
}

type hlineArgs struct {
	Y float64 `arg:"y"`
	Named
	Dashed
	Sided
	Colored
}

func hline(_ *bind.Call, args hlineArgs) (starlark.Value, error) {
	l := remark(chart.AtValue, args.Name, args.Y, args.Colored)
	l.Dash, l.OnY2 = args.Dash, args.onY2()
	return l, nil
}

type vlineArgs struct {
	X float64 `arg:"x"`
	Named
	Dashed
	Colored
}

func vline(_ *bind.Call, args vlineArgs) (starlark.Value, error) {
	l := remark(chart.AtPlace, args.Name, args.X, args.Colored)
	l.Dash = args.Dash
	return l, nil
}

type annotateArgs struct {
	X    starlark.Value `arg:"x"`
	Y    float64        `arg:"y"`
	Text string         `arg:"text"`
	Sided
	Colored
}

func annotate(_ *bind.Call, args annotateArgs) (starlark.Value, error) {
	l := remark(chart.Note, args.Text, args.Y, args.Colored)
	l.keys, l.OnY2 = []starlark.Value{args.X}, args.onY2()
	return l, nil
}

type shadeArgs struct {
	First starlark.Value `arg:"first"`
	Last  starlark.Value `arg:"last"`
	Named
	Colored
}

func shade(_ *bind.Call, args shadeArgs) (starlark.Value, error) {
	l := remark(chart.Period, args.Name, 1, args.Colored)
	l.keys = []starlark.Value{args.First, args.Last}
	return l, nil
}

// placeRemark finds where a note points, or where a period starts and ends.
func (l *layer) placeRemark(placed *chart.Layer, rows ruler) (err error) {
	places := make([]float64, len(l.keys))
	for i, key := range l.keys {
		if rows.isCategorical {
			var row int
			row, err = value.Row(rows.Dim, key)
			places[i] = float64(row)
		} else {
			places[i], err = value.Number("a place on the axis", key)
		}
		if err != nil {
			return err
		}
	}
	placed.X = places[:1]
	if l.Kind == chart.Period {
		span := chart.Span{From: slices.Min(places), To: slices.Max(places)}
		if rows.isCategorical {
			span = chart.Span{From: span.From - 0.5, To: span.To + 0.5}
		}
		placed.Spans = []chart.Span{span}
	}
	return nil
}
