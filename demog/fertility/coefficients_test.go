package fertility

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

// Malawi's census of 2008, from the worked example.
var (
	malawiRates    = Fives(15, 0.111, 0.245, 0.230, 0.195, 0.147, 0.072, 0.032)
	malawiParities = Fives(15, 0.283, 1.532, 2.849, 4.185, 5.214, 6.034, 6.453)
)

func TestEveryCoefficientOfCoaleAndTrussell(t *testing.T) {
	rows, f := Published(t, "pf-coale-trussell"), malawiRates.Values
	total := 5 * SumOf(malawiRates)
	for at, suffix := range []string{AtSurvey: "_survey", AtBirth: "_birth"} {
		pf := Must(PFRatio(malawiRates, malawiParities, PFOptions{AgeAt: AgeAt(at)}))
		before := 0.0
		for i, row := range rows {
			neighbour := f[5] // the last group looks back
			if i < 6 {
				neighbour = f[i+1]
			}
			c := row.Numbers("a"+suffix, "c"+suffix)
			Near(t, row.String(), pf.F.Values[i], before+c[0]*f[i]+c[1]*neighbour+c[2]*total, 1e-12)
			before += 5 * f[i]
		}
	}
	for i, row := range rows[:6] {
		AllNear(t, row.String(), shiftWeights[i][:], row.Numbers("w_x", "w_z"), 0)
	}
}

func TestEveryMultiplierOfBrass(t *testing.T) {
	table := Published(t, "pf-brass-multipliers")
	for i, row := range table[:groups] {
		AllNear(t, row.String(), brassMultipliers[i], row.Numbers("column_1", "column_8"), 0)
	}
	AllNear(t, "f1/f2", brassRateRatios, table.Where("row", "f1/f2")[0].Numbers("column_1", "column_8"), 0)
	AllNear(t, "mean ages", brassMeanAges, table.Where("row", "mean_age")[0].Numbers("column_1", "column_8"), 0)
}

func TestEveryValueOfTheGompertzStandard(t *testing.T) {
	table := Published(t, "gompertz-standard")
	for _, row := range table {
		Near(t, row.String(), standardGompit(row.Number("age")), row.Number("gompit"), 1e-12)
	}
	AllNear(t, "parities", standardParities[:], Cut(table.Column("parity_share"), 20, 50).Values, 0)
}
