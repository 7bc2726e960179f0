package grafico

import (
	"slices"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
)

// at gives the layer for one combination of the dimensions that a split leaves outside.
func (l *layer) at(inner []int) (outer []*series.Dim, piece func(combination int) *layer) {
	ys := l.y.Split(inner...)
	var xs, highs series.Slices
	if l.x != nil {
		xs = l.x.Split(inner...)
	}
	if l.high != nil {
		highs = l.high.Split(inner...)
	}
	return ys.Outer, func(combination int) *layer {
		one := *l
		one.y = ys.At(combination)
		if l.x != nil {
			one.x = xs.At(combination)
		}
		if l.high != nil {
			one.high = highs.At(combination)
		}
		return &one
	}
}

func otherAxes(dims []*series.Dim, axes []int) (others []int) {
	for axis := range dims {
		if !slices.Contains(axes, axis) {
			others = append(others, axis)
		}
	}
	return others
}

// keysTitle names a combination, as Markdown that stays text.
func (b *builder) keysTitle(dims []*series.Dim, combination int) string {
	names := make([]string, len(dims))
	for axis, position := range series.Positions(dims, combination) {
		names[axis] = b.KeyTitle(dims[axis], position)
	}
	return value.Escape(strings.Join(names, ", "))
}

// addMultiples adds a panel for each combination of the dimensions that the argument panels names.
// A layer that lacks them is drawn in every panel.
func (b *builder) addMultiples(layers []*layer) error {
	shapes := make([][]*series.Dim, len(layers))
	pieces := make([]func(int) *layer, len(layers))
	var all []*series.Dim
	for i, l := range layers {
		pieces[i] = func(int) *layer { return l }
		if l.y == nil {
			continue
		}
		all = append(all, l.y.Dims...)
		named := value.Map(b.args.Panels, func(name string) int { return value.FindAxis(l.y.Dims, name) })
		shapes[i], pieces[i] = l.at(otherAxes(l.y.Dims, named))
	}
	_, err := value.Axes(all, b.args.Panels)
	if err != nil {
		return err
	}
	alignment, err := series.Align(series.Union, shapes...)
	if err != nil {
		return err
	}
	count := series.Size(alignment.Dims)
	if count > maxMultiples {
		return diag.Faultf("there would be %.0f panels, and a Gráfico can have %d", count, maxMultiples).
			WithHint("choose some keys with .where(), or make a Gráfico for each part")
	}
	b.figure.Multiples = &doc.Multiples{FreeScales: b.args.Scales == freeScales}
	for combination := range int(count) {
		own, filled := make([]*layer, len(layers)), false
		for i := range layers {
			offset := alignment.Offsets(i)[combination]
			own[i] = pieces[i](max(offset, 0))
			if offset < 0 { // kept, so that each layer has the same look in every panel
				own[i].y = series.Missing(own[i].y.Dims)
			}
			filled = filled || len(shapes[i]) > 0 && !own[i].y.IsBlank()
		}
		if filled && err == nil {
			err = b.addPanel(Axes{}, own, b.keysTitle(alignment.Dims, combination))
		}
	}
	return err
}

// alongAxis gives the dimension that a layer runs along, once those that it is split by are set apart.
func (l *layer) alongAxis() (int, error) {
	dims := l.y.Dims
	by, err := value.Axes(dims, l.by)
	if err != nil {
		return 0, err
	}
	left := otherAxes(dims, by)
	switch {
	case len(left) == 1:
		return left[0], nil
	case len(left) == 0:
		return 0, diag.Messagef("by= and panels= leave a layer no dimension to run along")
	case len(dims) == 2 && !l.isPyramid():
		axis, err := value.MainAxis("", dims)
		if err != nil {
			return 0, nil
		}
		return axis, nil
	}
	names := value.Map(left, func(axis int) string { return dims[axis].Called() })
	return 0, diag.Faultf("a layer runs along one dimension, and this one still has %s", strings.Join(names, ", ")).
		WithHint("by= draws one for each key, panels= a plot for each, and .where() chooses one")
}

// splitByKeys gives layers of one dimension each. A series of two needs no by=: it runs along its
// ages or years.
func (b *builder) splitByKeys(layers []*layer) (lines []*layer, err error) {
	for _, l := range layers {
		if l.y == nil {
			lines = append(lines, l)
			continue
		}
		along, err := l.alongAxis()
		if err != nil {
			return nil, err
		}
		outer, piece := l.at([]int{along})
		if float64(len(lines))+series.Size(outer) > maxLayers {
			return nil, errTooManyLayers
		}
		for combination := range int(series.Size(outer)) {
			one := piece(combination)
			if len(outer) > 0 && (l.Kind != figures.Band || l.Name != "") { // a band goes by its line's name
				one.Name = strings.TrimPrefix(l.Name+", "+b.keysTitle(outer, combination), ", ")
			}
			lines = append(lines, one.drawable())
		}
	}
	return lines, nil
}

// drawable leaves out of a slice the groups of other slices, and a total that has no place among
// ages or years.
func (l *layer) drawable() *layer {
	dim := l.y.Dims[0]
	if l.x != nil || l.high != nil {
		return l
	}
	l.y = l.y.Own()
	if !dim.Loose && (dim.ByAge || dim.ByYear()) || l.isPyramid() {
		l.y = l.y.WithoutTotals(0)
	}
	return l
}

// place puts each series at its ages or, among bars and labelled rows, at its categories.
func (b *builder) place(p *figures.Panel, layers []*layer) error {
	rows, categorical, err := b.axisKeys(layers)
	if err != nil {
		return err
	}
	axis := &p.X
	if slices.ContainsFunc(layers, (*layer).isPyramid) {
		axis = &p.Y
		if len(layers) != 2 || !layers[0].isPyramid() || !layers[1].isPyramid() || p.X.Scale != figures.Linear {
			return diag.Messagef("a pyramid takes a linear graph to itself; set two side by side with panel()")
		}
	}
	axis.Whole = len(rows.Keys) > 2
	if categorical {
		axis.Categories = value.Map(rows.Keys, b.SpellKey)
	}
	if categorical && (axis.Scale != figures.Linear || axis.Min != nil || axis.Max != nil) {
		return diag.Messagef("an axis of bars or labels takes no scale or range")
	}
	for _, l := range layers {
		if categorical && !l.isKeyed() && l.Kind != figures.Horizontal {
			return diag.Messagef("beside bars or labelled rows, a layer must be a series or an hline")
		}
		placed, err := b.placed(l, rows, categorical)
		if err != nil {
			return err
		}
		p.Layers = append(p.Layers, placed)
	}
	return nil
}

// isKeyed tells a layer whose places are its series' keys.
func (l *layer) isKeyed() bool { return l.y != nil && l.x == nil }

// axisKeys gives the keys of all the layers, and whether they are set as categories.
func (b *builder) axisKeys(layers []*layer) (rows *series.Dim, categorical bool, err error) {
	var shapes [][]*series.Dim
	for _, l := range layers {
		if l.isKeyed() {
			keys := l.y.Dims[0].Keys
			// The layers share one axis whatever they call it.
			dim := series.NewDim(keys)
			dim.Anchored = l.y.Dims[0].Anchored
			shapes = append(shapes, []*series.Dim{dim})
			categorical = categorical || l.Kind == figures.Bars || l.isPyramid() ||
				slices.ContainsFunc(keys, series.Key.IsLabel)
		}
	}
	if shapes == nil {
		return series.NewDim(nil), false, nil
	}
	alignment, err := series.Align(series.Union, shapes...)
	if err != nil {
		return nil, false, err
	}
	return alignment.Dims[0], categorical, nil
}

func (b *builder) placed(l *layer, rows *series.Dim, categorical bool) (placed figures.Layer, err error) {
	placed = l.Layer
	b.register(placed.Name)
	if l.y == nil {
		return placed, nil
	}
	places := value.Map(l.y.Dims[0].Keys, func(key series.Key) float64 {
		if categorical {
			return float64(rows.Row(key))
		}
		return key.At
	})
	placed.X, placed.Y = places, l.y.Values
	switch {
	case l.x != nil:
		placed.X = l.x.Values
	case l.high != nil:
		placed.X, placed.Y = outline(places, l.y.Values, l.high.Values)
	case l.isPyramid():
		placed.X, placed.Y = l.y.Values, places
	}
	placed.Labels, err = pointLabels(b.Env, l.labels, l.y.Dims[0])
	return placed, err
}
