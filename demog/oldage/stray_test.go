package oldage

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestAStrayRateEndsTheFitOnlyIfMostGroupsAreLeft(t *testing.T) {
	fives := closed(inGroups(80, 95, gompertz))
	f := Must(NewFit(Changed(fives, 95, 0), Gompertz, nil))
	Warns(t, f.Warnings, "cannot take the rate at age 95-99")
	Near(t, "slope", f.Slope, 0.09, 1e-9)
	Refuses(t, Err(NewFit(Changed(fives, 95, 0), Gompertz, Span(80, 99))), "no deaths at age 95-99")
	Refuses(t, Err(NewFit(Changed(fives, 95, 0), Makeham, nil)), "no deaths at age 95-99")

	singles := Curve(0, 100, 1, gompertz)
	Warns(t, Must(NewFit(Changed(singles, 91, 0), Gompertz, nil)).Warnings, "cannot take the rate at age 91")
	Refuses(t, Err(NewFit(Changed(singles, 90, 0), Gompertz, nil)), "no deaths at age 90")
}

func TestGompertzTakesARateAboveOne(t *testing.T) {
	f := Must(NewFit(Groups(80, 0.15, 0.3, 0.6, 1.2), Gompertz, nil))
	Warns(t, f.Warnings)
	Near(t, "the rate at 97.5", f.Rate(97.5), 1.2, 1e-9)
}
