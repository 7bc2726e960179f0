package structure

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestALargeLastGroupIsJudgedByItsPeoplePerYearOfAge(t *testing.T) {
	told := func(keys string, last float64) []error {
		return Must(OfAges(Keyed(keys, 150, 500, 100, last), Options{})).Warnings
	}
	Warns(t, told("0-14 15-64 65-74 75-79", 76), "if it is open, write 75+")
	Warns(t, told("0-14 15-64 65-74 75-79", 74))
	Warns(t, told("0-14 15-64 65-94 95-99", 76)) // too old to hide many
}

func TestWorkingAgesMustRunForwards(t *testing.T) {
	Refuses(t, Err(OfAges(Flat(0, 80, 5, 1), Options{Working: Span(64, 15)})), "the working ages are 64 to 15")
}
