package bib

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/templates"
)

// Locale gives the terms and dates of a language, with the author's words for "and" and for a missing date.
func Locale(language *style.Language) *csl.Locale {
	locale := &csl.Locale{Terms: terms(slices.Index([]string{"en", "es", "pt"}, language.Code))}
	and, noDate := csl.Term{Name: "and", Text: language.And}, csl.Term{Name: "no date", Form: "short", Text: language.NoDate}
	locale.Terms = append(locale.Terms, and, noDate)
	part := func(name, form, suffix string) *csl.Element {
		return &csl.Element{Name: name, Form: form, Suffix: suffix}
	}
	const zeros = "numeric-leading-zeros"
	day, month, year := part("day", zeros, "/"), part("month", zeros, "/"), part("year", "", "")
	numeric := []*csl.Element{day, month, year}
	text := []*csl.Element{part("day", "", " de "), part("month", "", " de "), year}
	if language.Code == "en" {
		numeric = []*csl.Element{month, day, year}
		text = []*csl.Element{part("month", "", " "), part("day", "", ", "), year}
		locale.Options.PunctuationInQuote = new(!strings.EqualFold(language.Tag, "en-GB"))
	}
	locale.Dates = []*csl.Element{{Form: "text", Children: text}, {Form: "numeric", Children: numeric}}
	return locale
}

// Labels gives the terms that the templates' own two styles take from the report's labels.
func Labels(l *style.Language) *csl.Locale {
	open, closing, _ := strings.Cut(l.Quotes, "{text}")
	return &csl.Locale{Terms: []csl.Term{
		{Name: "in", Text: l.In},
		{Name: "et-al", Text: "et\u00A0al."},
		{Name: "op-cit", Text: "op.\u00A0cit."},
		{Name: "open-quote", Text: open},
		{Name: "close-quote", Text: closing},
		{Name: "editor", Form: "short", Text: l.Editors},
		{Name: "page", Form: "short", Single: "p.", Multiple: l.Pages},
		{Name: "volume", Form: "short", Text: l.Volume},
		{Name: "issue", Form: "short", Text: l.Issue},
		{Name: "edition", Form: "short", Text: l.Edition},
	}}
}

// terms reads one column of the table of terms.
func terms(column int) (all []csl.Term) {
	table, _ := templates.Files.ReadFile("csl/terms.txt") // embedded
	var aliases [][2]string
	for line := range strings.Lines(string(table)) {
		cells := strings.Split(line, "|")
		alias, original, isAlias := strings.Cut(strings.TrimSpace(line), " = ")
		switch {
		case line[0] == '#':
		case isAlias:
			aliases = append(aliases, [2]string{alias, original})
		default:
			all = append(all, termIn(cells[0], cells[1:column+2])...)
		}
	}
	for _, alias := range aliases {
		for _, term := range all {
			if term.Name == alias[1] {
				term.Name = alias[0]
				all = append(all, term)
			}
		}
	}
	return all
}

// termIn gives the term in the last of some cells that is not empty, unless the language lacks it.
func termIn(key string, cells []string) []csl.Term {
	var text string
	for _, cell := range cells {
		text = cmp.Or(strings.Trim(cell, " \n"), text)
	}
	if text == "-" {
		return nil
	}
	parts := strings.Split(strings.TrimSpace(key)+"//", "/")
	term := csl.Term{Name: parts[0], Form: parts[1], GenderForm: parts[2]}
	text, isFeminine := strings.CutSuffix(text, " (f)")
	if isFeminine {
		term.Gender = "feminine"
	}
	single, multiple, _ := strings.Cut(text, ";")
	term.Single, term.Multiple = cmp.Or(single, text), cmp.Or(multiple, text)
	return []csl.Term{term}
}
