package series_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cuadros/demog/series"
)

func labels(name string, names ...string) *series.Dim {
	keys := make([]series.Key, len(names))
	for i, label := range names {
		keys[i] = series.Labelled(label)
	}
	return series.NewDim(keys).Named(name)
}

func Example() {
	ages := series.NewDim([]series.Key{series.Group(0, 15), series.Open(15)}).Named("edad")
	people := &series.Series{Dims: []*series.Dim{labels("sexo", "H", "M"), ages}, Values: []float64{30, 70, 28, 72}}
	fmt.Println(people.Sum(0).Values)
	fmt.Println(people.At(series.Labelled("M"), series.Open(15)))
	// Output:
	// [58 142]
	// 72 true
}

// shuffled gives a random series over some of the dimensions, with them and their keys in any order.
func shuffled(random *rand.Rand, all []*series.Dim) *series.Series {
	var dims []*series.Dim
	for _, axis := range random.Perm(len(all))[:1+random.IntN(len(all))] {
		dims = append(dims, all[axis].Select(random.Perm(len(all[axis].Keys))))
	}
	s := series.Missing(dims)
	for i := range s.Values {
		s.Values[i] = float64(random.IntN(1000))
	}
	return s
}

var threeDims = []*series.Dim{labels("a", "x", "y"), labels("b", "x", "y", "z"), labels("c", "p", "q", "r", "s")}

func TestAlignedValuesStayWithTheirKeys(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		pair := []*series.Series{shuffled(random, threeDims), shuffled(random, threeDims)}
		alignment, err := series.Align(series.Strict, pair[0].Dims, pair[1].Dims)
		if err != nil {
			t.Fatal(err)
		}
		for operand, s := range pair {
			for offset, got := range alignment.Spread(operand, s).Values {
				positions := series.Positions(alignment.Dims, offset)
				var keys []series.Key
				for _, own := range s.Dims {
					axis := slices.IndexFunc(alignment.Dims, func(dim *series.Dim) bool { return dim.Name == own.Name })
					keys = append(keys, alignment.Dims[axis].Keys[positions[axis]])
				}
				want, _ := s.At(keys...)
				if got != want {
					t.Fatalf("at %v: got %v, want %v", keys, got, want)
				}
			}
		}
	}
}

func TestSumsAndTranspositionsKeepTheTotal(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		s := shuffled(random, threeDims)
		want := 0.0
		for _, value := range s.Values {
			want += value
		}
		order := random.Perm(len(s.Dims))
		partial := s.Transpose(order).Sum(order[:random.IntN(len(order))]...)
		got := partial.Sum(random.Perm(len(partial.Dims))...).Values[0]
		if got != want {
			t.Fatalf("the total is %v, and was %v", got, want)
		}
	}
}

func TestGroupsThatStartAlikeAreNotTheSame(t *testing.T) {
	wide := series.New([]series.Key{series.Group(0, 5), series.Open(5)}, []float64{1, 2})
	narrow := series.New([]series.Key{series.Group(0, 1), series.Group(1, 4), series.Open(5)}, []float64{3, 4, 5})
	_, err := series.Align(series.Strict, wide.Dims, narrow.Dims)
	if !errors.Is(err, series.ErrKeysDiffer) {
		t.Errorf("they align strictly: %v", err)
	}
	union, err := series.Align(series.Union, wide.Dims, narrow.Dims)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(union.Dims[0].Keys, union.Spread(0, wide).Values, union.Spread(1, narrow).Own().Values)
	want := "[0 0-4 1-4 5+] [NaN 1 NaN 2] [3 4 5]"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAMissingTermMakesASumMissing(t *testing.T) {
	dim := series.NewDim([]series.Key{series.Labelled("a"), series.Labelled("b"), series.TotalOf("Total")})
	sum := dim.Series([]float64{1, math.NaN(), 9}).Sum(0)
	if sum.Has(0) {
		t.Errorf("the sum is %v", sum.Values)
	}
	if sum := dim.Series([]float64{1, 2, math.NaN()}).Sum(0); sum.Values[0] != 3 {
		t.Errorf("without its total, the sum is %v", sum.Values)
	}
}

func TestAGroupOfAnotherSliceIsNotFilled(t *testing.T) {
	ages := series.NewDim([]series.Key{series.Group(0, 5), series.Group(5, 5), series.Open(5), series.Open(10)})
	none := math.NaN()
	s := &series.Series{
		Dims:   []*series.Dim{ages, labels("censo", "a", "b")},
		Values: []float64{none, 1, none, 2, 3, none, none, none},
	}
	got := fmt.Sprint(s.Filled(0).Values)
	if got != "[0 1 NaN 2 3 NaN NaN 0]" {
		t.Errorf("got %s", got)
	}
}

func TestAnExactAgeFindsTheFirstGroupThatStartsThere(t *testing.T) {
	ages := series.NewDim([]series.Key{series.Group(0, 1), series.Group(0, 5)})
	position, found := ages.Find(series.Plain(0))
	if !found || position != 0 {
		t.Errorf("got %d, %v", position, found)
	}
}
