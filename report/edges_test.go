package report

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestALogoKeepsItsShapeAndIsCentred(t *testing.T) {
	logo, _ := pictures(t) // twice as wide as high
	cover := files{
		"a.md":   "---\ntitle: T\ntemplate: u.yaml\n---\nTexto.\n",
		"u.yaml": "extends: tesis\nlogo: l.png\nmargins: {left: 3cm, right: 3cm}\ncover: [{field: logo, size: 20}]\n",
		"l.png":  logo,
	}.build(t).book.Pages[0]
	got := cover.Images[0].Rect
	if got.Width != 40 || got.Height != 20 || math.Abs(got.X+20-cover.Width/2) > 0.01 {
		t.Errorf("it is at %+v", got)
	}
}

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

func TestAListingLeavesNoLineAloneOnAPage(t *testing.T) {
	for lines := 40; lines < 80; lines++ {
		book := typeset(t, "```\n"+strings.Repeat("fila\n", lines)+"```\n")
		for _, sheet := range book.Pages {
			if strings.Count(words(sheet), "fila") == 1 {
				t.Fatalf("of %d lines, one is alone", lines)
			}
		}
	}
}

func TestListsAndBoxesDeepWithinOthersStopIndenting(t *testing.T) {
	const depth = 24
	var list, boxes strings.Builder
	for level := range depth {
		list.WriteString(strings.Repeat("  ", level) + "- palabra\n")
		boxes.WriteString(strings.Repeat(":", 3+depth-level) + " {.callout-note}\n")
	}
	boxes.WriteString("palabra\n")
	for level := range depth {
		boxes.WriteString(strings.Repeat(":", 4+level) + "\n")
	}
	for _, casebook := range []string{list.String(), boxes.String()} {
		j := files{"a.md": casebook}.build(t)
		checkPages(t, j)
		for _, word := range findAll(j.book, "palabra") {
			room := float64(j.template.Margins.Left) + j.template.TextWidth() - word.X
			if room < 10*word.Size {
				t.Fatalf("a line has %.0f points left", room)
			}
		}
	}
}

func rarities(t *testing.T) files { return files{"a.md": string(read(t, "testdata/rarities.md"))} }

func TestRareFormulasAndBlocksInWord(t *testing.T) {
	_, data := rarities(t).as(t, Word, "")
	parts := partsOf(t, data)
	checkNames(t, parts)
	text := parts["word/document.xml"]
	has(t, text, "<m:phant>", "<m:zeroWid", "<m:zeroAsc", "<m:strikeBLTR", `<m:subHide m:val="1"`, `w:orient="landscape"`)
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
	has(t, string(page), "<mphantom>", `<mpadded width="0">`, `<mpadded height="0"`, "⏞", "1</a></sup><sup>,</sup><sup>")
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

func TestALongRunningHeadKeepsClearOfThePageNumber(t *testing.T) {
	j := files{
		"a.md":   "---\ntemplate: u.yaml\n---\n# " + strings.Repeat("Un título largo ", 12) + "\n\n" + prose(200),
		"u.yaml": "extends: tesis\ntwo-sided: true\npage-number: {position: top-right}\n",
	}.build(t)
	checkPages(t, j)
	has(t, words(j.book.Pages[len(j.book.Pages)-2]), "ítulo")
}

func TestTheParentTreeEndsWhereItSays(t *testing.T) {
	j, file := files{"a.md": "[Uno](https://example.org) y [dos](https://example.org/b)."}.as(t, PDF, "")
	has(t, string(file), fmt.Sprintf("/ParentTreeNextKey %d/", len(j.book.Pages)+2))
}

func TestATallImageShrinksToStayUnderItsChaptersTitle(t *testing.T) {
	var tall bytes.Buffer
	ok(t, png.Encode(&tall, image.NewGray(image.Rect(0, 0, 800, 1200))))
	f := files{"a.md": "# Mapas {.appendix}\n\n![Chile](m.png){#fig-m source=\"Propia\"}\n", "m.png": tall.String()}
	_, data := f.as(t, Word, "tesis")
	j, _ := f.as(t, PDF, "tesis")
	first := j.book.Pages[0]
	if len(first.Images) != 1 || !strings.Contains(words(first), "Propia") {
		t.Fatalf("the first page has %d images, and %q", len(first.Images), words(first))
	}
	const perPoint = 12700
	height, _ := strconv.ParseFloat(matches(partsOf(t, data)["word/document.xml"], `<wp:extent cx="\d+" cy="(\d+)"`)[0], 64)
	if height/perPoint > first.Images[0].Height {
		t.Errorf("in Word it is %.0f points high", height/perPoint)
	}
}

func TestADedicationLeavesRoomForItsNote(t *testing.T) {
	book := typeset(t, "---\ntemplate: abnt\n---\n::: {.dedication}\nA mi madre^[Aclaración.]\n:::\n\n# Uno\n")
	has(t, words(book.Pages[0]), "A mi madre", "Aclaración")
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

func TestAFoldedTableOfAnyLengthHasOneHeadToAStripAndVerifies(t *testing.T) {
	for _, template := range []string{"tesis", "apa", "abnt"} {
		table := "| Edad | Hombres | Mujeres |\n|---|---|---|\n"
		for rows := 1; rows <= 130; rows++ {
			table += fmt.Sprintf("| f%dx | %d | %d |\n", rows, 1000+7*rows, 2000+rows)
			if rows < 60 {
				continue
			}
			j, _ := files{"a.md": table}.as(t, PDF, template)
			checkPages(t, j)
			difference := proofOf(t, j, j.book).Difference
			heights := map[[2]float64]bool{}
			for _, head := range findAll(j.book, "Edad") {
				heights[[2]float64{float64(head.page), head.Y}] = true
			}
			if difference != nil || len(heights) > len(j.book.Pages) {
				t.Fatalf("%s, %d rows: %d lines of heads; %+v", template, rows, len(heights), difference)
			}
		}
	}
}
