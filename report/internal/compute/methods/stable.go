package methods

import (
	"cmp"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/demog/stable"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func stableFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("intrinsic_growth", intrinsicGrowth),
		bind.Repeated("stable_population", stablePopulation),
		bind.Repeated("brass_stable", brassStable),
	}
}

// personYears are L(x) on radix 1: a series, or a life table from birth.
type personYears struct {
	*series.Series
	openEx *float64 // known from a table
}

func (p *personYears) Read(env *bind.Env, name string, v starlark.Value) error {
	table, isTable := asTable(v)
	if !isTable {
		years, err := env.ToSeries(name, v)
		*p = personYears{Series: years.Series}
		return err
	}
	years, err := stable.PersonYears(table.Table)
	*p = personYears{Series: years, openEx: &table.Ex[len(table.Ex)-1]}
	return err
}

type growthArgs struct {
	Lx        personYears    `arg:"Lx" is:"parameter"`
	Daughters *series.Series `arg:"daughters" is:"rate"`
}

func intrinsicGrowth(c *bind.Call, args growthArgs) (starlark.Value, error) {
	g, err := stable.IntrinsicGrowth(args.Lx.Series, args.Daughters)
	if err != nil {
		return nil, err
	}
	return growthRecord(c, g), nil
}

func growthRecord(c *bind.Call, g *stable.Growth) *value.Record {
	c.Warn(g.Warnings...)
	return value.NewRecord("growth",
		number("r", g.R),
		number("nrr", g.NRR),
		number("grr", g.GRR),
		number("mean_age", g.MeanAge),
		number("generation", g.Generation),
		count("net", g.Net),
		passes(g.Trials, "r", "sum"),
	)
}

type stableArgs struct {
	Lx        personYears    `arg:"Lx" is:"parameter"`
	R         *float64       `arg:"r="`
	Daughters *series.Series `arg:"daughters=" is:"rate"`
	OpenEx    *bind.Positive `arg:"open_ex="`
}

func stablePopulation(c *bind.Call, args stableArgs) (starlark.Value, error) {
	_, err := c.OneOf("r", "daughters")
	if err != nil {
		return nil, err
	}
	var fields []value.Field
	if args.R == nil {
		g, err := stable.IntrinsicGrowth(args.Lx.Series, args.Daughters)
		if err != nil {
			return nil, err
		}
		args.R, fields = &g.R, []value.Field{{Name: "growth", Value: growthRecord(c, g)}}
	}
	p, err := stable.Of(args.Lx.Series, *args.R, stable.Options{OpenEx: cmp.Or(optional(args.OpenEx), args.Lx.openEx)})
	if err != nil {
		return nil, err
	}
	return populationRecord(c, p).With(fields...), nil
}

type brassStableArgs struct {
	BrassModel
	R float64 `arg:"r"`
	TableOptions
}

func brassStable(c *bind.Call, args brassStableArgs) (starlark.Value, error) {
	o, err := args.options(c)
	if err != nil {
		return nil, err
	}
	table, err := logit.Table(args.Alpha, args.Beta, args.Standard.Series, o)
	if err != nil {
		return nil, err
	}
	c.Warn(table.Warnings...)
	p, err := stable.OfTable(table, args.R)
	if err != nil {
		return nil, err
	}
	return populationRecord(c, p), nil
}

func populationRecord(c *bind.Call, p *stable.Population) *value.Record {
	c.Warn(p.Warnings...)
	return value.NewRecord("stable_population",
		number("r", p.R),
		number("birth_rate", p.BirthRate),
		number("death_rate", p.DeathRate),
		number("mean_age", p.MeanAge),
		count("structure", p.Structure),
	)
}
