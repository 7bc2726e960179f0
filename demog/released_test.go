package demog

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

// Release 0.1.0 let a program write these literals without keys, so no field can be added or moved.
func TestReleasedTypesTakeUnkeyedLiterals(t *testing.T) {
	none := Series{nil, nil}
	general := BrassGeneralStandard()
	table := Must(LifeTableFromRates(at("0 1", 0.1, 0.02), TableOptions{Male, West, Midpoint, none, 1, 0, 0, NoClosing}))
	Near(t, "e1", table.Ex[1], 50, 1e-12)

	reports := ChildReports{at("15 20 25", 0.09, 1, 2.5), at("20", 0.1)}
	Near(t, "K", Must(BrassChild(reports, BrassOptions{ByP1P2, 0, nil, West})).K.Values[0], 1.082, 0.0005)

	adults := Must(Orphanhood(OrphanhoodInput{at("35 40", 0.5737, 0.4467), Mother, 28.8, BrassHill, 0, none, none}))
	Near(t, "l65/l25", adults.Ratio.Values[0], 0.604, 0.0005)

	cohorts := Must(Intercensal(Censuses{old(Fives(0, 100, 90, 80)), old(Fives(0, 110, 95, 88)), 5, true, false}))
	AllNear(t, "ratios", cohorts.Ratios.Values, []float64{0.95, 88.0 / 170}, 1e-12)

	lx := Must(BrassSurvivors(-0.4, 1.2, general, []float64{2, 25, 50}))
	Near(t, "β", Must(FitLogit(lx, general, FitOptions{LeastSquares, nil, nil})).Beta, 1.2, 1e-9)
	in := SpliceInput{at("2", lx.Values[0]), at("50", lx.Values[2]/lx.Values[1]), 25, general, FromBaseAge, none, nil}
	Near(t, "spliced β", Must(SpliceLogit(in)).Beta, 1.2, 1e-8)

	limit := Must(LimitTable(Male))
	Near(t, "e0", Must(Projection{limit, limit, ByLogits, none}.AtWeight(0.5)).Ex[0], 76, 0.005)
	Near(t, "logistic", Logistic{50, 80, 1970, 0, -1}.At(1970), 65, 0)
	Near(t, "l1", Must(LogitTrend{Trend{0, 0, 0}, Trend{0, 1, 0}, general}.Survivors(2000)).Values[1], 0.8499, 0.00005)
	Refuses(t, Err(CoaleDemenyModel{West, Female, 1970}.AtLevel(9)), "1966 and 1983, not 1970")
}

func TestSmallReleasedFunctions(t *testing.T) {
	Near(t, "MeanAge", Must(MeanAge(old(Fives(15, 1, 2, 5)))), (17.5+2*22.5+5*27.5)/8, 1e-12)
	Near(t, "Logit", Must(Logit(0.8)), -math.Log(2), 1e-12)
	AllNear(t, "Interpolate", Must(at("0 10", 10, 30).Interpolate(List(2.5, 10), false)), List(15, 30), 1e-12)

	logits := Must(CompareLogits(at("5", 0.8), at("5 10", 0.5, 0.4)))
	Near(t, "CompareLogits", logits.D.Values[0], -math.Log(2), 1e-12)

	trend := Must(FitLogitTrend(at("1960 1970", 0.2, 0), Series{}, BrassGeneralStandard()))
	Near(t, "Trend.At", trend.Alpha.At(1975), -0.1, 1e-9)

	// With no growth, the stable population is the table's own, whose birth rate is 1/e0.
	table := Must(LifeTableFromRates(old(Abridged(0.05, 0.004, 0.01, 0.05)), TableOptions{Sex: Female}))
	Near(t, "Stable", Must(table.Stable(0)).BirthRate, 1/table.Ex[0], 1e-9)
}
