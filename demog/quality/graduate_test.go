package quality

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

// With one person in one of five groups, the 25 single ages are that group's column of multipliers.
func TestEveryMultiplierOfSpragueAndBeers(t *testing.T) {
	for method, name := range []string{Sprague: "sprague", Beers: "beers-ordinary", BeersModified: "beers-modified"} {
		table := Published(t, name+"-multipliers")
		for group, column := range []string{"g1", "g2", "g3", "g4", "g5"} {
			one := Changed(Groups(0, 0, 0, 0, 0, 0), 5*float64(group), 1)
			AllNear(t, name+" "+column, Must(Graduate(one, Graduation(method))).Counts.Values, table.Column(column).Values, 0)
		}
	}
}

func TestPublishedGraduations(t *testing.T) {
	in, expected := Worked(t, "graduation-sprague-beers")
	counts := in.Column("population").Values
	sprague, beers := Must(Graduate(Census(0, counts...), Sprague)), Must(Graduate(Groups(0, counts...), Beers))
	Agrees(t, expected, Results{"sprague": sprague.Counts, "beers_ordinary": beers.Counts})
	WarnsAmong(t, beers.Warnings, "at age 103 comes out as")
}

func TestGraduationKeepsEachGroupAndTheOpenOne(t *testing.T) {
	groups := Census(0, 900, 700, 750, 500, 450, 300, 320, 77)
	single := Must(Graduate(groups, Sprague)).Counts
	AllNear(t, "groups", Must(single.Grouped(0, List(0, 5, 10, 15, 20, 25, 30, 35), true)).Values, groups.Values, 1e-9)
	Refuses(t, Err(Graduate(Cut(groups, 15, 35), Sprague)), "five closed groups, and there are 4")
	Refuses(t, Err(Graduate(groups, 3)), "unknown method 3")
	Refuses(t, Err(Graduate(Scaled(groups, -1), Beers)), "zero or more")
}

func TestTheUnknownAreSharedOut(t *testing.T) {
	AllNear(t, "counts", Must(Prorate(Keyed("a b Total", 30, 10, 48), 8)).Values, List(36, 12), 1e-12)
	AllNear(t, "nobody at all", Must(Prorate(Keyed("a", 0), 0)).Values, List(0), 0)
	Refuses(t, Err(Prorate(Keyed("a", 0), 8)), "all 8 are unknown")
	Refuses(t, Err(Prorate(Keyed("a", 1), -8)), "unknown is -8")
	Refuses(t, Err(Prorate(Keyed("a", -1), 8)), "counts at a is -1")
	Refuses(t, Err(Prorate(nil, 8)), "one dimension")
	OfKind(t, Err(Prorate(Keyed("a", math.NaN()), 8)), series.ErrMissing)
}
