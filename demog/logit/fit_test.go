package logit

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
)

func ofLogits(ages string, logits ...float64) *series.Series {
	return Mapped(Keyed(ages, logits...), func(_, y float64) float64 { return Inverse(y) })
}

func TestGroupMeansFit(t *testing.T) {
	line := Must(Fit(Keyed("1 5 20 40 60 80", .95, .93, .91, .85, .68, .22), general, FitOptions{}))
	AllNear(t, "alpha and beta", List(line.Alpha, line.Beta), List(-0.644200, 1.034405), 1e-6)
	Warns(t, line.Warnings)
}

func TestEachWayOfFittingThreePoints(t *testing.T) {
	lx, standard := ofLogits("10 20 30", -1, 0.3, 1), ofLogits("10 20 30", -1, 0, 1)
	line := Must(Fit(lx, standard, FitOptions{}))
	AllNear(t, "group means leave out the middle", List(line.Alpha, line.Beta), List(0, 1), 1e-12)
	Near(t, "R² counts it", line.R2, 1-0.09/2.06, 1e-12)
	line = Must(Fit(lx, standard, FitOptions{Method: LeastSquares}))
	AllNear(t, "least squares", line.Fitted.Values, List(-0.9, 0.1, 1.1), 1e-12)
	Near(t, "l(20)", Get(line.Survivors, 20), Inverse(0.1), 1e-12)
	line = Must(Fit(lx, standard, FitOptions{Young: List(10), Old: List(20)}))
	AllNear(t, "chosen ages", List(line.Alpha, line.Beta, line.MeanY[1], line.MeanYs[1]), List(0.3, 1.3, 0.3, 0), 1e-12)
}

func TestFitsAndSplicesRecoverKnownParameters(t *testing.T) {
	ForRandom(func(between func(low, high float64) float64) {
		want := List(between(-1.5, 0.5), between(0.6, 1.6))
		lx := Must(Survivors(want[0], want[1], general, nil))
		in := SpliceInput{Child: Only(lx, 2, 3, 5), Base: 25, Standard: general}
		in.Ratios = Scaled(Only(lx, 35, 40, 45, 50), 1/Get(lx, 25))
		for method := range 2 {
			line := Must(Fit(lx, general, FitOptions{Method: FitMethod(method)}))
			AllNear(t, "fit", List(line.Alpha, line.Beta), want, 1e-9)
			in.Method = SpliceMethod(method)
			s := Must(Splice(in))
			AllNear(t, "splice", List(s.Alpha, s.Beta), want, 1e-8)
			AllNear(t, "spliced lx", s.Survivors.Values, lx.Values, 1e-8)
		}
	})
}

func TestAnUnusualBetaIsTold(t *testing.T) {
	warnings := func(beta float64) []error {
		return Must(Fit(Must(Survivors(0, beta, general, nil)), general, FitOptions{})).Warnings
	}
	Warns(t, warnings(0.49), "beta is 0.490, outside the usual 0.5 to 1.7")
	Warns(t, warnings(0.51))
	Warns(t, warnings(1.69))
	Warns(t, warnings(1.71), "beta is 1.710")
}

func TestRankingPutsTheTrueStandardFirst(t *testing.T) {
	south := Must(model.CoaleDemeny{Family: lifetable.South}.AtLevel(12)).Survival()
	lx := Must(Survivors(-0.2, 0.9, south, nil))
	ranks := Must(Rank(lx, []*series.Series{general, south, ManualXStandard()}))
	Equal(t, "first", ranks[0].Candidate, 1)
	Equal(t, "the second is less straight", ranks[1].Line.R2 < 1, true)
	Refuses(t, Err(Rank(lx, []*series.Series{general, nil})), "candidate 2: the standard is empty")
}

func TestSingleAgesFollowTheModel(t *testing.T) {
	whole := Must(Survivors(-0.3, 1, general, nil))
	single := Must(SingleAges(Only(whole, 1, 5, 30, 60), general, FitOptions{}))
	Equal(t, "ages", len(single.Values), 98)
	Near(t, "l(17)", Get(single, 17), Get(whole, 17), 1e-12)
	Refuses(t, Err(SingleAges(Fives(5, 0.9, 0.8), Keyed("1 200", 0.9, 0.1), FitOptions{})), "runs to age 200")
}

func TestBadFitsAreRefused(t *testing.T) {
	lx := Keyed("1 5 50", .9, .8, .5)
	Refuses(t, Err(Fit(Keyed("1 5", 95000, 93000), general, FitOptions{})), "age 1", "95000")
	Refuses(t, Err(Fit(Keyed("1 99", .9, .01), general, FitOptions{})), "99", "1 to 97.5")
	Refuses(t, Err(Fit(Keyed("1 50", .8, .9), general, FitOptions{})), "does not rise")
	Refuses(t, Err(Fit(Keyed("1", .8), general, FitOptions{})), "two ages at least")
	Refuses(t, Err(Fit(lx, general, FitOptions{Young: List(1)})), "each of the two groups")
	Refuses(t, Err(Fit(lx, general, FitOptions{Young: List(1, 5), Old: List(5, 50)})), "age 5 is in the groups twice")
	Refuses(t, Err(Fit(lx, general, FitOptions{Young: List(1), Old: List(40)})), "no value at age 40")
	Refuses(t, Err(Fit(lx, general, FitOptions{Method: 2})), "unknown method 2")
}
