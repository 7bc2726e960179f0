package projection

import (
	"math"
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

func logs(s *series.Series) *series.Series {
	return Mapped(s, func(_, m float64) float64 { return math.Log(m) })
}

// surface gives exp(a + b·k) by year and age.
func surface(a, b, k *series.Series) *series.Series {
	var rates []float64
	for _, level := range k.Values {
		for x := range a.Values {
			rates = append(rates, math.Exp(a.Values[x]+b.Values[x]*level))
		}
	}
	return Grid(k.Dims[0], a.Dims[0], rates...)
}

func TestLeeAndCartersOwnForecast(t *testing.T) {
	in, expected := Worked(t, "lee-carter-1992-forecast")
	// The steps of k have the published drift and σ. The fit centres k, which the shift undoes.
	const drift, sigma = -0.365, 0.652
	k := Keyed("1986 1987 1988 1989", 0, drift-sigma, 2*drift-sigma, 3*drift)
	b := in.Column("b")
	m := Must(FitLeeCarter(surface(in.Column("a"), Scaled(b, 1/SumOf(b)), k), LeeCarterOptions{}))
	f := Must(m.Forecast(2050, ForecastOptions{Level: 0.95, KnownDrift: true}))
	shift := -11.05 - Get(m.K, 1989)
	centre, low, high := Get(f.K, 2050), Get(f.KLow, 2050), Get(f.KHigh, 2050)
	Agrees(t, expected, Results{
		"k": One(centre + shift), "k_sd": One((high - centre) / 1.959964),
		"k_low": One(low + shift), "k_high": One(high + shift),
	})
}

func TestTheFitOfTheUnitedStates(t *testing.T) {
	in, expected := WorkedOutside(t, "usa-1933-87-lee-carter")
	m := Must(FitLeeCarter(in.Grid("mx"), LeeCarterOptions{}))
	Agrees(t, expected, Results{"a": m.A, "b": m.B, "k": m.K})
}

func TestTheForecastOfFrance(t *testing.T) {
	in, expected := WorkedOutside(t, "france-males-lee-carter")
	mx, exposure := in.Grid("deaths"), in.Grid("exposure")
	for i, years := range exposure.Values {
		mx.Values[i] /= years
	}
	got := Results{}
	for prefix, o := range map[string]LeeCarterOptions{"": {}, "refit_": {Refit: ToDeaths, Population: exposure}} {
		m := Must(FitLeeCarter(mx, o))
		f := Must(m.Forecast(2020, ForecastOptions{Level: 0.95}))
		observed := Must(m.Forecast(2020, ForecastOptions{Level: 0.95, FromObserved: true}))
		for name, result := range (Results{
			"a": m.A, "b": m.B, "k": m.K, "explained": One(m.Explained),
			"drift": One(m.Drift), "sigma": One(m.Sigma), "drift_se": One(m.DriftError),
			"k_forecast": f.K, "k_low": f.KLow, "k_high": f.KHigh,
			"ln_mx_fitted_jump": logs(f.Rates.Slice(0, 3)), "ln_mx_observed_jump": logs(observed.Rates.Slice(0, 3)),
		}) {
			got[prefix+name] = result
		}
	}
	Agrees(t, expected, got)
}

// A made-up model, whose k steps by −1 and then −4.
var (
	smallA = Keyed("0 1 5", -3, -5, -4)
	smallB = Keyed("0 1 5", 0.5, 0.3, 0.2)
	smallK = Keyed("1990 1995 2000", 2, 1, -3)
)

func TestAnExactSurfaceIsRecoveredAndCarriedOn(t *testing.T) {
	mx := surface(smallA, smallB, smallK)
	m := Must(FitLeeCarter(mx, LeeCarterOptions{}))
	AllNear(t, "a, b and k", slices.Concat(m.A.Values, m.B.Values, m.K.Values), List(-3, -5, -4, 0.5, 0.3, 0.2, 2, 1, -3), 1e-9)
	AllNear(t, "the walk", List(m.Explained, m.Drift, m.Sigma, m.DriftError), List(1, -2.5, math.Sqrt(4.5), 1.5), 1e-9)
	AllNear(t, "fitted", m.Fitted().Values, mx.Values, 1e-12)
	Warns(t, m.Warnings)

	f := Must(m.Forecast(2010, ForecastOptions{Level: 0.95}))
	margin := 1.959963985 * math.Sqrt(2*4.5+4*1.5*1.5)
	AllNear(t, "k in 2010", List(Get(f.KLow, 2010), Get(f.K, 2010), Get(f.KHigh, 2010)), List(-8-margin, -8, -8+margin), 1e-7)
	infants := func(rates *series.Series) float64 { return math.Log(Get(rates.Slice(0, 1), 0)) }
	AllNear(t, "ln m(0)", List(infants(f.Low), infants(f.Rates), infants(f.High)), List(-7-margin/2, -7, -7+margin/2), 1e-7)
}

func TestUnevenYearsGiveADriftForEachYear(t *testing.T) {
	// k falls by 1 in 2 years and by 9 in 8, so its shocks are 1 and −1, and σ² = 2/(10 − 68/10).
	m := Must(FitLeeCarter(surface(smallA, smallB, Keyed("2000 1990 1992", -19.0/3, 11.0/3, 8.0/3)), LeeCarterOptions{}))
	Equal(t, "years", KeysOf(m.K), "1990 1992 2000")
	AllNear(t, "the walk", List(m.Step, m.Drift, m.Sigma, m.DriftError), List(1, -1, math.Sqrt(0.625), 0.25), 1e-9)

	f := Must(m.Forecast(2007, ForecastOptions{Level: 0.95, Step: 5}))
	Equal(t, "years", KeysOf(f.K), "2002 2007")
	margin := 1.959963985 * math.Sqrt(7*0.625+49*0.0625)
	AllNear(t, "k in 2007", List(Get(f.K, 2007), Get(f.KHigh, 2007)), List(-19.0/3-7, -19.0/3-7+margin), 1e-7)
}

func TestAZeroTakesTheRateBetweenItsNeighbours(t *testing.T) {
	nought := Grid(Dim("1990 1991 1993"), Dim("0 1 5"), 0.8, 0, 0.3, 0, 0.2, 0.2, 0.1, 0.1, 0)
	filled, zeros := withoutZeros(nought)
	AllNear(t, "rates", filled.Values, List(0.8, 0.2, 0.3, 0.4, 0.2, 0.2, 0.1, 0.1, 0.2), 1e-12)
	Equal(t, "zeros", len(zeros), 3)

	m := Must(FitLeeCarter(nought, LeeCarterOptions{Refit: ToDeaths, Population: nought.With(slices.Repeat(List(1), 9))}))
	Warns(t, m.Warnings[:1], "zero in 3 of its cells, first at age 1 in 1990")
	Near(t, "the deaths of 1991", SumOf(m.Fitted().Slice(0, 1)), 0.4, 1e-9)
}

func TestRefitsAndTheJumpOffMatchWhatWasObserved(t *testing.T) {
	mx := surface(smallA, smallB, smallK)
	mx.Values[7] *= 1.3
	people := mx.With(List(1, 2, 3, 1, 2, 3, 1, 5, 3))
	last := func(o LeeCarterOptions) *series.Series { return Must(FitLeeCarter(mx, o)).Fitted().Slice(0, 2) }
	deaths := func(rates *series.Series) float64 { return rates.Values[0] + 5*rates.Values[1] + 3*rates.Values[2] }
	e0 := func(rates *series.Series) float64 {
		return Must(lifetable.FromRates(rates, lifetable.Options{Sex: lifetable.Male})).Ex[0]
	}
	observed := mx.Slice(0, 2)
	Near(t, "deaths", deaths(last(LeeCarterOptions{Refit: ToDeaths, Population: people})), deaths(observed), 1e-12)
	Near(t, "e0", e0(last(LeeCarterOptions{Refit: ToExpectancy, Sex: lifetable.Male})), e0(observed), 1e-9)

	m := Must(FitLeeCarter(mx, LeeCarterOptions{}))
	f := Must(m.Forecast(2005, ForecastOptions{Level: 0.95, FromObserved: true}))
	Near(t, "m(1) from the observed", f.Rates.Values[1], mx.Values[7]*math.Exp(m.B.Values[1]*m.Drift), 1e-12)
}

func TestADoubtfulModelIsTold(t *testing.T) {
	rising := Must(FitLeeCarter(surface(smallA, Keyed("0 1 5", 2, -1.5, 0.5), smallK), LeeCarterOptions{}))
	Warns(t, rising.Warnings, "b is negative at ages 1,")
	f := Must(rising.Forecast(2005, ForecastOptions{Level: 0.95}))
	Equal(t, "the low rate is the lower where b is negative", f.Low.Values[1] < f.High.Values[1], true)
	Refuses(t, Err(rising.Forecast(4500, ForecastOptions{Level: 0.95})), "grow without bound")

	// Both ages move by (3, 0, −3) together and by (1, −2, 1) apart, so the first part has 18/24 of the variance.
	noisy := Grid(smallK.Dims[0], Dim("0 5"), 4, 2, -2, 2, -2, -4)
	for i, y := range noisy.Values {
		noisy.Values[i] = math.Exp(y - 6)
	}
	Warns(t, Must(FitLeeCarter(noisy, LeeCarterOptions{})).Warnings, "explains only 75 %")
}

func TestBadSurfacesAreRefused(t *testing.T) {
	years := smallK.Dims[0].Named("year")
	mx := surface(smallA, smallB, smallK).WithDim(0, years)
	for want, bad := range map[string]*series.Series{
		"by year and age":            smallA,
		"three dates or more":        mx.Select(0, []int{0, 1}),
		"that start in 1990":         mx.Select(0, []int{0, 1, 0}),
		"which is not an age":        mx.WithDim(1, Dim("0 1 unknown")),
		"no value at age 0 in 1995":  Grid(years, Dim("0"), 1, math.NaN(), 1),
		"are zero, which has no log": Grid(years, Dim("0"), 1, 0, 1),
		"they do not change":         Grid(years, Dim("0"), 1, 1, 1),
		"as much as others fall":     surface(smallA, Keyed("0 1 5", 1, -1, 0), smallK),
	} {
		Refuses(t, Err(FitLeeCarter(bad, LeeCarterOptions{})), want)
	}
	byZone := Grid(Dim("north south").Named("zone"), mx.Dims[1], 1, 1, 1, 1, 1, 1)
	for want, o := range map[string]LeeCarterOptions{
		"unknown refit 3":              {Refit: 3},
		"needs the population":         {Refit: ToDeaths},
		"the same years and ages":      {Refit: ToDeaths, Population: mx.Select(0, []int{0, 1})},
		"negative at year=1990, age=1": {Refit: ToDeaths, Population: mx.With(List(1, -1, 1, 1, 1, 1, 1, 1, 1))},
		"mx and the population must":   {Refit: ToDeaths, Population: byZone},
		"k of 1990: unknown sex 3":     {Refit: ToExpectancy, Sex: 3},
	} {
		Refuses(t, Err(FitLeeCarter(mx, o)), want)
	}
	m := Must(FitLeeCarter(mx, LeeCarterOptions{}))
	for _, to := range List(2000, 2012, 4505) {
		Refuses(t, Err(m.Forecast(to, ForecastOptions{Level: 0.95})), "the forecast cannot end in")
	}
	Refuses(t, Err(m.Forecast(2010, ForecastOptions{Level: 95})), "the level is 95")
}
