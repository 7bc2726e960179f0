package demog

import (
	"errors"
	"math"
	"testing"
)

// United Nations, Model Life Tables for Developing Countries (1982), p. 34.
var highMortality = abridged(.23669, .04672, .00982, .00511, .00697, .01036, .01169, .01332, .01528, .01757,
	.02092, .02517, .03225, .04241, .06056, .08574, .11840, .16226, .23745)

func TestUnitedNationsRuleGivesThePublishedTable(t *testing.T) {
	table := must(LifeTableFromRates(highMortality, TableOptions{Sex: Male}))
	for age, want := range map[float64]float64{0: 35, 1: 42.901, 15: 40.523, 60: 13.080, 85: 4.211} {
		near(t, "ex", at(Series{table.Ages, table.Ex}, age), want, 0.005)
	}
}

func TestChildFactors(t *testing.T) {
	austria := abridged(419.0/47925, 70.0/189127, 0.02)
	table := must(LifeTableFromRates(austria, TableOptions{Sex: Male, Rule: CoaleDemeny}))
	allNear(t, "Preston's box 3.1", table.Ax[:2], []float64{0.068, 1.626}, 0.0006)

	table = must(LifeTableFromRates(abridged(0.05, 0.004, 0.02), TableOptions{Sex: Female, Rule: AndreevKingkade}))
	near(t, "Andreev-Kingkade by m0", table.Ax[0], 0.04667+3.88089*0.05, 1e-12)
	table = must(
		LifeTableFromProbabilities(
			abridged(0.01, 0.004, 1),
			TableOptions{Sex: Male, Rule: AndreevKingkade, OpenEx: 60},
		),
	)
	near(t, "Andreev-Kingkade by q0", table.Ax[0], 0.1493-2.0367*0.01, 1e-12)
	table = must(
		LifeTableFromProbabilities(
			abridged(0.2, 0.1, 1),
			TableOptions{Sex: Male, Family: East, Rule: CoaleDemeny, OpenEx: 50},
		),
	)
	allNear(t, "East", table.Ax[:2], []float64{0.29, 1.313}, 1e-12)
}

func TestVeryHighRateNeverGivesQAboveOne(t *testing.T) {
	mx := fives(75, 0.2, 0.55, 0.6)
	table := must(LifeTableFromRates(mx, TableOptions{Rule: Midpoint}))
	near(t, "5q80", table.Qx[1], 1-math.Exp(-5*0.55), 1e-12)
	if len(table.Warnings) != 1 {
		t.Errorf("warnings = %q, want one", table.Warnings)
	}
	wantError(t, failure(LifeTableFromRates(mx, TableOptions{Ax: pairs(80, 2.5)})), "age 80", "0.55")

	table = must(LifeTableFromProbabilities(fives(90, 0.9, 0.999, 0.9999, 1), TableOptions{OpenEx: 1}))
	for i, a := range table.Ax {
		if !(a > 0 && a < 5) {
			t.Errorf("ax at %v = %v", table.Ages[i], a)
		}
	}
}

func TestGroupsWithoutDeaths(t *testing.T) {
	table := must(LifeTableFromRates(abridged(0.01, 0.001, 0.0002, 0, 0, 0.001, 0.02), TableOptions{}))
	allNear(t, "qx", table.Qx[3:5], []float64{0, 0}, 0)
	allNear(t, "ax", table.Ax[3:5], []float64{2.5, 2.5}, 0)
	near(t, "the next group's ax", table.Ax[5], 2.5, 0.25)
}

func TestClosingRules(t *testing.T) {
	table := must(
		LifeTableFromRates(pairs(0, 0.05, 1, 0.005, 80, 0.2), TableOptions{Rule: Midpoint, Ax: pairs(0, 0.25)}),
	)
	allNear(t, "a0, open q and e", []float64{table.Ax[0], table.Qx[2], table.Ex[2]}, []float64{0.25, 1, 5}, 1e-12)

	table = must(LifeTableFromSurvivors(pairs(0, 1, 85, 0.13331), TableOptions{Rule: Midpoint, Closing: CloseByLog10}))
	near(t, "Costa Rica's L85", table.PersonYears[1], 54989, 1)
	table = must(
		LifeTableFromSurvivors(
			pairs(0, 1, 80, 0.2),
			TableOptions{Rule: Midpoint, Closing: CloseByCoaleDemeny, Radix: 1},
		),
	)
	near(t, "e80", table.Ex[1], 4.975, 1e-12)
	table = must(LifeTableFromSurvivors(pairs(90, 10, 95, 5, 100, 0), TableOptions{Rule: Midpoint}))
	near(t, "e90 of a table that ends at zero", table.Ex[0], 5, 1e-12)

	err := failure(LifeTableFromSurvivors(pairs(0, 1, 1, 0.9), TableOptions{}))
	if !errors.Is(err, ErrOpenGroup) {
		t.Errorf("an unclosed table gave %v", err)
	}
}

func TestBadTablesNameTheAge(t *testing.T) {
	closed := TableOptions{OpenEx: 5}
	wantError(t, failure(LifeTableFromRates(abridged(0.01, 0.001, 0), TableOptions{})), "age 5", "no deaths")
	wantError(
		t,
		failure(LifeTableFromDeaths(abridged(1, 1, 1), abridged(10, 0, 10), TableOptions{})),
		"population at age 1 is 0",
	)
	wantError(t, failure(LifeTableFromRates(pairs(0, .1, 2, .1, 5, .1, 10, .1), TableOptions{})), "age 0 to 2")
	wantError(t, failure(LifeTableFromRates(pairs(0, .1, 1, .1, 10, .1, 5, .1), TableOptions{})), "5 follows 10")
	wantError(t, failure(LifeTableFromRates(abridged(80, 40, 20), TableOptions{})), "per thousand")
	wantError(t, failure(LifeTableFromSurvivors(abridged(1, 0.9, 0.95), closed)), "age 5", "0.95")
	wantError(t, failure(LifeTableFromProbabilities(abridged(0.1, 1.2, 1), closed)), "age 1", "1.2")
	wantError(t, failure(LifeTableFromProbabilities(abridged(0.1, 0.2, 0.3), closed)), "age 5", "must be 1")
	wantError(t, failure(LifeTableFromRates(abridged(0.1, math.NaN(), 1), closed)), "age 1")
	wantError(t, failure(LifeTableFromRates(highMortality, TableOptions{Ax: pairs(0, 1.5)})), "age 0", "1.5")
	wantError(t, failure(LifeTableFromRates(Series{}, TableOptions{})), "empty")
}

// Pujol (1982), cuadro 1.
func TestSurvivalRatiosOfTheLimitTable(t *testing.T) {
	table := must(LimitTable(Male))
	r := table.SurvivalRatios()
	near(t, "e0", table.Ex[0], 76.00, 0.005)
	near(t, "Pb", r.Birth, 0.999053, 5e-7)
	allNear(t, "Px", []float64{at(r.Px, 0), at(r.Px, 85), at(r.Px, 90)}, []float64{0.99974, 0.38958, 0.169312}, 5e-6)
	near(t, "45q15", must(table.Probability(15, 60)), 1-88385.0/99812, 1e-5)
	near(t, "female e0", must(LimitTable(Female)).Ex[0], 82.50, 0.005)
	near(t, "abridged 4L1", must(table.Abridge([]float64{0, 1, 5})).PersonYears[1], 99908+99904+99900+99896, 2)
}

func BenchmarkLifeTable(b *testing.B) {
	for b.Loop() {
		must(LifeTableFromRates(highMortality, TableOptions{Sex: Male}))
	}
}
