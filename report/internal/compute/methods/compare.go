package methods

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/compare"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

func compareFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("standardize", standardize),
		bind.Repeated("smr", mortalityRatio),
		bind.Repeated("kitagawa", kitagawa),
		bind.Repeated("arriaga", arriaga),
		bind.Repeated("years_lost", yearsLost),
		bind.Repeated("without_cause", withoutCause),
		bind.Repeated("ex_interval", expectancyInterval),
	}
}

// A standardPopulation is a series, or the name of a published one.
type standardPopulation struct {
	*series.Series
	detailed *series.Series // with its oldest group divided, if its source does that
}

func (s *standardPopulation) Read(env *bind.Env, name string, v starlark.Value) error {
	_, isName := v.(starlark.String)
	if !isName {
		given, err := env.ToSeries(name, v)
		s.Series, s.detailed = given.Series, given.Series
		return err
	}
	published, err := bind.Choice(name, v, "who", "segi", "europe")
	if err == nil {
		s.Series, err = compare.Standard(published).Population()
	}
	if err == nil {
		s.detailed, err = compare.Standard(published).Detailed()
	}
	return err
}

// deathRates are a series, or a life table.
type deathRates struct {
	given *series.Series
	table Table
}

func (r *deathRates) Read(env *bind.Env, name string, v starlark.Value) error {
	table, isTable := asTable(v)
	if isTable {
		*r = deathRates{table: table}
		return nil
	}
	given, err := env.ToSeries(name, v)
	*r = deathRates{given: given.Series}
	return err
}

type standardizeArgs struct {
	Rates    deathRates         `arg:"rates" is:"scaled-rate"`
	Standard standardPopulation `arg:"standard" is:"parameter"`
}

func standardize(c *bind.Call, args standardizeArgs) (starlark.Value, error) {
	rates := args.Rates.given
	if rates == nil {
		var err error
		rates, err = compare.RatesLike(args.Standard.Series, args.Rates.table.Table)
		if err != nil {
			return nil, err
		}
	}
	rate, warnings, err := compare.Standardize(rates, args.Standard.detailed)
	c.Warn(warnings...)
	return starlark.Float(rate), err
}

// Confidence is the argument that sets the level of an interval.
type Confidence struct {
	Level float64 `arg:"level=0.95"`
}

type smrArgs struct {
	Deaths     spanning       `arg:"deaths" keeps:"ages" is:"events"`
	Population *series.Series `arg:"population" is:"people"`
	Rates      *series.Series `arg:"rates" is:"rate"`
	Confidence
}

func mortalityRatio(c *bind.Call, args smrArgs) (starlark.Value, error) {
	deaths, err := args.Deaths.total(c)
	byAge, isByAge := args.Deaths.value.(value.Series)
	if err == nil && isByAge {
		_, err = c.Align(series.Strict, ofKnownAge(byAge.Own()), ofKnownAge(args.Population))
	}
	if err != nil {
		return nil, err
	}
	r, err := compare.SMR(deaths, args.Population, args.Rates, args.Level)
	if err != nil {
		return nil, err
	}
	limits := "byar"
	if r.Exact {
		limits = "exact"
	}
	return value.NewRecord("smr",
		number("smr", r.Ratio),
		number("low", r.Low),
		number("high", r.High),
		number("observed", r.Observed),
		number("expected", r.Expected),
		count("population", r.Population),
		measure("rates", r.Rates),
		count("expected_by_age", r.ExpectedDeaths),
		value.Field{Name: "limits", Value: starlark.String(limits)},
	).WithCounts("observed", "expected"), nil
}

// ofKnownAge leaves out the row of unknown age, whose deaths count in a total like any other.
func ofKnownAge(s *series.Series) *series.Series {
	isUnknown := func(key series.Key) bool { return label.IsUnknownAge(key.Label) }
	return s.Select(0, s.Dims[0].Where(func(key series.Key) bool { return !s.Dims[0].ByAge || !key.IsLabel() || !isUnknown(key) }))
}

type kitagawaArgs struct {
	Rates1      *series.Series `arg:"rates1" is:"scaled-rate"`
	Population1 *series.Series `arg:"population1" is:"relative"`
	Rates2      *series.Series `arg:"rates2" is:"scaled-rate"`
	Population2 *series.Series `arg:"population2" is:"relative"`
}

func kitagawa(_ *bind.Call, args kitagawaArgs) (starlark.Value, error) {
	e, err := compare.Kitagawa(args.Rates1, args.Population1, args.Rates2, args.Population2)
	if err != nil {
		return nil, err
	}
	return value.NewRecord("kitagawa",
		number("composition", floats.Sum(e.Composition.Values)),
		number("rates", floats.Sum(e.Rates.Values)),
		number("difference", e.Crude[1]-e.Crude[0]),
		number("crude1", e.Crude[0]),
		number("crude2", e.Crude[1]),
		count("composition_by_age", e.Composition),
		count("rates_by_age", e.Rates),
		count("shares1", e.Shares[0]),
		count("shares2", e.Shares[1]),
		measure("rates1", e.Specific[0]),
		measure("rates2", e.Specific[1]),
	), nil
}

type arriagaArgs struct {
	First     Table          `arg:"first"`
	Second    Table          `arg:"second"`
	Causes1   *series.Series `arg:"causes1=" is:"share"`
	Causes2   *series.Series `arg:"causes2=" is:"share"`
	Symmetric bool           `arg:"symmetric=False"`
}

func arriaga(c *bind.Call, args arriagaArgs) (starlark.Value, error) {
	d, err := compare.Arriaga(args.First.Table, args.Second.Table, args.Symmetric)
	err = cmp.Or(c.OnlyWith("causes1", "causes2"), c.OnlyWith("causes2", "causes1"), err)
	if err != nil {
		return nil, err
	}
	record := value.NewRecord("arriaga",
		number("difference", args.Second.Ex[0]-args.First.Ex[0]),
		number("ex1", args.First.Ex[0]),
		number("ex2", args.Second.Ex[0]),
	)
	if args.Causes1 != nil {
		c.LeavesAside("causes1", args.Causes1, bind.Among(d.Total))
		c.LeavesAside("causes2", args.Causes2, bind.Among(d.Total))
		years, err := d.OfCause(args.Causes1, args.Causes2)
		return record.With(count("total", years), measure("all_causes", d.Total)), err
	}
	return record.With(
		count("total", d.Total),
		count("direct", d.Direct),
		count("indirect", d.Indirect),
		count("interaction", d.Interaction),
	), nil
}

type yearsLostArgs struct {
	Table  Table          `arg:"table"`
	Ages   *ageRange      `arg:"ages="`
	Causes *series.Series `arg:"causes=" is:"share"`
}

func yearsLost(c *bind.Call, args yearsLostArgs) (starlark.Value, error) {
	loss, err := compare.YearsLost(args.Table.Table, args.Ages.ages(), args.Causes)
	if err != nil {
		return nil, err
	}
	c.LeavesAside("causes", args.Causes, bind.Among(loss.Years))
	return value.NewRecord("years_lost",
		count("years", loss.Years),
		number("temporary", loss.Temporary),
		number("first", loss.Ages.First),
		number("last", loss.Ages.Last),
	), nil
}

type withoutCauseArgs struct {
	Table Table          `arg:"table"`
	Share *series.Series `arg:"share" is:"probability"`
	Ax    int            `arg:"ax=chiang" choices:"chiang,graduated"`
}

func withoutCause(c *bind.Call, args withoutCauseArgs) (starlark.Value, error) {
	isGraduated := args.Ax == 1
	table, err := compare.WithoutCause(args.Table.Table, args.Share, isGraduated)
	if err != nil {
		return nil, err
	}
	c.LeavesAside("share", args.Share, bind.Among(table.Groups().Series(table.Mx)))
	origin := tableOrigin{ax: "chiang"}
	if isGraduated {
		origin.ax = "graduated"
	}
	return origin.result(c, table, nil, number("gain", table.Ex[0]-args.Table.Ex[0]))
}

type exIntervalArgs struct {
	Table Table `arg:"table"`
	Confidence
	Open   compare.OpenVariance `arg:"open=silcocks" choices:"silcocks,chiang"`
	Deaths *series.Series       `arg:"deaths=" is:"events"`
}

func expectancyInterval(c *bind.Call, args exIntervalArgs) (starlark.Value, error) {
	table, deaths := args.Table, cmp.Or(args.Deaths, args.Table.observed)
	if deaths == nil {
		return nil, diag.Faultf("the table was not made from counts, so its error is unknown").
			WithHint("build it with life_table(deaths=, population=), or give deaths=, the numbers observed")
	}
	limits, err := compare.ExpectancyLimits(table.Table, deaths, args.Level, args.Open)
	if err != nil {
		return nil, err
	}
	c.Warn(limits.Warnings...)
	c.LeavesAside("deaths", args.Deaths, func(key series.Key) bool {
		isInOpenGroup := key.At >= slices.Max(table.Ages)
		return key.At >= table.Ages[0] && (args.Open == compare.Silcocks || !isInOpenGroup)
	})
	return value.NewRecord("ex_interval",
		measure("ex", table.ExactAges().Series(table.Ex)),
		measure("low", limits.Low),
		measure("high", limits.High),
		measure("se", limits.StandardError),
		number("level", args.Level),
	), nil
}
