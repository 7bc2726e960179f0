package demog

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat"
)

// A Series is a value for each age, or for each date. Ages rise strictly; that of a group is
// its first.
type Series struct {
	Ages   []float64
	Values []float64
}

// Len is the number of ages.
func (s Series) Len() int { return len(s.Ages) }

// At gives the value at exactly that age, and whether there is one.
func (s Series) At(age float64) (float64, bool) {
	i, found := slices.BinarySearch(s.Ages, age)
	if !found || i >= len(s.Values) {
		return 0, false
	}
	return s.Values[i], true
}

// Interpolate gives s at each of ages, by straight lines or, if cubic is set, by the monotone
// cubic of Fritsch and Butland. An age outside s is an error.
func (s Series) Interpolate(ages []float64, cubic bool) ([]float64, error) {
	if err := s.validate("the series"); err != nil {
		return nil, err
	}
	var curve interp.Predictor = interp.Constant(s.Values[0])
	if s.Len() > 1 {
		var fitted interp.FittablePredictor = &interp.PiecewiseLinear{}
		if cubic && s.Len() > 2 {
			fitted = &interp.FritschButland{}
		}
		if err := fitted.Fit(s.Ages, s.Values); err != nil {
			return nil, err
		}
		curve = fitted
	}
	values := make([]float64, len(ages))
	for i, age := range ages {
		if !within(age, s.Ages[0], s.lastAge()) {
			return nil, fmt.Errorf("cannot interpolate at %v: the valid range is %v to %v", age, s.Ages[0], s.lastAge())
		}
		values[i] = curve.Predict(age)
	}
	return values, nil
}

func (s *Series) add(age, value float64) {
	s.Ages = append(s.Ages, age)
	s.Values = append(s.Values, value)
}

func (s Series) lastAge() float64 { return s.Ages[s.Len()-1] }

func (s Series) mean() float64 { return stat.Mean(s.Values, nil) }

// mapped gives f(position, value) at the same ages.
func (s Series) mapped(f func(i int, value float64) float64) Series {
	values := make([]float64, len(s.Values))
	for i, v := range s.Values {
		values[i] = f(i, v)
	}
	return Series{slices.Clone(s.Ages), values}
}

func (s Series) scaled(factor float64) Series {
	return s.mapped(func(_ int, v float64) float64 { return v * factor })
}

// pick gives s at exactly those ages.
func (s Series) pick(name string, ages []float64) (Series, error) {
	var picked Series
	for _, age := range ages {
		v, ok := s.At(age)
		if !ok {
			return Series{}, fmt.Errorf("%s has no value at age %v", name, age)
		}
		picked.add(age, v)
	}
	return picked, nil
}

func (s Series) validate(name string) error {
	if len(s.Ages) != len(s.Values) {
		return fmt.Errorf("%s has %d ages but %d values", name, len(s.Ages), len(s.Values))
	}
	if s.Len() == 0 {
		return fmt.Errorf("%s is empty", name)
	}
	for i, age := range s.Ages {
		switch {
		case !finite(age):
			return fmt.Errorf("%s has an age of %v", name, age)
		case i > 0 && age <= s.Ages[i-1]:
			return fmt.Errorf("the ages of %s must rise, but %v follows %v", name, age, s.Ages[i-1])
		case !finite(s.Values[i]):
			return fmt.Errorf("%s has no usable value at age %v", name, age)
		}
	}
	return nil
}

// require validates s and checks that each value passes ok, which rule describes.
func (s Series) require(name, rule string, ok func(float64) bool) error {
	if err := s.validate(name); err != nil {
		return err
	}
	for i, v := range s.Values {
		if !ok(v) {
			return fmt.Errorf("%s at age %v is %s; it must be %s", name, s.Ages[i], short(v), rule)
		}
	}
	return nil
}

func (s Series) requireNonNegative(name string) error {
	return s.require(name, "zero or more", func(v float64) bool { return v >= 0 })
}

func (s Series) requirePositive(name string) error {
	return s.require(name, "above zero", func(v float64) bool { return v > 0 })
}

func (s Series) requireProportions(name string) error {
	return s.require(name, "between 0 and 1", func(v float64) bool { return within(v, 0, 1) })
}

func (s Series) requireNotRising(name string) error {
	for i := 1; i < s.Len(); i++ {
		if s.Values[i] > s.Values[i-1] {
			return fmt.Errorf("%s rises at age %v, from %s to %s", name, s.Ages[i], short(s.Values[i-1]), short(s.Values[i]))
		}
	}
	return nil
}

func (s Series) requireFiveYearGroups(name string) error {
	for i, age := range s.Ages {
		if math.Mod(age, 5) != 0 || i > 0 && age-s.Ages[i-1] != 5 {
			return fmt.Errorf("%s must be in consecutive five-year groups; age %v breaks them", name, age)
		}
	}
	return nil
}

func requireSameAges(aName string, a Series, bName string, b Series) error {
	if !slices.Equal(a.Ages, b.Ages) {
		return fmt.Errorf("%s and %s must have the same ages: %v against %v", aName, bName, a.Ages, b.Ages)
	}
	return nil
}

// firstError gives the first fault among checks that do not depend on each other.
func firstError(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func within(x, low, high float64) bool { return x >= low && x <= high }

func lerp(a, b, t float64) float64 { return a + t*(b-a) }

// short writes a value for a message, without the noise of its last bits.
func short(x float64) string { return fmt.Sprintf("%.9g", x) }

// locate finds where x lies among monotone values, as a fractional position.
func locate(values []float64, x float64) (float64, bool) {
	for i := 1; i < len(values); i++ {
		a, b := values[i-1], values[i]
		slack := 1e-12 * math.Abs(x) // so that an end of the table finds itself
		if a != b && within(x, min(a, b)-slack, max(a, b)+slack) {
			return float64(i-1) + min(max((x-a)/(b-a), 0), 1), true
		}
	}
	return 0, false
}

// valueAt reads values at a fractional position within them.
func valueAt(values []float64, position float64) float64 {
	i := min(int(position), len(values)-2)
	return lerp(values[i], values[i+1], position-float64(i))
}

// with gives a copy of s with one more age.
func (s Series) with(age, value float64) Series {
	i, _ := slices.BinarySearch(s.Ages, age)
	return Series{slices.Insert(slices.Clone(s.Ages), i, age), slices.Insert(slices.Clone(s.Values), i, value)}
}
