package adult

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

var (
	firstCensus  = Census(0, 380646, 345187, 288737, 227201, 600000)
	secondCensus = Census(0, 457809, 464688, 411845, 357096, 281336, 700000)
	tenYears     = IntercensalOptions{Interval: 10}
	fiveYears    = IntercensalOptions{Interval: 5}
)

func TestCohortsOverTenYears(t *testing.T) {
	s := Must(Intercensal(firstCensus, secondCensus, tenYears))
	AllNear(t, "10Px", s.Ratios.Values, List(1.08196, 1.03450, 0.97437, 700000.0/827201), 5e-6)
	Equal(t, "cohorts", KeysOf(s.Ratios), "0-4 5-9 10-14 15+")
	Equal(t, "printed at their first age", s.Ratios.Dims[0].Anchored && s.FiveYear.Dims[0].Anchored, true)
	AllNear(t, "5Px", s.FiveYear.Values, List(1.02857, 1.00199), 5e-6)
	Warns(t, s.Warnings, "above 1 at ages 0, 5:")
	Near(t, "l(15)", Get(Must(s.Chain(Key("10-14"), 437295)).Survivors, 15), 87546, 0.5)

	chained := Must(Intercensal(firstCensus, secondCensus, IntercensalOptions{Interval: 10, ChainOpen: true}))
	Near(t, "5P15 from the open ratio", Get(chained.FiveYear, 15), math.Pow(0.97437*700000/827201, 0.25), 5e-6)
}

func TestAChainOfFiveYearRatios(t *testing.T) {
	s := Must(Intercensal(Groups(0, 100, 100, 100), Groups(0, 100, 90, 80), fiveYears))
	AllNear(t, "5Px", s.FiveYear.Values, List(0.9, 0.8), 1e-12)
	Warns(t, s.Warnings)
	c := Must(s.Chain(Key("0"), 500))
	AllNear(t, "5Lx", c.PersonYears.Values, List(500, 450, 360), 1e-12)
	Equal(t, "midpoints, from 5-9 on", KeysOf(c.Midpoints), "7.5 12.5")
	Near(t, "l(10)", Get(c.Survivors, 10), (90+72)/2, 1e-12)

	Refuses(t, Err(s.Chain(Key("20"), 500)), "cannot start at age 20")
	Refuses(t, Err(s.Chain(Key("young"), 500)), "cannot start at age young")
	Refuses(t, Err(s.Chain(Key("0-9"), 500)), "not of 0-9")
	Refuses(t, Err(s.Chain(Key("0"), 0)), "must be above zero")
}

func TestALastAgeThatMayBeOpenIsTold(t *testing.T) {
	s := Must(Intercensal(Fives(0, 100, 100, 100), Fives(0, 100, 90, 80), fiveYears))
	Warns(t, s.Warnings, "from age 10, is taken as closed")
	OfKind(t, s.Warnings[0], series.ErrPlainAges)
}

func TestBadCensusesAreRefused(t *testing.T) {
	Refuses(t, Err(Intercensal(firstCensus, secondCensus, IntercensalOptions{Interval: 8})), "the interval is 8", "5, 10, 15 or 20")
	Refuses(t, Err(Intercensal(firstCensus, Groups(0, 1, 1, 1), tenYears)), "one census ends in an open group")
	Refuses(t, Err(Intercensal(Changed(firstCensus, 5, 0), secondCensus, tenYears)), "the first census at age 5 is 0")
	Refuses(t, Err(Intercensal(firstCensus, Keyed("0-9 10+", 1, 1), tenYears)), "the second census must be in five-year groups")
	Refuses(t, Err(Intercensal(Groups(0, 1, 1), Groups(0, 1, 1, 1), tenYears)), "too few cohorts")
}
