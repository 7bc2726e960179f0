package lifetable

import (
	"math"
	"strings"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

// lowRates are at some ages, with an open group that suits them all.
func lowRates(ages string) *series.Series {
	values := make([]float64, len(strings.Fields(ages)))
	values[len(values)-1] = 0.1
	return Keyed(ages, values...)
}

func TestAGroupThatBreaksThePatternIsTold(t *testing.T) {
	for ages, group := range map[string]string{
		"0 1 10 15 20":               "1-9",
		"0 1 5 10 20 25":             "10-19",
		"0 1 2 4 5":                  "2-3",
		"5 15 20":                    "5-14",
		"0 1 5 15 35 45":             "15-34",
		"40 45 50 55 60 65 70 80":    "70-79",
		"0 1-4 5-14 15-19 20-24 25+": "5-14",
	} {
		Warns(t, Must(FromRates(lowRates(ages), midpoint)).Warnings, "the group "+group+" is wider than those beside it")
	}
	for _, ages := range []string{"0 1 5 10 15", "0 1 2 3 4 5 10", "0 1 5 15 25 35", "0 1 10 20", "0 1 15 45 65", "50 55 60 70"} {
		Warns(t, Must(FromRates(lowRates(ages), midpoint)).Warnings)
	}
	Warns(t, Must(FromRates(lowRates("0 1 10 15"), Options{Ax: Keyed("1", 3)})).Warnings)
	Warns(t, Must(FromSurvivors(Keyed("0 1 10 15", 1, 0.99, 0.98, 0.97), Options{OpenEx: new(60.0)})).Warnings)
}

func TestFractionsForAxAreToldOnce(t *testing.T) {
	told := func(ax *series.Series) []error {
		return Must(FromRates(lowRates("0 1 5 10 15"), Options{Ax: ax})).Warnings
	}
	Warns(t, told(Keyed("0 1 5 10", 0.1, 0.4, 0.5, 0.5)), "ax at age 1 is 0.4, in a group of 4 years")
	Warns(t, told(Keyed("0 1 5 10", 0.1, 1.6, 2.5, 2.5)))
	Warns(t, Must(FromRates(lowRates("0 5 10"), Options{Ax: Keyed("0", 0.6)})).Warnings)
}

func TestOneWildRateIsNotTakenForRatesPerThousand(t *testing.T) {
	deaths, people := Fives(60, 1, 1, 1, 1, 2, 1), Fives(60, 50, 40, 30, 20, 0.2, 5)
	table := Must(FromDeaths(deaths, people, Options{}))
	Near(t, "ln of the survival through 80-84", math.Log(table.Survivors[5]/table.Survivors[4]), -5*2/0.2, 1e-9)
	Warns(t, table.Warnings, "mx at age 80 is 10, too high for the ax rule")
	Refuses(t, Err(FromRates(Fives(60, 0.9, 0.9, 0.9, 2, 10, 1), Options{})), "at age 80 is 10", "per thousand")
}

func TestTheRatesOfALawAtExtremeAgesDrawNoWarning(t *testing.T) {
	table := Must(FromRates(Fives(110, 2, 4, 8, 16, 32), Options{}))
	AllNear(t, "mx", table.Mx, List(2, 4, 8, 16, 32), 1e-9)
	Warns(t, table.Warnings)
}
