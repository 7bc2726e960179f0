package quality

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/series"
)

// Prorate shares out those of unknown age, or of any unknown class, in proportion to the known.
func Prorate(counts *series.Series, unknown float64) (*series.Series, error) {
	counts, err := toShareAmong(counts, unknown)
	if err != nil {
		return nil, err
	}
	for i, count := range counts.Values {
		if count < 0 {
			return nil, series.Messagef("counts at %s is %.9g; it must be zero or more", counts.Dims[0].Keys[i], count)
		}
	}
	switch {
	case !(unknown >= 0):
		return nil, series.Messagef("unknown is %v; it must be zero or more", unknown)
	case unknown == 0:
		return counts, nil
	}
	factor := 1 + unknown/floats.Sum(counts.Values)
	return counts.With(floats.ScaleTo(make([]float64, len(counts.Values)), factor, counts.Values)), nil
}

// ProrateNet is [Prorate] for balances such as net migrants, which may be negative. Each takes a share by its size.
func ProrateNet(balances *series.Series, unknown float64) (*series.Series, error) {
	balances, err := toShareAmong(balances, unknown)
	if err != nil || unknown == 0 {
		return balances, err
	}
	size := floats.Norm(balances.Values, 1)
	shared := make([]float64, len(balances.Values))
	for i, balance := range balances.Values {
		shared[i] = balance + unknown*math.Abs(balance)/size
	}
	return balances.With(shared), nil
}

// toShareAmong gives counts without their totals. Unless there is nothing to share out, all must be there.
func toShareAmong(counts *series.Series, unknown float64) (*series.Series, error) {
	if counts == nil || len(counts.Dims) != 1 {
		return nil, series.Messagef("counts must have one dimension")
	}
	counts = counts.Own().WithoutTotals(0)
	if unknown == 0 {
		return counts, nil
	}
	for i, key := range counts.Dims[0].Keys {
		if !counts.Has(i) {
			return nil, series.Messagef("counts has no value at %s", key).Of(series.ErrMissing)
		}
	}
	if floats.Norm(counts.Values, 1) == 0 {
		return nil, series.Messagef("all %v are unknown, so nothing says how to share them out", unknown)
	}
	return counts, nil
}
