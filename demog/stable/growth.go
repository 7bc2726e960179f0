// Package stable gives what constant mortality and fertility lead to: the intrinsic rate of growth
// and the stable age structure. Person-years are on radix 1.
package stable

import (
	"cmp"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// Growth is what constant fertility and mortality imply in the long run.
type Growth struct {
	R          float64        // Lotka's intrinsic rate
	NRR, GRR   float64        // net and gross reproduction rates
	MeanAge    float64        // of childbearing in the stable population
	Generation float64        // ln(NRR)/R
	Net        *series.Series // L·m, the net maternity function
	Trials     []search.Trial // of r and Lotka's sum
	Warnings   []error
}

func readPersonYears(personYears *series.Series) (schedule.Schedule, error) {
	years, err := schedule.Of("Lx", personYears, schedule.NonNegative, schedule.NoGaps)
	if err != nil {
		return years, err
	}
	if years.Len() < 2 {
		return years, series.Messagef("two age groups at least are needed in Lx")
	}
	for i, l := range years.Values[:years.Len()-1] {
		if l > years.Width(i)*(1+1e-9) {
			form := "at age %v, Lx is %.9g, more than the group's width: it must be on radix 1"
			return years, series.Messagef(form, years.Age(i), l)
		}
	}
	return years, nil
}

var perWomanYear = schedule.Each(series.Messagef("between 0 and 1 per woman-year"), numeric.IsProportion)

// A term of Lotka's sum is the net maternity of one group of Lx, at its middle age.
type term struct{ age, net float64 }

// IntrinsicGrowth solves Lotka's equation Σ exp(−r·a)·L·m = 1, with a the middle of each group, L
// the women's person-years and m the daughters born per woman-year (Preston, Heuveline and Guillot,
// Demography, 2001, chapter 7). Each of the daughters' groups must be one or more of those of L.
func IntrinsicGrowth(personYears, daughters *series.Series) (*Growth, error) {
	years, errYears := readPersonYears(personYears)
	rates, errRates := schedule.Of("daughters", daughters, perWomanYear, schedule.NoGaps)
	if errYears != nil || errRates != nil {
		return nil, cmp.Or(errYears, errRates)
	}
	g := &Growth{}
	var terms []term
	net := make([]float64, rates.Len())
	for i, m := range rates.Values {
		first, end, err := groupsOf(years, rates, i)
		if err != nil {
			return nil, err
		}
		for k := first; k < end; k++ {
			terms = append(terms, term{years.Middle(k), years.Values[k] * m})
			net[i] += years.Values[k] * m
			g.NRR += years.Values[k] * m
			g.GRR += years.Width(k) * m
		}
		if rates.Keys[i].IsOpen() && m > 0 {
			form := "the daughters' open group, %s, is taken to end at age %v"
			g.Warnings = append(g.Warnings, series.Messagef(form, rates.Keys[i], years.Age(end-1)+years.Width(end-1)))
		}
	}
	g.Net = series.New(rates.Keys, net)
	return g, g.solve(terms)
}

// groupsOf gives the positions, from first up to end, of the groups of L that make up one of the
// daughters' groups.
func groupsOf(years, rates schedule.Schedule, i int) (first, end int, err error) {
	group := rates.Keys[i]
	first, found := years.Index(group.At)
	width := rates.Width(i)
	saysNoEnd := i == rates.Len()-1 && (rates.EndsUnknown() || group.IsOpen())
	hasMatchedSoFar := i == 0 || first > 0 && years.Age(first-1) == rates.Age(i-1)
	if found && saysNoEnd && hasMatchedSoFar {
		width = years.Width(first) // a last group with no stated end takes the width that L has there
	}
	for end = first; found && end < years.Len() && years.Age(end) < group.At+width; end++ {
		if years.Keys[end].IsOpen() && rates.Values[i] > 0 {
			form := "daughters are born at ages %s, which reach into the open group of Lx, %s"
			return 0, 0, series.Messagef(form, group, years.Keys[end])
		}
		if math.Abs(years.Age(end)+years.Width(end)-group.At-width) < 1e-9 {
			return first, end + 1, nil
		}
	}
	form := "each group of daughters must be made of whole groups of Lx, and they part at age %s"
	return 0, 0, series.Messagef(form, group)
}

func (g *Growth) solve(terms []term) (err error) {
	if g.NRR == 0 {
		return series.Messagef("no daughters are born, so there is no stable population")
	}
	lotka := func(r float64) (sum float64, _ error) {
		for _, t := range terms {
			sum += math.Exp(-r*t.age) * t.net
		}
		return sum, nil
	}
	g.R, g.Trials, err = search.Solve(lotka, 1, -0.5, 0.5)
	if err != nil {
		return series.Messagef("solving Lotka's equation: %w", err)
	}
	for _, t := range terms {
		g.MeanAge += t.age * math.Exp(-g.R*t.age) * t.net
	}
	g.Generation = g.MeanAge // its limit as r goes to 0
	if math.Abs(g.R) > 1e-9 {
		g.Generation = math.Log(g.NRR) / g.R
	}
	return nil
}
