package methods

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func lifeTableFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("life_table", lifeTable),
		bind.Repeated("q", probability).Of(LifeTableKind),
		bind.Repeated("abridged", abridged).Of(LifeTableKind),
	}
}

// An axChoice is the name of a rule, or the years lived at some ages.
type axChoice struct {
	rule  lifetable.AxRule
	years *series.Series
}

func (a *axChoice) Read(env *bind.Env, name string, v starlark.Value) error {
	_, isName := v.(starlark.String)
	if isName {
		rule, err := bind.Choice(name, v, "un", "coale-demeny", "andreev-kingkade", "midpoint")
		*a = axChoice{rule: lifetable.AxRule(rule)}
		return err
	}
	years, err := env.ToSeries(name, v)
	*a = axChoice{years: years.Series}
	return err
}

// TableOptions are the arguments that say how a life table is built.
type TableOptions struct {
	Sex     lifetable.Sex     `arg:"sex=both" choices:"both,male,female"`
	Ax      axChoice          `arg:"ax=un" is:"parameter"`
	OpenEx  *bind.Positive    `arg:"open_ex="`
	OpenLx  *bind.Positive    `arg:"open_Lx="`
	Radix   bind.Positive     `arg:"radix=100000"`
	Closing lifetable.Closing `arg:"closing=" choices:",log10,coale-demeny"`
	AxRule  lifetable.AxRule  `arg:"ax_rule=midpoint" choices:"un,coale-demeny,andreev-kingkade,midpoint"`
	Family  lifetable.Family  `arg:"family=west" choices:"west,north,east,south"`
}

func (t TableOptions) options(c *bind.Call) (lifetable.Options, error) {
	o := lifetable.Options{
		Sex:     t.Sex,
		Family:  t.Family,
		Rule:    t.Ax.rule,
		Ax:      t.Ax.years,
		Radix:   optional(&t.Radix),
		OpenEx:  optional(t.OpenEx),
		OpenLx:  optional(t.OpenLx),
		Closing: t.Closing,
	}
	if o.Ax != nil {
		o.Rule = t.AxRule
	} else if c.Given("ax_rule") {
		return o, diag.Messagef("ax_rule= has no use unless ax gives years by age")
	}
	return o, nil
}

type lifeTableArgs struct {
	Mx         *series.Series `arg:"mx=" is:"rate"`
	Qx         *series.Series `arg:"qx=" is:"probability"`
	Lx         *series.Series `arg:"lx=" is:"relative"`
	Deaths     *series.Series `arg:"deaths=" is:"events"`
	Population *series.Series `arg:"population=" is:"people"`
	TableOptions
}

func lifeTable(c *bind.Call, args lifeTableArgs) (starlark.Value, error) {
	input, errInput := c.OneOf("mx", "qx", "lx", "deaths")
	o, errOptions := args.options(c)
	err := cmp.Or(errInput, errOptions, c.OnlyWith("deaths", "population"))
	if err == nil && input == "deaths" {
		err = c.Needs("population")
	}
	if err != nil {
		return nil, err
	}
	var table *lifetable.Table
	switch input {
	case "mx":
		table, err = lifetable.FromRates(args.Mx, o)
	case "qx":
		table, err = lifetable.FromProbabilities(args.Qx, o)
	case "lx":
		table, err = lifetable.FromSurvivors(args.Lx, o)
	default:
		table, err = lifetable.FromDeaths(args.Deaths, args.Population, o)
		if err != nil && areSwapped(args.Deaths, args.Population) {
			err = diag.Faultf("there are more deaths than people").
				WithHint("see that deaths= and population= are not swapped")
		}
	}
	if err != nil {
		return nil, err
	}
	if !usesOpenRate(table) {
		isClosed := func(key series.Key) bool { return key.At < slices.Max(table.Ages) }
		c.LeavesAside("mx", args.Mx, isClosed)
		c.LeavesAside("deaths", args.Deaths, isClosed)
		c.LeavesAside("population", args.Population, isClosed)
	}
	c.Warn(table.Warnings...)
	return Table{Table: table, observed: args.Deaths}.record(), nil
}

// usesOpenRate tells whether the open group's rate closes the table, or gives Greville's slope in the group before it.
func usesOpenRate(table *lifetable.Table) bool {
	last := len(table.Ages) - 1
	followsFiveYears := last > 0 && table.Ages[last]-table.Ages[last-1] == 5
	return table.Built.ClosesByRate() || table.Built.Rule == lifetable.UnitedNations && followsFiveYears
}

func areSwapped(deaths, population *series.Series) bool {
	return floats.Sum(deaths.Values) > floats.Sum(population.Values) && floats.Sum(population.Values) > 0
}

// tableResult gives a table as a function's result, and tells its warnings.
func tableResult(c *bind.Call, table *lifetable.Table, err error, fields ...value.Field) (starlark.Value, error) {
	if err != nil {
		return nil, err
	}
	c.Warn(table.Warnings...)
	return tableRecord(table).With(fields...), nil
}

type probabilityArgs struct {
	Self  Table   `arg:"self"`
	First float64 `arg:"first"`
	Last  float64 `arg:"last"`
}

func probability(_ *bind.Call, args probabilityArgs) (starlark.Value, error) {
	q, err := args.Self.Probability(args.First, args.Last)
	return starlark.Float(q), err
}

type abridgedArgs struct {
	Self Table     `arg:"self"`
	Ages []float64 `arg:"ages="`
}

func abridged(_ *bind.Call, args abridgedArgs) (starlark.Value, error) {
	ages := args.Ages
	if ages == nil {
		ages = args.Self.AbridgedAges()
	}
	table, err := args.Self.Abridge(ages)
	if err != nil {
		return nil, err
	}
	args.Self.Table = table
	return args.Self.record(), nil
}
