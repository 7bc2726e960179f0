package completeness

import (
	"errors"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// ErrOpenEx is the kind of fault that giving the life expectancy at the open age would mend.
var ErrOpenEx = errors.New("the life expectancy at the open age is unknown")

const lastTabulatedAge = 95

// openExpectancy turns the deaths into those of a life table, and finds the West level that has
// their ratio of ages 10-39 to ages 40-59 (Bennett and Horiuchi, 1984).
func (c *counts) openExpectancy(growth schedule.Schedule, sex lifetable.Sex) (float64, []error, error) {
	open := c.deaths.Last().At
	if !numeric.Within(open, 65, lastTabulatedAge) || c.deaths.Age(0) > 10 {
		form := "the life expectancy at %v can be estimated only from deaths that start by age 10 and are open from 65 to 95"
		return 0, nil, series.Messagef(form, open).Of(ErrOpenEx)
	}
	cohort := c.deaths.Mapped(func(i int, deaths float64) float64 {
		return deaths * math.Exp(5*growth.Slice(0, i).Sum()+2.5*growth.Values[i])
	})
	ratio := cohort.Within(10, 35).Sum() / cohort.Within(40, 55).Sum()
	if !numeric.Finite(ratio) {
		return 0, nil, series.Messagef("there are no deaths from age 40 to 59").Of(ErrOpenEx)
	}
	female, femaleInside := femaleOpenAges.expectancy(ratio, open)
	male, maleInside := maleOpenAges.expectancy(ratio, open)
	years, inside := (male+female)/2, maleInside && femaleInside
	switch sex {
	case lifetable.Male:
		years, inside = male, maleInside
	case lifetable.Female:
		years, inside = female, femaleInside
	}
	if inside {
		return years, nil, nil
	}
	form := "the deaths at ages 10-39 are %.2f times those at 40-59, beyond any West table; " +
		"the life expectancy at %v is taken from the nearest, as %.2f"
	return years, []error{series.Messagef(form, ratio, open, years).Of(ErrOpenEx)}, nil
}

func (t *openAgeTable) expectancy(ratio, age float64) (years float64, inside bool) {
	ratios, expectancies := make([]float64, len(t)), make([]float64, len(t))
	for level, row := range t {
		ratios[level], expectancies[level] = row[0], row[1+int(age-65)/5]
	}
	level, inside := numeric.Nearest(ratios, ratio)
	return numeric.ValueAt(expectancies, level), inside
}
