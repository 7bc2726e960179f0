package methods

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/projection"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

type leeCarterArgs struct {
	Mx         spanning         `arg:"mx" keeps:"ages,years" is:"rate"`
	Refit      projection.Refit `arg:"refit=" choices:",deaths,e0"`
	Population spanning         `arg:"population=" keeps:"ages,years" is:"people"`
	Sex        lifetable.Sex    `arg:"sex=both" choices:"both,male,female"`
}

// surface gives a series by year and then age, with each period under its first year.
func (s spanning) surface(c *bind.Call) (*series.Series, error) {
	given, err := s.series(c)
	if given == nil {
		return nil, err
	}
	periods, axis := s.dim(label.ByPeriod)
	if periods == nil || len(given.Dims) != 2 {
		return nil, diag.Faultf("%s must be by year and age, but is by %v", s.name, series.Mention(given.Dims...)).
			WithHint(`read it with key=["year", "age"]`)
	}
	given = given.Transpose([]int{axis, 1 - axis}).WithoutTotals(0).WithoutTotals(1).Present()
	years := value.Map(given.Dims[0].Keys, func(key series.Key) series.Key {
		year, _ := label.StartYear(key) // the dimension is by period
		return series.Key{Kind: series.Year, At: year}
	})
	return given.WithDim(0, periods.With(years)), nil
}

// inYearsOf cuts a surface of population down to the years of the rates.
func inYearsOf(c *bind.Call, given spanning, population *series.Series, years *series.Dim) *series.Series {
	isUsed := func(key series.Key) bool {
		year, _ := label.StartYear(key) // the dimension is by period
		return slices.ContainsFunc(years.Keys, func(own series.Key) bool { return own.At == year })
	}
	c.LeavesAside(given.name, given.sizeBy(label.ByPeriod), isUsed)
	return population.Select(0, population.Dims[0].Where(isUsed))
}

func leeCarter(c *bind.Call, args leeCarterArgs) (starlark.Value, error) {
	mx, errRates := args.Mx.surface(c)
	population, errPopulation := args.Population.surface(c)
	err := cmp.Or(errRates, errPopulation)
	if err == nil && (args.Refit == projection.ToDeaths) != c.Given("population") {
		err = diag.Messagef(`refit="deaths" and population= go together`)
	}
	if err != nil {
		return nil, err
	}
	if population != nil {
		population = inYearsOf(c, args.Population, population, mx.Dims[0])
	}
	o := projection.LeeCarterOptions{Refit: args.Refit, Population: population, Sex: args.Sex}
	m, err := projection.FitLeeCarter(mx, o)
	if err != nil {
		return nil, err
	}
	c.Warn(m.Warnings...)
	dates := m.K.Dims[0].Keys
	return recordOf("lee_carter", m,
		measure("a", m.A),
		count("b", m.B),
		measure("k", m.K),
		number("explained", m.Explained),
		number("drift", m.Drift),
		number("sigma", m.Sigma),
		number("drift_se", m.DriftError),
		measure("mx", m.Fitted()),
		number("first", dates[0].At),
		number("last", dates[len(dates)-1].At),
		number("step", m.Step),
		number("zeros", float64(m.Zeros)),
	), nil
}

type forecastArgs struct {
	Self subject[*projection.LeeCarter] `arg:"self"`
	To   float64                        `arg:"to"`
	Confidence
	JumpOff    int           `arg:"jump_off=fitted" choices:"fitted,observed"`
	DriftError bool          `arg:"drift_error=True"`
	Step       bind.Positive `arg:"step="`
}

func forecast(_ *bind.Call, args forecastArgs) (starlark.Value, error) {
	f, err := args.Self.result.Forecast(args.To, projection.ForecastOptions{
		Level:        args.Level,
		FromObserved: args.JumpOff == 1,
		KnownDrift:   !args.DriftError,
		Step:         float64(args.Step),
	})
	if err != nil {
		return nil, err
	}
	return value.NewRecord("forecast",
		measure("k", f.K),
		measure("k_low", f.KLow),
		measure("k_high", f.KHigh),
		measure("mx", f.Rates),
		measure("mx_low", f.Low),
		measure("mx_high", f.High),
		measure("k_past", args.Self.result.K),
		number("level", args.Level),
	), nil
}
