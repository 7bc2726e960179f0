package value

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
)

// A Limit is how many values a series, or any list, may have.
type Limit int

// usualLimit serves where the build's own is out of reach.
const usualLimit Limit = 10_000_000

// Admit refuses dimensions that make too many combinations, before anything is allocated.
func (l Limit) Admit(dims []*series.Dim) error {
	if series.Size(dims) <= float64(l) {
		return nil
	}
	sizes := Map(dims, func(dim *series.Dim) string { return dim.Called() + " " + strconv.Itoa(len(dim.Keys)) })
	form := "this series would have %.0f values (%s), over the limit of %d"
	return diag.Faultf(form, series.Size(dims), strings.Join(sizes, " × "), l).
		WithHint("a series has a value for every combination of its keys: leave out a key that follows from another; " +
			"--max-memory raises the limit")
}

// Align lays series out over the same dimensions, if they are within the limit.
func (l Limit) Align(join series.Join, all ...*series.Series) ([]*series.Series, error) {
	alignment, err := series.Align(join, Map(all, func(s *series.Series) []*series.Dim { return s.Dims })...)
	if err == nil {
		err = l.Admit(alignment.Dims)
	}
	if err != nil {
		return nil, Explain(err)
	}
	aligned := make([]*series.Series, len(all))
	for i, s := range all {
		aligned[i] = alignment.Spread(i, s)
	}
	return aligned, nil
}

// An Operation gives a number from two.
type Operation func(a, b float64) (float64, error)

// Operations are those that work on series, by their signs.
var Operations = map[syntax.Token]Operation{
	syntax.PLUS:     func(a, b float64) (float64, error) { return a + b, nil },
	syntax.MINUS:    func(a, b float64) (float64, error) { return a - b, nil },
	syntax.STAR:     func(a, b float64) (float64, error) { return a * b, nil },
	syntax.SLASH:    divide,
	syntax.STARSTAR: Power,
}

func divide(a, b float64) (float64, error) {
	if b == 0 {
		return 0, diag.Messagef("division by zero")
	}
	return a / b, nil
}

// Power is x to the y.
func Power(x, y float64) (float64, error) {
	switch {
	case x < 0 && y != math.Trunc(y):
		return 0, diag.Messagef("%v is negative, so it has no power %v", x, y)
	case x == 0 && y < 0:
		return 0, diag.Messagef("0 has no negative power")
	}
	return math.Pow(x, y), nil
}

// Binary does arithmetic, and tells whether the series has a key.
func (s Series) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	switch {
	case op == syntax.IN && side == starlark.Right:
		_, found := s.axisWith(other)
		return starlark.Bool(found), nil
	case Operations[op] == nil:
		return nil, nil
	case side == starlark.Right:
		return usualLimit.Operate(op, other, s)
	}
	return usualLimit.Operate(op, s, other)
}

// Unary negates the values.
func (s Series) Unary(op syntax.Token) (starlark.Value, error) {
	switch op {
	case syntax.MINUS:
		return usualLimit.Operate(syntax.STAR, s, starlark.Float(-1))
	case syntax.PLUS:
		return s, nil
	}
	return nil, nil
}

// Operate applies an operator to numbers or series, and follows whether the result is a count.
func (l Limit) Operate(op syntax.Token, left, right starlark.Value) (starlark.Value, error) {
	a, leftSeries := left.(Series)
	b, rightSeries := right.(Series)
	if !leftSeries || !rightSeries {
		result, err := l.Combine(left, right, Operations[op])
		scaled, isSeries := result.(Series)
		if isSeries && (op == syntax.STAR || op == syntax.SLASH && leftSeries) {
			scaled.Divisor = cmp.Or(a.Divisor, b.Divisor)
			return scaled, err
		}
		return result, err
	}
	if op == syntax.SLASH {
		return l.quotient(a, b)
	}
	s, err := l.combineSeries(a, b, Operations[op])
	s.NoCount = a.NoCount && b.NoCount
	return s, err
}

// quotient divides two series. Among several dimensions, an empty cell of a small area must not stop
// all the rest, so a quotient with nothing to divide by is missing there.
func (l Limit) quotient(a, b Series) (Series, error) {
	s, err := l.combineSeries(a, b, func(x, y float64) (float64, error) {
		if y == 0 && max(len(a.Dims), len(b.Dims)) > 1 {
			return math.NaN(), nil
		}
		return divide(x, y)
	})
	if err != nil {
		return s, err
	}
	// Events over persons are a rate, but persons over their own sum are a share.
	isShare := len(b.Dims) < len(a.Dims) && makeWholes(s, b)
	s.NoCount = a.NoCount || !isShare && arePersons(b)
	if isShare {
		s.Within = DimNames(b.Dims)
	}
	if !a.NoCount && !b.NoCount {
		s.Divisor = b.Series
	}
	return s, nil
}

// makeWholes tells quotients that add up to 1, 100 or the like over the dimensions that their divisor lacks.
func makeWholes(s, divisor Series) bool {
	var lacking []int
	for axis, dim := range s.Dims {
		if FindAxis(divisor.Dims, dim.Called()) < 0 {
			lacking = append(lacking, axis)
		}
	}
	return !slices.ContainsFunc(s.Sum(lacking...).Values, func(sum float64) bool {
		power := math.Log10(sum)
		return math.Abs(power-math.Round(power)) > 1e-9
	})
}

// Measured marks as no counts the numbers that a function gave, if they do not look like counts.
func (s Series) Measured() Series {
	s.NoCount = !arePersons(s)
	return s
}

func arePersons(s Series) bool {
	const fewest = 100 // above any factor of correction
	isFraction := func(x float64) bool { return x != math.Trunc(x) && x < fewest }
	return !s.NoCount && !slices.ContainsFunc(s.Values, isFraction)
}

// Combine applies f to two numbers or series, aligned. A missing value stays missing.
func (l Limit) Combine(left, right starlark.Value, f Operation) (starlark.Value, error) {
	const name = "each side of the operation"
	if !IsSeries(right) {
		b, err := Number(name, right)
		if err != nil {
			return nil, err
		}
		return Elementwise(name, left, func(a float64) (float64, error) { return f(a, b) })
	}
	if !IsSeries(left) {
		a, err := Number(name, left)
		if err != nil {
			return nil, err
		}
		return Elementwise(name, right, func(b float64) (float64, error) { return f(a, b) })
	}
	return l.combineSeries(left.(Series), right.(Series), f)
}

func (l Limit) combineSeries(a, b Series, f Operation) (Series, error) {
	for _, s := range []Series{a, b} {
		if s.Words != nil {
			return Series{}, s.Words.NotNumeric
		}
	}
	aligned, err := l.Align(series.Strict, a.Series, b.Series)
	if err != nil {
		return Series{}, err
	}
	first, second := Counts(aligned[0]), aligned[1]
	first.Gaps = a.Gaps.Join(b.Gaps, first.Dims)
	if slices.Equal(a.Dims, b.Dims) {
		first.Stub = a.Stub
	}
	return first.Map(func(offset int, x float64) (float64, error) {
		if !second.Has(offset) {
			return math.NaN(), nil
		}
		return f(x, second.Values[offset])
	})
}

// Map applies f to each value that is present, and names the keys at which it fails. A draw that fails
// is just missing, unless every value does.
func (s Series) Map(f func(offset int, x float64) (float64, error)) (Series, error) {
	if s.Words != nil {
		return Series{}, s.Words.NotNumeric
	}
	values := slices.Clone(s.Values)
	var fault error
	for offset, x := range values {
		if !s.Has(offset) {
			continue
		}
		y, err := f(offset, x)
		if err == nil {
			values[offset], err = Bounded(y)
		}
		if err == nil {
			continue
		}
		if fault == nil {
			fault = During(Place(s.Dims, offset), err)
		}
		if sample.Axis(s.Dims) < 0 {
			return Series{}, fault
		}
		values[offset] = math.NaN()
	}
	if fault != nil && s.With(values).IsBlank() {
		return Series{}, fault
	}
	return s.Computed(values), nil
}

// Place says where the value at an offset stands.
func Place(dims []*series.Dim, offset int) *diag.Message {
	switch {
	case len(dims) == 0:
		return diag.Messagef("in all")
	case len(dims) != 1 || !dims[0].Loose && !dims[0].ByAge:
		return diag.Messagef("at %s", series.MentionAt(dims, offset))
	case dims[0].Keys[offset].IsAge():
		return diag.Messagef("at age %s", dims[0].Keys[offset])
	}
	return diag.Messagef("in the row %s", dims[0].Keys[offset])
}

// Elementwise applies f to a number, or to each number of a series or a list.
func Elementwise(name string, v starlark.Value, f func(float64) (float64, error)) (starlark.Value, error) {
	s, isSeries := v.(Series)
	if isSeries {
		return s.Map(func(_ int, x float64) (float64, error) { return f(x) })
	}
	one := func(name string, v starlark.Value) (starlark.Value, error) {
		x, err := Number(name, v)
		if err == nil {
			x, err = f(x)
		}
		if err == nil {
			x, err = Bounded(x)
		}
		return FromOptional(x), err
	}
	if !IsList(v) {
		return one(name, v)
	}
	items, err := ListOf(name, v, one)
	return starlark.NewList(items), err
}

// Total makes a function that cannot fail into one for [Elementwise].
func Total(f func(float64) float64) func(float64) (float64, error) {
	return func(x float64) (float64, error) { return f(x), nil }
}
