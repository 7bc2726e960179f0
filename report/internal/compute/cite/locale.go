package cite

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/csl"
)

type termKey struct{ name, form, gender string }

// A locale is the sum of a language's and a style's.
type locale struct {
	language           string
	terms              map[termKey]csl.Term
	dates              map[string]*csl.Element
	punctuationInQuote bool
	onlyFirstDay       bool // is an ordinal
}

var usualDialects = map[string]string{"en": "en-US", "es": "es-ES", "pt": "pt-BR"}

func newLocale(language string, given, ofStyle []*csl.Locale) *locale {
	l := &locale{language: language, terms: map[termKey]csl.Term{}, dates: map[string]*csl.Element{}}
	for _, part := range given {
		l.add(part)
	}
	code, _, _ := strings.Cut(language, "-")
	dialect := language
	if dialect == code {
		dialect = usualDialects[code]
	}
	for _, wanted := range []string{"", code, dialect} {
		for _, part := range ofStyle {
			if strings.EqualFold(part.Lang, wanted) {
				l.add(part)
			}
		}
	}
	return l
}

func isOrdinal(name string) bool { return strings.HasPrefix(name, "ordinal") }

func (l *locale) add(part *csl.Locale) {
	l.punctuationInQuote = csl.Or(part.Options.PunctuationInQuote, l.punctuationInQuote)
	l.onlyFirstDay = csl.Or(part.Options.OnlyFirstDay, l.onlyFirstDay)
	for _, date := range part.Dates {
		l.dates[date.Form] = date
	}
	if slices.ContainsFunc(part.Terms, func(t csl.Term) bool { return isOrdinal(t.Name) }) {
		for key := range l.terms { // ordinals are replaced as a set
			if isOrdinal(key.name) {
				delete(l.terms, key)
			}
		}
	}
	for _, term := range part.Terms {
		if term.Single+term.Multiple == "" {
			term.Single, term.Multiple = term.Text, term.Text
		}
		l.terms[termKey{term.Name, cmp.Or(term.Form, "long"), term.GenderForm}] = term
	}
}

var formFallbacks = map[string]string{"verb-short": "verb", "symbol": "short", "verb": "long", "short": "long"}

func (l *locale) term(name, form string, isPlural bool) string {
	for form = cmp.Or(form, "long"); form != ""; form = formFallbacks[form] {
		term, known := l.terms[termKey{name, form, ""}]
		if known && isPlural {
			return term.Multiple
		}
		if known {
			return term.Single
		}
	}
	return ""
}

// gendered finds a term in the gender of a noun, or in none.
func (l *locale) gendered(name, noun string) (csl.Term, bool) {
	for _, gender := range []string{l.terms[termKey{noun, "long", ""}].Gender, "", "masculine"} {
		term, known := l.terms[termKey{name, "long", gender}]
		if known {
			return term, true
		}
	}
	return csl.Term{}, false
}

func (l *locale) ordinal(number int, noun string) string {
	for _, ending := range []int{number % 100, number % 10} {
		term, known := l.gendered(fmt.Sprintf("ordinal-%02d", ending), noun)
		if known && ordinalFits(term, number, ending) {
			return strconv.Itoa(number) + term.Single
		}
	}
	term, _ := l.gendered("ordinal", noun)
	return strconv.Itoa(number) + term.Single
}

// ordinalFits tells whether the term for an ending, as "st" for 1, serves a number that ends so.
func ordinalFits(term csl.Term, number, ending int) bool {
	switch term.Match {
	case "whole-number":
		return number == ending
	case "last-two-digits":
		return number%100 == ending
	}
	return term.Match == "" || term.Match == "last-digit"
}

func (l *locale) longOrdinal(number int, noun string) string {
	term, known := l.gendered(fmt.Sprintf("long-ordinal-%02d", number), noun)
	if !known {
		return l.ordinal(number, noun)
	}
	return term.Single
}
