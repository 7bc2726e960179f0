package fertility

import (
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func TestBangladesh1974(t *testing.T) {
	in, expected := Worked(t, "bangladesh-1974-pf")
	women := in.Column("women")
	rates := Must(Rates(in.Column("births_last_year"), women))
	pf := Must(PFRatio(rates, Over(in.Column("children_ever_born"), women), PFOptions{Groups: List(30, 20, 25, 20)}))
	Agrees(t, expected, Results{
		"parity": pf.Parity, "asfr": pf.Reported, "tfr_reported": One(Must(Measure(rates, Options{})).TFR),
		"F": pf.F, "PF": pf.Ratio, "K": One(pf.K), "tfr_adjusted": One(pf.TFR), "asfr_adjusted": pf.Rates,
	})
	Warns(t, pf.Warnings)
}

func TestBrasssOwnMultipliers(t *testing.T) {
	in, expected := Worked(t, "brass-pf-original")
	pf := Must(PFRatio(in.Column("asfr"), in.Column("parity"), PFOptions{Multipliers: Brass}))
	Agrees(t, expected, Results{
		"k": pf.Multipliers, "F": pf.F, "PF": pf.Ratio, "tfr_reported": One(Get(pf.Cumulated, 45)), "tfr_adjusted": One(pf.TFR),
	})
	// f1/f2 = 0.021/0.170 lies between the columns for 0.113 and 0.213.
	Near(t, "k at 25-29", Get(pf.Multipliers, 25), 2.960+0.025*(0.021/0.170-0.113)/0.1, 1e-12)
}

func TestRatesByAgeAtBirthAreOnlyScaled(t *testing.T) {
	pf := Must(PFRatio(malawiRates, malawiParities, PFOptions{AgeAt: AtBirth}))
	AllNear(t, "rates", pf.Rates.Values, Scaled(malawiRates, Get(pf.Ratio, 20)).Values, 1e-12)
}

func TestDoubtfulRatiosAreTold(t *testing.T) {
	implied := Must(PFRatio(malawiRates, malawiParities, PFOptions{})).F
	drifting := func(change float64) []error {
		parities := Mapped(implied, func(age, f float64) float64 { return f * (1 + change*(age-27.5)/15) })
		return Must(PFRatio(malawiRates, parities, PFOptions{})).Warnings
	}
	Warns(t, drifting(0.12), "climb with age, from 0.94 to 1.06")
	Warns(t, drifting(0.09))
	Warns(t, drifting(-0.09))
	Warns(t, drifting(-0.12), "fall with age, from 1.06 to 0.94")

	withGirls := Fives(10, slices.Concat(List(0.021), malawiRates.Values)...)
	Warns(t, Must(PFRatio(withGirls, implied, PFOptions{})).Warnings, "2.0 % of fertility is outside the ages 15 to 49")
	Warns(t, Must(PFRatio(Changed(withGirls, 10, 0.01), implied, PFOptions{})).Warnings)
	brass := PFOptions{Multipliers: Brass}
	WarnsAmong(t, Must(PFRatio(Changed(malawiRates, 15, 0.245), implied, brass)).Warnings, "f1/f2 is 1.000")
	WarnsAmong(t, Must(PFRatio(Changed(malawiRates, 45, 0.4), implied, brass)).Warnings, "beyond Brass's table")
}

func TestAGroupWithNoImpliedParityHasNoRatio(t *testing.T) {
	pf := Must(PFRatio(Changed(malawiRates, 15, 0), Cut(malawiParities, 15, 25), PFOptions{}))
	Equal(t, "groups", KeysOf(pf.Ratio), "20-24 25-29")
	Warns(t, pf.Warnings) // two ratios show no trend
}

func TestBadRatiosAreRefused(t *testing.T) {
	refusal := func(rates, parities *series.Series) error { return Err(PFRatio(rates, parities, PFOptions{})) }
	Refuses(t, refusal(Cut(malawiRates, 15, 40), malawiParities), "asfr has no value at age 45")
	Refuses(t, refusal(Scaled(malawiRates, 0), malawiParities), "no births")
	Refuses(t, refusal(Scaled(malawiRates, 1000), malawiParities), "not per thousand")
	Refuses(t, refusal(malawiRates, Changed(malawiParities, 45, 16)), "the mean number of children per woman")
	Refuses(t, refusal(malawiRates, Cut(malawiParities, 25, 45)), "P/F has no value at age 20")
	for want, o := range map[string]PFOptions{
		"unknown age 2":         {AgeAt: 2},
		"unknown multipliers 2": {Multipliers: 2},
		"not at the birth":      {Multipliers: Brass, AgeAt: AtBirth},
	} {
		Refuses(t, Err(PFRatio(malawiRates, malawiParities, o)), want)
	}
}
