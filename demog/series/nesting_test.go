package series_test

import (
	"fmt"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

// twoRegions is a country, at 0, of the regions N and S, which have the districts a and b, and c.
func twoRegions() *series.Nest {
	return &series.Nest{All: Dim("country N S a b c"), Parts: map[int][]int{0: {1, 2}, 1: {3, 4}, 2: {5}}}
}

func TestATotalIsCoveredByItsPartsAtAnyDepth(t *testing.T) {
	nest := twoRegions()
	for keys, want := range map[string][2]bool{
		"N S": {true, true}, "a b c": {true, true}, "N c": {true, true},
		"a c": {true, false}, "N": {true, false}, "S": {true, false},
		"country elsewhere": {false, false},
	} {
		_, present := nest.Among(Dim(keys).Keys)
		some, all := nest.Coverage(0, present)
		Equal(t, "some and all, among "+keys, [2]bool{some, all}, want)
	}
	_, all := nest.Coverage(3, nil)
	Equal(t, "a district has all its parts", all, false)
}

func TestARenamedKeyKeepsItsPlaceInTheNest(t *testing.T) {
	nest := twoRegions()
	places := func(n *series.Nest, keys string) string {
		positions, _ := n.Among(Dim(keys).Keys)
		return fmt.Sprint(positions)
	}
	Equal(t, "exchanged", places(nest.Renamed(Dim("a c").Keys, Dim("c a").Keys), "a c"), "[5 3]")
	Equal(t, "named as a key that is gone", places(nest.Renamed(Dim("c").Keys, Dim("a").Keys), "a c"), "[5 -1]")
	Equal(t, "the first nest", places(nest, "a c"), "[3 5]")
}

func TestACodeIsTheSameKeyAsNumberOrText(t *testing.T) {
	codes := series.NewDim([]series.Key{series.Labelled("01101"), series.Labelled("13101")})
	position, _ := codes.Find(series.Numbered(13101))
	Equal(t, "position", position, 1)
}

func TestTheSizeOfANumberTellsItsKind(t *testing.T) {
	for number, want := range map[float64]series.Kind{
		150: series.ExactAge, 151: series.Code, 1499: series.Code, 1500: series.Year, 2499: series.Year, 2500: series.Code,
	} {
		Equal(t, fmt.Sprint(number), series.Plain(number).Kind, want)
	}
}
