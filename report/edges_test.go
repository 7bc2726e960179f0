package report

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"io"
	"math"
	"path/filepath"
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
