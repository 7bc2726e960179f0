package tally_test

import (
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

// sumOf adds up the terms that spaces part.
func sumOf(t *testing.T, terms string) float64 {
	t.Helper()
	file, err := formattest.File("p", "k,x\na,"+strings.Join(strings.Fields(terms), "\na,"), "")
	testkit.OK(t, err)
	r := request{Sums: names{"x"}}
	counted, err := countFile(t.Context(), file, r, 1)
	testkit.OK(t, err)
	dims, err := counted.Dims("")
	testkit.OK(t, err)
	all, _ := dims.Series(r)
	return all[0].Values[0]
}

// Added as floats in this order, each of the first four would lose its small terms.
func TestASumIsExactTo19DecimalsBesideTermsOf18Figures(t *testing.T) {
	for terms, want := range map[string]float64{
		"1e18 0.25 -1e18":                  0.25,
		"1e18 1 1 1 -1e18":                 3,
		"1 1e-18 -1":                       1e-18,
		"-1e18 0.5 5e-19 -0.5 1e18":        5e-19,
		"5e17 5e17":                        1e18,
		"-5e17 -5e17":                      -1e18,
		strings.Repeat("0.1 ", 10) + " -1": 0x1p-54, // the float nearest to 0.1 is above it by a tenth of that
	} {
		got := sumOf(t, terms)
		if !(math.Abs(got-want) <= 1e-19) {
			t.Errorf("%s add up to %g, want %g", terms, got, want)
		}
	}
}

func TestASumThatOverflowsOnlyBetweenThePartsOfAFileIsRefused(t *testing.T) {
	filler := strings.Repeat("a;0\n", 1<<18) // as much as one core takes at a time
	content := "k;w\na;2e18\n" + filler + "a;2e18\n"
	formattest.Check(t, "two parts", count(t, content, request{Sums: names{"w"}}, 9), "error: a sum is too large")
}

func TestATermIsWeighedBeforeItIsHeldToTheLimit(t *testing.T) {
	got := count(t, "x;w / 1e15;1e15", request{Sums: names{"x"}, Weight: "w"}, 9)
	formattest.Check(t, "a product", got, "error: p:2:1 … a sum is too large")
}
