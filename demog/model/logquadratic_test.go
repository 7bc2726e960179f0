package model

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

func TestEveryCoefficientOfTheLogQuadraticModel(t *testing.T) {
	h := math.Log(0.05)
	for sex, name := range sexes {
		table := Must(LogQuadratic{Sex: lifetable.Sex(sex), Q5: 0.05, K: 1.5}.Table())
		mx := table.Groups().Series(table.Mx)
		for _, row := range Published(t, "log-quadratic").Where("sex", name) {
			c := row.Numbers("a", "v")
			Near(t, row.String(), math.Log(Get(mx, row.Number("age"))), c[0]+c[1]*h+c[2]*h*h+c[3]*1.5, 1e-10)
		}
		Near(t, "5q0", Must(table.Probability(0, 5)), 0.05, 1e-12)
		Near(t, "5q95 at a constant force", table.Qx[20], 1-math.Exp(-5*table.Mx[20]), 1e-12)
		Warns(t, table.Warnings)
	}
}

func TestTheLogQuadraticModelOfAustria1992(t *testing.T) {
	in, expected := Worked(t, "austria-1992-log-quadratic")
	fit := Must(FitLogQuadratic(lifetable.Male, in.Column("mx")))
	table := Must(LogQuadratic{Sex: lifetable.Male, Q5: 0.05, K: 1}.Table())
	logs := Mapped(table.Groups().Series(table.Mx), func(_, m float64) float64 { return math.Log(m) })
	Agrees(t, expected, Results{"h": One(math.Log(fit.Q5)), "k": One(fit.K), "log_mx_given": logs})
}

func TestTheModelIsFoundFromEachIndicator(t *testing.T) {
	truth := LogQuadratic{Sex: lifetable.Female, Q5: 0.05, K: 1.5}
	table := Must(truth.Table())
	adults := Must(table.Probability(15, 60))
	targets := []float64{InfantMortality: table.Qx[0], AdultMortality: adults, LifeExpectancy: table.Ex[0]}
	for indicator, target := range targets {
		shaped := LogQuadratic{Sex: lifetable.Female, K: 1.5}
		Near(t, "5q0", Must(shaped.WithLevelFor(Indicator(indicator), target)).Q5, 0.05, 1e-9)
	}
	Near(t, "k", Must(LogQuadratic{Sex: lifetable.Female, Q5: 0.05}.WithShapeFor(AdultMortality, adults)).K, 1.5, 1e-9)
	fit := Must(FitLogQuadratic(lifetable.Female, table.Groups().Series(table.Mx)))
	AllNear(t, "fit", List(fit.Q5, fit.K), List(0.05, 1.5), 1e-7)
}

func TestTheLimitsOfTheLogQuadraticModel(t *testing.T) {
	Warns(t, Must(LogQuadratic{Q5: 0.05, K: -4.1}.Table()).Warnings, "k is -4.10; beyond ±4")
	Warns(t, Must(LogQuadratic{Q5: 0.05, K: 4}.Table()).Warnings)
	Refuses(t, Err(LogQuadratic{Q5: 0.81}.Table()), "0.0001 to 0.8")
	Refuses(t, Err(LogQuadratic{Q5: 0.00009}.Table()), "0.0001 to 0.8")
	Refuses(t, Err(LogQuadratic{Q5: 0.05, K: 11}.Table()), "-10 to 10")
	Refuses(t, Err(LogQuadratic{Q5: 0.05, Sex: 3}.Table()), "unknown sex 3")
	Refuses(t, Err(LogQuadratic{Q5: 0.05}.WithShapeFor(LifeExpectancy, 99)), "out of reach")
	Refuses(t, Err(FitLogQuadratic(3, Fives(5, .1, .1))), "unknown sex 3")
	Refuses(t, Err(FitLogQuadratic(lifetable.Male, Groups(5, .1, 0))), "no deaths at age 10-14")
	Refuses(t, Err(FitLogQuadratic(lifetable.Male, Fives(0, .1, .1, .1))), "age 0 breaks them")
	Refuses(t, Err(FitLogQuadratic(lifetable.Male, Fives(105, .1, .1))), "age 110 breaks them")
	Refuses(t, Err(FitLogQuadratic(lifetable.Male, Fives(60, .1, .1))), "two groups or more from age 5 to 64")
	Refuses(t, Err(FitLogQuadratic(lifetable.Male, Fives(5, 20, 20, 30, 40))), "must be per person")
}

func TestOnlyClosedGroupsAreFitted(t *testing.T) {
	groups := func(mx *series.Series) string { return KeysOf(Must(FittedRates(mx))) }
	Equal(t, "a bare last age is open", groups(Abridged(.1, .1, .1, .1)), "0 1-4 5-9")
	Equal(t, "but not among adults alone", groups(Fives(15, .1, .1)), "15-19 20-24")
	single := Must(FittedRates(Flat(0, 12, 1, 0.01)))
	Equal(t, "single ages", KeysOf(single), "0 1-4 5-9")
	AllNear(t, "their rates", single.Values, List(0.01, 0.01, 0.01), 1e-12)
}
