package page

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
)

func TestAClickFindsTheNearestOfALinesRuns(t *testing.T) {
	file := &diag.File{Path: "a.md", Text: strings.Repeat("x", 100)}
	run := func(x float64, offset int) Run { // 60 points long
		return Run{X: x, Y: 100, Text: "abcdefghij", Face: typewriter(), Size: 10, Tag: &Tag{Source: file.At(offset)}}
	}
	sheet := &Page{Frame: Frame{Runs: []Run{run(0, 10), run(70, 50)}}}
	for x, want := range map[float64]int{-5: 10, 59: 10, 64: 10, 66: 50, 200: 50} {
		same(t, "the source", sheet.SourceAt(x, 97).Offset(), want)
	}
	book := Book{Pages: []*Page{sheet, sheet}}
	place, _ := book.PlaceOf("a.md", 10)
	same(t, "the page of a block that goes on to the next", place.Page, 0)
}

func TestATagKeepsWhatItIsGiven(t *testing.T) {
	root := &Tag{Role: Document}
	same(t, "a formula", *root.Shown(Formula, "x"), Tag{Role: Formula, Parent: root, Alt: "x"})
	first, second := root.Nth(Paragraph, 1), root.Nth(Table, 2)
	section := &Tag{Role: Division}
	root.Parent = section
	book := Book{Root: section, Pages: []*Page{{Frame: Frame{Runs: []Run{{Tag: second}, {Tag: first}}}}}}
	same(t, "the order within a part", spelt(book.Structure()), "Part(Document(P(page 0), Table(page 0)))")
}
