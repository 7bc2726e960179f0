package lifetable

import (
	"math"
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

var midpoint = Options{Rule: Midpoint}

func columns(table *Table) Results {
	ages := table.ExactAges()
	return Results{
		"nax": ages.Series(table.Ax), "lx": ages.Series(table.Survivors),
		"nLx": ages.Series(table.PersonYears), "ex": ages.Series(table.Ex),
	}
}

func highMortality(t testing.TB) *series.Series {
	return Published(t, "un-1982-life-table/inputs").Column("nmx")
}

func TestTheUnitedNationsRuleGivesItsPublishedTables(t *testing.T) {
	for _, name := range []string{"un-1982-life-table", "costa-rica-1965-70-life-table"} {
		in, expected := Worked(t, name)
		table := Must(FromRates(in.Column("nmx"), Options{Sex: Male}))
		Agrees(t, expected, columns(table))
	}
}

func TestAustria1992(t *testing.T) {
	in, expected := Worked(t, "austria-1992-life-table")
	o := Options{Sex: Male, Rule: CoaleDemeny, Ax: in.Column("nax")}
	table := Must(FromDeaths(in.Column("deaths"), in.Column("population"), o))
	Agrees(t, expected, columns(table))
	Warns(t, table.Warnings)
}

func TestRatesProbabilitiesAndSurvivorsAgree(t *testing.T) {
	usual := highMortality(t)
	ForRandom(func(between func(low, high float64) float64) {
		scale := between(0.05, 1.3)
		mx := Mapped(usual, func(_, m float64) float64 { return m * scale * between(0.8, 1.2) })
		for _, rule := range []AxRule{UnitedNations, Midpoint} {
			o := Options{Sex: Sex(between(0, 3)), Rule: rule}
			fromRates := Must(FromRates(mx, o))
			o.OpenEx = &fromRates.Ex[len(fromRates.Ex)-1]
			fromProbabilities := Must(FromProbabilities(mx.With(fromRates.Qx), o))
			fromSurvivors := Must(FromSurvivors(fromProbabilities.Survival(), o))
			AllNear(t, "mx", fromSurvivors.Mx, mx.Values, 1e-10)
			Equal(t, "l falls", slices.Min(fromSurvivors.Deaths) >= 0, true)
		}
	})
}

func TestWildRatesGiveASoundTableOrAnError(t *testing.T) {
	usual, built := highMortality(t), 0
	ForRandom(func(between func(low, high float64) float64) {
		mx := Mapped(usual, func(_, _ float64) float64 { return math.Floor(between(0, 1.9)) * math.Exp(between(-12, 1)) })
		table, err := FromRates(mx, Options{Rule: AxRule(between(0, 4)), OpenEx: new(3.0)})
		if err != nil {
			return
		}
		built++
		for i, q := range table.Qx {
			if !numeric.IsProportion(q) || !(table.Ex[i] > 0) || !numeric.Finite(table.Ax[i]) {
				t.Errorf("age %v: q = %v, e = %v, a = %v", table.Ages[i], q, table.Ex[i], table.Ax[i])
			}
		}
	})
	if built < 90 {
		t.Errorf("only %d tables of 100 were built", built)
	}
}

func TestAClosedLastGroupIsTakenAsOpen(t *testing.T) {
	Warns(t, Must(FromRates(Groups(75, 0.1, 0.2), midpoint)).Warnings, "the last group, 80-84, is taken as open")
	Warns(t, Must(FromRates(Census(75, 0.1, 0.2), midpoint)).Warnings)
}

func TestBadColumnsNameTheAge(t *testing.T) {
	closed := Options{OpenEx: new(5.0)}
	Refuses(t, Err(FromRates(Abridged(0.01, 0.001, 0), Options{})), "age 5 and over, has no deaths")
	Refuses(t, Err(FromRates(Keyed("0 2 5 10", .1, .1, .1, .1), Options{})), "age 0 to 2")
	Refuses(t, Err(FromRates(Keyed("0 1 10 5", .1, .1, .1, .1), Options{})), "5 follows 10")
	Refuses(t, Err(FromRates(Keyed("5-9 15+", .1, .1), Options{})), "gap between the groups 5-9 and 15+")
	Refuses(t, Err(FromRates(Fives(-5, .1, .1), Options{})), "age -5 is negative")
	Refuses(t, Err(FromRates(Abridged(80, 40, 20), Options{})), "per thousand")
	Refuses(t, Err(FromRates(Abridged(0.1, -0.1, 1), closed)), "mx at age 1 is -0.1")
	Refuses(t, Err(FromRates(Abridged(0.1, math.NaN(), 1), closed)), "no value at age 1")
	Refuses(t, Err(FromRates(Abridged(0.1, 0.1), Options{Radix: new(1e308)})), "overflows")
	Refuses(t, Err(FromRates(Abridged(), Options{})), "empty")
	Refuses(t, Err(FromSurvivors(Abridged(1, 0.9, 0.95), closed)), "lx rises at age 5", "0.95")
	Refuses(t, Err(FromSurvivors(Abridged(1, -0.1), closed)), "zero or more")
	Refuses(t, Err(FromSurvivors(Abridged(0, 0), closed)), "nobody to start with")
	Refuses(t, Err(FromProbabilities(Abridged(0.1, 1.2, 1), closed)), "qx at age 1 is 1.2")
	Refuses(t, Err(FromProbabilities(Abridged(0.1, 0.2, 0.3), closed)), "age 5", "must be 1")
	Refuses(t, Err(FromProbabilities(Abridged(0.1, 1, 1), closed)), "qx at age 1 is 1, which leaves nobody")
	Refuses(t, Err(FromDeaths(Abridged(1, -1), Abridged(10, 10), Options{})), "deaths at age 1 is -1")
	Refuses(t, Err(FromDeaths(Abridged(1, 1, 1), Abridged(10, 10), Options{})), "must have the same ages")

	nobody := Err(FromDeaths(Abridged(1, 1, 1), Abridged(10, 0, 10), Options{}))
	Refuses(t, nobody, "population at age 1 is 0")
	OfKind(t, nobody, ErrNobodyExposed)
}

func TestBadOptionsAreRefused(t *testing.T) {
	for want, o := range map[string]Options{
		"the radix is 0":              {Radix: new(0.0)},
		"open group are -1":           {OpenEx: new(-1.0)},
		"open group are 0":            {OpenLx: new(0.0)},
		"closed in two ways":          {OpenEx: new(5.0), Closing: CloseByLog10},
		"keep one":                    {OpenEx: new(5.0), OpenLx: new(5.0)},
		"unknown sex 3":               {Sex: 3},
		"unknown family -1":           {Family: -1},
		"unknown ax rule 4":           {Rule: 4},
		"unknown closing rule 3":      {Closing: 3},
		"ax at age 0 is 1.5, more":    {Ax: Keyed("0", 1.5)},
		"ax at age 0 is -0.1":         {Ax: Keyed("0", -0.1)},
		"at age 3, where no group":    {Ax: Keyed("3", 0.5)},
		"5-14, but the table has 5-9": {Ax: Keyed("5-14", 2)},
	} {
		Refuses(t, Err(FromRates(highMortality(t), o)), want)
	}
}

func BenchmarkLifeTable(b *testing.B) {
	mx := highMortality(b)
	for b.Loop() {
		Must(FromRates(mx, Options{Sex: Male}))
	}
}
