package search

import (
	"math"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Exponential gives a series' values at other dates, with a constant rate of growth between each two of its own:
//
//	P(t) = P(a) · (P(b)/P(a))^((t-a)/(b-a))
//
// It goes on beyond the first and the last date, by as much as the interval next to it, so that it can move a census
// to a nearby date. Nothing grows at a constant rate from or to zero, so such an interval is a straight line.
func Exponential(values *series.Series, dates []float64) ([]float64, error) {
	known, err := schedule.Of("values", values, schedule.NonNegative)
	if err != nil {
		return nil, err
	}
	last := known.Len() - 1
	if last == 0 {
		return nil, series.Messagef("a rate of growth needs values at two dates")
	}
	earliest, latest := known.Age(0)-(known.Age(1)-known.Age(0)), known.Age(last)+(known.Age(last)-known.Age(last-1))
	moved := make([]float64, len(dates))
	for i, date := range dates {
		if !(date >= earliest && date <= latest) {
			return nil, series.Messagef("cannot interpolate at %v: the valid range is %v to %v", date, earliest, latest)
		}
		after, _ := known.Index(date)
		after = min(max(after, 1), last)
		share := (date - known.Age(after-1)) / (known.Age(after) - known.Age(after-1))
		start, end := known.Values[after-1], known.Values[after]
		if start > 0 && end > 0 {
			moved[i] = start * math.Pow(end/start, share)
		} else {
			moved[i] = max(start+share*(end-start), 0)
		}
	}
	return moved, nil
}
