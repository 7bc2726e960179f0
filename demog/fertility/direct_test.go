package fertility

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func TestReproductionInTheUnitedStates1991(t *testing.T) {
	in, expected := Worked(t, "usa-1991-reproduction")
	rates := Must(Rates(in.Column("births_of_girls"), in.Column("women")))
	m := Must(Measure(rates, Options{PersonYears: Scaled(in.Column("nLx"), 1e-5)}))
	Agrees(t, expected, Results{"GRR": One(m.GRR), "NRR": One(*m.NRR)})
	Warns(t, m.Warnings)
}

func TestMeasuresOfAFlatSchedule(t *testing.T) {
	rates := Flat(15, 45, 5, 0.1)
	m := Must(Measure(rates, Options{SexRatio: 1.5, AgeAt: AtBirth, PersonYears: Flat(0, 60, 1, 0.8)}))
	AllNear(t, "TFR, GRR, NRR and mean age", List(m.TFR, m.GRR, *m.NRR, m.MeanAge), List(3.5, 1.4, 1.12, 32.5), 1e-12)
	Near(t, "percent", Get(m.Percent, 20), 100.0/7, 1e-12)
	m = Must(Measure(rates, Options{AgeAt: AtSurvey}))
	Near(t, "mean age, half a year before the survey", m.MeanAge, 32, 1e-12)
	Equal(t, "NRR without a table", m.NRR, nil)
}

func TestRatesTakeTheWomenOfEachGroup(t *testing.T) {
	rates := Must(Rates(Keyed("0-14 15-19 20+", 5, 50, 100), Flat(0, 30, 1, 100)))
	Equal(t, "groups", KeysOf(rates), "10-14 15-19 20-24")
	AllNear(t, "rates", rates.Values, List(0.01, 0.1, 0.2), 1e-12)
	AllNear(t, "no births need no women", Must(Rates(Fives(10, 0, 5), Groups(15, 50))).Values, List(0, 0.1), 0)

	Refuses(t, Err(Rates(Fives(15, 5, 5), Fives(15, 50, 0))), "5 births at ages 20-24, but no women")
	Refuses(t, Err(Rates(Fives(15, 5, 5), Keyed("20-24 25-29", 50, 50))), "no groups that add up to 15-19")
	Refuses(t, Err(Rates(Fives(15, 5), Fives(15, 50, 50))), "births has one age")
	Refuses(t, Err(Rates(Fives(15, 5, -5), Fives(15, 50, 50))), "births at age 20 is -5")
	Refuses(t, Err(Rates(Fives(15, 5, 5), Fives(15, 50, -5))), "women at age 20 is -5")
	Refuses(t, Err(Rates(Keyed("15 20 30 35", 1, 1, 1, 1), Flat(15, 45, 5, 9))), "births lacks age 25")
	Refuses(t, Err(Rates(Keyed("15-19 25-29", 1, 1), Flat(15, 45, 5, 9))), "gap")
}

func TestDoubtfulRatesAreTold(t *testing.T) {
	warnings := func(rates *series.Series) []error { return Must(Measure(rates, Options{})).Warnings }
	Warns(t, warnings(Flat(20, 45, 5, 0.1)), "only the ages 20 to 49")
	Warns(t, warnings(Flat(15, 35, 5, 0.1)), "only the ages 15 to 39")
	Warns(t, warnings(Flat(15, 40, 5, 0.36)))
	Warns(t, warnings(Flat(15, 40, 5, 0.37)), "total fertility is 11.1")
}

func TestBadMeasuresAreRefused(t *testing.T) {
	Refuses(t, Err(Measure(Scaled(malawiRates, 1000), Options{})), "not per thousand")
	Refuses(t, Err(Measure(Scaled(malawiRates, 0), Options{})), "no births")
	Refuses(t, Err(Measure(Only(malawiRates, 15, 20, 30, 35), Options{})), "lacks age 25")
	for want, o := range map[string]Options{
		"at birth is 105":            {SexRatio: 105},
		"at birth is 0.49":           {SexRatio: 0.49},
		"unknown age 2":              {AgeAt: 2},
		"are 490000 for each birth":  {PersonYears: Flat(15, 45, 5, 490000)},
		"are 0.98 for each birth":    {PersonYears: Flat(15, 45, 5, 0.98)},
		"no groups that add up to 4": {PersonYears: Flat(15, 40, 5, 4.9)},
	} {
		Refuses(t, Err(Measure(malawiRates, o)), want)
	}
}
