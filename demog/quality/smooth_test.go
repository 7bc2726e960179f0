package quality

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestEachSmoothingOfTheCensusBureausSample(t *testing.T) {
	in, expected := Worked(t, "pas-smoothing")
	got := Results{}
	for method, name := range []string{
		Arriaga: "arriaga", CarrierFarrag: "carrier_farrag", KarupKingNewton: "karup_king_newton",
		UnitedNations: "united_nations", Strong: "strong",
	} {
		a := Must(Smooth(in.Column("males"), Smoothing(method)))
		got[name] = a.Counts
		Near(t, "the open group", Get(a.Counts, 80), 34729, 0)
		if name == "arriaga" || name == "strong" {
			Warns(t, a.Warnings)
			continue
		}
		Warns(t, a.Warnings, "does not reach the groups 0-4, 5-9, 70-74, 75-79")
		Near(t, "a group that is not reached", Get(a.Counts, 5), 515520, 0)
	}
	Agrees(t, expected, got)
}

func TestDecadesStartAtAgesThatEndInZero(t *testing.T) {
	a := Must(Smooth(Groups(5, 999, 70, 40, 50, 20, 30, 0), Arriaga))
	AllNear(t, "a straight line from age 10", a.Counts.Values, List(999, 60, 50, 40, 30, 20, 10), 1e-12)
	Warns(t, a.Warnings, "does not reach the groups 5-9,")
}

func TestDoubtfulCountsAreTold(t *testing.T) {
	Warns(t, Must(Smooth(Groups(0, 10, 10, 10, 10, 10, 16), Arriaga)).Warnings, "25-29, is taken as closed")
	Warns(t, Must(Smooth(Groups(0, 10, 10, 10, 10, 10, 15), Arriaga)).Warnings)
	Warns(t, Must(Smooth(Groups(0, 100, 100, 100, 100, 1, 1), Arriaga)).Warnings, "at age 25-29 comes out as -32")
}

func TestBadSmoothingsAreRefused(t *testing.T) {
	Refuses(t, Err(Smooth(Flat(0, 50, 5, 1), 5)), "unknown method 5")
	Refuses(t, Err(Smooth(Flat(0, 50, 5, -1), Arriaga)), "zero or more")
	Refuses(t, Err(Smooth(Flat(0, 20, 5, 1), Arriaga)), "three whole decades, and there are 2")
	Refuses(t, Err(Smooth(Flat(0, 15, 5, 1), UnitedNations)), "five closed groups, and there are 4")
	Refuses(t, Err(Smooth(Fives(0, 1, 1, 1, 1, 0, 0), CarrierFarrag)), "nobody in the decade from age 20")
	AllNear(t, "nobody at all", Must(Smooth(Flat(0, 25, 5, 0), Strong)).Counts.Values, make([]float64, 6), 0)
}
