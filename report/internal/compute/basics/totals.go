package basics

import (
	"math"
	"slices"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// warnOfHiddenTotal tells of a key that is not known as a total, but is the sum of the others wherever there are
// figures, as a country is among its regions. A sum over that dimension counts everyone twice.
func warnOfHiddenTotal(c *bind.Call, s value.Series, axis int) {
	dim := s.Dims[axis]
	parts := dim.Parts()
	if dim.ByAge || dim.ByYear() || axis == sample.Axis(s.Dims) || len(parts) < 3 || s.NoCount {
		return
	}
	lines := s.Split(axis)
	suspect, chance := -1, 1.0
	for offset := range lines.Len() {
		values := lines.At(offset).Values
		largest, others, terms := largestAndRest(values, parts)
		switch {
		case terms == 0:
		case suspect >= 0 && values[suspect] != values[largest], !isSumOf(values[largest], others):
			return
		case terms > 2: // one figure beside its equal shows nothing
			suspect, chance = largest, chance/max(others, 1)
		}
	}
	if suspect < 0 || chance > chanceAllowed(dim.Keys[suspect]) {
		return
	}
	key := dim.Keys[suspect]
	warning := diag.Faultf("in %s, %s is the sum of the other keys, so it is counted twice", series.Mention(dim), key)
	c.Warn(warning.WithHint(`if it is their total, write .rename(%q, {%s: "Total"}) first`, dim.Called(), value.FromKey(key)))
}

// largestAndRest gives where a line's largest part is, the sum of its other parts, and how many are above zero.
func largestAndRest(values []float64, parts []int) (largest int, others float64, terms int) {
	largest = parts[0]
	for _, position := range parts {
		if values[position] > 0 {
			others, terms = others+values[position], terms+1
		}
		if values[position] > values[largest] || math.IsNaN(values[largest]) {
			largest = position
		}
	}
	return largest, others - values[largest], terms
}

// isSumOf allows large figures the unit or two by which rounded parts miss their total.
func isSumOf(whole, parts float64) bool { return math.Abs(whole-parts) <= min(2, whole/2000) }

// chanceAllowed is how likely it may be that the figures agree by chance. A name that suits a total needs less proof.
func chanceAllowed(key series.Key) float64 {
	words := []string{"0", "00", "nacional", "national", "nacion", "pais", "country", "republica"}
	suitsTotal := func(word string) bool { return slices.Contains(words, word) }
	if slices.ContainsFunc(label.Words(key.String()), suitsTotal) {
		return 0.2
	}
	return 0.005
}
