package adult

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// IntercensalOptions say how cohorts are followed.
type IntercensalOptions struct {
	Interval float64 // years between the censuses: 5, 10, 15 or 20
	// ChainOpen treats the open ratio as one more closed ratio, as some papers do. It gains
	// one group and overstates mortality there.
	ChainOpen bool
}

// CohortSurvival is the survival of cohorts from one census to the next.
type CohortSurvival struct {
	Ratios   *series.Series // over the interval, by age at the first census
	FiveYear *series.Series // 5Px
	Warnings []error
}

// censuses are two counts that have been checked.
type censuses struct{ first, second schedule.Schedule }

// ErrInterval is the kind of fault of censuses between which no cohort stays in one five-year group.
var ErrInterval = errors.New("the interval is not a multiple of five years")

// NearestInterval gives the one over which cohorts can be followed that is closest to some years.
func NearestInterval(years float64) float64 { return min(max(5*math.Round(years/5), 5), 20) }

// readCensus sums single ages, or 0 and 1-4, into five-year groups.
func readCensus(name string, census *series.Series) (schedule.Schedule, error) {
	read, err := schedule.Of(name, census)
	if err == nil && schedule.FiveYearGroups(read) != nil {
		read, err = schedule.FiveYearCounts(name, census, schedule.NonNegative)
	}
	return read, cmp.Or(err, schedule.Positive(read))
}

func readCensuses(first, second *series.Series, interval float64) (c censuses, err error) {
	if interval != NearestInterval(interval) {
		form := "the interval is %.6g, and cohorts can be followed only over 5, 10, 15 or 20 years"
		return c, series.Messagef(form, interval).Of(ErrInterval)
	}
	var errSecond error
	c.first, err = readCensus("the first census", first)
	c.second, errSecond = readCensus("the second census", second)
	err = cmp.Or(err, errSecond)
	if err == nil && c.first.Last().IsOpen() != c.second.Last().IsOpen() {
		err = series.Messagef("one census ends in an open group and the other does not").Of(series.ErrPlainAges)
	}
	return c, err
}

// ratios divides each cohort at the second census by itself at the first.
func (c censuses) ratios(interval float64) (ratios schedule.Schedule) {
	openAge := math.Inf(1)
	if c.first.Last().IsOpen() {
		openAge = min(c.first.Last().At, c.second.Last().At-interval)
	}
	for i, age := range c.first.Ages() {
		k, found := c.second.Index(age + interval)
		switch {
		case !found || age > openAge:
		case age == openAge:
			ratios.Add(series.Open(age), floats.Sum(c.second.Values[k:])/floats.Sum(c.first.Values[i:]))
		default:
			ratios.Add(series.Group(age, 5), c.second.Values[k]/c.first.Values[i])
		}
	}
	return ratios
}

// Intercensal follows the cohorts of a closed population between two counts with the same coverage,
// each by age at its own date in five-year groups or ages that add up to them. Over ten years it
// derives five-year ratios by Brass's smoothing, 5Px = (10P(x−5)·10P(x))^¼, and over 5k years by the same
// rule: the root k² of the product of the k ratios that span that group. A ratio above 1 betrays
// migration or errors of count; it is kept, with a warning.
func Intercensal(first, second *series.Series, o IntercensalOptions) (*CohortSurvival, error) {
	c, err := readCensuses(first, second, o.Interval)
	if err != nil {
		return nil, err
	}
	ratios := c.ratios(o.Interval)
	var fiveYear schedule.Schedule
	var above []series.Key
	steps := int(o.Interval / 5)
	for i, ratio := range ratios.Values {
		group := series.Group(ratios.Age(i), 5)
		if ratio > 1 {
			above = append(above, series.Plain(group.At))
		}
		if i+1 >= steps && (o.ChainOpen || !ratios.Keys[i].IsOpen()) {
			spanning := ratios.Values[i+1-steps : i+1]
			fiveYear.Add(group, math.Pow(floats.Prod(spanning), 1/float64(steps*steps)))
		}
	}
	if fiveYear.Len() == 0 {
		form := "the censuses share too few cohorts: ages %s, then %s"
		return nil, series.Messagef(form, series.Describe(c.first.Keys), series.Describe(c.second.Keys))
	}
	s := &CohortSurvival{Ratios: ratios.Series(), FiveYear: fiveYear.Series()}
	s.Ratios.Dims[0].Anchored, s.FiveYear.Dims[0].Anchored = true, true
	if above != nil {
		form := "intercensal survival is above 1 at ages %s: migration, omission or misstated ages"
		s.Warnings = append(s.Warnings, series.Messagef(form, series.Describe(above)))
	}
	if c.second.EndsUnknown() {
		form := "the last group, from age %v, is taken as closed; if it is open, its cohort's ratio is too high"
		s.Warnings = append(s.Warnings, series.Messagef(form, c.second.Last().At).Of(series.ErrPlainAges))
	}
	return s, nil
}

// A Chain is the stationary population that five-year ratios imply, on the radix of the value that
// started it.
type Chain struct {
	PersonYears *series.Series // 5L(x+5) = 5Lx·5Px
	Midpoints   *series.Series // l(x+2.5) = 5Lx/5, keyed by x+2.5, from the group 5-9 on
	Survivors   *series.Series // l(x), the mean of the midpoints on either side
}

// Chain multiplies out the five-year ratios from the known 5Lx of one group.
func (s *CohortSurvival) Chain(start series.Key, personYears float64) (*Chain, error) {
	ratios := schedule.Schedule{Keys: s.FiveYear.Dims[0].Keys, Values: s.FiveYear.Values}
	first, found := ratios.Index(start.At)
	switch {
	case !found || start.IsLabel():
		form := "the chain cannot start at age %s: the ratios are at ages %s"
		return nil, series.Messagef(form, start, series.Describe(ratios.Keys))
	case start.IsGroup() && start.Width != 5:
		return nil, series.Messagef("the chain must start from the Lx of a five-year group, not of %s", start)
	case !numeric.Finite(personYears) || personYears <= 0:
		return nil, series.Messagef("the starting Lx at age %v is %v; it must be above zero", start.At, personYears)
	}
	var years, midpoints, survivors schedule.Schedule
	years.Add(series.Group(start.At, 5), personYears)
	for i, p := range ratios.Values[first:] {
		years.Add(series.Group(start.At+5*float64(i+1), 5), years.Values[i]*p)
	}
	for i, x := range years.Ages() {
		if x < 5 {
			continue // l is far from straight in the first years
		}
		midpoints.AddAt(x+2.5, years.Values[i]/5)
		last := midpoints.Len() - 1
		if last > 0 {
			survivors.AddAt(x, (midpoints.Values[last-1]+midpoints.Values[last])/2)
		}
	}
	return &Chain{PersonYears: years.Series(), Midpoints: midpoints.Series(), Survivors: survivors.Series()}, nil
}
