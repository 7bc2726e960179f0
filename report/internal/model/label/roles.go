package label

import (
	"slices"
	"strconv"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/lazy"
)

var period = lazy.Regexp(`^(\d{4})\s*[-–/]\s*\d{2,4}$`)

// StartYear gives a key's year or, for a period such as 2020-2025, its first.
func StartYear(key series.Key) (year float64, isOne bool) {
	if !key.IsLabel() {
		return key.At, key.Kind == series.Year || key.IsGroup() && key.At > series.MaxAge
	}
	match := period().FindStringSubmatch(key.Label)
	if match == nil {
		return 0, false
	}
	year, err := strconv.ParseFloat(match[1], 64)
	return year, err == nil
}

// ByPeriod tells a dimension of years or of periods.
func ByPeriod(dim *series.Dim) bool {
	isOther := func(position int) bool {
		_, isYear := StartYear(dim.Keys[position])
		return !isYear
	}
	return len(dim.Keys) > 0 && !slices.ContainsFunc(dim.Parts(), isOther)
}

// BySex tells a dimension of sexes.
func BySex(dim *series.Dim) bool { return Sexes(dim) != nil }

// ByParity tells, by its name, a dimension of the number of children ever born.
func ByParity(dim *series.Dim) bool {
	return hasWord(dim.Name, "parity", "paridez", "paridade", "parturicao", "children", "hijos", "filhos")
}
