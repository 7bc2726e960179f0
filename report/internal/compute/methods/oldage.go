package methods

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/oldage"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

func scheduleFunctions() []*bind.Function {
	return []*bind.Function{bind.Repeated("extend_mx", extendRates), bind.Repeated("log_quadratic", logQuadratic)}
}

type extendArgs struct {
	Mx       spanning   `arg:"mx" keeps:"ages,sexes" is:"rate"`
	To       float64    `arg:"to=110"`
	Method   oldage.Law `arg:"method=kannisto" choices:"kannisto,gompertz,makeham"`
	Ages     *ageRange  `arg:"ages="`
	Coherent bool       `arg:"coherent=False"`
}

func (args extendArgs) fit(c *bind.Call, mx spanning) (*oldage.Fit, error) {
	rates, err := mx.series(c)
	if err != nil {
		return nil, err
	}
	return oldage.NewFit(rates, args.Method, args.Ages.ages())
}

func (args extendArgs) extend(c *bind.Call, fit *oldage.Fit) (starlark.Value, error) {
	e, err := fit.Extend(args.To)
	if err != nil {
		return nil, err
	}
	c.Warn(fit.Warnings...)
	record := value.NewRecord("extension",
		measure("mx", e.Rates),
		measure("observed", e.Observed),
		measure("fitted", e.Fitted),
		number("intercept", fit.Intercept),
		number("slope", fit.Slope),
		number("r2", fit.R2),
	)
	if fit.Law == oldage.Makeham {
		record.With(number("constant", fit.Constant))
	}
	return value.NameAges(record, value.AgeName(args.Mx.value)), nil
}

var errNoSexes = diag.Faultf("coherent=True needs the rates of both sexes in one series").
	WithHint(`stack("sex", {"male": ..., "female": ...}) makes one`)

func extendRates(c *bind.Call, args extendArgs) (starlark.Value, error) {
	dim, axis := args.Mx.dim(label.BySex)
	if dim == nil {
		if args.Coherent {
			return nil, errNoSexes
		}
		fit, err := args.fit(c, args.Mx)
		if err != nil {
			return nil, err
		}
		return args.extend(c, fit)
	}
	fits, dims := make([]*oldage.Fit, len(dim.Keys)), []*series.Dim{dim}
	for i := range fits {
		var err error
		fits[i], err = args.fit(c, args.Mx.cut(axis, i))
		if err != nil {
			return nil, value.During(value.Place(dims, i), err)
		}
	}
	if args.Coherent {
		male, female := slices.Index(label.Sexes(dim), lifetable.Male), slices.Index(label.Sexes(dim), lifetable.Female)
		if male < 0 || female < 0 {
			return nil, errNoSexes
		}
		slope := (fits[male].Slope + fits[female].Slope) / 2
		for _, fit := range fits {
			fit.SetSlope(slope)
		}
	}
	records := make([]starlark.Value, len(fits))
	for i, fit := range fits {
		var err error
		records[i], err = args.extend(c, fit)
		if err != nil {
			return nil, err
		}
	}
	return c.Stack(dims, records)
}

type logQuadraticArgs struct {
	Sex   lifetable.Sex  `arg:"sex" choices:"both,male,female"`
	Q5    float64        `arg:"q5="`
	Q1    float64        `arg:"q1="`
	Adult float64        `arg:"q45_15="`
	E0    float64        `arg:"e0="`
	K     float64        `arg:"k=0"`
	Mx    *series.Series `arg:"mx=" is:"rate"`
}

func (args logQuadraticArgs) model(c *bind.Call) (m model.LogQuadratic, err error) {
	err = cmp.Or(c.NotWith("mx", "q5", "q1", "q45_15", "e0", "k"), c.NotWith("q5", "q1"), c.NotWith("q45_15", "e0"))
	if err != nil {
		return m, err
	}
	if args.Mx != nil {
		return model.FitLogQuadratic(args.Sex, args.Mx)
	}
	name, indicator, target := "e0", model.LifeExpectancy, args.E0
	if c.Given("q45_15") {
		name, indicator, target = "q45_15", model.AdultMortality, args.Adult
	}
	m = model.LogQuadratic{Sex: args.Sex, Q5: args.Q5, K: args.K}
	if c.Given("q1") {
		m, err = m.WithLevelFor(model.InfantMortality, args.Q1)
		if err != nil {
			return m, diag.Within(diag.Messagef("q1"), err)
		}
	}
	hasChild := c.Given("q5") || c.Given("q1")
	switch {
	case !c.Given(name) && !hasChild:
		return m, diag.Messagef("give q5= or q1=, or q45_15= or e0=, or one of each pair")
	case !c.Given(name):
		return m, nil
	case !hasChild:
		m, err = m.WithLevelFor(indicator, target)
	case c.Given("k"):
		return m, c.NotWith(name, "k")
	default:
		m, err = m.WithShapeFor(indicator, target)
	}
	if err != nil {
		return m, diag.Within(diag.Messagef("%s", name), err)
	}
	return m, nil
}

func logQuadratic(c *bind.Call, args logQuadraticArgs) (starlark.Value, error) {
	m, err := args.model(c)
	if err != nil {
		return nil, err
	}
	table, err := m.Table()
	return tableResult(c, table, err, number("q5", m.Q5), number("k", m.K))
}
