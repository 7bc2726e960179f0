package quality

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Graduation is a set of multipliers that split five-year groups.
type Graduation int

// The first two keep the total of each group. BeersModified also smooths, and keeps only their sum.
const (
	Sprague Graduation = iota
	Beers
	BeersModified
)

var graduations = [...]*multipliers{Sprague: &sprague, Beers: &beersOrdinary, BeersModified: &beersModified}

// Graduate gives single ages, each a weighted sum of five neighbouring closed groups (Siegel and
// Swanson, 2004, appendix C). The open group passes through. It suits neither rates nor deaths
// under age 5.
func Graduate(population *series.Series, method Graduation) (*Adjusted, error) {
	given, err := schedule.FiveYearCounts("the population", population, schedule.NonNegative)
	err = cmp.Or(numeric.Known("method", method, BeersModified), err)
	if err != nil {
		return nil, err
	}
	closed := given.Closed()
	if closed.Len() < 5 {
		return nil, series.Messagef("the multipliers need five closed groups, and there are %d", closed.Len())
	}
	var single schedule.Schedule
	for i, group := range closed.Keys {
		first := min(max(i-2, 0), closed.Len()-5)
		panel := graduations[method][5*(i-first):]
		for year := range 5 {
			count := floats.Dot(panel[year][:], closed.Values[first:first+5])
			single.Add(series.Group(group.At+float64(year), 1), count)
		}
	}
	if given.Last().IsOpen() {
		single.Add(given.Last(), given.Values[given.Len()-1])
	}
	return adjusted(given, single, nil), nil
}

// Prorate shares out those of unknown age, or of any unknown class, in proportion to the known.
func Prorate(counts *series.Series, unknown float64) (*series.Series, error) {
	if counts == nil || len(counts.Dims) != 1 {
		return nil, series.Messagef("counts must have one dimension")
	}
	counts = counts.Own().WithoutTotals(0)
	for i, count := range counts.Values {
		if !counts.Has(i) {
			return nil, series.Messagef("counts has no value at %s", counts.Dims[0].Keys[i]).Of(series.ErrMissing)
		}
		if count < 0 {
			return nil, series.Messagef("counts at %s is %.9g; it must be zero or more", counts.Dims[0].Keys[i], count)
		}
	}
	known := floats.Sum(counts.Values)
	switch {
	case !(unknown >= 0):
		return nil, series.Messagef("unknown is %v; it must be zero or more", unknown)
	case unknown == 0:
		return counts, nil
	case known == 0:
		return nil, series.Messagef("all %v are unknown, so nothing says how to share them out", unknown)
	}
	return counts.With(floats.ScaleTo(make([]float64, len(counts.Values)), 1+unknown/known, counts.Values)), nil
}
