// Package write_test has the tests that hold for several writers at once.
package write_test

import (
	"fmt"
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

func TestRareFormulasAndBlocksInHTMLAndPDF(t *testing.T) {
	rarities := testkit.Files{"a.md": string(testkit.Read(t, "testdata/rarities.md"))}
	_, web := rarities.As(t, job.HTML, "")
	testkit.Has(t, string(web), "<mphantom>", `<mpadded width="0">`, `<mpadded height="0"`, "⏞")
	testkit.Has(t, string(web), "1</a></sup><sup>,</sup><sup>")
	j, file := rarities.As(t, job.PDF, "")
	testkit.CheckPages(t, j)
	testkit.Has(t, string(file), `/URI(https://example.org/a%C3%B1o_\(1\))`)
	formulas := testkit.Words(j.Book.Pages[testkit.Find(t, j.Book, "j").Page])
	testkit.Lacks(t, formulas, "x", "y", "z")
}

// declared finds the kinds of node that a package of the model has: the types with one of some methods, and the
// constants of the type DivisionKind.
func declared(t *testing.T, folder string, methods ...string) (kinds []string) {
	names, err := filepath.Glob("../model/" + folder + "/*.go")
	testkit.OK(t, err)
	method := `(?m)^func \((?:\w+ )?\*?(\w+)\) (?:` + strings.Join(methods, "|") + `)\(`
	for _, name := range names {
		source := string(testkit.Read(t, name))
		for _, kind := range testkit.Matches(source, method) {
			kinds = append(kinds, folder+"."+kind)
		}
		for _, class := range testkit.Matches(source, `DivisionKind = "(.*)"`) {
			kinds = append(kinds, "division "+class)
		}
	}
	return kinds
}

// gather notes the kind of each node that can be reached from a value, by its exported fields.
func gather(value reflect.Value, kinds map[string]bool, seen map[uintptr]bool) {
	switch value.Kind() {
	case reflect.Interface:
		if !value.IsNil() {
			kinds[strings.TrimPrefix(value.Elem().Type().String(), "*")] = true
			gather(value.Elem(), kinds, seen)
		}
	case reflect.Pointer:
		if !value.IsNil() && !seen[value.Pointer()] {
			seen[value.Pointer()] = true
			gather(value.Elem(), kinds, seen)
		}
	case reflect.Slice:
		for i := range value.Len() {
			gather(value.Index(i), kinds, seen)
		}
	case reflect.Struct:
		for i := range value.NumField() {
			if value.Type().Field(i).IsExported() {
				gather(value.Field(i), kinds, seen)
			}
		}
	case reflect.String:
		if value.Type() == reflect.TypeFor[doc.DivisionKind]() {
			kinds["division "+value.String()] = true
		}
	}
}

// drawn spells a book's runs, with a slash where the baseline changes, and after each page what else it has.
func drawn(book *page.Book) (text string) {
	for _, p := range book.Pages {
		y := math.NaN()
		for i := range p.Runs {
			if p.Runs[i].Y != y {
				text += "/"
			}
			text += norm.NFKC.String(testkit.Copied(&p.Runs[i])) // which gives the letters of math as plain ones
			y = p.Runs[i].Y
		}
		text += fmt.Sprintf("[%d strokes, %d images]", len(p.Rules)+len(p.Paths), len(p.Images))
	}
	return text
}

// A sample is Markdown that has some kind of node, and what each output must have for it.
type sample struct{ markdown, pages, word, web string }

// words is a sample whose text is enough to show that it was written.
func words(markdown, text string) sample { return sample{markdown, text, ">" + text + "<", text} }

func division(class, style string) sample {
	return sample{"x\n\n::: {." + class + "}\nZeta\n: Eta\n\nIota\n:::", "Iota", style, `class="` + class + `"`}
}

// replaced has the kinds that computing and resolving replace, so that no writer meets them.
var replaced = []string{"doc.Chunk", "doc.Value", "doc.Ref", "doc.Citation", "division refs"}

var samples = map[string]sample{
	"doc.Paragraph":   words("Zeta", "Zeta"),
	"doc.Heading":     {"## Zeta", "Zeta", ">Zeta<", "Zeta</h2>"},
	"doc.List":        words("- Zeta", "Zeta"),
	"doc.Definitions": words("Zeta\n: Eta", "Zeta"),
	"doc.Quote":       words("> Zeta", "Zeta"),
	"doc.Division":    words("::: {.center}\nZeta\n:::", "Zeta"),
	"doc.Listing":     words("```\nZeta\n```", "Zeta"),
	"doc.Equation":    words(`$$\text{Zeta}$$`, "Zeta"),
	"doc.Table":       words("| A |\n|-|\n| Zeta |", "Zeta"),
	"doc.Figure":      {"![](a.png)", "1 images", "<w:drawing>", "<img"},
	"doc.Separator":   {"a\n\n***\n\nb", "1 strokes", "<w:pBdr>", "<hr>"},
	"doc.PageBreak":   {"a\n\n{{< pagebreak >}}\n\nZeta", "]/Zeta", "<w:pageBreakBefore", `"new-page"`},
	"doc.Index":       {"---\ntitle: T\nlof: true\n---\n![Zeta](a.png)", "Gráfico 1Zeta", "PAGEREF", `class="index"`},
	"doc.Chunk":       words(testkit.Block(`cuadro(column("Ze" + "ta", [1]))`), "Zeta"),

	"division dedication":  division("dedication", `"Dedication"`),
	"division epigraph":    division("epigraph", `"Epigraph"`),
	"division center":      division("center", `"Centred"`),
	"division right":       division("right", `"AtRight"`),
	"division landscape":   division("landscape", `"landscape"`),
	"division key-figures": division("key-figures", `"KeyFigure"`),
	"division callout":     {"::: {.callout-note}\nZeta\n:::", "Zeta", `"Callout"`, `class="callout"`},
	"division refs":        {"---\nbibliography: r.bib\nnocite: '@a'\n---\n::: {#refs}\n:::", "Zeta", "Zeta", "Zeta"},

	"doc.Text":     words("Zeta", "Zeta"),
	"doc.Span":     words("*Zeta*", "Zeta"),
	"doc.Math":     words(`$\text{Zeta}$`, "Zeta"),
	"doc.Break":    {"a<br>Zeta", "a/Zeta", "<w:br/>", "a<br>Zeta"},
	"doc.NoteRef":  words("a^[Zeta]", "Zeta"),
	"doc.Value":    words("`= 'Ze' + 'ta'`", "Zeta"),
	"doc.Ref":      {"$$a$$ {#eq-a}\n\nVer @eq-a", "ecuación (1)", "REF _Ref", `href="#eq-a"`},
	"doc.Citation": {"---\nbibliography: r.bib\n---\nVer [@a]", "Peña, 2000", "Peña, 2000", "Peña, 2000"},

	"tex.Symbol":    {"$z$", "z", ">z<", "<mi>z</mi>"},
	"tex.List":      {"${yz}^2$", "yz", ">z<", "<mi>y</mi><mi>z</mi>"},
	"tex.Fraction":  {`$\frac yz$`, "y/z", "<m:f>", "<mfrac>"},
	"tex.Root":      {`$\sqrt z$`, "z", "<m:rad>", "<msqrt>"},
	"tex.Delimited": {`$\left[z\right]$`, "z", "<m:d>", ">[</mo><mi>z</mi>"},
	"tex.Big":       {`$\Big[$`, "1 strokes", ">[<", ">[</mo>"},
	"tex.Accent":    {`$\hat z$`, "z", "<m:acc>", "<mover accent"},
	"tex.Array":     {`$\begin{matrix} y \\ z \end{matrix}$`, "y/z", "<m:mr>", "<mtr>"},
	"tex.Arrow":     {`$\xrightarrow{z}$`, "z", ">→<", ">→</mo>"},
	"tex.Space":     {`$y \quad z$`, "yz", "\u2003", "<mspace"},
	// Word and HTML choose their own sizes, so only what follows the change is asked of them.
	"tex.Style": {`$\scriptstyle z$`, "z", ">z<", "<mi>z</mi>"},
}

// A kind that is added to the model fails this test until it has a sample, and then until every writer sets it.
func TestEveryKindOfNodeReachesEveryOutput(t *testing.T) {
	kinds := append(declared(t, "doc", "block", "inline"), declared(t, "tex", "plain")...)
	for kind := range samples {
		if !slices.Contains(kinds, kind) {
			t.Errorf("%s has a sample, but was not found in the model", kind)
		}
	}
	for _, kind := range kinds {
		t.Run(kind, func(t *testing.T) {
			s, hasSample := samples[kind]
			if !hasSample {
				t.Fatal("it has no sample")
			}
			f := testkit.Files{"a.md": s.markdown, "a.png": testkit.GreyPNG(t, 9, 9)}
			f["r.bib"] = "@book{a, author={Peña, A.}, title={Zeta}, year=2000}"
			j, _ := f.As(t, job.PDF, "tesis")
			present := map[string]bool{}
			gather(reflect.ValueOf(j.Casebook.Document), present, map[uintptr]bool{})
			if present[kind] == slices.Contains(replaced, kind) {
				t.Errorf("whether the resolved sample has one: %t", present[kind])
			}
			testkit.Has(t, drawn(j.Book), s.pages)
			_, word := f.As(t, job.Word, "tesis")
			parts := testkit.PartsOf(t, word)
			testkit.Has(t, parts["word/document.xml"]+parts["word/footnotes.xml"], s.word)
			_, web := f.As(t, job.HTML, "tesis")
			main := testkit.Matches(string(web), `(?s)<main>(.*)</main>`)[0]
			testkit.Has(t, regexp.MustCompile(` alttext="[^"]*"`).ReplaceAllString(main, ""), s.web)
		})
	}
}
