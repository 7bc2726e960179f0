package report

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/look"
	"example.com/cuadros/report/internal/testkit"
)

var (
	fieldCode = regexp.MustCompile(`<w:instrText[^>]*> (.*?) </w:instrText>`)
	anyTag    = regexp.MustCompile(`<[^>]*>`)
)

// withFields gives a part's text, with the code of each field in braces before its value.
func withFields(part string) string {
	text := anyTag.ReplaceAllString(fieldCode.ReplaceAllString(part, "{$1}"), "")
	return strings.NewReplacer("\u00A0", " ", "&quot;", `"`).Replace(text)
}

// checkNames asserts that every style, list and bookmark that is named is defined.
func checkNames(t testing.TB, parts map[string]string) {
	t.Helper()
	styles, all := parts["word/styles.xml"], ""
	for name, part := range parts {
		if strings.HasSuffix(name, ".xml") {
			all += part
		}
	}
	once := func(pattern, form, where string) {
		seen := map[string]bool{"0": true}
		for _, name := range testkit.Matches(all, pattern) {
			count := strings.Count(where, fmt.Sprintf(form, name))
			if !seen[name] && count != 1 {
				t.Errorf("%s is defined %d times", fmt.Sprintf(form, name), count)
			}
			seen[name] = true
		}
	}
	once(`<w:(?:pStyle|rStyle|tblStyle|basedOn|next) w:val="([^"]*)"`, `w:styleId="%s"`, styles)
	once(`<w:numId w:val="(\d+)"`, `<w:num w:numId="%s"`, parts["word/numbering.xml"])
	once(`(?:REF |w:anchor=")(_Ref\d+)`, `w:name="%s"`, all)
	bare := len(
		testkit.Matches(all, `(<w:p>)`),
	) - len(
		testkit.Matches(all, `(<w:p><w:pPr><w:pStyle)`),
	)
	if bare != 2 { // the notes' separators
		t.Errorf("%d paragraphs have no style", bare)
	}
}

func validateOffice(t testing.TB, path string) {
	t.Helper()
	validator := os.Getenv("CUADROS_OOXML")
	if validator == "" {
		testkit.Missing(t, "the validator that CUADROS_OOXML names")
	}
	testkit.MustRun(t, validator, path)
}

func signsAlone(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text)
}

// contentsOf gives the words of every cell and note in order, and counts the formulas.
func contentsOf(document *doc.Document) (texts []string, formulas int) {
	var read func(text *doc.Inlines)
	words := func(text doc.Inlines) {
		text.Each(func(node doc.Inline) {
			plain, isPlain := node.(*doc.Text)
			if isPlain {
				texts = append(texts, plain.Value)
			}
		})
	}
	read = func(text *doc.Inlines) {
		text.Each(func(node doc.Inline) {
			switch node := node.(type) {
			case *doc.Math:
				formulas++
			case *doc.NoteRef:
				if !node.Repeat {
					doc.WalkTexts(node.Note.Blocks, func(text *doc.Inlines) { words(*text) })
				}
			}
		})
	}
	doc.Walk(document.Body, func(block doc.Block) {
		_, isFigure := block.(*doc.Figure)
		if !isFigure {
			doc.EachText(block, read)
		}
	})
	for _, table := range document.Tables {
		for _, row := range table.Rows {
			for _, cell := range row.Cells {
				words(cell.Shown())
			}
		}
	}
	return texts, formulas
}

func TestEveryCasebookInWord(t *testing.T) {
	for i, c := range casebooks.All() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			template := look.BuiltIn[i%len(look.BuiltIn)]
			j, data := testkit.Casebook(t, c.Name).As(t, job.Word, template)
			checkNames(t, testkit.PartsOf(t, data))
			t.Run("validator", func(t *testing.T) { validateOffice(t, testkit.SaveAs(t, "a.docx", data)) })
			t.Run("pandoc", func(t *testing.T) {
				path := testkit.SaveAs(t, "a.docx", data)
				tree := testkit.MustRun(t, "pandoc", path, "-t", "json")
				plain := signsAlone(
					strings.Join(
						testkit.Matches(tree, `"t":"(?:Str","c":|Code","c":\[\[[^\]]*\],\[\]\],)"((?:[^"\\]|\\.)*)"`),
						"",
					),
				)
				texts, formulas := contentsOf(j.Casebook.Document)
				for _, text := range texts {
					if !strings.Contains(plain, signsAlone(text)) {
						t.Errorf("pandoc does not read %q", text)
					}
				}
				read := strings.Count(tree, `"t":"Math"`)
				if read < formulas {
					t.Errorf("pandoc reads %d formulas of %d", read, formulas)
				}
			})
		})
	}
}

const smallThesis = `---
title: Título
author: Nombre
template: t.yaml
lang: es-CL
---
# Uno {#sec-uno}

Véanse el @tbl-a, la @eq-a y la @sec-dos.[^n] Otra vez.[^n] [In English]{lang=en}.

[^n]: Una *nota*.

3. Tercero
   - Dentro

$${}_nq_x = \sum_{i=1}^n \frac{d_i}{\sqrt{l}} + 1$$ {#eq-a}

## Dos {#sec-dos}

` + "```{starlark}\n" + `cuadro(group("Grupo", column("A", [1.5, -20.25], digits=2), column("B", [1, 2])), rows=["x", "y"], stub="Fila",
       label="tbl-a", title="Cifras", source="Inventadas.", fit="landscape")
grafico(line({0: 1, 5: 2}, name="Serie"), label="fig-a", title="Subida", alt="Una recta que sube")
` + "```\n"

func smallFiles() testkit.Files {
	return testkit.Files{"a.md": smallThesis, "t.yaml": "extends: tesis\nnumber-by: chapter\ntwo-sided: true\n"}
}

func TestWordCanBeEdited(t *testing.T) {
	j, data := smallFiles().As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	checkNames(t, parts)
	body := parts["word/document.xml"]
	text := regexp.MustCompile(`_Ref\d+| \\\* [A-Z]+`).ReplaceAllString(withFields(body), "")
	testkit.Has(t, text,
		`Cuadro {STYLEREF 1 \s}1.{SEQ Cuadro \s 1}1. Cifras`,
		`el Cuadro {REF  \h}1.1, la ecuación ({REF  \h}1.1) y la sección {REF  \h \w \t}1.1.`,
		`Otra vez.{NOTEREF  \f \h}1`,
		`{TOC \o "1-3" \h \z}1 Uno{PAGEREF  \h}1`,
		`{TOC \h \z \c "Cuadro"}Cuadro 1.1 Cifras{PAGEREF  \h}2`,
		`{TOC \h \z \c "Gráfico"}`,
		"−20,25",
	)
	testkit.Has(
		t,
		body,
		`<w:footnoteReference w:id="1"/>`,
		`<w:lang w:val="en-US"/>`,
		`<w:gridSpan w:val="2"/>`,
		`<w:vMerge w:val="restart"/>`,
		`w:orient="landscape"`,
		`<w:pgNumType w:fmt="lowerRoman"/>`,
		`<w:pgNumType w:fmt="decimal" w:start="1"/>`,
		`<w:type w:val="oddPage"/>`,
		`descr="Una recta que sube"`,
		"asvg:svgBlip",
	)
	shape := strings.Join(testkit.Matches(body, `<(/?m:(?:sPre|sSub|nary|f|rad))>`), " ")
	if shape != "m:sPre m:sSub /m:sSub /m:sPre m:nary m:f m:sSub /m:sSub m:rad /m:rad /m:f /m:nary" ||
		strings.Count(body, "<w:tblHeader/>") != 2 {
		t.Errorf("the formula is %s, or the heads do not repeat", shape)
	}
	testkit.Has(
		t,
		parts["word/numbering.xml"],
		`w:val="Capítulo %1"`,
		`w:val="%1.%2"`,
		`<w:startOverride w:val="3"/>`,
		`w:val="bullet"`,
	)
	testkit.Has(t, parts["word/styles.xml"], `<w:lang w:val="es-CL"/>`, `w:ascii="Times New Roman"`)
	testkit.Has(t, withFields(parts["word/footnotes.xml"]), "Una nota.")
	testkit.Has(t, parts["word/settings.xml"], "<w:mirrorMargins/>")
	testkit.Has(t, parts["docProps/custom.xml"], j.Manifest.Fingerprint)
	if j.Manifest.Fingerprint != smallFiles().Build(t).Manifest.Fingerprint {
		t.Error("the PDF has another fingerprint")
	}
}

func TestWordLinesFiguresUpOnTheirUnits(t *testing.T) {
	_, data := testkit.Files{"a.md": "| n |\n|---|\n| 1 |\n| 2,5 |\n| 30,25 |\n"}.As(t, job.Word, "celade")
	var indents []float64
	for _, text := range testkit.Matches(testkit.PartsOf(t, data)["word/document.xml"], `w:right="(\d+)" w:firstLine="0"/><w:jc w:val="right"`) {
		twips, _ := strconv.ParseFloat(text, 64)
		indents = append(indents, twips/20/9.5/0.6) // in characters of Courier
	}
	got := fmt.Sprintf("%.1f %.1f", indents[0]-indents[2], indents[1]-indents[2])
	if got != "3.0 1.0" {
		t.Errorf("the figures stand %s characters from the longest one's end", got)
	}
}

func TestFormatsRepeatTheirBytesAndKeepTextAsText(t *testing.T) {
	const hostile = `</w:t><script>alert(1)</script>"' onload=x {DDEAUTO a} &amp; ]]>`
	f := testkit.Files{
		"a.md": "---\ntitle: \"`= d.t[0]`\"\n---\n# `= d.t[0]`\n\n[a](javascript:alert(1)) [b](https://example.org/\"><script>)\n\n" +
			"| a |\n|---|\n| 1 |\n\n: T {name='X\" \\\\* DDE'}\n" + testkit.Block(
			`#| setup: true
d = read_table("d.csv")`,
		) + testkit.Block(
			`cuadro(column(literal(d.t[0]), d.t), title="T")
grafico(bars({d.t[0]: 1}), title="G", alt=d.t[0] + "\x01")`,
		),
		"d.csv": "n,t,x\n0,\"" + strings.ReplaceAll(hostile, `"`, `""`) + "\",5\n1,b,6\n",
	}
	for _, format := range []job.Format{job.Word, job.HTML} {
		_, data := f.As(t, format, "")
		_, again := f.As(t, format, "")
		if !bytes.Equal(data, again) {
			t.Errorf("%s differs from one build to the next", format)
		}
		text := string(data)
		if format == job.Word {
			parts := testkit.PartsOf(t, data)
			text = parts["word/document.xml"] + parts["word/_rels/document.xml.rels"] + parts["docProps/core.xml"]
			testkit.Lacks(t, strings.Join(testkit.Matches(text, fieldCode.String()), "\n"), " DDE")
		}
		testkit.Has(t, text, "&lt;script&gt;alert(1)")
		testkit.Lacks(t, text, "<script", "javascript:", `' onload`+"=\"")
	}
}

func journalFile(t testing.TB) string {
	const w = ` xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"`
	return zipped(t, testkit.Files{
		"word/styles.xml": `<w:styles` + w + ` xmlns:x="urn:x"><w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:asciiTheme="minorHAnsi"/>` +
			`<w:lang w:val="de-DE"/></w:rPr></w:rPrDefault></w:docDefaults>` +
			`<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/></w:style>` +
			`<w:style w:type="paragraph" w:styleId="Ttulo1"><w:name w:val="heading 1"/><w:pPr><w:numPr><w:numId w:val="77"/></w:numPr></w:pPr>` +
			`<w:rPr><w:color w:val="AA0000" w:themeColor="accent1"/><x:glow/></w:rPr></w:style></w:styles>`,
		"word/theme/theme1.xml": `<theme><themeElements><fontScheme><minorFont><latin typeface="Garamond"/></minorFont></fontScheme></themeElements></theme>`,
		"word/document.xml": `<w:document` + w + `><w:body><w:sectPr><w:pgSz w:w="9000" w:h="13000"/>` +
			`<w:pgMar w:top="1000" w:right="1100" w:bottom="1200" w:left="1300"/></w:sectPr></w:body></w:document>`,
	})
}

func TestAReferenceDocumentGivesItsStylesAndPage(t *testing.T) {
	f := smallFiles()
	f["a.md"], f["revista.docx"] = strings.Replace(
		smallThesis,
		"lang:",
		"reference-doc: revista.docx\nlang:",
		1,
	), journalFile(t)
	_, data := f.As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	checkNames(t, parts)
	testkit.Has(t, parts["word/document.xml"], `<w:pStyle w:val="Ttulo1"/>`, `w:w="9000" w:h="13000"`, `w:left="1300"`)
	testkit.Has(t, parts["word/styles.xml"], `w:ascii="Garamond"`, `<w:color w:val="AA0000">`, "es-CL")
	testkit.Lacks(t, parts["word/styles.xml"], "glow", "de-DE", `"Heading1"`, "themeColor")
	t.Run("validator", func(t *testing.T) { validateOffice(t, testkit.SaveAs(t, "a.docx", data)) })
	f["revista.docx"] = "not a document"
	testkit.Has(t, f.FaultsWith(t, job.Options{Format: job.Word}).Error(), "a.md:5:", "not a Word document")
}

func TestSaveRefusesAnotherFormatsNameAndAnEditedDocument(t *testing.T) {
	casebook := testkit.Files{"a.md": "Texto.\n", "editado.docx": journalFile(t)}.Write(t)
	beside := func(name string) string { return filepath.Join(filepath.Dir(casebook), name) }
	r, err := Build(t.Context(), casebook, Options{Format: Word})
	testkit.OK(t, errors.Join(err, r.Save(beside("a.docx")), r.Save(beside("a.docx"))))
	for name, want := range map[string]string{"a.pdf": "made as docx", "a.odt": "a report is a .pdf", "editado.docx": "may have changes"} {
		testkit.Has(t, fmt.Sprint(r.Save(beside(name))), want)
	}
	_, _, err = Export(t.Context(), casebook, beside("x.docx"), ExportOptions{})
	testkit.Has(t, fmt.Sprint(err), "export writes a folder")
}

func FuzzReferenceDocument(f *testing.F) {
	f.Add(
		`<w:style w:type="paragraph" w:styleId="a"><w:name w:val="Normal"/><w:rPr><w:rFonts w:asciiTheme="m"/></w:rPr></w:style>`,
	)
	f.Fuzz(func(t *testing.T, styles string) {
		const open = `<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">`
		in := testkit.Files{
			"a.md":   "---\nreference-doc: r.docx\n---\nA",
			"r.docx": zipped(t, testkit.Files{"word/styles.xml": open + styles + "</w:styles>"}),
		}
		r, err := build(t.Context(), in.Job(job.Options{Format: job.Word}))
		if err != nil {
			testkit.Lacks(t, err.Error(), "internal error")
			return
		}
		testkit.PartsOf(t, r.Data)
	})
}

func TestWordKeepsAnEmptyItemAndEachPicturesFormat(t *testing.T) {
	var photo, drawing bytes.Buffer
	grey := image.NewGray(image.Rect(0, 0, 9, 9))
	testkit.OK(t, jpeg.Encode(&photo, grey, nil))
	testkit.OK(t, png.Encode(&drawing, grey))
	_, data := testkit.Files{
		"a.md":  "-\n- Dos\n\n![Foto](f.jpg)\n\n![Dibujo](d.png)\n",
		"f.jpg": photo.String(),
		"d.png": drawing.String(),
	}.As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	items := strings.Count(parts["word/document.xml"], "<w:numPr>")
	if items != 2 {
		t.Errorf("the list has %d items, want 2", items)
	}
	extensions := map[string]string{}
	for name, content := range parts {
		extensions[content] = filepath.Ext(name)
	}
	testkit.Has(t, extensions[photo.String()], ".jp")
	testkit.Has(t, extensions[drawing.String()], ".png")
}

func TestWordKeepsALogosShapeAndADrawingsClip(t *testing.T) {
	var logo bytes.Buffer
	testkit.OK(t, png.Encode(&logo, image.NewGray(image.Rect(0, 0, 30, 10))))
	_, data := testkit.Files{
		"a.md":   "---\ntitle: T\ntemplate: u.yaml\n---\n![Mapa](m.svg)\n",
		"u.yaml": "extends: tesis\nlogo: l.png\ncover:\n  - {field: logo, size: 20}\n  - {field: title}\n",
		"l.png":  logo.String(),
		"m.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90">
			<clipPath id="half"><rect width="45" height="90"/></clipPath>
			<circle cx="45" cy="45" r="40" clip-path="url(#half)"/></svg>`,
	}.As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	const perPoint = 12700
	testkit.Has(t, parts["word/document.xml"], fmt.Sprintf(`cx="%d" cy="%d"`, 60*perPoint, 20*perPoint))
	everything := strings.Join(slices.Collect(maps.Values(parts)), "")
	testkit.Has(t, everything, `<clipPath id="c1">`, `clip-path="url(#c1)"`)
}
