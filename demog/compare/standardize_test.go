package compare

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func TestEveryShareOfTheStandards(t *testing.T) {
	for standard, column := range []string{WHO: "who_2000", Segi: "segi_1960", Europe: "europe_2013"} {
		got, want := Must(Standard(standard).Population()), Published(t, "standard-populations").Column(column)
		AllNear(t, column, got.Values, want.Values, 0)
		Equal(t, "last groups", KeysOf(Cut(got, 80, 85)), "80-84 85+")
	}
	Refuses(t, Err(Standard(3).Population()), "unknown standard 3")
}

func standardized(t *testing.T, rates, standard *series.Series, warnings ...string) float64 {
	t.Helper()
	rate, got, err := Standardize(rates, standard)
	Warns(t, got, warnings...)
	return Must(rate, err)
}

func TestSwedenAndKazakhstan1992(t *testing.T) {
	in, expected := Worked(t, "sweden-kazakhstan-1992-standardisation")
	swedes, kazakhs := in.Column("population_sweden"), in.Column("population_kazakhstan")
	sweden, kazakhstan := Over(in.Column("deaths_sweden"), swedes), Over(in.Column("deaths_kazakhstan"), kazakhs)
	between := Plus(Scaled(swedes, 1/SumOf(swedes)), Scaled(kazakhs, 1/SumOf(kazakhs)))
	smr := Must(SMR(SumOf(in.Column("deaths_kazakhstan")), kazakhs, sweden, 0.95))
	effects := Must(Kitagawa(kazakhstan, kazakhs, sweden, swedes))
	Agrees(t, expected, Results{
		"crude kazakhstan":   One(1000 * effects.Crude[0]),
		"crude sweden":       One(1000 * effects.Crude[1]),
		"direct kazakhstan":  One(1000 * standardized(t, kazakhstan, between)),
		"direct sweden":      One(1000 * standardized(t, sweden, between)),
		"expected_rate":      One(1000 * SumOf(smr.ExpectedDeaths) / SumOf(smr.Population)),
		"smr":                One(smr.Ratio),
		"indirect":           One(1000 * smr.Ratio * effects.Crude[1]),
		"composition_effect": One(1000 * SumOf(effects.Composition)),
		"rate_effect":        One(1000 * SumOf(effects.Rates)),
	})
	Near(t, "Sweden's rate at 0", Get(effects.Specific[1], 0), 279.0/59727, 1e-12)
}

func TestTheStandardIsJoinedOrCut(t *testing.T) {
	standard := Census(0, 10, 20, 30, 40)
	Near(t, "joined", standardized(t, Keyed("0-9 10+", 1, 2), standard), 1.7, 1e-12)
	Near(t, "a bare last age is open", standardized(t, Fives(0, 1, 2), standard), 1.9, 1e-12)
	Near(t, "cut", standardized(t, Fives(5, 1, 2), standard, "cover only the ages 5 to 10"), 1.6, 1e-12)
	Near(t, "by class", standardized(t, Keyed("town farm Total", 1, 2, 9), Keyed("farm town", 3, 1)), 1.75, 1e-12)

	refusal := func(rates, standard *series.Series) error {
		_, _, err := Standardize(rates, standard)
		return err
	}
	Refuses(t, refusal(Keyed("0-9 10+", 1, 2), Census(5, 1, 1)), "group 0-9 starts before the standard does")
	Refuses(t, refusal(Census(0, 1, -2), standard), "rates at 5+ is -2")
	Refuses(t, refusal(Census(0, 1, 2), Scaled(standard, 0)), "nobody in the standard")
	Refuses(t, refusal(Keyed("0-4 10+", 1, 2), standard), "in rates, there is a gap")
	Refuses(t, refusal(Census(0, 1, 2), Census(0, 1, 2, -1)), "the standard at age 10 is -1")
	Refuses(t, refusal(nil, standard), "rates must have one dimension")
	OfKind(t, refusal(Keyed("a b", 1, math.NaN()), Keyed("a b", 1, 1)), series.ErrMissing)
	OfKind(t, refusal(Keyed("a b", 1, 1), Keyed("a c", 1, 1)), series.ErrKeysDiffer)
	Refuses(t, refusal(Dim("a").Named("x").Series(List(1)), Dim("a").Named("y").Series(List(1))), "by the same classes")
}

func TestTheStandardIsSplitToFitTheRates(t *testing.T) {
	standard := Census(0, 10, 20, 30, 40)
	Near(t, "evenly", standardized(t, Keyed("0 1-6 7+", 100, 10, 0), standard), (2*100+16*10)/100.0, 1e-12)
	Near(t, "an open group keeps its people", standardized(t, Keyed("0-14 15-64 65+", 0, 1, 1), standard, "wide group 15+"), 0.4, 1e-12)
	Near(t, "a truncated standard", standardized(t, Census(0, 9, 1, 3, 9), Groups(5, 1, 1), "rates at 0-4, 15+ are not used"), 2, 1e-12)

	// The weight of a group is the rate that results when it alone has one of 1.
	weight := func(s Standard, age float64) float64 {
		return standardized(t, Changed(Flat(0, 100, 5, 0), age, 1), Must(s.Detailed()))
	}
	Near(t, "Europe's 85-89", weight(Europe, 85), 0.015, 1e-12)
	Near(t, "Europe's 90-94", weight(Europe, 90), 0.008, 1e-12)
	Near(t, "Europe's 95 and over", weight(Europe, 95)+weight(Europe, 100), 0.002, 1e-12)
	for age, percentage := range map[float64]float64{85: 0.44, 90: 0.15, 95: 0.04, 100: 0.005} {
		Near(t, "the WHO's", weight(WHO, age), percentage/0.635*0.63/100.03, 1e-12)
		Near(t, "Segi's, which is split much as the WHO's", weight(Segi, age)/0.005, percentage/0.635, 0.025)
	}
}

func TestATablesRatesTakeTheGroupsOfAStandard(t *testing.T) {
	rates := Must(RatesLike(Keyed("0-19 20-24 25+", 1, 1, 1), threeGroups()))
	Equal(t, "groups", KeysOf(rates), "0-19 20+")
	AllNear(t, "rates", rates.Values, List(60.0/1500, 0.1), 1e-12)
}

func TestTheLimitsOfAMortalityRatio(t *testing.T) {
	limits := func(deaths float64) []float64 {
		smr := Must(SMR(deaths, Keyed("a", 200), Keyed("a", 0.01), 0.95)) // two deaths are expected
		return List(2*smr.Low, 2*smr.High)
	}
	AllNear(t, "no deaths", limits(0), List(0, -math.Log(0.025)), 1e-9)
	AllNear(t, "exact Poisson limits of 1", limits(1), List(-math.Log(0.975), 5.5716), 1e-4)
	AllNear(t, "exact Poisson limits of 9", limits(9), List(4.1154, 17.0848), 1e-4)
	const z = 1.959963985
	low, high := 10*math.Pow(1-1.0/90-z/(3*math.Sqrt(10)), 3), 11*math.Pow(1-1.0/99+z/(3*math.Sqrt(11)), 3)
	AllNear(t, "Byar's limits of 10", limits(10), List(low, high), 1e-7)
}

func TestBadRatiosAndEffectsAreRefused(t *testing.T) {
	people, rates := Keyed("a", 200), Keyed("a", 0.01)
	Refuses(t, Err(SMR(-1, people, rates, 0.95)), "deaths is -1")
	Refuses(t, Err(SMR(1, people, rates, 95)), "the level is 95")
	Refuses(t, Err(SMR(1, people, Keyed("a", 0), 0.95)), "no deaths are expected")
	Refuses(t, Err(SMR(1, people, Keyed("a", 10), 0.95)), "must be per person")
	Refuses(t, Err(Kitagawa(rates, people, rates, Keyed("a", 0))), "nobody in population2")
	Refuses(t, Err(Kitagawa(rates, people, nil, people)), "rates2 must have one dimension")
}
