// Package fertility measures fertility and the age at marriage, directly and from census questions.
// Rates and parities are per woman, married or not.
package fertility

import (
	"cmp"
	"slices"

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

// withWidths gives each key its width. An open group is as wide as the one before it, and one from
// birth, as in "under 15", as the one after it.
func withWidths(s schedule.Schedule) (schedule.Schedule, error) {
	if s.Len() < 2 && !s.Last().IsGroup() || s.Keys[0].IsOpen() {
		return s, series.Messagef("%s has one age, whose width is unknown", s.Name)
	}
	keys := make([]series.Key, s.Len())
	for i := range keys {
		keys[i] = series.Group(s.Age(i), s.Width(i))
	}
	if keys[0].At == 0 && keys[0].Width > 5 {
		keys[0] = series.Group(keys[0].End()-5, 5)
	}
	s.Keys = keys
	return s, nil
}

// Rates divides births by woman-years. The women may be in narrower groups, and of other ages too.
func Rates(births, women *series.Series) (*series.Series, error) {
	born, errBirths := schedule.Of("births", births, schedule.NoGaps, schedule.NoSkips, schedule.NonNegative)
	if errBirths == nil {
		born, errBirths = withWidths(born)
	}
	if errBirths != nil {
		return nil, errBirths
	}
	exposed, err := schedule.Between("women", women, 0, born.Last().End(), schedule.NonNegative)
	if err == nil {
		exposed, err = withWidths(exposed)
	}
	if err != nil {
		return nil, err
	}
	rates := born.WithRoom(0)
	for i, group := range born.Keys {
		total, err := sumOver(exposed, group)
		switch {
		case born.Values[i] == 0:
		case err != nil:
			return nil, err
		case total == 0:
			return nil, series.Messagef("there are %v births at ages %s, but no women", born.Values[i], group)
		default:
			rates.Values[i] /= total
		}
	}
	return rates.Series(), nil
}

// sumOver adds the groups that make up a wider one.
func sumOver(s schedule.Schedule, group series.Key) (float64, error) {
	parts := s.Within(group.At, group.End()-1e-9)
	if parts.Len() == 0 || parts.Age(0) != group.At || parts.Last().End() != group.End() {
		return 0, series.Messagef("%s has no groups that add up to %s", s.Name, group)
	}
	return parts.Sum(), schedule.NoGaps(parts)
}

// Measures sum up a schedule of fertility.
type Measures struct {
	Rates             *series.Series
	Percent           *series.Series // of the total, in each group
	TFR, GRR, MeanAge float64
	NRR               *float64 // nil without person-years
	Warnings          []error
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
	rates, err := schedule.Of("asfr", asfr, schedule.NoGaps, schedule.NoSkips, schedule.PerWoman)
	if err == nil {
		rates, err = withWidths(rates)
	}
	err = cmp.Or(err, numeric.Known("age", o.AgeAt, AtBirth))
	if err == nil && o.SexRatio != 0 {
		err = CheckSexRatio(o.SexRatio)
	}
	if err != nil {
		return nil, err
	}
	children := rates.Mapped(func(i int, f float64) float64 { return f * rates.Width(i) })
	m := &Measures{Rates: rates.Series(), TFR: children.Sum()}
	if m.TFR == 0 {
		return nil, series.Messagef("there are no births")
	}
	m.GRR, m.Percent = m.TFR/(1+o.SexRatio), children.Scaled(100/m.TFR).Series()
	m.MeanAge = children.Mapped(func(i int, born float64) float64 { return born * rates.Middle(i) }).Sum() / m.TFR
	if o.AgeAt == AtSurvey {
		m.MeanAge -= 0.5
	}
	if rates.Age(0) > 15 || rates.Last().End() < 45 {
		form := "the rates cover only the ages %v to %v, so the totals fall short"
		m.Warnings = append(m.Warnings, series.Messagef(form, rates.Age(0), rates.Last().End()-1))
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
		years, err = withWidths(years)
	}
	if err != nil {
		return 0, err
	}
	for i, rate := range rates.Values {
		if rate == 0 {
			continue
		}
		lived, err := sumOver(years, rates.Keys[i])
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

// groups is the number of five-year groups from 15-19 to 45-49.
const groups = 7

var groupAges = []float64{15, 20, 25, 30, 35, 40, 45}

// sevenRates reads the rates of the groups 15-19 to 45-49.
func sevenRates(asfr *series.Series) (schedule.Schedule, []error, error) {
	all, warnings, err := schedule.Respondents("asfr", asfr, 10, 45, schedule.PerWoman)
	if err != nil {
		return all, nil, err
	}
	rates, err := all.Pick(groupAges)
	switch {
	case err != nil:
		return rates, nil, err
	case rates.Sum() == 0:
		return rates, nil, series.Messagef("there are no births")
	case all.Sum() > 1.01*rates.Sum():
		form := "%.1f %% of fertility is outside the ages 15 to 49, and is left out"
		warnings = append(warnings, series.Messagef(form, 100*(1-rates.Sum()/all.Sum())))
	}
	return rates, warnings, nil
}

// readParities reads those of the groups from 15-19 to 45-49 that have one.
func readParities(parity *series.Series) (schedule.Schedule, error) {
	must := series.Messagef("the mean number of children per woman")
	isParity := schedule.Each(must, func(children float64) bool { return numeric.Within(children, 0, 15) })
	if parity != nil {
		parity = parity.Present()
	}
	read, _, err := schedule.Respondents("parity", parity, 15, 45, isParity)
	return read.Within(15, 45), err
}

// cumulated gives the children born by the end of each five-year group.
func cumulated(rates schedule.Schedule) schedule.Schedule {
	return rates.Mapped(func(i int, _ float64) float64 { return 5 * rates.Slice(0, i+1).Sum() })
}

func groupPosition(age float64) int { return slices.Index(groupAges, age) }
