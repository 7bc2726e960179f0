package projection

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/fertility"
	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Cohorts are the people of one sex, and what a step does to them.
type Cohorts struct {
	Population  *series.Series
	PersonYears *series.Series // nLx on radix 1, the last of them T(x)
	Migrants    *series.Series // net, in the five years; nil for none
	// Part, unless it is 0, says that Migrants are a residual of several steps, and which of them this is, from 1.
	// Only the timing ByCohort reads it.
	Part int
}

// A Step carries a population five years on.
type Step struct {
	Women, Men Cohorts // the men's population may be nil
	Fertility  *series.Series
	SexRatio   float64 // boys born per girl
	Timing     Timing
}

// An Outcome is what a step did to one sex.
type Outcome struct {
	Before, After            *series.Series // in five-year groups, the last one open
	Births, Deaths, Migrants float64
}

// Stepped is the result of a step.
type Stepped struct {
	Women, Men Outcome
	Births     *series.Series // of both sexes, by the mother's age
	Warnings   []error
}

// Run applies the cohort-component method (Preston, Heuveline and Guillot, Demography, 2001, section
// 6.3). Each group moves up by 5Lx/5L(x−5), and the last two into the open one by T(ω)/T(ω−5). Births
// are Σ 5·f·(women at the start + women at the end)/2, and survive by 5L0/5. Deaths are what balances.
func (s Step) Run() (*Stepped, error) {
	women, warnings, err := s.Women.advance("the women", s.Timing)
	err = cmp.Or(fertility.CheckSexRatio(s.SexRatio), numeric.Known("timing", s.Timing, ByCohort), err)
	if err != nil {
		return nil, err
	}
	before, after := women.mothers(s.Timing)
	births, doubts, err := birthsTo(before, after, s.Fertility)
	if err != nil {
		return nil, err
	}
	girls := births.Sum() / (1 + s.SexRatio)
	result := &Stepped{Births: births.Series(), Warnings: append(warnings, doubts...)}
	result.Women, err = women.finish(girls, s.Timing)
	if err != nil || s.Men.Population == nil {
		return result, err
	}
	men, warnings, err := s.Men.advance("the men", s.Timing)
	if err != nil {
		return nil, err
	}
	result.Warnings = append(result.Warnings, warnings...)
	result.Men, err = men.finish(births.Sum()-girls, s.Timing)
	return result, err
}

// advancing are cohorts that have aged, and await the step's births.
type advancing struct {
	counted, migrants, survival schedule.Schedule
	start, end                  schedule.Schedule // with the migrants who are there by then
}

func wholePopulation(name string, s *series.Series) (schedule.Schedule, []error, error) {
	read, warnings, err := schedule.OpenEnded(name, s, schedule.NonNegative)
	if err == nil && (read.Age(0) != 0 || read.Len() < 4) {
		err = series.Messagef("%s must have every age from 0 to an open group at 15 or later", name)
	}
	return read, warnings, err
}

func (c Cohorts) advance(name string, timing Timing) (a advancing, warnings []error, err error) {
	a.counted, warnings, err = wholePopulation(name, c.Population)
	if err != nil {
		return a, nil, err
	}
	var joined []error
	a.counted, joined = withinTable(a.counted, c.PersonYears)
	a.survival, err = survivalInto(a.counted, c.PersonYears, 1)
	if err != nil {
		return a, nil, err
	}
	var doubts []error
	a.migrants, doubts, err = c.migrants(a.survival, timing)
	if err != nil {
		return a, nil, err
	}
	half := a.migrants.Scaled(0.5).Values
	if timing.AreByAgeAtEnd() {
		clear(half)
	}
	a.start = a.counted.Mapped(func(i int, count float64) float64 { return count + half[i] })
	a.end = a.counted.Mapped(func(i int, _ float64) float64 {
		return earlier(a.start, i, 1)*a.survival.Values[i] + half[i]
	})
	return a, slices.Concat(warnings, joined, doubts), nil
}

// mothers gives the women at the start and at the end, with the migrants who count toward the births.
func (a advancing) mothers(timing Timing) (before, after schedule.Schedule) {
	switch timing {
	case Midway:
		return a.counted, a.end
	case ByCohort:
		return a.counted, a.end.Mapped(func(i int, count float64) float64 { return count + a.migrants.Values[i] })
	}
	return a.start, a.end
}

func (a advancing) finish(births float64, timing Timing) (Outcome, error) {
	a.end.Values[0] += births * a.survival.Values[0]
	if timing.AreByAgeAtEnd() {
		floats.Add(a.end.Values, a.migrants.Values)
	}
	for i, count := range a.end.Values {
		isEmptied := count < 0 && count > 1e-9*a.migrants.Values[i] // all left, and rounding took a little more
		if isEmptied {
			a.end.Values[i] = 0
		}
	}
	for _, counts := range []schedule.Schedule{a.start, a.end} {
		i := slices.IndexFunc(counts.Values, func(count float64) bool { return count < 0 })
		if i >= 0 {
			form := "emigration leaves %s aged %s at %.6g"
			return Outcome{}, series.Messagef(form, counts.Name, counts.Keys[i], counts.Values[i])
		}
	}
	return Outcome{
		Before:   a.counted.Series(),
		After:    a.end.Series(),
		Births:   births,
		Migrants: a.migrants.Sum(),
		Deaths:   a.counted.Sum() + births + a.migrants.Sum() - a.end.Sum(),
	}, nil
}

// earlier gives those who, so many steps later, will be in the group at a position; 0 for the unborn.
func earlier(counts schedule.Schedule, i, steps int) float64 {
	switch {
	case i < steps:
		return 0
	case i == counts.Len()-1:
		return floats.Sum(counts.Values[i-steps:])
	}
	return counts.Values[i-steps]
}

// withinTable joins the oldest groups where the life table opens, since it has no ratios beyond. A table that opens
// before old age is left for [survivalInto] to refuse.
func withinTable(counts schedule.Schedule, personYears *series.Series) (schedule.Schedule, []error) {
	const oldAge = 60
	years, _, err := schedule.OpenEnded("the life table", personYears)
	if err != nil || years.Last().At < oldAge || years.Last().At >= counts.Last().At {
		return counts, nil
	}
	open := years.Last().At
	form := "the life table is open from age %v, so the population's groups are joined from that age"
	return counts.OpenAt(open), []error{series.Messagef(form, open)}
}

// survivalInto gives the ratio into each group over so many steps, from birth for the youngest.
func survivalInto(groups schedule.Schedule, personYears *series.Series, steps int) (schedule.Schedule, error) {
	years, _, err := schedule.OpenEnded("the life table", personYears, schedule.NonNegative)
	open := groups.Last().At
	switch {
	case err != nil:
		return years, err
	case years.Age(0) != 0:
		return years, series.Messagef("the life table starts at age %v, and must start at birth", years.Age(0))
	case years.Last().At < open:
		form := "the life table is open from age %v and the population from %v; join the population's groups from %[1]v"
		return years, series.Messagef(form, years.Last().At, open)
	case !numeric.Within(years.Values[0], 2.2, 5):
		form := "5L0 is %.6g years for each birth, and must be a little under 5: " +
			"mortality must be a life table or its Lx, not lx or rates; if it is Lx, check the radix"
		return years, series.Messagef(form, years.Values[0])
	}
	years = years.OpenAt(open)
	return years.Mapped(func(i int, lived float64) float64 {
		switch {
		case i < steps:
			return lived / 5
		case lived == 0:
			return 0
		}
		return lived / earlier(years, i, steps)
	}), nil
}
