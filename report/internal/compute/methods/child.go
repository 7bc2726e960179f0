package methods

import (
	"cmp"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/child"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func childFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("trussell", trussell),
		bind.Repeated("brass_child", brassChild),
		bind.Repeated("sullivan", sullivan),
		bind.Repeated("palloni_heligman", palloniHeligman),
	}
}

// ChildReports are the arguments that hold what mothers report.
type ChildReports struct {
	Women          *series.Series `arg:"women=" is:"people"`
	Born           *series.Series `arg:"born=" is:"events"`
	Surviving      *series.Series `arg:"surviving=" is:"people"`
	Dead           *series.Series `arg:"dead=" is:"events"`
	Parity         *series.Series `arg:"parity="`
	ProportionDead *series.Series `arg:"proportion_dead=" is:"probability"`
}

func (r ChildReports) read(c *bind.Call) (child.Reports, error) {
	input, err := c.OneOf("surviving", "dead", "proportion_dead")
	if input == "proportion_dead" {
		err = cmp.Or(c.NotWith(input, "women", "born"), c.Needs("parity"))
		return child.Reports{Parity: r.Parity, ProportionDead: r.ProportionDead}, err
	}
	err = cmp.Or(err, c.NotWith(input, "parity"), c.Needs("women", "born"))
	switch {
	case err != nil:
		return child.Reports{}, err
	case input == "dead":
		return child.FromDead(r.Women, r.Born, r.Dead)
	}
	return child.FromSurviving(r.Women, r.Born, r.Surviving)
}

// A childTrend gives a result's plot, when it is asked for, the 5q0 that each group of mothers implies
// in a family's tables for both sexes.
type childTrend struct {
	*child.Mortality
	family lifetable.Family
}

func (childTrend) PartNames() []string { return nil }

func (t childTrend) Part(name string) (starlark.Value, error) {
	if name != "q5" {
		return nil, nil
	}
	trend, tables := series.Missing(t.Q.Dims), model.CoaleDemeny{Family: t.family}
	for i, q := range t.Q.Values {
		survivors := series.New([]series.Key{series.Plain(t.X.Values[i])}, []float64{1 - q})
		index, err := tables.CommonIndex(survivors, 5)
		if err == nil { // an estimate beyond the tables has no point
			trend.Values[i] = index.Values[0]
		}
	}
	return value.Rates(trend), nil
}

type childMethod func(child.Reports) (*child.Mortality, error)

// estimate applies a method to the reports. The family is nil if it is not Coale and Demeny's.
func (r ChildReports) estimate(c *bind.Call, dating Dating, family *lifetable.Family, method childMethod) (starlark.Value, error) {
	reports, err := r.read(c)
	if err != nil {
		return nil, err
	}
	m, err := method(reports)
	if err != nil {
		return nil, err
	}
	c.Warn(m.Warnings...)
	record := value.NewRecord("child_mortality",
		measure("parity", m.Parity),
		number("p1_p2", m.P1P2),
		number("p2_p3", m.P2P3),
		measure("d", m.D),
		measure("k", m.K),
		measure("x", m.X),
		measure("q", m.Q),
		measure("lx", m.Survivors),
	).With(dating.fields(m.YearsAgo)...)
	if family != nil {
		record.Source = childTrend{m, *family}
	}
	if len(m.Coefficients) > 0 {
		asRates := func(s *series.Series) starlark.Value { return value.Rates(s) }
		record.With(list("coefficients", m.Coefficients, asRates))
	}
	return record, nil
}

type trussellArgs struct {
	ChildReports
	Family lifetable.Family `arg:"family=west" choices:"west,north,east,south"`
	Dating
}

func trussell(c *bind.Call, args trussellArgs) (starlark.Value, error) {
	return args.estimate(c, args.Dating, &args.Family, func(reports child.Reports) (*child.Mortality, error) {
		return child.Trussell(reports, args.Family)
	})
}

func sullivan(c *bind.Call, args trussellArgs) (starlark.Value, error) {
	if args.Family != lifetable.West {
		return nil, diag.Messagef("only the west family is offered, since no printed copy of the other coefficients was found")
	}
	return args.estimate(c, args.Dating, &args.Family, child.Sullivan)
}

type brassChildArgs struct {
	trussellArgs
	MeanAge *bind.Positive   `arg:"mean_age="`
	By      child.BrassIndex `arg:"by=P1/P2" choices:"P1/P2,P2/P3,mean-age,median-age"`
	Index   []float64        `arg:"index="`
}

func brassChild(c *bind.Call, args brassChildArgs) (starlark.Value, error) {
	if args.By >= child.ByMeanAge && args.MeanAge == nil {
		return nil, c.Needs("mean_age")
	}
	o := child.BrassOptions{By: args.By, Age: optional(args.MeanAge), Index: args.Index, Family: args.Family}
	return args.estimate(c, args.Dating, &args.Family, func(reports child.Reports) (*child.Mortality, error) {
		return child.Brass(reports, o)
	})
}

type palloniArgs struct {
	ChildReports
	Family model.Pattern `arg:"family=general" choices:"general,latin-american,chilean,south-asian,far-eastern"`
	Dating
	MeanAge float64 `arg:"mean_age=27"`
}

func palloniHeligman(c *bind.Call, args palloniArgs) (starlark.Value, error) {
	return args.estimate(c, args.Dating, nil, func(reports child.Reports) (*child.Mortality, error) {
		return child.PalloniHeligman(reports, args.Family, args.MeanAge)
	})
}
