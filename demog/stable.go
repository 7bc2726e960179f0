package demog

import (
	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/stable"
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
	g, err := stable.IntrinsicGrowth(personYears.keyed(), daughters.keyed())
	if err != nil {
		return nil, err
	}
	return &Growth{
		R:          g.R,
		NRR:        g.NRR,
		GRR:        g.GRR,
		MeanAge:    g.MeanAge,
		Generation: g.Generation,
		Net:        plain(g.Net),
		Trials:     trialsOf(g.Trials),
	}, nil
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
	return stableOf(stable.Of(personYears.keyed(), r, stable.Options{OpenEx: &openEx, Textbook: true}))
}

// Stable gives the stable population with this table's mortality and the growth rate r.
func (t *LifeTable) Stable(r float64) (*StablePopulation, error) {
	return stableOf(stable.OfTable(t.current(), r))
}

// BrassStable gives the stable population of the three parameters α, β and r. The options must
// close the table.
func BrassStable(alpha, beta, r float64, standard Series, o TableOptions) (*StablePopulation, error) {
	table, err := logit.Table(alpha, beta, standard.keyed(), o.current())
	if err != nil {
		return nil, err
	}
	return stableOf(stable.OfTable(table, r))
}

func stableOf(p *stable.Population, err error) (*StablePopulation, error) {
	if err != nil {
		return nil, err
	}
	return &StablePopulation{
		R:         p.R,
		BirthRate: p.BirthRate,
		DeathRate: p.DeathRate,
		MeanAge:   p.MeanAge,
		Structure: plain(p.Structure),
	}, nil
}
