package methods

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/projection"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func projectionFunctions() []*bind.Function {
	toLimit := bind.Repeated("project", project)
	toLimit.Finish = summarisePeriods
	return []*bind.Function{
		toLimit,
		bind.Repeated("implied_limit_date", impliedLimitDate).OverLists(),
		bind.Repeated("logistic_e0", logisticE0),
		bind.Repeated("at", logisticAt).OverLists().Of("logistic"),
		bind.Repeated("logit_trend", logitTrend),
		bind.Repeated("at", logitTrendAt).Of("logit_trend"),
	}
}

type projectArgs struct {
	Initial   Table             `arg:"initial"`
	Limit     Table             `arg:"limit"`
	Weight    *float64          `arg:"weight="`
	E0        *float64          `arg:"e0="`
	Date      *float64          `arg:"date="`
	Start     float64           `arg:"start="`
	LimitDate float64           `arg:"limit_date="`
	Method    projection.Method `arg:"method=logit" choices:"logit,qx"`
	Ax        *series.Series    `arg:"ax=" is:"parameter"`
}

func (args projectArgs) projection() projection.TowardLimit {
	p := projection.TowardLimit{Initial: args.Initial.Table, Limit: args.Limit.Table, Method: args.Method, Ax: args.Ax}
	if !slices.Equal(p.Limit.Ages, p.Initial.Ages) {
		abridged, err := p.Limit.Abridge(p.Initial.Ages)
		if err == nil { // otherwise the projection says what is wrong
			p.Limit = abridged
		}
	}
	return p
}

func project(c *bind.Call, args projectArgs) (starlark.Value, error) {
	by, err := c.OneOf("weight", "e0", "date")
	err = cmp.Or(err, c.OnlyWith("date", "start", "limit_date"))
	if err == nil && by == "date" {
		weight, errDate := projection.WeightAtDate(*args.Date, args.Start, args.LimitDate)
		args.Weight, err = &weight, cmp.Or(c.Needs("start", "limit_date"), errDate)
	}
	switch {
	case err != nil:
		return nil, err
	case slices.Max(args.Limit.Ages) < slices.Max(args.Initial.Ages):
		form := "the limit is open at age %v, before the initial table, so their ages cannot be made the same"
		return nil, diag.Faultf(form, slices.Max(args.Limit.Ages)).
			WithHint("give the initial table the limit's ages with .abridged(ages)")
	case by != "e0":
		table, err := args.projection().AtWeight(*args.Weight)
		return tableResult(c, table, err, number("weight", *args.Weight))
	case args.Initial.Ages[0] != 0:
		return nil, diag.Faultf("the initial table starts at age %v, so it has no e0 to aim at", args.Initial.Ages[0]).
			WithHint("give weight= or date=, or find the weight with solve()")
	}
	found, err := args.projection().AtExpectancy(*args.E0)
	if err != nil {
		return nil, err
	}
	return tableResult(c, found.Table, nil, number("weight", found.Parameter), passes(found.Trials, "weight", "e0"))
}

// summarisePeriods lists, for tables by one dimension, their weights, their e0 and a dict of them.
func summarisePeriods(_ *bind.Call, results starlark.Value) (starlark.Value, error) {
	byPeriod, isResults := results.(*value.Results)
	if !isResults || len(byPeriod.Dims) != 1 {
		return results, nil
	}
	weight, errWeight := byPeriod.Part("weight")
	e0, err := byPeriod.Part("e0")
	tables := starlark.NewDict(len(byPeriod.Items))
	for position, table := range byPeriod.Items {
		if table != starlark.None {
			err = cmp.Or(err, tables.SetKey(value.FromKey(byPeriod.Dims[0].Keys[position]), table))
		}
	}
	byPeriod.Summary = value.NewRecord("projection",
		value.Field{Name: "weight", Value: weight},
		value.Field{Name: "e0", Value: e0},
		value.Field{Name: "tables", Value: tables},
	)
	return byPeriod, cmp.Or(errWeight, err)
}

type impliedDateArgs struct {
	Weight float64 `arg:"weight"`
	Date   float64 `arg:"date"`
	Start  float64 `arg:"start"`
}

func impliedLimitDate(_ *bind.Call, args impliedDateArgs) (starlark.Value, error) {
	date, err := projection.ImpliedLimitDate(args.Weight, args.Date, args.Start)
	return starlark.Float(date), err
}

type logisticArgs struct {
	E0      *series.Series `arg:"e0" along:"years" is:"parameter"`
	Floor   float64        `arg:"floor"`
	Ceiling float64        `arg:"ceiling"`
}

func logisticE0(_ *bind.Call, args logisticArgs) (starlark.Value, error) {
	path, err := projection.FitLogistic(atMiddles(args.E0), args.Floor, args.Ceiling)
	return recordOf("logistic", path, number("a", path.A), number("b", path.B), number("origin", path.Origin)), err
}

type logisticAtArgs struct {
	Self subject[projection.Logistic] `arg:"self"`
	Date float64                      `arg:"date"`
}

func logisticAt(_ *bind.Call, args logisticAtArgs) (starlark.Value, error) {
	return starlark.Float(args.Self.result.At(args.Date)), nil
}

// A trend is a line through values keyed by date, or one number that holds for all time.
type trend struct{ projection.Trend }

func (t *trend) Read(env *bind.Env, name string, v starlark.Value) (err error) {
	if value.IsNumber(v) {
		t.Trend = projection.Trend{}
		t.Level, err = value.Number(name, v)
		return err
	}
	dated, err := env.ToSeries(name, v)
	if err == nil {
		t.Trend, err = projection.FitTrend(atMiddles(dated.Series))
	}
	return err
}

type logitTrendArgs struct {
	Alpha    *series.Series `arg:"alpha" along:"years" is:"parameter"`
	Beta     trend          `arg:"beta" along:"years" is:"parameter"`
	Standard Standard       `arg:"standard" is:"parameter"`
}

func logitTrend(_ *bind.Call, args logitTrendArgs) (starlark.Value, error) {
	alpha, err := projection.FitTrend(atMiddles(args.Alpha))
	t := projection.LogitTrend{Alpha: alpha, Beta: args.Beta.Trend, Standard: args.Standard.Series}
	return recordOf("logit_trend", t, number("alpha_slope", t.Alpha.Slope), number("beta_slope", t.Beta.Slope)), err
}

type logitTrendAtArgs struct {
	Self subject[projection.LogitTrend] `arg:"self"`
	Date float64                        `arg:"date"`
}

func logitTrendAt(_ *bind.Call, args logitTrendAtArgs) (starlark.Value, error) {
	t := args.Self.result
	lx, err := t.Survivors(args.Date)
	if err != nil {
		return nil, err
	}
	return value.NewRecord("logit_model",
		measure("lx", lx),
		number("alpha", t.Alpha.At(args.Date)),
		number("beta", t.Beta.At(args.Date)),
	), nil
}
