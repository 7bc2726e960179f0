package cell

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/cuadros/report/internal/base/numfmt"
)

func TestNumbersComeBackAsTheyWereWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	styles := []numfmt.Marks{
		{Decimal: ",", Thousands: "."},
		{Decimal: ".", Thousands: ","},
		{Decimal: ",", Thousands: " "},
		{Decimal: ".", Thousands: "'"},
	}
	for range 5000 {
		digits := random.IntN(7)
		want := numfmt.Round(random.NormFloat64()*math.Pow10(random.IntN(9)), digits)
		marks := styles[random.IntN(len(styles))]
		text := marks.Format(want, digits, true)
		got, decimals, ok := Parse(text, rune(marks.Decimal[0]))
		if !ok || got != want || decimals != digits {
			t.Fatalf("%q gives %v with %d decimals, %v", text, got, decimals, ok)
		}
	}
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"1.234,5", "−5", ".9625", "1'234", "1 234", "1e-3", "0 .9 6 2", "1O5", "1e999", "NaN"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, ok := Number(text)
		if ok && (math.IsNaN(value) || math.IsInf(value, 0)) {
			t.Errorf("%q gives %v", text, value)
		}
	})
}
