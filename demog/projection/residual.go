package projection

import (
	"cmp"
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Form says when the migrants of a residual are counted.
type Form int

// With S the survival of a cohort counted as N and then as N′:
const (
	Forward Form = iota // N′ − S·N, those alive at the end
	Reverse             // N′/S − N, as if all had moved at the start
	Average             // the mean of the two
)

// atStart is the share of the migrants that the form counts as if it had moved at the first count.
func (f Form) atStart() float64 { return [...]float64{Forward: 0, Reverse: 1, Average: 0.5}[f] }

// Counts are two counts of a population, a multiple of five years apart.
type Counts struct {
	First, Second *series.Series
	Interval      float64
}

// longestInterval is as far as one life table and one schedule of fertility can be made to serve.
const longestInterval = 30

// NearestInterval gives the interval between two counts that the method can take and that is nearest to theirs.
func NearestInterval(years float64) float64 {
	return min(max(5*math.Round(years/5), 5), longestInterval)
}

// CheckInterval refuses one over which cohorts do not move by whole groups.
func CheckInterval(years float64) error {
	if years != NearestInterval(years) {
		return series.Messagef("the interval is %v; it must be a multiple of 5 years, up to %d", years, longestInterval)
	}
	return nil
}

// Check gives the first fault of the counts themselves.
func (c Counts) Check() error {
	_, _, _, err := c.read()
	return err
}

func (c Counts) read() (first, second schedule.Schedule, warnings []error, err error) {
	err = CheckInterval(c.Interval)
	if err != nil {
		return first, second, nil, err
	}
	first, warnings, errFirst := wholePopulation("the first count", c.First)
	second, more, errSecond := wholePopulation("the second count", c.Second)
	err = cmp.Or(errFirst, errSecond)
	if err != nil {
		return first, second, nil, err
	}
	open := min(first.Last().At, second.Last().At)
	if open < c.Interval {
		form := "the counts are open from age %v, which is less than the %v years between them"
		return first, second, nil, series.Messagef(form, open, c.Interval)
	}
	if first.Len() != second.Len() {
		more = append(more, series.Messagef("the open groups start at different ages, so both are joined from %v", open))
	}
	return first.OpenAt(open), second.OpenAt(open), slices.Concat(warnings, more), nil
}

// Births gives those of each five years between two counts of women, who change in a straight line.
func (c Counts) Births(asfr *series.Series) ([]float64, error) {
	first, second, _, err := c.read()
	if err != nil {
		return nil, err
	}
	at := func(years float64) schedule.Schedule {
		elapsed := years / c.Interval
		return first.Mapped(func(i int, n float64) float64 { return numeric.Lerp(n, second.Values[i], elapsed) })
	}
	var totals []float64
	for years := 0.0; years < c.Interval; years += 5 {
		births, _, err := birthsTo(at(years), at(years+5), asfr)
		if err != nil {
			return nil, err
		}
		totals = append(totals, births.Sum())
	}
	return totals, nil
}

// FertilityWarnings gives those of [Counts.Births] on how it reads the rates.
func FertilityWarnings(asfr *series.Series) []error {
	_, warnings, _ := fiveYearFertility(asfr) // Births gives the error
	return warnings
}

// ResidualOptions give the survival in one of two ways, and the births.
type ResidualOptions struct {
	PersonYears *series.Series // nLx on radix 1
	Survival    *series.Series // or the ratio into each group, such as a closed nation's between its censuses
	Births      []float64      // in each five years, earliest first; without them the youngest groups are missing
	Form        Form
}

// A Residual is by cohort, at its ages in the second count.
type Residual struct {
	Start, Survival, Expected, Counted, Migrants *series.Series
	Warnings                                     []error
}

// Residual takes as net migration what survival does not explain (United Nations, Manual VI, 1970).
// Every error of either count, or of the life table, lands in it.
func (c Counts) Residual(o ResidualOptions) (*Residual, error) {
	first, second, warnings, err := c.read()
	steps := int(c.Interval / 5)
	err = cmp.Or(err, numeric.Known("form", o.Form, Average))
	if err == nil && o.Births != nil && !areCounts(o.Births, steps) {
		err = series.Messagef("births must be a count for each five years of the interval, which has %d", steps)
	}
	if err != nil {
		return nil, err
	}
	if o.Survival == nil {
		var joined []error
		first, _ = withinTable(first, o.PersonYears)
		second, joined = withinTable(second, o.PersonYears)
		warnings = append(warnings, joined...)
	}
	survival, err := o.survival(second, steps)
	if err != nil {
		return nil, err
	}
	start := first.Mapped(func(i int, _ float64) float64 {
		switch {
		case i >= steps:
			return earlier(first, i, steps)
		case o.Births == nil:
			return math.NaN()
		}
		return o.Births[steps-1-i]
	})
	expected := start.Mapped(func(i int, count float64) float64 { return count * survival.Values[i] })
	migrants := second.Mapped(func(i int, count float64) float64 {
		forward := count - expected.Values[i]
		if o.Form == Forward {
			return forward
		}
		if survival.Values[i] == 0 {
			return math.NaN()
		}
		return numeric.Lerp(forward, forward/survival.Values[i], o.Form.atStart())
	}).Series()
	migrants.Dims[0].Residual = series.Residual{Years: c.Interval, AtStart: o.Form.atStart()}
	return &Residual{
		Start:    start.Series(),
		Survival: survival.Series(),
		Expected: expected.Series(),
		Counted:  second.Series(),
		Migrants: migrants,
		Warnings: warnings,
	}, nil
}

func areCounts(births []float64, steps int) bool {
	return len(births) == steps && !(slices.Min(births) < 0)
}

func (o ResidualOptions) survival(groups schedule.Schedule, steps int) (schedule.Schedule, error) {
	if o.Survival == nil {
		return survivalInto(groups, o.PersonYears, steps)
	}
	if len(o.Survival.Dims) == 1 && o.Survival.Dims[0].Anchored {
		const form = "survival must be by the age reached, and a table's Px is by the age left: give the table itself"
		return groups, series.Messagef(form)
	}
	isRatio := schedule.Each(series.Messagef("a ratio near 1 or below"), func(s float64) bool { return s >= 0 && s < 3 })
	given, err := schedule.Optional("survival", o.Survival, isRatio)
	if err != nil {
		return given, err
	}
	_, err = given.Pick(groups.Ages()[steps:])
	if err == nil {
		err = given.Require(schedule.FiveYearGroups)
	}
	if err == nil && given.Last().At != groups.Last().At {
		form := "survival goes on to age %v, but the counts are open from %v"
		err = series.Messagef(form, given.Last().At, groups.Last().At)
	}
	return groups.Mapped(func(i int, _ float64) float64 {
		ratio, found := given.Value(groups.Age(i))
		if !found {
			return math.NaN()
		}
		return ratio
	}), err
}
