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
	extend := bind.Repeated("extend_mx", extendRates)
	extend.Finish = withGapsOfRates
	return []*bind.Function{extend, bind.Repeated("log_quadratic", logQuadratic)}
}

type extendArgs struct {
	Mx       spanning   `arg:"mx" keeps:"ages,sexes" is:"rate"`
	To       float64    `arg:"to=110"`
	Method   oldage.Law `arg:"method=kannisto" choices:"kannisto,gompertz,makeham"`
	Ages     *ageRange  `arg:"ages="`
	Coherent bool       `arg:"coherent=False"`
}

// A lawFit is the law of one population, or why it has none.
type lawFit struct {
	*oldage.Fit
	rates *series.Series
	err   error
}

func (args extendArgs) fit(c *bind.Call, mx spanning) (f lawFit) {
	f.rates, f.err = mx.series(c)
	if f.err == nil {
		f.Fit, f.err = oldage.NewFit(f.rates.Own(), args.Method, args.Ages.ages())
	}
	return f
}

func (args extendArgs) extend(c *bind.Call, fit lawFit) (result starlark.Value, warnings []error, err error) {
	if fit.err != nil {
		return nil, nil, fit.err
	}
	e, err := fit.Extend(args.To)
	if err != nil {
		return nil, nil, err
	}
	laws := [...]string{oldage.Kannisto: "kannisto", oldage.Gompertz: "gompertz", oldage.Makeham: "makeham"}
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
	// Package bind tells a result its origin only if it is one record, and here there may be one for each sex.
	chosen := value.NewRecord("", value.Field{Name: "method", Value: starlark.String(laws[fit.Law])})
	chosen.With(value.Field{Name: "coherent", Value: starlark.Bool(args.Coherent)})
	var unused []value.Unused
	replaced := c.LeavesAside("mx", fit.rates, fit.Closed)
	if replaced != nil {
		unused = []value.Unused{{Argument: "mx", Keys: replaced}}
	}
	result = value.WithOrigin(value.NameAges(record, value.AgeName(args.Mx.value)), chosen, unused)
	return result, slices.Concat(fit.Warnings, e.Warnings), nil
}

var errNoSexes = diag.Faultf("coherent=True needs the rates of both sexes in one series").
	WithHint(`stack("sex", {"male": ..., "female": ...}) makes one`)

func extendRates(c *bind.Call, args extendArgs) (starlark.Value, error) {
	sexes, axis := args.Mx.dim(label.BySex)
	if sexes == nil && args.Coherent {
		return nil, errNoSexes
	}
	if sexes == nil {
		result, warnings, err := args.extend(c, args.fit(c, args.Mx))
		c.Warn(warnings...)
		return result, err
	}
	fits := make([]lawFit, len(sexes.Keys))
	for i := range fits {
		fits[i] = args.fit(c, args.Mx.cut(axis, i))
	}
	if args.Coherent {
		err := shareSlope(sexes, fits)
		if err != nil {
			return nil, err
		}
	}
	return args.extendSexes(c, sexes, fits)
}

// shareSlope gives every fit the mean of the slopes of men and women.
func shareSlope(sexes *series.Dim, fits []lawFit) error {
	slope := 0.0
	for _, sex := range []lifetable.Sex{lifetable.Male, lifetable.Female} {
		i := slices.Index(label.Sexes(sexes), sex)
		if i < 0 {
			return errNoSexes
		}
		if fits[i].err != nil {
			return value.During(value.Place([]*series.Dim{sexes}, i), fits[i].err)
		}
		slope += fits[i].Slope / 2
	}
	for _, fit := range fits {
		if fit.err == nil {
			fit.SetSlope(slope)
		}
	}
	return nil
}

// extendSexes lets a sex that fails stop only itself, as package bind does for the other dimensions.
func (args extendArgs) extendSexes(c *bind.Call, sexes *series.Dim, fits []lawFit) (starlark.Value, error) {
	dims := []*series.Dim{sexes}
	results, reasons := make([]starlark.Value, len(fits)), make([]*value.Reason, len(fits))
	var firstFault error
	for i, fit := range fits {
		result, warnings, err := args.extend(c, fit)
		c.Warn(warnings...)
		if err == nil {
			results[i] = result
			continue
		}
		fault := c.Explain(err)
		isBlank := fit.rates != nil && fit.rates.IsBlank()
		if isBlank {
			fault = value.NoData
		}
		results[i], reasons[i] = starlark.None, &value.Reason{Fault: fault, Language: diag.Language(c.Language.Code)}
		firstFault = cmp.Or(firstFault, value.During(value.Place(dims, i), fault))
		wasTold := isBlank && value.GapsOf(c.Whole("mx")) != nil
		if !wasTold {
			c.Warn(diag.Faultf("no result %v, which .failures lists: %v", value.Place(dims, i), fault.Message).Hinted(fault.Hint))
		}
	}
	if !slices.Contains(reasons, nil) {
		return nil, firstFault
	}
	stacked, err := c.Stack(dims, results)
	return value.WithGaps(stacked, value.NewGaps(dims, reasons)), err
}

// withGapsOfRates gives a sex that had no rates the reason that an earlier method had for it.
func withGapsOfRates(c *bind.Call, results starlark.Value) (starlark.Value, error) {
	return value.WithGaps(results, value.GapsOf(c.Whole("mx"))), nil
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

func (args logQuadraticArgs) fit(c *bind.Call) (model.LogQuadratic, error) {
	fitted, err := model.FittedRates(args.Mx)
	if err != nil {
		return model.LogQuadratic{}, err
	}
	c.LeavesAside("mx", args.Mx, func(key series.Key) bool {
		return slices.ContainsFunc(fitted.Dims[0].Keys, func(group series.Key) bool { return key.At < group.End() })
	})
	return model.FitLogQuadratic(args.Sex, args.Mx)
}

func (args logQuadraticArgs) model(c *bind.Call) (m model.LogQuadratic, err error) {
	err = cmp.Or(c.NotWith("mx", "q5", "q1", "q45_15", "e0", "k"), c.NotWith("q5", "q1"), c.NotWith("q45_15", "e0"))
	if err != nil {
		return m, err
	}
	if args.Mx != nil {
		return args.fit(c)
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
		_, err = m.Table() // a fault in the child's figure is not the other's
		if err != nil {
			return m, err
		}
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
	return tableOrigin{model: "log-quadratic", sex: &args.Sex}.result(c, table, err, number("q5", m.Q5), number("k", m.K))
}
