package methods

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/fertility"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

func fertilityFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("fertility", directFertility),
		bind.Repeated("pf_ratio", pfRatio),
		bind.Repeated("gompertz_fertility", gompertzFertility),
		bind.Repeated("el_badry", elBadry),
		bind.Repeated("smam", ageAtMarriage),
	}
}

type fertilityArgs struct {
	Births *series.Series  `arg:"births=" is:"events"`
	Women  *series.Series  `arg:"women=" is:"people"`
	Asfr   *series.Series  `arg:"asfr=" is:"rate"`
	Srb    float64         `arg:"srb=1.05"`
	Table  spanning        `arg:"table=" keeps:"ages" is:"parameter"`
	Radix  bind.Positive   `arg:"radix=100000"`
	AgeAt  fertility.AgeAt `arg:"age_at=birth" choices:"survey,birth"`
}

func (args fertilityArgs) measures(c *bind.Call, o fertility.Options) (*fertility.Measures, error) {
	input, err := c.OneOf("births", "asfr")
	err = cmp.Or(err, c.NotWith("asfr", "women"))
	if err != nil {
		return nil, err
	}
	if input == "asfr" {
		return fertility.Measure(args.Asfr, o)
	}
	births, unknown, err := sharedOut(args.Births, series.Key.IsLabel)
	err = cmp.Or(c.Needs("women"), err)
	if err != nil {
		return nil, err
	}
	if unknown != nil {
		c.Warnf("the births of %s are shared out among the known ages", series.Describe(unknown))
	}
	m, err := fertility.MeasureBirths(births, args.Women, o)
	if err != nil {
		return nil, err
	}
	aside := c.LeavesAside("women", args.Women, bind.Among(series.New(m.UsedWomen, nil)))
	ageless := slices.IndexFunc(aside, series.Key.IsLabel)
	if ageless >= 0 {
		c.Warn(diag.Faultf("the women of %s are not used, which raises the rates", aside[ageless]).
			WithHint("if women has every age, prorate(women, %q) shares them out", aside[ageless].Label))
	}
	return m, nil
}

func directFertility(c *bind.Call, args fertilityArgs) (starlark.Value, error) {
	years, err := args.Table.personYears(c, args.Radix)
	if err != nil {
		return nil, err
	}
	m, err := args.measures(c, fertility.Options{SexRatio: args.Srb, AgeAt: args.AgeAt, PersonYears: years})
	if err != nil {
		return nil, err
	}
	c.Warn(m.Warnings...)
	return value.NewRecord("fertility",
		measure("asfr", m.Rates),
		number("tfr", m.TFR),
		number("grr", m.GRR),
		numberOrNone("nrr", m.NRR),
		number("mean_age", m.MeanAge),
		count("percent", m.Percent),
		numberOrNone("gfr", m.GFR),
	), nil
}

// leaveOtherAges notes what an indirect method does not use of an argument, given the five-year groups that it does.
// Only a group with some women of childbearing age is a surprise, and gets a warning.
func leaveOtherAges(c *bind.Call, argument string, given, used *series.Series) {
	isUsed := isWithin(used)
	c.LeavesAside(argument, given, isUsed)
	c.Drops(argument, given, func(key series.Key) bool { return isUsed(key) || !isFertile(key) })
}

// isFertile tells an age or a group that has some of the ages 15 to 49.
func isFertile(key series.Key) bool {
	return key.IsAge() && key.At < 50 && (key.At >= 15 || key.End() > 15)
}

type pfArgs struct {
	Asfr   *series.Series        `arg:"asfr" is:"rate"`
	Parity *series.Series        `arg:"parity" is:"mean"`
	Groups []float64             `arg:"groups="`
	AgeAt  fertility.AgeAt       `arg:"age_at=survey" choices:"survey,birth"`
	Method fertility.Multipliers `arg:"method=coale-trussell" choices:"coale-trussell,brass"`
}

func pfRatio(c *bind.Call, args pfArgs) (starlark.Value, error) {
	o := fertility.PFOptions{Groups: args.Groups, AgeAt: args.AgeAt, Multipliers: args.Method}
	pf, err := fertility.PFRatio(args.Asfr, args.Parity, o)
	if err != nil {
		return nil, err
	}
	c.Warn(pf.Warnings...)
	c.LeavesAside("asfr", args.Asfr, isFertile)
	leaveOtherAges(c, "parity", args.Parity, pf.Parity)
	phi := pf.Cumulated.Values
	return value.NewRecord("pf_ratio",
		measure("F", pf.F),
		measure("ratio", pf.Ratio),
		number("k", pf.K),
		measure("asfr", pf.Rates),
		number("tfr", pf.TFR),
		measure("reported", pf.Reported),
		number("reported_tfr", phi[len(phi)-1]),
		measure("cumulated", pf.Cumulated),
		measure("parity", pf.Parity),
		measure("chosen", pf.Chosen),
	).With(ifAny("multipliers", pf.Multipliers)...).With(ifAny("moved", pf.Moved)...), nil
}

type gompertzArgs struct {
	Asfr       *series.Series `arg:"asfr" is:"rate"`
	Parity     *series.Series `arg:"parity=" is:"mean"`
	Shift      float64        `arg:"shift=0.5"`
	Ages       *ageRange      `arg:"ages="`
	ParityAges *ageRange      `arg:"parity_ages="`
}

func pointFields(prefix string, points fertility.Points) []value.Field {
	if points.X == nil {
		return nil
	}
	return []value.Field{
		measure(prefix+"x", points.X),
		measure(prefix+"y", points.Y),
		measure(prefix+"fitted", points.Fitted),
		measure(prefix+"chosen", points.Chosen),
	}
}

func gompertzFertility(c *bind.Call, args gompertzArgs) (starlark.Value, error) {
	g, err := fertility.FitGompertz(args.Asfr, args.Parity, fertility.GompertzOptions{
		Shift:      args.Shift,
		RateAges:   args.Ages.ages(),
		ParityAges: cmp.Or(args.ParityAges, args.Ages).ages(),
	})
	err = cmp.Or(c.OnlyWith("parity", "parity_ages"), err)
	if err != nil {
		return nil, err
	}
	c.Warn(g.Warnings...)
	c.LeavesAside("asfr", args.Asfr, isFertile)
	leaveOtherAges(c, "parity", args.Parity, g.Parity)
	record := value.NewRecord("gompertz_fertility",
		number("alpha", g.Alpha),
		number("beta", g.Beta),
		measure("asfr", g.Rates),
		number("tfr", g.TFR),
		measure("reported", g.Reported),
	).With(ifAny("parity", g.Parity)...)
	return record.With(pointFields("f_", g.FromRates)...).With(pointFields("p_", g.FromParities)...), nil
}

type elBadryArgs struct {
	Women     spanning       `arg:"women" keeps:"ages,parity" is:"people"`
	Childless *series.Series `arg:"childless=" is:"people"`
	Unknown   *series.Series `arg:"unknown=" is:"people"`
	Born      *series.Series `arg:"born=" is:"events"`
	Ages      *ageRange      `arg:"ages="`
	Trim      bool           `arg:"trim=False"`
}

func (args elBadryArgs) reports(c *bind.Call) (fertility.ParityReports, error) {
	women, err := args.Women.series(c)
	parity, axis := args.Women.dim(label.ByParity)
	if err != nil || parity == nil || len(women.Dims) != 2 {
		reports := fertility.ParityReports{
			Women:     women,
			Childless: args.Childless,
			Unknown:   args.Unknown,
			Born:      args.Born,
		}
		return reports, cmp.Or(err, c.Needs("childless", "unknown", "born"), c.NotWith("born", "trim"))
	}
	table := women.Transpose([]int{1 - axis, axis}).WithDim(1, numbersOfChildren(c, parity))
	reports, warnings, err := fertility.ReportsByParity(table, args.Trim)
	c.Warn(warnings...)
	return reports, cmp.Or(c.NotWith("women", "childless", "unknown", "born"), err)
}

// numbersOfChildren reads the labels that are parities, such as "Ninguno", "2 hijos" or "10 y más".
func numbersOfChildren(c *bind.Call, parities *series.Dim) *series.Dim {
	keys := slices.Clone(parities.Keys)
	for i, key := range keys {
		if !key.IsLabel() || key.IsTotal() || label.IsUnknown(key.Label) {
			continue
		}
		number, isParity := label.ParseParity(key.Label)
		if isParity {
			keys[i] = number
		} else {
			c.Warnf("the women of parity %s are counted as giving no answer", key)
		}
	}
	return parities.With(keys)
}

func elBadry(c *bind.Call, args elBadryArgs) (starlark.Value, error) {
	reports, err := args.reports(c)
	if err != nil {
		return nil, err
	}
	e, err := fertility.ElBadry(reports, args.Ages.ages())
	if err != nil {
		return nil, err
	}
	c.Warn(e.Warnings...)
	leaveOtherAges(c, "women", reports.Women, e.Women)
	// These have the women's groups, of which one warning is enough.
	c.LeavesAside("childless", args.Childless, isWithin(e.Women))
	c.LeavesAside("unknown", args.Unknown, isWithin(e.Women))
	c.LeavesAside("born", args.Born, isWithin(e.Women))
	return value.NewRecord("el_badry",
		number("beta", e.Beta),
		number("gamma", e.Gamma),
		number("r2", e.R2),
		measure("parity", e.Parity),
		measure("childless", e.Childless),
		count("women", e.Women),
		measure("z", e.Z),
		measure("u", e.U),
		measure("fitted", e.Fitted),
		measure("chosen", e.Chosen),
	), nil
}

type smamArgs struct {
	Single *series.Series `arg:"single" is:"probability"`
}

func ageAtMarriage(c *bind.Call, args smamArgs) (starlark.Value, error) {
	m, err := fertility.SMAM(args.Single)
	if err != nil {
		return nil, err
	}
	c.Warn(m.Warnings...)
	c.LeavesAside("single", args.Single, bind.Among(m.Single))
	return value.NewRecord("smam",
		number("smam", m.SMAM),
		number("never", m.Never),
		measure("single", m.Single),
		count("years", m.Years),
	), nil
}
