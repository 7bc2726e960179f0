package projection

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func TestSweden1993(t *testing.T) {
	in, expected := Worked(t, "sweden-1993-projection")
	women := Cohorts{Population: in.Column("women"), PersonYears: Scaled(in.Column("nLx"), 1e-5)}
	run := func(women, men Cohorts) *Stepped {
		return Must(Step{Women: women, Men: men, Fertility: in.Column("asfr"), SexRatio: 1.05}.Run())
	}
	in1998 := run(women, Cohorts{}).Women.After
	in2003 := run(Cohorts{Population: in1998, PersonYears: women.PersonYears}, Cohorts{}).Women.After
	women.Migrants = in.Column("net_migrants")
	open := run(women, women)
	Agrees(t, expected, Results{
		"closed_1998": in1998, "closed_2003": in2003, "closed_total": Keyed("1998 2003", SumOf(in1998), SumOf(in2003)),
		"open_1998": open.Women.After, "open_births": open.Births, "open_1998_male": open.Men.After,
	})
	Warns(t, open.Warnings)
}

// smallYears gives survival ratios of 0.9 into each closed group, and 0.5 into the open one.
var smallYears = Census(0, 4.5, 4.05, 3.645, 3.2805, 3.2805)

// smallStep makes up a hundred women in each group to 20 and over, with a child every ten years at 15-19.
func smallStep() Step {
	women := Cohorts{Population: Census(0, 100, 100, 100, 100, 100), PersonYears: smallYears}
	return Step{Women: women, Fertility: Groups(15, 0.1), SexRatio: 1.5}
}

func TestMigrantsWhoComeAtTheEndNeitherDieNorBear(t *testing.T) {
	s := smallStep()
	s.Men = Cohorts{Population: Scaled(s.Women.Population, 2), PersonYears: smallYears}
	s.Women.Migrants, s.Timing = Groups(15, 40), AtEnd
	stepped := Must(s.Run())
	const births = 5 * 0.1 * (100 + 90) / 2
	women, men := stepped.Women, stepped.Men
	AllNear(t, "women", women.After.Values, List(0.9*0.4*births, 90, 90, 130, 100), 1e-9)
	AllNear(t, "men", men.After.Values, List(0.9*0.6*births, 180, 180, 180, 200), 1e-9)
	AllNear(t, "births, deaths and migrants", List(women.Births, women.Deaths, women.Migrants), List(19, 1.9+30+100, 40), 1e-9)
}

func TestEachTimingGivesMigrantsTheirYearsOfBearing(t *testing.T) {
	for timing, years := range []float64{Evenly: 3.75, AtEnd: 0, Midway: 2.5, ByCohort: 2.5} {
		women := Cohorts{Population: Census(0, 0, 0, 0, 0, 0, 0), PersonYears: Census(0, 5, 5, 5, 5, 5, 50), Migrants: Fives(15, 1000)}
		s := Step{Women: women, Fertility: Groups(15, 0.1, 0.1), SexRatio: 1, Timing: Timing(timing)}
		Near(t, "births", SumOf(Must(s.Run()).Births), 1000*0.1*years, 1e-9)
	}
}

func TestFertilityIsAveragedIntoFiveYearGroups(t *testing.T) {
	for _, c := range []struct {
		asfr     *series.Series
		want     []float64
		warnings []string
	}{
		{Keyed("13 14 15 16 17 18 19", 0.01, 0.04, 0.1, 0.1, 0.2, 0.3, 0.3), List(0.01, 0.2), nil},
		{Keyed("12-14 15-17 18-19 20-29", 0.05, 0.1, 0.2, 0.3), List(0.03, 0.14, 0.3, 0.3), nil},
		{Keyed("0-19 20-24", 0.1, 0.2), List(0.1, 0.2), []string{"at 0-19 is taken as that of 15-19"}},
		{Keyed("40-44 45+", 0.1, 0.2), List(0.1, 0.2), []string{"at 45+ is taken as that of 45-49"}},
		{Groups(0, 0.1, 0, 0.2), List(0, 0.2), []string{"age 0-4, which is not used"}},
		{Groups(35, 0.1, 0.2, math.NaN(), math.NaN()), List(0.1, 0.2), []string{"no value at 45-49, so"}},
	} {
		rates, warnings, err := fiveYearFertility(c.asfr)
		AllNear(t, KeysOf(c.asfr), Must(rates, err).Values, c.want, 1e-12)
		Warns(t, warnings, c.warnings...)
	}
}

func TestGroupsWithNoYearsOrNoBirthsAreHarmless(t *testing.T) {
	s := smallStep()
	s.Women.PersonYears, s.Fertility = Census(0, 5, 5, 0, 0, 0), Groups(5, 0, 0, 0)
	stepped := Must(s.Run())
	AllNear(t, "women", stepped.Women.After.Values, List(0, 100, 0, 0, 0), 0)
	Equal(t, "mothers", KeysOf(stepped.Births), "15-19")
}

func TestALastGroupTakenAsOpenIsToldForEachSex(t *testing.T) {
	s := smallStep()
	s.Women.Population = Groups(0, 1, 1, 1, 1, 1)
	s.Men = s.Women
	Warns(t, Must(s.Run()).Warnings, "the women, 20-24, is taken as open", "the men, 20-24, is taken as open")
}

func TestBadStepsAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(s *Step){
		"the sex ratio at birth is 0":    func(s *Step) { s.SexRatio = 0 },
		"unknown timing 4":               func(s *Step) { s.Timing = 4 },
		"the women must have every age":  func(s *Step) { s.Women.Population = Census(5, 1, 1, 1, 1) },
		"the men must have every age":    func(s *Step) { s.Men.Population = Census(0, 1, 1, 1) },
		"the women at age 5 is -1":       func(s *Step) { s.Women.Population = Census(0, 1, -1, 1, 1) },
		"must start at birth":            func(s *Step) { s.Women.PersonYears = Cut(smallYears, 5, 20) },
		"is open from age 15 and":        func(s *Step) { s.Women.PersonYears = Cut(smallYears, 0, 15) },
		"5L0 is 450000":                  func(s *Step) { s.Women.PersonYears = Scaled(smallYears, 1e5) },
		"5L0 is 0.9":                     func(s *Step) { s.Women.PersonYears = Scaled(smallYears, 0.2) },
		"not per thousand":               func(s *Step) { s.Fertility = Groups(15, 100) },
		"within the women's open group":  func(s *Step) { s.Fertility = Groups(15, 0.1, 0.1) },
		"the women aged 5-9 at -50":      func(s *Step) { s.Women.Migrants = Groups(5, -300) },
		"the women aged 5-9 at -5":       func(s *Step) { s.Women.Migrants = Groups(5, -190) },
		"the migrants' open group, 10+,": func(s *Step) { s.Women.Migrants = Census(5, 1, 1) },
	} {
		s := smallStep()
		spoil(&s)
		Refuses(t, Err(s.Run()), want)
	}
}
