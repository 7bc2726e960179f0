// Package compare compares the mortality of populations: standardised rates, decompositions by age
// and cause, and the sampling error of life expectancy.
package compare

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

type named struct {
	name   string
	series *series.Series
}

// together gives the values of series that have the same classes, of age or of anything else.
func together(all ...named) (*series.Dim, [][]float64, error) {
	parts, shapes := make([]*series.Series, len(all)), make([][]*series.Dim, len(all))
	for i, one := range all {
		if one.series == nil || len(one.series.Dims) != 1 || len(one.series.Values) == 0 {
			return nil, nil, series.Messagef("%s must have one dimension", one.name)
		}
		parts[i] = one.series.Own().WithoutTotals(0)
		shapes[i] = parts[i].Dims
	}
	alignment, err := series.Align(series.Strict, shapes...)
	if err != nil {
		return nil, nil, cmp.Or(strayRow(all), err)
	}
	if len(alignment.Dims) != 1 {
		return nil, nil, series.Messagef("%s and %s must be by the same classes", all[0].name, all[1].name)
	}
	classes, values := alignment.Dims[0], make([][]float64, len(all))
	for i, one := range all {
		values[i] = alignment.Spread(i, parts[i]).Values
		for k, x := range values[i] {
			if math.IsNaN(x) {
				return nil, nil, series.Messagef("%s has no value at %s", one.name, classes.Keys[k]).Of(series.ErrMissing)
			}
			if x < 0 {
				return nil, nil, series.Messagef("%s at %s is %.9g; it must be zero or more", one.name, classes.Keys[k], x)
			}
		}
	}
	return classes, values, nil
}

// strayRow finds among ages a row such as that of unknown age, whose remedy is not that of other keys that differ.
func strayRow(all []named) error {
	for _, one := range all {
		_, err := schedule.Of(one.name, one.series)
		if one.series.Dims[0].ByAge && errors.Is(err, series.ErrNotAge) {
			return err
		}
	}
	return nil
}

func shares(name string, counts []float64) ([]float64, error) {
	total := floats.Sum(counts)
	if total == 0 {
		return nil, series.Messagef("there is nobody in %s", name)
	}
	return floats.ScaleTo(make([]float64, len(counts)), 1/total, counts), nil
}

// Standardize gives Σ w·m, with w the shares of a standard population (Preston, Heuveline and
// Guillot, 2001, chapter 2). The standard's groups are joined or split to fit those of the rates: a closed one
// evenly among its years, and an open one as a stationary population is.
func Standardize(rates, standard *series.Series) (rate float64, warnings []error, err error) {
	if rates != nil && len(rates.Dims) == 1 && rates.Dims[0].ByAge {
		standard, warnings, err = fitStandard(standard, rates)
	}
	if err != nil {
		return 0, nil, err
	}
	_, values, err := together(named{"rates", rates}, named{"the standard", standard})
	if err != nil {
		return 0, nil, err
	}
	weights, err := shares("the standard", values[1])
	if err != nil {
		return 0, nil, err
	}
	return floats.Dot(weights, values[0]), warnings, nil
}

// RatesLike gives a life table's rates in the groups that it shares with a standard population.
func RatesLike(standard *series.Series, t *lifetable.Table) (*series.Series, error) {
	groups, err := schedule.Of("the standard", standard)
	if err != nil {
		return nil, err
	}
	joined, err := t.Abridge(agesIn(t, groups.Ages()))
	if err != nil {
		return nil, err
	}
	return joined.Groups().Series(joined.Mx), nil
}

// A MortalityRatio compares the deaths observed with those expected at a standard's rates.
type MortalityRatio struct {
	Ratio, Low, High   float64
	Observed, Expected float64
	Exact              bool // the limits are Poisson's, and not Byar's
	// By class.
	Population, Rates, ExpectedDeaths *series.Series
}

// SMR gives D/Σ P·m, with Byar's limits at a level of confidence, or exact Poisson ones under ten
// deaths. The population is the person-years in which the deaths occurred.
func SMR(deaths float64, population, rates *series.Series, level float64) (*MortalityRatio, error) {
	z, err := numeric.NormalLimit(level)
	if err != nil {
		return nil, err
	}
	classes, values, err := together(named{"the population", population}, named{"rates", rates})
	if err != nil {
		return nil, err
	}
	byClass := floats.MulTo(make([]float64, len(values[0])), values[0], values[1])
	expected := floats.Sum(byClass)
	switch {
	case !(deaths >= 0):
		return nil, series.Messagef("deaths is %v; it must be zero or more", deaths)
	case expected == 0:
		return nil, series.Messagef("no deaths are expected, so there is no ratio")
	case expected > floats.Sum(values[0]):
		return nil, series.Messagef("more deaths are expected than there are people: the rates must be per person")
	}
	byar := func(d, z float64) float64 { return d * math.Pow(1-1/(9*d)+z/(3*math.Sqrt(d)), 3) }
	var low, high float64
	isExact := deaths < 10
	switch {
	case !isExact:
		low, high = byar(deaths, -z), byar(deaths+1, z)
	case deaths > 0:
		low, high = mathext.GammaIncRegInv(deaths, (1-level)/2), mathext.GammaIncRegInv(deaths+1, (1+level)/2)
	default:
		high = mathext.GammaIncRegInv(deaths+1, (1+level)/2)
	}
	return &MortalityRatio{
		Ratio:          deaths / expected,
		Low:            low / expected,
		High:           high / expected,
		Observed:       deaths,
		Expected:       expected,
		Exact:          isExact,
		Population:     classes.Series(values[0]),
		Rates:          classes.Series(values[1]),
		ExpectedDeaths: classes.Series(byClass),
	}, nil
}

// Effects split the difference of two crude rates, the second's less the first's.
type Effects struct {
	Composition, Rates *series.Series // by class
	Crude              [2]float64
	Shares, Specific   [2]*series.Series
}

// Kitagawa gives Σ (c2 − c1)·(m1 + m2)/2 for the composition and Σ (m2 − m1)·(c1 + c2)/2 for the rates,
// which add up exactly (Journal of the American Statistical Association 50, 1955).
func Kitagawa(rates1, population1, rates2, population2 *series.Series) (*Effects, error) {
	inputs := []named{{"rates1", rates1}, {"rates2", rates2}, {"population1", population1}, {"population2", population2}}
	classes, values, err := together(inputs...)
	if err != nil {
		return nil, err
	}
	e := &Effects{}
	for i, name := range []string{"population1", "population2"} {
		c, err := shares(name, values[2+i])
		if err != nil {
			return nil, err
		}
		e.Shares[i], e.Specific[i], e.Crude[i] = classes.Series(c), classes.Series(values[i]), floats.Dot(c, values[i])
	}
	m1, m2, c1, c2 := values[0], values[1], e.Shares[0].Values, e.Shares[1].Values
	composition, rates := make([]float64, len(m1)), make([]float64, len(m1))
	for i := range m1 {
		composition[i] = (c2[i] - c1[i]) * (m1[i] + m2[i]) / 2
		rates[i] = (m2[i] - m1[i]) * (c1[i] + c2[i]) / 2
	}
	e.Composition, e.Rates = classes.Series(composition), classes.Series(rates)
	return e, nil
}
