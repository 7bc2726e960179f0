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
// Swanson, 2004, appendix C). The open group, and wide ones at either end, pass through. It suits neither rates nor deaths
// under age 5.
func Graduate(population *series.Series, method Graduation) (*Adjusted, error) {
	given, err := readTable("the population", population)
	err = cmp.Or(numeric.Known("method", method, BeersModified), err)
	if err != nil {
		return nil, err
	}
	closed := given.fives.Closed()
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
	if given.fives.Last().IsOpen() {
		single.Add(given.fives.Last(), given.fives.Values[closed.Len()])
	}
	return given.adjusted(single, nil), nil
}
