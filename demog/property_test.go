package demog

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/cuadros/demog/internal/schedule"
)

// forRandom calls check with a seeded source of numbers between two bounds.
func forRandom(check func(between func(low, high float64) float64)) {
	random := rand.New(rand.NewPCG(1981, 12))
	for range 100 {
		check(func(low, high float64) float64 { return lerp(low, high, random.Float64()) })
	}
}

func TestFitsAndSplicesRecoverKnownParameters(t *testing.T) {
	general := BrassGeneralStandard()
	forRandom(func(between func(low, high float64) float64) {
		want := []float64{between(-1.5, 0.5), between(0.6, 1.6)}
		lx := must(BrassSurvivors(want[0], want[1], general, nil))
		for method := range 2 {
			fit := must(FitLogit(lx, general, FitOptions{Method: FitMethod(method)}))
			allNear(t, "fit", []float64{fit.Alpha, fit.Beta}, want, 1e-9)
			ratios := must(lx.pick([]float64{35, 40, 45, 50})).scaled(1 / at(lx, 25))
			s := must(
				SpliceLogit(
					SpliceInput{
						Child:    must(lx.pick([]float64{2, 3, 5})),
						Ratios:   ratios,
						Base:     25,
						Standard: general,
						Method:   SpliceMethod(method),
					},
				),
			)
			allNear(t, "splice", []float64{s.Alpha, s.Beta}, want, 1e-8)
		}
	})
}

func TestRatesProbabilitiesAndSurvivorsAgree(t *testing.T) {
	forRandom(func(between func(low, high float64) float64) {
		scale := between(0.05, 1.3)
		mx := highMortality.mapped(func(_ int, m float64) float64 { return m * scale * between(0.8, 1.2) })
		for _, rule := range []AxRule{UnitedNations, Midpoint} {
			o := TableOptions{Sex: Sex(between(0, 3)), Rule: rule}
			a := must(LifeTableFromRates(mx, o))
			o.OpenEx = a.Ex[mx.Len()-1]
			b := must(LifeTableFromProbabilities(Series{a.Ages, a.Qx}, o))
			c := must(LifeTableFromSurvivors(b.Survival(), o))
			allNear(t, "mx", c.Mx, mx.Values, 1e-10)
			err := schedule.NotRising(schedule.At(c.Ages, c.Survivors))
			if err != nil {
				t.Error(err)
			}
		}
	})
}

func TestSolvedTargetsAreMet(t *testing.T) {
	forRandom(func(between func(low, high float64) float64) {
		e0 := between(59, 72)
		near(
			t,
			"logit",
			must(AlphaForE0(e0, between(0.7, 1.4), ManualXStandard(), TableOptions{OpenEx: 1})).Table.Ex[0],
			e0,
			1e-8,
		)
		_, table, _, err := chile(ProjectionMethod(between(0, 2))).AtE0(e0)
		near(t, "projection", must(table, err).Ex[0], e0, 1e-8)

		model := CoaleDemenyModel{Family(between(0, 4)), Sex(between(0, 3)), 1966 + 17*int(between(0, 2))}
		level := must(model.LevelOfE0(e0))
		table = must(model.AtLevel(level))
		near(t, "Coale-Demeny", table.Ex[0], e0, 1e-8)
		l := table.Survival()
		near(t, "level of a ratio", must(model.Levels(pairs(60, at(l, 60)/at(l, 25)), 25)).Values[0], level, 1e-8)
	})
}

func TestWildRatesGiveASoundTableOrAnError(t *testing.T) {
	built := 0
	forRandom(func(between func(low, high float64) float64) {
		mx := highMortality.mapped(
			func(int, float64) float64 { return math.Floor(between(0, 1.9)) * math.Exp(between(-12, 1)) },
		)
		table, err := LifeTableFromRates(mx, TableOptions{Rule: AxRule(between(0, 4)), OpenEx: 3})
		if err != nil {
			return
		}
		built++
		for i, q := range table.Qx {
			if !within(q, 0, 1) || !(table.Ex[i] > 0) || !finite(table.Ax[i]) {
				t.Errorf("age %v: q = %v, e = %v, a = %v", table.Ages[i], q, table.Ex[i], table.Ax[i])
			}
		}
	})
	if built < 90 {
		t.Errorf("only %d tables of 100 were built", built)
	}
}
