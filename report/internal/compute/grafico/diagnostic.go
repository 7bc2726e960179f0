package grafico

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/sheet"
	"example.com/cuadros/report/internal/compute/value"
)

var layerKinds = map[string]chart.Kind{
	"line":   chart.Line,
	"points": chart.Points,
	"bars":   chart.Bars,
	"band":   chart.Band,
	"level":  chart.AtValue,
}

// adoptPlot takes from a result that stands first whatever the author left unsaid: the title, and
// the panels.
func (b *builder) adoptPlot() error {
	if len(b.args.Layers) == 0 {
		return nil
	}
	result, err := sheet.Of(b.args.Layers[0])
	if result == nil {
		return err
	}
	if !b.Given("title") {
		b.figure.Title = b.Worded(result.PlotTitle.Or(result.FormerPlotTitle, b.MadeBy).In(b.Language))
	}
	if len(result.Dims) > 0 && !b.Given("panels") {
		b.args.Panels = value.DimNames(result.Dims)
		if result.ByKeys != "" {
			b.args.Panels = b.args.Panels[:len(b.args.Panels)-1]
		}
	}
	if len(b.args.Panels) == 0 {
		b.args.Panels = nil
	}
	if len(result.Dims) > 0 || len(b.args.Layers) > 1 {
		return nil
	}
	panels, err := b.plotOf(result)
	if len(panels) > 1 {
		b.args.Layers = value.Map(panels, func(layers starlark.Tuple) starlark.Value {
			return &panel{panelArgs: panelArgs{Layers: layers}}
		})
	}
	return err
}

// layersOf gives those of the first panel of a result's plot, or nil for any other value.
func (b *builder) layersOf(v starlark.Value) (starlark.Tuple, error) {
	result, err := sheet.Of(v)
	if result == nil {
		return nil, err
	}
	panels, err := b.plotOf(result)
	if err != nil {
		return nil, err
	}
	return panels[0], nil
}

// plotOf gives the layers of each panel of the first plot whose main layer the result has.
func (b *builder) plotOf(result *sheet.Result) ([]starlark.Tuple, error) {
	for _, plot := range result.Plots {
		main, err := b.layerOf(result, plot[0].Layers[0])
		if err != nil {
			return nil, err
		}
		if main == nil {
			continue
		}
		panels := make([]starlark.Tuple, len(plot))
		for i := 0; i < len(plot) && err == nil; i++ {
			panels[i], err = b.panelOf(result, plot[i])
		}
		return panels, err
	}
	return nil, diag.Faultf("this result has no plot of its own").WithHint("draw its series with line() or points()")
}

func (b *builder) panelOf(result *sheet.Result, described sheet.Panel) (layers starlark.Tuple, err error) {
	axes := Axes{XTitle: new(described.X.In(b.Language)), YTitle: new(described.Y.In(b.Language))}
	if described.Log {
		axes.YScale = new(chart.Log)
	}
	for _, d := range described.Layers {
		l, err := b.layerOf(result, d)
		if err != nil {
			return nil, err
		}
		if l == nil {
			continue
		}
		if described.Log && l.y != nil {
			l.y = positiveOnly(l.y)
		}
		l.axes = axes
		layers = append(layers, l)
	}
	return layers, nil
}

func positiveOnly(s *series.Series) *series.Series {
	kept := series.Missing(s.Dims)
	for offset, x := range s.Values {
		if x > 0 {
			kept.Values[offset] = x
		}
	}
	return kept
}

// layerOf gives nil if the result lacks one of the layer's fields.
func (b *builder) layerOf(result *sheet.Result, d sheet.Layer) (*layer, error) {
	l := &layer{Layer: chart.Layer{Kind: layerKinds[d.Kind], Name: d.Name.In(b.Language), Marker: d.Marker}}
	if l.Kind == chart.AtValue {
		return l.atLevel(result, d)
	}
	names := slices.DeleteFunc([]string{d.Y, cmp.Or(d.X, d.High)}, func(name string) bool { return name == "" })
	fields := make([]*series.Series, len(names))
	for i, name := range names {
		field, err := result.Field(name)
		s, isSeries := field.(value.Series)
		if !isSeries {
			return nil, err
		}
		fields[i] = s.Series
	}
	fields, err := b.Align(series.Union, fields...)
	if err != nil {
		return nil, err
	}
	l.y, l.labels = fields[0], starlark.Bool(d.Labels)
	switch {
	case d.X != "":
		l.x = fields[1]
	case d.High != "":
		l.high = fields[1]
	}
	if l.Kind == chart.Line && d.Marker > 0 {
		l.Kind = chart.LinePoints
	}
	return l, nil
}

// atLevel sets a reference line. Among several results, a figure that varies has no one height.
func (l *layer) atLevel(result *sheet.Result, d sheet.Layer) (*layer, error) {
	height := d.At
	if d.Y != "" {
		field, err := result.Field(d.Y)
		var isNumber bool
		height, isNumber = starlark.AsFloat(field)
		if !isNumber {
			return nil, err
		}
	}
	l.X, l.Y = []float64{height}, []float64{height}
	return l, nil
}
