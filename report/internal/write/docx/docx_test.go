package docx_test

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/job"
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
	bare := len(testkit.Matches(all, `(<w:p>)`)) - len(testkit.Matches(all, `(<w:p><w:pPr><w:pStyle)`))
	if bare != 2 { // the notes' separators
		t.Errorf("%d paragraphs have no style", bare)
	}
}

func TestWordCanBeEdited(t *testing.T) {
	j, data := testkit.SmallThesis().As(t, job.Word, "")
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
	testkit.Has(t, body, `<w:footnoteReference w:id="1"/>`, `<w:lang w:val="en-US"/>`, `<w:gridSpan w:val="2"/>`)
	testkit.Has(t, body, `<w:vMerge w:val="restart"/>`, `w:orient="landscape"`)
	testkit.Has(t, body, `<w:pgNumType w:fmt="lowerRoman"/>`, `<w:pgNumType w:fmt="decimal" w:start="1"/>`)
	testkit.Has(t, body, `<w:type w:val="oddPage"/>`, `descr="Una recta que sube"`, "asvg:svgBlip")
	shape := strings.Join(testkit.Matches(body, `<(/?m:(?:sPre|sSub|nary|f|rad))>`), " ")
	if shape != "m:sPre m:sSub /m:sSub /m:sPre m:nary m:f m:sSub /m:sSub m:rad /m:rad /m:f /m:nary" {
		t.Errorf("the formula is %s", shape)
	}
	if strings.Count(body, "<w:tblHeader/>") != 2 {
		t.Error("the two rows of heads do not repeat")
	}
	testkit.Has(t, parts["word/numbering.xml"], `w:val="Capítulo %1"`, `w:val="%1.%2"`)
	testkit.Has(t, parts["word/numbering.xml"], `<w:startOverride w:val="3"/>`, `w:val="bullet"`)
	testkit.Has(t, parts["word/styles.xml"], `<w:lang w:val="es-CL"/>`, `w:ascii="Times New Roman"`)
	testkit.Has(t, withFields(parts["word/footnotes.xml"]), "Una nota.")
	testkit.Has(t, parts["word/settings.xml"], "<w:mirrorMargins/>")
	testkit.Has(t, parts["docProps/custom.xml"], j.Manifest.Fingerprint)
	if j.Manifest.Fingerprint != testkit.SmallThesis().Build(t).Manifest.Fingerprint {
		t.Error("the PDF has another fingerprint")
	}
}

func TestWordLinesFiguresUpOnTheirUnits(t *testing.T) {
	_, data := testkit.Files{"a.md": "| n |\n|---|\n| 1 |\n| 2,5 |\n| 30,25 |\n"}.As(t, job.Word, "celade")
	var indents []float64
	body := testkit.PartsOf(t, data)["word/document.xml"]
	for _, text := range testkit.Matches(body, `w:right="(\d+)" w:firstLine="0"/><w:jc w:val="right"`) {
		twips, _ := strconv.ParseFloat(text, 64)
		indents = append(indents, twips/20/9.5/0.6) // in characters of Courier
	}
	got := fmt.Sprintf("%.1f %.1f", indents[0]-indents[2], indents[1]-indents[2])
	if got != "3.0 1.0" {
		t.Errorf("the figures stand %s characters from the longest one's end", got)
	}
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
	_, data := testkit.Files{
		"a.md":   "---\ntitle: T\ntemplate: u.yaml\n---\n![Mapa](m.svg)\n",
		"u.yaml": "extends: tesis\nlogo: l.png\ncover:\n  - {field: logo, size: 20}\n  - {field: title}\n",
		"l.png":  testkit.GreyPNG(t, 30, 10),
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

func TestRareFormulasAndBlocksInWord(t *testing.T) {
	_, data := testkit.Files{"a.md": string(testkit.Read(t, "../testdata/rarities.md"))}.As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	checkNames(t, parts)
	text := parts["word/document.xml"]
	testkit.Has(t, text, "<m:phant>", "<m:zeroWid", "<m:zeroAsc", "<m:strikeBLTR")
	testkit.Has(t, text, `<m:subHide m:val="1"`, `w:orient="landscape"`)
	testkit.Has(t, parts["word/footnotes.xml"], ">*</w:t>")
	for paragraph := range strings.SplitSeq(text, "</w:p>") {
		if strings.Contains(paragraph, "<m:oMathPara>") {
			testkit.Lacks(t, paragraph, "<w:sectPr")
		}
		if strings.Contains(paragraph, "en un recuadro") {
			testkit.Has(t, paragraph, `<w:pStyle w:val="Callout"`)
		}
	}
	_, afterFirst, _ := strings.Cut(text, `<w:footnoteReference w:id="1"/>`)
	between, _, _ := strings.Cut(afterFirst, `<w:footnoteReference w:id="2"/>`)
	testkit.Has(t, between, ">,</w:t>")
	t.Run("validator", func(t *testing.T) { testkit.ValidateOffice(t, testkit.SaveAs(t, "a.docx", data)) })
}

func TestATableInAnotherLanguageIsCountedWithTheRestInWord(t *testing.T) {
	const table = "| A |\n|---|\n| 1 |\n\n: Título {#tbl-%s}\n"
	casebook := "::: {lang=en}\n" + fmt.Sprintf(table, "a") + ":::\n\n" + fmt.Sprintf(table, "b")
	_, data := testkit.Files{"a.md": casebook}.As(t, job.Word, "tesis")
	series := testkit.Matches(testkit.PartsOf(t, data)["word/document.xml"], `SEQ (\S+)`)
	if fmt.Sprint(series) != "[Cuadro Cuadro]" {
		t.Errorf("the series are %v", series)
	}
}

func TestAReferenceInWordTakesNoDashFromItsAppendix(t *testing.T) {
	_, data := testkit.Files{"a.md": "# Uno\n\nVer @sec-a.\n\n# Datos {.appendix #sec-a}\n"}.As(t, job.Word, "abnt")
	text := testkit.PartsOf(t, data)["word/document.xml"]
	testkit.Has(t, text, "<w:hyperlink w:anchor")
	testkit.Lacks(t, text, `\w`)
}

func TestBoxesInARowStayApartInWord(t *testing.T) {
	_, data := testkit.Files{"a.md": strings.Repeat("::: {.callout-note}\nTexto.\n:::\n\n", 2)}.As(t, job.Word, "tesis")
	styles := testkit.Matches(testkit.PartsOf(t, data)["word/document.xml"], `<w:pStyle w:val="(\w+)"`)
	testkit.Lacks(t, strings.Join(styles, " "), "Callout CalloutTitle")
	testkit.Has(t, strings.Join(styles, " "), "CalloutTitle Callout")
}

func TestEveryCasebookDefinesAllThatItNames(t *testing.T) {
	for i, c := range casebooks.All() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			_, data := testkit.Casebook(t, c.Name).As(t, job.Word, look.BuiltIn[i%len(look.BuiltIn)])
			checkNames(t, testkit.PartsOf(t, data))
		})
	}
}
