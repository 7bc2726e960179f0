package projection

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestResidualMigrationOf1950To1955(t *testing.T) {
	in, expected := Worked(t, "residual-migration-1950-55")
	births := Must(Counts{in.Column("female_1950"), in.Column("female_1955"), 5}.Births(in.Column("asfr")))
	o := ResidualOptions{Survival: in.Column("survival_male"), Births: List(births[0] * 1.058 / 2.058)}
	r := Must(Counts{in.Column("male_1950"), in.Column("male_1955"), 5}.Residual(o))
	Agrees(t, expected, Results{"net_migrants_male": r.Migrants})
}

var decade = Counts{First: Census(0, 100, 100, 100, 100, 100), Second: Census(0, 200, 200, 162, 200, 200), Interval: 10}

func TestEachFormOfTheResidual(t *testing.T) {
	// Of the hundred aged 0-4, 81 survive ten years, and 162 are counted.
	for form, want := range []float64{Forward: 81, Reverse: 100, Average: 90.5} {
		r := Must(decade.Residual(ResidualOptions{PersonYears: smallYears, Form: Form(form)}))
		Near(t, "migrants aged 10-14", Get(r.Migrants, 10), want, 1e-9)
		Equal(t, "without births, those aged 5-9 are known", r.Migrants.Has(1), false)
	}
	r := Must(decade.Residual(ResidualOptions{Survival: Fives(10, 0, 1, 1), Form: Reverse}))
	Equal(t, "where nobody survives, the migrants are known", r.Migrants.Has(2), false)
}

func TestTheBirthsOfADecade(t *testing.T) {
	AllNear(t, "births to 125 women, then 175", Must(decade.Births(Groups(15, 0.1))), List(62.5, 87.5), 1e-12)
	r := Must(decade.Residual(ResidualOptions{PersonYears: smallYears, Births: List(10, 20)}))
	AllNear(t, "the cohorts at the start", r.Start.Values, List(20, 10, 100, 100, 300), 0)
	AllNear(t, "the children expected", r.Expected.Values[:2], List(20*0.9, 10*0.81), 1e-12)
}

func TestCountsAreOpenedAtOneAge(t *testing.T) {
	c := Counts{First: Groups(0, 1, 1, 1, 1), Second: decade.Second, Interval: 5}
	r := Must(c.Residual(ResidualOptions{PersonYears: smallYears}))
	Warns(t, r.Warnings, "15-19, is taken as open", "both are joined from 15")
	AllNear(t, "counted", r.Counted.Values, List(200, 200, 162, 400), 0)
}

func TestBadResidualsAreRefused(t *testing.T) {
	byAgeLeft := Fives(0, 1, 1, 1, 1, 1)
	byAgeLeft.Dims[0].Anchored = true
	for want, o := range map[string]ResidualOptions{
		"unknown form 3":          {PersonYears: smallYears, Form: 3},
		"interval, which has 2":   {PersonYears: smallYears, Births: List(1)},
		"births must be a count":  {PersonYears: smallYears, Births: List(1, -1)},
		"by the age reached":      {Survival: byAgeLeft},
		"a ratio near 1 or below": {Survival: Fives(10, 90, 90, 90)},
		"no value at age 10":      {Survival: Fives(15, 1, 1)},
		"age 11 breaks them":      {Survival: Keyed("10 11 15 20", 1, 1, 1, 1)},
		"goes on to age 25":       {Survival: Fives(10, 1, 1, 1, 1)},
	} {
		Refuses(t, Err(decade.Residual(o)), want)
	}
	Refuses(t, Err(Counts{decade.First, decade.Second, 8}.Residual(ResidualOptions{})), "must be a multiple of 5 years")
	Refuses(t, Counts{decade.First, decade.Second, 25}.Check(), "less than the 25 years")
	Refuses(t, Err(Counts{decade.First, nil, 5}.Births(Groups(15, 0.1))), "the second count is empty")
	Refuses(t, Err(decade.Births(Groups(15, 100))), "not per thousand")
}
