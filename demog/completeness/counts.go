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
		read, warnings, err := schedule.OpenEnded(in.name, in.series, schedule.NonNegative)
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

func (c *counts) validate() error {
	for _, census := range []schedule.Schedule{c.first, c.second} {
		err := schedule.Positive(census)
		if err != nil {
			return err
		}
	}
	rate := c.deaths.Sum() / c.mean().Sum()
	if rate == 0 {
		return series.Messagef("there are no deaths")
	}
	if rate > 0.05 {
		form := "the deaths are %.0f per thousand persons; if they are those of several years, divide by their number"
		c.warnings = append(c.warnings, series.Messagef(form, 1000*rate))
	}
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

// doubts tells what an unusual completeness suggests.
func doubts(completeness float64) []error {
	switch {
	case completeness < 0.5:
		form := "the completeness is %.2f; with so few deaths registered, their ages may not stand for the rest"
		return []error{series.Messagef(form, completeness)}
	case completeness > 1.15:
		form := "the completeness is %.2f, which suggests that the census missed people, that ages at death are " +
			"overstated, or that the deaths cover more than a year"
		return []error{series.Messagef(form, completeness)}
	}
	return nil
}
