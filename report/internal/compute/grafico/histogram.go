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

const maxClasses = 2000

type histogramArgs struct {
	Series *series.Series `arg:"series"`
	Named
	Split
	Stacked bool     `arg:"stacked=False"`
	Share   bool     `arg:"share=False"`
	End     *float64 `arg:"end="`
	Figured
	Colored
}

// A classing is what an author has said of a histogram's classes.
type classing struct {
	end      *float64
	asShares bool
}

func histogram(c *bind.Call, args histogramArgs) (starlark.Value, error) {
	negative := slices.IndexFunc(args.Series.Values, func(x float64) bool { return x < 0 })
	if negative >= 0 {
		return nil, diag.Faultf("a histogram shows counts, and the value %v is negative", value.Place(args.Series.Dims, negative)).
			WithHint("steps() and bars() take any values")
	}
	l := &layer{y: args.Series, by: args.By, colors: args.Color, classing: &classing{args.End, args.Share}}
	l.Layer = chart.Layer{Kind: chart.Histogram, Name: args.Name, Stacked: args.Stacked, Figures: chart.Never}
	args.apply(l)
	if args.Stacked || args.Share {
		warnOfGaps(c, args.Series)
	}
	return l.checked()
}

// classAxis gives the dimension that looks most like classes: named ranges, then ages, then numbers other than years.
func classAxis(dims []*series.Dim) int {
	likeness := value.Map(dims, func(dim *series.Dim) int {
		switch {
		case label.ByPeriod(dim):
			return 1
		case slices.ContainsFunc(dim.Keys, isNamedClass):
			return 4
		case dim.ByAge:
			return 3
		case !slices.ContainsFunc(dim.Keys, series.Key.IsLabel):
			return 2
		}
		return 0
	})
	return slices.Index(likeness, slices.Max(likeness))
}

// readyHistograms gives those of a panel their bars. Of several that are not stacked, all but the first are outlines.
func (b *builder) readyHistograms(p *chart.Panel, layers []*layer, rows ruler) error {
	var all []*layer
	for _, l := range layers {
		if l.Kind != chart.Histogram {
			continue
		}
		if rows.isCategorical {
			return diag.Messagef("a histogram has an axis of numbers, so it cannot go with bars or labelled rows")
		}
		err := b.classify(l)
		if err != nil {
			return err
		}
		l.Outline, all = len(all) > 0 && !l.Stacked, append(all, l)
	}
	if all == nil {
		return nil
	}
	dim := all[0].y.Dims[0]
	switch {
	case p.X.Title != "":
	case areAges(dim):
		p.X.Title = b.qualified("", b.Language.Age)
	case !dim.Loose:
		p.X.Title = b.register(value.Escape(b.DimTitle(dim)))
	}
	p.X.Whole = areAges(dim)
	b.unitOf[p] = b.Language.PerUnit
	if areAges(dim) {
		b.unitOf[p] = b.Language.PerYearOfAge
	}
	toShares(p, all)
	return nil
}

// areAges is false for classes of which only the first few are low enough to pass for ages.
func areAges(dim *series.Dim) bool {
	return ruler{Dim: dim}.areSurelyAges() && !slices.ContainsFunc(dim.Keys, isNamedClass)
}

func isNamedClass(key series.Key) bool {
	_, isClass := readClass(key.Label, "")
	return isClass && !label.IsUnknownAgeCode(key.Label)
}

// toShares turns into percentages the histograms that ask for it: each of its own sum, or of its stack's.
func toShares(p *chart.Panel, all []*layer) {
	sumOf := func(l *layer) (sum float64) {
		for _, x := range l.Y {
			if !math.IsNaN(x) {
				sum += x
			}
		}
		return sum
	}
	stack := 0.0
	for _, l := range all {
		if l.Stacked {
			stack += sumOf(l)
		}
	}
	for _, l := range all {
		if !l.classing.asShares {
			continue
		}
		total := sumOf(l)
		if l.Stacked {
			total = stack
		}
		l.Y = value.Map(l.Y, func(x float64) float64 { return 100 * x / cmp.Or(total, 1) })
		p.Y.Unit = "\u00A0%"
	}
}

// classify gives a histogram of one dimension its spans and values, in order.
func (b *builder) classify(l *layer) error {
	s := l.y.WithoutTotals(0)
	if len(s.Values) > maxClasses {
		return diag.Faultf("a histogram has too many classes (%d); the limit is %d", len(s.Values), maxClasses).
			WithHint("classes() puts a column's values in fewer")
	}
	s = b.withoutUnknown(s, 0)
	keys := s.Dims[0].Keys
	spans, err := b.limitsOf(s.Dims[0])
	if err != nil {
		return err
	}
	order := s.Dims[0].Where(func(series.Key) bool { return true })
	slices.SortFunc(order, func(i, k int) int { return cmp.Compare(spans[i].From, spans[k].From) })
	for n, i := range order {
		if n > 0 && spans[i].From < spans[order[n-1]].To && !isNear(spans[i].From, spans[order[n-1]].To) {
			return diag.Messagef("the classes %s and %s overlap", keys[order[n-1]], keys[i])
		}
		l.Spans, l.Y = append(l.Spans, spans[i]), append(l.Y, s.Values[i])
	}
	err = l.closeEnds(areAges(s.Dims[0]))
	for n, i := range order {
		span := l.Spans[n]
		l.X = append(l.X, span.From)
		if span != spans[i] {
			first, last := b.Language.Marks.Exact(span.From), b.Language.Marks.Exact(span.To)
			b.note(style.Fill(b.Language.OpenClassNote, "class", b.SpellKey(keys[i]), "first", first, "last", last))
		}
	}
	return err
}

// withoutUnknown leaves out the key for what was not stated, which has no place on an axis of numbers, and tells of it.
func (b *builder) withoutUnknown(s *series.Series, axis int) *series.Series {
	isUnknown := func(key series.Key) bool { return label.IsUnknownAge(key.Label) }
	dim := s.Dims[axis]
	known := dim.Where(func(key series.Key) bool { return !key.IsLabel() || !isUnknown(key) })
	for position, key := range dim.Keys {
		if key.IsLabel() && isUnknown(key) && slices.ContainsFunc(s.Slice(axis, position).Values, isSome) {
			b.Warnf("%q has no place on an axis of numbers, so its values are not drawn", key.Label)
		}
	}
	return s.Select(axis, known)
}

func isSome(x float64) bool { return x != 0 && !math.IsNaN(x) }

// limitsOf gives the stretch of each key of a dimension of classes. An open end is infinite.
func (b *builder) limitsOf(dim *series.Dim) ([]chart.Span, error) {
	if !slices.ContainsFunc(dim.Keys, series.Key.IsLabel) {
		return spansOfNumbers(dim), nil
	}
	classes := make([]class, len(dim.Keys))
	for i, key := range dim.Keys {
		var isClass bool
		classes[i], isClass = readClass(key.String(), b.Language.Marks.Decimal)
		if !isClass {
			return nil, diag.Faultf("%q does not say where its class starts and ends", key.String()).
				WithHint(`name classes as in "0-99" or "100+", as classes() does without labels=; bars() takes any names`)
		}
	}
	return spansOfClasses(classes), nil
}

// spansOfNumbers takes a bare number for the start of a class, unless the numbers count something, such as children.
func spansOfNumbers(dim *series.Dim) []chart.Span {
	sorted := slices.SortedFunc(slices.Values(dim.Keys), series.Compare)
	inOrder := spansOf(sorted)
	isFraction := func(key series.Key) bool { return key.At != math.Trunc(key.At) || key.IsGroup() }
	hasUnitStep := slices.ContainsFunc(inOrder, func(span chart.Span) bool { return widthOf(span) == 1 })
	areCounts := !dim.ByAge && hasUnitStep && !slices.ContainsFunc(sorted, isFraction)
	return value.Map(dim.Keys, func(key series.Key) chart.Span {
		switch {
		case key.IsOpen():
			return chart.Span{From: key.At, To: math.Inf(1)}
		case areCounts:
			return chart.Span{From: key.At - 0.5, To: key.At + 0.5}
		}
		position, _ := slices.BinarySearchFunc(sorted, key, series.Compare)
		return inOrder[position]
	})
}

// closeEnds makes an open class as wide as its neighbour, though not so that it passes zero or the age of 100.
func (l *layer) closeEnds(isByAge bool) error {
	const oldest = 100
	isClosed := func(span chart.Span) bool { return !math.IsInf(widthOf(span), 0) }
	if len(l.Spans) == 0 {
		return nil
	}
	first, last, end := &l.Spans[0], &l.Spans[len(l.Spans)-1], l.classing.end
	if end != nil {
		if !math.IsInf(last.To, 1) || *end <= last.From {
			return diag.Messagef("end= is where an open last class ends, so it needs one, and must be above its start")
		}
		last.To = *end
	}
	closed := slices.IndexFunc(l.Spans, isClosed)
	if closed < 0 {
		return diag.Messagef("a histogram needs a class that has both its limits")
	}
	if !isClosed(*first) {
		first.From = first.To - widthOf(l.Spans[closed])
		if first.To > 0 {
			first.From = max(first.From, 0)
		}
	}
	if !isClosed(*last) {
		last.To = last.From + widthOf(l.Spans[len(l.Spans)-2])
		if isByAge && last.From < oldest {
			last.To = min(last.To, oldest)
		}
	}
	return nil
}

// settleHistograms draws them all as densities if any two classes differ in width, so that areas can be compared.
func (b *builder) settleHistograms() {
	var all []*chart.Layer
	var widths []float64
	for _, p := range b.figure.Graph.Panels {
		for i := range p.Layers {
			if p.Layers[i].Kind == chart.Histogram {
				all, widths = append(all, &p.Layers[i]), append(widths, value.Map(p.Layers[i].Spans, widthOf)...)
			}
		}
	}
	if widths == nil || isNear(slices.Min(widths), slices.Max(widths)) {
		return
	}
	for _, l := range all {
		l.PerUnit = true
	}
	for _, p := range b.figure.Graph.Panels {
		if p.Has(chart.Histogram) {
			p.Y.Title = b.qualified(cmp.Or(p.Y.Title, b.qualified("", b.Language.Density)), b.unitOf[p])
		}
	}
	b.note(b.Language.DensityNote)
}
