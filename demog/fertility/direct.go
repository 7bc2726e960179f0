// Package fertility measures fertility and the age at marriage, directly and from census questions.
// Rates and parities are per woman, married or not.
package fertility

import (
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// AgeAt is when the mothers' ages were taken.
type AgeAt int

// Births of the last year by age AtSurvey belong to women half a year younger.
const (
	AtSurvey AgeAt = iota
	AtBirth
)

// Measures sum up a schedule of fertility.
type Measures struct {
	Rates             *series.Series
	Percent           *series.Series // of the total, in each group
	TFR, GRR, MeanAge float64
	NRR               *float64 // nil without person-years
	// GFR is the births per woman aged 15 to 49. It is nil without the women of just those ages.
	GFR *float64
	// UsedWomen are the groups of women on which the measures rest, if they were made from births.
	UsedWomen []series.Key
	Warnings  []error
}

// Options are what the measures need besides the rates.
type Options struct {
	SexRatio float64 // boys born per girl; 0 if the births are of girls alone
	AgeAt    AgeAt
	// PersonYears is the women's nLx on radix 1, or nil.
	PersonYears *series.Series
}

// Measure gives TFR = Σ n·f, GRR = TFR/(1 + SRB), NRR = Σ f·nLx/(1 + SRB), and the mean age weighted by
// the rates (Preston, Heuveline and Guillot, Demography, 2001, chapter 5).
func Measure(asfr *series.Series, o Options) (*Measures, error) {
	given, err := schedule.Of("asfr", asfr, schedule.NoGaps, schedule.NoSkips, schedule.PerWoman)
	if err != nil {
		return nil, err
	}
	rates, warnings, err := narrowedRates(given)
	if err != nil {
		return nil, err
	}
	return measure(rates, o, append(warnings, doubtsOnAges(given)...))
}

// MeasureBirths is [Measure] of the [Rates] of a year's births, with a warning of each assumption that those needed.
func MeasureBirths(births, women *series.Series, o Options) (*Measures, error) {
	d, err := divide(births, women)
	if err != nil {
		return nil, err
	}
	d.rates.Name = "asfr"
	err = schedule.PerWoman(d.rates)
	if err != nil {
		return nil, err
	}
	m, err := measure(d.rates, o, append(d.warnings, doubtsOnAges(d.given)...))
	if err != nil {
		return nil, err
	}
	m.GFR = d.generalRate()
	m.UsedWomen = d.used
	return m, nil
}

// doubtsOnAges tells of births or rates that stop short of the ages of childbearing.
func doubtsOnAges(given schedule.Schedule) []error {
	given = asGroups(given)
	first, last := given.Age(0), min(given.Last().End(), endAge)-1
	if first > firstAge || last < 44 {
		form := "the rates cover only the ages %v to %v, so the totals fall short"
		return []error{series.Messagef(form, first, last)}
	}
	return nil
}

func measure(rates schedule.Schedule, o Options, warnings []error) (*Measures, error) {
	err := numeric.Known("age", o.AgeAt, AtBirth)
	if err == nil && o.SexRatio != 0 {
		err = CheckSexRatio(o.SexRatio)
	}
	if err != nil {
		return nil, err
	}
	children := childrenOf(rates)
	m := &Measures{Rates: rates.Series(), TFR: children.Sum(), Warnings: warnings}
	if m.TFR == 0 {
		return nil, series.Messagef("there are no births")
	}
	m.GRR, m.Percent = m.TFR/(1+o.SexRatio), children.Scaled(100/m.TFR).Series()
	m.MeanAge = children.Mapped(func(i int, born float64) float64 { return born * rates.Middle(i) }).Sum() / m.TFR
	if o.AgeAt == AtSurvey {
		m.MeanAge -= 0.5
	}
	for i, key := range rates.Keys {
		isLopsided := key.Width > 5 && key.Overlaps(childbearing) && !isInside(key, childbearing)
		if isLopsided && rates.Values[i] > 0 {
			form := "the births of %s are taken as spread evenly over its ages, which moves the mean age: split that group"
			m.Warnings = append(m.Warnings, series.Messagef(form, key))
		}
	}
	if m.TFR > 11 {
		form := "total fertility is %.1f; if the births are those of several years, multiply the women by their number"
		m.Warnings = append(m.Warnings, series.Messagef(form, m.TFR))
	}
	if o.PersonYears != nil {
		net, err := netChildren(rates, o.PersonYears)
		m.NRR = new(net / (1 + o.SexRatio))
		return m, err
	}
	return m, nil
}

// CheckSexRatio refuses what cannot be the boys born per girl.
func CheckSexRatio(ratio float64) error {
	if !numeric.Within(ratio, 0.5, 2) {
		return series.Messagef("the sex ratio at birth is %v; it must be the boys per girl, such as 1.05", ratio)
	}
	return nil
}

func netChildren(rates schedule.Schedule, personYears *series.Series) (sum float64, err error) {
	years, err := schedule.Between("the life table", personYears, 0, rates.Last().End(), schedule.NonNegative)
	if err == nil {
		years, err = narrowed(years)
	}
	if err != nil {
		return 0, err
	}
	for i, rate := range rates.Values {
		if rate == 0 {
			continue
		}
		lived, err := yearsLived(years, rates.Keys[i])
		if err != nil {
			return 0, err
		}
		isTooFew := rates.Age(i) <= 20 && lived/rates.Width(i) < 0.25
		if isTooFew || lived > rates.Width(i) {
			form := "the person-years at ages %s are %.6g for each birth; check the radix, and that they are Lx and not lx"
			return 0, series.Messagef(form, rates.Keys[i], lived)
		}
		sum += rate * lived
	}
	return sum, nil
}

// yearsLived gives the person-years at some ages. Within a group of five years, survival is nearly level.
func yearsLived(table schedule.Schedule, ages series.Key) (float64, error) {
	lived, covered := 0.0, 0.0
	for i, key := range table.Keys {
		if key.Width <= 5 || isInside(key, ages) {
			lived += overlap(key, ages) / key.Width * table.Values[i]
			covered += overlap(key, ages)
		}
	}
	if math.Abs(covered-ages.Width) > 1e-9 {
		return 0, series.Messagef("%s has no groups that add up to %s", table.Name, ages)
	}
	return lived, nil
}
