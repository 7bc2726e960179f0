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
	"example.com/cuadros/report/internal/model/doc"
)

type limitStyle int

const (
	_ limitStyle = iota // a column for each
	inlineLimits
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

// withLimits gives the column with its limits, all with the same decimals: in its own cells, or in columns of their
// own under its head.
func (c *column) withLimits(call *bind.Call, interval starlark.Value, how limitStyle) (*column, error) {
	limits, err := limitsOf(interval)
	if err != nil {
		return nil, err
	}
	c.settleDigits(call.Language.Marks)
	low, errLow := c.limitColumn(call, call.Language.LowerLimit, limits[0])
	high, errHigh := c.limitColumn(call, call.Language.UpperLimit, limits[1])
	if errLow != nil || errHigh != nil {
		return nil, cmp.Or(errLow, errHigh)
	}
	warnIfOutside(call, c.shown(), low.shown(), high.shown())
	if how == inlineLimits {
		c.limits = []starlark.Value{low.values, high.values}
		return c, nil
	}
	spanning := &column{head: c.head, children: []*column{c, low, high}, hasLimits: true}
	c.head, c.worded = call.Language.Estimate, true
	return spanning, nil
}

func (c *column) limitColumn(call *bind.Call, head string, given starlark.Value) (*column, error) {
	values, err := c.atOwnKeys(call, given)
	if err != nil {
		return nil, err
	}
	limit, err := newColumn(call, head, values)
	limit.worded, limit.digits, limit.format, limit.total = true, c.digits, c.format, starlark.False
	return limit, err
}

func warnIfOutside(call *bind.Call, values, low, high []float64) {
	for i := range min(len(values), len(low), len(high)) {
		if values[i] < low[i] || values[i] > high[i] {
			form := "the value %.6g is not between its limits, %.6g and %.6g; are they in the same unit and order?"
			call.Warnf(form, values[i], low[i], high[i])
			return
		}
	}
}

// A limitedCell is one that is to show its limits.
type limitedCell struct {
	cell *doc.Cell
	doc.Limits
}

// writeLimits sets them after each figure, as in 1,38 (1,33–1,44). Where a dash could pass for a minus, the whole
// Cuadro has semicolons instead.
func (b *builder) writeLimits() {
	if b.limited == nil {
		return
	}
	joint := "–"
	if slices.ContainsFunc(b.limited, limitedCell.HaveDash) {
		joint = ";\u00A0"
	}
	for _, l := range b.limited {
		l.cell.SetLimits(l.Limits, joint)
	}
	b.table.LimitNames = doc.LimitNames{Value: b.Language.Estimate, Low: b.Language.LowerLimit, High: b.Language.UpperLimit}
}

func (f *filler) readLimits() error {
	if f.col.limits == nil {
		return nil
	}
	limits := make([]doc.Limits, len(f.values))
	errLow := f.fillLimit(f.col.limits[0], func(row int) *doc.Cell { return &limits[row].Low })
	errHigh := f.fillLimit(f.col.limits[1], func(row int) *doc.Cell { return &limits[row].High })
	if errLow != nil || errHigh != nil {
		return diag.Within(diag.Messagef("%s", "interval"), cmp.Or(errLow, errHigh))
	}
	for row := range limits {
		f.limited = append(f.limited, limitedCell{f.cell(row), limits[row]})
	}
	return nil
}

// fillLimit sets the cells of one limit, written as the column's own figures are.
func (f *filler) fillLimit(values starlark.Value, cell func(row int) *doc.Cell) error {
	limit := *f
	limit.col, limit.cell = &column{values: values, format: f.col.format}, cell
	err := limit.readValues()
	for row := 0; row < len(limit.values) && err == nil; row++ {
		if cell(row).Figure == "" || f.cell(row).Figure == "" {
			return diag.Messagef(`limits="inline" is for numbers, not for text`)
		}
		err = limit.write(row, limit.values[row])
	}
	return err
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
		err = diag.Messagef(form, series.Mention(own.Dims...), series.Mention(given.Dims...))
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
