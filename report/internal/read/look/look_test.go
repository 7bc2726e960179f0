package look

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gobolditalic"
	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/image/font/gofont/goregular"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/yamlin"
)

func doorTo(files map[string]string) *source.Door {
	memory := fstest.MapFS{}
	for name, text := range files {
		memory[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return &source.Door{Files: memory, Casebook: "a.md", MaxBytes: 1 << 24, Display: func(path string) string { return path }}
}

func told(faults *diag.List) (text string) {
	for _, d := range faults.All() {
		text += d.Heading() + " " + d.Hint + "\n"
	}
	return text
}

func load(name string, door *source.Door) (*Look, string) {
	var faults diag.List
	casebook := &diag.File{Name: "a.md", Path: "a.md", Text: "x"}
	chosen := LoadTemplate(name, casebook, casebook.At(0), style.Paper{}, door, &faults)
	return chosen, told(&faults)
}

func mustLoad(t *testing.T, files map[string]string) *Look {
	t.Helper()
	chosen, faults := load("t.yaml", doorTo(files))
	if faults != "" {
		t.Fatal(faults)
	}
	return chosen
}

func same(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

// The figures are those of docs/templates.md and docs/thesis.md.
func TestBuiltInTemplatesAreAsTheManualSays(t *testing.T) {
	const letter, a4 = 612.0, 595.28
	for name, want := range map[string][]any{
		"celade":  {letter, "courier-prime", "courier-prime", "notes", false, "underline"},
		"tesis":   {a4, "libertinus", "libertinus", "author-date", true, "italic"},
		"abnt":    {a4, "arial", "arial", "abnt", true, "italic"},
		"apa":     {letter, "times", "times", "apa", false, "italic"},
		"informe": {letter, "libertinus", "source-sans", "author-date", true, "italic"},
	} {
		k, faults := load(name, doorTo(nil))
		same(t, name+"'s faults", faults, "")
		got := []any{k.Paper.Width, nameOf(k.Font), nameOf(k.HeadFont), k.Citations.Value, k.Paragraph.Justify, k.Emphasis}
		same(t, name, got, want)
	}
	centimetres := func(lengths ...style.Length) (all []float64) {
		for _, length := range lengths {
			all = append(all, math.Round(float64(length)*254/72)/100)
		}
		return all
	}
	abnt, _ := load("abnt", doorTo(nil))
	m := abnt.Margins
	same(t, "abnt's margins", centimetres(m.Top, m.Left, m.Bottom, m.Right), []float64{3, 3, 2, 2})
	same(t, "abnt's quotations and numbers", centimetres(abnt.Quote.Indent, abnt.PageNumber.Top), []float64{4, 2})
	sizes := []style.Length{abnt.FontSize, abnt.Quote.Size, abnt.Footnotes.Size, abnt.Captions.Title.Size}
	same(t, "abnt's sizes", sizes, []style.Length{12, 10, 10, 10})
	apa, _ := load("apa", doorTo(nil))
	m = apa.Margins
	same(t, "apa's margins", []style.Length{m.Top, m.Left, m.Bottom, m.Right}, []style.Length{72, 72, 72, 72})
	same(t, "apa's spacing", apa.Spacing, style.Spacing{Times: 2, InLines: true})
}

func nameOf(family *font.Family) string {
	for _, name := range font.BuiltInNames {
		if font.BuiltIn(name) == family {
			return name
		}
	}
	return ""
}

func TestATemplateSaysOnlyWhatDiffers(t *testing.T) {
	k := mustLoad(t, map[string]string{
		"t.yaml":      "extends: u/base.yaml\nmargins: {left: 100}\nlabels: {table: Tabla}",
		"u/base.yaml": "extends: apa\nmargins: {left: 50, top: 60}\ncsl: abnt\nlogo: l.svg\nlabels: {table: T, figure: F}",
		"u/l.svg":     `<svg width="300" height="200"><rect width="1" height="1"/></svg>`,
	})
	same(t, "margins", []style.Length{k.Margins.Left, k.Margins.Top, k.Margins.Right}, []style.Length{100, 60, 72})
	same(t, "citations", k.Citations.Value, "abnt")
	same(t, "the logo's width", k.Logo.Width, 300)
	l := k.Language(LanguageChoice{}, release.Release{}, &diag.List{})
	same(t, "labels", []string{l.Table, l.Figure, l.Appendix}, []string{"Tabla", "F", "Apéndice"})
	same(t, "one that extends nothing", nameOf(mustLoad(t, map[string]string{"t.yaml": "smart: true"}).Font), "courier-prime")

	paper := style.Paper{Width: 500, Height: 700}
	same(t, "the casebook's paper", LoadTemplate("tesis", nil, diag.Pos{}, paper, doorTo(nil), &diag.List{}).Paper, paper)
}

func TestFonts(t *testing.T) {
	for template, want := range map[string][]string{
		"font: libertinus":                        {"libertinus", "libertinus", "libertinus", "courier-prime"},
		"font: arial":                             {"arial", "arial", "times", "courier-prime"},
		"{font: arial, math-font: libertinus}":    {"arial", "arial", "libertinus", "courier-prime"},
		"{heading-font: arial, code-font: times}": {"courier-prime", "arial", "courier-prime", "times"},
	} {
		k := mustLoad(t, map[string]string{"t.yaml": template})
		same(t, template, []string{nameOf(k.Font), nameOf(k.HeadFont), nameOf(k.MathFont), nameOf(k.CodeFont)}, want)
	}
	own := mustLoad(t, map[string]string{
		"t.yaml": "font: {regular: r.ttf, bold: b.ttf, italic: i.ttf, bold-italic: bi.ttf}",
		"r.ttf":  string(goregular.TTF), "b.ttf": string(gobold.TTF),
		"i.ttf": string(goitalic.TTF), "bi.ttf": string(gobolditalic.TTF),
	})
	for style, want := range []string{"GoRegular", "Go-Bold", "Go-Italic", "Go-BoldItalic"} {
		same(t, "a face", own.Font.Face(font.Style(style)).Name, want)
	}
}

func TestAFontThatAnArchiveLeftOutHasAStandIn(t *testing.T) {
	door := doorTo(map[string]string{"t.yaml": "font: r.ttf"})
	door.Recorded = map[string]source.Input{"r.ttf": {Path: "r.ttf"}}
	k, faults := load("t.yaml", door)
	if faults != "" || k.Font.FaceFor('中', font.Regular) == nil {
		t.Errorf("it refuses characters, or is told: %s", faults)
	}
}

func TestFaultsOfATemplate(t *testing.T) {
	for template, want := range map[string]string{
		"extends: tessis":             `t.yaml:1:10: unknown template "tessis" did you mean "tesis"?`,
		"extends: u.yaml":             "u.yaml:1:10: the templates extend each other in a circle: t.yaml → u.yaml → t.yaml",
		"extends: none.yaml":          "t.yaml:1:10: ",
		"font: comic":                 `t.yaml:1:7: unknown font "comic" the fonts are courier-prime, libertinus`,
		"font: {bold: u.yaml}":        "t.yaml:1:7: unknown font",
		"font: u.yaml":                "t.yaml:1:7: this is not a usable TrueType",
		"margin: {left: 1cm}":         `t.yaml:1:1: warning: unknown key "margin"`,
		"math: bold":                  `t.yaml:1:7: "bold" is not a choice here`,
		"font: [":                     "this is not valid YAML",
		"margins: {left: 12.1cm}":     "a.md:1:1: the paper and margins leave 7.0 by 22.6 cm for text",
		"margins: {top: 15.8cm}":      "a.md:1:1: the paper and margins leave 16.2 by 9.7 cm for text",
		"graphs: {colors: []}":        "number of graph colors is 0",
		"font-size: .nan":             "is not a length",
		"tables: {row-spacing: .nan}": "row-spacing is NaN",
	} {
		_, faults := load("t.yaml", doorTo(map[string]string{"t.yaml": template, "u.yaml": "extends: t.yaml"}))
		if !strings.Contains(faults, want) {
			t.Errorf("%s gives %s; want %s", template, faults, want)
		}
	}
}

func TestEachMeasureHasItsRange(t *testing.T) {
	for setting, limits := range map[string][2]float64{
		"font-size: X": {6, 20}, "line-spacing: X": {0.9, 3}, "{margins: {top: 50}, page-number: {top: X}}": {0, 50},
		"dedication: {drop: X}": {0, 1}, "epigraph: {drop: X}": {0, 1}, "footnotes: {size: X}": {5, 20},
		"references: {indent: X}": {0, 100}, "references: {spacing: X}": {0, 72}, "references: {line-spacing: X}": {0.9, 3},
		"paragraph: {indent: X}": {0, 100}, "paragraph: {spacing: X}": {0, 72}, "quote: {line-spacing: X}": {0.9, 3},
		"tables: {size: X}": {7, 20}, "tables: {note-size: X}": {5, 20}, "tables: {row-spacing: X}": {1, 3},
		"tables: {rule: X}": {0.1, 3}, "graphs: {size: X}": {5, 16}, "graphs: {height: X}": {100, 1000},
		"headings: {chapter: {before: X}}": {0, 150}, "headings: {section: {after: X}}": {0, 150},
		"headings: {appendix: {drop: X}}": {0, 150}, "headings: {subsection: {rule: X}}": {0, 5},
		"headings: {minor: {size: X}}": {5, 48}, "headings: {chapter: {label: {size: X}}}": {5, 48},
		"headings: {chapter: {line-spacing: X}}": {0.9, 3}, "captions: {label: {size: X}}": {5, 48},
		"captions: {title: {size: X}}": {5, 48}, "running-head-style: {size: X}": {5, 48}, "quote: {size: X}": {5, 48},
		"dedication: {size: X}": {5, 48}, "epigraph: {size: X}": {5, 48}, "page-number: {size: X}": {5, 48},
		"cover: [{fill: X}]": {0, 1000}, "title-page: [{size: X}]": {5, 48}, "approval-page: [{line-spacing: X}]": {0.9, 3},
	} {
		low, high := limits[0], limits[1]
		for value, isValid := range map[float64]bool{low: true, high: true, max(low-0.05, 0): low == 0, high + 0.05: false} {
			template := strings.Replace(setting, "X", fmt.Sprint(value), 1)
			_, faults := load("t.yaml", doorTo(map[string]string{"t.yaml": template}))
			if isValid && faults != "" || !isValid && !strings.Contains(faults, "the valid range is") {
				t.Errorf("%s gives %q", template, faults)
			}
		}
	}
	mustLoad(t, map[string]string{"t.yaml": "cover: [{field: logo, size: 5cm}]"})
}

func language(t *testing.T, template, front string) (*style.Language, string) {
	t.Helper()
	var faults diag.List
	root, err := yamlin.Parse(front, (&diag.File{Name: "a.md", Text: front}).At(0))
	if err != nil {
		t.Fatal(err)
	}
	var choice LanguageChoice
	yamlin.Into(root, &choice, &faults)
	k, _ := load(template, doorTo(nil))
	return k.Language(choice, release.Release{}, &faults), told(&faults)
}

func TestLanguages(t *testing.T) {
	for _, c := range []struct{ template, front, want string }{
		{"celade", "", "es Cuadro 1\u00A0000,5"},
		{"celade", "lang: en_GB", "en-GB Table 1,000.5"},
		{"abnt", "", "pt Tabela 1.000,5"},
		{"abnt", "lang: es-MX", "es-MX Tabla 1,000.5"},
		{"celade", "lang: es_cl", "es-cl Cuadro 1.000,5"},
		{"celade", "lang: es-Latn-419", "es-Latn-419 Cuadro 1,000.5"},
		{"celade", "lang: es-Latn", "es-Latn Cuadro 1\u00A0000,5"},
		{"celade", "{lang: es-MX, decimal-mark: ','}", "es-MX Cuadro 1\u00A0000,5"},
		{"celade", "{lang: es-MX, thousands-mark: ' '}", "es-MX Cuadro 1\u00A0000.5"},
		{"celade", "{lang: es-MX, thousands-mark: .}", "es-MX Cuadro 1.000,5"},
		{"celade", "{lang: es-MX, labels: {thousands-mark: ''}}", "es-MX Cuadro 1000.5"},
		{"abnt", "labels: {tbl: Quadro}", "pt Quadro 1.000,5"},
		{"celade", "labels: {es: {Cuadro: Lámina}, en: {table: Chart}}", "es Lámina 1\u00A0000,5"},
		{"celade", "{lang: en, decimal-mark: ','}", "en Table 1\u00A0000,5"},
		{"celade", `{decimal-mark: ., thousands-mark: "'"}`, "es Cuadro 1'000.5"},
		{"celade", "thousands-mark: ''", "es Cuadro 1000,5"},
		{"celade", `thousands-mark: "\u2009"`, "es Cuadro 1\u00A0000,5"},
	} {
		l, faults := language(t, c.template, c.front)
		same(t, c.front, fmt.Sprintf("%s %s 1%s000%s5%s", l.Tag, l.Table, l.Marks.Thousands, l.Marks.Decimal, faults), c.want)
	}
	for front, want := range map[string]string{
		"lang: fr":                `a.md:1:7: unknown language "fr"`,
		"lang: español":           "unknown language",
		"decimal-mark: ;":         "a.md:1:15: the decimal mark must be",
		"thousands-mark: _":       "a.md:1:17: the thousands mark must be",
		"thousands-mark: ','":     "cannot be the decimal mark too",
		"labels: {tablee: Tabla}": `warning: unknown key "tablee"`,
	} {
		_, faults := language(t, "celade", front)
		if !strings.Contains(faults, want) {
			t.Errorf("%s gives %q; want %s", front, faults, want)
		}
	}
}

func TestLabelsHaveOtherNames(t *testing.T) {
	for _, names := range []string{"tbl: a, fig: b", "tbl-title: a, fig-title: b", "cuadro: a, Gráfico: b"} {
		l, faults := language(t, "celade", "labels: {"+names+", eq: c, sec: d, fuente: e, anexo: f, toc: g}")
		same(t, names, l.Table+l.Figure+l.Equation+l.Section+l.Source+l.Appendix+l.Contents+faults, "abcdefg")
	}
}

func TestAnAdvisorsPluralFollowsUnlessItIsGiven(t *testing.T) {
	l, _ := language(t, "celade", "labels: {advisor: Directora, coadvisor: Tutor}")
	same(t, "made", []string{l.Advisors, l.Coadvisors}, []string{"Directoras", "Tutores"})
	l, _ = language(t, "celade", "labels: {advisor: Directora, advisors: Dirección, coadvisor: Tutor, coadvisors: Tutoría}")
	same(t, "given", []string{l.Advisors, l.Coadvisors}, []string{"Dirección", "Tutoría"})
}

func TestAPassageInAnotherLanguageTakesOnlyTheLabelsMeantForIt(t *testing.T) {
	l, _ := language(t, "celade", "{decimal-mark: ',', labels: {table: Lámina, en: {figure: Plate}}}")
	english := l.For("en")
	same(t, "English", []string{english.Table, english.Figure, english.Marks.Decimal}, []string{"Table", "Plate", "."})
	same(t, "Spanish within it", english.For("es").Table, "Lámina")
	same(t, "a region", []string{l.For("EN-za").Table, l.For("EN-za").Marks.Decimal}, []string{"Table", ","})
	same(t, "no language, or one that has no labels", l.For("") == l && english.For("fr") == l, true)
}

func TestEachLanguageHasEveryLabelWithItsSlots(t *testing.T) {
	slot := regexp.MustCompile(`\{\w+\}`)
	slotsOf := func(label reflect.Value) []string {
		return slices.Sorted(slices.Values(slot.FindAllString(strings.ToLower(label.String()), -1)))
	}
	spanish := LoadLanguage(LanguageChoice{}, &diag.List{})
	for _, code := range codes {
		l := spanish.For(code)
		for field, label := range reflect.ValueOf(l.Labels).Fields() {
			same(t, code+" has "+field.Name, label.String() != "", true)
			same(t, code+" "+field.Name, slotsOf(label), slotsOf(reflect.ValueOf(spanish.Labels).FieldByIndex(field.Index)))
		}
	}
	for code, want := range map[string]string{
		"es": "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
		"pt": "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
		"en": "January February March April May June July August September October November December",
	} {
		same(t, "months", spanish.For(code).Months, want)
	}
}
