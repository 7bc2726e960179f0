package projection

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// Refit is what each k is solved again to match.
type Refit int

// Lee and Carter match the deaths; Lee and Miller (2001), the life expectancy.
const (
	NoRefit Refit = iota
	ToDeaths
	ToExpectancy
)

// LeeCarterOptions say how k is fitted again.
type LeeCarterOptions struct {
	Refit      Refit
	Population *series.Series // person-years like the rates, for ToDeaths
	Sex        lifetable.Sex  // of the life tables, for ToExpectancy
}

// LeeCarter is the model ln m(x, t) = a(x) + b(x)·k(t), with Σ b = 1. k is a random walk with drift,
// whose figures are per step of the data.
type LeeCarter struct {
	A, B, K                  *series.Series
	Explained                float64 // share of the variance
	Drift, Sigma, DriftError float64
	Warnings                 []error

	rates *series.Series
}

// FitLeeCarter fits rates by year and age, in that order, by the first singular vectors of ln m − a
// (Journal of the American Statistical Association 87, 1992). The years must be equally spaced. It
// assumes that each age keeps its own pace of decline.
func FitLeeCarter(mx *series.Series, o LeeCarterOptions) (*LeeCarter, error) {
	err := cmp.Or(checkSurface(mx), numeric.Known("refit", o.Refit, ToExpectancy))
	if err != nil {
		return nil, err
	}
	years, ages := mx.Dims[0], mx.Dims[1]
	logs := mat.NewDense(len(years.Keys), len(ages.Keys), slices.Clone(mx.Values))
	logs.Apply(func(_, _ int, m float64) float64 { return math.Log(m) }, logs)
	a := make([]float64, len(ages.Keys))
	for x := range a {
		a[x] = stat.Mean(mat.Col(nil, x, logs), nil)
	}
	logs.Apply(func(_, x int, y float64) float64 { return y - a[x] }, logs)
	var svd mat.SVD
	if !svd.Factorize(logs, mat.SVDThin) {
		return nil, series.Messagef("the rates could not be decomposed")
	}
	var byYear, byAge mat.Dense
	svd.UTo(&byYear)
	svd.VTo(&byAge)
	k, b, singular := mat.Col(nil, 0, &byYear), mat.Col(nil, 0, &byAge), svd.Values(nil)
	sum := floats.Sum(b)
	if singular[0] < 1e-9 || math.Abs(sum) < 1e-3 {
		return nil, series.Messagef("the rates have no common trend: they do not change, or some rise as much as others fall")
	}
	floats.Scale(1/sum, b)
	floats.Scale(singular[0]*sum, k)
	model := &LeeCarter{
		A:         ages.Series(a),
		B:         ages.Series(b),
		K:         years.Series(k),
		Explained: singular[0] * singular[0] / floats.Dot(singular, singular),
		rates:     mx,
	}
	err = model.refit(o)
	if err != nil {
		return nil, err
	}
	model.setWalk()
	return model, nil
}

func checkSurface(mx *series.Series) error {
	if mx == nil || len(mx.Dims) != 2 || !mx.Dims[1].ByAge {
		return series.Messagef("mx must be by year and age")
	}
	years, ages := mx.Dims[0].Keys, mx.Dims[1].Keys
	if len(years) < 3 {
		return series.Messagef("the model needs three dates or more, and mx has %d", len(years))
	}
	for t := 1; t < len(years); t++ {
		step := years[t].At - years[t-1].At
		if step <= 0 || math.Abs(step-(years[1].At-years[0].At)) > 1e-9 {
			return series.Messagef("the dates must be equally spaced, but %s follows %s", years[t], years[t-1])
		}
	}
	for offset, m := range mx.Values {
		year, age := years[offset/len(ages)], ages[offset%len(ages)]
		switch {
		case age.IsLabel():
			return series.Messagef("mx has the row %q, which is not an age", age.Label).Of(series.ErrNotAge)
		case math.IsNaN(m):
			return series.Messagef("mx has no value at age %s in %s", age, year)
		case m <= 0:
			return series.Messagef("mx at age %s in %s is %v, which has no logarithm; use wider groups", age, year, m)
		}
	}
	return nil
}

// ratesAt gives exp(base + b·k).
func (m *LeeCarter) ratesAt(base []float64, k float64) []float64 {
	rates := make([]float64, len(base))
	for x, b := range m.B.Values {
		rates[x] = math.Exp(base[x] + b*k)
	}
	return rates
}

// Fitted gives the model's rates, by year and age.
func (m *LeeCarter) Fitted() *series.Series {
	var rates []float64
	for _, k := range m.K.Values {
		rates = append(rates, m.ratesAt(m.A.Values, k)...)
	}
	return m.rates.With(rates)
}

func (m *LeeCarter) refit(o LeeCarterOptions) error {
	if o.Refit == NoRefit {
		return nil
	}
	exposure, err := m.exposure(o)
	if err != nil {
		return err
	}
	for t := range m.K.Values {
		measure := func(rates []float64) (float64, error) {
			if o.Refit == ToDeaths {
				return floats.Dot(rates, exposure.Slice(0, t).Values), nil
			}
			table, err := lifetable.FromRates(m.A.With(rates), lifetable.Options{Sex: o.Sex})
			if err != nil {
				return 0, err
			}
			return table.Ex[0], nil
		}
		m.K.Values[t], err = m.solveNear(t, measure)
		if err != nil {
			return series.Messagef("k of %s: %w", m.K.Dims[0].Keys[t], err)
		}
	}
	return nil
}

// solveNear widens its search little by little, since with a negative b there may be a second root.
func (m *LeeCarter) solveNear(t int, measure func(rates []float64) (float64, error)) (k float64, err error) {
	target, err := measure(m.rates.Slice(0, t).Values)
	if err != nil {
		return 0, err
	}
	ofK := func(k float64) (float64, error) { return measure(m.ratesAt(m.A.Values, k)) }
	for _, share := range []float64{0.05, 0.2, 0.6, 2} {
		reach := share * float64(len(m.B.Values))
		k, _, err = search.Solve(ofK, target, m.K.Values[t]-reach, m.K.Values[t]+reach)
		if err == nil {
			break
		}
	}
	return k, err
}

// exposure gives the population at the years and ages of the rates.
func (m *LeeCarter) exposure(o LeeCarterOptions) (*series.Series, error) {
	if o.Refit != ToDeaths {
		return nil, nil
	}
	if o.Population == nil || len(o.Population.Dims) != 2 {
		return nil, series.Messagef("matching the deaths needs the population by year and age")
	}
	aligned, err := series.Align(series.Strict, m.rates.Dims, o.Population.Dims)
	if err != nil {
		return nil, series.Messagef("mx and the population must have the same years and ages: %w", err)
	}
	exposure := aligned.Spread(1, o.Population)
	bad := slices.IndexFunc(exposure.Values, func(people float64) bool { return !(people >= 0) })
	if bad >= 0 {
		return nil, series.Messagef("the population is missing or negative at %s", series.Combination(exposure.Dims, bad))
	}
	if len(exposure.Values) != len(m.rates.Values) {
		return nil, series.Messagef("mx and the population must have the same years and ages")
	}
	return exposure, nil
}

func (m *LeeCarter) setWalk() {
	k := m.K.Values
	steps := floats.SubTo(make([]float64, len(k)-1), k[1:], k[:len(k)-1])
	m.Drift, m.Sigma = stat.MeanStdDev(steps, nil)
	m.DriftError = m.Sigma / math.Sqrt(float64(len(steps)))
	rising := m.B.Dims[0].Where(func(age series.Key) bool {
		b, _ := m.B.At(age)
		return b < 0
	})
	if len(rising) > 0 {
		form := "b is negative at ages %s, whose rates the forecast moves against the rest for ever"
		m.Warnings = append(m.Warnings, series.Messagef(form, series.Describe(m.B.Dims[0].Select(rising).Keys)))
	}
	if m.Explained < 0.8 {
		form := "the model explains only %.0f %% of the variance, which suggests noisy rates or a pace that changed with time"
		m.Warnings = append(m.Warnings, series.Messagef(form, 100*m.Explained))
	}
}
