package compare

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Standard is a published standard population.
type Standard int

// The world standards of the WHO (2000-2025) and of Segi (1960), and the European one of 2013.
const (
	WHO Standard = iota
	Segi
	Europe
)

// lastStandardAge is where the published standards usually end.
const lastStandardAge = 85

// Population gives the standard's percentages, by five-year group to 85 and over.
func (s Standard) Population() (*series.Series, error) {
	detailed, err := s.Detailed()
	if err != nil {
		return nil, err
	}
	keys := append(detailed.Dims[0].Keys[:lastStandardAge/5], series.Open(lastStandardAge))
	percentages := standardPercentages[s]
	return series.New(keys, percentages[:]), nil
}

// Detailed is [Standard.Population] with 85 and over divided as far as its source does: the WHO's to 100, and Europe's to 95.
func (s Standard) Detailed() (*series.Series, error) {
	err := numeric.Known("standard", s, Europe)
	if err != nil {
		return nil, err
	}
	var groups schedule.Schedule
	add := func(percentage float64) { groups.Add(series.Group(5*float64(groups.Len()), 5), percentage) }
	younger, oldest := standardPercentages[s][:lastStandardAge/5], standardPercentages[s][lastStandardAge/5]
	for _, percentage := range younger {
		add(percentage)
	}
	for _, share := range oldestShares[s] {
		add(oldest * share / floats.Sum(oldestShares[s]))
	}
	return groups.OpenAt(groups.Last().At).Series(), nil
}

// ends gives the age at which each group ends. A bare last age is open in a schedule that starts at birth, as in a life table.
func ends(s schedule.Schedule) []float64 {
	ages := s.Mapped(func(i int, _ float64) float64 { return s.Age(i) + s.Width(i) }).Values
	if s.Last().IsOpen() || s.EndsUnknown() && (s.Age(0) == 0 || s.Len() == 1) {
		ages[s.Len()-1] = math.Inf(1)
	}
	return ages
}

// shareAbove gives the share of a group that is over some age. An open group is taken as the stationary population of a
// force of mortality of 0.000025·exp(0.1·x), which divides 85 and over much as the WHO's standard does.
func shareAbove(age, start, end float64) float64 {
	switch {
	case age <= start:
		return 1
	case age >= min(end, series.MaxAge):
		return 0
	case !math.IsInf(end, 1):
		return (end - age) / (end - start)
	}
	law := numeric.Gompertz{Force: 0.000025 * math.Exp(0.1*start), Slope: 0.1}
	span := series.MaxAge + 1 - start
	return law.YearsLived(age-start, span) / law.YearsLived(0, span)
}

// fitStandard gives the standard's people in each group of the rates.
func fitStandard(standard, rates *series.Series) (*series.Series, []error, error) {
	groups, errRates := schedule.Of("rates", rates, schedule.NoGaps)
	people, errStandard := schedule.Of("the standard", standard, schedule.NoGaps, schedule.NonNegative)
	err := cmp.Or(errRates, errStandard)
	if err != nil {
		return nil, nil, err
	}
	groupEnds, peopleEnds := ends(groups), ends(people)
	if groups.Last().At >= min(people.Last().At, lastStandardAge) {
		groupEnds[groups.Len()-1] = math.Inf(1) // the last rate stands for the standard's oldest people
	}
	fitted := groups.Scaled(0)
	var outside, rough []series.Key
	for i, key := range groups.Keys {
		switch {
		case groupEnds[i] <= people.Age(0), key.At >= peopleEnds[people.Len()-1]:
			outside = append(outside, key)
		case key.At < people.Age(0):
			form := "the rates' group %s starts before the standard does, at age %v: split that group, or leave it out"
			return nil, nil, series.Messagef(form, key, people.Age(0))
		}
		for k, part := range people.Keys {
			share := shareAbove(key.At, part.At, peopleEnds[k]) - shareAbove(groupEnds[i], part.At, peopleEnds[k])
			fitted.Values[i] += share * people.Values[k]
			isWide := peopleEnds[k]-part.At > 10 && part.At < 80
			if isWide && share > 0 && share < 1 {
				rough = append(rough, part)
			}
		}
	}
	var warnings []error
	if fitted.Sum() < people.Sum()*(1-1e-9) {
		form := "the rates cover only the ages %s to %s, so the standard is cut to them"
		warnings = append(warnings, series.Messagef(form, groups.Keys[0], groups.Last()))
	}
	if outside != nil {
		warnings = append(warnings, series.Messagef("the rates at %s are not used, since the standard lacks those ages", series.Describe(outside)))
	}
	if rough != nil {
		form := "the standard's wide group %s is split by a rough rule: give a finer standard, or the rates' life table"
		warnings = append(warnings, series.Messagef(form, rough[0]))
	}
	return fitted.Series(), warnings, nil
}
