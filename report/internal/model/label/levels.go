package label

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// These are matched against a label's words, without accents or capitals.
var (
	levelForm = lazy.Regexp(`^(world|mundo|nacional|national|pais|country|country area|(sub|gran |grande )?regi(on|ao)|` +
		`estado|state|entidad( federativa)?|uf|unidade da federacao|provincia|province|departamento|department|` +
		`municipio|municipality|comuna|canton|county|distrito|district|parroquia|localidad|locality)$`)
	wholeForm = lazy.Regexp(`^(total( general| geral| nacional| (del |do )?pais)?|todos|todas|all|(ambos|both)( (los |os )?sex[oe]s)?)$`)

	withheldForm = lazy.Regexp(`^(suppressed|unreliable|confiden[ct]ial|reservado|no disponible|not available|sem dados?)$`)
	measureForm  = lazy.Regexp(`\b(errore?s?|erro|limite?|deff|cv|coeficiente|intervalo?|porcentaje|percent|promedio|tasa|taxa|rate)\b`)
	phraseForm   = lazy.Regexp(`^\pL{2,} \pL{2,}`)
	ordinalForm  = lazy.Regexp(`^(?:\d{1,2}(?:_ ?|[.)] )(.*)|0?[1-9]\d?\.(\pL.*|\d+[ +-].*))$`)
	yearAndSex   = lazy.Regexp(`^(?:([12]\d{3})[ _]+(\D+)|(\D+?)[ _]+([12]\d{3}))$`)
	countedForm  = lazy.Regexp(`^(nacimientos|nascimentos|defunciones|muertes|obitos|deaths) | (de )?(nacimientos|nascimentos|defunciones|muertes|obitos)$`)
	sexThenAge   = lazy.Regexp(`^(\pL+)[ _.]*([<\d].*|(?i:de|menor|menos|under).*)$`)
)

func joinedWords(label string) string { return strings.Join(Words(label), " ") }

// IsLevel tells the name of a kind of area, such as "estado" or "Municipio".
func IsLevel(label string) bool {
	return len(label) < longestLabel && levelForm().MatchString(joinedWords(label))
}

// IsWhole tells a total that says it is of everything, as "Total general" does and "Total Norte" does not.
func IsWhole(label string) bool { return wholeForm().MatchString(joinedWords(label)) }

// MayBePlace tells a word for a total that also names a place.
func MayBePlace(label string) bool { return len(label) == 4 && hasWord(label, "suma", "soma") }

// StandsForFigure tells words that are written where a figure is lacking, such as "sin dato" or "Suppressed".
func StandsForFigure(text string) bool {
	return IsUnknown(text) || len(text) < longestLabel && withheldForm().MatchString(diag.Fold(text))
}

// ExplainsNoFigure tells those words, and any phrase, such as "Distrito creado en 2021". A mistyped figure is neither.
func ExplainsNoFigure(text string) bool {
	return StandsForFigure(text) || phraseForm().MatchString(text)
}

// IsCountName tells the name of a column that says how many cases each row stands for, alone or with their kind.
func IsCountName(name string) bool {
	names := []string{"cuenta", "conteo", "cantidad", "casos", "frecuencia", "contagem", "quantidade", "frequencia", "count", "freq", "frequency"}
	return slices.Contains(names, countedForm().ReplaceAllString(joinedWords(name), ""))
}

// IsMeasure tells the label of rows that do not add up, such as "Error estándar".
func IsMeasure(label string) bool { return measureForm().MatchString(joinedWords(label)) }

// IsTimeName tells the name of a column of years, or of their parts.
func IsTimeName(name string) bool {
	return IsYearName(name) || hasWord(name, "week", "semana", "month", "mes", "quarter", "trimestre", "semestre", "day", "dia")
}

// IsOrdinalName tells the name of a column that numbers or ranks the rows.
func IsOrdinalName(name string) bool {
	names := []string{"renglon", "fila", "row", "linha", "rank", "hdi rank", "ranking", "no", "nro", "num", "item"}
	return slices.Contains(names, joinedWords(name))
}

// WithoutOrdinal drops the number that keeps a label in order, as in "03_10 a 14" or "2.15 a 19".
func WithoutOrdinal(label string) string {
	match := ordinalForm().FindStringSubmatch(label)
	if match == nil {
		return label
	}
	return match[1] + match[2]
}

// SplitYearAndSex reads a head such as "1998 Males" or "Total_2020".
func SplitYearAndSex(head string) (year, sex string, ok bool) {
	match := yearAndSex().FindStringSubmatch(head)
	if match == nil {
		return "", "", false
	}
	year, sex = match[1]+match[4], match[2]+match[3]
	return year, sex, IsSex(sex) || IsTotal(sex)
}

// SplitSexAndAge reads a head such as "Hombres 4 años y más", "Mujeres_1" or "Total 0".
func SplitSexAndAge(head string) (sex, age string, ok bool) {
	match := sexThenAge().FindStringSubmatch(head)
	if match == nil {
		return "", "", false
	}
	sex, age = match[1], strings.ReplaceAll(match[2], "_", " ")
	return sex, age, (IsSex(sex) || IsTotal(sex)) && IsAge(age)
}
