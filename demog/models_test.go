package demog

import "testing"

func TestCoaleDemenyCheckFigures(t *testing.T) {
	female := CoaleDemenyModel{Sex: Female}
	l := must(female.AtLevel(9)).Survival()
	allNear(
		t,
		"West 9",
		[]float64{at(l, 1), at(l, 2), at(l, 5), at(l, 10), at(l, 80)},
		[]float64{.82226, .77271, .72530, .70078, .07584},
		1e-5,
	)
	near(t, "male e0", must(CoaleDemenyModel{Sex: Male}.AtLevel(9)).Ex[0], 37.301, 0.001)

	// Manual X, table 210.
	near(t, "level of l(65)/l(25)", must(female.Levels(pairs(65, 0.58183), 25)).Values[0], 13, 0.001)
	near(
		t,
		"1983",
		1-must(must(CoaleDemenyModel{Sex: Female, Edition: 1983}.AtLevel(13)).Probability(25, 65)),
		0.58083,
		1e-5,
	)

	smooth := must(CoaleDemenyModel{}.SmoothByLevel(pairs(2, .89745, 3, .89758, 5, .89572)))
	allNear(t, "Santa Catarina", smooth.Levels.Values, []float64{16.461, 16.939, 17.324}, 0.001)
	near(
		t,
		"Costa Rica's male ratio",
		must(CoaleDemenyModel{}.SplitBySex(pairs(2, .92099), 18)).MaleRatio.Values[0],
		0.99212,
		5e-6,
	)
	near(t, "common index", must(female.CommonIndex(pairs(2, at(l, 2)), 5)).Values[0], 1-at(l, 5), 1e-12)

	wantError(t, failure(female.AtLevel(25)), "1 to 24")
	wantError(t, failure(female.LevelOfE0(90)), "20.00 to 77.50")
	wantError(t, failure(female.Levels(pairs(5, 0.9999), 0)), "age 5", "0.9999", "valid range")
}

func TestUNModelsMeetTheirE0(t *testing.T) {
	for pattern := range FarEastern + 1 {
		for sex := range Female + 1 {
			for _, e0 := range []float64{35, 55, 75} {
				table, _, err := UNModel(pattern, sex, e0)
				near(t, "e0", must(table, err).Ex[0], e0, 1e-8)
			}
		}
	}
	table, a1, err := UNModel(LatinAmerican, Male, 52)
	want := 1 - InverseLogit(-1.12977+a1*0.23686)
	near(t, "the Latin American pattern's male q0", must(table, err).Qx[0], want, 1e-12)
}

// Pujol (1982), Chile 1969-70, males.
func chile(method ProjectionMethod) Projection {
	limit := must(LimitTable(Male))
	qx := Series{
		limit.Ages,
		[]float64{.08916, .00835, .00337, .00207, .00155, .00508, .00424, .00835, .01302, .01957, .02546, .03104,
			.04168, .05696, .07712, .10595, .14527, .19903, .26938, .36092, .47304, .70338, .86667, 1},
	}
	initial := must(
		LifeTableFromProbabilities(
			qx,
			TableOptions{Rule: Midpoint, OpenEx: 2.5, Ax: pairs(0, .23, 1, .41, 2, .47, 3, .48, 4, .48)},
		),
	)
	return Projection{Initial: initial, Limit: limit, Method: method, Ax: pairs(0, 0.2)}
}

func TestProjectionOfChile(t *testing.T) {
	near(t, "e0 in 1998", must(chile(ByLogits).AtWeight(must(WeightAtDate(1998, 1970, 2050)))).Ex[0], 67.09, 0.005)
	for method, want := range []float64{ByLogits: 0.67831, ByProbabilities: 0.49369} {
		weight, _, _, err := chile(ProjectionMethod(method)).AtE0(66.55)
		near(t, "weight", must(weight, err), want, 1e-5)
	}
	near(t, "limit date", must(ImpliedLimitDate(0.67831, 1998, 1970)), 2057.0, 0.05)
	_, _, _, err := chile(ByLogits).AtE0(80)
	wantError(t, err, "80", "valid range is 58.49", "to 75.99")

	path := must(FitLogistic(pairs(1970, 58.5, 1998, 66.55), 50, 76))
	allNear(t, "a and b", []float64{path.A, path.B}, []float64{0.722135, -0.0458038}, 1e-6)
	near(t, "e0 in 1983", path.At(1983), 62.18, 0.005)
}

func TestLogitTrend(t *testing.T) {
	trend := must(FitLogitTrend(pairs(1950, 0, 1960, -0.2, 1970, -0.4), Series{}, BrassGeneralStandard()))
	near(t, "l(50) in 1990", at(must(trend.Survivors(1990)), 50), InverseLogit(-0.8-0.0212), 1e-12)
	trend.Beta = Trend{Origin: 1950, Level: 1, Slope: -0.02}
	wantError(t, failure(trend.Survivors(2010)), "2010", "beta")
}

func TestStablePopulations(t *testing.T) {
	// Preston, Heuveline and Guillot (2001), box 7.2.
	g := must(
		IntrinsicGrowth(
			fives(10, 4.94603, 4.93804, 4.92552, 4.91138, 4.89356, 4.86941, 4.83577, 4.78475),
			fives(10, .0007, .0303, .0566, .0578, .0388, .0157, .0027, .0001),
		),
	)
	near(t, "r", g.R, -0.00016648, 1e-8)
	near(t, "NRR", g.NRR, 0.995602, 1e-6)
	near(t, "mean age", g.MeanAge, 26.4789, 1e-4)
	wantError(t, failure(IntrinsicGrowth(fives(15, 490000, 480000), fives(15, .03, .05))), "age 15", "radix 1")

	near(
		t,
		"b",
		must(BrassStable(0, 1, 0.02, BrassGeneralStandard(), TableOptions{Rule: Midpoint, OpenEx: 1.25})).BirthRate,
		0.040059,
		1e-6,
	)
}

func BenchmarkCoaleDemenyLookUp(b *testing.B) {
	for b.Loop() {
		must(CoaleDemenyModel{}.SmoothByLevel(pairs(2, .89745, 3, .89758, 5, .89572)))
	}
}
