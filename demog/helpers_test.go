package demog

import (
	"math"
	"strings"
	"testing"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/logit"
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
	v, ok := s.At(age)
	if ok {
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

var (
	lerp   = numeric.Lerp
	within = numeric.Within
	finite = numeric.Finite
)

func (s *Series) add(age, value float64) {
	s.Ages = append(s.Ages, age)
	s.Values = append(s.Values, value)
}

func (s Series) mapped(f func(i int, value float64) float64) Series {
	return plain(schedule.At(s.Ages, s.Values).Mapped(f).Series())
}

func (s Series) scaled(factor float64) Series {
	return s.mapped(func(_ int, value float64) float64 { return value * factor })
}

func (s Series) pick(ages []float64) (Series, error) {
	picked, err := schedule.At(s.Ages, s.Values).Pick(ages)
	return plain(picked.Series()), err
}

func (s Series) with(age, value float64) Series {
	return plain(schedule.At(s.Ages, s.Values).Inserted(age, value).Series())
}

func brassTable(alpha, beta float64, standard Series, o TableOptions) (*LifeTable, error) {
	return tableOf(logit.Table(alpha, beta, standard.keyed(), o.current()))
}
