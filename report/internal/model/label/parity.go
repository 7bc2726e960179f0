package label

import (
	"strconv"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

var (
	childWords = lazy.Regexp(`\b(hij[oa]s?|filh[oa]s?|child|children|nacid[oa]s?|nascid[oa]s?|viv[oa]s?|tenid[oa]s|tid[oa]s)\b|/as?\b`)
	noChildren = lazy.Regexp(`^(ningun[oa]?|nenhuma?|none|sin|sem|cero|zero|childless|no (tuvo|tiene)|nao (teve|tem))$`)
)

// ParseParity reads a number of children, such as "Ninguno", "2 hijos" or "10 y más".
func ParseParity(label string) (series.Key, bool) {
	folded := diag.Fold(label)
	text := strings.Join(strings.Fields(childWords().ReplaceAllString(folded, " ")), " ")
	if noChildren().MatchString(text) || folded == "no children" {
		return series.Plain(0), true
	}
	number, err := strconv.Atoi(text)
	if err == nil {
		return series.Plain(float64(number)), true
	}
	return ParseAge(text)
}
