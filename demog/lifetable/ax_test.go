package lifetable

import (
	"fmt"
	"math"
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

// The factors are those of Coale and Demeny (1966): their values once q0 reaches 0.1, and their intercepts below it.
func TestEveryChildFactorOfCoaleAndDemeny(t *testing.T) {
	for _, c := range []struct {
		family                     Family
		sex                        Sex
		a0, a1, a0AtZero, a1AtZero float64
	}{
		{West, Female, 0.35, 1.361, 0.05, 1.524}, {West, Male, 0.33, 1.352, 0.0425, 1.653},
		{North, Female, 0.35, 1.570, 0.05, 1.733}, {North, Male, 0.33, 1.558, 0.0425, 1.859},
		{East, Female, 0.31, 1.324, 0.01, 1.487}, {East, Male, 0.29, 1.313, 0.0025, 1.614},
		{South, Female, 0.35, 1.239, 0.05, 1.402}, {South, Male, 0.33, 1.240, 0.0425, 1.541},
	} {
		a0Slope, a1Slope := 3.0, -1.627
		if c.sex == Male {
			a0Slope, a1Slope = 2.875, -3.013
		}
		a0, a1 := c.family.ChildFactors(c.sex, 0.099)
		AllNear(t, fmt.Sprint(c), List(a0, a1), List(c.a0AtZero+a0Slope*0.099, c.a1AtZero+a1Slope*0.099), 1e-12)
		o := Options{Sex: c.sex, Family: c.family, Rule: CoaleDemeny, OpenEx: new(50.0)}
		AllNear(t, fmt.Sprint(c), Must(FromProbabilities(Abridged(0.101, 0.1, 1), o)).Ax[:2], List(c.a0, c.a1), 1e-12)
	}
}

// The factors are those of Preston, Heuveline and Guillot (2001), table 3.3.
func TestEveryWestFactorByRate(t *testing.T) {
	factors := func(sex Sex, m0 float64) []float64 {
		return Must(FromRates(Abridged(m0, 0.004, 0.02), Options{Sex: sex, Rule: CoaleDemeny})).Ax[:2]
	}
	const below = 0.1069
	AllNear(t, "male", factors(Male, below), List(0.045+2.684*below, 1.651-2.816*below), 1e-12)
	AllNear(t, "female", factors(Female, below), List(0.053+2.800*below, 1.522-1.518*below), 1e-12)
	AllNear(t, "male, high", factors(Male, 0.107), List(0.330, 1.352), 1e-12)
	AllNear(t, "female, high", factors(Female, 0.107), List(0.350, 1.361), 1e-12)
	Near(t, "both sexes", factors(Both, 0.107)[0], (1.05*0.330+0.350)/2.05, 1e-12)
}

func TestOtherFamiliesSolveForQ0(t *testing.T) {
	table := Must(FromRates(Abridged(0.05, 0.004, 0.02), Options{Sex: Female, Family: North, Rule: CoaleDemeny}))
	AllNear(t, "North", table.Ax[:2], List(0.05+3*table.Qx[0], 1.733-1.627*table.Qx[0]), 1e-12)
}

// Each segment of Andreev and Kingkade (2015) is tried at both of its ends.
func TestEverySegmentOfAndreevAndKingkade(t *testing.T) {
	type segment struct {
		sex                        Sex
		from, to, intercept, slope float64
	}
	try := func(build func(x float64, o Options) *Table, segments []segment) {
		for _, s := range segments {
			for _, x := range List(s.from+1e-7, s.to-1e-7) {
				table := build(x, Options{Sex: s.sex, Rule: AndreevKingkade, OpenEx: new(60.0)})
				Near(t, fmt.Sprint(s), table.Ax[0], s.intercept+s.slope*x, 1e-12)
			}
		}
	}
	try(func(m0 float64, o Options) *Table { return Must(FromRates(Abridged(m0, 0.004, 0.02), o)) }, []segment{
		{Male, 0, 0.02300, 0.14929, -1.99545}, {Male, 0.02300, 0.08307, 0.02832, 3.26021},
		{Male, 0.08307, 0.3, 0.29915, 0},
		{Female, 0, 0.01724, 0.14903, -2.05527}, {Female, 0.01724, 0.06891, 0.04667, 3.88089},
		{Female, 0.06891, 0.3, 0.31411, 0},
	})
	try(func(q0 float64, o Options) *Table { return Must(FromProbabilities(Abridged(q0, 0.004, 1), o)) }, []segment{
		{Male, 0, 0.0226, 0.1493, -2.0367}, {Male, 0.0226, 0.0785, 0.0244, 3.4994},
		{Male, 0.0785, 0.3, 0.2991, 0},
		{Female, 0, 0.0170, 0.1490, -2.0867}, {Female, 0.0170, 0.0658, 0.0438, 4.1075},
		{Female, 0.0658, 0.3, 0.3141, 0},
	})
}

func TestGrevilleTakesTheSlopeOfTheNeighbours(t *testing.T) {
	ax := Must(FromRates(Keyed("50 55 60 70", 0.01, 0.02, 0.04, 0.1), Options{})).Ax
	Near(t, "with no group before", ax[0], 2.5-25.0/12*(0.01-0.095), 1e-12)
	Near(t, "before ten years", ax[1], 2.5-25.0/12*(0.02-math.Log(4)/12.5), 1e-12)
	Near(t, "ten years", ax[2], 5, 0)
}

func TestGroupsWithoutDeaths(t *testing.T) {
	table := Must(FromRates(Abridged(0.01, 0.001, 0.0002, 0, 0, 0.001, 0.02), Options{}))
	AllNear(t, "qx", table.Qx[3:5], List(0, 0), 0)
	AllNear(t, "ax", table.Ax[3:6], List(2.5, 2.5, 2.5-25.0/12*(0.001-0.095)), 1e-12)
}

func TestVeryHighRateNeverGivesQAboveOne(t *testing.T) {
	mx := Fives(75, 0.2, 0.55, 0.6)
	table := Must(FromRates(mx, midpoint))
	Near(t, "5q80", table.Qx[1], 1-math.Exp(-5*0.55), 1e-12)
	Warns(t, table.Warnings, "mx at age 80 is 0.55, too high for the ax rule")
	table = Must(FromRates(mx, Options{Ax: Keyed("80", 2.5)}))
	Near(t, "5q80 in spite of its ax", table.Qx[1], 1-math.Exp(-5*0.55), 1e-12)
	Warns(t, table.Warnings, "at age 80, mx = 0.55 with ax = 2.5 makes qx reach 1")

	table = Must(FromProbabilities(Fives(90, 0.9, 0.999, 0.9999, 1), Options{OpenEx: new(1.0)}))
	Equal(t, "each ax is within its group", slices.Min(table.Ax) > 0 && slices.Max(table.Ax) < 5, true)
	WarnsAmong(t, table.Warnings, "constant force of mortality")
}

func TestAWideGroupWithManyDeathsIsTold(t *testing.T) {
	Warns(t, Must(FromRates(Keyed("60 80", 0.003, 0.2), midpoint)).Warnings, "the wide group 60-79")
	Warns(t, Must(FromRates(Keyed("60 80", 0.002, 0.2), midpoint)).Warnings)
	Warns(t, Must(FromRates(Keyed("70 80", 0.05, 0.2), midpoint)).Warnings)
}

func TestWhereGrevillesRuleHasNoSolutionTheForceIsConstant(t *testing.T) {
	table := Must(FromProbabilities(Fives(90, 0.99, 0.5, 1), Options{OpenEx: new(1.0)}))
	Near(t, "5m90", table.Mx[0], -math.Log(0.01)/5, 1e-12)
	Warns(t, table.Warnings, "qx at age 90 is 0.99, too high for the ax rule")
}
