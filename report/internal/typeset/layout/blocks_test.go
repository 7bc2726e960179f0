package layout_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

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

func TestADedicationLeavesRoomForItsNote(t *testing.T) {
	book := testkit.Typeset(t, "---\ntemplate: abnt\n---\n::: {.dedication}\nA mi madre^[Aclaración.]\n:::\n\n# Uno\n")
	testkit.Has(t, testkit.Words(book.Pages[0]), "A mi madre", "Aclaración")
}
