package page

import (
	"fmt"
	"image/color"
	"math"
	"reflect"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/vector"
)

// Every letter of the typewriter is 0.6 em wide.
func typewriter() *font.Face { return font.BuiltIn("liberation-mono").Face(font.Regular) }

func same(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestLabels(t *testing.T) {
	same(t, "Roman", (&Page{Numbering: Roman, Number: 14}).Label(), "xiv")
	same(t, "Arabic", (&Page{Number: 14}).Label(), "14")
}

func TestOnlyPlainSpacesStretch(t *testing.T) {
	run := Run{Text: "a b\u00A0c", Face: typewriter(), Size: 10, WordSpace: 2}
	var offsets []float64
	for offset := range run.Glyphs() {
		offsets = append(offsets, offset)
	}
	same(t, "offsets", offsets, []float64{0, 6, 14, 20, 26})
	same(t, "advance", run.Advance(), 32.0)
}

func TestGlyphsAreKerned(t *testing.T) {
	run := Run{Text: "AV", Face: font.BuiltIn("times").Face(font.Regular), Size: 1000}
	var last float64
	for offset := range run.Glyphs() {
		last = offset
	}
	same(t, "the start of V", last, 722.0-129)
}

func TestAnOutlineIsWhereItsRunIs(t *testing.T) {
	glyph, red := typewriter().Glyph('H'), color.RGBA{R: 255, A: 255}
	run := Run{X: 100, Y: 200, Text: " H", Face: typewriter(), Size: 10, Color: red}
	low, _ := vector.Bounds(run.Outline().Segments)
	if math.Hypot(low.X-(106+glyph.Left/100), low.Y-(200-glyph.Top/100)) > 0.02 || run.Outline().Color != red {
		t.Errorf("level, its top left is at %v", low)
	}
	run.Upward = true
	low, _ = vector.Bounds(run.Outline().Segments)
	if math.Hypot(low.X-(100-glyph.Top/100), low.Y-(194-glyph.Right/100)) > 0.02 {
		t.Errorf("upward, its top left is at %v", low)
	}
}

func itemsAt(x, y float64) Frame {
	area := Rect{x, y, 3, 4}
	return Frame{
		Runs:   []Run{{X: x, Y: y}},
		Rules:  []Rule{area},
		Paths:  []Path{area.Filled(color.RGBA{})},
		Images: []Image{{Rect: area}},
		Links:  []Link{{Rect: area}},
	}
}

func TestPlacingMovesEveryKindOfItem(t *testing.T) {
	var frame Frame
	frame.Place(new(itemsAt(1, 2)), 10, 20)
	same(t, "the frame", frame, itemsAt(11, 22))
}

func TestAFrameGrowsAroundWhatItEncloses(t *testing.T) {
	var frame Frame
	box := &Frame{Width: 10, Height: 7, Depth: 2}
	frame.Enclose(box, 5, -3)
	frame.Enclose(box, 0, 4)
	frame.Append(box)
	same(t, "the frame", frame, Frame{Width: 25, Height: 10, Depth: 6})
}

func TestUpwardTurnsAnticlockwise(t *testing.T) {
	frame := itemsAt(1, 2)
	turned := frame.Upward()
	same(t, "run", turned.Runs, []Run{{X: 2, Y: -1, Upward: true}})
	same(t, "rule", turned.Rules, []Rule{{2, -4, 4, 3}})
	path := turned.Paths[0]
	same(t, "path", []Point{{X: path.X, Y: path.Y}, path.Segments[2].Points[0]}, []Point{{X: 2, Y: -1}, {X: 4, Y: -3}})
	same(t, "the original", frame, itemsAt(1, 2))
}

func TestFurnitureHasNoTagsOrLinks(t *testing.T) {
	frame, tag := itemsAt(0, 0), &Tag{}
	frame.Mark(tag, true)
	bare := frame.Furniture()
	if bare.Runs[0].Tag != nil || bare.Runs[0].Worded || bare.Paths[0].Tag != nil || bare.Links != nil {
		t.Errorf("the copy is %+v", bare)
	}
	if frame.Runs[0].Tag != tag || !frame.Runs[0].Worded || frame.Paths[0].Tag != tag {
		t.Errorf("the original is %+v", frame)
	}
	var none *Tag
	if none.Child(Span) != nil || none.Nth(Span, 1) != nil || none.Shown(Span, "a") != nil {
		t.Error("a part of furniture has a tag")
	}
}

func TestStretchesAreCutWhereTheTagChanges(t *testing.T) {
	a, b := &Tag{}, &Tag{}
	book := Book{Pages: []*Page{{Frame: Frame{
		Runs:   []Run{{Tag: a}, {Tag: a}, {}, {Tag: b}},
		Paths:  []Path{{Tag: b}},
		Images: []Image{{Tag: a}},
		Links:  []Link{{Tag: a}, {Tag: a}},
	}}}}
	same(t, "stretches", book.Stretches(0), []Stretch{
		{0, RunItem, 0, 2, a, 0}, {0, RunItem, 2, 3, nil, 1}, {0, RunItem, 3, 4, b, 1}, {0, PathItem, 0, 1, b, 2},
		{0, ImageItem, 0, 1, a, 3}, {0, LinkItem, 0, 1, a, 4}, {0, LinkItem, 1, 2, a, 4},
	})
}

func spelt(n *Node) string {
	var kids []string
	for _, kid := range n.Kids {
		if kid.Node != nil {
			kids = append(kids, spelt(kid.Node))
		} else {
			kids = append(kids, fmt.Sprint("page ", kid.Stretch.Page))
		}
	}
	return string(n.Role) + "(" + strings.Join(kids, ", ") + ")"
}

func TestStructureIsInReadingOrderAndKeepsEmptyCells(t *testing.T) {
	root := &Tag{Role: Document}
	table, text := root.Nth(Table, 1), root.Nth(Paragraph, 2)
	table.Cell(HeadCell)
	book := Book{Root: root, Pages: []*Page{
		{Frame: Frame{Runs: []Run{{Tag: text}, {}}}},
		{Frame: Frame{Runs: []Run{{Tag: table.Cell(DataCell)}, {Tag: text.Shown(Formula, "x")}, {Tag: text}}}},
	}}
	same(t, "the tree", spelt(book.Structure()), "Document(Table(TH(), TD(page 1)), P(page 0, Formula(page 1), page 1))")
}

func TestSourceAndPlaceLeadToEachOther(t *testing.T) {
	file := &diag.File{Path: "a.md", Text: strings.Repeat("x", 100)}
	run := func(x, y float64, offset int) Run {
		block := &Tag{Source: file.At(offset)}
		return Run{X: x, Y: y, Text: "abc", Face: typewriter(), Size: 9, Tag: block.Child(Span)}
	}
	furniture := Run{X: 40, Y: 100, Text: "1", Face: typewriter(), Size: 9}
	sheet := &Page{Frame: Frame{Runs: []Run{run(0, 100, 10), run(40, 112, 50), furniture}}}
	same(t, "a click beside a line", sheet.SourceAt(45, 97).Offset(), 10)
	same(t, "a click on the next", sheet.SourceAt(45, 109).Offset(), 50)

	book := Book{Pages: []*Page{{}, sheet}}
	for offset, want := range map[int]Destination{10: {1, 100}, 49: {1, 100}, 50: {1, 112}} {
		got, _ := book.PlaceOf("a.md", offset)
		same(t, fmt.Sprint("offset ", offset), got, want)
	}
	_, isBefore := book.PlaceOf("a.md", 9)
	_, isElsewhere := book.PlaceOf("b.md", 60)
	same(t, "what is on no page is found", isBefore || isElsewhere, false)
}
