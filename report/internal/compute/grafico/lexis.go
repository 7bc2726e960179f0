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
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/model/style"
)

type lexisArgs struct {
	Series *series.Series `arg:"series"`
	Shaded
	Cohort string `arg:"cohort="`
	Shade  *bool  `arg:"shade="`
	Figured
}

func lexis(c *bind.Call, args lexisArgs) (starlark.Value, error) {
	l := args.layer(chart.Lexis, args.Series)
	args.apply(l)
	l.lexis = &args
	if args.Shade != nil && !*args.Shade {
		if l.Figures == chart.Never {
			return nil, diag.Messagef("with neither shade nor labels, the diagram would show nothing")
		}
		return l, c.NotWith("shade", "scale", "breaks", "center")
	}
	return l, nil
}

// isShaded tells whether a diagram is, rather than only written. Unasked, it is if it has too many cells to be read.
func (args *lexisArgs) isShaded(hasFewCells bool) bool {
	if args.Shade != nil {
		return *args.Shade
	}
	hasClasses := args.Scale != nil || args.Breaks != nil || args.Center != nil
	refusesLabels := args.Labels != nil && !*args.Labels
	return hasClasses || refusesLabels || !hasFewCells
}

// The three times of a Lexis diagram. Any two bound a cell.
const (
	byAge = iota
	byYear
	byCohort
)

func isCohortName(name string) bool {
	return hasAnyOf(name, "cohort", "cohorts", "cohorte", "cohortes", "coorte", "generacion", "geracao", "generation")
}

// mayBeOfBirth tells a name that suits a cohort, and also the year of an event that is a birth.
func mayBeOfBirth(name string) bool {
	return hasAnyOf(name, "nac", "nacido", "nacidos", "nacimiento", "nasc", "nascimento", "born", "birth")
}

func hasAnyOf(name string, words ...string) bool {
	return slices.ContainsFunc(label.Words(name), func(word string) bool { return slices.Contains(words, word) })
}

func earliest(dim *series.Dim) float64 {
	first := math.Inf(1)
	for _, key := range dim.Keys {
		year, isYear := label.StartYear(key)
		if isYear {
			first = min(first, year)
		}
	}
	return first
}

// timeAxes gives the axis of each time, or -1. Of two dimensions of years, that of births is the one that starts first.
func timeAxes(dims []*series.Dim, cohort string) (axes [3]int, err error) {
	axes = [3]int{series.AgeAxis(dims), -1, slices.IndexFunc(dims, func(d *series.Dim) bool { return isCohortName(d.Name) })}
	if cohort != "" {
		named, err := value.Axes(dims, []string{cohort})
		if err != nil {
			return axes, err
		}
		axes[byCohort] = named[0]
	}
	others := otherAxes(dims, axes[:])
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(earliest(dims[b]), earliest(dims[a])) })
	if len(others) == 2 && axes[byCohort] < 0 {
		axes[byCohort], others = others[1], others[:1]
	}
	if len(others) == 1 {
		axes[byYear] = others[0]
	}
	lacksYears := func(axis int) bool { return axis >= 0 && math.IsInf(earliest(dims[axis]), 1) }
	if len(dims) < 2 || len(others) > 1 || slices.ContainsFunc(axes[byYear:], lacksYears) {
		return axes, wrongDims("a Lexis diagram needs age, year and cohort, or two of them, and this series has: %s", dims)
	}
	return axes, nil
}

// timeSpans gives the stretch of each key of each time. A bare year is one year, unless the years go by the width of
// the age groups.
func (b *builder) timeSpans(dims []*series.Dim, axes [3]int) (spans [3][]chart.Span, err error) {
	for time, axis := range axes {
		if axis < 0 {
			continue
		}
		dim := dims[axis]
		if time == byAge || slices.ContainsFunc(dim.Keys, series.Key.IsLabel) {
			spans[time], err = b.limitsOf(dim)
			if err != nil {
				return spans, err
			}
			continue
		}
		sorted := slices.SortedFunc(slices.Values(dim.Keys), series.Compare)
		step := slices.Min(value.Map(spansOf(sorted), widthOf))
		if !slices.ContainsFunc(spans[byAge], func(span chart.Span) bool { return widthOf(span) == step }) {
			step = min(step, 1)
		}
		spans[time] = value.Map(dim.Keys, func(key series.Key) chart.Span {
			return chart.Span{From: key.At, To: key.At + cmp.Or(key.Width, step)}
		})
	}
	return spans, nil
}

// cellOf gives the corners of what lies within some ages, years and dates of birth, or none if nothing does.
// A time that is not given runs without end.
func cellOf(within [3]chart.Span) (corners [][2]float64) {
	ages, years, births := within[byAge], within[byYear], within[byCohort]
	years = chart.Span{From: max(years.From, births.From+max(ages.From, 0)), To: min(years.To, births.To+ages.To)}
	ages = chart.Span{From: max(ages.From, years.From-births.To, 0), To: min(ages.To, years.To-births.From)}
	if years.From >= years.To || ages.From >= ages.To {
		return nil
	}
	// The box that holds the cell, with the corners cut that lie before or after the births.
	return slices.Compact([][2]float64{
		{years.From, ages.From},
		{min(years.To, births.To+ages.From), ages.From},
		{years.To, max(ages.From, years.To-births.To)},
		{years.To, ages.To},
		{max(years.From, births.From+ages.To), ages.To},
		{years.From, min(ages.To, years.From-births.From)},
		{years.From, ages.From},
	})[1:]
}

func boundsOf(corners [][2]float64, coordinate int) chart.Span {
	all := value.Map(corners, func(corner [2]float64) float64 { return corner[coordinate] })
	return chart.Span{From: slices.Min(all), To: slices.Max(all)}
}

func (b *builder) placeLexis(p *chart.Panel, l *layer) (ruler, error) {
	none := ruler{Dim: series.NewDim(nil)}
	s := l.y
	axes, err := timeAxes(s.Dims, l.lexis.Cohort)
	if err != nil {
		return none, err
	}
	if p.X.Scale != chart.Linear || p.Y.Scale != chart.Linear {
		return none, diag.Messagef("a Lexis diagram has linear axes")
	}
	for axis := range s.Dims {
		s = b.withoutUnknown(s.WithoutTotals(axis), axis)
	}
	spans, err := b.timeSpans(s.Dims, axes)
	if err != nil {
		return none, err
	}
	placed := l.Layer
	b.addCells(&placed, s, axes, spans)
	if placed.X == nil {
		return none, diag.Faultf("none of the cells of this Lexis diagram can exist").Hinted(cohortHint)
	}
	b.settleLexis(&placed, l.lexis)
	if placed.Shading.Off && axes[byCohort] >= 0 {
		for i, span := range spans[byCohort] {
			cohort := chart.Cohort{Born: (span.From + span.To) / 2, Name: b.bornIn(s.Dims[axes[byCohort]].Keys[i])}
			placed.Shading.Cohorts = append(placed.Shading.Cohorts, cohort)
		}
	}
	isDoubtful := axes[byCohort] < 0 && mayBeOfBirth(s.Dims[axes[byYear]].Name)
	if isDoubtful && p.X.Title == "" { // so that the author sees what was taken for the years
		p.X.Title = b.register(value.Escape(b.DimTitle(s.Dims[axes[byYear]])))
	}
	p.X.Title = cmp.Or(p.X.Title, b.qualified("", b.Language.Year))
	p.Y.Title = cmp.Or(p.Y.Title, b.qualified("", b.Language.Age))
	p.Layers = append(p.Layers, placed)
	return none, nil
}

var cohortHint = diag.Messagef("the year of birth is the year less the age, or one before that; cohort= names its dimension")

// addCells adds those that can exist, and tells of any other that has events.
func (b *builder) addCells(placed *chart.Layer, s *series.Series, axes [3]int, spans [3][]chart.Span) {
	var impossible []int
	for offset, x := range s.Values {
		positions := series.Positions(s.Dims, offset)
		var within [3]chart.Span
		isOpen := false
		for time, axis := range axes {
			within[time] = chart.Span{From: math.Inf(-1), To: math.Inf(1)}
			if axis < 0 {
				continue
			}
			within[time] = spans[time][positions[axis]]
			if math.IsInf(widthOf(within[time]), 0) {
				isOpen = true
				b.note(style.Fill(b.Language.OpenGroupNote, "class", b.SpellKey(s.Dims[axis].Keys[positions[axis]])))
			}
		}
		if isOpen {
			continue
		}
		corners := cellOf(within)
		if corners == nil {
			if isSome(x) {
				impossible = append(impossible, offset)
			}
			continue
		}
		years, ages := boundsOf(corners, 0), boundsOf(corners, 1)
		placed.X, placed.Y, placed.Z = append(placed.X, years.From), append(placed.Y, ages.From), append(placed.Z, x)
		placed.Spans, placed.Rises = append(placed.Spans, years), append(placed.Rises, ages)
		placed.Shapes = append(placed.Shapes, chart.Shape{corners})
		if axes[byCohort] >= 0 {
			placed.Labels = append(placed.Labels, b.bornIn(s.Dims[axes[byCohort]].Keys[positions[axes[byCohort]]]))
		}
	}
	if impossible != nil && placed.X != nil {
		const form = "the cells (%d) that have events but cannot exist are not drawn, such as that %v"
		b.Warn(diag.Faultf(form, len(impossible), value.Place(s.Dims, impossible[0])).Hinted(cohortHint))
	}
}

// settleLexis chooses between writing and shading. A large diagram has the life lines of a few round years.
func (b *builder) settleLexis(placed *chart.Layer, args *lexisArgs) {
	mostWritten := 10 // years or ages
	if b.args.Panels != nil {
		mostWritten = 5
	}
	count := func(starts []float64) int { return len(slices.Compact(slices.Sorted(slices.Values(starts)))) }
	longest := max(count(placed.X), count(placed.Y))
	placed.Shading.Off = !args.isShaded(longest <= mostWritten)
	if placed.Shading.Off || longest <= 3*mostWritten {
		return
	}
	end := func(span chart.Span) float64 { return span.To }
	ages := chart.Span{From: slices.Min(placed.Y), To: slices.Max(value.Map(placed.Rises, end))}
	for _, born := range roundBirths(slices.Max(value.Map(placed.Spans, end)), ages) {
		placed.Shading.Cohorts = append(placed.Shading.Cohorts, chart.Cohort{Born: born, Name: b.bornIn(series.Plain(born))})
	}
}
