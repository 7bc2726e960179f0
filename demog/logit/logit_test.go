package logit

import (
	"math"
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

var (
	general    = GeneralStandard()
	trapezoids = lifetable.Options{Rule: lifetable.Midpoint, OpenEx: new(1.25)}
)

func TestEveryLogitOfTheStandards(t *testing.T) {
	for name, standard := range map[string]*series.Series{"general_1971": general, "general_manual_x": ManualXStandard()} {
		rows := Published(t, "brass-standards").Where("standard", name)
		Equal(t, "ages of "+name, len(standard.Values), 1+len(rows))
		Near(t, "l(0)", Get(standard, 0), 1, 0)
		for _, row := range rows {
			Near(t, row.String(), Must(Of(Get(standard, row.Number("age")))), row.Number("logit"), 1e-9)
		}
	}
}

func TestLifeExpectanciesOfBrass1971(t *testing.T) {
	in, expected := Worked(t, "brass-1971-logit-e0")
	o := trapezoids
	o.Ax = Keyed("0", 0.3)
	e0 := Mapped(in.Column("alpha"), func(number, alpha float64) float64 {
		return Must(Table(alpha, Get(in.Column("beta"), number), general, o)).Ex[0]
	})
	Agrees(t, expected, Results{"e0": e0})
}

func TestTheLogitIsHalfTheLogOddsOfDying(t *testing.T) {
	Near(t, "Y(0.8)", Must(Of(0.8)), -math.Log(2), 1e-12)
	Near(t, "its inverse", Inverse(-math.Log(2)), 0.8, 1e-12)
	for _, l := range List(0, 1, 80000, math.NaN()) {
		Refuses(t, Err(Of(l)), "strictly between 0 and 1")
	}
}

func TestSurvivorsBetweenAndAtTheEndsOfAStandard(t *testing.T) {
	standard := Keyed("10 20 30", Inverse(-1), Inverse(1), 0)
	lx := Must(Survivors(0.1, 2, standard, List(0, 12.5, 30)))
	AllNear(t, "lx", lx.Values, List(1, Inverse(0.1+2*-0.5), 0), 1e-12)
	AllNear(t, "a table starts at birth", Must(Table(0, 1, standard, trapezoids)).Ages, List(0, 10, 20), 0)
}

func TestSmoothShiftsTheStandardByTheMeanDifference(t *testing.T) {
	lx, standard := Keyed("1 5", Inverse(-1.2), Inverse(-0.9)), Keyed("1 5", Inverse(-1), Inverse(-0.5))
	c := Must(Compare(lx, standard))
	AllNear(t, "Y, Ys and D", slices.Concat(c.Y.Values, c.Ys.Values, c.D.Values), List(-1.2, -0.9, -1, -0.5, -0.2, -0.4), 1e-12)
	s := Must(Smooth(lx, standard))
	AllNear(t, "shift and logits", append(s.Adjusted.Values, s.Shift), List(-1.3, -0.8, -0.3), 1e-12)
	Near(t, "l(5)", Get(s.Survivors, 5), Inverse(-0.8), 1e-12)
}

func TestAlphaIsFoundFromALifeExpectancyOrARatio(t *testing.T) {
	ForRandom(func(between func(low, high float64) float64) {
		e0 := between(59, 72)
		found := Must(AlphaForE0(e0, between(0.7, 1.4), ManualXStandard(), lifetable.Options{OpenEx: new(1.0)}))
		Near(t, "e0", found.Table.Ex[0], e0, 1e-8)
	})
	lx := Must(Survivors(-0.3, 1, general, nil))
	Near(t, "alpha", Must(ConditionalAlpha(Keyed("50", Get(lx, 50)/Get(lx, 25)), 25, general)).Values[0], -0.3, 1e-12)
}

func TestBadModelsAreRefused(t *testing.T) {
	Refuses(t, Err(Survivors(0, 0, general, nil)), "beta must be above zero")
	Refuses(t, Err(Survivors(math.NaN(), 1, general, nil)), "alpha is NaN")
	Refuses(t, Err(Survivors(0, 1, general, List(5, 1))), "must rise")
	Refuses(t, Err(Survivors(0, 1, general, List(99))), "the standard: cannot interpolate at 99")
	Refuses(t, Err(Survivors(0, 1, Fives(5, 0.8, 0.9), nil)), "the standard rises at age 10")
	Refuses(t, Err(Survivors(0, 1, Fives(0, 1, 0), nil)), "no value between 0 and 1")
	Refuses(t, Err(Compare(Fives(5, 1, 0.9), general)), "lx at age 5")
	Refuses(t, Err(Smooth(Fives(5, 0.9), nil)), "the standard is empty")
	Refuses(t, Err(Table(0, -1, general, trapezoids)), "beta is -1")
	Refuses(t, Err(ConditionalAlpha(Keyed("50", 1), 25, general)), "no alpha gives the ratio 1 at age 50")
	Refuses(t, Err(ConditionalAlpha(Keyed("50", 80), 25, general)), "between 0 and 1")
	Refuses(t, Err(ConditionalAlpha(Keyed("99", 0.1), 25, general)), "cannot interpolate at 99")
}
