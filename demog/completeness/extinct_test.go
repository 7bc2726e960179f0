package completeness

import (
	"errors"
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// stationary makes up a population that does not grow, whose deaths at 10-39 are some multiple of those at 40-59.
func stationary(ratio, open float64, sex lifetable.Sex) (*Extinction, error) {
	deaths := Changed(Changed(Flat(0, open, 5, 0), 10, 500*ratio), 55, 1000)
	deaths = Changed(Changed(Changed(deaths, 35, 500*ratio), 5, 300), 60, 300)
	return PrestonCoale(Flat(0, open, 5, 10000), deaths, new(0.0), 0, ExtinctionOptions{Sex: sex})
}

func TestEveryLifeExpectancyOfBennettAndHoriuchi(t *testing.T) {
	for name, sex := range map[string]lifetable.Sex{"male": lifetable.Male, "female": lifetable.Female} {
		for _, row := range Published(t, "bennett-horiuchi-open-age").Where("sex", name) {
			for i, want := range row.Numbers("e65", "e95") {
				Near(t, row.String(), Must(stationary(row.Number("ratio"), 65+5*float64(i), sex)).OpenEx, want, 1e-9)
			}
		}
	}
	male, female := Must(stationary(0.6, 80, lifetable.Male)), Must(stationary(0.6, 80, lifetable.Female))
	Near(t, "both sexes", Must(stationary(0.6, 80, lifetable.Both)).OpenEx, (male.OpenEx+female.OpenEx)/2, 1e-12)
}

func TestDeathsBeyondAnyWestTableAreTold(t *testing.T) {
	isTold := func(ratio float64, sex lifetable.Sex) bool {
		return errors.Is(errors.Join(Must(stationary(ratio, 80, sex)).Warnings...), ErrOpenEx)
	}
	Equal(t, "1.3, for men", isTold(1.3, lifetable.Male), true)
	Equal(t, "1.3, for both", isTold(1.3, lifetable.Both), true)
	Equal(t, "1.3, for women", isTold(1.3, lifetable.Female), false)
	Equal(t, "1.4, for women", isTold(1.4, lifetable.Female), true)
	Near(t, "e80 of the nearest", Must(stationary(0.01, 80, lifetable.Male)).OpenEx, 6.66, 1e-12)
}

func TestDeathsAreTurnedIntoThoseOfALifeTable(t *testing.T) {
	// Growing at 2%, the deaths at 10-14 are from a cohort exp(0.02·30) times as large as those at 40-44.
	const level3 = 1.161
	deaths := Changed(Changed(Flat(0, 80, 5, 0), 10, 100*level3*math.Exp(0.6)), 40, 100)
	e := Must(PrestonCoale(Flat(0, 80, 5, 10000), deaths, new(0.02), 0, ExtinctionOptions{Sex: lifetable.Male}))
	Near(t, "e80", e.OpenEx, 3.35, 1e-9)
}

func TestEachSummaryOfTheRatios(t *testing.T) {
	ratios := List(9, 1, 2, 3, 20)
	got := List(Trimean.of(ratios), Mean.of(ratios), Median.of(ratios))
	AllNear(t, "trimean, mean and median", got, List(4.25, 7, 3), 1e-12)
	population, deaths := salvador(t)
	e := Must(PrestonCoale(population, deaths, new(0.03), 0, ExtinctionOptions{Summary: Mean}))
	Near(t, "the mean, when asked for", e.Completeness, SumOf(e.Chosen)/10, 1e-12)
}

func TestRatiosByGroup(t *testing.T) {
	in := mozambique(t)
	e := Must(ExtinctGenerations(in, 1, true, ExtinctionOptions{OpenEx: new(2.26189)}))
	Equal(t, "groups", KeysOf(e.Chosen), "15-19 20-24 25-29 30-34 35-39 40-44 45-49 50-54 55-59 60-64")
	estimated, counted := 2.5*(Get(e.Reaching, 20)+Get(e.Reaching, 25)), math.Sqrt(Get(in.First, 20)*Get(in.Second, 20))
	AllNear(t, "at 20-24", List(Get(e.Estimated, 20), Get(e.Counted, 20)), List(estimated, counted), 1e-6)
	Near(t, "their ratio", Get(e.Ratio, 20), estimated/counted, 1e-12)
}

func TestDoubtfulRatiosAreTold(t *testing.T) {
	population, deaths := salvador(t)
	warnings := func(deaths *series.Series, r float64) []error {
		return Must(PrestonCoale(population, deaths, &r, 0, ExtinctionOptions{OpenEx: new(7.756094)})).Warnings
	}
	Warns(t, warnings(deaths, 0.0306))
	Warns(t, warnings(deaths, 0.02), "the ratios change by +")
	WarnsAmong(t, warnings(deaths, 0.045), "the ratios change by -")
	Warns(t, warnings(Scaled(deaths, 5), 0.0306), "cover more than a year")
}

func TestBadExtinctionsAreRefused(t *testing.T) {
	population, deaths := salvador(t)
	for want, o := range map[string]ExtinctionOptions{
		"open age is 0":     {OpenEx: new(0.0)},
		"open age is 60":    {OpenEx: new(60.0)},
		"unknown summary 4": {Summary: 4},
		"unknown sex 3":     {Sex: 3},
		"give 2 points":     {Ages: Span(20, 25)},
	} {
		Refuses(t, Err(PrestonCoale(population, deaths, new(0.03), 0, o)), want)
		Refuses(t, Err(ExtinctGenerations(mozambique(t), 1, false, o)), want)
	}
	none := ExtinctionOptions{}
	Refuses(t, Err(PrestonCoale(population, deaths, new(0.1), 0, none)), "the growth rate is 0.1")
	Refuses(t, Err(ExtinctGenerations(mozambique(t), 0.49, false, none)), "0.5 to 2")
	Refuses(t, Err(ExtinctGenerations(mozambique(t), 2.1, false, none)), "0.5 to 2")
	OfKind(t, Err(stationary(0.6, 60, lifetable.Male)), ErrOpenEx)
	OfKind(t, Err(PrestonCoale(population, Cut(deaths, 15, 75), new(0.03), 0, none)), ErrOpenEx)
	onlyYoung := Changed(Scaled(deaths, 0), 20, 9)
	Refuses(t, Err(PrestonCoale(population, onlyYoung, new(0.03), 0, none)), "no deaths from age 40 to 59")
}
