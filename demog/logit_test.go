package demog

import "testing"

func TestGroupMeansFit(t *testing.T) {
	fit := must(
		FitLogit(pairs(1, .95, 5, .93, 20, .91, 40, .85, 60, .68, 80, .22), BrassGeneralStandard(), FitOptions{}),
	)
	allNear(t, "alpha and beta", []float64{fit.Alpha, fit.Beta}, []float64{-0.644200, 1.034405}, 1e-6)
	wantError(t, failure(FitLogit(pairs(1, 95000, 5, 93000), BrassGeneralStandard(), FitOptions{})), "age 1", "95000")
	wantError(t, failure(FitLogit(pairs(1, .9, 99, .01), BrassGeneralStandard(), FitOptions{})), "99", "1 to 97.5")
	wantError(t, failure(FitLogit(pairs(1, .8, 50, .9), BrassGeneralStandard(), FitOptions{})), "does not rise")
}

// Brass (1971), table 5.
func TestLifeExpectancyOfTheLogitSystem(t *testing.T) {
	for _, c := range [][3]float64{{0.5, 0.6, 24.7}, {0, 1, 43.4}, {-0.5, 1.6, 57.2}, {-1, 0.6, 75.8}} {
		table := must(brassTable(c[0], c[1], BrassGeneralStandard(), TableOptions{Rule: Midpoint, OpenEx: 1.25}))
		near(t, "e0", table.Ex[0], c[2], 0.1)
	}
}

func TestChackielSplice(t *testing.T) {
	s := must(
		SpliceLogit(
			SpliceInput{
				Child:    pairs(2, .92529, 3, .91470, 5, .90410),
				Ratios:   fives(35, .94580, .91378, .87526, .82636),
				Base:     25,
				Standard: BrassGeneralStandard(),
			},
		),
	)
	for i, want := range []float64{1.285192, 1.165393, 1.214342, 1.194104} {
		near(t, "a pass's beta", s.Passes[i].NextBeta, want, 1e-6)
	}
	allNear(t, "alpha and beta", []float64{s.Alpha, s.Beta}, []float64{-0.4, 1.2}, 2e-5)
}

func TestRankingPutsTheTrueStandardFirst(t *testing.T) {
	south := must(CoaleDemenyModel{Family: South}.AtLevel(12)).Survival()
	lx := must(BrassSurvivors(-0.2, 0.9, south, nil))
	ranks := must(RankStandards(lx, []Series{BrassGeneralStandard(), south, ManualXStandard()}))
	if ranks[0].Candidate != 1 || ranks[1].Fit.R2 >= 1 {
		t.Errorf("first = %d, second's R² = %v", ranks[0].Candidate, ranks[1].Fit.R2)
	}
}

func TestSingleAgesAndConditionalAlpha(t *testing.T) {
	general := BrassGeneralStandard()
	whole := must(BrassSurvivors(-0.3, 1, general, nil))
	single := must(SingleAges(must(whole.pick([]float64{1, 5, 30, 60})), general, FitOptions{}))
	near(t, "ages", float64(single.Len()), 98, 0)
	near(t, "l(17)", at(single, 17), at(whole, 17), 1e-12)
	near(t, "alpha", must(ConditionalAlpha(pairs(50, at(whole, 50)/at(whole, 25)), 25, general)).Values[0], -0.3, 1e-12)
}

func TestSolveSaysWhyItFails(t *testing.T) {
	_, _, err := Solve(func(x float64) (float64, error) { return x, nil }, 5, 0, 1)
	wantError(t, err, "0 to 1")
	_, _, err = Solve(func(x float64) (float64, error) { return float64(int(x)), nil }, 0.5, 0, 1.7)
	wantError(t, err, "does not converge")
}
