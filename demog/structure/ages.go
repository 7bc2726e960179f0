// Package structure sums up a population's ages and sexes, and its growth between two counts.
package structure

import (
	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Options choose the bounds that the measures depend on.
type Options struct {
	Working  *series.Ages // 15 to 64 if nil
	OpenMean *float64     // the mean age in the open group; see [OfAges] for the default
}

// A Summary describes a population's ages. Its ratios are per hundred, and nil where there is nobody to divide by.
type Summary struct {
	MedianAge, MeanAge float64
	Working            series.Ages
	OpenMean           *float64       // nil if no group is open
	Groups, Percent    *series.Series // the young, those of working age and the old
	// Young and Old are those below and above the working ages over those in them, and Dependency is their sum.
	Dependency, Young, Old *float64
	Ageing                 *float64 // the old over the young
	Warnings               []error
}

// OfAges takes the people of each group as spread evenly over it. Those of an open group are by default a quarter of
// the way from its start to 100, and at least two years past it. A last age that stands bare is a closed group.
func OfAges(population *series.Series, o Options) (*Summary, error) {
	people, err := schedule.Of("the population", population, schedule.NoGaps, schedule.NoSkips, schedule.NonNegative)
	switch {
	case err != nil:
		return nil, err
	case people.Age(0) != 0:
		return nil, series.Messagef("the population starts at age %v: its structure needs every age from 0", people.Age(0))
	case people.Len() < 2:
		return nil, series.Messagef("%s has one age, whose width is unknown", people.Name)
	case people.Sum() == 0:
		return nil, series.Messagef("the population has nobody")
	}
	s := &Summary{Working: o.Working.Or(15, 64)}
	err = s.setBroadGroups(people)
	if err == nil {
		err = s.setMean(people, o.OpenMean)
	}
	if err == nil {
		s.MedianAge, err = median(people)
	}
	if err != nil {
		return nil, err
	}
	s.doubtEnd(people)
	return s, nil
}

func (s *Summary) warn(form string, args ...any) {
	s.Warnings = append(s.Warnings, series.Messagef(form, args...))
}

func (s *Summary) setBroadGroups(people schedule.Schedule) error {
	start, end, last := s.Working.First, s.Working.Last+1, people.Last()
	switch {
	case !(start > 0 && end > start):
		return series.Messagef("the working ages are %v to %v; they must start above 0, as 15 to 64 do", start, s.Working.Last)
	case last.IsOpen() && last.At < end:
		form := "the open group, %s, starts within the working ages: end them before it, with ages=[%v, %v]"
		return series.Messagef(form, last, start, last.At-1)
	}
	young, notOld := s.under(people, start), s.under(people, end)
	working, old := notOld-young, max(people.Sum()-notOld, 0)
	groups := schedule.Schedule{
		Keys:   []series.Key{series.Group(0, start), series.Group(start, end-start), series.Open(end)},
		Values: []float64{young, working, old},
	}
	s.Groups, s.Percent = groups.Series(), groups.Scaled(100/people.Sum()).Series()
	s.Dependency, s.Young, s.Old = perHundred(young+old, working), perHundred(young, working), perHundred(old, working)
	s.Ageing = perHundred(old, young)
	return nil
}

// under counts those below an age.
func (s *Summary) under(people schedule.Schedule, age float64) (count float64) {
	for i := 0; i < people.Len() && people.Age(i) < age; i++ {
		share := min((age-people.Age(i))/people.Width(i), 1)
		if share < 1 {
			s.warn("age %v falls within the group %s, whose people are split evenly", age, series.Group(people.Age(i), people.Width(i)))
		}
		count += share * people.Values[i]
	}
	return count
}

func (s *Summary) setMean(people schedule.Schedule, openMean *float64) error {
	last := people.Last()
	switch {
	case !last.IsOpen() && openMean != nil:
		return series.Messagef("open_mean= has no use, since no group is open: if the last is, write %v+", last.At)
	case openMean != nil && !numeric.Within(*openMean, last.At, series.MaxAge):
		return series.Messagef("open_mean is %v; it must be an age within the group %s", *openMean, last)
	case last.IsOpen() && openMean == nil:
		openMean = new(last.At + max((100-last.At)/4, 2))
	}
	s.OpenMean = openMean
	years := people.Mapped(func(i int, count float64) float64 {
		if people.Keys[i].IsOpen() {
			return count * *openMean
		}
		return count * people.Middle(i)
	})
	s.MeanAge = years.Sum() / people.Sum()
	return nil
}

func median(people schedule.Schedule) (float64, error) {
	left := people.Sum() / 2
	for i, count := range people.Closed().Values {
		if count >= left {
			return people.Age(i) + people.Width(i)*left/count, nil
		}
		left -= count
	}
	return 0, series.Messagef("over half are in the open group, %s, so the median age is unknown: open it later", people.Last())
}

// doubtEnd tells of a closed last group that leaves out the old, or seems to hold them all.
func (s *Summary) doubtEnd(people schedule.Schedule) {
	i := people.Len() - 1
	last := series.Group(people.Age(i), people.Width(i))
	switch {
	case people.Last().IsOpen():
	case last.End() <= s.Working.Last+1:
		s.warn("the population ends at age %v, so nobody counts as old", last.End()-1)
	case last.At < 95 && people.Values[i]/last.Width > 1.5*people.Values[i-1]/people.Width(i-1):
		form := "the last group, %s, is taken as closed but is much larger than the one before; if it is open, write %v+"
		s.warn(form, last, last.At)
	}
}

// SexRatio gives the men per hundred women, or nil if there are no women.
func SexRatio(men, women float64) *float64 { return perHundred(men, women) }

func perHundred(count, base float64) *float64 {
	if !(base > 0) {
		return nil
	}
	return new(100 * count / base)
}
