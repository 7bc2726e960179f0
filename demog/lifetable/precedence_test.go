package lifetable

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestTheOpenGroupsAxClosesOnlyATableThatNothingElseCloses(t *testing.T) {
	ax := Keyed("60 70 80", 5, 5, 7)
	for name, c := range map[string]struct {
		options Options
		want    float64
	}{
		"ax alone":              {Options{Ax: ax}, 7},
		"a life expectancy":     {Options{Ax: ax, OpenEx: new(6.0)}, 6},
		"200 years lived by 40": {Options{Ax: ax, OpenLx: new(200.0), Radix: new(100.0)}, 5},
	} {
		fromSurvivors := Must(FromSurvivors(Keyed("60 70 80", 100, 80, 40), c.options))
		Near(t, "e(80) from lx, with "+name, fromSurvivors.Ex[2], c.want, 1e-9)
		fromProbabilities := Must(FromProbabilities(Keyed("60 70 80", 0.2, 0.5, 1), c.options))
		Near(t, "e(80) from qx, with "+name, fromProbabilities.Ex[2], c.want, 1e-9)
	}
}

func TestSurvivorsThatEndAtZeroCloseOnlyATableThatNothingElseCloses(t *testing.T) {
	lx := Keyed("60 70 80 90", 100, 80, 40, 0)
	Near(t, "half the last group", Must(FromSurvivors(lx, Options{})).Ex[2], 5, 1e-9)
	Near(t, "its ax", Must(FromSurvivors(lx, Options{Ax: Keyed("80", 4)})).Ex[2], 4, 1e-9)
	Near(t, "its life expectancy", Must(FromSurvivors(lx, Options{OpenEx: new(6.0)})).Ex[2], 6, 1e-9)
}
