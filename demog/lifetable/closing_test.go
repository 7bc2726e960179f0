package lifetable

import (
	"fmt"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

// closed builds a table in which a share of the births reach an open group. The years before it are given, to draw no warning.
func closed(age, share float64, o Options) (*Table, error) {
	o.Ax = Keyed("0", age/2)
	return FromSurvivors(Keyed(fmt.Sprint(0, age), 1, share), o)
}

func TestClosingRules(t *testing.T) {
	table := Must(FromRates(Keyed("0 1 80", 0.05, 0.005, 0.2), Options{Rule: Midpoint, Ax: Keyed("0", 0.25)}))
	AllNear(t, "a0, open q and e", List(table.Ax[0], table.Qx[2], table.Ex[2]), List(0.25, 1, 5), 1e-12)
	table = Must(closed(85, 0.13331, Options{Closing: CloseByLog10}))
	Near(t, "Costa Rica's L85", table.PersonYears[1], 54989, 1)
	Warns(t, table.Warnings)
	Near(t, "e80", Must(closed(80, 0.2, Options{Closing: CloseByCoaleDemeny, Radix: new(1.0)})).Ex[1], 4.975, 1e-12)
	Near(t, "e80 from its L", Must(closed(80, 0.2, Options{OpenLx: new(120000.0)})).Ex[1], 6, 1e-12)
	Near(t, "e80 from its ax", Must(FromSurvivors(Fives(75, 1, 0.5), Options{Ax: Keyed("80", 7)})).Ex[1], 7, 1e-12)
	Near(t, "e90 of a table that ends at zero", Must(FromSurvivors(Fives(90, 10, 5, 0), midpoint)).Ex[0], 5, 1e-12)
}

func TestAClosingThatCannotWorkIsRefused(t *testing.T) {
	vanishing := Changed(Flat(15, 150, 5, 0.4-1e-14), 150, 1) // each group leaves hardly anybody
	Refuses(t, Err(FromRates(vanishing, midpoint)), "nobody survives to age 150")
	OfKind(t, Err(closed(80, 0.2, Options{})), ErrOpenGroup)
	Refuses(t, Err(closed(85, 0.2, Options{Closing: CloseByCoaleDemeny})), "at age 80, not at 85")
	Refuses(t, Err(closed(100, 0.000009, Options{Closing: CloseByLog10})), "more than 1 survivor per 100,000")
	Refuses(t, Err(closed(80, 0.2, Options{OpenLx: new(1.2)})), "give it as 120000, or set the radix to 1")
}

func TestADoubtfulClosingIsTold(t *testing.T) {
	Warns(t, Must(closed(80, 0.2, Options{Closing: CloseByLog10})).Warnings, "the log10 rule is for 85 and over")
	bounds := []struct{ age, possible, impossible float64 }{
		{35, 67, 68}, {70, 25, 25.1}, {80, 18, 18.1}, {85, 14.4, 14.6}, {100, 7, 7.1}, {110, 4, 4.1}, {130, 0.01, 4.1},
		{80, 2, 1.9}, {50, 3.1, 2.9}, {100, 0.31, 0.29},
	}
	for _, c := range bounds {
		Warns(t, Must(closed(c.age, 0.25, Options{OpenEx: &c.possible})).Warnings)
		Warns(t, Must(closed(c.age, 0.25, Options{OpenEx: &c.impossible})).Warnings, "which no population has")
	}
	Warns(t, Must(FromSurvivors(Fives(75, 1, 0.5), Options{Closing: CloseByCoaleDemeny})).Warnings, "starts at age 75")
	Warns(t, Must(FromRates(Fives(75, 0.1, 0.2), Options{Ax: Keyed("80", 5.1)})).Warnings, "ax at age 80 is not used")
	Warns(t, Must(FromRates(Fives(75, 0.1, 0.2), Options{Ax: Keyed("80", 5.04)})).Warnings)
}
