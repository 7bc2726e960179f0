package quality

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestPublishedIndicesOfAccuracy(t *testing.T) {
	for _, name := range []string{"ghana-1960-age-sex-accuracy", "pas-age-sex-accuracy"} {
		in, expected := Worked(t, name)
		a := Must(AgeSexAccuracy(in.Column("males"), in.Column("females"), nil))
		Agrees(t, expected, Results{
			"age_ratio_score male": One(a.MaleScore), "age_ratio_score female": One(a.FemaleScore),
			"sex_ratio_score": One(a.SexScore), "index": One(a.Index),
		})
		Near(t, "allowance for over a million", a.Allowance, 0, 0)
	}
}

func TestTheWorkingOfTheIndex(t *testing.T) {
	a := Must(AgeSexAccuracy(Census(0, 1000, 1200, 1000, 1800), Census(0, 1000, 1000, 1000, 2000), nil))
	AllNear(t, "sex ratios", a.SexRatio.Values, List(100, 120, 100), 1e-12)
	AllNear(t, "their changes", a.SexChange.Values, List(20, -20), 1e-12)
	AllNear(t, "age ratios", List(Get(a.MaleAgeRatio, 5), Get(a.FemaleAgeRatio, 5)), List(120, 100), 1e-12)
	AllNear(t, "counts", List(Get(a.Male, 5), Get(a.Female, 5)), List(1200, 1000), 0)
	Near(t, "allowance for ten thousand", a.Allowance, 3500.0/100-3.5, 1e-12)
}

func TestBadCountsOfTheSexesAreRefused(t *testing.T) {
	counts := Flat(0, 20, 5, 10)
	Refuses(t, Err(AgeSexAccuracy(counts, counts, Span(5, 10))), "three closed five-year groups")
	Refuses(t, Err(AgeSexAccuracy(counts, Cut(counts, 5, 20), nil)), "must have the same ages")
	Refuses(t, Err(AgeSexAccuracy(Changed(counts, 5, 0), counts, nil)), "male at age 5 is 0")
	Refuses(t, Err(AgeSexAccuracy(counts, Changed(counts, 5, 0), nil)), "female at age 5 is 0")
	Refuses(t, Err(AgeSexAccuracy(counts, nil, nil)), "female is empty")
}
