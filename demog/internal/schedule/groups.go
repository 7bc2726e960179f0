package schedule

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/series"
)

// Between is [Of] for the keys that start from one age to another; the rest may hold anything.
func Between(name string, s *series.Series, first, last float64, rules ...Rule) (Schedule, error) {
	if s == nil || len(s.Dims) != 1 || len(s.Dims[0].Keys) != len(s.Values) {
		return Of(name, s)
	}
	s = s.Own()
	inside := s.Dims[0].Where(func(key series.Key) bool { return !key.IsLabel() && key.At >= first && key.At <= last })
	if len(inside) == 0 {
		return Schedule{}, series.Messagef("%s has no ages from %v to %v", name, first, last)
	}
	return Of(name, s.Select(0, inside), rules...)
}

// FiveYearCounts reads counts and sums them into five-year groups. A last age that stands bare is a
// closed group, unless it is short of five years.
func FiveYearCounts(name string, s *series.Series, rules ...Rule) (Schedule, error) {
	read, err := Of(name, s, NoGaps)
	if err == nil {
		err = read.Require(rules...)
	}
	if err != nil {
		return Schedule{}, err
	}
	summed := Schedule{Name: name}
	for i, key := range read.Keys {
		start := math.Floor(key.At/5) * 5
		end := key.At + read.Width(i)
		switch {
		case i == 0 && key.At != start, !key.IsOpen() && end > start+5:
			form := "%s must be in five-year groups, or in ages that add up to them, and has %s"
			return Schedule{}, series.Messagef(form, name, series.Group(key.At, end-key.At))
		case key.At == start:
			summed.Add(series.Group(start, 5), read.Values[i])
		default:
			summed.Values[summed.Len()-1] += read.Values[i]
		}
		if key.IsOpen() || i == read.Len()-1 && end < start+5 {
			summed.Keys[summed.Len()-1] = series.Open(start)
		}
	}
	return summed, nil
}

// OpenEnded is [FiveYearCounts] for a whole population, whose last group is open however it is written.
func OpenEnded(name string, s *series.Series, rules ...Rule) (Schedule, []error, error) {
	read, err := FiveYearCounts(name, s, rules...)
	if err != nil {
		return Schedule{}, nil, err
	}
	var warnings []error
	keys := s.Own().WithoutTotals(0).Dims[0].Keys
	last := keys[len(keys)-1]
	if last.Kind == series.AgeGroup && last.Width > 1 {
		warnings = []error{series.Messagef("the last group of %s, %s, is taken as open", name, last)}
	}
	return read.OpenAt(read.Last().At), warnings, nil
}

// Migrants puts net migrants, which may be nil, in a population's five-year groups. Ages that they
// leave out have none.
func (s Schedule) Migrants(given *series.Series) (Schedule, error) {
	migrants := s.Scaled(0)
	if given == nil {
		return migrants, nil
	}
	read, err := FiveYearCounts("migrants", given)
	if err == nil && read.Last().IsOpen() && read.Last().At < s.Last().At {
		form := "the migrants' open group, %s, spans several of the population's; split it, or join those"
		err = series.Messagef(form, read.Last())
	}
	for i, count := range read.Values {
		position, _ := s.Index(read.Age(i))
		if read.Age(i) >= s.Age(0) {
			migrants.Values[min(position, s.Len()-1)] += count
		}
	}
	return migrants, err
}

// OpenAt sums the groups from one of their ages up into an open one.
func (s Schedule) OpenAt(age float64) Schedule {
	i, _ := s.Index(age)
	rest := floats.Sum(s.Values[i:])
	s = s.Slice(0, i)
	s.Add(series.Open(age), rest)
	return s
}

// Slice gives the keys from one position up to another. Adding to it leaves the original whole.
func (s Schedule) Slice(from, to int) Schedule {
	s.Keys, s.Values = slices.Clip(s.Keys[from:to]), slices.Clip(s.Values[from:to])
	return s
}

// Closed leaves out the open group.
func (s Schedule) Closed() Schedule {
	if s.Len() > 0 && s.Last().IsOpen() {
		return s.Slice(0, s.Len()-1)
	}
	return s
}

// Within gives the keys that start from one age to another.
func (s Schedule) Within(first, last float64) Schedule {
	from, _ := s.Index(first)
	to, found := s.Index(last)
	if found {
		to++
	}
	return s.Slice(from, max(from, to))
}

// Sum adds the values.
func (s Schedule) Sum() float64 { return floats.Sum(s.Values) }

// Cumulated gives at each key the sum from it up.
func (s Schedule) Cumulated() Schedule {
	return s.Mapped(func(i int, _ float64) float64 { return floats.Sum(s.Values[i:]) })
}
