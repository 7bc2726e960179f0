package basics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// mayHideTotal tells a dimension of counts in which one key could hold several others.
func mayHideTotal(s value.Series, axis int) bool {
	dim := s.Dims[axis]
	return !dim.ByAge && !dim.ByYear() && axis != sample.Axis(s.Dims) && len(dim.Parts()) >= 3 && !s.NoCount
}

// hiddenTotal finds a key that is not known as a total, but holds the others, so that a sum over the dimension counts
// them twice. It gives its position and a warning, or nil.
func hiddenTotal(s value.Series, axis int) (int, *diag.Error) {
	position, warning := sumOfTheRest(s, axis)
	if warning != nil {
		return position, warning
	}
	return countryAmongAreas(s, axis)
}

// sumOfTheRest finds a key that is the sum of the others wherever there are figures, as a country is among its regions.
func sumOfTheRest(s value.Series, axis int) (int, *diag.Error) {
	if !mayHideTotal(s, axis) {
		return -1, nil
	}
	dim := s.Dims[axis]
	parts := dim.Parts()
	lines := s.Split(axis)
	suspect, chance := -1, 1.0
	for offset := range lines.Len() {
		values := lines.At(offset).Values
		largest, others, terms := largestAndRest(values, parts)
		switch {
		case terms == 0:
		case suspect >= 0 && values[suspect] != values[largest], !isSumOf(values[largest], others):
			return -1, nil
		case terms > 2: // one figure beside its equal shows nothing
			suspect, chance = largest, chance/max(others, 1)
		}
	}
	if suspect < 0 || chance > chanceAllowed(dim.Keys[suspect]) {
		return -1, nil
	}
	key := dim.Keys[suspect]
	warning := diag.Faultf("in %s, %s is the sum of the other keys, so it is counted twice", series.Mention(dim), key)
	return suspect, withRenaming(warning, dim, key)
}

// countryAmongAreas finds a key that is called the country, and has more than all the others together. A table of
// one region's districts often starts with it.
func countryAmongAreas(s value.Series, axis int) (int, *diag.Error) {
	dim := s.Dims[axis]
	named := dim.Where(namesCountry)
	isOfNationalities := slices.ContainsFunc(label.Words(dim.Name), func(word string) bool {
		return slices.Contains([]string{"nacionalidad", "nacionalidade", "nationality", "origen", "origem", "origin"}, word)
	})
	if len(named) != 1 || isOfNationalities || !mayHideTotal(s, axis) {
		return -1, nil
	}
	country, key := named[0], dim.Keys[named[0]]
	own := s.Filled(0).Slice(axis, country).Values
	all := s.Filled(0).Sum(axis).Values
	if 2*floats.Sum(own) <= floats.Sum(all) {
		return -1, nil
	}
	form := "in %s, %s has more than all the other keys together, and is added to them"
	return country, withRenaming(diag.Faultf(form, series.Mention(dim), key), dim, key)
}

func namesCountry(key series.Key) bool {
	words := label.Words(key.String())
	return !key.IsTotal() && len(words) == 1 && slices.Contains(countryWords, words[0])
}

var countryWords = []string{"nacional", "national", "nacion", "pais", "country", "republica"}

func withRenaming(warning *diag.Error, dim *series.Dim, key series.Key) *diag.Error {
	return warning.WithHint(`if it is their total, write .rename(%q, {%s: "Total"}) first`, dim.Called(), value.FromKey(key))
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
	suitsTotal := func(word string) bool { return word == "0" || word == "00" || slices.Contains(countryWords, word) }
	if slices.ContainsFunc(label.Words(key.String()), suitsTotal) {
		return 0.2
	}
	return 0.005
}
