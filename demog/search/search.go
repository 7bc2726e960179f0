// Package search finds where a function takes a value, and reads a series between its keys.
package search

import (
	"cmp"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// A Trial is one step of a search: the X tried and the Y it gave.
type Trial struct{ X, Y float64 }

// Solve finds the x between low and high at which the continuous function f equals target, by
// bisection, and gives every trial. The target must lie between f(low) and f(high).
func Solve(f func(float64) (float64, error), target, low, high float64) (float64, []Trial, error) {
	if !numeric.Finite(target) || !numeric.Finite(high-low) {
		return 0, nil, series.Messagef("cannot search for %v between %v and %v", target, low, high)
	}
	s := &bisection{f: f, target: target, noise: 1e-13 * math.Abs(target)}
	atLow, errLow := s.gap(low)
	atHigh, errHigh := s.gap(high)
	switch {
	case errLow != nil || errHigh != nil:
		return 0, nil, cmp.Or(errLow, errHigh)
	case math.Abs(atLow) <= s.noise:
		return low, s.trials, nil
	case math.Abs(atHigh) <= s.noise:
		return high, s.trials, nil
	case (atLow > 0) == (atHigh > 0):
		a, b := s.trials[0].Y, s.trials[1].Y
		return 0, nil, series.Messagef("%v is out of reach: the valid range is %.6g to %.6g", target, min(a, b), max(a, b))
	}
	x, atX, err := s.narrow(low, high, atLow > 0)
	if err != nil {
		return 0, nil, err
	}
	allowed := 1e-5*min(math.Abs(atLow), math.Abs(atHigh)) + 1e-9*math.Abs(target) + 1e-12
	if math.Abs(atX) > allowed {
		return 0, nil, series.Messagef("the search does not converge: the function jumps over %v near %.6g", target, x)
	}
	return x, s.trials, nil
}

type bisection struct {
	f             func(float64) (float64, error)
	target, noise float64
	trials        []Trial
}

func (s *bisection) gap(x float64) (float64, error) {
	y, err := s.f(x)
	if err == nil && !numeric.Finite(y) {
		err = series.Messagef("the function has no finite value at %v", x)
	}
	s.trials = append(s.trials, Trial{x, y})
	return y - s.target, err
}

func (s *bisection) narrow(low, high float64, aboveAtLow bool) (x, atX float64, err error) {
	for range 200 {
		x = low + (high-low)/2
		atX, err = s.gap(x)
		if err != nil || math.Abs(atX) <= s.noise || x == low || x == high {
			break
		}
		if (atX > 0) == aboveAtLow {
			low = x
		} else {
			high = x
		}
	}
	return x, atX, err
}

// Interpolate gives a series at other ages or dates, by straight lines or, if cubic is set, by the
// monotone cubic of Fritsch and Butland. The value of a group stands at its first age. It never
// extrapolates.
func Interpolate(values *series.Series, ages []float64, cubic bool) ([]float64, error) {
	known, err := schedule.Of("values", values)
	if err != nil {
		return nil, err
	}
	return known.Interpolate(ages, cubic)
}
