package demog

import (
	"math"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.9g, want %.9g (off by %.2g, tolerance %g)", what, got, want, got-want, tolerance)
	}
}

func allNear(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s has %d values, want %d", what, len(got), len(want))
	}
	for i := range want {
		near(t, what, got[i], want[i], tolerance)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error = %v, want it to mention %q", err, part)
		}
	}
}

func at(s Series, age float64) float64 {
	if v, ok := s.At(age); ok {
		return v
	}
	return math.NaN()
}

// fives keys values by five-year groups from the first age.
func fives(first float64, values ...float64) Series {
	var s Series
	for i, v := range values {
		s.add(first+5*float64(i), v)
	}
	return s
}

// abridged keys values by 0, 1, 5, 10...
func abridged(values ...float64) Series {
	var s Series
	for i, v := range values {
		s.add(max(float64(i), 5*float64(i-1)), v)
	}
	return s
}

func pairs(ageAndValue ...float64) Series {
	var s Series
	for i := 0; i < len(ageAndValue); i += 2 {
		s.add(ageAndValue[i], ageAndValue[i+1])
	}
	return s
}
