package lang

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
)

func projectionFunctions() []function {
	return []function{
		{`project(initial, limit, weight=, e0=, date=, start=, limit_date=, method="logit", ax=)`, project},
		{"implied_limit_date(weight, date, start)", func(c *call) starlark.Value {
			start := c.number("start")
			return combine(c.value("weight"), c.value("date"), func(weight, date float64) float64 { return must(demog.ImpliedLimitDate(weight, date, start)) })
		}},
		{"logistic_e0(e0, floor, ceiling)", func(c *call) starlark.Value {
			path := must(demog.FitLogistic(c.ages("e0"), c.number("floor"), c.number("ceiling")))
			r := NewRecord("logistic", number("a", path.A), number("b", path.B), number("origin", path.Origin))
			r.methods = []function{{"at(date)", func(c *call) starlark.Value { return elementwise("date", c.value("date"), path.At) }}}
			return r
		}},
		{"logit_trend(alpha, beta, standard)", logitTrend},
	}
}

func project(c *call) starlark.Value {
	p := demog.Projection{Initial: c.table("initial"), Limit: c.table("limit"), Ax: c.sparse("ax"), Method: choice[demog.ProjectionMethod](c, "method", "logit", "qx")}
	if !slices.Equal(p.Limit.Ages, p.Initial.Ages) {
		if abridged, err := p.Limit.Abridge(p.Initial.Ages); err == nil { // otherwise the projection says what is wrong
			p.Limit = abridged
		}
	}
	by := c.oneOf("weight", "e0", "date")
	if by != "date" {
		c.refuse("without date=", "start", "limit_date")
	}
	one := func(x float64) (*Record, float64) {
		switch by {
		case "e0":
			weight, table, steps, err := p.AtE0(x)
			return c.lifeTable(must(table, err)).with(number("weight", weight), trials(steps, "weight", "e0")), weight
		case "date":
			x = must(demog.WeightAtDate(x, c.number("start"), c.number("limit_date")))
		}
		return c.lifeTable(must(p.AtWeight(x))).with(number("weight", x)), x
	}
	if isNumber(c.value(by)) {
		table, _ := one(c.number(by))
		return table
	}
	periods, tables := c.series(by), starlark.NewDict(0)
	e0 := make([]float64, len(periods.Keys))
	weights := mapSeries(periods, func(i int, x float64) float64 {
		table, weight := one(x)
		check(tables.SetKey(fromKey(periods.Keys[i]), table))
		e0[i] = table.table.Ex[0]
		return weight
	})
	return NewRecord("projection", Field{"weight", weights}, Field{"e0", mapSeries(periods, func(i int, _ float64) float64 { return e0[i] })}, Field{"tables", tables})
}

func logitTrend(c *call) starlark.Value {
	var betas demog.Series
	if !isNumber(c.value("beta")) {
		betas = c.ages("beta")
	}
	trend := must(demog.FitLogitTrend(c.ages("alpha"), betas, c.standard("standard")))
	if isNumber(c.value("beta")) {
		trend.Beta = demog.Trend{Level: c.number("beta")}
	}
	r := NewRecord("logit_trend", number("alpha_slope", trend.Alpha.Slope), number("beta_slope", trend.Beta.Slope))
	r.methods = []function{{"at(date)", func(c *call) starlark.Value {
		date := c.number("date")
		return NewRecord("logit_model", Field{"lx", exactAges(must(trend.Survivors(date)))}, number("alpha", trend.Alpha.At(date)), number("beta", trend.Beta.At(date)))
	}}}
	return r
}
