package projection

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Timing is when a step's migrants move.
type Timing int

// Evenly and Midway, a migrant's age is that at moving; AtEnd and ByCohort, that at the end of the step.
const (
	Evenly   Timing = iota // half before the step and half after
	AtEnd                  // with no births or deaths in the step
	Midway                 // as Evenly, but with the births of two and a half years
	ByCohort               // those alive at the end, who had the births of two and a half years, as in a residual
)

// AreByAgeAtEnd tells whether the migrants' ages are those at the end of the step.
func (t Timing) AreByAgeAtEnd() bool { return t == AtEnd || t == ByCohort }

// migrants gives those of the step in the population's groups. survival is the step's ratio into each.
func (c Cohorts) migrants(survival schedule.Schedule, timing Timing) (migrants schedule.Schedule, warnings []error, err error) {
	given := c.Migrants
	if given == nil || len(given.Dims) != 1 {
		migrants, err = survival.Migrants(given)
		return migrants, nil, err
	}
	origin, keys := given.Dims[0].Residual, given.Dims[0].Keys
	if len(keys) == 1 && keys[0].Kind == series.ExactAge { // one age alone does not say how wide it is
		given = series.New([]series.Key{series.Group(keys[0].At, 5)}, given.Values)
	}
	unborn := slices.IndexFunc(given.Values, func(count float64) bool { return !math.IsNaN(count) })
	if origin.Years > 0 && unborn > 0 {
		form := "the residual has no migrants at %s, so none are added there; give residual_migration its asfr= or births="
		warnings = append(warnings, series.Messagef(form, series.Describe(keys[:unborn])))
		given = given.With(slices.Concat(make([]float64, unborn), given.Values[unborn:]))
	}
	migrants, err = survival.Migrants(given)
	if err != nil || timing != ByCohort || origin.Years == 0 {
		return migrants, warnings, err
	}
	steps := 1
	if c.Part > 0 {
		steps = int(origin.Years / 5)
	}
	whole, err := survivalInto(survival, c.PersonYears, steps)
	if err != nil {
		return migrants, nil, err
	}
	alive := migrants.Mapped(func(i int, count float64) float64 {
		if origin.AtStart == 0 {
			return count
		}
		return count / numeric.Lerp(1, 1/whole.Values[i], origin.AtStart)
	})
	return partOf(alive, survival, max(c.Part, 1), steps), warnings, nil
}

// partOf gives one step's migrants, counted from 1, out of those who are alive after several steps. Each cohort gets an
// equal share in each step that it lives through, at the age that it then has, with those who will die before the last.
func partOf(alive, survival schedule.Schedule, part, steps int) schedule.Schedule {
	return alive.Mapped(func(i int, _ float64) float64 {
		reached := i + steps - part
		if reached >= alive.Len() {
			return 0
		}
		share := alive.Values[reached] / float64(min(steps, reached+1))
		for _, ratio := range survival.Values[i+1 : reached+1] {
			if ratio > 0 {
				share /= ratio
			}
		}
		return share
	})
}
