// Package numeric has the small pieces of arithmetic and checking that the methods share.
package numeric

import (
	"math"

	"example.com/cuadros/demog/series"
)

// Finite tells a number that is neither infinite nor NaN.
func Finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Within tells whether x lies between two bounds, both included.
func Within(x, low, high float64) bool { return x >= low && x <= high }

// IsProportion tells a number from 0 to 1.
func IsProportion(x float64) bool { return Within(x, 0, 1) }

// Lerp goes from a, at t = 0, to b, at t = 1.
func Lerp(a, b, t float64) float64 { return a + t*(b-a) }

// Locate finds where x lies among monotone values, as a fractional position.
func Locate(values []float64, x float64) (float64, bool) {
	slack := 1e-12 * math.Abs(x) // so that an end of the table finds itself
	for i := 1; i < len(values); i++ {
		a, b := values[i-1], values[i]
		if a != b && Within(x, min(a, b)-slack, max(a, b)+slack) {
			return float64(i-1) + min(max((x-a)/(b-a), 0), 1), true
		}
	}
	return 0, false
}

// ValueAt reads values at a fractional position within them.
func ValueAt(values []float64, position float64) float64 {
	i := min(int(position), len(values)-2)
	return Lerp(values[i], values[i+1], position-float64(i))
}

// Known refuses a constant outside 0 to last.
func Known[T ~int](name string, value, last T) error {
	if value < 0 || value > last {
		return series.Messagef("unknown %s %d", name, int(value))
	}
	return nil
}

// Logit is Brass's ½·ln((1 − l)/l).
func Logit(l float64) float64 { return math.Log((1-l)/l) / 2 }

// InverseLogit is 1/(1 + exp(2y)).
func InverseLogit(y float64) float64 { return 1 / (1 + math.Exp(2*y)) }

// Nearest is [Locate], but gives the nearer end for an x beyond the values.
func Nearest(values []float64, x float64) (position float64, inside bool) {
	position, inside = Locate(values, x)
	last := len(values) - 1
	if !inside && math.Abs(x-values[last]) < math.Abs(x-values[0]) {
		position = float64(last)
	}
	return position, inside
}
