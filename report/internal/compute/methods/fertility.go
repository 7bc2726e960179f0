package methods

import (
	"cmp"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/fertility"
	"example.com/cuadros/demog/quality"
	"example.com/cuadros/demog/series"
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
	Table  spanning        `arg:"table=" keeps:"ages"`
	Radix  bind.Positive   `arg:"radix=100000"`
	AgeAt  fertility.AgeAt `arg:"age_at=birth" choices:"survey,birth"`
}

// knownAges shares out the births in rows that are no age, such as that of the unknown.
func knownAges(c *bind.Call, births *series.Series) (*series.Series, error) {
	births = births.WithoutTotals(0)
	dim := births.Dims[0]
	others, ages := dim.Where(series.Key.IsLabel), dim.Where(series.Key.IsAge)
	if len(others) == 0 || len(ages) == 0 {
		return births, nil
	}
	unknown := births.Select(0, others).Filled(0)
	c.Warnf("the births of %s are shared out among the known ages", series.Describe(unknown.Dims[0].Keys))
	return quality.Prorate(births.Select(0, ages), unknown.Sum(0).Values[0])
}

func (args fertilityArgs) rates(c *bind.Call) (*series.Series, error) {
	input, err := c.OneOf("births", "asfr")
	if input != "births" {
		return args.Asfr, cmp.Or(err, c.NotWith("asfr", "women"))
	}
	births, err := knownAges(c, args.Births)
	err = cmp.Or(c.Needs("women"), err)
	if err != nil {
		return nil, err
	}
	return fertility.Rates(births, args.Women)
}

func directFertility(c *bind.Call, args fertilityArgs) (starlark.Value, error) {
	rates, errRates := args.rates(c)
	years, errTable := args.Table.personYears(c, args.Radix)
	err := cmp.Or(errRates, errTable)
	if err != nil {
		return nil, err
	}
	m, err := fertility.Measure(rates, fertility.Options{SexRatio: args.Srb, AgeAt: args.AgeAt, PersonYears: years})
	if err != nil {
		return nil, err
	}
	c.Warn(m.Warnings...)
	net := value.Field{Name: "nrr", Value: starlark.None}
	if m.NRR != nil {
		net = number("nrr", *m.NRR)
	}
	return value.NewRecord("fertility",
		measure("asfr", m.Rates),
		number("tfr", m.TFR),
		number("grr", m.GRR),
		net,
		number("mean_age", m.MeanAge),
		count("percent", m.Percent),
	), nil
}

type pfArgs struct {
	Asfr   *series.Series        `arg:"asfr" is:"rate"`
	Parity *series.Series        `arg:"parity"`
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
	).With(ifAny("multipliers", pf.Multipliers)...), nil
}

type gompertzArgs struct {
	Asfr       *series.Series `arg:"asfr" is:"rate"`
	Parity     *series.Series `arg:"parity="`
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
	reports, warnings, err := fertility.ReportsByParity(women.Transpose([]int{1 - axis, axis}), args.Trim)
	c.Warn(warnings...)
	return reports, cmp.Or(c.NotWith("women", "childless", "unknown", "born"), err)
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
	return value.NewRecord("smam",
		number("smam", m.SMAM),
		number("never", m.Never),
		measure("single", m.Single),
		count("years", m.Years),
	), nil
}
