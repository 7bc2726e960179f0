package lifetable

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestAWideGroupIsToldOnlyIfManyDieInIt(t *testing.T) {
	told := func(ages string, rate float64) []error {
		return Must(FromRates(Keyed(ages, rate, 0.06), midpoint)).Warnings
	}
	Warns(t, told("45 65", 0.003), "the wide group 45-64")
	Warns(t, told("45 65", 0.002))
	Warns(t, told("55 65", 0.02))
}

func TestASmallAxIsNoFractionInANarrowOrVeryOldGroup(t *testing.T) {
	Warns(t, Must(FromRates(Keyed("1 4", 0.001, 0.02), Options{Ax: Keyed("1", 0.9)})).Warnings)
	Warns(t, Must(FromRates(Keyed("95 100", 0.5, 0.7), Options{Ax: Keyed("95", 0.9)})).Warnings)
}
