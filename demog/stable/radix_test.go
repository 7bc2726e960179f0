package stable

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
)

func TestATablesRadixChangesNothing(t *testing.T) {
	for _, radix := range List(1, 100, 1000, 100_000) {
		table := lifetable.Of(List(0, 10, 20), List(radix, 0.8*radix, 0.4*radix), List(9*radix, 6*radix, 5*radix))
		AllNear(t, "years lived by each one born", Must(PersonYears(table)).Values, List(9, 6, 5), 1e-12)
		Near(t, "with no growth, the birth rate", Must(OfTable(table, 0)).BirthRate, 1.0/(9+6+5), 1e-12)
	}
}
