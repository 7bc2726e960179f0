package bib

import (
	"context"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/cite"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/read/look"
	"example.com/cuadros/templates"
)

func references(text string) (written []string, faults *diag.List) {
	faults = &diag.List{}
	language := look.LoadLanguage(look.LanguageChoice{}, faults)
	entries, _ := Read(&diag.File{Name: "r.bib", Text: text}, faults)
	var items []*csl.Item
	for _, entry := range entries {
		items = append(items, entry.Item(language, faults))
	}
	locales := []*csl.Locale{Locale(language), Labels(language)}
	for _, entry := range cite.New(context.Background(), BuiltInStyle(AuthorDate), "es", locales, items).Bibliography() {
		written = append(written, entry.Text.String())
	}
	return written, faults
}

// Every work and author in the tests of this package is made up.
var entries = []struct{ text, want string }{
	{
		`@book{a, author={Garc{\'\i}a, Jos{\'e} and Gon\c{c}alves, Jo\~ao and others},
			title={{\textquestiondown}Qu\'e es $\alpha$?}, year=2001}`,
		"García, José, João Gonçalves et al. (2001). ¿Qué es α?",
	},
	{
		`@BOOK(a, AUTHOR = "{Banco de Ejemplo, Inc. and Co}", TITLE = "M{\"u}ller " # "II", date = {1999-05-01},)`,
		"Banco de Ejemplo, Inc. and Co (1999). Müller II.",
	},
	{
		`@incollection{a, author={Luis van Berg}, title={T}, booktitle={L}, editor={Ana Paz}, pages={1--2}, doi={10.1/a\_b}}`,
		"van Berg, Luis (s. f.). «T». En Ana Paz (ed.), L, pp. 1–2. https://doi.org/10.1/a_b",
	},
	{
		"% a@b.org\n@comment{x}\n@phdthesis{a, author={Paz, Ana}, title={T}, school={U}, year={2000}, month=jan}",
		"Paz, Ana (2000). T. Tesis doctoral, U.",
	},
}

func TestReferences(t *testing.T) {
	for _, entry := range entries {
		written, faults := references(entry.text)
		got := strings.ReplaceAll(strings.Join(written, "\n"), "\u00A0", " ")
		if got != entry.want || len(faults.All()) > 0 {
			t.Errorf("got %q and %v\nwant %q", got, faults.All(), entry.want)
		}
	}
}

func TestAFaultyEntryIsPlacedAndTheRestAreRead(t *testing.T) {
	got, faults := references("@book{a,\n title={T}\n year=1}\n@book{b, title={U}, year=2}")
	all := faults.All()
	if len(got) != 1 || len(all) != 1 || all[0].Place.String() != "r.bib:2:11" {
		t.Errorf("got %q and %v", got, all)
	}
}

func FuzzBibTeX(f *testing.F) {
	for _, entry := range entries {
		f.Add(entry.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		written, _ := references(text)
		for _, reference := range written {
			if reference == "" {
				t.Error("a reference is empty")
			}
		}
	})
}

func FuzzStyle(f *testing.F) {
	const works = `[{"id": "a", "title": "T", "page": "1-9", "author": [{"family": "Paz", "given": "E"}], "issued": "2001/2002"}]`
	for _, name := range []string{"apa", "vancouver"} {
		text, _ := templates.Files.ReadFile("csl/" + name + ".csl")
		f.Add(string(text), works)
	}
	f.Fuzz(func(t *testing.T, text, works string) {
		style, err := ParseStyle(&diag.File{Text: text})
		if err != nil || style.Citation == nil {
			return
		}
		faults := &diag.List{}
		language := look.LoadLanguage(look.LanguageChoice{}, faults)
		entries, _ := Read(&diag.File{Path: "r.json", Text: works}, faults)
		var items []*csl.Item
		cluster := cite.Cluster{Narrative: len(text)%2 == 0}
		for _, entry := range entries {
			items = append(items, entry.Item(language, faults))
			cluster.Cites = append(cluster.Cites, cite.Cite{Item: items[len(items)-1]})
		}
		p := cite.New(t.Context(), style, "es", []*csl.Locale{Locale(language)}, items)
		p.Cite(cluster)
		listed := p.Bibliography()
		if len(listed) > len(items) {
			t.Errorf("%d works have %d entries", len(items), len(listed))
		}
	})
}
