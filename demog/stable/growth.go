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
// Demography, 2001, chapter 7). A group of L that the daughters' groups split is shared out evenly.
func IntrinsicGrowth(personYears, daughters *series.Series) (*Growth, error) {
	years, errYears := readPersonYears(personYears)
	rates, errRates := schedule.Of("daughters", withoutEmptyEnds(daughters), perWomanYear, schedule.NoGaps)
	if errYears != nil || errRates != nil {
		return nil, cmp.Or(errYears, errRates)
	}
	g := &Growth{}
	skipped := schedule.NoSkips(rates)
	if skipped != nil {
		g.Warnings = append(g.Warnings, skipped)
	}
	var terms []term
	net := make([]float64, rates.Len())
	for i, m := range rates.Values {
		if m == 0 {
			continue
		}
		width := widthOf(years, rates, i)
		lived, err := yearsWithin(years, rates.Keys[i], width)
		if err != nil {
			return nil, err
		}
		for _, part := range lived {
			terms = append(terms, term{part.age, part.years * m})
			net[i] += part.years * m
			g.NRR += part.years * m
			g.GRR += part.width * m
		}
		if rates.Keys[i].IsOpen() {
			form := "the daughters' open group, %s, is taken to end at age %v"
			g.Warnings = append(g.Warnings, series.Messagef(form, rates.Keys[i], rates.Age(i)+width))
		}
	}
	g.Net = series.New(rates.Keys, net)
	return g, g.solve(terms)
}

// withoutEmptyEnds leaves out the ages before 15 and from 50 that have no rate, as in a table of all ages.
func withoutEmptyEnds(rates *series.Series) *series.Series {
	if rates == nil || len(rates.Dims) != 1 || len(rates.Dims[0].Keys) != len(rates.Values) {
		return rates // for the schedule to refuse
	}
	var kept []int
	for i, key := range rates.Dims[0].Keys {
		if rates.Has(i) || key.At >= 15 && key.At < 50 {
			kept = append(kept, i)
		}
	}
	return rates.Select(0, kept)
}

// widthOf gives that of one of the daughters' groups. A last one with no stated end takes the width that L has there.
func widthOf(years, rates schedule.Schedule, i int) float64 {
	first, found := years.Index(rates.Age(i))
	saysNoEnd := i == rates.Len()-1 && (rates.EndsUnknown() || rates.Keys[i].IsOpen())
	hasMatchedSoFar := i == 0 || first > 0 && years.Age(first-1) == rates.Age(i-1)
	if found && saysNoEnd && hasMatchedSoFar {
		return years.Width(first)
	}
	return rates.Width(i)
}

// A stretch is a group of L or a part of one, with its middle age and its person-years.
type stretch struct{ age, width, years float64 }

// widestSplit is the widest group of L whose person-years can be taken as the same at each of its ages.
const widestSplit = 5

// yearsWithin gives the stretches that make up one of the daughters' groups.
func yearsWithin(years schedule.Schedule, group series.Key, width float64) (parts []stretch, err error) {
	const rounding = 1e-9
	covered := 0.0
	for k, lived := range years.Values {
		whole := years.Width(k)
		from, to := max(years.Age(k), group.At), min(years.Age(k)+whole, group.At+width)
		if years.Keys[k].IsOpen() && years.Age(k) < group.At+width {
			form := "daughters are born at ages %s, which reach into the open group of Lx, %s"
			return nil, series.Messagef(form, group, years.Keys[k])
		}
		isWhole := to-from > whole-rounding
		if to > from && (isWhole || whole <= widestSplit) {
			parts = append(parts, stretch{age: (from + to) / 2, width: to - from, years: lived * ((to - from) / whole)})
			covered += to - from
		}
	}
	if parts == nil || covered < width-rounding {
		form := "Lx does not give the years lived at ages %s, where daughters are born; it needs groups of five years or less there"
		return nil, series.Messagef(form, group)
	}
	return parts, nil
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
