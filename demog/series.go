package demog

import (
	"slices"

	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// A Series is a value for each age, or for each date. Ages rise strictly; that of a group is
// its first.
type Series struct {
	Ages   []float64
	Values []float64
}

// Len is the number of ages.
func (s Series) Len() int { return len(s.Ages) }

// At gives the value at exactly that age, and whether there is one.
func (s Series) At(age float64) (float64, bool) {
	i, found := slices.BinarySearch(s.Ages, age)
	if !found || i >= len(s.Values) {
		return 0, false
	}
	return s.Values[i], true
}

// Interpolate gives s at each of ages, by straight lines or, if cubic is set, by the monotone
// cubic of Fritsch and Butland. An age outside s is an error.
func (s Series) Interpolate(ages []float64, cubic bool) ([]float64, error) {
	return search.Interpolate(s.keyed(), ages, cubic)
}

// A Trial is one step of a search: the X tried and the Y it gave.
type Trial struct{ X, Y float64 }

// Solve finds the x between low and high at which the continuous function f equals target, by
// bisection, and gives every trial. The target must lie between f(low) and f(high).
func Solve(f func(float64) (float64, error), target, low, high float64) (float64, []Trial, error) {
	x, trials, err := search.Solve(f, target, low, high)
	return x, trialsOf(trials), err
}

// keyed gives the series in its current form, with plain ages.
func (s Series) keyed() *series.Series { return series.New(each(s.Ages, series.Plain), s.Values) }

// unlessEmpty is keyed for a series that is left empty when it is not given.
func (s Series) unlessEmpty() *series.Series {
	if s.Len() == 0 {
		return nil
	}
	return s.keyed()
}

func unlessZero(x float64) *float64 {
	if x == 0 {
		return nil
	}
	return &x
}

// plain gives a result in the form of this package, which knows only where each key starts.
func plain(s *series.Series) Series {
	if s == nil || len(s.Values) == 0 {
		return Series{}
	}
	return Series{Ages: each(s.Dims[0].Keys, func(key series.Key) float64 { return key.At }), Values: s.Values}
}

func plainOr(s *series.Series, err error) (Series, error) {
	if err != nil {
		return Series{}, err
	}
	return plain(s), nil
}

func endsOpen(s *series.Series) bool { return slices.ContainsFunc(s.Dims[0].Keys, series.Key.IsOpen) }

func trialsOf(trials []search.Trial) []Trial {
	return each(trials, func(trial search.Trial) Trial { return Trial(trial) })
}

func textsOf(warnings []error) []string { return each(warnings, error.Error) }

func each[A, B any](items []A, convert func(A) B) (converted []B) {
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}
