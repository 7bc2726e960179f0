package catalog

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestWordsAgreeWithTheirCount(t *testing.T) {
	for _, c := range []struct {
		form string
		args []any
		want string
	}{
		{"%s: %d {page|pages}, %d {table|tables} {a|b}", []any{"x", 1, 11}, "x: 1 page, 11 tables b"},
		{"%v años, %v años y %v años", []any{1.0, 1.5, 0.0}, "1 año, 1.5 años y 0 años"},
		{"%.3g anos, %.2f vezes", []any{0.99996, 1.0}, "1 ano, 1.00 vezes"},
		{"%[2]v nacidos vivos en %[1]d filas", []any{2, 1.0}, "1 nacido vivo en 2 filas"},
		{"%v casos de %s {falta|faltan}", []any{1.0, "2"}, "1 caso de 2 falta"},
		{"age %v is missing", []any{1}, "age 1 is missing"},
	} {
		got := fmt.Sprintf(Inflect(c.form, c.args), c.args...)
		if got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

// notPlurals end as plurals do, and may follow a number or a name.
var notPlurals = strings.Fields(`as is has was its this less plus minus gives passes
	es más menos los las tras después antes pues os das dos nos aos às após depois mais mas pois`)

// countedPlurals gives the words of a form that look like plurals, and follow what may be a count.
func countedPlurals(form string) (words []string) {
	for _, verb := range Verbs(form) {
		match := nextWord().FindStringSubmatch(form[verb.End:])
		isAfterCount := match != nil && strings.ContainsAny(verb.Format, "dvgf")
		if isAfterCount && strings.HasSuffix(match[1], "s") && !slices.Contains(notPlurals, match[1]) {
			words = append(words, match[1])
		}
	}
	return words
}

func TestEveryNounAfterACountHasItsSingular(t *testing.T) {
	for _, entry := range All() {
		words := slices.Concat(countedPlurals(entry.Spanish), countedPlurals(entry.Portuguese))
		if entry.IsFinished || words == nil { // then an English word in s is a verb
			continue
		}
		for _, word := range append(words, countedPlurals(entry.English)...) {
			if singulars()[word] == "" {
				t.Errorf("%s: templates/messages/plurals.list lacks %q, unless it is no plural", entry.Code, word)
			}
		}
	}
}
