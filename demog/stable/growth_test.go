package stable

import (
	"math"
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestTheUnitedStates1991(t *testing.T) {
	in, expected := Worked(t, "usa-1991-stable-population")
	g := Must(IntrinsicGrowth(in.Column("nLx"), in.Column("daughters_per_woman_year")))
	p := Must(Of(in.Column("nLx"), g.R, Options{OpenEx: new(6.79)}))
	Agrees(t, expected, Results{
		"NRR": One(g.NRR), "r": One(g.R), "mean_age_childbearing": One(g.MeanAge), "b": One(p.BirthRate), "c": p.Structure,
	})
	Warns(t, slices.Concat(g.Warnings, p.Warnings))
}

var fourYearsInFive = Flat(0, 60, 5, 4)

func TestWhenAllDaughtersAreBornAtOneAge(t *testing.T) {
	g := Must(IntrinsicGrowth(fourYearsInFive, Groups(25, 0.5)))
	AllNear(t, "NRR, GRR and L·m", List(g.NRR, g.GRR, Get(g.Net, 25)), List(2, 2.5, 2), 1e-12)
	AllNear(t, "r, mean age and generation", List(g.R, g.MeanAge, g.Generation), List(math.Ln2/27.5, 27.5, 27.5), 1e-9)
	Near(t, "the generation at replacement", Must(IntrinsicGrowth(fourYearsInFive, Groups(25, 0.25))).Generation, 27.5, 1e-9)
}

func TestAGroupOfDaughtersMaySpanSeveralOfLx(t *testing.T) {
	g := Must(IntrinsicGrowth(fourYearsInFive, Keyed("20-29", 0.25)))
	Near(t, "Lotka's sum", math.Exp(-22.5*g.R)+math.Exp(-27.5*g.R), 1, 1e-9)
	Near(t, "the generation", g.Generation, math.Ln2/g.R, 1e-9)
	Warns(t, Must(IntrinsicGrowth(fourYearsInFive, Census(40, 0.2, 0.1))).Warnings, "45+, is taken to end at age 50")
}

func TestDaughtersMaySplitAGroupOfLx(t *testing.T) {
	// Four fifths of a year are lived at each age.
	g := Must(IntrinsicGrowth(fourYearsInFive, Keyed("23-26", 0.625)))
	AllNear(t, "NRR and GRR", List(g.NRR, g.GRR), List(2, 2.5), 1e-12)
	Near(t, "Lotka's sum", math.Exp(-24*g.R)+math.Exp(-26*g.R), 1, 1e-9)
}

func TestAgesWithNoDaughtersNeedNoLx(t *testing.T) {
	g := Must(IntrinsicGrowth(Groups(15, 4, 4), Groups(5, math.NaN(), 0, 0.25, 0.25, 0)))
	Near(t, "NRR", g.NRR, 2, 1e-12)
}

func TestAnAbsentRowOfDaughtersIsTold(t *testing.T) {
	g := Must(IntrinsicGrowth(fourYearsInFive, Keyed("15 20 30 35", 0.1, 0.1, 0.1, 0.1)))
	Warns(t, g.Warnings, "daughters lacks age 25")
}

func TestBadReproductionIsRefused(t *testing.T) {
	Refuses(t, Err(IntrinsicGrowth(Fives(15, 490000, 480000), Fives(15, .03, .05))), "at age 15", "radix 1")
	Refuses(t, Err(IntrinsicGrowth(Groups(25, 4), Groups(25, 0.5))), "two age groups at least")
	Refuses(t, Err(IntrinsicGrowth(Census(20, 4, 90), Groups(25, 0.5))), "reach into the open group of Lx, 25+")
	Refuses(t, Err(IntrinsicGrowth(fourYearsInFive, Groups(25, 50))), "per woman-year")
	Refuses(t, Err(IntrinsicGrowth(fourYearsInFive, Groups(25, 0))), "no daughters are born")
	Refuses(t, Err(IntrinsicGrowth(fourYearsInFive, Keyed("60-69", 0.5))), "years lived at ages 60-69")
	Refuses(t, Err(IntrinsicGrowth(Keyed("10-19 20-39", 9, 17), Groups(25, 0.5))), "years lived at ages 25-29")
	Refuses(t, Err(IntrinsicGrowth(fourYearsInFive, Groups(25, 1e-9))), "solving Lotka's equation")
}
