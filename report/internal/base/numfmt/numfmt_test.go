package numfmt

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

var spanish = Marks{Decimal: ",", Thousands: " "}

func TestFixed(t *testing.T) {
	for _, c := range []struct {
		x      float64
		digits int
		want   string
	}{
		{0.095973, 5, "0,09597"}, {437295, 0, "437 295"}, {2.675, 2, "2,68"}, {-2.5, 0, "-3"}, {0.5, 0, "1"},
		{-0.001, 2, "0,00"}, {1970, 0, "1970"}, {1974.33, 1, "1974,3"}, {8016, 0, "8 016"}, {999.996, 2, "1 000,00"},
		{0.005, 2, "0,01"}, {0.0004, 2, "0,00"}, {0, 3, "0,000"}, {12345, -2, "12 300"}, {1e21, 0, "1 000 000 000 000 000 000 000"},
		{1234567890123456, 0, "1 234 567 890 123 456"}, {0.05, 3, "0,050"},
	} {
		got := spanish.Fixed(c.x, c.digits)
		if got != c.want {
			t.Errorf("Fixed(%v, %d) = %q, want %q", c.x, c.digits, got, c.want)
		}
	}
}

func TestBare(t *testing.T) {
	for x, want := range map[float64]string{
		0.0936: "0,0936", 62.32591: "62,326", 1234567: "1 234 567", 1e-7: "1e-7",
		2: "2", 0.999999: "1", -0.001: "-0,001", 100: "100", 0: "0",
	} {
		got := spanish.Bare(x)
		if got != want {
			t.Errorf("Bare(%v) = %q, want %q", x, got, want)
		}
	}
}

func TestWrittenNumbersReadBackWithinHalfAUnit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x, digits := random.NormFloat64()*math.Pow10(random.IntN(14)-7), random.IntN(8)
		back, err := strconv.ParseFloat(Plain.Fixed(x, digits), 64)
		if err != nil || back != Round(x, digits) || !(math.Abs(back-x) <= 0.5*math.Pow10(-digits)+1e-14*math.Abs(x)) {
			t.Fatalf("%v to %d digits reads back as %v (%v)", x, digits, back, err)
		}
	}
}

func TestRoundKeepsTheSignButNotOfZero(t *testing.T) {
	for x, want := range map[float64]float64{2.675: 2.68, -2.675: -2.68, -0.001: 0, 0: 0} {
		got := Round(x, 2)
		if got != want || math.Signbit(got) != math.Signbit(want) {
			t.Errorf("Round(%v, 2) = %v, want %v", x, got, want)
		}
	}
}

func TestYearsRunFrom1500To2199(t *testing.T) {
	for x, want := range map[float64]string{1499: "1 499", 1500: "1500", 2199: "2199", 2200: "2 200"} {
		got := (Marks{Decimal: ",", Thousands: " "}).Fixed(x, 0)
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCleanDropsOnlyTheNoise(t *testing.T) {
	for x, want := range map[float64]float64{
		0.050000000000000024: 0.05,
		0.123456789012:       0.123456789012,
		0.1000000000001:      0.1000000000001,
		0.10000000000000108:  0.1,
	} {
		got := Clean(x)
		if got != want {
			t.Errorf("Clean(%v) = %v, want %v", x, got, want)
		}
	}
}

func TestExactAndLongNumbersKeepEveryDigit(t *testing.T) {
	got := spanish.Exact(-1234.5678) + " " + Plain.Fixed(1234567890123.456, 3)
	if got != "-1234,5678 1234567890123.456" {
		t.Errorf("got %s", got)
	}
}

func TestTheCallerMayChooseTheGrouping(t *testing.T) {
	marks := Marks{Decimal: ",", Thousands: "."}
	got := marks.Format(1970, 0, true) + " " + marks.Format(-123456.78, 1, false) + " " + marks.Fixed(-1250, -2)
	if got != "1.970 -123456,8 -1.300" {
		t.Errorf("got %s", got)
	}
}
