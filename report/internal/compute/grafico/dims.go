package grafico

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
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
	quantiles := value.Map(l.quantiles, func(s *series.Series) series.Slices { return s.Split(inner...) })
	return ys.Outer, func(combination int) *layer {
		one := *l
		one.y = ys.At(combination)
		if l.x != nil {
			one.x = xs.At(combination)
		}
		if l.high != nil {
			one.high = highs.At(combination)
		}
		one.quantiles = value.Map(quantiles, func(s series.Slices) *series.Series { return s.At(combination) })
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
	if count > maxPanels {
		return diag.Faultf("there would be %.0f panels, and a Gráfico can have %d", count, maxPanels).
			WithHint("choose some keys with .where(), or make a Gráfico for each part")
	}
	b.figure.Graph.Scales = cmp.Or(b.args.Scales, chart.Shared)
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
	case l.Kind == chart.Boxes:
		return left[0], nil
	case l.Kind == chart.Histogram && len(dims) == 2:
		return classAxis(dims), nil
	case len(dims) == 2 && !l.IsPyramid():
		axis, err := value.MainAxis("", dims)
		if err != nil { // neither is of ages or years, so it runs along the first
			return 0, nil
		}
		return axis, nil
	}
	still := value.Map(left, func(axis int) *series.Dim { return dims[axis] })
	return 0, diag.Faultf("a layer runs along one dimension, and this one still has %s", series.Mention(still...)).
		WithHint("by= draws one for each key, panels= a plot for each, and .where() chooses one")
}

// splitByKeys gives layers of one dimension each. A series of two needs no by=: it runs along its
// ages or years.
func (b *builder) splitByKeys(layers []*layer) (lines []*layer, err error) {
	for _, l := range layers {
		if l.y == nil {
			one := *l
			b.name(&one, nil, 0)
			b.colour(&one, nil, 0)
			lines = append(lines, &one)
			continue
		}
		along, err := l.alongAxis()
		if err != nil {
			return nil, err
		}
		l = l.withoutStackedTotals(along)
		outer, piece := l.at([]int{along})
		if float64(len(lines))+series.Size(outer) > maxLayers {
			return nil, errTooManyLayers
		}
		chosen, err := l.highlighted(outer)
		if err != nil {
			return nil, err
		}
		for combination := range int(series.Size(outer)) {
			one := piece(combination)
			b.name(one, outer, combination)
			b.colour(one, outer, combination)
			one.Muted = chosen != nil && !chosen[combination]
			lines = append(lines, one.drawable())
		}
	}
	return lines, nil
}

// withoutStackedTotals leaves out a total that would stand on its own parts.
func (l *layer) withoutStackedTotals(along int) *layer {
	parts := *l
	for axis := range l.y.Dims {
		if l.Stacked && axis != along {
			parts.y = parts.y.WithoutTotals(axis)
		}
	}
	return &parts
}

// drawable leaves out of a slice the age groups that only other slices have, which would be gaps in its line, and a
// total, which has no place among ages or years.
func (l *layer) drawable() *layer {
	dim := l.y.Dims[0]
	if l.x != nil || l.high != nil || l.Kind == chart.Boxes {
		return l
	}
	l.y = l.y.Own()
	isScale := !dim.Loose && (dim.ByAge || dim.ByYear())
	if isScale || l.IsPyramid() {
		l.y = l.y.WithoutTotals(0)
	}
	return l
}
