package demog

import (
	"fmt"
	"math"
)

// A Trial is one step of a search: the X tried and the Y it gave.
type Trial struct{ X, Y float64 }

// Solve finds the x between low and high at which the continuous function f equals target, by
// bisection, and gives every trial. The target must lie between f(low) and f(high).
func Solve(f func(float64) (float64, error), target, low, high float64) (float64, []Trial, error) {
	if !finite(target) || !finite(high-low) {
		return 0, nil, fmt.Errorf("cannot search for %v between %v and %v", target, low, high)
	}
	var trials []Trial
	gap := func(x float64) (float64, error) {
		y, err := f(x)
		if err == nil && !finite(y) {
			err = fmt.Errorf("the function has no finite value at %v", x)
		}
		trials = append(trials, Trial{x, y})
		return y - target, err
	}
	atLow, errLow := gap(low)
	atHigh, errHigh := gap(high)
	if err := firstError(errLow, errHigh); err != nil {
		return 0, nil, err
	}
	noise := 1e-13 * math.Abs(target)
	switch {
	case math.Abs(atLow) <= noise:
		return low, trials, nil
	case math.Abs(atHigh) <= noise:
		return high, trials, nil
	case atLow > 0 == (atHigh > 0):
		a, b := trials[0].Y, trials[1].Y
		return 0, nil, fmt.Errorf("%v is out of reach: the valid range is %.6g to %.6g", target, min(a, b), max(a, b))
	}
	var x, atX float64
	for range 200 {
		x = low + (high-low)/2
		var err error
		if atX, err = gap(x); err != nil {
			return 0, nil, err
		}
		if math.Abs(atX) <= noise || x == low || x == high {
			break
		}
		if atX > 0 == (atLow > 0) {
			low = x
		} else {
			high = x
		}
	}
	if math.Abs(atX) > 1e-5*min(math.Abs(atLow), math.Abs(atHigh))+1e-9*math.Abs(target)+1e-12 {
		return 0, nil, fmt.Errorf("the search does not converge: the function jumps over %v near %.6g", target, x)
	}
	return x, trials, nil
}

// solveE0 finds the parameter whose table has the life expectancy e0.
func solveE0(build func(float64) (*LifeTable, error), e0, low, high float64) (float64, *LifeTable, []Trial, error) {
	x, trials, err := Solve(func(x float64) (float64, error) {
		table, err := build(x)
		if err != nil {
			return 0, err
		}
		return table.Ex[0], nil
	}, e0, low, high)
	if err != nil {
		return 0, nil, nil, fmt.Errorf("e0: %w", err)
	}
	table, err := build(x)
	return x, table, trials, err
}
