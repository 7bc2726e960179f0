package search

import "math"

// Minimum finds where f is least between low and high. It looks over a grid, and narrows the best
// stretch by golden sections, so f need not be smooth. Where f has no value it may give NaN.
func Minimum(f func(float64) float64, low, high float64) float64 {
	const stretches = 40
	step := (high - low) / stretches
	best, least := low, math.Inf(1)
	for i := range stretches + 1 {
		x := low + step*float64(i)
		y := f(x)
		if y < least {
			best, least = x, y
		}
	}
	low, high = max(low, best-step), min(high, best+step)
	for range 60 {
		inset := (high - low) / math.Phi
		if f(high-inset) < f(low+inset) {
			high = low + inset
		} else {
			low = high - inset
		}
	}
	return (low + high) / 2
}
