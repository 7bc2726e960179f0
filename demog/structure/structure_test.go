package structure

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestAnEvenPopulationIsTheSameInAnyGroups(t *testing.T) {
	for _, width := range List(1, 5) {
		s := Must(OfAges(Flat(0, 100-width, width, width), Options{}))
		AllNear(t, "median and mean", List(s.MedianAge, s.MeanAge), List(50, 50), 1e-9)
		AllNear(t, "ratios", List(*s.Young, *s.Old, *s.Dependency, *s.Ageing), List(30, 70, 100, 3500.0/15), 1e-9)
		AllNear(t, "percentages", s.Percent.Values, List(15, 50, 35), 1e-9)
		Warns(t, s.Warnings)
	}
}

func TestTheMeanAgeOfAnOpenGroup(t *testing.T) {
	people := Keyed("0-14 15-64 65-79 80+", 0, 3, 0, 1)
	Near(t, "by default 85", Must(OfAges(people, Options{})).MeanAge, (3*40+85)/4.0, 1e-12)
	Near(t, "as given", Must(OfAges(people, Options{OpenMean: new(88.0)})).MeanAge, (3*40+88)/4.0, 1e-12)
	Near(t, "of centenarians", *Must(OfAges(Keyed("0-99 100+", 9, 1), Options{})).OpenMean, 102, 0)
	Equal(t, "ageing with no young", Must(OfAges(people, Options{})).Ageing, nil)
}

func TestDoubtfulGroupsAreTold(t *testing.T) {
	tens := Must(OfAges(Flat(0, 90, 10, 10), Options{}))
	Near(t, "dependency", *tens.Dependency, 100, 1e-12)
	Warns(t, tens.Warnings, "age 15 falls within the group 10-19", "age 65 falls within the group 60-69")
	Warns(t, Must(OfAges(Flat(0, 60, 5, 1), Options{})).Warnings, "ends at age 64")
	Warns(t, Must(OfAges(Changed(Flat(0, 80, 1, 1), 80, 6), Options{})).Warnings, "if it is open, write 80+")
}

func TestBadPopulationsAreRefused(t *testing.T) {
	Refuses(t, Err(OfAges(Flat(15, 80, 5, 1), Options{})), "starts at age 15")
	Refuses(t, Err(OfAges(Flat(0, 80, 5, 0), Options{})), "nobody")
	Refuses(t, Err(OfAges(Keyed("0+", 1), Options{})), "one age")
	Refuses(t, Err(OfAges(Keyed("0-14 15-59 60+", 1, 1, 1), Options{})), "ages=[15, 59]")
	Refuses(t, Err(OfAges(Keyed("0-14 15-64 65+", 1, 1, 3), Options{})), "median age is unknown")
	Refuses(t, Err(OfAges(Keyed("0-14 15-64 65+", 1, 1, 1), Options{OpenMean: new(9.0)})), "within the group 65+")
	Refuses(t, Err(OfAges(Flat(0, 80, 5, 1), Options{OpenMean: new(85.0)})), "no group is open")
	Refuses(t, Err(OfAges(Flat(0, 80, 5, 1), Options{Working: Span(0, 64)})), "start above 0")
}

func TestEachRateLeadsFromOneCountToTheOther(t *testing.T) {
	ForRandom(func(between func(low, high float64) float64) {
		first, second, years := between(10, 1000), between(10, 1000), between(1, 20)
		r := Must(Growth(first, second, years))
		factors := List(math.Exp(r.Exponential*years), math.Pow(1+r.Geometric, years), 1+r.Linear*years)
		AllNear(t, "factors", factors, List(second/first, second/first, second/first), 1e-9)
	})
}

func TestDoublingAndHalving(t *testing.T) {
	up, down, level := Must(Growth(1, 4, 30)), Must(Growth(8, 1, 30)), Must(Growth(5, 5, 30))
	AllNear(t, "years", List(*up.Doubling, *down.Halving), List(15, 10), 1e-12)
	Equal(t, "those that never come", [4]*float64{up.Halving, down.Doubling, level.Doubling, level.Halving}, [4]*float64{})
	Refuses(t, Err(Growth(0, 5, 10)), "both above zero")
	Refuses(t, Err(Growth(5, 5, 0)), "the interval is 0")
	Refuses(t, Err(Growth(1, 5, 1e-9)), "the interval is")
}
