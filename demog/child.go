package demog

import (
	"cmp"
	"fmt"
	"slices"
)

// ChildReports is what mothers report, in five-year groups from 15-19.
type ChildReports struct {
	Parity         Series // children ever born per woman, for at least 15-19 to 25-29
	ProportionDead Series
}

// NewChildReports derives the reports from counts of women, children ever born and children
// surviving.
func NewChildReports(women, born, surviving Series) (ChildReports, error) {
	err := firstError(women.requirePositive("women"), born.requirePositive("children born"),
		surviving.requireNonNegative("children surviving"),
		requireSameAges("women", women, "children born", born),
		requireSameAges("children born", born, "children surviving", surviving))
	if err != nil {
		return ChildReports{}, err
	}
	for i, alive := range surviving.Values {
		if alive > born.Values[i] {
			return ChildReports{}, fmt.Errorf("at age %v, %s children survive of only %s born", born.Ages[i], short(alive), short(born.Values[i]))
		}
	}
	return ChildReports{
		Parity:         born.mapped(func(i int, b float64) float64 { return b / women.Values[i] }),
		ProportionDead: born.mapped(func(i int, b float64) float64 { return 1 - surviving.Values[i]/b }),
	}, nil
}

// ChildMortality is an estimate of q(x) = K·D from each group of mothers that the method
// covers. Every variant assumes that fertility has been steady, and that a child's risk does
// not depend on its mother's age or survival.
type ChildMortality struct {
	P1P2, P2P3 float64 // ratios of the first three parities

	// By mother's age.
	D            Series   // proportion dead
	K            Series   // multiplier
	X            Series   // the child's age that the estimate reaches
	Q            Series   // probability of dying by that age
	YearsAgo     Series   // how long before the survey it applies; up to mothers of 45-49
	Coefficients []Series // a, b, ... of the multiplier's regression, if it has one

	Survivors Series // 1 − q, by child's age
	Warnings  []string
}

var childAges = [10]float64{1, 2, 3, 5, 10, 15, 20, 25, 30, 35}

// Trussell estimates child mortality with K = a + b·P1/P2 + c·P2/P3, and dates it with a
// regression of the same form (United Nations, Manual X, 1983, chapter III).
func Trussell(reports ChildReports, family Family) (*ChildMortality, error) {
	c, err := reports.start(family)
	if err != nil {
		return nil, err
	}
	c.warnOfUnusualParities()
	return c.estimate(reports, 0, 6, func(group int) (k float64, coefficients, dating []float64) {
		row := trussellCoefficients[family][group][:]
		return c.regression(row), row[:3], row[3:]
	})
}

// Sullivan estimates q(2), q(3) and q(5) with K = a + b·P2/P3 (Population Studies 26(1),
// 1972). Only the West coefficients are at hand. The dates are Trussell's for that family.
func Sullivan(reports ChildReports) (*ChildMortality, error) {
	c, err := reports.start(West)
	if err != nil {
		return nil, err
	}
	c.warnOfUnusualParities()
	return c.estimate(reports, 1, 3, func(group int) (k float64, coefficients, dating []float64) {
		row := sullivanCoefficients[group-1][:]
		return row[0] + row[1]*c.P2P3, row, trussellCoefficients[West][group][3:]
	})
}

// PalloniHeligman estimates child mortality for a United Nations pattern with
// K = a + b·P1/P2 + c·P2/P3 + d·M, where M is the mean age of mothers at childbirth
// (United Nations, Step-by-Step Guide to the Estimation of Child Mortality, 1990).
func PalloniHeligman(reports ChildReports, pattern Pattern, meanAge float64) (*ChildMortality, error) {
	c, err := reports.start(West)
	if err = firstError(err, known("pattern", pattern, FarEastern)); err != nil {
		return nil, err
	}
	if !within(meanAge, 20, 35) {
		return nil, fmt.Errorf("the mean age is %v; the valid range is 20 to 35", meanAge)
	}
	c.warnOfUnusualParities()
	return c.estimate(reports, 0, 6, func(group int) (k float64, coefficients, dating []float64) {
		row := palloniCoefficients[pattern][group][:]
		return c.regression(row) + row[3]*meanAge, row[:4], row[4:]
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

// BrassOptions says how the table of multipliers is entered.
type BrassOptions struct {
	By BrassIndex
	// Age is the mean age of the fertility schedule, or its median with ByMedianAge. Given
	// with a parity ratio, it serves for mothers of 30 and over, as is usual.
	Age float64
	// Index replaces the eight values of the row that By names.
	Index []float64
	// Family selects Trussell's dates, since Brass's table has none.
	Family Family
}

// BrassChild estimates child mortality with Brass's multipliers, interpolated linearly at the
// place of an index in its own row (United Nations, Manual IV).
func BrassChild(reports ChildReports, o BrassOptions) (*ChildMortality, error) {
	c, err := reports.start(o.Family)
	if err = firstError(err, known("index", o.By, ByMedianAge)); err != nil {
		return nil, err
	}
	young, err := brassColumn(o.By, o.Index, [4]float64{c.P1P2, c.P2P3, o.Age, o.Age}[o.By])
	old := young
	if err == nil && o.By <= ByP2P3 && o.Age != 0 {
		old, err = brassColumn(ByMeanAge, nil, o.Age)
	}
	if err != nil {
		return nil, err
	}
	return c.estimate(reports, 0, 9, func(group int) (k float64, coefficients, dating []float64) {
		column := young
		if group >= 3 {
			column = old
		}
		if group < 7 {
			dating = trussellCoefficients[o.Family][group][3:]
		}
		return valueAt(brassMultipliers[group][:], column), nil, dating
	})
}

func brassColumn(by BrassIndex, row []float64, value float64) (float64, error) {
	if row == nil {
		row = brassIndexes[by][:]
	}
	falling := slices.IsSortedFunc(row, func(a, b float64) int { return cmp.Compare(b, a) })
	if len(row) != 8 || !slices.IsSorted(row) && !falling {
		return 0, fmt.Errorf("an index row needs 8 values, all rising or all falling; got %v", row)
	}
	column, ok := locate(row, value)
	if !ok {
		name := [4]string{"P1/P2", "P2/P3", "the mean age", "the median age"}[by]
		return 0, fmt.Errorf("%s is %.5g, outside Brass's table: the valid range is %v to %v", name, value, slices.Min(row), slices.Max(row))
	}
	return column, nil
}

func (r ChildReports) start(family Family) (*ChildMortality, error) {
	err := firstError(known("family", family, South), r.Parity.requirePositive("parity"),
		r.ProportionDead.requireProportions("the proportion dead"),
		r.Parity.requireFiveYearGroups("parity"), r.ProportionDead.requireFiveYearGroups("the proportion dead"))
	if err != nil {
		return nil, err
	}
	first, err := r.Parity.pick("parity", []float64{15, 20, 25})
	if err != nil {
		return nil, fmt.Errorf("%w: the groups 15-19, 20-24 and 25-29 are needed", err)
	}
	p := first.Values
	for i := 1; i < 3; i++ {
		if p[i] <= p[i-1] {
			return nil, fmt.Errorf("parity at age %v is %.5g, no more than the %.5g of the group before: the valid range of their ratio is 0 to 1", first.Ages[i], p[i], p[i-1])
		}
	}
	return &ChildMortality{P1P2: p[0] / p[1], P2P3: p[1] / p[2]}, nil
}

func (c *ChildMortality) regression(row []float64) float64 {
	return row[0] + row[1]*c.P1P2 + row[2]*c.P2P3
}

// warnOfUnusualParities borrows the span of Brass's table, since a regression states none.
func (c *ChildMortality) warnOfUnusualParities() {
	for by, value := range []float64{c.P1P2, c.P2P3} {
		if row := brassIndexes[by]; !within(value, row[7], row[0]) {
			c.Warnings = append(c.Warnings, fmt.Sprintf("%s is %.4g, outside the usual %v to %v", [2]string{"P1/P2", "P2/P3"}[by], value, row[7], row[0]))
		}
	}
}

// estimate applies a method to the groups of mothers from first to last, counted from 15-19.
func (c *ChildMortality) estimate(r ChildReports, first, last int, method func(group int) (k float64, coefficients, dating []float64)) (*ChildMortality, error) {
	for group := first; group <= last; group++ {
		age := 15 + 5*float64(group)
		d, ok := r.ProportionDead.At(age)
		if !ok {
			continue
		}
		k, coefficients, dating := method(group)
		if k <= 0 || k*d >= 1 {
			return nil, fmt.Errorf("at age %v the multiplier is %.4g and q is %.4g; the valid range of q is 0 to 1: check the parities", age, k, k*d)
		}
		if n := c.Q.Len(); n > 0 && k*d < 0.8*c.Q.Values[n-1] && c.Q.Ages[n-1] > 15 {
			c.Warnings = append(c.Warnings, fmt.Sprintf("q falls by more than a fifth at mother's age %v, to %.4g: dead children may be left out", age, k*d))
		}
		c.D.add(age, d)
		c.K.add(age, k)
		c.X.add(age, childAges[group])
		c.Q.add(age, k*d)
		c.Survivors.add(childAges[group], 1-k*d)
		if dating != nil {
			c.YearsAgo.add(age, c.regression(dating))
		}
		if c.Coefficients == nil {
			c.Coefficients = make([]Series, len(coefficients))
		}
		for i, value := range coefficients {
			c.Coefficients[i].add(age, value)
		}
	}
	if c.Q.Len() == 0 {
		return nil, fmt.Errorf("the proportion dead has none of the ages from %d to %d that the method uses", 15+5*first, 15+5*last)
	}
	return c, nil
}
