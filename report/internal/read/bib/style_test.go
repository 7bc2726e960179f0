package bib

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

const independent = `<style class="note"><citation><layout/></citation></style>`

func pointingTo(parent string) string {
	link := `<link rel="independent-parent" href="http://a.example/` + parent + `"/>`
	return `<style><info><link rel="self" href="x"/>` + link + `</info></style>`
}

func load(name string, files map[string]string) (*csl.Style, error) {
	memory := fstest.MapFS{}
	for path, text := range files {
		memory[path] = &fstest.MapFile{Data: []byte(text)}
	}
	door := &source.Door{Files: memory, Casebook: "a.md", MaxBytes: 8 << 20, Cache: &source.Cache{}}
	return LoadStyle(door, &diag.File{Path: "a.md"}, name)
}

func TestAStyleIsBuiltInOrAFileOrItsParent(t *testing.T) {
	files := map[string]string{
		"own.csl":     `<?xml version="1.0" encoding="iso-8859-1"?>` + independent,
		"journal.csl": pointingTo("own"),
		"other.csl":   pointingTo("chicago-author-date"),
	}
	type traits struct{ isOurs, isForNotes bool }
	for name, want := range map[string]traits{
		"APA": {true, false}, "abnt": {true, false}, "chicago": {true, false}, "vancouver": {true, false},
		"author-date": {true, false}, "notes": {true, true},
		"own.csl": {false, true}, "journal.csl": {false, true}, "other.csl": {true, false},
	} {
		loaded, err := load(name, files)
		if err != nil {
			t.Fatal(name, err)
		}
		same(t, name, traits{loaded.IsOurs, loaded.IsForNotes()}, want)
	}
}

func TestFaultsOfAStyle(t *testing.T) {
	citing := func(macros, inside string) string {
		return "<style>\n" + macros + "<citation><layout>" + inside + "</layout></citation></style>"
	}
	for _, c := range []struct{ text, want string }{
		{"<html><body/></html>", "this is not a CSL style"},
		{"<style>\n<citation></style>", "the style is not valid: element <citation> closed by </style>"},
		{"<style/>", "does not say how to write a citation"},
		{pointingTo("s"), "does not say how to write a citation"},
		{pointingTo("ieee"), "this style only points to another, ieee"},
		{"<style><citation/></style>", "has no layout"},
		{"<style><citation><layout/></citation><bibliography/></style>", "has no layout"},
		{citing("", `<text macro="a"/>`), `the style has no macro "a"`},
		{citing(`<macro name="a"><text macro="b"/></macro><macro name="b"><text macro="a"/></macro>`, ""), `"a" calls itself`},
		{citing("", strings.Repeat("<group>", 401)+strings.Repeat("</group>", 401)), "nested more than 400 deep"},
		{independent + strings.Repeat(" ", 4<<20), "the style has more than 4 MiB"},
	} {
		_, err := load("s.csl", map[string]string{"s.csl": c.text})
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%.100s\n got %v\nwant %s", c.text, err, c.want)
		}
	}
	for name, want := range map[string]string{"harvard": `unknown citation style "harvard"`, "absent.csl": "absent.csl"} {
		_, err := load(name, nil)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// termOf gives the last term with a name and a form, which is the one that prevails.
func termOf(locale *csl.Locale, name, form string) (text string) {
	for _, term := range locale.Terms {
		if term.Name == name && term.Form == form {
			text = strings.Join(strings.Fields(term.Text+" "+term.Single+" "+term.Multiple+" "+term.Gender), " ")
		}
	}
	return text
}

func TestTermsOfEachLanguage(t *testing.T) {
	for _, c := range []struct{ code, name, form, want string }{
		{"en", "page", "", "page pages"},
		{"pt", "page", "", "página páginas"}, // an empty cell is the one at its left
		{"pt", "page", "short", "p. p."},
		{"es", "edition", "", "edición ediciones feminine"},
		{"es", "number-of-pages", "short", "p. pp."},
		{"en", "ordinal-01", "", "st st"},
		{"pt", "ordinal-01", "", ""},
		{"es", "and", "", "&"},
		{"es", "no date", "short", "s/f"},
	} {
		language := &style.Language{Code: c.code}
		language.And, language.NoDate = "&", "s/f"
		same(t, c.code+" "+c.name, termOf(Locale(language), c.name, c.form), c.want)
	}
}

func TestTheMonthsOfCitationsAreThoseOfTheReport(t *testing.T) {
	for code, months := range map[string]string{
		"en": "January February March April May June July August September October November December",
		"es": "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
		"pt": "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
	} {
		locale := Locale(&style.Language{Code: code})
		for i, month := range strings.Fields(months) {
			name := fmt.Sprintf("month-%02d", i+1)
			same(t, code+" "+name, termOf(locale, name, ""), month+" "+month)
			same(t, code+" "+name+", short", termOf(locale, name, "short")[:3], month[:3])
		}
	}
}

func TestOurOwnStylesTakeTheReportsLabels(t *testing.T) {
	language := &style.Language{}
	language.Quotes, language.In, language.Editors, language.Pages = "<{text}>", "dentro", "comp.", "págs."
	language.Volume, language.Issue, language.Edition = "tomo", "núm.", "edic."
	labels := Labels(language)
	for name, want := range map[string]string{"open-quote": "<", "close-quote": ">", "in": "dentro"} {
		same(t, name, termOf(labels, name, ""), want)
	}
	short := map[string]string{"editor": "comp.", "page": "p. págs.", "volume": "tomo", "issue": "núm.", "edition": "edic."}
	for name, want := range short {
		same(t, name, termOf(labels, name, "short"), want)
	}
}
