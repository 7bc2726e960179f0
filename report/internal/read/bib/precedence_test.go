package bib

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/csl"
)

func TestOfTwoFieldsForOneVariableTheUsualPrevails(t *testing.T) {
	for variable, inOrder := range map[string]string{
		"publisher": "school institution organization howpublished", "publisher-place": "address location",
		"container-title": "journal journaltitle booktitle maintitle", "page": "pages eid", "note": "note addendum",
		"language": "langid language", "number": "number issue",
	} {
		fields := strings.Fields(inOrder)
		for i, lesser := range fields[1:] {
			both := lesser + "={b}, " + fields[i] + "={a}"
			hasTexts(t, both, fromBibTeX(t, "book", both), variable+"=a")
		}
	}
	for fields, want := range map[string]string{
		"journal={R}, journalsubtitle={sub}":                      "container-title=R: sub",
		"booktitle={¡L!}, booksubtitle={sub}":                     "container-title=¡L! sub",
		"booktitle={L.}, booksubtitle={sub}":                      "container-title=L. sub",
		"booktitle={L:}, booksubtitle={sub}":                      "container-title=L: sub",
		"booksubtitle={sub}":                                      "container-title=",
		"url={http://a.example/\n b}":                             "URL=http://a.example/b",
		"url={http://a.example}, howpublished={http://b.example}": "URL=http://a.example; publisher=",
		"entrysubtype={newspaper}, number=2":                      "number=2",
	} {
		hasTexts(t, fields, fromBibTeX(t, "book", fields), want)
	}
	hasTexts(t, "a newspaper", fromBibTeX(t, "article", "entrysubtype={newspaper}, number=2"), "issue=2")
	hasTexts(t, "a DOI", fromJSON(t, `"DOI": "10.1/<b>a&amp;'b"`), "DOI=10.1/<b>a&amp;'b")
}

func TestRarerSpellingsOfTypeNamesAndDates(t *testing.T) {
	for source, want := range map[string]string{
		`\textsl{a} \mkbibemph{b} {\it c}`: "{i a} {i b} {i c}",
		`a\,b\/c \'{e}s`:                   "a bc és",
	} {
		same(t, source, marked(fromBibTeX(t, "book", "series={"+source+"}").Texts["collection-title"]), want)
	}
	bodies := fromBibTeX(t, "book", "author={{Una} and {Otra}}, shortauthor={U and O}, institution={I}")
	sameNames(t, "two bodies", bodies.Names["author"], csl.Name{Literal: "Una", Acronym: "U"}, csl.Name{Literal: "Otra", Acronym: "O"})
	both := fromBibTeX(t, "book", "institution={I}, organization={O}")
	sameNames(t, "an organization", both.Names["author"], csl.Name{Literal: "O"})
	for written, want := range map[string]csl.Name{
		`"family": "Paz", "given": "Leo", "comma-suffix": 0`: {Family: "Paz", Given: "Leo"},
		`"family": "Paz", "given": "Le'a", "suffix": "II"`:   {Family: "Paz", Given: "Le’a", Suffix: "II"},
		`"family": "Arco", "non-dropping-particle": "d'"`:    {Family: "Arco", NonDropping: "d’"},
		`"family": "la Paz", "non-dropping-particle": "de"`:  {Family: "la Paz", NonDropping: "de"},
		`"family": "Paz", "given": "eva"`:                    {Family: "Paz", Given: "eva"},
	} {
		sameNames(t, written, fromJSON(t, `"author": [{`+written+`}]`).Names["author"], want)
	}
	for written, want := range map[string]string{
		`{"date-parts": [[1974]], "season": 1}`:   "{1974 13 0}",
		`{"date-parts": [[1974]], "season": 4}`:   "{1974 16 0}",
		`{"date-parts": [[1974]], "season": 5}`:   "{1974 0 0}",
		`{"date-parts": [[1974]], "raw": "1980"}`: "{1974 0 0}",
		`{"date-parts": [[1974, 1, 40]]}`:         "{1974 1 0}",
	} {
		same(t, written, dateText(fromJSON(t, `"issued": `+written).Dates["issued"]), want)
	}
	for fields, want := range map[string]string{"year={1974-03}, month=5": "{1974 3 0}", "year=1974, month=1, day=40": "{1974 1 0}"} {
		same(t, fields, dateText(fromBibTeX(t, "book", fields).Dates["issued"]), want)
	}
}
