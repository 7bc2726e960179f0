package demog

import "testing"

// Baka (1981), cuadro 2.
func santaCatarina() ChildReports {
	return must(
		NewChildReports(
			fives(15, 172243, 130865, 91442, 80084),
			fives(15, 18779, 131797, 243425, 336078),
			fives(15, 17115, 119491, 219311, 302243),
		),
	)
}

func costaRica() ChildReports {
	return must(
		NewChildReports(
			fives(15, 603, 484, 351, 291, 304),
			fives(15, 54, 509, 918, 1305, 1636),
			fives(15, 52, 472, 841, 1177, 1470),
		),
	)
}

func TestTrussell(t *testing.T) {
	c := must(Trussell(santaCatarina(), West))
	allNear(t, "q", c.Q.Values, []float64{0.10087, 0.10255, 0.10242, 0.10428}, 1e-5)

	// Manual X, Panama 1976, both sexes.
	panama := must(NewChildReports(fives(15, 2695, 2095, 1828), fives(15, 557, 2633, 4757), fives(15, 517, 2503, 4445)))
	c = must(Trussell(panama, West))
	allNear(t, "k", c.K.Values, []float64{1.0663, 1.0404, 0.9938}, 2e-4)
	allNear(t, "years ago", c.YearsAgo.Values, []float64{1.05, 2.37, 4.32}, 0.01)
}

func TestBrassAndSullivan(t *testing.T) {
	c := must(BrassChild(costaRica(), BrassOptions{Age: 30.377}))
	allNear(t, "Costa Rica's multipliers", c.K.Values, []float64{1.143, 1.087, 1.035, 1.041, 1.050}, 0.001)
	allNear(t, "Sullivan", must(Sullivan(costaRica())).Q.Values, []float64{0.07872, 0.08465, 0.09782}, 2e-5)

	c = must(
		BrassChild(
			santaCatarina(),
			BrassOptions{By: ByP2P3, Index: []float64{.615, .577, .535, .490, .441, .421, .344, .271}},
		),
	)
	smooth := must(SmoothByLogit(must(c.Survivors.pick([]float64{2, 3, 5})), BrassGeneralStandard()))
	allNear(t, "Baka's cuadro 1", smooth.Survivors.Values, []float64{1 - 0.09358, 1 - 0.10427, 1 - 0.11473}, 1e-5)
}

func TestPalloniHeligmanFollowsItsEquation(t *testing.T) {
	reports := ChildReports{Parity: fives(15, 0.16*0.47, 0.47, 1), ProportionDead: fives(20, 0.1)}
	c := must(PalloniHeligman(reports, Chilean, 27))
	near(t, "k", at(c.K, 20), 1.3129-0.2457*0.16-0.2329*0.47-0.0031*27, 1e-12)
	near(t, "t", at(c.YearsAgo, 20), 1.6897+4.6176*0.16-0.0173*0.47, 1e-12)
}

func TestBadChildReports(t *testing.T) {
	wantError(t, failure(NewChildReports(fives(15, 9, 9), fives(15, 5, 8), fives(15, 5, 9))), "age 20", "9", "8")
	wantError(t, failure(BrassChild(costaRica(), BrassOptions{By: ByMeanAge, Age: 35})), "35", "24.7 to 31.7")
	early := ChildReports{Parity: fives(15, 0.5, 1, 2), ProportionDead: fives(15, 0.1, 0.1, 0.1)}
	wantError(t, failure(BrassChild(early, BrassOptions{})), "P1/P2 is 0.5", "0.014 to 0.387")
	wantError(
		t,
		failure(Trussell(ChildReports{Parity: fives(20, 1, 2, 3), ProportionDead: fives(20, 0.1)}, West)),
		"age 15",
	)
}

// Manual X, Bolivia 1975.
func TestMaternalOrphanhood(t *testing.T) {
	a := must(
		Orphanhood(
			OrphanhoodInput{
				Alive:   fives(15, .9252, .8807, .7896, .6915),
				TenYear: fives(20, .9060, .8401, .7474),
				MeanAge: 28.8,
			},
		),
	)
	allNear(t, "W", a.Weight.Values, []float64{0.9874, 1.0976, 1.1784}, 5e-5)
	allNear(t, "ratio", a.Ratio.Values, []float64{0.925, 0.890, 0.807}, 6e-4)
	allNear(t, "years ago", a.YearsAgo.Values, []float64{8.6, 10.3, 11.8}, 0.06)
	near(t, "u", at(a.U, 55), 0.2143, 5e-4)

	a = must(Orphanhood(OrphanhoodInput{Alive: fives(20, 0.8), MeanAge: 27, Method: Timaeus}))
	near(t, "Timaeus", at(a.Ratio, 50), 0.79878, 1e-9)
	wantError(t, failure(Orphanhood(OrphanhoodInput{Alive: fives(15, .9, .8), MeanAge: 31})), "31", "22 to 30")
}

func TestCostaRicaFromOrphanhoodToTheSplice(t *testing.T) {
	near(t, "mothers", must(MeanAgeOfMothers(fives(15, 22, 100, 101, 82, 52, 24, 5), 0.7)), 28.5, 0.05)
	near(t, "fathers", must(MeanAgeOfFathers(28, fives(20, 1, 3), fives(20, 3, 1))), 30.5, 1e-12)
	alive := fives(5, .96606, .94540, .89871, .82677, .75988, .66290, .54401, .45067, .30702, .24074, .13575)
	a := must(Orphanhood(OrphanhoodInput{Alive: alive, Parent: Father, MeanAge: 32.97}))
	allNear(t, "W", a.Weight.Values, []float64{.519, .610, .635, .607, .470, .264, -.039, -.345, -.528, -.579}, 0.00051)

	logits := fives(45, -.7060, -.6337, -.5373, -.4139, -.2551, -.0383, .2134, .5058, .8805, 1.3986).with(32.5, -0.8398)
	s := must(
		SpliceLogit(
			SpliceInput{
				Child:         pairs(2, 0.92099),
				ChildStandard: pairs(2, InverseLogit(-1.1213)),
				Ratios:        a.Ratio,
				Base:          a.Base,
				Standard: logits.mapped(
					func(_ int, y float64) float64 { return InverseLogit(y) },
				),
				Method: FromChildhood,
			},
		),
	)
	near(t, "first l(32.5)", s.Passes[0].BaseSurvivors, 0.86908, 2e-5)
	near(t, "beta", s.Beta, 1.0819, 1e-4)
}

func TestIntercensal(t *testing.T) {
	censuses := Censuses{
		Interval: 10,
		Open:     true,
		First:    fives(0, 380646, 345187, 288737, 227201, 600000),
		Second:   fives(0, 457809, 464688, 411845, 357096, 281336, 700000),
	}
	s := must(Intercensal(censuses))
	allNear(t, "10Px", s.Ratios.Values, []float64{1.08196, 1.03450, 0.97437, 700000.0 / 827201}, 5e-6)
	allNear(t, "5Px", s.FiveYear.Values, []float64{1.02857, 1.00199}, 5e-6)
	if len(s.Warnings) != 1 {
		t.Errorf("warnings = %q, want one for the ratios above 1", s.Warnings)
	}
	near(t, "l(15)", at(must(s.Chain(10, 437295)).Survivors, 15), 87546, 0.5)

	censuses.Interval = 5
	near(t, "5P0", at(must(Intercensal(censuses)).FiveYear, 0), 464688.0/380646, 1e-12)
	censuses.Interval = 8
	wantError(t, failure(Intercensal(censuses)), "8", "5 or 10")
}
