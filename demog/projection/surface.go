package projection

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

// inOrder gives a series with the dates of its first dimension from the earliest to the latest.
func inOrder(s *series.Series) *series.Series {
	dates := s.Dims[0]
	order := dates.Where(func(series.Key) bool { return true })
	slices.SortStableFunc(order, func(a, b int) int { return series.Compare(dates.Keys[a], dates.Keys[b]) })
	return s.Select(0, order)
}

// readSurface checks rates by year and age, and puts their years in order.
func readSurface(mx *series.Series) (*series.Series, error) {
	if mx == nil || len(mx.Dims) != 2 || !mx.Dims[1].ByAge {
		return nil, series.Messagef("mx must be by year and age")
	}
	mx = inOrder(mx)
	years, ages := mx.Dims[0].Keys, mx.Dims[1].Keys
	if len(years) < 3 {
		return nil, series.Messagef("the model needs three dates or more, and mx has %d", len(years))
	}
	for t := 1; t < len(years); t++ {
		if years[t].At == years[t-1].At {
			return nil, series.Messagef("mx has two periods that start in %s", years[t])
		}
	}
	for offset, m := range mx.Values {
		year, age := years[offset/len(ages)], ages[offset%len(ages)]
		switch {
		case age.IsLabel():
			return nil, series.Messagef("mx has the row %q, which is not an age", age.Label).Of(series.ErrNotAge)
		case math.IsNaN(m):
			return nil, series.Messagef("mx has no value at age %s in %s", age, year)
		case m == 0 && isAmongZeros(mx, offset):
			form := "more than half the rates at age %s, or of %s, are zero, which has no logarithm: use wider groups, or pool years or areas"
			return nil, series.Messagef(form, age, year)
		case m < 0:
			return nil, series.Messagef("mx at age %s in %s is %v, which has no logarithm; use wider groups", age, year, m)
		}
	}
	return mx, nil
}

// isAmongZeros tells a rate in whose year, or at whose age, more than half are zero: too many to fill from the rest.
func isAmongZeros(mx *series.Series, offset int) bool {
	for axis, position := range series.Positions(mx.Dims, offset) {
		line := mx.Slice(axis, position).Values
		zeros := 0
		for _, m := range line {
			if m == 0 {
				zeros++
			}
		}
		if 2*zeros > len(line) {
			return true
		}
	}
	return false
}

// withoutZeros puts in the place of each zero the rate that a constant pace of change gives between the nearest years
// that have one at that age or, at either end, the nearest year's. It also gives the offsets of the zeros.
func withoutZeros(mx *series.Series) (filled *series.Series, zeros []int) {
	years, width := mx.Dims[0].Keys, len(mx.Dims[1].Keys)
	filled = mx.With(slices.Clone(mx.Values))
	for offset, m := range mx.Values {
		if m != 0 {
			continue
		}
		before, after := nearestRate(mx, offset, -width), nearestRate(mx, offset, width)
		switch {
		case before < 0:
			filled.Values[offset] = mx.Values[after]
		case after < 0:
			filled.Values[offset] = mx.Values[before]
		default:
			from, to := years[before/width].At, years[after/width].At
			elapsed := (years[offset/width].At - from) / (to - from)
			filled.Values[offset] = math.Exp(numeric.Lerp(math.Log(mx.Values[before]), math.Log(mx.Values[after]), elapsed))
		}
		zeros = append(zeros, offset)
	}
	return filled, zeros
}

// nearestRate goes by strides from an offset to a rate above zero, and gives its offset or -1.
func nearestRate(mx *series.Series, offset, stride int) int {
	for ; offset >= 0 && offset < len(mx.Values); offset += stride {
		if mx.Values[offset] > 0 {
			return offset
		}
	}
	return -1
}

// evenStep gives the years between dates that are equally spaced, or else 0.
func evenStep(dates []series.Key) float64 {
	step := dates[1].At - dates[0].At
	for t := 2; t < len(dates); t++ {
		if math.Abs(dates[t].At-dates[t-1].At-step) > 1e-9 {
			return 0
		}
	}
	return step
}
