// Package projection carries mortality into the future, toward a limit table or by its trend, and a
// population by its components. It also finds net migration as a residual.
package projection

import (
	"cmp"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// Method names the function that is interpolated between two tables.
type Method int

const (
	// ByLogits takes Y = ω·Y(initial) + (1 − ω)·Y(limit). Child mortality falls early.
	ByLogits Method = iota
	// ByProbabilities takes q = ω·q(initial) + (1 − ω)·q(limit). Every age closes the same
	// share of its gap.
	ByProbabilities
)

// TowardLimit moves a life table toward a limit table with the same ages, as in Pujol,
// Procedimientos de proyección de la mortalidad utilizados en CELADE (1982). The weight ω is
// that of the initial table: 1 at the start, 0 at the limit.
type TowardLimit struct {
	Initial, Limit *lifetable.Table
	Method         Method
	// Ax fixes the years lived at some ages. The rest, and the open group's life expectancy,
	// are weighted between the two tables by ω.
	Ax *series.Series
}

func (p TowardLimit) validate(weight float64) error {
	switch {
	case p.Initial == nil || p.Limit == nil:
		return series.Messagef("a projection needs an initial and a limit table")
	case !slices.Equal(p.Initial.Ages, p.Limit.Ages):
		form := "the initial table and the limit table must have the same ages: %s against %s"
		return series.Messagef(form, series.Describe(p.Initial.Groups().Keys), series.Describe(p.Limit.Groups().Keys))
	case !numeric.Within(weight, 0, 1):
		form := "the weight is %.9g; the valid range is 0 (the limit table) to 1 (the initial one)"
		return series.Messagef(form, weight)
	}
	return numeric.Known("method", p.Method, ByProbabilities)
}

// AtWeight gives the table at ω.
func (p TowardLimit) AtWeight(weight float64) (*lifetable.Table, error) {
	ax, errAx := schedule.Optional("ax", p.Ax)
	err := cmp.Or(p.validate(weight), errAx)
	if err != nil {
		return nil, err
	}
	between := func(limit, initial float64) float64 { return numeric.Lerp(limit, initial, weight) }
	ages, from, to := p.Initial.Ages, p.Initial.Survival().Values, p.Limit.Survival().Values
	last := len(ages) - 1
	lx := make([]float64, len(ages))
	lx[0] = 1
	ax = ax.WithRoom(last)
	for i, age := range ages[:last] {
		_, given := ax.Value(age)
		if !given {
			ax.Insert(age, between(p.Limit.Ax[i], p.Initial.Ax[i]))
		}
		if p.Method == ByProbabilities {
			lx[i+1] = lx[i] * (1 - between(p.Limit.Qx[i], p.Initial.Qx[i]))
			continue
		}
		y := between(numeric.Logit(to[i+1]), numeric.Logit(from[i+1]))
		if !numeric.Finite(y) {
			return nil, series.Messagef("one table has no deaths before age %v, so its logit there is infinite", ages[i+1])
		}
		lx[i+1] = min(numeric.InverseLogit(y), lx[i])
	}
	return lifetable.FromSurvivors(schedule.At(ages, lx).Series(), lifetable.Options{
		Rule:   lifetable.Midpoint,
		Ax:     ax.Series(),
		Radix:  &p.Initial.Survivors[0],
		OpenEx: new(between(p.Limit.Ex[last], p.Initial.Ex[last])),
	})
}

// AtExpectancy finds the ω whose table has that life expectancy at its first age.
func (p TowardLimit) AtExpectancy(years float64) (*lifetable.Found, error) {
	return lifetable.Find(p.AtWeight, years, 0, 1)
}

// WeightAtDate is ω = (limit − date)/(limit − start), which falls evenly from the date of the
// initial table to the date at which the limit is reached.
func WeightAtDate(date, start, limit float64) (float64, error) {
	if !(limit > start) || !numeric.Finite(limit-start) {
		return 0, series.Messagef("the limit date, %v, must come after the start, %v", limit, start)
	}
	if !numeric.Within(date, start, limit) {
		return 0, series.Messagef("the date is %v; the valid range is %v to %v", date, start, limit)
	}
	return (limit - date) / (limit - start), nil
}

// ImpliedLimitDate is when the limit would be reached if ω went on falling at the pace it has
// kept from the start to date: start + (date − start)/(1 − ω).
func ImpliedLimitDate(weight, date, start float64) (float64, error) {
	hasFallen := weight >= 0 && weight < 1
	isLater := date > start && numeric.Finite(date-start)
	if !hasFallen || !isLater {
		form := "a weight of %.9g at %v implies no limit date: it must be under 1, at a date after %v"
		return 0, series.Messagef(form, weight, date, start)
	}
	return start + (date-start)/(1-weight), nil
}
