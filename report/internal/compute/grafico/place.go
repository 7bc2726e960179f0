package grafico

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// A ruler is the keys along which a panel's layers run.
type ruler struct {
	*series.Dim
	isCategorical bool
}

func (r ruler) placeOf(key series.Key) float64 {
	if r.isCategorical {
		return float64(r.Row(key))
	}
	return key.At
}

func isOrdered(dim *series.Dim) bool { return dim.ByAge || dim.ByYear() || label.ByPeriod(dim) }

// place puts each series at its ages or, among bars and labelled rows, at its categories.
func (b *builder) place(p *chart.Panel, layers []*layer) error {
	rows, err := rulerOf(layers)
	if err != nil {
		return err
	}
	axis := &p.X
	if slices.ContainsFunc(layers, (*layer).IsPyramid) {
		axis = &p.Y
		err = placePyramids(p, layers)
		if err != nil {
			return err
		}
	} else if b.turn(p, layers, rows) {
		axis = &p.Y
	}
	err = b.readyHistograms(p, layers, rows)
	if err != nil {
		return err
	}
	if axis.Title == "" && rows.areSurelyAges() {
		axis.Title = b.qualified("", b.Language.Age)
	}
	if rows.isCategorical {
		axis.Categories, axis.Ordered = value.Map(rows.Keys, b.SpellKey), isOrdered(rows.Dim)
	}
	if rows.isCategorical && isForNumbers(axis) {
		return diag.Messagef("an axis of bars or labels takes no scale or range")
	}
	return b.addLayers(p, layers, rows)
}

// areSurelyAges tells keys that may be titled so unasked. A few bare numbers could be anything.
func (r ruler) areSurelyAges() bool {
	return r.ByAge && len(r.Keys) > 2 && (!r.Loose || r.Keys[0].IsGroup())
}

func (b *builder) addLayers(p *chart.Panel, layers []*layer, rows ruler) error {
	for _, l := range layers {
		placed, err := b.placed(l, rows, p.Sideways)
		if err != nil {
			return err
		}
		p.Layers = append(p.Layers, placed)
		for _, text := range l.notes {
			b.note(text)
		}
	}
	return nil
}

// turn lays a panel on its side if its author asks for it, or if its bars' names could not stand level.
func (b *builder) turn(p *chart.Panel, layers []*layer, rows ruler) bool {
	const lineOfText = 72 // characters
	asking := slices.IndexFunc(layers, func(l *layer) bool { return l.sideways != nil })
	if asking >= 0 {
		p.Sideways = *layers[asking].sideways
	} else if rows.isCategorical && !isOrdered(rows.Dim) && b.args.Panels == nil {
		longest := 0
		for _, key := range rows.Keys {
			for word := range strings.FieldsSeq(b.SpellKey(key)) {
				longest = max(longest, utf8.RuneCountInString(word))
			}
		}
		isCrowded := (longest+1)*len(rows.Keys) > lineOfText
		p.Sideways = isCrowded && !slices.ContainsFunc(layers, (*layer).mustStandUpright)
	}
	// An author who did not ask for the turn, or who gave y a scale or range, meant y for the values.
	isForValues := asking < 0 || isForNumbers(&p.Y)
	if p.Sideways && isForValues {
		p.X, p.Y = p.Y, p.X
	}
	return p.Sideways
}

// isKeyed tells a layer whose places are its series' keys.
func (l *layer) isKeyed() bool { return l.y != nil && l.x == nil && l.Kind != chart.Histogram }

func rulerOf(layers []*layer) (rows ruler, err error) {
	var shapes [][]*series.Dim
	isLoose := true
	for _, l := range layers {
		if !l.isKeyed() {
			continue
		}
		own := l.y.Dims[0]
		dim := series.NewDim(own.Keys) // the layers share one axis whatever they call it
		dim.Anchored = own.Anchored
		shapes = append(shapes, []*series.Dim{dim})
		isKnownAsAges := own.ByAge && !own.Loose || label.IsAgeName(own.Name)
		isLoose = isLoose && !isKnownAsAges
		hasLabels := slices.ContainsFunc(own.Keys, series.Key.IsLabel)
		rows.isCategorical = rows.isCategorical || hasLabels || l.takesCategories()
	}
	if shapes == nil {
		return ruler{Dim: series.NewDim(nil)}, nil
	}
	alignment, err := series.Align(series.Union, shapes...)
	if err != nil {
		return rows, err
	}
	rows.Dim = alignment.Dims[0].With(alignment.Dims[0].Keys)
	rows.Loose = isLoose
	rows.sortBy(layers)
	return rows, nil
}

// sortBy puts the largest first: by the sum of a stack, and else by the last series that asks for it.
func (r *ruler) sortBy(layers []*layer) {
	var sizes []float64
	for _, l := range layers {
		sorts := l.isSorted || l.sortsLabels && !isOrdered(r.Dim)
		if !sorts {
			continue
		}
		if sizes == nil {
			sizes = slices.Repeat([]float64{math.NaN()}, len(r.Keys))
		}
		for i, x := range l.y.Values {
			size := &sizes[r.Row(l.y.Dims[0].Keys[i])]
			if l.Stacked && !math.IsNaN(*size+x) {
				*size += x
			} else if !math.IsNaN(x) {
				*size = x
			}
		}
	}
	if sizes == nil {
		return
	}
	order := r.Where(func(series.Key) bool { return true })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
	r.Dim = r.Select(order)
}

func (b *builder) placed(l *layer, rows ruler, isSideways bool) (placed chart.Layer, err error) {
	placed = l.Layer
	for _, text := range []string{l.Name, l.Key, l.Variant} {
		b.register(text)
	}
	if isSideways && l.Kind == chart.AtPlace { // a vline is upright as it is seen
		placed.Kind = chart.AtValue
	}
	switch {
	case isSideways && l.OnY2:
		return placed, diag.Messagef("horizontal bars and dots have no second axis")
	case l.keys != nil:
		return placed, l.placeRemark(&placed, rows)
	case rows.isCategorical && !l.isKeyed() && placed.Kind != chart.AtValue:
		return placed, diag.Messagef("beside bars or labelled rows, a layer must be a series or an hline")
	case l.y == nil || l.Kind == chart.Histogram:
		return placed, nil
	}
	keys := l.y.Dims[0].Keys
	placed.X, placed.Y, placed.Colors = value.Map(keys, rows.placeOf), l.y.Values, l.barColors()
	switch {
	case l.x != nil:
		placed.X = l.x.Values
	case l.high != nil:
		placed.High = l.high.Values
	case l.Kind == chart.Boxes:
		for i := range keys {
			at := func(which int) float64 {
				if math.IsNaN(l.y.Values[i]) { // as in a panel that only another layer has
					return math.NaN()
				}
				return l.quantiles[which].Values[i]
			}
			placed.Quantiles = append(placed.Quantiles, chart.Whiskered{Low: at(0), Lower: at(1), Upper: at(2), High: at(3)})
		}
	case l.Kind == chart.Steps:
		placed.Spans = spansOf(keys)
	case l.IsPyramid():
		placed.Spans = ageSpans(keys)
	}
	placed.Labels, err = pointLabels(b.Env, l.labels, l.y.Dims[0])
	return placed, err
}
