package child

import (
	"cmp"
	"errors"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
)

// Trussell estimates child mortality with K = a + b·P1/P2 + c·P2/P3, and dates it with a
// regression of the same form (United Nations, Manual X, 1983, chapter III).
func Trussell(reports Reports, family lifetable.Family) (*Mortality, error) {
	e, err := reports.estimator()
	err = cmp.Or(family.Validate(), err)
	if err != nil {
		return nil, err
	}
	e.warnOfUnusualParities()
	return e.estimate(0, 6, func(group int) multiplier {
		row := trussellCoefficients[family][group][:]
		return multiplier{k: e.regression(row), coefficients: row[:3], dating: row[3:]}
	})
}

// Sullivan estimates q(2), q(3) and q(5) with K = a + b·P2/P3 (Population Studies 26(1),
// 1972). Only the West coefficients are at hand. The dates are Trussell's for that family.
func Sullivan(reports Reports) (*Mortality, error) {
	e, err := reports.estimator()
	if err != nil {
		return nil, err
	}
	e.warnOfUnusualParities()
	return e.estimate(1, 3, func(group int) multiplier {
		row := sullivanCoefficients[group-1][:]
		dating := trussellCoefficients[lifetable.West][group][3:]
		return multiplier{k: row[0] + row[1]*e.P2P3, coefficients: row, dating: dating}
	})
}

// PalloniHeligman estimates child mortality for a United Nations pattern with
// K = a + b·P1/P2 + c·P2/P3 + d·M, where M is the mean age of mothers at childbirth
// (United Nations, Step-by-Step Guide to the Estimation of Child Mortality, 1990).
func PalloniHeligman(reports Reports, pattern model.Pattern, meanAge float64) (*Mortality, error) {
	e, err := reports.estimator()
	err = cmp.Or(err, pattern.Validate())
	if err != nil {
		return nil, err
	}
	if !numeric.Within(meanAge, 20, 35) {
		return nil, series.Messagef("the mean age is %v; the valid range is 20 to 35", meanAge)
	}
	e.warnOfUnusualParities()
	return e.estimate(0, 6, func(group int) multiplier {
		row := palloniCoefficients[pattern][group][:]
		return multiplier{k: e.regression(row) + row[3]*meanAge, coefficients: row[:4], dating: row[4:]}
	})
}

// BrassIndex is an indicator of how early childbearing is, by which Brass's table is entered.
type BrassIndex int

// The table's index rows.
const (
	ByP1P2 BrassIndex = iota
	ByP2P3
	ByMeanAge
	ByMedianAge
)

var indexNames = [...]*series.Message{
	ByP1P2:      series.Messagef("P1/P2"),
	ByP2P3:      series.Messagef("P2/P3"),
	ByMeanAge:   series.Messagef("the mean age"),
	ByMedianAge: series.Messagef("the median age"),
}

// ErrOutsideTable is the kind of fault of childbearing that is earlier or later than any in Brass's table.
var ErrOutsideTable = errors.New("the index is outside Brass's table")

// BrassOptions say how the table of multipliers is entered.
type BrassOptions struct {
	By BrassIndex
	// Age is the mean age of the fertility schedule, or its median with ByMedianAge. Given
	// with a parity ratio, it serves for mothers of 30 and over, as is usual.
	Age *float64
	// Index replaces the eight values of the row that By names.
	Index []float64
	// Family selects Trussell's dates, since Brass's table has none.
	Family lifetable.Family
}

// Brass estimates child mortality with his multipliers, interpolated linearly at the place of an
// index in its own row (United Nations, Manual IV).
func Brass(reports Reports, o BrassOptions) (*Mortality, error) {
	e, err := reports.estimator()
	err = cmp.Or(o.Family.Validate(), err, numeric.Known("index", o.By, ByMedianAge))
	if err != nil {
		return nil, err
	}
	young, old, err := o.columns(e.P1P2, e.P2P3)
	if err != nil {
		return nil, err
	}
	return e.estimate(0, 9, func(group int) multiplier {
		column := young
		if group >= 3 {
			column = old
		}
		m := multiplier{k: numeric.ValueAt(brassMultipliers[group][:], column)}
		if group < 7 {
			m.dating = trussellCoefficients[o.Family][group][3:]
		}
		return m
	})
}

// columns gives where the table is entered for mothers under 30, and for the rest.
func (o BrassOptions) columns(p1p2, p2p3 float64) (young, old float64, err error) {
	byAge := o.By >= ByMeanAge
	switch {
	case byAge && o.Age == nil:
		return 0, 0, series.Messagef("the table is entered by %v, which is missing", indexNames[o.By])
	case byAge:
		young, err = brassColumn(o.By, o.Index, *o.Age)
	case o.By == ByP1P2:
		young, err = brassColumn(o.By, o.Index, p1p2)
	default:
		young, err = brassColumn(o.By, o.Index, p2p3)
	}
	if err != nil || byAge || o.Age == nil {
		return young, young, err
	}
	old, err = brassColumn(ByMeanAge, nil, *o.Age)
	return young, old, err
}

func brassColumn(by BrassIndex, row []float64, value float64) (float64, error) {
	if row == nil {
		row = brassIndexes[by][:]
	}
	falling := slices.IsSortedFunc(row, func(a, b float64) int { return cmp.Compare(b, a) })
	if len(row) != 8 || !slices.IsSorted(row) && !falling {
		return 0, series.Messagef("an index row needs 8 values, all rising or all falling; got %v", row)
	}
	column, ok := numeric.Locate(row, value)
	if !ok {
		form := "%v is %.5g, outside Brass's table: the valid range is %v to %v"
		return 0, series.Messagef(form, indexNames[by], value, slices.Min(row), slices.Max(row)).Of(ErrOutsideTable)
	}
	return column, nil
}
