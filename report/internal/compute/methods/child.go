package methods

import (
	"cmp"
	"errors"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/child"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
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
	Parity         *series.Series `arg:"parity=" is:"scaled-rate"`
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

// withoutUnknownAge gives the reports without the mothers whose age is unknown.
func (r ChildReports) withoutUnknownAge(c *bind.Call) ChildReports {
	return ChildReports{
		Women:          withoutUnknownAge(c, "women", r.Women),
		Born:           withoutUnknownAge(c, "born", r.Born),
		Surviving:      withoutUnknownAge(c, "surviving", r.Surviving),
		Dead:           withoutUnknownAge(c, "dead", r.Dead),
		Parity:         withoutUnknownAge(c, "parity", r.Parity),
		ProportionDead: withoutUnknownAge(c, "proportion_dead", r.ProportionDead),
	}
}

// leaveAside notes the ages that give neither a parity nor an estimate.
func (r ChildReports) leaveAside(c *bind.Call, m *child.Mortality) {
	withParity, withEstimate := m.Parity.Dims[0].Keys, m.Q.Dims[0].Keys
	c.LeavesAside("women", r.Women, inAnyOf(withParity))
	c.LeavesAside("born", r.Born, childrenOf(slices.Concat(withParity, withEstimate)))
	c.LeavesAside("surviving", r.Surviving, childrenOf(withEstimate))
	c.LeavesAside("dead", r.Dead, childrenOf(withEstimate))
	c.LeavesAside("parity", r.Parity, inAnyOf(withParity))
	c.LeavesAside("proportion_dead", r.ProportionDead, inAnyOf(withEstimate))
}

func isUnderTwenty(key series.Key) bool { return key.At < 15 && key.End() == 20 }

// childrenOf is [inAnyOf] for counts of children, among which "under 20" stands for 15-19.
func childrenOf(mothers []series.Key) func(series.Key) bool {
	return func(key series.Key) bool {
		if isUnderTwenty(key) {
			key = series.Group(15, 5)
		}
		return inAnyOf(mothers)(key)
	}
}

// explainFirstGroup says what to do about women "under 20".
func (r ChildReports) explainFirstGroup(err error) error {
	if !errors.Is(err, child.ErrFirstGroup) {
		return err
	}
	ages := cmp.Or(r.Women, r.Parity).Dims[0]
	first := ages.Keys[slices.IndexFunc(ages.Keys, isUnderTwenty)]
	form := `give the women aged 15-19 apart; if the group holds no others, write .rename(%q, {%q: "15-19"})`
	return diag.Placed(diag.Pos{}, err).WithHint(form, ages.Called(), first.String())
}

// A childTrend gives a result's plot, when it is asked for, the 5q0 that each group of mothers implies
// in a family's tables for both sexes.
type childTrend struct {
	footnoted
	mortality *child.Mortality
	family    *lifetable.Family // nil if the method has none of Coale and Demeny's
	madeBy    release.Release
}

func (t childTrend) Part(name string) (starlark.Value, error) {
	if name != "q5" || t.family == nil {
		return t.footnoted.Part(name)
	}
	tables := model.CoaleDemeny{Family: *t.family}
	commonIndex := model.Extended{Tables: tables}.CommonIndex
	if t.madeBy.Before(release.V040) {
		commonIndex = tables.CommonIndex
	}
	trend := series.Missing(t.mortality.Q.Dims)
	for i, q := range t.mortality.Q.Values {
		survivors := series.New([]series.Key{series.Plain(t.mortality.X.Values[i])}, []float64{1 - q})
		index, err := commonIndex(survivors, 5)
		if err == nil { // an estimate that no table can take has no point
			trend.Values[i] = index.Values[0]
		}
	}
	return value.Rates(trend), nil
}

// A childMethod is one way from the reports to the estimates.
type childMethod struct {
	name   string
	family *lifetable.Family // nil if it is not Coale and Demeny's
	apply  func(child.Reports) (*child.Mortality, error)
}

func (r ChildReports) estimate(c *bind.Call, dating Dating, method childMethod) (starlark.Value, error) {
	r = r.withoutUnknownAge(c)
	reports, err := r.read(c)
	if err != nil {
		return nil, r.explainFirstGroup(err)
	}
	m, err := method.apply(reports)
	if err != nil {
		return nil, r.explainFirstGroup(err)
	}
	r.leaveAside(c, m)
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
	record.Source = childTrend{footnoted{"method": starlark.String(method.name)}, m, method.family, c.MadeBy}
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
	apply := func(reports child.Reports) (*child.Mortality, error) { return child.Trussell(reports, args.Family) }
	return args.estimate(c, args.Dating, childMethod{"Trussell", &args.Family, apply})
}

func sullivan(c *bind.Call, args trussellArgs) (starlark.Value, error) {
	if args.Family != lifetable.West {
		return nil, diag.Messagef("only the west family is offered, since no printed copy of the other coefficients was found")
	}
	return args.estimate(c, args.Dating, childMethod{"Sullivan", &args.Family, child.Sullivan})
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
	apply := func(reports child.Reports) (*child.Mortality, error) {
		m, err := child.Brass(reports, o)
		if errors.Is(err, child.ErrOutsideTable) {
			err = diag.Placed(diag.Pos{}, err).WithHint("trussell() takes the same figures, and needs no table")
		}
		return m, err
	}
	return args.estimate(c, args.Dating, childMethod{"Brass", &args.Family, apply})
}

type palloniArgs struct {
	ChildReports
	Family model.Pattern `arg:"family=general" choices:"general,latin-american,chilean,south-asian,far-eastern"`
	Dating
	MeanAge float64 `arg:"mean_age=27"`
}

func palloniHeligman(c *bind.Call, args palloniArgs) (starlark.Value, error) {
	apply := func(reports child.Reports) (*child.Mortality, error) {
		return child.PalloniHeligman(reports, args.Family, args.MeanAge)
	}
	return args.estimate(c, args.Dating, childMethod{"Palloni-Heligman", nil, apply})
}
