// Package completeness estimates what share of adult deaths was registered, from their ages and
// those of one census or two.
//
// The share is relative to the census, so it can pass 1, and says nothing of children. Every method
// assumes that it is the same at all adult ages, that ages are fairly stated, and that there is no
// migration but what is given. Deaths are those of one year.
package completeness

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// counts are the inputs in the same five-year groups, the last of them open. With one census, it is
// both the first and the second.
type counts struct {
	first, second, deaths, migrants schedule.Schedule
	years                           float64 // between the censuses
	warnings                        []error
}

type input struct {
	name   string
	series *series.Series
	into   *schedule.Schedule
}

func readOne(population, deaths *series.Series) (*counts, error) {
	c := &counts{}
	err := c.read(input{"the population", population, &c.first}, input{"deaths", deaths, &c.deaths})
	c.second = c.first
	if err != nil {
		return nil, err
	}
	return c, c.validate()
}

// TwoCensuses are two counts of a population, and the mean yearly deaths between them.
type TwoCensuses struct {
	First, Second, Deaths *series.Series
	Interval              float64        // in years
	Migrants              *series.Series // net immigrants a year; nil for none
}

func (t TwoCensuses) read() (*counts, error) {
	if !(t.Interval > 0 && t.Interval <= 50) {
		return nil, series.Messagef("the interval is %v; it must be above 0 and at most 50 years", t.Interval)
	}
	c := &counts{years: t.Interval}
	first, second := input{"the first census", t.First, &c.first}, input{"the second census", t.Second, &c.second}
	err := c.read(first, second, input{"deaths", t.Deaths, &c.deaths})
	if err == nil {
		c.migrants, err = c.deaths.Migrants(t.Migrants)
	}
	if err != nil {
		return nil, err
	}
	return c, c.validate()
}

// read keeps the ages that all the inputs have, and opens them all where the earliest does.
func (c *counts) read(inputs ...input) error {
	start, opens := 0.0, make([]float64, len(inputs))
	for i, in := range inputs {
		read, warnings, err := schedule.OpenEnded(in.name, c.withoutOddStart(in), schedule.NonNegative)
		if err != nil {
			return err
		}
		*in.into, c.warnings = read, append(c.warnings, warnings...)
		start, opens[i] = max(start, read.Age(0)), read.Last().At
	}
	open := slices.Min(opens)
	if open-start < 20 {
		return series.Messagef("the counts share only the ages from %v to %v, too few for a line", start, open)
	}
	if open != slices.Max(opens) {
		form := "the open groups start at different ages, so all are joined from %v"
		c.warnings = append(c.warnings, series.Messagef(form, open))
	}
	for _, in := range inputs {
		*in.into = in.into.OpenAt(open).Within(start, open)
	}
	return nil
}

// withoutOddStart cuts young groups that make up no five-year one, such as 0-14 or 1-4: the methods are for adults.
func (c *counts) withoutOddStart(in input) *series.Series {
	const latestStart = 20
	given, err := schedule.Of(in.name, in.series)
	if err != nil {
		return in.series // the fault is told when it is read
	}
	first := 0
	for i, key := range given.Within(0, latestStart-1).Keys {
		startsOddly := i == first && math.Mod(key.At, 5) != 0
		if startsOddly || given.Width(i) > 5 {
			first = i + 1
		}
	}
	if first == 0 || first == given.Len() || given.Age(first) > latestStart {
		return in.series
	}
	form := "the ages under %v are not used, since %s does not have them in five-year groups"
	c.warnings = append(c.warnings, series.Messagef(form, given.Age(first), in.name))
	return given.Slice(first, given.Len()).Series()
}

// closeBy joins the oldest groups, if the open one starts after an age.
func (c *counts) closeBy(age float64) {
	for _, s := range []*schedule.Schedule{&c.first, &c.second, &c.deaths, &c.migrants} {
		if s.Len() > 0 && s.Last().At > age {
			*s = s.OpenAt(age)
		}
	}
}

func (c *counts) validate() error {
	for _, census := range []schedule.Schedule{c.first, c.second} {
		err := schedule.Positive(census)
		if err != nil {
			return err
		}
	}
	if c.deaths.Sum() == 0 {
		return series.Messagef("there are no deaths")
	}
	c.doubtFewDeaths()
	c.doubtMigrants()
	return nil
}

func geometricMean(a, b schedule.Schedule) schedule.Schedule {
	return a.Mapped(func(i int, x float64) float64 { return math.Sqrt(x * b.Values[i]) })
}

// mean is the person-years of one year in each group.
func (c *counts) mean() schedule.Schedule { return geometricMean(c.first, c.second) }

// inner gives f(position) at each exact age that has a closed group on both sides.
func (c *counts) inner(f func(i int) float64) schedule.Schedule {
	var s schedule.Schedule
	for i := 1; i < c.first.Len()-1; i++ {
		s.AddAt(c.first.Age(i), f(i))
	}
	return s
}

// Entries is how the number who reach an exact age in a year is found.
type Entries int

// Each is a fifth of a mean of the groups on either side of the age.
const (
	Geometric  Entries = iota // of the younger in the first census and the older in the second
	Arithmetic                // of the same two
	FourTerms                 // geometric, of both groups in both censuses
)

func (c *counts) entries(rule Entries) schedule.Schedule {
	first, second := c.first.Values, c.second.Values
	return c.inner(func(i int) float64 {
		switch rule {
		case Arithmetic:
			return (first[i-1] + second[i]) / 10
		case FourTerms:
			return math.Pow(first[i-1]*first[i]*second[i-1]*second[i], 0.25) / 5
		}
		return math.Sqrt(first[i-1]*second[i]) / 5
	})
}

// choose gives the points within some ages. Those that the author names must all be there.
func choose(points schedule.Schedule, ages *series.Ages, first, last float64) (schedule.Schedule, error) {
	span := ages.Or(first, last)
	chosen := points.Within(span.First, span.Last)
	switch {
	case ages != nil && (span.First < points.Age(0) || span.Last >= points.Last().At+5):
		form := "the ages are %v to %v, but there are points only from %v to %v"
		return chosen, series.Messagef(form, span.First, span.Last, points.Age(0), points.Last().At)
	case chosen.Len() < 3:
		form := "the ages %v to %v give %d points, and three are the least"
		return chosen, series.Messagef(form, span.First, span.Last, chosen.Len())
	}
	return chosen, nil
}
