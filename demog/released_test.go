package demog

import (
	"math"
	"testing"
)

// Release 0.1.0 let a program write these literals without keys, so no field can be added or moved.
func TestReleasedTypesTakeUnkeyedLiterals(t *testing.T) {
	none := Series{nil, nil}
	general := BrassGeneralStandard()
	table := must(
		LifeTableFromRates(pairs(0, 0.1, 1, 0.02), TableOptions{Male, West, Midpoint, none, 1, 0, 0, NoClosing}),
	)
	near(t, "e1", table.Ex[1], 50, 1e-12)

	reports := ChildReports{pairs(15, 0.09, 20, 1, 25, 2.5), pairs(20, 0.1)}
	near(t, "K", must(BrassChild(reports, BrassOptions{ByP1P2, 0, nil, West})).K.Values[0], 1.082, 0.0005)

	adults := must(Orphanhood(OrphanhoodInput{pairs(35, 0.5737, 40, 0.4467), Mother, 28.8, BrassHill, 0, none, none}))
	near(t, "l65/l25", adults.Ratio.Values[0], 0.604, 0.0005)

	cohorts := must(Intercensal(Censuses{fives(0, 100, 90, 80), fives(0, 110, 95, 88), 5, true, false}))
	allNear(t, "ratios", cohorts.Ratios.Values, []float64{0.95, 88.0 / 170}, 1e-12)

	lx := must(BrassSurvivors(-0.4, 1.2, general, []float64{2, 25, 50}))
	near(t, "β", must(FitLogit(lx, general, FitOptions{LeastSquares, nil, nil})).Beta, 1.2, 1e-9)
	in := SpliceInput{pairs(2, lx.Values[0]), pairs(50, lx.Values[2]/lx.Values[1]), 25, general, FromBaseAge, none, nil}
	near(t, "spliced β", must(SpliceLogit(in)).Beta, 1.2, 1e-8)

	limit := must(LimitTable(Male))
	near(t, "e0", must(Projection{limit, limit, ByLogits, none}.AtWeight(0.5)).Ex[0], 76, 0.005)
	near(t, "logistic", Logistic{50, 80, 1970, 0, -1}.At(1970), 65, 0)
	near(t, "l1", must(LogitTrend{Trend{0, 0, 0}, Trend{0, 1, 0}, general}.Survivors(2000)).Values[1], 0.8499, 0.00005)
	wantError(t, failure(CoaleDemenyModel{West, Female, 1970}.AtLevel(9)), "1966 and 1983, not 1970")
}

func TestSmallReleasedFunctions(t *testing.T) {
	near(t, "MeanAge", must(MeanAge(fives(15, 1, 2, 5))), (17.5+2*22.5+5*27.5)/8, 1e-12)
	near(t, "Logit", must(Logit(0.8)), -math.Log(2), 1e-12)
	allNear(
		t,
		"Interpolate",
		must(pairs(0, 10, 10, 30).Interpolate([]float64{2.5, 10}, false)),
		[]float64{15, 30},
		1e-12,
	)

	logits := must(CompareLogits(pairs(5, 0.8), pairs(5, 0.5, 10, 0.4)))
	near(t, "CompareLogits", logits.D.Values[0], -math.Log(2), 1e-12)

	trend := must(FitLogitTrend(pairs(1960, 0.2, 1970, 0), Series{}, BrassGeneralStandard()))
	near(t, "Trend.At", trend.Alpha.At(1975), -0.1, 1e-9)

	// With no growth, the stable population is the table's own, whose birth rate is 1/e0.
	table := must(LifeTableFromRates(abridged(0.05, 0.004, 0.01, 0.05), TableOptions{Sex: Female}))
	near(t, "Stable", must(table.Stable(0)).BirthRate, 1/table.Ex[0], 1e-9)
}
