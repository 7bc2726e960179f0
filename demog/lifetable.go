package demog

import (
	"fmt"
	"math"
	"slices"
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

const defaultRadix = 100000

// LifeTableFromDeaths builds a table from a year's deaths and the mid-year population, taking
// their ratio as mx. See [LifeTableFromRates].
func LifeTableFromDeaths(deaths, population Series, o TableOptions) (*LifeTable, error) {
	err := firstError(
		deaths.requireNonNegative("deaths"),
		population.require("population", "above zero, since a rate needs people exposed to risk: merge the group with its neighbour",
			func(v float64) bool { return v > 0 }),
		requireSameAges("deaths", deaths, "population", population))
	if err != nil {
		return nil, err
	}
	return LifeTableFromRates(deaths.mapped(func(i int, d float64) float64 { return d / population.Values[i] }), o)
}

// LifeTableFromRates builds a table from central death rates, in groups of any width from any
// first age: q = n·m / (1 + (n − a)·m), L = n·l(x+n) + a·d, and L = l/m in the open group
// (Preston, Heuveline and Guillot, Demography, 2001, chapter 3). Where a rule's a would make
// q reach 1, the group takes a constant force of mortality instead, with a warning.
func LifeTableFromRates(mx Series, o TableOptions) (*LifeTable, error) {
	if err := mx.requireNonNegative("mx"); err != nil {
		return nil, err
	}
	if err := o.validate(mx.Ages); err != nil {
		return nil, err
	}
	last := mx.Len() - 1
	if !o.closes() {
		if mx.Values[last] == 0 {
			return nil, fmt.Errorf("the open group, age %v and over, has no deaths, so its members would live for ever: merge it with the group before, or give its life expectancy", mx.lastAge())
		}
		o.OpenEx = 1 / mx.Values[last]
	}
	ax, warnings, err := o.yearsLived(mx.Ages, mx.Values, nil)
	if err != nil {
		return nil, err
	}
	survivors := make([]float64, mx.Len())
	survivors[0] = o.radix()
	for i, m := range mx.Values[:last] {
		survivors[i+1] = survivors[i] * (1 - probability(m, ax[i], mx.Ages[i+1]-mx.Ages[i]))
	}
	return o.assemble(mx.Ages, survivors, ax, warnings)
}

// LifeTableFromProbabilities builds a table from nqx, whose last value, the open group's, is 1.
// The options must close the table.
func LifeTableFromProbabilities(qx Series, o TableOptions) (*LifeTable, error) {
	if err := qx.requireProportions("qx"); err != nil {
		return nil, err
	}
	last := qx.Len() - 1
	if qx.Values[last] != 1 {
		return nil, fmt.Errorf("qx at age %v is %s, but the last group is open and its qx must be 1: add the open group", qx.lastAge(), short(qx.Values[last]))
	}
	if i := slices.Index(qx.Values, 1); i < last {
		return nil, fmt.Errorf("qx at age %v is 1, which leaves nobody for the later ages", qx.Ages[i])
	}
	return LifeTableFromSurvivors(Series{qx.Ages, chainSurvivors(qx.Values[:last])}, o)
}

// LifeTableFromSurvivors builds a table from l(x) on any radix, rescaled so that its first
// value is the table's radix. The options must close the table, unless l ends at zero.
func LifeTableFromSurvivors(lx Series, o TableOptions) (*LifeTable, error) {
	if err := lx.requireNonNegative("lx"); err != nil {
		return nil, err
	}
	if err := firstError(lx.requireNotRising("lx"), o.validate(lx.Ages)); err != nil {
		return nil, err
	}
	if end := slices.Index(lx.Values, 0); end == 0 {
		return nil, fmt.Errorf("lx at age %v is 0: the table has nobody to start with", lx.Ages[0])
	} else if end > 0 {
		if !o.closes() {
			o.OpenEx = (lx.Ages[end] - lx.Ages[end-1]) / 2
			if given, ok := o.Ax.At(lx.Ages[end-1]); ok {
				o.OpenEx = given
			}
		}
		lx = Series{lx.Ages[:end], lx.Values[:end]}
	}
	survivors := lx.mapped(func(_ int, l float64) float64 { return l / lx.Values[0] * o.radix() }).Values
	last := lx.Len() - 1
	open, err := o.openYears(lx.lastAge(), survivors[last])
	if err != nil {
		return nil, err
	}
	qx := make([]float64, lx.Len())
	for i := range last {
		qx[i] = 1 - survivors[i+1]/survivors[i]
	}
	ax, warnings, err := o.yearsLivedFromProbabilities(lx.Ages, qx, survivors[last]/open)
	if err != nil {
		return nil, err
	}
	return o.assemble(lx.Ages, survivors, ax, warnings)
}

func chainSurvivors(qx []float64) []float64 {
	survivors := make([]float64, len(qx)+1)
	survivors[0] = 1
	for i, q := range qx {
		survivors[i+1] = survivors[i] * (1 - q)
	}
	return survivors
}

func probability(m, a, n float64) float64 { return n * m / (1 + (n-a)*m) }

func (o TableOptions) radix() float64 {
	if o.Radix == 0 {
		return defaultRadix
	}
	return o.Radix
}

func (o TableOptions) closes() bool { return o.OpenEx != 0 || o.OpenLx != 0 || o.Closing != NoClosing }

func (o TableOptions) validate(ages []float64) error {
	switch {
	case ages[0] < 0:
		return fmt.Errorf("age %v is negative", ages[0])
	case !finite(o.Radix) || o.Radix < 0:
		return fmt.Errorf("the radix is %v; it must be above zero", o.Radix)
	case !finite(o.OpenEx+o.OpenLx) || o.OpenEx < 0 || o.OpenLx < 0:
		return fmt.Errorf("the years lived in the open group are %v; they must be above zero", min(o.OpenEx, o.OpenLx))
	case o.OpenEx != 0 && o.OpenLx != 0, o.OpenEx+o.OpenLx != 0 && o.Closing != NoClosing:
		return fmt.Errorf("the open group is closed in two ways; keep one")
	}
	if o.Ax.Len() > 0 {
		if err := o.Ax.requireNonNegative("ax"); err != nil {
			return err
		}
	}
	for k, age := range o.Ax.Ages {
		i, found := slices.BinarySearch(ages, age)
		if !found {
			return fmt.Errorf("ax is given at age %v, where no group of the table starts", age)
		}
		if i+1 < len(ages) && o.Ax.Values[k] > ages[i+1]-age {
			return fmt.Errorf("ax at age %v is %v, more than the group's width of %v", age, o.Ax.Values[k], ages[i+1]-age)
		}
	}
	return firstError(known("sex", o.Sex, Female), known("family", o.Family, South),
		known("ax rule", o.Rule, Midpoint), known("closing rule", o.Closing, CloseByCoaleDemeny))
}

// openYears gives L of the open group, which starts at age with that many survivors.
func (o TableOptions) openYears(age, survivors float64) (float64, error) {
	per100000 := survivors / o.radix() * defaultRadix
	switch {
	case !(survivors > 0):
		return 0, fmt.Errorf("nobody survives to age %v: end the table earlier", age)
	case o.OpenLx > 0:
		return o.OpenLx, nil
	case o.OpenEx > 0:
		return o.OpenEx * survivors, nil
	case o.Closing == CloseByLog10 && per100000 <= 1:
		return 0, fmt.Errorf("the log10 rule needs more than 1 survivor per 100,000, and age %v has %s", age, short(per100000))
	case o.Closing == CloseByLog10:
		return survivors * math.Log10(per100000), nil
	case o.Closing == CloseByCoaleDemeny && age != 80:
		return 0, fmt.Errorf("the Coale-Demeny rule closes a table at age 80, not at %v", age)
	case o.Closing == CloseByCoaleDemeny:
		return survivors * (3.725 + 0.0000625*per100000), nil
	}
	return 0, fmt.Errorf("age %v and over: %w", age, ErrOpenGroup)
}

func (o TableOptions) assemble(ages, survivors, ax []float64, warnings []string) (*LifeTable, error) {
	last := len(ages) - 1
	years := make([]float64, len(ages))
	for i := range last {
		years[i] = (ages[i+1]-ages[i])*survivors[i+1] + ax[i]*(survivors[i]-survivors[i+1])
	}
	var err error
	if years[last], err = o.openYears(ages[last], survivors[last]); err != nil {
		return nil, err
	}
	table := tableOf(ages, survivors, years)
	copy(table.Ax, ax[:last])
	table.Warnings = warnings
	for i, age := range ages {
		if !finite(table.Ex[i] + table.Mx[i]) {
			return nil, fmt.Errorf("the table overflows at age %v: check the scale of its inputs", age)
		}
	}
	if e := table.Ex[last]; ages[last]+e > 125 {
		table.Warnings = append(table.Warnings, fmt.Sprintf("the open group, age %v and over, has a life expectancy of %.1f years", ages[last], e))
	}
	return table, nil
}

// tableOf derives every other column from l and L, and keeps both slices.
func tableOf(ages, survivors, years []float64) *LifeTable {
	n := len(ages)
	column := func() []float64 { return make([]float64, n) }
	t := &LifeTable{Ages: slices.Clone(ages), Survivors: survivors, PersonYears: years,
		Mx: column(), Qx: column(), Ax: column(), Deaths: column(), Tx: column(), Ex: column()}
	var total, next, width float64
	for i := n - 1; i >= 0; i-- {
		if i < n-1 {
			next, width = survivors[i+1], ages[i+1]-ages[i]
		}
		total += years[i]
		d := survivors[i] - next
		t.Deaths[i], t.Qx[i], t.Mx[i] = d, d/survivors[i], d/years[i]
		t.Tx[i], t.Ex[i] = total, total/survivors[i]
		t.Ax[i] = width / 2
		if d > 0 {
			t.Ax[i] = (years[i] - width*next) / d
		}
	}
	return t
}
