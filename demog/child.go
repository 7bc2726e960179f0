package demog

import (
	"example.com/cuadros/demog/child"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
)

// ChildReports is what mothers report, in five-year groups from 15-19.
type ChildReports struct {
	Parity         Series // children ever born per woman, for at least 15-19 to 25-29
	ProportionDead Series
}

// NewChildReports derives the reports from counts of women, children ever born and children
// surviving.
func NewChildReports(women, born, surviving Series) (ChildReports, error) {
	reports, err := child.FromSurviving(women.keyed(), born.keyed(), surviving.keyed())
	if err != nil {
		return ChildReports{}, err
	}
	return ChildReports{Parity: plain(reports.Parity), ProportionDead: plain(reports.ProportionDead)}, nil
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

// Trussell estimates child mortality with K = a + b·P1/P2 + c·P2/P3, and dates it with a
// regression of the same form (United Nations, Manual X, 1983, chapter III).
func Trussell(reports ChildReports, family Family) (*ChildMortality, error) {
	return childMortalityOf(child.Trussell(reports.current(), lifetable.Family(family)))
}

// Sullivan estimates q(2), q(3) and q(5) with K = a + b·P2/P3 (Population Studies 26(1),
// 1972). Only the West coefficients are at hand. The dates are Trussell's for that family.
func Sullivan(reports ChildReports) (*ChildMortality, error) {
	return childMortalityOf(child.Sullivan(reports.current()))
}

// PalloniHeligman estimates child mortality for a United Nations pattern with
// K = a + b·P1/P2 + c·P2/P3 + d·M, where M is the mean age of mothers at childbirth
// (United Nations, Step-by-Step Guide to the Estimation of Child Mortality, 1990).
func PalloniHeligman(reports ChildReports, pattern Pattern, meanAge float64) (*ChildMortality, error) {
	return childMortalityOf(child.PalloniHeligman(reports.current(), model.Pattern(pattern), meanAge))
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
	return childMortalityOf(child.Brass(reports.current(), child.BrassOptions{
		By:     child.BrassIndex(o.By),
		Age:    unlessZero(o.Age),
		Index:  o.Index,
		Family: lifetable.Family(o.Family),
	}))
}

func (r ChildReports) current() child.Reports {
	return child.Reports{Parity: r.Parity.keyed(), ProportionDead: r.ProportionDead.keyed()}
}

func childMortalityOf(m *child.Mortality, err error) (*ChildMortality, error) {
	if err != nil {
		return nil, err
	}
	return &ChildMortality{
		P1P2:         m.P1P2,
		P2P3:         m.P2P3,
		D:            plain(m.D),
		K:            plain(m.K),
		X:            plain(m.X),
		Q:            plain(m.Q),
		YearsAgo:     plain(m.YearsAgo),
		Coefficients: append([]Series{}, each(m.Coefficients, plain)...),
		Survivors:    plain(m.Survivors),
		Warnings:     textsOf(m.Warnings),
	}, nil
}
