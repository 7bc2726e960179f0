package completeness

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestWhereEachDoubtOfACompletenessStarts(t *testing.T) {
	decade := &counts{years: 10}
	for completeness, want := range map[float64]string{
		15.1:  "cover more than a year",
		14.9:  "those of the whole period",
		5.1:   "those of the whole period",
		4.9:   "cover more than a year",
		0.16:  "with so few deaths registered",
		0.14:  "had been divided by the interval",
		0.051: "had been divided by the interval",
		0.049: "in the same units",
	} {
		Warns(t, decade.doubts(completeness), want)
	}
}

func TestFewDeathsAreCountedFromAgeFiveAndOnlyIfWhole(t *testing.T) {
	population := Census(0, 900, 900, 900, 900, 900, 900)
	warnings := func(oldest float64) []error {
		return Must(readOne(population, Census(0, 500, 10, 10, 10, 10, oldest))).warnings
	}
	Warns(t, warnings(59), "the deaths from age 5 are only 99")
	Warns(t, warnings(60))
	Warns(t, warnings(58.5))
}

func TestManyMigrantsAreToldWhicheverWayTheyGo(t *testing.T) {
	population := Census(0, 900, 900, 900, 900, 900, 900)
	warnings := func(share, years float64) []error {
		in := TwoCensuses{First: population, Second: population, Deaths: Scaled(population, 0.1), Interval: years}
		in.Migrants = Scaled(population, share)
		return Must(in.read()).warnings
	}
	Warns(t, warnings(0.06, 10), "are 6 % of the population")
	Warns(t, warnings(-0.06, 10), "are 6 % of the population")
	Warns(t, warnings(0.04, 10))
	Warns(t, warnings(0.06, 1))
}

func TestALossOfCoverageIsToldAsAGainIs(t *testing.T) {
	in := mozambique(t)
	in.First = Scaled(in.First, 0.8)
	WarnsAmong(t, Must(GeneralizedBalance(in, false, BalanceOptions{Ages: Span(25, 55)})).Warnings, "times the coverage")
}
