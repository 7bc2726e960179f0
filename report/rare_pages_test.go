package report

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestALogoKeepsItsShapeAndIsCentred(t *testing.T) {
	logo, _ := pictures(t) // twice as wide as high
	cover := testkit.Files{
		"a.md":   "---\ntitle: T\ntemplate: u.yaml\n---\nTexto.\n",
		"u.yaml": "extends: tesis\nlogo: l.png\nmargins: {left: 3cm, right: 3cm}\ncover: [{field: logo, size: 20}]\n",
		"l.png":  logo,
	}.Build(t).Book.Pages[0]
	got := cover.Images[0].Rect
	if got.Width != 40 || got.Height != 20 || math.Abs(got.X+20-cover.Width/2) > 0.01 {
		t.Errorf("it is at %+v", got)
	}
}

func TestAListingLeavesNoLineAloneOnAPage(t *testing.T) {
	for lines := 40; lines < 80; lines++ {
		book := testkit.Typeset(t, "```\n"+strings.Repeat("fila\n", lines)+"```\n")
		for _, sheet := range book.Pages {
			if strings.Count(testkit.Words(sheet), "fila") == 1 {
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
		j := testkit.Files{"a.md": casebook}.Build(t)
		testkit.CheckPages(t, j)
		for _, word := range testkit.FindAll(j.Book, "palabra") {
			room := float64(j.Template.Margins.Left) + j.Template.TextWidth() - word.X
			if room < 10*word.Size {
				t.Fatalf("a line has %.0f points left", room)
			}
		}
	}
}

func TestALongRunningHeadKeepsClearOfThePageNumber(t *testing.T) {
	j := testkit.Files{
		"a.md":   "---\ntemplate: u.yaml\n---\n# " + strings.Repeat("Un título largo ", 12) + "\n\n" + testkit.Prose(200),
		"u.yaml": "extends: tesis\ntwo-sided: true\npage-number: {position: top-right}\n",
	}.Build(t)
	testkit.CheckPages(t, j)
	testkit.Has(t, testkit.Words(j.Book.Pages[len(j.Book.Pages)-2]), "ítulo")
}

func TestATallImageShrinksToStayUnderItsChaptersTitle(t *testing.T) {
	var tall bytes.Buffer
	testkit.OK(t, png.Encode(&tall, image.NewGray(image.Rect(0, 0, 800, 1200))))
	f := testkit.Files{"a.md": "# Mapas {.appendix}\n\n![Chile](m.png){#fig-m source=\"Propia\"}\n", "m.png": tall.String()}
	_, data := f.As(t, job.Word, "tesis")
	j, _ := f.As(t, job.PDF, "tesis")
	first := j.Book.Pages[0]
	if len(first.Images) != 1 || !strings.Contains(testkit.Words(first), "Propia") {
		t.Fatalf("the first page has %d images, and %q", len(first.Images), testkit.Words(first))
	}
	const perPoint = 12700
	height, _ := strconv.ParseFloat(
		testkit.Matches(testkit.PartsOf(t, data)["word/document.xml"], `<wp:extent cx="\d+" cy="(\d+)"`)[0],
		64,
	)
	if height/perPoint > first.Images[0].Height {
		t.Errorf("in Word it is %.0f points high", height/perPoint)
	}
}

func TestADedicationLeavesRoomForItsNote(t *testing.T) {
	book := testkit.Typeset(t, "---\ntemplate: abnt\n---\n::: {.dedication}\nA mi madre^[Aclaración.]\n:::\n\n# Uno\n")
	testkit.Has(t, testkit.Words(book.Pages[0]), "A mi madre", "Aclaración")
}

func TestAFoldedTableOfAnyLengthHasOneHeadToAStripAndVerifies(t *testing.T) {
	for _, template := range []string{"tesis", "apa", "abnt"} {
		table := "| Edad | Hombres | Mujeres |\n|---|---|---|\n"
		for rows := 1; rows <= 130; rows++ {
			table += fmt.Sprintf("| f%dx | %d | %d |\n", rows, 1000+7*rows, 2000+rows)
			if rows < 60 {
				continue
			}
			j, _ := testkit.Files{"a.md": table}.As(t, job.PDF, template)
			testkit.CheckPages(t, j)
			difference := testkit.ProofOf(t, j, j.Book).Difference
			heights := map[[2]float64]bool{}
			for _, head := range testkit.FindAll(j.Book, "Edad") {
				heights[[2]float64{float64(head.Page), head.Y}] = true
			}
			if difference != nil || len(heights) > len(j.Book.Pages) {
				t.Fatalf("%s, %d rows: %d lines of heads; %+v", template, rows, len(heights), difference)
			}
		}
	}
}

func TestATermIsPartedFromTheDefinitionBeforeIt(t *testing.T) {
	book := testkit.Typeset(t, "---\ntemplate: tesis\n---\nPrimero\n: Alfa.\n\nSegundo\n: Beta.\n")
	first, meaning, second := testkit.Find(t, book, "Primero"), testkit.Find(t, book, "Alfa"), testkit.Find(t, book, "Segundo")
	more := (second.Y - meaning.Y) - (meaning.Y - first.Y)
	if more < 1 {
		t.Errorf("by %.1f points more than from its own", more)
	}
}

func TestANumberedEntryStartsJustAfterItsNumber(t *testing.T) {
	book := testkit.Files{
		"a.md":  "---\ntemplate: tesis\ncsl: vancouver\nbibliography: a.bib\n---\nVer [@k].\n",
		"a.bib": "@book{k, author={Ficticia, Ana}, title={Obra}, year=1999}",
	}.Build(t).Book
	number, entry := testkit.Find(t, book, "1."), testkit.Find(t, book, "Ficticia")
	testkit.Near(t, "the indent", fmt.Sprint((entry.X-number.X)/entry.Size), 2.4, 0.01)
}

func TestDefinitionsArePartedFromTheTextAroundThem(t *testing.T) {
	book := testkit.Files{
		"a.md":   "---\ntemplate: u.yaml\n---\nUno.\n\nAntes.\n\nTérmino\n: Alfa.\n\nDespués.\n",
		"u.yaml": "extends: tesis\nparagraph: {spacing: 0}\n",
	}.Build(t).Book
	between := func(above, below string) float64 {
		return testkit.Find(t, book, below).Y - testkit.Find(t, book, above).Y
	}
	usual := between("Uno", "Antes")
	if between("Antes", "Término") < usual+3 || between("Alfa", "Después") < usual+3 {
		t.Errorf("%.1f points before and %.1f after", between("Antes", "Término"), between("Alfa", "Después"))
	}
}

func TestOnlyAWordOfContinuingMayStandOverAnUntitledTable(t *testing.T) {
	table := "| Edad | Casos |\n|---|---|\n" + strings.Repeat("| a | 1 |\n", 300)
	j, _ := testkit.Files{"a.md": table}.As(t, job.PDF, "abnt")
	altered, _ := testkit.Files{"a.md": table}.As(t, job.PDF, "abnt")
	testkit.Find(t, altered.Book, "(continua)").Text = "(falso)"
	if testkit.ProofOf(t, j, j.Book).Difference != nil || testkit.ProofOf(t, altered, j.Book).Difference == nil {
		t.Error("the honest pages are refused, or the altered ones pass")
	}
}
