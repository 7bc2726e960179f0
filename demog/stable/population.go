package stable

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// A Population has constant mortality and births that grow at the rate R.
type Population struct {
	R, BirthRate, DeathRate float64
	MeanAge                 float64
	Structure               *series.Series // the share of each age group
	Warnings                []error
}

// Options say how the members of the last group are placed.
type Options struct {
	// OpenEx is the life expectancy of the last group, which is open. If nil, it is estimated.
	OpenEx *float64
	// Textbook places every group at one age, however wide it is or early it opens.
	Textbook bool
}

// ErrOpenEx is the kind of the warning that the last group's life expectancy was estimated.
var ErrOpenEx error = series.Messagef("the open group's life expectancy is not given")

// The textbook places a closed group at its middle, and the open one at its life expectancy. That
// serves up to this width, and from this age on.
const (
	widestAtMiddle = 10
	oldAge         = 80
)

// PersonYears gives a table's L on radix 1. The table must start at birth.
func PersonYears(t *lifetable.Table) (*series.Series, error) {
	if t.Ages[0] != 0 {
		return nil, series.Messagef("the life table starts at age %v, so survival from birth is unknown", t.Ages[0])
	}
	years := make([]float64, len(t.PersonYears))
	for i, l := range t.PersonYears {
		years[i] = l / t.Survivors[0]
	}
	return t.Groups().Series(years), nil
}

// Of gives the population with c = b·exp(−r·a)·L and b = 1/Σ exp(−r·a)·L, where L runs from age 0
// and a is the middle of each group, or for the open one its start plus its life expectancy.
//
// One age cannot stand for a group that opens before 80 or is over ten years wide. The survivors of
// such a group are spread over it along a Gompertz curve that gives its L.
func Of(personYears *series.Series, r float64, o Options) (*Population, error) {
	years, err := readPersonYears(personYears)
	switch {
	case err != nil:
		return nil, err
	case years.Age(0) != 0 || years.Values[0] == 0:
		form := "a stable population needs Lx from age 0, and it starts with %v at age %v"
		return nil, series.Messagef(form, years.Values[0], years.Age(0))
	case !numeric.Within(r, -0.5, 0.5):
		return nil, series.Messagef("r is %v; the valid range is -0.5 to 0.5 (2 per cent is 0.02)", r)
	case o.OpenEx != nil && !numeric.Within(*o.OpenEx, 0, series.MaxAge):
		form := "the open group's life expectancy is %v; the valid range is 0 to %d"
		return nil, series.Messagef(form, *o.OpenEx, series.MaxAge)
	}
	p := &Population{R: r}
	last := years.Len() - 1
	if o.OpenEx == nil {
		o.OpenEx = new(guessOpenEx(years))
		form := "the last group is taken as open, with a life expectancy of %.3g years"
		p.Warnings = append(p.Warnings, series.Messagef(form, *o.OpenEx).Of(ErrOpenEx))
	}
	var total, totalAge float64
	weights := years.Mapped(func(i int, l float64) float64 {
		place := o.place(years, i, r)
		weight := place.discount * l
		total, totalAge = total+weight, totalAge+weight*place.age
		return weight
	})
	if !numeric.Finite(1/total + totalAge) {
		return nil, series.Messagef("the population overflows with r = %v and ages up to %v", r, years.Age(last))
	}
	p.BirthRate, p.DeathRate, p.MeanAge = 1/total, 1/total-r, totalAge/total
	groups, err := weights.Series().Dims[0].AsGroups(true)
	if err != nil {
		groups = series.NewDim(slices.Clone(years.Keys)) // ages past any that can be a group's
	}
	p.Structure = groups.Series(weights.Scaled(1 / total).Values)
	return p, nil
}

// OfTable gives the stable population with a table's mortality and the growth rate r.
func OfTable(t *lifetable.Table, r float64) (*Population, error) {
	years, err := PersonYears(t)
	if err != nil {
		return nil, err
	}
	return Of(years, r, Options{OpenEx: &t.Ex[len(t.Ex)-1]})
}

// guessOpenEx gives half a group's width at old ages, and otherwise the open group's L over the
// survivors of the group before it.
func guessOpenEx(years schedule.Schedule) float64 {
	last := years.Len() - 1
	if years.Age(last) >= oldAge || years.Values[last-1] == 0 {
		return years.Width(last) / 2
	}
	return min(years.Values[last]/(years.Values[last-1]/years.Width(last-1)), series.MaxAge)
}

// A placing is the mean of exp(−r·a) over a group's person-years, and its members' mean age.
type placing struct{ discount, age float64 }

func (o Options) place(years schedule.Schedule, i int, r float64) placing {
	start, width := years.Age(i), years.Width(i)
	at := func(age float64) placing { return placing{math.Exp(-r * age), age} }
	isLast := i == years.Len()-1
	switch {
	case isLast && (o.Textbook || start >= oldAge):
		return at(start + *o.OpenEx)
	case isLast:
		return spread(start, series.MaxAge-start, *o.OpenEx, r)
	case o.Textbook || width <= widestAtMiddle || i == 0 || years.Values[i-1] == 0:
		return at(years.Middle(i))
	}
	entering := years.Values[i-1] / years.Width(i-1)
	return spread(start, width, min(years.Values[i]/entering, width), r)
}

// adultSlope is the usual rise of the force of mortality with each year of age.
const adultSlope = 0.09

// spread places those who enter a span of ages and live so many years in it, on average.
func spread(start, span, yearsLived, r float64) placing {
	const steps = 600
	integral := func(logForce float64, weight func(t float64) float64) (sum float64) {
		curve := numeric.Gompertz{Force: math.Exp(logForce), Slope: adultSlope}
		for step := range steps {
			t := (float64(step) + 0.5) * span / steps
			sum += curve.Survival(t) * weight(t) * span / steps
		}
		return sum
	}
	one := func(float64) float64 { return 1 }
	livedAt := func(logForce float64) (float64, error) { return integral(logForce, one), nil }
	logForce, _, err := search.Solve(livedAt, yearsLived, -30, 2)
	if err != nil { // nearly all live through the span, or hardly any into it
		return placing{math.Exp(-r * (start + yearsLived/2)), start + yearsLived/2}
	}
	discounted := integral(logForce, func(t float64) float64 { return math.Exp(-r * (start + t)) })
	aged := integral(logForce, func(t float64) float64 { return (start + t) * math.Exp(-r*(start+t)) })
	return placing{discounted / yearsLived, aged / discounted}
}
