package demog

import "example.com/cuadros/demog/lifetable"

// AxRule estimates nax, the years lived in a group by those who die in it. Groups that a rule
// does not mention take half their width.
type AxRule int

const (
	// UnitedNations takes the Coale-Demeny factors in terms of q0 for ages 0 and 1-4, and
	// Greville's a = 2.5 − (25/12)(m − k) for five-year groups from age 15, where k is the
	// slope of ln m across the neighbouring groups.
	UnitedNations AxRule = iota
	// CoaleDemeny takes their factors for ages 0 and 1-4. Given rates and the West family, it
	// uses the form in terms of m0 of Preston, Heuveline and Guillot (2001), table 3.3.
	CoaleDemeny
	// AndreevKingkade takes their a0 (Demographic Research 33, 2015) and Coale-Demeny's 4a1.
	AndreevKingkade
	// Midpoint takes half the width of every group.
	Midpoint
)

// A LifeTable has one entry per age group in each column. The last group is open.
type LifeTable struct {
	Ages        []float64 // where each group starts
	Mx          []float64 // central death rate
	Qx          []float64 // probability of dying in the group
	Ax          []float64 // years lived in the group by those who die in it
	Survivors   []float64 // l(x)
	Deaths      []float64 // d(x)
	PersonYears []float64 // L(x)
	Tx          []float64 // years lived from x on
	Ex          []float64 // life expectancy
	Warnings    []string
}

// Closing is a rule for the open group of a table whose last death rate is unknown.
type Closing int

// The closing rules, with l on radix 100,000.
const (
	NoClosing          Closing = iota
	CloseByLog10               // L = l·log10(l), the United Nations rule for 85 and over
	CloseByCoaleDemeny         // e = 3.725 + 0.0000625·l, their 1966 rule for 80 and over
)

// TableOptions says how a life table is built. The zero value is the United Nations rule
// for both sexes on radix 100,000.
type TableOptions struct {
	Sex    Sex
	Family Family // of the Coale-Demeny factors under age 5
	Rule   AxRule
	Ax     Series // years lived at these ages, in place of Rule
	Radix  float64

	// At most one of these closes the table. A table from rates needs none: L = l/m.
	OpenEx  float64
	OpenLx  float64 // on the table's radix
	Closing Closing
}

// LifeTableFromDeaths builds a table from a year's deaths and the mid-year population, taking
// their ratio as mx. See [LifeTableFromRates].
func LifeTableFromDeaths(deaths, population Series, o TableOptions) (*LifeTable, error) {
	return tableOf(lifetable.FromDeaths(deaths.keyed(), population.keyed(), o.current()))
}

// LifeTableFromRates builds a table from central death rates, in groups of any width from any
// first age: q = n·m / (1 + (n − a)·m), L = n·l(x+n) + a·d, and L = l/m in the open group
// (Preston, Heuveline and Guillot, Demography, 2001, chapter 3). Where a rule's a would make
// q reach 1, the group takes a constant force of mortality instead, with a warning.
func LifeTableFromRates(mx Series, o TableOptions) (*LifeTable, error) {
	return tableOf(lifetable.FromRates(mx.keyed(), o.current()))
}

// LifeTableFromProbabilities builds a table from nqx, whose last value, the open group's, is 1.
// The options must close the table.
func LifeTableFromProbabilities(qx Series, o TableOptions) (*LifeTable, error) {
	return tableOf(lifetable.FromProbabilities(qx.keyed(), o.current()))
}

// LifeTableFromSurvivors builds a table from l(x) on any radix, rescaled so that its first
// value is the table's radix. The options must close the table, unless l ends at zero.
func LifeTableFromSurvivors(lx Series, o TableOptions) (*LifeTable, error) {
	return tableOf(lifetable.FromSurvivors(lx.keyed(), o.current()))
}

// ErrOpenGroup is wrapped by the error for a table that its options do not close.
var ErrOpenGroup = lifetable.ErrOpenGroup

// Survival gives l(x) on radix 1 at the table's first age.
func (t *LifeTable) Survival() Series {
	return plain(t.current().Survival())
}

// Probability gives the probability of dying between two of the table's ages,
// 1 − l(to)/l(from); 45q15 is Probability(15, 60).
func (t *LifeTable) Probability(from, to float64) (float64, error) {
	return t.current().Probability(from, to)
}

// SurvivalRatios carry a population forward by Step years.
type SurvivalRatios struct {
	Step     float64 // the width of the table's widest closed group
	Birth    float64 // Pb = L(0, Step) / (Step·l(0)), if HasBirth
	HasBirth bool
	Px       Series // L(x+Step)/L(x), ending with the open ratio T(x+Step)/T(x) if HasOpen
	HasOpen  bool
}

// SurvivalRatios gives the table's ratios, with narrower groups summed to the widest.
func (t *LifeTable) SurvivalRatios() SurvivalRatios {
	r := t.current().SurvivalRatios()
	ratios := SurvivalRatios{Step: r.Step, Px: plain(r.Px), HasOpen: endsOpen(r.Px)}
	if r.Birth != nil {
		ratios.Birth, ratios.HasBirth = *r.Birth, true
	}
	return ratios
}

// Abridge gives the table in wider groups that start at ages, all of which it must have.
func (t *LifeTable) Abridge(ages []float64) (*LifeTable, error) {
	return tableOf(t.current().Abridge(ages))
}

func (o TableOptions) current() lifetable.Options {
	return lifetable.Options{
		Sex:     lifetable.Sex(o.Sex),
		Family:  lifetable.Family(o.Family),
		Rule:    lifetable.AxRule(o.Rule),
		Ax:      o.Ax.unlessEmpty(),
		Radix:   unlessZero(o.Radix),
		OpenEx:  unlessZero(o.OpenEx),
		OpenLx:  unlessZero(o.OpenLx),
		Closing: lifetable.Closing(o.Closing),
	}
}

func (t *LifeTable) current() *lifetable.Table {
	if t == nil {
		return nil
	}
	return &lifetable.Table{
		Ages: t.Ages, Mx: t.Mx, Qx: t.Qx, Ax: t.Ax,
		Survivors: t.Survivors, Deaths: t.Deaths, PersonYears: t.PersonYears, Tx: t.Tx, Ex: t.Ex,
	}
}

func tableOf(t *lifetable.Table, err error) (*LifeTable, error) {
	if err != nil {
		return nil, err
	}
	return &LifeTable{
		Ages: t.Ages, Mx: t.Mx, Qx: t.Qx, Ax: t.Ax,
		Survivors: t.Survivors, Deaths: t.Deaths, PersonYears: t.PersonYears, Tx: t.Tx, Ex: t.Ex,
		Warnings: textsOf(t.Warnings),
	}, nil
}

func foundOf(found *lifetable.Found, err error) (float64, *LifeTable, []Trial, error) {
	if err != nil {
		return 0, nil, nil, err
	}
	table, err := tableOf(found.Table, nil)
	return found.Parameter, table, trialsOf(found.Trials), err
}
