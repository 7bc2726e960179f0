package lifetable

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

// byHand is a made-up table whose columns can be worked out from l and L.
func byHand() *Table {
	return Of(List(0, 1, 5, 10, 15), List(100, 90, 80, 80, 60), List(92, 338, 400, 350, 600))
}

func TestEveryColumnFollowsFromSurvivorsAndYears(t *testing.T) {
	table := byHand()
	AllNear(t, "dx", table.Deaths, List(10, 10, 0, 20, 60), 0)
	AllNear(t, "qx", table.Qx, List(0.1, 1.0/9, 0, 0.25, 1), 1e-12)
	AllNear(t, "mx", table.Mx, List(10.0/92, 10.0/338, 0, 20.0/350, 0.1), 1e-12)
	AllNear(t, "ax", table.Ax, List(0.2, 1.8, 2.5, 2.5, 10), 1e-12)
	AllNear(t, "Tx", table.Tx, List(1780, 1688, 1350, 950, 600), 0)
	AllNear(t, "ex", table.Ex, List(17.8, 1688.0/90, 16.875, 11.875, 10), 1e-12)
	AllNear(t, "survival", table.Survival().Values, List(1, 0.9, 0.8, 0.8, 0.6), 1e-12)
	Equal(t, "groups", KeysOf(table.Groups().Series(table.Mx)), "0 1-4 5-9 10-14 15+")
}

func TestProbabilitiesAndWiderGroups(t *testing.T) {
	table := byHand()
	Near(t, "14q1", Must(table.Probability(1, 15)), 1.0/3, 1e-12)
	AllNear(t, "abridged L", Must(table.Abridge(List(0, 5, 10))).PersonYears, List(430, 400, 950), 0)
	Refuses(t, Err(table.Probability(15, 1)), "age 1 comes before age 15")
	Refuses(t, Err(table.Probability(1, 7)), "no value at age 7")
	Refuses(t, Err(table.Abridge(List(0, 7))), "no value at age 7")
	Refuses(t, Err(table.Abridge(List(5, 0))), "must rise")
}

func TestSurvivalRatios(t *testing.T) {
	r := byHand().SurvivalRatios()
	AllNear(t, "step and Pb", List(r.Step, *r.Birth), List(5, 430.0/500), 1e-12)
	Equal(t, "groups", KeysOf(r.Px), "0-4 5-9 10+")
	AllNear(t, "Px", r.Px.Values, List(400.0/430, 350.0/400, 600.0/950), 1e-12)
	Equal(t, "printed at their first age", r.Px.Dims[0].Anchored, true)

	r = Must(byHand().Abridge(List(1, 5, 10, 15))).SurvivalRatios()
	Equal(t, "groups from age 1", KeysOf(r.Px), "5-9 10+")
	Equal(t, "Pb from age 1", r.Birth, nil)
}

func TestFindMeetsALifeExpectancy(t *testing.T) {
	constant := func(m float64) (*Table, error) { return FromRates(Fives(0, m, m, m), midpoint) }
	found := Must(Find(constant, 50, 0.01, 0.1))
	AllNear(t, "m = 1/e0", List(found.Parameter, found.Table.Ex[0], found.Trials[0].Y), List(0.02, 50, 100), 1e-9)
	Refuses(t, Err(Find(constant, 5, 0.01, 0.1)), "e0: 5 is out of reach")
	Refuses(t, Err(Find(constant, 50, -1, 0.1)), "zero or more")
}
