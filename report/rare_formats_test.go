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

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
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
	_, file := testkit.Files{
		"a.md": "![Mapa](m.svg)\n",
		"m.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400">` +
			`<image x="40" y="20" width="80" height="40" href="` + address + `"/></svg>`,
	}.As(t, job.PDF, "")
	// A PDF counts upwards: the image's foot is 60 of 400 from the top.
	testkit.Has(t, inflated(file), "80 0 0 40 40 340 cm /I0 Do")
}

func TestAWorkbookCutsATextThatNoCellCouldHold(t *testing.T) {
	casebook := testkit.Files{"a.md": testkit.Block(`cuadro(column("A", ["x" * 40000]), title="T")`)}.Write(t)
	folder := t.TempDir()
	_, _, err := Export(t.Context(), casebook, folder, ExportOptions{Options: patient})
	testkit.OK(t, err)
	book, err := excelize.OpenFile(filepath.Join(folder, "a.xlsx"))
	testkit.OK(t, err)
	rows, err := book.GetRows("Cuadro 1")
	testkit.OK(t, err)
	const mostInACell = 32767
	kept := len(rows[len(rows)-1][0])
	if kept < 10000 || kept > mostInACell {
		t.Errorf("%d characters are kept", kept)
	}
}

func rarities(t *testing.T) testkit.Files {
	return testkit.Files{"a.md": string(testkit.Read(t, "testdata/rarities.md"))}
}

func TestRareFormulasAndBlocksInWord(t *testing.T) {
	_, data := rarities(t).As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	checkNames(t, parts)
	text := parts["word/document.xml"]
	testkit.Has(
		t,
		text,
		"<m:phant>",
		"<m:zeroWid",
		"<m:zeroAsc",
		"<m:strikeBLTR",
		`<m:subHide m:val="1"`,
		`w:orient="landscape"`,
	)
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
	t.Run("validator", func(t *testing.T) { validateOffice(t, testkit.SaveAs(t, "a.docx", data)) })
}

func TestRareFormulasAndBlocksInHTMLAndPDF(t *testing.T) {
	_, page := rarities(t).As(t, job.HTML, "")
	testkit.Has(
		t,
		string(page),
		"<mphantom>",
		`<mpadded width="0">`,
		`<mpadded height="0"`,
		"⏞",
		"1</a></sup><sup>,</sup><sup>",
	)
	j, file := rarities(t).As(t, job.PDF, "")
	testkit.CheckPages(t, j)
	testkit.Has(t, string(file), `/URI(https://example.org/a%C3%B1o_\(1\))`)
	formulas := testkit.Words(j.Book.Pages[testkit.Find(t, j.Book, "j").Page])
	testkit.Lacks(t, formulas, "x", "y", "z")
}

func TestDiffNamesWhatWasAddedAndRemoved(t *testing.T) {
	edition := func(code string) string {
		return testkit.Save(t, built(t, testkit.Files{"a.md": testkit.Block(code)}, Options{}))
	}
	old := edition(`cuadro(column("A", {0: 1, 5: 2}), column("B", {0: 3, 5: 4}), label="tbl-a", title="T")
grafico([line({0: n, 5: 2}) for n in range(2)], label="fig-a", title="G")`)
	now := edition(`cuadro(column("A", {0: 1, 10: 2}), column("C", {0: 3, 10: 4}), label="tbl-a", title="T")
cuadro(column("D", {0: 1, 5: 2}), label="tbl-b", title="U")
grafico([line({0: n, 5: 2}) for n in range(3)], label="fig-a", title="G")`)
	changes, err := Diff(old, now, patient.Limits)
	testkit.OK(t, err)
	testkit.Has(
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
	j, file := testkit.Files{"a.md": "[Uno](https://example.org) y [dos](https://example.org/b)."}.As(t, job.PDF, "")
	testkit.Has(t, string(file), fmt.Sprintf("/ParentTreeNextKey %d/", len(j.Book.Pages)+2))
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

func TestNumberedLinesKeepTheGapBetweenTheirColumns(t *testing.T) {
	f := testkit.Files{"a.md": `\begin{align} a &= 1 & b &= 2 \label{eq-a} \\ c &= 3 & d &= 4 \end{align}`}
	_, page := f.As(t, job.HTML, "")
	testkit.Has(t, string(page), `<mn>1</mn><mspace width="2`)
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

func TestASmallImageStaysSmallInHTML(t *testing.T) {
	pixels, _ := pictures(t)
	_, page := testkit.Files{"a.md": "![A](a.png){width=24pt}\n", "a.png": pixels}.As(t, job.HTML, "")
	testkit.Has(t, string(page), "min-width:min(100%,2.0rem)")
}
