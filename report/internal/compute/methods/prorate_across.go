package methods

import (
	"slices"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// prorateAcross serves a call whose unknown is a key of some dimension other than the ages, such as a sex or a place.
// It gives nil for any other.
func prorateAcross(c *bind.Call) (starlark.Value, error) {
	counts, isSeries := c.Whole("counts").(value.Series)
	if !isSeries || counts.Words != nil || len(counts.Dims) < 2 || !c.Given("unknown") {
		return nil, nil
	}
	axis, unknown := findUnknown(counts.Dims, value.OneOrMany(c.Whole("unknown")))
	if unknown == nil {
		return nil, nil
	}
	isUnknown := func(key series.Key) bool { return slices.Contains(unknown, key) }
	isNet := c.Given("net") && bool(c.Whole("net").Truth())
	var others []int
	for other := range counts.Dims {
		if other != axis {
			others = append(others, other)
		}
	}
	overall, _ := setApart(counts.Filled(0).Sum(others...).WithoutTotals(0), isUnknown)

	plan, err := c.NewPlan([]bind.Spread{bind.SpreadSeries(counts, axis)})
	if err != nil {
		return nil, err
	}
	result, err := c.Apply(plan, func(pieces []starlark.Value) (starlark.Value, error) {
		known, count := setApart(pieces[0].(value.Series).WithoutTotals(0), isUnknown)
		if floats.Norm(known.Values, 1) != 0 { // or one is missing, which is told
			return shareOut(known, count, isNet)
		}
		shared, err := shareOut(overall, count, isNet)
		if err == nil {
			floats.SubTo(known.Values, shared.Values, overall.Values)
		}
		return value.Counts(known), err
	})
	shared, isSeries := result.(value.Series)
	if err != nil || !isSeries {
		return result, err
	}
	order := value.Map(counts.Dims, func(dim *series.Dim) int { return value.FindAxis(shared.Dims, dim.Called()) })
	shared.Series = shared.Transpose(order)
	return shared, nil
}

// findUnknown gives the first dimension that has all those names, with their keys. They are nil if the ages have them.
func findUnknown(dims []*series.Dim, names []starlark.Value) (axis int, keys []series.Key) {
	ages := series.AgeAxis(dims)
	if ages >= 0 && keysNamed(dims[ages], names) != nil {
		return -1, nil
	}
	for i, dim := range dims {
		keys = keysNamed(dim, names)
		if keys != nil {
			return i, keys
		}
	}
	return -1, nil
}

// keysNamed gives nil unless each of the names is a text, and one of the dimension's keys.
func keysNamed(dim *series.Dim, names []starlark.Value) (keys []series.Key) {
	finder := value.Finder{Dim: dim}
	for _, name := range names {
		if name.Type() != "string" {
			return nil
		}
		position, found := finder.Find(name)
		if !found {
			return nil
		}
		keys = append(keys, dim.Keys[position])
	}
	return keys
}
