package fertility

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// The ages of childbearing run from 15 up to 50, in seven groups of five years.
const (
	firstAge, endAge = 15, 50
	groups           = 7
)

var (
	groupAges    = []float64{15, 20, 25, 30, 35, 40, 45}
	childbearing = series.Group(firstAge, endAge-firstAge)
)

// groupPosition gives that of the group in which an age falls, or -1.
func groupPosition(age float64) int { return slices.Index(groupAges, 5*math.Floor(age/5)) }

// asGroups gives each closed key its width. A plain age that stands alone starts five years.
func asGroups(s schedule.Schedule) schedule.Schedule {
	keys := slices.Clone(s.Keys)
	for i, key := range keys {
		switch {
		case key.IsOpen():
		case s.Width(i) == 0:
			keys[i] = series.Group(key.At, 5)
		default:
			keys[i] = series.Group(key.At, s.Width(i))
		}
	}
	s.Keys = keys
	return s
}

// Groups such as "under 20", "45 and over" or 45-99 are unbounded: they do not say at which ages their mothers are.
func startsUnbounded(key series.Key) bool { return key.At < 10 && key.Width > 5 }
func endsUnbounded(key series.Key) bool   { return key.IsOpen() || key.Width > 10 && key.End() > 60 }

// narrowed gives groups their widths, and the unbounded ones the ages next to their neighbour: the last five years
// of a first group, and as many of a last one as the group before it has.
func narrowed(s schedule.Schedule) (schedule.Schedule, error) {
	if s.Len() < 2 && !s.Last().IsGroup() || endsUnbounded(s.Keys[0]) {
		return s, series.Messagef("%s has one age, whose width is unknown", s.Name)
	}
	s = asGroups(s)
	if startsUnbounded(s.Keys[0]) {
		s.Keys[0] = series.Group(s.Keys[0].End()-5, 5)
	}
	last := s.Len() - 1
	if endsUnbounded(s.Last()) {
		s.Keys[last] = series.Group(s.Age(last), s.Width(last-1))
	}
	return s, nil
}

// narrowedRates also tells of each rate that it moves, since one per woman of the whole group would be far too low.
func narrowedRates(given schedule.Schedule) (rates schedule.Schedule, warnings []error, err error) {
	rates, err = narrowed(given)
	if err != nil {
		return rates, nil, err
	}
	for i, key := range asGroups(given).Keys {
		if key != rates.Keys[i] && rates.Values[i] > 0 {
			form := "the rate of %s is taken as that of %s: it must be per woman of those ages alone"
			warnings = append(warnings, series.Messagef(form, key, rates.Keys[i]))
		}
	}
	return rates, warnings, nil
}

// overlap is the number of years that two groups share.
func overlap(a, b series.Key) float64 { return max(min(a.End(), b.End())-max(a.At, b.At), 0) }

func isInside(inner, outer series.Key) bool {
	return inner.At >= outer.At && inner.End() <= outer.End()
}

// partsOf gives the groups that make up another, and whether they cover it exactly.
func partsOf(s schedule.Schedule, group series.Key) (parts schedule.Schedule, areWhole bool) {
	years := 0.0
	for i, key := range s.Keys {
		if isInside(key, group) {
			parts.Add(key, s.Values[i])
			years += key.Width
		}
	}
	return parts, math.Abs(years-group.Width) < 1e-9
}

// byAge gives the groups of ages of a series that may have other rows. A missing value stays so.
func byAge(name string, s *series.Series) (schedule.Schedule, error) {
	if s == nil || len(s.Dims) != 1 || len(s.Dims[0].Keys) != len(s.Values) {
		return schedule.Of(name, s)
	}
	s = s.Own()
	ages := s.Select(0, s.Dims[0].Where(func(key series.Key) bool { return !key.IsLabel() }))
	read, err := schedule.Of(name, ages.Filled(0))
	if err != nil {
		return read, err
	}
	fertile := read.Within(firstAge, endAge)
	if fertile.Len() > 0 {
		err = schedule.NoSkips(fertile)
	}
	read.Values = ages.Values
	return asGroups(read), err
}

// inFives gives each of the seven groups that some others make up, with their values joined.
func inFives(s schedule.Schedule, join func(parts schedule.Schedule) float64) (schedule.Schedule, error) {
	fives := schedule.Schedule{Name: s.Name}
	for _, key := range s.Keys {
		if isInside(key, childbearing) && groupPosition(key.At) != groupPosition(key.End()-1e-9) {
			return fives, series.Messagef("%s must be in five-year groups, and has the group %s", s.Name, key)
		}
	}
	for _, age := range groupAges {
		parts, areWhole := partsOf(s, series.Group(age, 5))
		if areWhole {
			fives.Add(series.Group(age, 5), join(parts))
		}
	}
	return fives, nil
}

// meanOfFive is the mean over five years of a figure per woman, in which each year of age weighs the same.
func meanOfFive(parts schedule.Schedule) float64 {
	return parts.Mapped(func(i int, x float64) float64 { return parts.Width(i) / 5 * x }).Sum()
}

// sevenCounts reads the counts of those groups from 15-19 to 45-49 that a series has.
func sevenCounts(name string, counts *series.Series) (schedule.Schedule, error) {
	all, err := byAge(name, counts)
	if err != nil {
		return all, err
	}
	inside, _ := partsOf(all, childbearing)
	_, err = schedule.Of(name, inside.Series(), schedule.NoGaps, schedule.NonNegative)
	if err != nil {
		return all, err
	}
	return inFives(all, schedule.Schedule.Sum)
}

// readParities reads those of the groups from 15-19 to 45-49 that have one.
func readParities(parity *series.Series) (schedule.Schedule, error) {
	all, err := byAge("parity", parity)
	if err == nil {
		all, err = inFives(all, meanOfFive)
	}
	if err != nil {
		return all, err
	}
	must := series.Messagef("the mean number of children per woman")
	isParity := schedule.Each(must, func(children float64) bool { return numeric.Within(children, 0, 15) })
	return schedule.Of("parity", all.Series().Present(), isParity)
}

// sevenRates reads the rates of the groups 15-19 to 45-49.
func sevenRates(asfr *series.Series) (rates schedule.Schedule, warnings []error, err error) {
	all, err := schedule.Of("asfr", withoutIdleBlanks(asfr), schedule.NoSkips, schedule.PerWoman)
	if err == nil {
		all, warnings, err = narrowedRates(all)
	}
	if err != nil {
		return all, nil, err
	}
	children := childrenOf(all).Sum()
	warnings = append(warnings, foldEnds(&all)...)
	rates, err = inFives(all, meanOfFive)
	if err != nil {
		return rates, nil, err
	}
	for _, age := range groupAges {
		_, found := rates.Index(age)
		if !found {
			form := "asfr has no value at age %v: the method needs the ages 15 to 49; .merge() can add a rate of 0"
			return rates, nil, series.Messagef(form, age)
		}
	}
	inside := 5 * rates.Sum()
	switch {
	case inside == 0:
		return rates, nil, series.Messagef("there are no births")
	case children > 1.01*inside:
		form := "%.1f %% of fertility is outside the ages 15 to 49, and is left out"
		warnings = append(warnings, series.Messagef(form, 100*(1-inside/children)))
	}
	return rates, warnings, nil
}

// withoutIdleBlanks takes as 0 the missing rates of ages that the indirect methods do not use.
func withoutIdleBlanks(asfr *series.Series) *series.Series {
	if asfr == nil || len(asfr.Dims) != 1 || len(asfr.Dims[0].Keys) != len(asfr.Values) {
		return asfr
	}
	asfr = asfr.Own()
	values := slices.Clone(asfr.Values)
	for i, key := range asfr.Dims[0].Keys {
		isIdle := key.IsAge() && (key.At >= endAge || key.At < firstAge && key.End() <= firstAge)
		if isIdle && !asfr.Has(i) {
			values[i] = 0
		}
	}
	return asfr.With(values)
}

// foldEnds puts the children of a group such as 10-19 or 45-54 in its five years of childbearing.
func foldEnds(rates *schedule.Schedule) (warnings []error) {
	*rates = rates.WithRoom(0)
	for i, key := range rates.Keys {
		if key.Width <= 5 || overlap(key, childbearing) != 5 {
			continue
		}
		rates.Keys[i] = series.Group(max(key.At, firstAge), 5)
		rates.Values[i] *= key.Width / 5
		if rates.Values[i] > 0 {
			warnings = append(warnings, series.Messagef("the births of %s are taken as those of %s", key, rates.Keys[i]))
		}
	}
	return warnings
}

// childrenOf gives those that a woman has while she is in each group.
func childrenOf(rates schedule.Schedule) schedule.Schedule {
	return rates.Mapped(func(i int, f float64) float64 { return f * rates.Width(i) })
}

// cumulated gives the children born by the end of each five-year group.
func cumulated(rates schedule.Schedule) schedule.Schedule {
	return rates.Mapped(func(i int, _ float64) float64 { return 5 * rates.Slice(0, i+1).Sum() })
}
