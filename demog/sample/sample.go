// Package sample gives an interval for any estimate by drawing its counts again, as a parametric
// bootstrap (Efron and Tibshirani, 1993). The interval covers chance alone.
package sample

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

// DrawName is that of the dimension which [Draws] adds.
const DrawName = "draw"

// Axis gives the place of the draws among dims, or -1.
func Axis(dims []*series.Dim) int {
	return slices.IndexFunc(dims, func(dim *series.Dim) bool { return dim.Name == DrawName })
}

// Options say how counts are drawn.
type Options struct {
	// Of makes them binomial out of these, which have the same dimensions and keys. If nil, they are Poisson.
	Of           *series.Series
	N            int
	DesignEffect float64 // the ratio of the variance to that of a simple random sample
	Seed         [2]uint64
}

// Draws gives N versions of some observed counts, along a new first dimension. Each count is drawn
// apart from the others, on its effective size: the size over the design effect.
func Draws(counts *series.Series, o Options) (*series.Series, []error, error) {
	warnings, err := o.validate(counts)
	if err != nil {
		return nil, nil, err
	}
	keys := make([]series.Key, o.N)
	for i := range keys {
		keys[i] = series.Key{Kind: series.Code, At: float64(i + 1)}
	}
	drawn := series.Missing(slices.Concat([]*series.Dim{series.NewDim(keys).Named(DrawName)}, counts.Dims))
	source := rand.NewPCG(o.Seed[0], o.Seed[1])
	for offset, count := range counts.Values {
		draw := o.drawer(offset, count, source)
		for i := range o.N {
			drawn.Values[i*len(counts.Values)+offset] = draw()
		}
	}
	return drawn, warnings, nil
}

func (o Options) drawer(offset int, count float64, source rand.Source) func() float64 {
	switch {
	case o.Of != nil && !o.Of.Has(offset):
		return math.NaN
	case math.IsNaN(count), count == 0, o.Of != nil && count == o.Of.Values[offset]:
		return func() float64 { return count }
	case o.Of == nil:
		poisson := distuv.Poisson{Lambda: count / o.DesignEffect, Src: source}
		return func() float64 { return o.DesignEffect * poisson.Rand() }
	}
	of := o.Of.Values[offset]
	binomial := distuv.Binomial{N: max(math.Round(of/o.DesignEffect), 1), P: count / of, Src: source}
	return func() float64 { return binomial.Rand() * of / binomial.N }
}

const mostCount = 1e12

func (o Options) validate(counts *series.Series) (warnings []error, err error) {
	switch {
	case o.N < 2:
		return nil, series.Messagef("n is %d; it must be 2 or more", o.N)
	case !numeric.Within(o.DesignEffect, 0.01, 1000):
		return nil, series.Messagef("the design effect is %v; the valid range is 0.01 to 1000", o.DesignEffect)
	case Axis(counts.Dims) >= 0:
		return nil, series.Messagef("the counts are already draws")
	case o.Of != nil && len(o.Of.Values) != len(counts.Values):
		return nil, series.Messagef("the counts and their totals must have the same keys")
	}
	place := func(offset int) *series.Message {
		if len(counts.Dims) == 0 {
			return series.Messagef("the count")
		}
		return series.Messagef("the count at %s", series.MentionAt(counts.Dims, offset))
	}
	for offset, count := range counts.Values {
		switch {
		case count < 0 || count > mostCount:
			return nil, series.Messagef("%v is %v; the valid range is 0 to %v", place(offset), count, mostCount)
		case o.Of != nil && (count > o.Of.Values[offset] || o.Of.Values[offset] > mostCount):
			return nil, series.Messagef("%v is %v, which cannot be out of %v", place(offset), count, o.Of.Values[offset])
		}
	}
	fraction := slices.IndexFunc(counts.Values, func(count float64) bool { return count > math.Trunc(count) })
	if fraction >= 0 {
		form := "%v is %.6g, not a whole number; rates, proportions and weighted figures give wrong intervals"
		warnings = append(warnings, series.Messagef(form, place(fraction), counts.Values[fraction]))
	}
	zero := slices.Index(counts.Values, 0)
	if zero >= 0 {
		form := "%v is 0, which never varies, so intervals come out too narrow"
		warnings = append(warnings, series.Messagef(form, place(zero)))
	}
	return warnings, nil
}

// Limits sum up the draws of an estimate. They have its other dimensions.
type Limits struct {
	Low, High, StandardError *series.Series // missing where more than 5 % of the draws failed
	Failed                   *series.Series // the number of draws that gave no value
	Warnings                 []error
}

// Interval gives the percentiles that leave a level's share of the draws between them.
func Interval(drawn *series.Series, level float64) (*Limits, error) {
	axis := Axis(drawn.Dims)
	_, err := numeric.NormalLimit(level)
	if err == nil && axis < 0 {
		err = series.Messagef("the series has no dimension %s: it was not computed from draws", DrawName)
	}
	if err != nil {
		return nil, err
	}
	cells, n := drawn.Split(axis), len(drawn.Dims[axis].Keys)
	blank := func() *series.Series { return series.Missing(cells.Outer) }
	l := &Limits{Low: blank(), High: blank(), StandardError: blank(), Failed: blank()}
	mostFailed := 0
	var coarse []int // the cells that rest on few cases
	for offset := range cells.Len() {
		values := slices.DeleteFunc(slices.Clone(cells.At(offset).Values), math.IsNaN)
		failed := n - len(values)
		l.Failed.Values[offset] = float64(failed)
		if failed < n { // a cell that no draw has is just not there
			mostFailed = max(mostFailed, failed)
		}
		if 20*failed > n || len(values) < 2 {
			continue
		}
		slices.Sort(values)
		last := float64(len(values) - 1)
		l.Low.Values[offset] = numeric.ValueAt(values, last*(1-level)/2)
		l.High.Values[offset] = numeric.ValueAt(values, last*(1+level)/2)
		l.StandardError.Values[offset] = stat.StdDev(values, nil)
		if restOnFewCases(values) {
			coarse = append(coarse, offset)
		}
	}
	switch {
	case 20*mostFailed > n:
		form := "as many as %d of the %d draws failed; where over 5 %% did, there is no interval"
		l.Warnings = []error{series.Messagef(form, mostFailed, n)}
	case mostFailed > 0:
		l.Warnings = []error{series.Messagef("as many as %d of the %d draws failed, and are left out", mostFailed, n)}
	}
	if coarse != nil {
		l.Warnings = append(l.Warnings, fewCasesWarning(cells.Outer, coarse))
	}
	return l, nil
}

// restOnFewCases tells sorted draws that vary as those of a count of about ten or less do, whose percentiles hold
// the true value too seldom: they are widely spread beside their mean, or they take few values.
func restOnFewCases(draws []float64) bool {
	const fewCases, enoughDraws = 10, 50
	const mostTies = 0.09 // the chance that two Poisson counts with a mean of ten are equal
	n := len(draws)
	if n < enoughDraws || draws[0] == draws[n-1] {
		return false
	}
	mean, variance := stat.MeanVariance(draws, nil)
	if draws[0] >= 0 && mean*mean < fewCases*variance {
		return true
	}
	ties, run := 0, 0
	for i := 1; i < n; i++ {
		run++
		if draws[i] != draws[i-1] {
			run = 0
		}
		ties += run
	}
	return float64(ties) > mostTies*float64(n)*float64(n-1)/2
}

func fewCasesWarning(dims []*series.Dim, cells []int) error {
	advice := series.Messagef("pool years, ages or areas; for one count, smr() gives exact limits")
	if len(dims) == 0 {
		return series.Messagef("the interval rests on about ten cases or fewer, so it comes out too narrow; %v", advice)
	}
	form := "the interval rests on about ten cases or fewer at %s (%d of the %.0f in all), so it comes out too narrow; %v"
	return series.Messagef(form, series.Combination(dims, cells[0]), len(cells), series.Size(dims), advice)
}
