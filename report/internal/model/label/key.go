package label

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/numfmt"
)

var (
	totalForm = lazy.Regexp(`^(sub)?tota(l|is|les|ls)\b|^\S+ total$|^(suma|soma|todos|todas|all|ambos|both)$|` +
		`^(ambos|both) (los |os )?sex[oe]s$|` +
		`^(tod[ao]s (l?[ao]s )?|all )(edades|idades|ages|causas|causes|sexos|sexes|regiones|regioes|regions|areas|anos|years)$`)
	// Measures whose names only happen to have the word.
	notTotalForm = lazy.Regexp(`fecundidad|fertility|\b(tasa|taxa|rate)\b`)
)

// Words gives a label's words in lower case, without accents or punctuation.
func Words(label string) []string {
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(diag.Fold(label), isGap)
}

// IsTotal tells a label such as "Total", "Subtotal Norte" or "Ambos sexos".
func IsTotal(label string) bool {
	if len(label) > 60 || !mayBeTotal(label) {
		return false
	}
	text := strings.Join(Words(label), " ")
	return totalForm().MatchString(text) && !notTotalForm().MatchString(text)
}

// mayBeTotal rules out most labels without the cost of the pattern.
func mayBeTotal(label string) bool {
	folded := diag.Fold(label)
	for _, stem := range [...]string{"tota", "suma", "soma", "tod", "all", "ambos", "both"} {
		if strings.Contains(folded, stem) {
			return true
		}
	}
	return false
}

// Named gives the key of a label that is no number: a total, or just a name.
func Named(label string) series.Key {
	if IsTotal(label) {
		return series.TotalOf(label)
	}
	return series.Labelled(label)
}

// NotAge gives the key of a label in a dimension that is not of ages. A whole number is a year or
// a code, which keeps its leading zeros; a long one with such zeros, as 01101, stays a label.
func NotAge(label string) series.Key {
	whole, err := strconv.Atoi(label)
	if err == nil && strconv.Itoa(whole) == label && len(label) < 15 {
		return series.Numbered(float64(whole))
	}
	if err == nil && label[0] == '0' && len(label) < 4 {
		return series.Padded(float64(whole), len(label))
	}
	return Named(label)
}

func hasWord(name string, words ...string) bool {
	return slices.ContainsFunc(Words(name), func(word string) bool { return slices.Contains(words, word) })
}

var ageWords = []string{
	"edad", "edades", "idade", "idades", "age", "ages", "etario", "etaria", "etarios", "etarias",
	"agegroup", "agegrp", "agegrpstart", "agestart", "grupoedad", "gedad", "edadquinquenal",
}

// IsAgeName tells the name of a column or dimension of ages.
func IsAgeName(name string) bool {
	return name == "x" || hasWord(name, ageWords...)
}

// IsYearName tells the name of a column or dimension of years.
func IsYearName(name string) bool {
	return hasWord(name, "ano", "anos", "anio", "year", "years", "time", "periodo", "period", "fecha", "date")
}

// Spell writes a key with a document's marks; andOver follows the age of an open group.
func Spell(key series.Key, marks numfmt.Marks, andOver string) string {
	return key.Spell(func(x float64) string { return marks.Exact(numfmt.Round(x, 9)) }, andOver)
}

var rateWords = []string{
	"mx", "qx", "ex", "ax", "px", "nmx", "nqx", "nax", "e0", "asfr", "tfr", "tgf",
	"tasa", "tasas", "taxa", "taxas", "rate", "rates", "esperanza", "esperanca", "expectancy",
	"promedio", "razon", "razao", "ratio", "paridez", "parity",
}

// IsRateName tells the name of a column whose values do not add up, such as rates or means.
func IsRateName(name string) bool {
	return name == "lx" || name == "Tx" || hasWord(name, rateWords...) // Lx, unlike lx, does add up
}
