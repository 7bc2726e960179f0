package label

import (
	"slices"

	"example.com/cuadros/demog/series"
)

// IsCauseName tells the name of a dimension that divides events, and not the people who are exposed to them.
func IsCauseName(name string) bool {
	return hasWord(name, "causa", "causas", "cause", "causes", "cie", "cie10", "cid", "cid10", "icd", "icd10", "capitulo",
		"chapter", "orden", "order", "ordem")
}

// IsVariantName tells the name of a dimension of alternatives for the same people.
func IsVariantName(name string) bool {
	return hasWord(name, "escenario", "escenarios", "scenario", "scenarios", "cenario", "cenarios", "variante", "variant",
		"hipotesis", "hipotese", "hypothesis", "supuesto", "assumption", "metodo", "method", "fuente", "fonte", "source")
}

// IsGroupName tells a name such as "grupo", which says nothing of what is grouped.
func IsGroupName(name string) bool {
	return hasWord(name, "grupo", "grupos", "group", "groups", "tramo", "rango", "faixa", "quinquenio", "cohorte", "coorte", "cohort")
}

// MarkUnknownAges makes a label of a code such as 999 that stands among ages, where it means that the age is unknown.
func MarkUnknownAges(keys []series.Key) {
	const fewestAges = 3
	ages := 0
	for _, key := range keys {
		if key.IsAge() {
			ages++
		} else if !key.IsLabel() && !IsUnknownAgeCode(key.String()) {
			return // other large numbers show that these are codes
		}
	}
	for i, key := range keys {
		if ages >= fewestAges && key.Kind == series.Code {
			keys[i] = series.Labelled(key.String())
		}
	}
}

// IsUnknownAgeCode tells the numbers that offices write for an age that was not stated.
func IsUnknownAgeCode(text string) bool {
	return slices.Contains([]string{"777", "888", "997", "998", "999", "9998", "9999"}, text)
}

// IsUnknownAge tells the label of an age that was not stated, in words or as a code.
func IsUnknownAge(text string) bool { return IsUnknown(text) || IsUnknownAgeCode(text) }
