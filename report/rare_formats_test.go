package report

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// inflated joins the streams of a PDF that can be inflated.
func inflated(file []byte) string {
	var all strings.Builder
	for _, rest := range bytes.Split(file, []byte(">>\nstream\n")) {
		stream, err := zlib.NewReader(bytes.NewReader(rest))
		if err == nil {
			_, _ = io.Copy(&all, stream) // what was read will do
		}
	}
	return all.String()
}

func TestAnImageInADrawingStandsWhereItWasPut(t *testing.T) {
	pixels, _ := pictures(t)
	address := "data:image/png;base64," + base64.StdEncoding.EncodeToString([]byte(pixels))
	_, file := files{
		"a.md": "![Mapa](m.svg)\n",
		"m.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400">` +
			`<image x="40" y="20" width="80" height="40" href="` + address + `"/></svg>`,
	}.as(t, PDF, "")
	// A PDF counts upwards: the image's foot is 60 of 400 from the top.
	has(t, inflated(file), "80 0 0 40 40 340 cm /I0 Do")
}

func TestAWorkbookCutsATextThatNoCellCouldHold(t *testing.T) {
	casebook := files{"a.md": block(`cuadro(column("A", ["x" * 40000]), title="T")`)}.write(t)
	folder := t.TempDir()
	_, _, err := Export(t.Context(), casebook, folder, ExportOptions{Options: patient})
	ok(t, err)
	book, err := excelize.OpenFile(filepath.Join(folder, "a.xlsx"))
	ok(t, err)
	rows, err := book.GetRows("Cuadro 1")
	ok(t, err)
	const mostInACell = 32767
	kept := len(rows[len(rows)-1][0])
	if kept < 10000 || kept > mostInACell {
		t.Errorf("%d characters are kept", kept)
	}
}

func rarities(t *testing.T) files { return files{"a.md": string(read(t, "testdata/rarities.md"))} }

func TestRareFormulasAndBlocksInWord(t *testing.T) {
	_, data := rarities(t).as(t, Word, "")
	parts := partsOf(t, data)
	checkNames(t, parts)
	text := parts["word/document.xml"]
	has(
		t,
		text,
		"<m:phant>",
		"<m:zeroWid",
		"<m:zeroAsc",
		"<m:strikeBLTR",
		`<m:subHide m:val="1"`,
		`w:orient="landscape"`,
	)
	has(t, parts["word/footnotes.xml"], ">*</w:t>")
	for paragraph := range strings.SplitSeq(text, "</w:p>") {
		if strings.Contains(paragraph, "<m:oMathPara>") {
			lacks(t, paragraph, "<w:sectPr")
		}
		if strings.Contains(paragraph, "en un recuadro") {
			has(t, paragraph, `<w:pStyle w:val="Callout"`)
		}
	}
	_, afterFirst, _ := strings.Cut(text, `<w:footnoteReference w:id="1"/>`)
	between, _, _ := strings.Cut(afterFirst, `<w:footnoteReference w:id="2"/>`)
	has(t, between, ">,</w:t>")
	t.Run("validator", func(t *testing.T) { validateOffice(t, saveAs(t, "a.docx", data)) })
}

func TestRareFormulasAndBlocksInHTMLAndPDF(t *testing.T) {
	_, page := rarities(t).as(t, HTML, "")
	has(
		t,
		string(page),
		"<mphantom>",
		`<mpadded width="0">`,
		`<mpadded height="0"`,
		"⏞",
		"1</a></sup><sup>,</sup><sup>",
	)
	j, file := rarities(t).as(t, PDF, "")
	checkPages(t, j)
	has(t, string(file), `/URI(https://example.org/a%C3%B1o_\(1\))`)
	formulas := words(j.book.Pages[find(t, j.book, "j").page])
	lacks(t, formulas, "x", "y", "z")
}

func TestDiffNamesWhatWasAddedAndRemoved(t *testing.T) {
	edition := func(code string) string { return save(t, built(t, files{"a.md": block(code)}, Options{})) }
	old := edition(`cuadro(column("A", {0: 1, 5: 2}), column("B", {0: 3, 5: 4}), label="tbl-a", title="T")
grafico([line({0: n, 5: 2}) for n in range(2)], label="fig-a", title="G")`)
	now := edition(`cuadro(column("A", {0: 1, 10: 2}), column("C", {0: 3, 10: 4}), label="tbl-a", title="T")
cuadro(column("D", {0: 1, 5: 2}), label="tbl-b", title="U")
grafico([line({0: n, 5: 2}) for n in range(3)], label="fig-a", title="G")`)
	changes, err := Diff(old, now, patient.Limits)
	ok(t, err)
	has(
		t,
		fmt.Sprint(changes.Figures),
		`(tbl-a), column "C": added, 2 cells`,
		`(tbl-a), column "B": removed, was 2 cells`,
		"5 → 10",
		"(tbl-b): added, 2 rows",
		"(fig-a): 2 layers → 3 layers",
	)
}

func TestTheParentTreeEndsWhereItSays(t *testing.T) {
	j, file := files{"a.md": "[Uno](https://example.org) y [dos](https://example.org/b)."}.as(t, PDF, "")
	has(t, string(file), fmt.Sprintf("/ParentTreeNextKey %d/", len(j.book.Pages)+2))
}

func TestATableInAnotherLanguageIsCountedWithTheRestInWord(t *testing.T) {
	const table = "| A |\n|---|\n| 1 |\n\n: Título {#tbl-%s}\n"
	casebook := "::: {lang=en}\n" + fmt.Sprintf(table, "a") + ":::\n\n" + fmt.Sprintf(table, "b")
	_, data := files{"a.md": casebook}.as(t, Word, "tesis")
	series := matches(partsOf(t, data)["word/document.xml"], `SEQ (\S+)`)
	if fmt.Sprint(series) != "[Cuadro Cuadro]" {
		t.Errorf("the series are %v", series)
	}
}

func TestNumberedLinesKeepTheGapBetweenTheirColumns(t *testing.T) {
	f := files{"a.md": `\begin{align} a &= 1 & b &= 2 \label{eq-a} \\ c &= 3 & d &= 4 \end{align}`}
	_, page := f.as(t, HTML, "")
	has(t, string(page), `<mn>1</mn><mspace width="2`)
}

func TestAReferenceInWordTakesNoDashFromItsAppendix(t *testing.T) {
	_, data := files{"a.md": "# Uno\n\nVer @sec-a.\n\n# Datos {.appendix #sec-a}\n"}.as(t, Word, "abnt")
	text := partsOf(t, data)["word/document.xml"]
	has(t, text, "<w:hyperlink w:anchor")
	lacks(t, text, `\w`)
}

func TestBoxesInARowStayApartInWord(t *testing.T) {
	_, data := files{"a.md": strings.Repeat("::: {.callout-note}\nTexto.\n:::\n\n", 2)}.as(t, Word, "tesis")
	styles := matches(partsOf(t, data)["word/document.xml"], `<w:pStyle w:val="(\w+)"`)
	lacks(t, strings.Join(styles, " "), "Callout CalloutTitle")
	has(t, strings.Join(styles, " "), "CalloutTitle Callout")
}

func TestASmallImageStaysSmallInHTML(t *testing.T) {
	pixels, _ := pictures(t)
	_, page := files{"a.md": "![A](a.png){width=24pt}\n", "a.png": pixels}.as(t, HTML, "")
	has(t, string(page), "min-width:min(100%,2.0rem)")
}
