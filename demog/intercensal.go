package demog

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// Censuses are two counts of a closed population, each by age at its own date in five-year
// groups, with the same coverage.
type Censuses struct {
	First, Second Series
	Interval      float64 // years between them: 5 or 10
	Open          bool    // whether both end in an open group
	// ChainOpen treats the open ratio as one more closed ratio, as some papers do. It gains
	// one group and overstates mortality there.
	ChainOpen bool
}

// CohortSurvival is the survival of cohorts from one census to the next.
type CohortSurvival struct {
	Ratios   Series // over the interval, by age at the first census; the last is open if HasOpen
	HasOpen  bool
	FiveYear Series // 5Px
	Warnings []string
}

// Intercensal divides each cohort at the second census by itself at the first. Over ten years
// it derives five-year ratios by Brass's smoothing, 5Px = (10P(x−5)·10P(x))^¼. A ratio above
// 1 betrays migration or errors of count; it is kept, with a warning.
func Intercensal(c Censuses) (*CohortSurvival, error) {
	if c.Interval != 5 && c.Interval != 10 {
		return nil, fmt.Errorf("the interval is %v years, and cohorts can be followed over 5 or 10 only: move one census to such a date first", c.Interval)
	}
	err := firstError(c.First.requirePositive("the first census"), c.Second.requirePositive("the second census"),
		c.First.requireFiveYearGroups("the first census"), c.Second.requireFiveYearGroups("the second census"))
	if err != nil {
		return nil, err
	}
	s := &CohortSurvival{}
	openAge := math.Inf(1)
	if c.Open {
		openAge = min(c.First.lastAge(), c.Second.lastAge()-c.Interval)
	}
	var above []float64
	for i, age := range c.First.Ages {
		k, found := slices.BinarySearch(c.Second.Ages, age+c.Interval)
		if !found || age > openAge {
			continue
		}
		ratio := c.Second.Values[k] / c.First.Values[i]
		if age == openAge {
			ratio, s.HasOpen = floats.Sum(c.Second.Values[k:])/floats.Sum(c.First.Values[i:]), true
		}
		s.Ratios.add(age, ratio)
		if ratio > 1 {
			above = append(above, age)
		}
		switch n := s.Ratios.Len(); {
		case age == openAge && !c.ChainOpen:
		case c.Interval == 5:
			s.FiveYear.add(age, ratio)
		case n > 1:
			s.FiveYear.add(age, math.Sqrt(math.Sqrt(s.Ratios.Values[n-2]*ratio)))
		}
	}
	if s.FiveYear.Len() == 0 {
		return nil, fmt.Errorf("the censuses share too few cohorts: ages %s, then %s", listAges(c.First.Ages), listAges(c.Second.Ages))
	}
	if above != nil {
		s.Warnings = []string{fmt.Sprintf("intercensal survival is above 1 at ages %s: migration, omission or misstated ages", listAges(above))}
	}
	return s, nil
}

// A SurvivalChain is the stationary population that five-year ratios imply, on the radix of
// the value that started it.
type SurvivalChain struct {
	PersonYears Series // 5L(x+5) = 5Lx·5Px
	Midpoints   Series // l(x+2.5) = 5Lx/5, keyed by x+2.5, from the group 5-9 on
	Survivors   Series // l(x), the mean of the midpoints on either side
}

// Chain multiplies out the five-year ratios from a known 5Lx at one age.
func (s *CohortSurvival) Chain(age, personYears float64) (*SurvivalChain, error) {
	first, found := slices.BinarySearch(s.FiveYear.Ages, age)
	if !found {
		return nil, fmt.Errorf("the chain cannot start at age %v: the ratios are at ages %s", age, listAges(s.FiveYear.Ages))
	}
	if !finite(personYears) || personYears <= 0 {
		return nil, fmt.Errorf("the starting Lx at age %v is %v; it must be above zero", age, personYears)
	}
	c := &SurvivalChain{}
	c.PersonYears.add(age, personYears)
	for i, p := range s.FiveYear.Values[first:] {
		c.PersonYears.add(age+5*float64(i+1), c.PersonYears.Values[i]*p)
	}
	for i, x := range c.PersonYears.Ages {
		if x < 5 {
			continue // l is far from straight in the first years
		}
		c.Midpoints.add(x+2.5, c.PersonYears.Values[i]/5)
		if n := c.Midpoints.Len(); n > 1 {
			c.Survivors.add(x, (c.Midpoints.Values[n-2]+c.Midpoints.Values[n-1])/2)
		}
	}
	return c, nil
}

func listAges(ages []float64) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(ages), "[]"), " ", ", ")
}
