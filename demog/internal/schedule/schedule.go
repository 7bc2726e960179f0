// Package schedule is how a method reads a series of one dimension: checked once, under the name
// that messages give it, and with the series' own keys, so that no width or open end is lost.
package schedule

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

// A Schedule has a finite value at each of some rising ages or dates.
type Schedule struct {
	Name   string
	Keys   []series.Key
	Values []float64
}

// Of checks a series, leaves out its totals, and applies each rule to its values.
func Of(name string, s *series.Series, rules ...Rule) (Schedule, error) {
	switch {
	case s == nil:
		return Schedule{}, series.Messagef("%s is empty", name)
	case len(s.Dims) != 1:
		return Schedule{}, series.Messagef("%s must have one dimension, not %d", name, len(s.Dims))
	case len(s.Dims[0].Keys) != len(s.Values):
		return Schedule{}, series.Messagef("%s has %d ages but %d values", name, len(s.Dims[0].Keys), len(s.Values))
	case len(s.Values) == 0:
		return Schedule{}, series.Messagef("%s is empty", name)
	}
	read := Schedule{Name: name, Keys: s.Dims[0].Keys, Values: s.Values}
	if read.isSound() {
		return read, read.Require(rules...)
	}
	s = s.Own().WithoutTotals(0)
	read.Keys, read.Values = s.Dims[0].Keys, s.Values
	err := read.validate()
	if err != nil {
		return Schedule{}, err
	}
	return read, read.Require(rules...)
}

// Optional is [Of] for a series that may be nil, and whose missing values are simply not given.
func Optional(name string, s *series.Series, rules ...Rule) (Schedule, error) {
	if s != nil && len(s.Dims) == 1 && len(s.Dims[0].Keys) == len(s.Values) {
		s = s.Present()
	}
	if s == nil || len(s.Values) == 0 {
		return Schedule{Name: name}, nil
	}
	return Of(name, s, rules...)
}

// At gives a schedule of plain ages, which it does not check.
func At(ages, values []float64) Schedule {
	keys := make([]series.Key, len(ages))
	for i, age := range ages {
		keys[i] = series.Plain(age)
	}
	return Schedule{Keys: keys, Values: values}
}

// isSound tells at little cost the usual schedule: figures at ages that rise and do not overlap, and no totals.
func (s Schedule) isSound() bool {
	start, end := math.Inf(-1), math.Inf(-1) // of the key before
	for i := range s.Keys {
		key := &s.Keys[i]
		isAge := key.Label == "" && key.Kind != series.Total && numeric.Finite(key.At)
		if !isAge || key.At <= start || key.At < end || !numeric.Finite(s.Values[i]) {
			return false
		}
		start, end = key.At, key.At+key.Width
		if key.Kind == series.OpenGroup {
			end = math.Inf(1)
		}
	}
	return true
}

func (s Schedule) validate() error {
	for i, key := range s.Keys {
		switch {
		case key.IsLabel():
			return series.Messagef("%s has the row %q, which is not an age", s.Name, key.Label).Of(series.ErrNotAge)
		case !numeric.Finite(key.At):
			return series.Messagef("%s has an age of %v", s.Name, key.At)
		case i > 0 && key.Overlaps(s.Keys[i-1]):
			return series.Messagef("in %s, the groups %s and %s overlap", s.Name, s.Keys[i-1], key)
		case i > 0 && key.At <= s.Age(i-1):
			return series.Messagef("the ages of %s must rise, but %v follows %v", s.Name, key.At, s.Age(i-1))
		case math.IsNaN(s.Values[i]):
			return series.Messagef("%s has no value at age %s", s.Name, key).Of(series.ErrMissing)
		case !numeric.Finite(s.Values[i]):
			return series.Messagef("%s has no usable value at age %s", s.Name, key)
		}
	}
	return nil
}

// Series gives the schedule as a result.
func (s Schedule) Series() *series.Series { return series.New(s.Keys, s.Values) }

// Len is the number of keys.
func (s Schedule) Len() int { return len(s.Keys) }

// Age is the age at which the key at a position starts.
func (s Schedule) Age(i int) float64 { return s.Keys[i].At }

// Last is the last key.
func (s Schedule) Last() series.Key { return s.Keys[s.Len()-1] }

// Ages lists where the keys start.
func (s Schedule) Ages() []float64 {
	ages := make([]float64, s.Len())
	for i := range ages {
		ages[i] = s.Keys[i].At
	}
	return ages
}

// Index gives the position of the key that starts at an age or, if there is none, where it would go.
func (s Schedule) Index(age float64) (int, bool) {
	return slices.BinarySearchFunc(s.Keys, age, func(key series.Key, age float64) int {
		return cmp.Compare(key.At, age)
	})
}

// Value gives the value of the key that starts at an age, and whether there is one.
func (s Schedule) Value(age float64) (float64, bool) {
	i, found := s.Index(age)
	if !found {
		return 0, false
	}
	return s.Values[i], true
}

// Add appends a key.
func (s *Schedule) Add(key series.Key, value float64) {
	s.Keys = append(s.Keys, key)
	s.Values = append(s.Values, value)
}

// AddAt appends an exact age.
func (s *Schedule) AddAt(age, value float64) { s.Add(series.Plain(age), value) }

// Inserted gives a copy with one more exact age.
func (s Schedule) Inserted(age, value float64) Schedule {
	s = s.WithRoom(1)
	s.Insert(age, value)
	return s
}

// WithRoom gives a copy that can take so many more ages without growing.
func (s Schedule) WithRoom(more int) Schedule {
	s.Keys = append(make([]series.Key, 0, len(s.Keys)+more), s.Keys...)
	s.Values = append(make([]float64, 0, len(s.Values)+more), s.Values...)
	return s
}

// Insert adds an exact age in its place. The schedule must share its keys and values with no other.
func (s *Schedule) Insert(age, value float64) {
	i, _ := s.Index(age)
	s.Keys = slices.Insert(s.Keys, i, series.Plain(age))
	s.Values = slices.Insert(s.Values, i, value)
}

// Exact gives the same values at the exact ages where the keys start.
func (s Schedule) Exact() Schedule {
	if slices.ContainsFunc(s.Keys, series.Key.IsGroup) {
		s.Keys = At(s.Ages(), nil).Keys
	}
	return s
}

// Mapped gives f(position, value) at the same keys.
func (s Schedule) Mapped(f func(i int, value float64) float64) Schedule {
	values := make([]float64, len(s.Values))
	for i, value := range s.Values {
		values[i] = f(i, value)
	}
	s.Values = values
	return s
}

// Scaled multiplies each value.
func (s Schedule) Scaled(factor float64) Schedule {
	return s.Mapped(func(_ int, value float64) float64 { return value * factor })
}

// Over divides each value by that at the same position of another schedule.
func (s Schedule) Over(divisors Schedule) Schedule {
	return s.Mapped(func(i int, value float64) float64 { return value / divisors.Values[i] })
}

// Drift is how much the values' least-squares line changes from the first age to the last, as a
// share of their mean.
func (s Schedule) Drift() float64 {
	_, slope := stat.LinearRegression(s.Ages(), s.Values, nil, false)
	return slope * (s.Last().At - s.Age(0)) / s.Mean()
}

// Mean is the plain mean of the values.
func (s Schedule) Mean() float64 { return stat.Mean(s.Values, nil) }

// Pick gives the keys that start at those ages, all of which it must have.
func (s Schedule) Pick(ages []float64) (Schedule, error) {
	picked := Schedule{Name: s.Name}
	for _, age := range ages {
		i, found := s.Index(age)
		if !found {
			return Schedule{}, series.Messagef("%s has no value at age %v", s.Name, age)
		}
		picked.Add(s.Keys[i], s.Values[i])
	}
	return picked, nil
}

// Interpolate gives the values at other ages, by straight lines or by the monotone cubic of
// Fritsch and Butland. An age outside the schedule is an error.
func (s Schedule) Interpolate(ages []float64, cubic bool) ([]float64, error) {
	var curve interp.Predictor = interp.Constant(s.Values[0])
	if s.Len() > 1 {
		var fitted interp.FittablePredictor = &interp.PiecewiseLinear{}
		if cubic && s.Len() > 2 {
			fitted = &interp.FritschButland{}
		}
		err := fitted.Fit(s.Ages(), s.Values)
		if err != nil {
			return nil, err
		}
		curve = fitted
	}
	values := make([]float64, len(ages))
	first, last := s.Age(0), s.Last().At
	for i, age := range ages {
		if !numeric.Within(age, first, last) {
			return nil, series.Messagef("cannot interpolate at %v: the valid range is %v to %v", age, first, last)
		}
		values[i] = curve.Predict(age)
	}
	return values, nil
}
