package grafico

import (
	"slices"
	"testing"

	"example.com/cuadros/report/internal/read/tally"
)

func TestTheArchiveIsGivenNoRowsOwnValue(t *testing.T) {
	for count := 1; count <= 60; count++ {
		for _, weight := range []string{"", "w"} {
			d := &tally.Distribution{Rows: int64(count)}
			for i := range count {
				d.Values, d.Weights = append(d.Values, float64(1000+i*i*i)+0.123), append(d.Weights, 1)
			}
			if weight != "" {
				d.Weights[count/2] = 8
			}
			figures := boxesArgs{Whiskers: 5, Weight: weight}.figuresOf(d)
			if slices.ContainsFunc(figures, func(x float64) bool { return slices.Contains(d.Values, x) }) {
				t.Errorf("of %d rows with the weight %q it keeps %v", count, weight, figures)
			}
			if count < fewestInBox && slices.Max(figures[:rowsFigure]) != 0 {
				t.Errorf("of only %d rows it keeps %v", count, figures)
			}
		}
	}
}
