package sample

import (
	"cmp"
	"fmt"
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func drawn(t *testing.T, counts *series.Series, o Options, warnings ...string) *series.Series {
	t.Helper()
	o.N, o.DesignEffect = cmp.Or(o.N, 4000), cmp.Or(o.DesignEffect, 1)
	draws, got, err := Draws(counts, o)
	Warns(t, got, warnings...)
	return Must(draws, err)
}

// The error of a standard deviation from 4,000 draws is about 1.1%, so 4% leaves room for chance alone.
func TestDrawsHaveTheMeanAndVarianceOfTheirDistribution(t *testing.T) {
	counts, of := Keyed("a b", 400, 100), Keyed("a b", 800, 1000)
	for name, c := range map[string]struct {
		o         Options
		variances []float64
	}{
		"Poisson":             {Options{}, List(400, 100)},
		"binomial":            {Options{Of: of}, List(200, 90)},
		"Poisson, clustered":  {Options{DesignEffect: 4}, List(1600, 400)},
		"binomial, clustered": {Options{Of: of, DesignEffect: 4}, List(800, 360)},
	} {
		draws := drawn(t, counts, c.o)
		for i, variance := range c.variances {
			deviation := math.Sqrt(variance)
			Near(t, name+", mean", draws.Sum(0).Values[i]/4000, counts.Values[i], 0.06*deviation)
			Near(t, name+", error", Must(Interval(draws, 0.95)).StandardError.Values[i], deviation, 0.04*deviation)
		}
	}
}

func TestTheSeedDecidesTheDraws(t *testing.T) {
	with := func(seed ...uint64) string {
		return fmt.Sprint(drawn(t, One(400), Options{N: 9, Seed: [2]uint64(seed)}).Values)
	}
	Equal(t, "the same seed", with(1, 2), with(1, 2))
	Equal(t, "other seeds give the same", with(1, 2) == with(3, 2) || with(1, 2) == with(1, 3), false)
}

func TestWhatCannotVaryStays(t *testing.T) {
	o := Options{N: 2, Of: Keyed("a b c d", 9, 9, 9, math.NaN())}
	draws := drawn(t, Keyed("a b c d", 0, 9, math.NaN(), 5), o, "the count at key=a is 0, which never varies")
	Equal(t, "draws", fmt.Sprint(draws.Values), "[0 9 NaN NaN 0 9 NaN NaN]")
	drawn(t, One(2.5), Options{N: 2}, "the count is 2.5, not a whole number")
}

func TestBadDrawsAreRefused(t *testing.T) {
	refusal := func(counts *series.Series, o Options) error {
		_, _, err := Draws(counts, o)
		return err
	}
	sound := Options{N: 2, DesignEffect: 1}
	Refuses(t, refusal(One(5), Options{N: 1, DesignEffect: 1}), "n is 1")
	Refuses(t, refusal(One(5), Options{N: 2}), "the design effect is 0")
	Refuses(t, refusal(One(-1), sound), "the count is -1")
	Refuses(t, refusal(One(2e12), sound), "the count is 2e+12")
	Refuses(t, refusal(drawn(t, One(5), sound), sound), "already draws")
	Refuses(t, refusal(One(5), Options{N: 2, DesignEffect: 1, Of: One(4)}), "is 5, which cannot be out of 4")
	Refuses(t, refusal(One(5), Options{N: 2, DesignEffect: 1, Of: Keyed("a b", 9, 9)}), "the same keys")
}

// failing gives the draws 1,000 to 1,099, of which the last few failed.
func failing(t *testing.T, failed int) *series.Series {
	draws := drawn(t, One(5), Options{N: 100})
	for i := range draws.Values {
		draws.Values[i] = float64(1099 - i)
		if i < failed {
			draws.Values[i] = math.NaN()
		}
	}
	return draws
}

func TestAnIntervalIsTwoPercentiles(t *testing.T) {
	l := Must(Interval(failing(t, 0), 0.9))
	AllNear(t, "limits", List(l.Low.Values[0], l.High.Values[0]), List(1000+0.05*99, 1000+0.95*99), 1e-9)
	Warns(t, l.Warnings)
	Refuses(t, Err(Interval(failing(t, 0), 90)), "the level is 90")
	Refuses(t, Err(Interval(Keyed("a", 1), 0.9)), "not computed from draws")
}

func TestFewFailedDrawsAreLeftOut(t *testing.T) {
	l := Must(Interval(failing(t, 5), 0.9))
	AllNear(t, "high limit and failures", List(l.High.Values[0], l.Failed.Values[0]), List(1000+0.95*94, 5), 1e-9)
	Warns(t, l.Warnings, "5 of the 100 draws failed, and are left out")
	l = Must(Interval(failing(t, 6), 0.9))
	Equal(t, "has limits", l.Low.Has(0), false)
	Warns(t, l.Warnings, "there is no interval")
	Warns(t, Must(Interval(failing(t, 100), 0.9)).Warnings) // a cell that no draw has is no failure
}

func TestAnIntervalFromFewCasesIsTold(t *testing.T) {
	told := func(draws *series.Series) []error { return Must(Interval(draws, 0.95)).Warnings }
	for _, count := range List(1, 3, 8) {
		Warns(t, told(drawn(t, One(count), Options{})), "about ten cases or fewer")
	}
	Warns(t, told(drawn(t, One(13), Options{})))
	Warns(t, told(drawn(t, One(998), Options{Of: One(1000)})), "about ten cases or fewer")
	cells := drawn(t, Keyed("a b c", 500, 2, 3), Options{})
	Warns(t, told(cells), "at key=b (2 of the 3 in all)")
	Warns(t, told(cells.Sum(1)))

	few := drawn(t, Keyed("a b c", 2, 2, 2), Options{})
	for i := range few.Values {
		few.Values[i] /= List(101, 113, 127)[i%3] // rates, whose sum takes many values
	}
	Warns(t, told(few.Sum(1)), "about ten cases or fewer")
}
