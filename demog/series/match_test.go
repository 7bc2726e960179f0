package series_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/demog/series"
)

func numbered(name string, isLoose bool, key func(float64) series.Key, numbers ...float64) *series.Dim {
	var keys []series.Key
	for _, number := range numbers {
		keys = append(keys, key(number))
	}
	dim := series.NewDim(keys)
	dim.Name, dim.Loose = name, isLoose
	return dim
}

func loose(name string, names ...string) *series.Dim {
	dim := labels(name, names...)
	dim.Loose = true
	return dim
}

func TestWhichDimensionsAreOne(t *testing.T) {
	type dims = []*series.Dim
	ages, sexes := numbered("edad", true, series.Plain, 0, 1, 2), labels("sexo", "H", "M")
	years := func(name string, numbers ...float64) *series.Dim {
		return numbered(name, true, series.Numbered, numbers...)
	}
	groups := series.NewDim([]series.Key{series.Group(0, 5), series.Group(5, 5)})
	for name, c := range map[string]struct {
		a, b dims
		want string // the sizes of their union
	}{
		"one name":                        {dims{labels("Zona", "a")}, dims{labels("zona", "b")}, "[2]"},
		"two names":                       {dims{labels("zona", "a")}, dims{labels("área", "a")}, "[1 1]"},
		"loose and alone":                 {dims{loose("zona", "a")}, dims{loose("área", "b")}, "[2]"},
		"loose beside a chosen one":       {dims{loose("zona", "a")}, dims{labels("área", "b")}, "[1 1]"},
		"loose among others":              {dims{loose("zona", "a")}, dims{loose("área", "b"), sexes}, "[1 1 2]"},
		"loose, with a key in common":     {dims{loose("zona", "a", "b")}, dims{labels("área", "b", "c"), sexes}, "[3 2]"},
		"ages under two names":            {dims{ages}, dims{numbered("x", false, series.Plain, 7), sexes}, "[4 2]"},
		"ages and a code in common":       {dims{ages}, dims{years("hijos", 2, 8, 9), sexes}, "[3 3 2]"},
		"years that differ":               {dims{years("año", 1990)}, dims{years("fecha", 2000), sexes}, "[2 2]"},
		"equal keys before shared":        {dims{loose("z", "a", "b")}, dims{labels("x", "b", "c"), labels("y", "a", "b")}, "[2 2]"},
		"groups that start at some codes": {dims{groups}, dims{years("hijos", 0, 5), sexes}, "[2 2 2]"},
		"a code of fifteen digits":        {dims{years("c", 1e14)}, dims{labels("c", "100000000000000")}, "[1]"},
		"with no name":                    {dims{loose("", "a")}, dims{labels("área", "b")}, "[2]"},
		"codes as numbers and as texts":   {dims{years("c", 1101, 9101)}, dims{labels("c", "1101", "9101", "01101")}, "[3]"},
	} {
		aligned, err := series.Align(series.Union, c.a, c.b)
		if err != nil {
			t.Fatal(name, err)
		}
		var sizes []int
		for _, dim := range aligned.Dims {
			sizes = append(sizes, len(dim.Keys))
		}
		if fmt.Sprint(sizes) != c.want {
			t.Errorf("%s: the union has %v keys, want %s", name, sizes, c.want)
		}
	}
}

func TestANumberIsAnAgeAYearOrACode(t *testing.T) {
	for number, want := range map[float64]series.Kind{
		0: series.ExactAge, series.MaxAge: series.ExactAge, series.MaxAge + 1: series.Code,
		1499: series.Code, 1500: series.Year, 2499: series.Year, 2500: series.Code,
	} {
		got := series.Plain(number).Kind
		if got != want {
			t.Errorf("%v is of kind %v, want %v", number, got, want)
		}
	}
}

func TestGroupsThatOnlyTouchDoNotOverlap(t *testing.T) {
	young, next := series.Group(0, 5), series.Group(5, 5)
	if young.Overlaps(next) || next.Overlaps(young) || !series.Group(0, 10).Overlaps(next) {
		t.Error("0-4 and 5-9 share no age, and 0-9 and 5-9 do")
	}
}

func TestAnOverlapIsToldWithItsSlice(t *testing.T) {
	zones := series.NewDim([]series.Key{series.Labelled("Norte"), series.Labelled("Sur")})
	ages := series.NewDim([]series.Key{series.Group(0, 5), series.Group(0, 10), series.Group(5, 5)})
	zones.Name = "zona"
	s := series.Missing([]*series.Dim{zones, ages})
	copy(s.Values, []float64{1, math.NaN(), 2, math.NaN(), 3, 4})
	err := s.CheckOverlaps()
	if err == nil || !strings.Contains(err.Error(), "Sur") {
		t.Errorf("got %v, want the overlap in Sur", err)
	}
}
