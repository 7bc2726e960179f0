package syntax

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
)

func front(yaml string) string { return "---\n" + yaml + "\n---\n" }

func list(texts ...doc.Inlines) string {
	var all []string
	for _, text := range texts {
		all = append(all, spelt(text))
	}
	return strings.Join(all, " | ")
}

func TestEachKeyOfTheFrontMatterReachesItsField(t *testing.T) {
	f := parsed(t, front(`title: "*Título*"
subtitle: Subtítulo
series: Serie
nature: Tesis
place: Lugar
date: 1981
approval: 1982
license: Licencia
author: [Autora, {name: Autor}]
advisor: Asesora
coadvisor: Coasesor
institution: Escuela
jury: [{name: Eva, role: Presidenta, affiliation: Centro}, Leo]
doi: "doi:10.1000/x"
catalog-card: |
  Uno
  Dos
acronyms: {TGF: Tasa}
toc: true
lof: false`)).Front
	got := list(f.Title, f.Subtitle, f.Series, f.Nature, f.Place, f.Date, f.Approval, f.License, f.Card)
	same(t, "texts", got, "i(Título) | Subtítulo | Serie | Tesis | Lugar | 1981 | 1982 | Licencia | Uno↵Dos↵")
	same(t, "authors", list(f.Authors...), "Autora | Autor")
	same(t, "others", list(f.Advisors[0], f.Coadvisors[0], f.Institutions[0]), "Asesora | Coasesor | Escuela")
	same(t, "jury", list(f.Jury...), "Eva↵Presidenta↵Centro | Leo")
	same(t, "doi", list(f.DOI), "url=https://doi.org/10.1000/x(https://doi.org/10.1000/x)")
	same(t, "acronyms", list(f.Acronyms[0].Short, f.Acronyms[0].Long), "TGF | Tasa")
	same(t, "lists", fmt.Sprint(*f.Contents, f.ListOfTables, *f.ListOfFigures), "true <nil> false")
}

func TestTheAnnexTheSourcesAndTheColophonAreOnUnlessTurnedOff(t *testing.T) {
	for yaml, want := range map[string]string{
		"title: T":           "true true true",
		"check-annex: false": "false true true",
		"embed: false":       "true false true",
		"colophon: false":    "true true false",
	} {
		casebook, _ := files{"a.md": front(yaml)}.parse("a.md", Current)
		s := casebook.Settings
		same(t, yaml, fmt.Sprint(s.CheckAnnex, s.Embed, s.Colophon), want)
	}
}

func TestKeywordsFollowTheAbstractOfTheirLanguage(t *testing.T) {
	for yaml, want := range map[string]string{
		"abstract: Uno\nkeywords: [a, b]":                           "a | b; Uno: a | b",
		"abstract: Uno\nkeywords: {es: [a]}":                        "a; Uno: a",
		"abstract: {en: One, es: Uno}\nkeywords: [a]":               "a; lang=en(One): a; lang=es(Uno): ",
		"abstract: {en-GB: One, es: Uno}\nkeywords: {es: a, en: b}": "a; lang=en-GB(One): b; lang=es(Uno): a",
		"keywords: [a]": "a",
	} {
		document := parsed(t, front(yaml))
		got := list(document.Front.Keywords...)
		for _, abstract := range document.Abstracts {
			got += "; " + outline(abstract.Blocks) + ": " + list(abstract.Keywords...)
		}
		same(t, yaml, got, want)
	}
}

func TestWhereTheFrontMatterEnds(t *testing.T) {
	reads(t, map[string]string{
		"\n---\ntitle: T\n...\na":              "a",
		"---\nabstract: |\n  a\n  ---\n---\nb": "b",
		"---\n\na":                             "Separator() ¶ a",
		"a\n\n---\n\nb\n\n---":                 "a ¶ Separator() ¶ b ¶ Separator()",
	})
}

func TestFaultsOfTheFrontMatter(t *testing.T) {
	tells(t, map[string]string{
		"---\ntitle: T\n":                                "1:1: error: the front matter is never closed",
		front("titel: T"):                                "2:1: warning…titel…title",
		front("title: [T"):                               "error",
		front("title: [T]"):                              "2:8: error: expected text here…in quotes",
		front("doi: x"):                                  "2:6: error: a DOI starts with 10.",
		front("author: [{name: Ana, role: Jefa}]"):       "warning: a role or an affiliation is shown only for the jury",
		front("abstract: {español: Uno}"):                "is not the tag of a language",
		front("abstract: Uno\nkeywords: {es: a, en: b}"): "warning: there is no abstract in en for these keywords",
	})
}
