package child

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
)

// warningsOfDead takes the dead children of mothers aged 15-19, 20-24 and 25-29, who have had 1024, 4096 and 8192.
func warningsOfDead(dead ...float64) []error {
	reports := Must(FromDead(Flat(15, 25, 5, 4000), Fives(15, 1024, 4096, 8192), Fives(15, dead...)))
	return Must(Trussell(reports, lifetable.West)).Warnings
}

func TestFewDeadChildrenAreToldFromAgeTwenty(t *testing.T) {
	Warns(t, warningsOfDead(1, 9, 20), "mothers aged 20-24 rest on under 10")
	Warns(t, warningsOfDead(1, 10, 20))
	Warns(t, warningsOfDead(1, 8.5, 20)) // weighted counts do not tell how many cases there were
}

func TestAFallIsToldOnlyBeyondChance(t *testing.T) {
	Warns(t, warningsOfDead(5, 20, 28))
	Warns(t, warningsOfDead(50, 200, 280), "q falls by more than a fifth")
	Warns(t, warningsOfDead(5, 10, 0), "q falls by more than a fifth", "25-29 rest on under 10")
	Warns(t, warningsOfDead(5, 9, 0), "20-24, 25-29 rest on under 10")
}
