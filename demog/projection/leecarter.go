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
// whose figures are per Step.
type LeeCarter struct {
	A, B, K                  *series.Series
	Explained                float64 // share of the variance
	Drift, Sigma, DriftError float64
	Step                     float64 // the years between the dates or, if they are not equally spaced, 1
	Zeros                    int     // how many rates were zero, and were filled
	Warnings                 []error

	observed *series.Series
	rates    *series.Series // with the zeros filled
}

// FitLeeCarter fits rates by year and age, in that order, by the first singular vectors of ln m − a
// (Journal of the American Statistical Association 87, 1992). It assumes that each age keeps its own
// pace of decline. The years may be in any order and at any distance. A rate of zero has no logarithm, so
// it is interpolated between the nearest years that have one at that age.
func FitLeeCarter(mx *series.Series, o LeeCarterOptions) (*LeeCarter, error) {
	observed, err := readSurface(mx)
	err = cmp.Or(err, numeric.Known("refit", o.Refit, ToExpectancy))
	if err != nil {
		return nil, err
	}
	mx, zeros := withoutZeros(observed)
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
		Zeros:     len(zeros),
		observed:  observed,
		rates:     mx,
	}
	if zeros != nil {
		form := "mx is zero in %d of its cells, first at age %s in %s; a zero takes the rate between the nearest years at its age, " +
			"which raises mortality a little; wider groups would avoid it"
		at := series.Positions(mx.Dims, zeros[0])
		model.Warnings = append(model.Warnings, series.Messagef(form, len(zeros), ages.Keys[at[1]], years.Keys[at[0]]))
	}
	err = model.refit(o)
	if err != nil {
		return nil, err
	}
	model.setWalk()
	model.doubt()
	return model, nil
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
	matched := m.rates
	if o.Refit == ToDeaths {
		matched = m.observed // a zero had no deaths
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
		m.K.Values[t], err = m.solveNear(t, matched, measure)
		if err != nil {
			return series.Messagef("k of %s: %w", m.K.Dims[0].Keys[t], err)
		}
	}
	return nil
}

// solveNear widens its search little by little, since with a negative b there may be a second root.
func (m *LeeCarter) solveNear(t int, matched *series.Series, measure func([]float64) (float64, error)) (k float64, err error) {
	target, err := measure(matched.Slice(0, t).Values)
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
		return nil, series.Messagef("the population is missing or negative at %s", series.MentionAt(exposure.Dims, bad))
	}
	if len(exposure.Values) != len(m.rates.Values) {
		return nil, series.Messagef("mx and the population must have the same years and ages")
	}
	return exposure, nil
}

// setWalk estimates the walk from dates at any distance (Li, Lee and Tuljapurkar, International Statistical Review 72,
// 2004). With u the steps between two dates, σ² = Σ (Δk − u·drift)² / (Σ u − Σ u²/Σ u), which is the usual variance
// of Δk when every u is 1.
func (m *LeeCarter) setWalk() {
	k, dates := m.K.Values, m.K.Dims[0].Keys
	last := len(k) - 1
	m.Step = cmp.Or(evenStep(dates), 1)
	span := (dates[last].At - dates[0].At) / m.Step
	m.Drift = (k[last] - k[0]) / span
	squares, freedom := 0.0, span
	for t := range last {
		steps := (dates[t+1].At - dates[t].At) / m.Step
		shock := k[t+1] - k[t] - steps*m.Drift
		squares += shock * shock
		freedom -= steps * steps / span
	}
	m.Sigma = math.Sqrt(squares / freedom)
	m.DriftError = m.Sigma / math.Sqrt(span)
}

func (m *LeeCarter) doubt() {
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
