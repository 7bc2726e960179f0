package cuadro

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// limitsOf reads a result that has .low and .high, a list of such results, or the pair itself.
func limitsOf(interval starlark.Value) (limits [2]starlark.Value, err error) {
	parts, isResult := interval.(value.Parts)
	if isResult {
		low, errLow := parts.Part("low")
		high, errHigh := parts.Part("high")
		if low != nil && high != nil {
			return [2]starlark.Value{low, high}, nil
		}
		err = cmp.Or(errLow, errHigh)
	}
	items := value.OneOrMany(interval)
	isOther := func(item starlark.Value) bool {
		_, isResult := item.(value.Parts)
		return !isResult
	}
	switch {
	case err != nil:
		return limits, err
	case value.IsList(interval) && !slices.ContainsFunc(items, isOther):
		var lows, highs starlark.Tuple
		for i := 0; i < len(items) && err == nil; i++ {
			limits, err = limitsOf(items[i])
			lows, highs = append(lows, limits[0]), append(highs, limits[1])
		}
		return [2]starlark.Value{lows, highs}, err
	case len(items) == 2:
		return [2]starlark.Value(items), nil
	}
	return limits, value.WrongType("interval", diag.Messagef("a result with .low and .high, or those two"), interval)
}

// withLimits gives a head that spans a column's values and their limits, all with the same decimals.
func (c *column) withLimits(call *bind.Call, interval starlark.Value) (*column, error) {
	limits, err := limitsOf(interval)
	if err != nil {
		return nil, err
	}
	estimate := *c
	estimate.head, estimate.worded = call.Language.Estimate, true
	if c.digits == nil {
		estimate.digits = new(bind.Digits(c.decimals(c.shown())))
	}
	spanning := &column{head: c.head, children: []*column{&estimate}, hasLimits: true}
	for i, head := range []string{call.Language.LowerLimit, call.Language.UpperLimit} {
		limits[i], err = c.atOwnKeys(call, limits[i])
		if err != nil {
			return nil, err
		}
		limit, err := newColumn(call, head, limits[i])
		if err != nil {
			return nil, err
		}
		limit.worded, limit.digits, limit.format, limit.total = true, estimate.digits, c.format, starlark.False
		spanning.children = append(spanning.children, limit)
	}
	values, low, high := c.shown(), spanning.children[1].shown(), spanning.children[2].shown()
	for i := range min(len(values), len(low), len(high)) {
		if values[i] < low[i] || values[i] > high[i] {
			form := "the value %.6g is not between its limits, %.6g and %.6g; are they in the same unit and order?"
			call.Warnf(form, values[i], low[i], high[i])
			break
		}
	}
	return spanning, nil
}

// atOwnKeys gives a limit for each of the column's values, and no other.
func (c *column) atOwnKeys(call *bind.Call, limit starlark.Value) (starlark.Value, error) {
	own, isSeries := c.values.(value.Series)
	if isSeries != (value.IsSeries(limit) || value.IsDict(limit)) {
		return nil, diag.Messagef("the values and their interval must both be series, or neither")
	}
	if !isSeries {
		return limit, nil
	}
	given, err := call.ToSeries("interval", limit)
	if err != nil {
		return nil, err
	}
	alignment, err := series.Align(series.Union, own.Dims, given.Dims)
	if err == nil && (len(given.Dims) != len(own.Dims) || len(alignment.Dims) != len(own.Dims)) {
		form := "the values are by %v, but their interval is by %v"
		err = diag.Messagef(form, value.DimNames(own.Dims), value.DimNames(given.Dims))
	}
	if err == nil {
		err = call.Admit(alignment.Dims)
	}
	if err != nil {
		return nil, err
	}
	placed, sources := series.Missing(own.Dims), alignment.Offsets(1)
	for combination, offset := range alignment.Offsets(0) {
		if offset >= 0 && sources[combination] >= 0 {
			placed.Values[offset] = given.Values[sources[combination]]
		}
	}
	return value.Rates(placed), nil
}

// shown gives the column's numbers in the unit shown.
func (c *column) shown() []float64 {
	s, isSeries := c.values.(value.Series)
	if isSeries {
		return value.Map(s.Values, func(x float64) float64 { return x * c.format.factor() })
	}
	return value.Map(value.OneOrMany(c.values), func(item starlark.Value) float64 {
		x, isNumber := starlark.AsFloat(item)
		if !isNumber {
			return math.NaN()
		}
		return x * c.format.factor()
	})
}

// apart takes a figure and its limits from under their common head, since scalars have no spanning heads.
func apart(columns []*column) (flat []*column) {
	for _, col := range columns {
		if !col.hasLimits {
			flat = append(flat, col)
			continue
		}
		estimate := *col.children[0]
		estimate.head, estimate.worded = col.head, false
		flat = append(flat, &estimate, col.children[1], col.children[2])
	}
	return flat
}
