package projection

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestFertilityIsPutIntoFiveYearGroups(t *testing.T) {
	rates, warnings, err := fiveYearFertility(Keyed("0-14 15-17 18-24 25+", 0.01, 0.05, 0.1, 0.2))
	AllNear(t, "rates", Must(rates, err).Values, List(0.01, (3*0.05+2*0.1)/5, 0.1, 0.2), 1e-12)
	Equal(t, "groups", KeysOf(rates.Series()), "10-14 15-19 20-24 25-29")
	Warns(t, warnings, "at 0-14 is taken as that of 10-14", "at 25+ is taken as that of 25-29")
}

func TestFertilityThatCannotBeUsedIsTold(t *testing.T) {
	_, warnings, err := fiveYearFertility(Groups(0, 0.3, 0, 0, 0.1))
	Warns(t, Must(warnings, err), "a value at age 0-4, which is not used")
}
