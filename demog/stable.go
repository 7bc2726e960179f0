package demog

import (
	"fmt"
	"math"
	"slices"
)

// Growth is what constant fertility and mortality imply in the long run.
type Growth struct {
	R          float64 // Lotka's intrinsic rate
	NRR, GRR   float64 // net and gross reproduction rates
	MeanAge    float64 // of childbearing in the stable population
	Generation float64 // ln(NRR)/R
	Net        Series  // L·m, the net maternity function
	Trials     []Trial // of r and Lotka's sum
}

// IntrinsicGrowth solves Lotka's equation Σ exp(−r·a)·L·m = 1, with a the middle of each
// group, L the women's person-years on radix 1 and m the daughters born per woman-year
// (Preston, Heuveline and Guillot, Demography, 2001, chapter 7). The daughters' groups must
// be among those of L.
func IntrinsicGrowth(personYears, daughters Series) (*Growth, error) {
	if err := firstError(checkPersonYears(personYears), daughters.require("daughters", "between 0 and 1 per woman-year",
		func(m float64) bool { return within(m, 0, 1) })); err != nil {
		return nil, err
	}
	g := &Growth{}
	middles := midpoints(personYears.Ages)
	var ages []float64
	first, _ := slices.BinarySearch(personYears.Ages, daughters.Ages[0])
	for i, m := range daughters.Values {
		k := first + i
		if k >= personYears.Len() || personYears.Ages[k] != daughters.Ages[i] {
			return nil, fmt.Errorf("Lx and daughters must be in the same groups, and they part at age %v", daughters.Ages[i]) //nolint:staticcheck // Lx is a symbol
		}
		ages = append(ages, middles[k])
		g.Net.add(daughters.Ages[i], personYears.Values[k]*m)
		g.NRR += personYears.Values[k] * m
		g.GRR += 2 * (middles[k] - daughters.Ages[i]) * m
	}
	if g.NRR == 0 {
		return nil, fmt.Errorf("no daughters are born, so there is no stable population")
	}
	var err error
	g.R, g.Trials, err = Solve(func(r float64) (sum float64, _ error) {
		for i, net := range g.Net.Values {
			sum += math.Exp(-r*ages[i]) * net
		}
		return sum, nil
	}, 1, -0.5, 0.5)
	if err != nil {
		return nil, fmt.Errorf("solving Lotka's equation: %w", err)
	}
	for i, net := range g.Net.Values {
		g.MeanAge += ages[i] * math.Exp(-g.R*ages[i]) * net
	}
	g.Generation = g.MeanAge // its limit as r goes to 0
	if math.Abs(g.R) > 1e-9 {
		g.Generation = math.Log(g.NRR) / g.R
	}
	return g, nil
}

func checkPersonYears(personYears Series) error {
	if err := personYears.requireNonNegative("Lx"); err != nil {
		return err
	}
	if personYears.Len() < 2 {
		return fmt.Errorf("two age groups at least are needed in Lx")
	}
	for i, age := range personYears.Ages[1:] {
		if l := personYears.Values[i]; l > (age-personYears.Ages[i])*(1+1e-9) {
			return fmt.Errorf("at age %v, Lx is %s, more than the group's width: it must be on radix 1", personYears.Ages[i], short(l))
		}
	}
	return nil
}

// A StablePopulation has constant mortality and births that grow at the rate R.
type StablePopulation struct {
	R, BirthRate, DeathRate float64
	MeanAge                 float64
	Structure               Series // the share of each age group
}

// Stable gives the population with c = b·exp(−r·a)·L and b = 1/Σ exp(−r·a)·L, where L runs
// from age 0 on radix 1 and a is the middle of each group. The members of the last group,
// which is open, are placed openEx years past its start.
func Stable(personYears Series, openEx, r float64) (*StablePopulation, error) {
	if err := checkPersonYears(personYears); err != nil {
		return nil, err
	}
	switch {
	case personYears.Ages[0] != 0 || personYears.Values[0] == 0:
		return nil, fmt.Errorf("a stable population needs Lx from age 0, and it starts with %v at age %v", personYears.Values[0], personYears.Ages[0])
	case !within(r, -0.5, 0.5):
		return nil, fmt.Errorf("r is %v; the valid range is -0.5 to 0.5 (2 per cent is 0.02)", r)
	case !within(openEx, 0, 150):
		return nil, fmt.Errorf("the open group's life expectancy is %v; the valid range is 0 to 150", openEx)
	}
	ages := midpoints(personYears.Ages)
	ages[len(ages)-1] = personYears.lastAge() + openEx
	total, totalAge := 0.0, 0.0
	weights := personYears.mapped(func(i int, l float64) float64 {
		w := math.Exp(-r*ages[i]) * l
		total, totalAge = total+w, totalAge+w*ages[i]
		return w
	})
	if !finite(1/total + totalAge) {
		return nil, fmt.Errorf("the population overflows with r = %v and ages up to %v", r, personYears.lastAge())
	}
	return &StablePopulation{R: r, BirthRate: 1 / total, DeathRate: 1/total - r, MeanAge: totalAge / total, Structure: weights.scaled(1 / total)}, nil
}

// Stable gives the stable population with this table's mortality and the growth rate r.
func (t *LifeTable) Stable(r float64) (*StablePopulation, error) {
	return Stable(Series{t.Ages, t.PersonYears}.scaled(1/t.Survivors[0]), t.Ex[len(t.Ex)-1], r)
}

// BrassStable gives the stable population of the three parameters α, β and r. The options must
// close the table.
func BrassStable(alpha, beta, r float64, standard Series, o TableOptions) (*StablePopulation, error) {
	table, err := brassTable(alpha, beta, standard, o)
	if err != nil {
		return nil, err
	}
	return table.Stable(r)
}
