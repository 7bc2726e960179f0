package structure

import (
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

// Rates are those of growth per person and year, by three laws that each lead from one count to another.
type Rates struct {
	Exponential float64 // ln(P2/P1)/t
	Geometric   float64 // (P2/P1)^(1/t) − 1
	Linear      float64 // (P2 − P1)/(P1·t)
	// Doubling and Halving are years at the exponential rate. Each is nil unless the population goes that way.
	Doubling, Halving *float64
}

// Growth gives the rates between two counts that are some years apart.
func Growth(first, second, interval float64) (*Rates, error) {
	isPositive := func(x float64) bool { return x > 0 && numeric.Finite(x) }
	switch {
	case !isPositive(interval):
		return nil, series.Messagef("the interval is %v; it must be the years between the counts", interval)
	case !isPositive(first) || !isPositive(second):
		return nil, series.Messagef("the counts are %v and %v; a rate of growth needs both above zero", first, second)
	}
	r := math.Log(second/first) / interval
	rates := &Rates{Exponential: r, Geometric: math.Expm1(r), Linear: (second - first) / first / interval}
	switch {
	case !numeric.Finite(r + rates.Geometric + rates.Linear):
		return nil, series.Messagef("the interval is %v; it must be the years between the counts", interval)
	case r > 0:
		rates.Doubling = new(math.Ln2 / r)
	case r < 0:
		rates.Halving = new(math.Ln2 / -r)
	}
	return rates, nil
}
