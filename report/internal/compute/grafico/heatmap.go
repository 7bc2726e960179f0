package grafico

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/style"
)

// Shaded are the arguments of a layer that shows its values by colour.
type Shaded struct {
	Named
	Scale  *chart.Scale `arg:"scale=" choices:"linear,log"`
	Breaks []float64    `arg:"breaks="`
	Center *float64     `arg:"center="`
	Colored
}

func (s Shaded) layer(kind chart.Kind, values *series.Series) *layer {
	l := &layer{Layer: chart.Layer{Kind: kind, Name: s.Name}, y: values}
	l.Shading = chart.Shading{Scale: s.Scale, Breaks: s.Breaks, Centre: s.Center}
	if len(s.Color.inTurn) > 0 {
		l.Color = s.Color.inTurn[0]
	}
	return l
}

type heatmapArgs struct {
	Series *series.Series `arg:"series"`
	Shaded
	Cohorts starlark.Value `arg:"cohorts="`
	Figured
}

func heatmap(_ *bind.Call, args heatmapArgs) (starlark.Value, error) {
	l := args.layer(chart.Heat, args.Series)
	l.cohorts = args.Cohorts
	args.apply(l)
	return l, nil
}

// placeShaded fills a panel with a heat map or a Lexis diagram and its remarks, or with a map.
func (b *builder) placeShaded(p *chart.Panel, layers []*layer) error {
	shaded := slices.IndexFunc(layers, (*layer).IsShaded)
	l, others := layers[shaded], slices.Delete(slices.Clone(layers), shaded, shaded+1)
	isData := func(other *layer) bool { return !other.IsRemark() || l.Kind == chart.Map }
	if slices.ContainsFunc(others, isData) {
		return diag.Messagef("a map or a heat map takes a graph to itself; set two side by side with panel()")
	}
	b.register(l.Name)
	if l.Kind == chart.Map {
		return b.placeMap(p, l)
	}
	place := b.placeHeat
	if l.Kind == chart.Lexis {
		place = b.placeLexis
	}
	columns, err := place(p, l)
	if err != nil {
		return err
	}
	return b.addLayers(p, others, columns)
}

func wrongDims(form string, dims []*series.Dim) error {
	return diag.Faultf(form, series.Mention(dims...)).
		WithHint("panels= draws a plot for each key, and .where() chooses one")
}

// heatAxis sets an axis of a heat map, and gives the stretch of each key along it.
func (b *builder) heatAxis(axis *chart.Axis, dim *series.Dim) (ruler, []chart.Span) {
	isScale := dim.ByAge || dim.ByYear()
	rows := ruler{dim, !isScale || slices.ContainsFunc(dim.Keys, series.Key.IsLabel)}
	if dim.ByAge {
		axis.Title = cmp.Or(axis.Title, b.qualified("", b.Language.Age))
	}
	if !rows.isCategorical {
		return rows, spansOf(dim.Keys)
	}
	axis.Categories, axis.Ordered = value.Map(dim.Keys, b.SpellKey), isOrdered(dim)
	return rows, value.Map(dim.Keys, func(key series.Key) chart.Span {
		return chart.Span{From: rows.placeOf(key) - 0.5, To: rows.placeOf(key) + 0.5}
	})
}

func (b *builder) placeHeat(p *chart.Panel, l *layer) (ruler, error) {
	s := l.y
	if len(s.Dims) != 2 {
		form := "a heat map needs two dimensions, such as age and year, and this series has: %s"
		return ruler{}, wrongDims(form, s.Dims)
	}
	s = s.WithoutTotals(0).WithoutTotals(1)
	// Ages go up the side, and otherwise what has an order goes across.
	if isOrdered(s.Dims[0]) && (s.Dims[1].ByAge || !isOrdered(s.Dims[1])) {
		s = s.Transpose([]int{1, 0})
	}
	rows, rises := b.heatAxis(&p.Y, s.Dims[0])
	columns, spans := b.heatAxis(&p.X, s.Dims[1])
	placed := l.Layer
	placed.Z = s.Values
	for row, rowKey := range rows.Keys {
		for column, key := range columns.Keys {
			placed.X, placed.Y = append(placed.X, columns.placeOf(key)), append(placed.Y, rows.placeOf(rowKey))
			placed.Spans, placed.Rises = append(placed.Spans, spans[column]), append(placed.Rises, rises[row])
		}
	}
	isNumeric := !rows.isCategorical && !columns.isCategorical
	isLexis := isNumeric && rows.ByAge && columns.ByYear() && len(s.Values) > 0
	var births []float64
	var err error
	switch {
	case l.cohorts == starlark.False || l.cohorts == starlark.None && !isLexis:
	case !isLexis:
		err = diag.Messagef("cohorts= needs a series by age and year")
	case l.cohorts == starlark.None || l.cohorts == starlark.True:
		births = roundBirths(spans[len(spans)-1].To, chart.Span{From: rises[0].From, To: rises[len(rises)-1].To})
	default:
		births, err = value.Each("cohorts", value.OneOrMany(l.cohorts), value.Number)
	}
	for _, born := range births {
		placed.Shading.Cohorts = append(placed.Shading.Cohorts, chart.Cohort{Born: born, Name: b.bornIn(series.Plain(born))})
	}
	p.Layers = append(p.Layers, placed)
	return columns, err
}

func (b *builder) bornIn(year series.Key) string {
	return style.Fill(b.Language.Born, "year", b.SpellKey(year))
}

// roundBirths gives a few round years of birth, of the cohorts that are within some ages in the last year.
func roundBirths(last float64, ages chart.Span) (years []float64) {
	step := 25.0
	if ages.To-ages.From <= 60 {
		step = 10
	}
	// A cohort at the very top or foot would show as little more than a corner.
	first := math.Ceil((last-ages.To)/step+0.1) * step
	limit := last - ages.From - step/5
	for born := first; born < limit && len(years) < 12; born += step {
		years = append(years, born)
	}
	return years
}
