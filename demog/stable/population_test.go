package stable

import (
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/logit"
)

func TestBrasssStablePopulation(t *testing.T) {
	o := lifetable.Options{Rule: lifetable.Midpoint, OpenEx: new(1.25)}
	table := Must(logit.Table(0, 1, logit.GeneralStandard(), o))
	p := Must(OfTable(table, 0.02))
	AllNear(t, "birth and death rates", List(p.BirthRate, p.DeathRate), List(0.040059, 0.020059), 1e-6)
	Near(t, "with no growth, the birth rate is 1/e0", Must(OfTable(table, 0)).BirthRate, 1/table.Ex[0], 1e-12)
}

func TestTheTextbookPlacesEachGroupAtOneAge(t *testing.T) {
	p := Must(Of(Keyed("0 10 40", 10, 20, 10), 0, Options{OpenEx: new(20.0), Textbook: true}))
	Near(t, "mean age", p.MeanAge, (10*5+20*25+10*60)/40.0, 1e-12)
	AllNear(t, "structure", p.Structure.Values, List(0.25, 0.5, 0.25), 1e-12)
	Equal(t, "groups", KeysOf(p.Structure), "0-9 10-39 40+")
}

// Where mortality follows the curve that spreads a wide group, wide groups give the population of single ages.
func TestWideAndEarlyOpenGroupsAreSpread(t *testing.T) {
	curve := numeric.Gompertz{Force: 0.0001, Slope: 0.09}
	var ages, survivors, years []float64
	for age := range 110 {
		x := float64(age)
		ages, survivors, years = append(ages, x), append(survivors, curve.Survival(x)), append(years, curve.YearsLived(x, x+1))
	}
	single := lifetable.Of(ages, survivors, years)
	want := Must(OfTable(single, 0.03))
	for _, starts := range [][]float64{ages[:41], slices.Concat(ages[:21], ages[60:])} {
		got := Must(OfTable(Must(single.Abridge(starts)), 0.03))
		Near(t, "birth rate", got.BirthRate, want.BirthRate, 1e-5)
		Near(t, "mean age", got.MeanAge, want.MeanAge, 0.01)
	}
}

func TestAGuessedOpenGroupIsTold(t *testing.T) {
	old := Must(Of(Flat(0, 80, 5, 4), 0, Options{}))
	Warns(t, old.Warnings, "a life expectancy of 2.5 years")
	OfKind(t, old.Warnings[0], ErrOpenEx)
	Warns(t, Must(Of(Changed(fourYearsInFive, 60, 12), 0, Options{})).Warnings, "a life expectancy of 15 years")
}

func TestBadPopulationsAreRefused(t *testing.T) {
	Refuses(t, Err(Of(Fives(5, 4, 4), 0, Options{})), "starts with 4 at age 5")
	Refuses(t, Err(Of(Fives(0, 0, 4), 0, Options{})), "starts with 0 at age 0")
	Refuses(t, Err(Of(Fives(0, 4, -4), 0, Options{})), "zero or more")
	Refuses(t, Err(Of(fourYearsInFive, 2, Options{})), "r is 2")
	Refuses(t, Err(Of(fourYearsInFive, 0, Options{OpenEx: new(-1.0)})), "life expectancy is -1")
	Refuses(t, Err(Of(Keyed("0 5000", 4, 4), -0.5, Options{})), "overflows")
	Refuses(t, Err(OfTable(lifetable.Of(List(5, 10), List(1, 1), List(5, 50)), 0)), "starts at age 5")
}
