package search

import (
	"errors"
	"fmt"
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func plain(f func(float64) float64) func(float64) (float64, error) {
	return func(x float64) (float64, error) { return f(x), nil }
}

func solve(f func(float64) float64, target, low, high float64) (float64, error) {
	x, _, err := Solve(plain(f), target, low, high)
	return x, err
}

func TestSolveFindsTheTarget(t *testing.T) {
	Near(t, "rising", Must(solve(math.Exp, 2, 0, 1)), math.Ln2, 1e-12)
	Near(t, "falling", Must(solve(math.Cos, 0.5, 0, 2)), math.Pi/3, 1e-12)
	Near(t, "at the low end", Must(solve(math.Sqrt, 2, 4, 9)), 4, 0)
	Near(t, "at the high end", Must(solve(math.Sqrt, 3, 4, 9)), 9, 0)
	_, trials, err := Solve(plain(math.Abs), 3, 0, 4)
	Equal(t, "trials", fmt.Sprint(Must(trials, err)), "[{0 0} {4 4} {2 2} {3 3}]")
}

func TestSolveSaysWhyItFails(t *testing.T) {
	Refuses(t, Err(solve(math.Abs, 5, -1, 0)), "5 is out of reach: the valid range is 0 to 1")
	Refuses(t, Err(solve(math.Floor, 0.5, 0, 1.7)), "jumps over 0.5 near 1")
	Refuses(t, Err(solve(math.Log, 0, 0, 2)), "no finite value at 0")
	Refuses(t, Err(solve(func(x float64) float64 { return 1 / x }, 0, -1, 1)), "no finite value at 0")
	Refuses(t, Err(solve(math.Abs, math.NaN(), 0, 1)), "cannot search for NaN")
	Refuses(t, Err(solve(math.Abs, 1, 0, math.Inf(1))), "cannot search")
	_, _, err := Solve(func(float64) (float64, error) { return 0, errors.ErrUnsupported }, 1, 0, 1)
	OfKind(t, err, errors.ErrUnsupported)
}

func TestMinimumFindsTheLeastOfSeveral(t *testing.T) {
	twoDips := func(x float64) float64 { return min(math.Abs(x-2)+0.5, math.Abs(x-8.13)) }
	Near(t, "the deeper dip", Minimum(twoDips, 0, 10), 8.13, 1e-9)
	Near(t, "at an end", Minimum(math.Exp, 1, 3), 1, 1e-9)
	Near(t, "beside no values", Minimum(func(x float64) float64 { return x - math.Log(x) }, -5, 5), 1, 1e-6)
}

func TestInterpolation(t *testing.T) {
	AllNear(t, "straight", Must(Interpolate(Keyed("0-9 10+", 10, 30), List(2.5, 10), false)), List(15, 30), 1e-12)
	AllNear(t, "cubic of two", Must(Interpolate(Keyed("0 10", 10, 30), List(2.5), true)), List(15), 1e-12)
	AllNear(t, "one value", Must(Interpolate(Keyed("5", 7), List(5), false)), List(7), 0)
	// Level at both ends of the step, the cubic is 3t² − 2t³ on it, and does not overshoot beside it.
	AllNear(t, "cubic", Must(Interpolate(Keyed("0 1 2 3", 0, 0, 1, 1), List(0.5, 1.25, 2.5), true)), List(0, 0.15625, 1), 1e-12)
	Refuses(t, Err(Interpolate(Keyed("0 10", 10, 30), List(11), false)), "at 11: the valid range is 0 to 10")
	Refuses(t, Err(Interpolate(nil, List(1), false)), "empty")
}
