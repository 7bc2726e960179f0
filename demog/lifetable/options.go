package lifetable

import (
	"cmp"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// DefaultRadix is the first l(x) of a table, unless another is asked for.
const DefaultRadix = 100000

// Options say how a life table is built. The zero value is the United Nations rule for both sexes
// on the default radix.
type Options struct {
	Sex    Sex
	Family Family // of the Coale-Demeny factors under age 5
	Rule   AxRule
	// Ax gives the years lived at some ages, in place of Rule. That of the open group is its life
	// expectancy, and closes a table that nothing else closes.
	Ax    *series.Series
	Radix *float64

	// At most one of these closes the table. A table from rates needs none: L = l/m.
	OpenEx  *float64
	OpenLx  *float64 // on the table's radix
	Closing Closing
}

func (o Options) radix() float64 {
	if o.Radix == nil {
		return DefaultRadix
	}
	return *o.Radix
}

func (o Options) closings() (count int) {
	for _, given := range []bool{o.OpenEx != nil, o.OpenLx != nil, o.Closing != NoClosing} {
		if given {
			count++
		}
	}
	return count
}

// ClosesByRate tells that the open group is left to its own death rate.
func (o Options) ClosesByRate() bool { return o.closings() == 0 }

func (o Options) validate() error {
	isPositive := func(x float64) bool { return numeric.Finite(x) && x > 0 }
	years := cmp.Or(o.OpenEx, o.OpenLx)
	switch {
	case !isPositive(o.radix()):
		return series.Messagef("the radix is %v; it must be above zero", o.radix())
	case years != nil && !isPositive(*years):
		return series.Messagef("the years lived in the open group are %v; they must be above zero", *years)
	case o.closings() > 1:
		return series.Messagef("the open group is closed in two ways; keep one")
	}
	errRule := numeric.Known("ax rule", o.Rule, Midpoint)
	errClosing := numeric.Known("closing rule", o.Closing, CloseByCoaleDemeny)
	return cmp.Or(o.Sex.Validate(), o.Family.Validate(), errRule, errClosing)
}

// readAx reads the years lived that were given for some groups of a table with those ages.
func readAx(given *series.Series, ages []float64) (schedule.Schedule, error) {
	ax, err := schedule.Optional("ax", given, schedule.NonNegative)
	if err != nil || ax.Len() == 0 {
		return ax, err
	}
	groups := groupsAt(ages)
	for k, key := range ax.Keys {
		i, found := groups.FindStart(key)
		if !found {
			return ax, series.Messagef("ax is given at age %v, where no group of the table starts", key.At)
		}
		group := groups.Keys[i]
		switch {
		case group.IsOpen():
		case key.IsGroup() && key.Width != 1 && key.End() != group.End():
			return ax, series.Messagef("ax is given for the group %s, but the table has %s", key, group)
		case ax.Values[k] > group.Width:
			form := "ax at age %v is %v, more than the group's width of %v"
			return ax, series.Messagef(form, key.At, ax.Values[k], group.Width)
		}
	}
	return ax, nil
}
