package child

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
)

// santaCatarina is Baka (1981), cuadro 2.
func santaCatarina() Reports {
	women, born := Fives(15, 172243, 130865, 91442, 80084), Fives(15, 18779, 131797, 243425, 336078)
	return Must(FromSurviving(women, born, Fives(15, 17115, 119491, 219311, 302243)))
}

// costaRica is from CELADE's table for Costa Rica, 1968.
func costaRica() Reports {
	women, born := Fives(15, 603, 484, 351, 291, 304), Fives(15, 54, 509, 918, 1305, 1636)
	return Must(FromSurviving(women, born, Fives(15, 52, 472, 841, 1177, 1470)))
}

// withRatios makes up reports with those ratios of parities, and a tenth of the children dead at every age.
func withRatios(p1p2, p2p3 float64) Reports {
	return Reports{Parity: Fives(15, p1p2*p2p3, p2p3, 1), ProportionDead: Flat(15, 60, 5, 0.1)}
}

func TestPanama1976(t *testing.T) {
	in, expected := Worked(t, "panama-1976-trussell")
	got := Results{}
	estimate := func(sex string, born, dead *series.Series) {
		m := Must(Trussell(Must(FromDead(in.Column("women"), born, dead)), lifetable.West))
		byChild := m.Survivors
		got["k_"+sex], got["q_"+sex] = byChild.With(m.K.Values), byChild.With(m.Q.Values)
		got["t_"+sex] = byChild.With(m.YearsAgo.Values)
	}
	boys, girls := in.Column("born_male"), in.Column("born_female")
	deadBoys, deadGirls := in.Column("dead_male"), in.Column("dead_female")
	estimate("male", boys, deadBoys)
	estimate("female", girls, deadGirls)
	estimate("both", Plus(boys, girls), Plus(deadBoys, deadGirls))
	Agrees(t, expected, got)
}

func TestTrussellInSantaCatarina(t *testing.T) {
	m := Must(Trussell(santaCatarina(), lifetable.West))
	AllNear(t, "q", m.Q.Values, List(0.10087, 0.10255, 0.10242, 0.10428), 1e-5)
	Near(t, "l(2)", Get(m.Survivors, 2), 1-0.10255, 1e-5)
	Near(t, "parity", Get(m.Parity, 20), 131797.0/130865, 1e-12)
	Near(t, "D", Get(m.D, 20), 1-119491.0/131797, 1e-12)
	Warns(t, m.Warnings)
}

func TestBrassAndSullivanInTheirPapers(t *testing.T) {
	m := Must(Brass(costaRica(), BrassOptions{Age: new(30.377)}))
	AllNear(t, "Costa Rica's multipliers", m.K.Values, List(1.143, 1.087, 1.035, 1.041, 1.050), 0.001)
	AllNear(t, "Sullivan", Must(Sullivan(costaRica())).Q.Values, List(0.07872, 0.08465, 0.09782), 2e-5)

	bakasRow := List(.615, .577, .535, .490, .441, .421, .344, .271)
	m = Must(Brass(santaCatarina(), BrassOptions{By: ByP2P3, Index: bakasRow}))
	smooth := Must(logit.Smooth(Only(m.Survivors, 2, 3, 5), logit.GeneralStandard()))
	AllNear(t, "Baka's cuadro 1", smooth.Survivors.Values, List(1-0.09358, 1-0.10427, 1-0.11473), 1e-5)
}

func TestBrassDatesAreTrussellsUpToAge49(t *testing.T) {
	reports := withRatios(0.16, 0.47)
	brass := Must(Brass(reports, BrassOptions{Family: lifetable.South}))
	AllNear(t, "Brass", brass.YearsAgo.Values, Must(Trussell(reports, lifetable.South)).YearsAgo.Values, 0)
	west := Must(Trussell(reports, lifetable.West))
	AllNear(t, "Sullivan", Must(Sullivan(reports)).YearsAgo.Values, west.YearsAgo.Values[1:4], 0)
}

func TestBadCountsAreRefused(t *testing.T) {
	women, born := Fives(15, 9, 9), Fives(15, 5, 8)
	Refuses(t, Err(FromSurviving(women, born, Fives(15, 5, 9))), "at age 20, 9 children survive of only 8 born")
	Refuses(t, Err(FromDead(women, born, Fives(15, 5, 9))), "at age 20, 9 children are dead of 8 born")
	Refuses(t, Err(FromDead(Fives(15, 9, 0), born, born)), "at age 20, 8 children were born to no women")
	Refuses(t, Err(FromDead(women, Fives(15, 0, 8), born)), "at age 15, 5 children are dead of 0 born")
	Refuses(t, Err(FromDead(women, born, Fives(15, -1, 0))), "dead at age 15 is -1")
	OfKind(t, Err(FromDead(Keyed("0-19 20-24", 9, 9), born, born)), ErrFirstGroup)
}

func TestBadReportsAreRefused(t *testing.T) {
	trussell := func(parity, dead *series.Series) error {
		return Err(Trussell(Reports{Parity: parity, ProportionDead: dead}, lifetable.West))
	}
	parity, dead := Fives(15, 0.1, 1, 2), Fives(15, 0.1, 0.1)
	Refuses(t, trussell(Fives(20, 1, 2, 3), dead), "age 15", "15-19, 20-24 and 25-29 are needed")
	Refuses(t, trussell(Fives(15, 0.1, 2, 2), dead), "parity at age 25 is 2, no more than the 2")
	Refuses(t, trussell(Fives(15, -1, 1, 2), dead), "parity at age 15 is -1")
	Refuses(t, trussell(parity, Fives(15, 10)), "between 0 and 1")
	Refuses(t, trussell(parity, Fives(15, 0.9)), "at age 15 the multiplier is 1.254 and q is 1.129")
	Refuses(t, trussell(Fives(15, 0.9, 1, 2), dead), "the multiplier is -0.91")
	Refuses(t, trussell(parity, Fives(50, 0.1)), "none of the ages from 15 to 45")
	Refuses(t, Err(Sullivan(Reports{})), "parity is empty")
}

func TestBadOptionsAreRefused(t *testing.T) {
	r := withRatios(0.16, 0.47)
	Refuses(t, Err(Trussell(r, 4)), "unknown family 4")
	Refuses(t, Err(PalloniHeligman(r, 5, 27)), "unknown pattern 5")
	Refuses(t, Err(PalloniHeligman(r, model.General, 19.9)), "20 to 35")
	Refuses(t, Err(PalloniHeligman(r, model.General, 35.1)), "20 to 35")
	Refuses(t, Err(Brass(r, BrassOptions{Family: 4})), "unknown family 4")
	Refuses(t, Err(Brass(r, BrassOptions{By: 4})), "unknown index 4")
	Refuses(t, Err(Brass(r, BrassOptions{By: ByMedianAge})), "the median age, which is missing")
	Refuses(t, Err(Brass(r, BrassOptions{By: ByMeanAge, Age: new(35.0)})), "the mean age is 35", "24.7 to 31.7")
	Refuses(t, Err(Brass(r, BrassOptions{Age: new(35.0)})), "the mean age is 35")
	Refuses(t, Err(Brass(r, BrassOptions{Index: List(0.1, 0.2)})), "needs 8 values")
	Refuses(t, Err(Brass(r, BrassOptions{Index: List(0, 2, 1, 3, 4, 5, 6, 7)})), "all rising or all falling")
	Refuses(t, Err(Brass(withRatios(0.5, 0.5), BrassOptions{})), "P1/P2 is 0.5", "0.014 to 0.387")
}

func TestEachRegressionWarnsOfUnusualParities(t *testing.T) {
	Warns(t, Must(Trussell(withRatios(0.4, 0.5), lifetable.West)).Warnings, "P1/P2 is 0.4, outside the usual 0.014 to 0.387")
	Warns(t, Must(Sullivan(withRatios(0.2, 0.62))).Warnings, "P2/P3 is 0.62, outside the usual 0.268 to 0.616")
	Warns(t, Must(PalloniHeligman(withRatios(0.01, 0.26), model.General, 27)).Warnings, "P1/P2 is 0.01", "P2/P3 is 0.26")
}

func TestDoubtfulDeathsAreTold(t *testing.T) {
	warnings := func(dead ...float64) []error {
		reports := Reports{Parity: Fives(15, 0.1, 0.5, 1), ProportionDead: Fives(15, dead...)}
		return Must(Trussell(reports, lifetable.West)).Warnings
	}
	Warns(t, warnings(0.1, 0.1, 0.1, 0.075), "q falls by more than a fifth at mother's age 30")
	Warns(t, warnings(0.1, 0.1, 0.1, 0.085))
	Warns(t, warnings(0.3, 0.1, 0.1)) // the children of the youngest mothers usually die more
	Warns(t, warnings(0.71, 0.71), "are not swapped")
	Warns(t, warnings(0.69, 0.69))
}

func TestAnOpenGroupIsLeftOutWithOneWarning(t *testing.T) {
	const ages = "10-14 15-19 20-24 25-29 30+"
	women := Keyed(ages, 9, 100, 100, 100, 100)
	reports := Must(FromDead(women, Keyed(ages, 0, 10, 100, 200, 300), Keyed(ages, 0, 1, 10, 20, 40)))
	m := Must(Trussell(reports, lifetable.West))
	Equal(t, "mothers", KeysOf(m.Q), "15-19 20-24 25-29")
	Warns(t, m.Warnings, "the open group 30+ is not used")
}
