package adult

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestMeanAges(t *testing.T) {
	Near(t, "plain ages", Must(MeanAge(Fives(15, 1, 2, 5), nil)).Age, (17.5+2*22.5+5*27.5)/8, 1e-12)
	Near(t, "an open group at 30", Must(MeanAge(Census(15, 1, 1), new(30.0))).Age, (17.5+30)/2, 1e-12)
	Near(t, "no open group", Must(MeanAge(Groups(15, 1, 1), new(30.0))).Age, 20, 1e-12)
	Near(t, "Costa Rica's mothers", Must(MeanAgeOfMothers(Fives(15, 22, 100, 101, 82, 52, 24, 5), 0.7, nil)).Age, 28.5, 0.05)
	Near(t, "fathers", Must(MeanAgeOfFathers(28, Fives(20, 1, 3), Fives(20, 3, 1), nil)).Age, 30.5, 1e-12)
}

func TestAnOpenGroupCountsByItsShare(t *testing.T) {
	Warns(t, Must(MeanAge(Census(40, 9991, 9), nil)).Warnings)
	Warns(t, Must(MeanAge(Census(40, 9989, 11), nil)).Warnings, "45+, with 0.1% of the total, is placed at age 47.5")
	OfKind(t, Must(MeanAge(Census(40, 981, 19), nil)).Warnings[0], ErrOpenMean)
	OfKind(t, Err(MeanAge(Census(40, 979, 21), nil)), ErrOpenMean)
}

func TestParentsAreNotPlacedInChildhood(t *testing.T) {
	under20, adults := Keyed("0-19 20-24", 5, 5), Fives(20, 1, 1)
	Warns(t, Must(MeanAgeOfMothers(under20, 0, nil)).Warnings, "the group 0-19 are placed at age 17.5")
	Near(t, "under 20 as 15-19", Must(MeanAgeOfMothers(under20, 0, nil)).Age, 20, 1e-12)
	Near(t, "under 15 as 10-14", Must(MeanAgeOfMothers(Keyed("0-14 15-19", 5, 5), 0, nil)).Age, 15, 1e-12)
	Warns(t, Must(MeanAgeOfMothers(Changed(under20, 0, 0), 0, nil)).Warnings)
	Warns(t, Must(MeanAgeOfFathers(28, under20, adults, nil)).Warnings, "0-19")
	Warns(t, Must(MeanAgeOfFathers(28, adults, under20, nil)).Warnings, "0-19")
}

func TestBadMeanAgesAreRefused(t *testing.T) {
	counts := Fives(20, 1, 1)
	Refuses(t, Err(MeanAge(Fives(20, 0, 0), nil)), "a total above zero")
	Refuses(t, Err(MeanAge(Fives(20, 1), nil)), "at least two groups")
	Refuses(t, Err(MeanAge(Fives(20, 3, -1), nil)), "zero or more")
	Refuses(t, Err(MeanAge(Census(20, 1, 1), new(24.0))), "is 24, but it starts at 25")
	Refuses(t, Err(MeanAgeOfMothers(counts, 6, nil)), "0 to 5")
	Refuses(t, Err(MeanAgeOfFathers(56, counts, counts, nil)), "12 to 55")
	Refuses(t, Err(MeanAgeOfFathers(28, nil, counts, nil)), "empty")
	Refuses(t, Err(MeanAgeOfFathers(28, counts, nil, nil)), "empty")
}
