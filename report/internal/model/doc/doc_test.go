package doc

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/model/tex"
)

func same(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func paragraph(text string) *Paragraph { return &Paragraph{Text: Literal(text)} }

func mark(sign string) *NoteRef { return &NoteRef{Note: &Note{Mark: sign}} }

func TestWhichParagraphsStartFlush(t *testing.T) {
	for name, c := range map[string]struct {
		p                         *Paragraph
		previous                  Block
		usually, withIndentsFirst bool
	}{
		"the first":                   {paragraph("A"), nil, true, false},
		"after a heading":             {paragraph("A"), &Heading{}, true, false},
		"after another":               {paragraph("a"), &Paragraph{}, false, false},
		"a sentence that goes on":     {paragraph("donde x"), &Equation{}, true, true},
		"a sentence after a formula":  {paragraph("Donde x"), &Equation{}, false, false},
		"an empty one after one":      {paragraph(""), &Equation{}, false, false},
		"one that is said to go on":   {&Paragraph{Continues: true}, &List{}, true, true},
		"one that is said to be such": {&Paragraph{Flush: true}, &List{}, true, true},
	} {
		same(t, name, c.p.StartsFlush(c.previous, false), c.usually)
		same(t, name+", with indent-first", c.p.StartsFlush(c.previous, true), c.withIndentsFirst)
	}
}

func TestImageSizes(t *testing.T) {
	for _, c := range []struct{ asked, textWidth, maxHeight, want float64 }{
		{0, 400, 500, 300}, {0.5, 400, 500, 200}, {1, 400, 500, 400}, {90, 400, 500, 90}, {0, 100, 500, 100}, {0, 400, 60, 120},
	} {
		figure := Figure{Image: &picture.Picture{Width: 400, Height: 200}, ImageWidth: c.asked}
		width, height := figure.ImageSize(c.textWidth, c.maxHeight)
		same(t, fmt.Sprint(c), []float64{width, height}, []float64{c.want, c.want / 2})
	}
}

func TestALabelOrATitleNumbersACaption(t *testing.T) {
	labelled, titled, bare := Caption{Label: "tbl-a", ID: "x"}, Caption{Title: Literal("T"), ID: "x"}, Caption{}
	same(t, "numbered", []bool{labelled.Numbered(), titled.Numbered(), bare.Numbered()}, []bool{true, true, false})
	same(t, "anchors", []string{labelled.Anchor(), titled.Anchor()}, []string{"tbl-a", "x"})
}

func TestHeadings(t *testing.T) {
	var template style.Template
	template.Headings.Section = style.Heading{Text: style.Text{Align: "left"}, UnnumberedAlign: "center"}
	template.Headings.Appendix.Align = "right"
	same(t, "numbered", (&Heading{Level: 2, Number: "1"}).Style(&template).Align, "left")
	same(t, "unnumbered", (&Heading{Level: 2}).Style(&template).Align, "center")
	same(t, "appendix", (&Heading{Level: 1, Appendix: true}).Style(&template).Align, "right")
	text := append(Literal("Datos"), mark("1"))
	same(t, "repeated", (&Heading{Text: text}).Numbered(), Literal("Datos"))
	same(t, "with its number", (&Heading{Text: text, Lead: "2."}).Numbered(), append(Literal("2. "), text[0]))
}

func TestFootings(t *testing.T) {
	language := &style.Language{Labels: style.Labels{Source: "Fuente", Note: "Nota"}}
	starred := func(node Inline) (Inlines, bool) {
		span, isSpan := node.(*Span)
		if isSpan && span.Emphasis {
			return Literal("*" + span.Text.Plain() + "*"), true
		}
		return nil, false
	}
	for _, c := range []struct{ emphasis, notes, source, remark, want string }{
		{"italic", "", "S", "R", "*Fuente*: S|*Nota*: R"},
		{"italic", "plain", "S", "", "Fuente: S"},
		{"underline", "", "", "R", "Nota: R"},
		{"italic", "apa", "S", "R", "*Nota*. R Fuente: S"},
		{"italic", "apa", "", "R", "*Nota*. R"},
		{"italic", "apa", "", "", ""},
	} {
		template := &style.Template{Emphasis: c.emphasis}
		template.Captions.Notes = c.notes
		lines := (&Caption{Source: Literal(c.source), Remark: Literal(c.remark)}).Footing(template, language)
		same(t, fmt.Sprint(c), Join(lines, "|").Rewrite(starred).Plain(), c.want)
	}
}

func TestTalliesGoByNumberedTable(t *testing.T) {
	first, second := &Table{Caption: Caption{Name: "Cuadro 1"}}, &Table{Caption: Caption{Name: "Cuadro 2"}}
	d := Document{Tables: []*Table{first, {}, second}}
	for verdict, count := range []int{Exact: 1, WithinTolerance: 2, Erratum: 3, Failed: 4} {
		for range count {
			d.Checks = append(d.Checks, &Check{Table: second, Verdict: Verdict(verdict)})
		}
	}
	d.Checks = append(d.Checks, &Check{FromPrinted: true}, &Check{Table: &Table{}}, &Check{Table: first})
	byTable, total := d.Tallies()
	same(t, "by table", byTable, []TableTally{
		{first, Tally{Compared: 1, Exact: 1}},
		{second, Tally{Compared: 10, Exact: 1, WithinTolerance: 2, Errata: 3, Failed: 4}},
		{nil, Tally{Compared: 2, Exact: 2}},
	})
	same(t, "in all", total, Tally{Compared: 13, Exact: 4, WithinTolerance: 2, Errata: 3, Failed: 4})
	fromInputs, fromPrinted := d.Origins()
	same(t, "origins", []int{fromInputs, fromPrinted}, []int{12, 1})
}

func TestTextsAreRewrittenInACopy(t *testing.T) {
	formula, err := tex.Parse(tex.Source{Text: "x^2"})
	same(t, "the error", err, nil)
	place := (&diag.File{Text: "abc"}).At(2)
	sample := func() Inlines {
		link := &Span{URL: "https://example.org", Strong: true, Text: Inlines{&Text{Value: "b", Pos: place}, mark("1")}}
		return Inlines{&Text{Value: " a  "}, link, &Break{}, &Math{Formula: formula}, &Span{Anchor: "sec-a"}}
	}
	text := sample()
	same(t, "plain", text.Plain(), "a b x^2")
	same(t, "place", text.Pos(), place)
	same(t, "spelt", text.WithMarksSpelt().Plain(), "a b 1/ x^2")
	same(t, "without notes", text.WithoutNotes().WithMarksSpelt().Plain(), "a b x^2")
	same(t, "without an address", text.WithoutLinks()[1], Inline(&Span{Strong: true, Text: text[1].(*Span).Text}))
	same(t, "without an anchor", text.WithoutLinks()[4], Inline(&Span{}))
	same(t, "the original", text, sample())
	same(t, "worded", Worded("a"), Inlines{&Span{Text: Literal("a"), Worded: true}})
	same(t, "nothing worded", Worded(""), Inlines(nil))
}

func TestRewritingFromOutsideLeavesAReplacedSpanAlone(t *testing.T) {
	text := Inlines{&Break{}, &Span{Strong: true, Text: Literal("a")}, &Span{Text: Literal("b")}, &Break{}, &Text{Value: "c"}}
	got := text.RewriteFromOutside(func(node Inline) (Inlines, bool) {
		switch node := node.(type) {
		case *Span:
			return Inlines{node}, node.Strong
		case *Text:
			return Literal(strings.ToUpper(node.Value)), true
		}
		return nil, false
	})
	same(t, "rewritten", got.Plain(), "aB C")
	same(t, "the original", text.Plain(), "ab c")
}

func nested() []Block {
	return []Block{
		&List{Items: [][]Block{{paragraph("a")}, {&Quote{Blocks: []Block{paragraph("b")}}}}},
		&Definitions{Items: []Definition{{Literal("c"), []Block{paragraph("d")}}}},
		&Division{Title: Literal("e"), Blocks: []Block{paragraph("f")}},
	}
}

func textsOf(blocks []Block) (all string) {
	WalkTexts(blocks, func(text *Inlines) { all += text.Plain() })
	return all
}

func TestEveryTextIsVisitedInReadingOrder(t *testing.T) {
	formula, err := tex.Parse(tex.Source{Text: "h"})
	same(t, "the error", err, nil)
	table := &Table{
		Caption: Caption{Title: Literal("i"), Source: Literal("o"), Remark: Literal("p")},
		Head:    []*HeadCell{{Text: Literal("j"), Children: []*HeadCell{{Text: Literal("k")}}}},
		Rows:    []Row{{Cells: []Cell{{Text: Literal("l")}}}},
		Scalars: []Scalar{{Literal("m"), Cell{Text: Literal("n")}}},
	}
	figure := &Figure{
		Caption: Caption{Title: Literal("q"), Source: Literal("t"), Remark: Literal("u")},
		Texts:   map[string]Inlines{"2": Literal("s"), "1": Literal("r")},
	}
	blocks := append(nested(), &Heading{Text: Literal("g")}, &Equation{Math: &Math{Formula: formula}}, table, figure)
	same(t, "the texts", textsOf(blocks), "abcdefghijklmnopqrstu")
	WalkTexts(blocks, func(text *Inlines) { *text = nil })
	same(t, "what a visitor cannot replace", textsOf(blocks), "h")
	if CaptionOf(table) != &table.Caption || CaptionOf(figure) != &figure.Caption || CaptionOf(blocks[0]) != nil {
		t.Error("a block has the wrong caption")
	}
}

func TestEveryTextOfTheFrontMatterIsVisited(t *testing.T) {
	d := Document{Abstracts: []*Abstract{{Keywords: []Inlines{Literal("x")}}}}
	d.Front.Acronyms = []Acronym{{Literal("x"), Literal("x")}}
	want := 3
	for _, field := range reflect.ValueOf(&d.Front).Elem().Fields() {
		switch text := field.Addr().Interface().(type) {
		case *Inlines:
			*text, want = Literal("x"), want+1
		case *[]Inlines:
			*text, want = []Inlines{Literal("x")}, want+1
		}
	}
	got := 0
	d.EachFrontText(func(text *Inlines) {
		got += len(*text)
		*text = nil
	})
	same(t, "texts", got, want)
}

func TestACopyCanBeChangedAtAnyDepth(t *testing.T) {
	original := nested()
	copied := Splice(CopyText(original), func(block Block) ([]Block, bool) {
		_, isText := block.(*Paragraph)
		return []Block{block, paragraph("+")}, isText
	})
	same(t, "spliced", textsOf(copied), "a+b+cd+ef+")
	WalkTexts(copied, func(text *Inlines) { *text = nil })
	same(t, "the original", textsOf(original), "abcdef")
}

func TestBlocksKnowWhereTheyWereWritten(t *testing.T) {
	at := (&diag.File{Text: "abc"}).At(1)
	for _, block := range []Block{
		&Paragraph{Text: Inlines{&Text{Pos: at}}}, &Heading{Pos: at}, &Listing{Pos: at}, &Equation{Math: &Math{Pos: at}},
		&Table{Caption: Caption{Pos: at}}, &Figure{Caption: Caption{Pos: at}},
	} {
		same(t, fmt.Sprintf("%T", block), PosOf(block), at)
	}
}

func TestAHeadingsLanguageHoldsForItsSection(t *testing.T) {
	blocks := []Block{
		&Paragraph{},
		&Heading{Level: 2, SetsLang: true, Spoken: Spoken{"en"}},
		&Heading{Level: 3},
		&Quote{Spoken: Spoken{"fr"}, Blocks: []Block{&Paragraph{}}},
		&Paragraph{},
		&Heading{Level: 2},
	}
	Speak(blocks, "pt")
	var got []string
	Walk(blocks, func(block Block) { got = append(got, LangOf(block)) })
	same(t, "languages", strings.Join(got, " "), "pt en en fr fr en pt")
}
