package fertility

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestAWideGroupAtEitherEndKeepsItsChildren(t *testing.T) {
	// Ten years at 0.03 give as many children as five at 0.06.
	asfr := Keyed("10-19 20-24 25-29 30-34 35-39 40-44 45-54", 0.03, 0.2, 0.2, 0.15, 0.1, 0.05, 0.004)
	rates, warnings, err := sevenRates(asfr)
	if err != nil {
		t.Fatal(err)
	}
	AllNear(t, "the rates", rates.Values, List(0.06, 0.2, 0.2, 0.15, 0.1, 0.05, 0.008), 1e-12)
	Warns(t, warnings, "the births of 10-19 are taken as those of 15-19", "the births of 45-54 are taken as those of 45-49")
}

func TestAnUnboundedGroupKeepsItsRate(t *testing.T) {
	asfr := Keyed("0-19 20-24 25-29 30-34 35-39 40-44 45-99", 0.03, 0.2, 0.2, 0.15, 0.1, 0.05, 0.004)
	rates, warnings, err := sevenRates(asfr)
	if err != nil {
		t.Fatal(err)
	}
	AllNear(t, "the rates", rates.Values, asfr.Values, 1e-12)
	Warns(t, warnings, "is taken as that of 15-19", "is taken as that of 45-49")
}

func TestThePartsOfAGroupWeighByTheirYears(t *testing.T) {
	parities := Must(readParities(Keyed("15-17 18-19 20-24", 0.1, 0.6, 1)))
	AllNear(t, "the parities", parities.Values, List((3*0.1+2*0.6)/5, 1), 1e-12)
	counts := Must(sevenCounts("women", Keyed("15-17 18-19 20-24", 30, 20, 45)))
	AllNear(t, "the women", counts.Values, List(50, 45), 0)
}
