package lang

import (
	"fmt"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
	"example.com/cuadros/report/internal/model/series"
)

func stableFunctions() []function {
	return []function{
		{"intrinsic_growth(Lx, daughters)", func(c *call) starlark.Value { return c.growth(c.intrinsicGrowth()) }},
		{"stable_population(Lx, r=, daughters=, open_ex=)", stablePopulation},
		{"brass_stable(alpha, beta, standard, r, " + tableOptions + ")", func(c *call) starlark.Value {
			return stable(closed(demog.BrassStable(c.number("alpha"), c.number("beta"), c.number("r"), c.standard("standard"), c.tableOptions())))
		}},
	}
}

// personYears reads L(x) on radix 1 from a series or a life table.
func (c *call) personYears() demog.Series {
	t := asLifeTable(c.value("Lx"))
	if t == nil {
		return c.ages("Lx")
	}
	toSurvivors("Lx", c.value("Lx")) // it must start at birth
	return demog.Series{Ages: t.Ages, Values: mapList(t.PersonYears, func(years float64) float64 { return years / t.Survivors[0] })}
}

func (c *call) intrinsicGrowth() *demog.Growth {
	return must(demog.IntrinsicGrowth(c.personYears(), c.ages("daughters")))
}

func (c *call) growth(g *demog.Growth) *Record {
	return NewRecord("growth", number("r", g.R), number("nrr", g.NRR), number("grr", g.GRR), number("mean_age", g.MeanAge), number("generation", g.Generation),
		Field{"net", keyedLike(g.Net, c.series("daughters"))}, trials(g.Trials, "r", "sum"))
}

func stablePopulation(c *call) starlark.Value {
	years := c.personYears()
	var r float64
	var extra []Field
	if c.oneOf("r", "daughters") == "r" {
		r = c.number("r")
	} else {
		g := c.intrinsicGrowth()
		r, extra = g.R, []Field{{"growth", c.growth(g)}}
	}
	openEx := c.numberOrZero("open_ex")
	if t := asLifeTable(c.value("Lx")); openEx == 0 && t != nil {
		openEx = t.Ex[len(t.Ex)-1]
	} else if n := years.Len(); openEx == 0 && n > 1 {
		openEx = (years.Ages[n-1] - years.Ages[n-2]) / 2
		c.warn(fmt.Sprintf("the last group is placed at age %v; open_ex= gives its life expectancy", years.Ages[n-1]+openEx))
	}
	return stable(must(demog.Stable(years, openEx, r))).with(extra...)
}

func stable(p *demog.StablePopulation) *Record {
	structure := exactAges(p.Structure)
	last := structure.Len() - 1
	structure.Keys[last].Open = true
	series.Settle(structure.Keys)
	return NewRecord("stable_population", number("r", p.R), number("birth_rate", p.BirthRate), number("death_rate", p.DeathRate),
		number("mean_age", p.MeanAge), Field{"structure", structure})
}
