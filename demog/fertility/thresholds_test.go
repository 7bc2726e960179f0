package fertility

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestKIsToldOutsideAHalfToTwoAndAHalf(t *testing.T) {
	implied := Cut(Must(PFRatio(malawiRates, malawiParities, PFOptions{})).F, 15, 25)
	told := func(k float64) []error { return Must(PFRatio(malawiRates, Scaled(implied, k), PFOptions{})).Warnings }
	Warns(t, told(0.49), "K is 0.49")
	Warns(t, told(0.51))
	Warns(t, told(2.49))
	Warns(t, told(2.51), "K is 2.51")
}

func TestFewPersonYearsAreRefusedOnlyAtTheYoungestAges(t *testing.T) {
	years := Changed(Flat(15, 45, 5, 4), 45, 1)
	m := Must(Measure(Flat(15, 45, 5, 0.1), Options{PersonYears: years}))
	Near(t, "NRR", *m.NRR, 0.1*(6*4+1), 1e-12)
	Refuses(t, Err(Measure(malawiRates, Options{SexRatio: 2.01})), "at birth is 2.01")
}

func TestAWideGroupWithNoBirthsMovesNoMeanAge(t *testing.T) {
	Warns(t, Must(Measure(Keyed("10-19 20-39 40-49", 0, 0.1, 0.01), Options{})).Warnings)
}
