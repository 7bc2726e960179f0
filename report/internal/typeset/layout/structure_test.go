package layout_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/typeset/layout"
)

// spelt writes a node as Role(its parts), with what a screen reader is told of it before the bracket.
func spelt(book *page.Book, n *page.Node) string {
	var parts []string
	for _, kid := range n.Kids {
		if kid.Node != nil {
			parts = append(parts, spelt(book, kid.Node))
		} else if kid.Stretch.Kind == page.RunItem {
			runs := book.Pages[kid.Stretch.Page].Runs[kid.Stretch.First:kid.Stretch.End]
			parts = append(parts, testkit.Words(&page.Page{Frame: page.Frame{Runs: runs}}))
		}
	}
	role := string(n.Role)
	if n.Level > 0 {
		role += fmt.Sprint(n.Level)
	}
	if n.Columns > 1 || n.RowSpan > 1 {
		role += fmt.Sprintf("%dx%d", n.RowSpan, n.Columns)
	}
	if n.Lang+n.Alt != "" {
		role += ":" + n.Lang + n.Alt
	}
	return role + "(" + strings.Join(parts, " ") + ")"
}

func TestEachBlockIsTaggedForThoseWhoCannotSeeIt(t *testing.T) {
	for _, c := range []struct{ casebook, want string }{
		{"# A\n\n## B\n\n> c", "H1(1 A) H2(1.1 B) BlockQuote(P(c))"},
		{"- a\n\nb\n: c", "L(LI(Lbl(–) LBody(P(a)))) L(LI(Lbl(b) LBody(P(c))))"},
		{"a [b](https://example.org) [c]{lang=en} $x^2$", "P(a Link:b(b)  Span:en(c)  Formula:x^2(x2))"},
		{"a^[b]\n\n```\nc\n```", "P(a1 Note(Lbl(1) P(b))) P(Code(c))"},
		{"# A {lang=en}\n\nb", "H1:en(1 A) P:en(b)"},
		{"$$x$$ {#eq-a}", "P(Formula:x(x) (1))"},
		{`![T](m.svg){fig-alt="Un mapa" source="S"}`, "Div(Caption(Gráfico 1 T) Figure:Un mapa() P(Fuente: S))"},
		{
			testkit.Block(`cuadro(group("G", column("A", {"x": 1}), column("B", {"x": 2})), stub="F")`),
			"Div(Table(THead(TR(TH2x1(F) TH0x2(G)) TR(TH(A) TH(B))) TBody(TR(TH(x) TD(1) TD(2)))))",
		},
	} {
		book := inPlain(t, "page-number: {position: top-center}", c.casebook).Book
		got := spelt(book, book.Structure())
		if got != "Document("+c.want+")" {
			t.Errorf("%q is\n%s, want\n%s", c.casebook, got, c.want)
		}
	}
}

func TestWhatIsRepeatedIsReadOnceAndAFloatWhereItWasWritten(t *testing.T) {
	for _, fold := range []string{"true", "false"} {
		table := "| Cabeza |\n|-|\n" + strings.Repeat("| fila |\n", 150) + "\n: Título\n\n"
		book := inPlain(t, "tables: {fold: "+fold+"}", filler(28)+table+"Después").Book
		read := spelt(book, book.Structure())
		if strings.Count(read, "Cabeza") != 1 || strings.Count(read, "Cuadro") != 1 || !strings.HasSuffix(read, "P(Después))") {
			t.Errorf("with fold: %s, it reads %s", fold, read)
		}
	}
}

func TestBookmarksAndReferencesLeadToTheirPlace(t *testing.T) {
	const page2 = "{{< pagebreak >}}\n\nx\n\n#### Menor {#sec-c}\n\ny\n\n$$a \\label{a} \\\\ b \\label{b}$$\n\n"
	const page3 = "{{< pagebreak >}}\n\n![T](m.svg){#fig-a}"
	book := inPlain(t, "headings: {minor: {run-in: true}}", "# Uno {#sec-a}\n\n## Dos^[n] {#sec-b}\n\n"+page2+page3).Book
	want := []page.OutlineEntry{
		{Title: "1 Uno", Level: 1, Anchor: "sec-a"}, {Title: "1.1 Dos", Level: 2, Anchor: "sec-b"},
		{Title: "Menor", Level: 4, Anchor: "sec-c"},
	}
	if !slices.Equal(book.Outline, want) {
		t.Errorf("the bookmarks are %v", book.Outline)
	}
	for anchor, want := range map[string]string{"sec-b": "0 120", "sec-c": "1 130", "eq-b": "1 158", "fig-a": "2 100"} {
		got := fmt.Sprintf("%d %.0f", book.Anchors[anchor].Page, book.Anchors[anchor].Y)
		if got != want {
			t.Errorf("%s leads to %s, want %s", anchor, got, want)
		}
	}
}

func optionsOf(j *job.Job) layout.Options {
	return layout.Options{Template: j.Template, Language: j.Language, Faults: j.Faults}
}

func TestAFigureAloneHasAPageOfItsSize(t *testing.T) {
	j := inPlain(t, "graphs: {height: 200}", testkit.Block(`grafico(bars({"Norte": 1, "Sur": 3}), title="Título", source="S")`))
	figure := j.Casebook.Document.Figures[0]
	testkit.Has(t, testkit.Words(layout.Figure(t.Context(), figure, false, optionsOf(j))), "Título", "Norte", "Fuente: S")
	bare := layout.Figure(t.Context(), figure, true, optionsOf(j))
	testkit.Lacks(t, testkit.Words(bare), "Título", "Fuente")
	if bare.Width != 424 || bare.Height != 224 || figure.Title == nil {
		t.Errorf("it is %v by %v, and the figure's title is %v", bare.Width, bare.Height, figure.Title)
	}

	plots := layout.Plots(t.Context(), figure, true, optionsOf(j))
	if len(plots) != 1 || plots[0].Height != 202 || len(plots[0].Spots) != 2 {
		t.Fatalf("the plots are %+v", plots)
	}
	low, high := plots[0].Spots[0], plots[0].Spots[1]
	testkit.Has(t, high.Text, "Sur", "3")
	testkit.Near(t, "the ratio of the bars", fmt.Sprint(high.Height/low.Height), 3, 1e-6)
	testkit.Near(t, "the foot of the second", fmt.Sprint(high.Y+high.Height), low.Y+low.Height, 1e-6)
}

func TestLayoutGivesUpWhenItsTimeIsOver(t *testing.T) {
	j := inPlain(t, "", filler(100))
	ended, end := context.WithCancel(t.Context())
	end()
	book := layout.Book(ended, j.Casebook.Document, diag.Pos{}, optionsOf(j))
	if len(book.Pages) != 1 || len(book.Pages[0].Runs) > 0 {
		t.Errorf("it made %d pages", len(book.Pages))
	}
}

func TestGroupHeadingsFailuresScalarsAndPlainNotes(t *testing.T) {
	failed := doc.NumberCell(-72, "-72", ",")
	failed.Failed = true
	group := func(name string) doc.Row {
		return doc.Row{Kind: doc.GroupHeading, Cells: []doc.Cell{{Text: doc.Literal(name)}}}
	}
	row := func(cell doc.Cell) doc.Row { return doc.Row{Cells: []doc.Cell{{Text: doc.Literal("fila")}, cell}} }
	table := &doc.Table{
		Caption: doc.Caption{Notes: []*doc.Note{doc.TextNote(doc.Literal("Aviso"))}},
		Head:    []*doc.HeadCell{{}, {}},
		Stubs:   1,
		Rows:    []doc.Row{group("Norte"), row(doc.NumberCell(71, "71", ",")), group("Sur"), row(failed)},
		Scalars: []doc.Scalar{
			{Name: doc.Literal("alfa"), Value: doc.NumberCell(81, "81", ",")},
			{Name: doc.Literal("beta"), Value: doc.Cell{Figure: "82", Failed: true}},
			{Name: doc.Literal(strings.Repeat("g", 20)), Value: doc.Missing},
		},
	}
	o := optionsOf(inPlain(t, "tables: {full-width: true}", "Texto"))
	book := layout.Book(t.Context(), &doc.Document{Body: []doc.Block{table}}, diag.Pos{}, o)
	checkClaims(t, book, `Norte face LiberationMono-Italic; 71 below Norte 20; Sur below 71 25; 71 face LiberationMono;
		72 face LiberationMono-Bold; 82 face LiberationMono-Bold; beta below alfa 0; ggg below alfa 20;
		Aviso left 100; Aviso size 8`)
	testkit.Has(t, spelt(book, book.Structure()), "TR(TH0x2(Sur))", "P(alfa = 81) P(beta = 82)", "CaptionNote(P(Aviso))")
}

func TestATableOfGroupsIsNotFoldedAndNoPageEndsInTheirHeading(t *testing.T) {
	o := optionsOf(inPlain(t, "tables: {fold: true}", "Texto"))
	row := func(kind doc.RowKind, text string) doc.Row {
		return doc.Row{Kind: kind, Cells: []doc.Cell{{Text: doc.Literal(text)}}}
	}
	for before := 25; before < 31; before++ {
		rows := slices.Repeat([]doc.Row{row(doc.DataRow, "fila")}, 70)
		rows[before], rows[before+1] = row(doc.GroupHeading, "Norte"), row(doc.DataRow, "primera")
		table := &doc.Table{Head: []*doc.HeadCell{{}}, Rows: rows}
		book := layout.Book(t.Context(), &doc.Document{Body: []doc.Block{table}}, diag.Pos{}, o)
		checkClaims(t, book, "primera below Norte 20; fila#68 page 3")
	}
}

func TestLinksLeadWhereTheySay(t *testing.T) {
	const front = "---\ntoc: true\nbibliography: r.bib\ncsl: apa\n---\n"
	book := inPlain(t, "", front+"# Uno {#sec-a}\n\n[a](https://example.org) @sec-a [@b]\n\n{{< pagebreak >}}\n\nFin").Book
	index, links := book.Pages[0].Links, book.Pages[1].Links
	if index[0].Anchor != "sec-a" || links[0].URL != "https://example.org" || links[1].Anchor != "sec-a" {
		t.Errorf("the links are %+v and %+v", index, links)
	}
	citation := links[len(links)-1]
	if book.Anchors[citation.Anchor].Page != testkit.Find(t, book, "Supuesta, E").Page {
		t.Errorf("the citation leads to %v", book.Anchors[citation.Anchor])
	}
}

// The proof of a report lets another release change these words, and no others.
func TestOnlyTheProgramsOwnWordsAreMarkedAsSuch(t *testing.T) {
	book := inPlain(t, "", "Texto^[Aparte]\n\n7. Punto\n\n$$x$$ {#eq-a}\n\n![Título](m.svg){source=Censo}").Book
	for words, want := range map[string]bool{"1 7. (1) Gráfico Fuente": true, "Texto Aparte Punto Título Censo": false} {
		for word := range strings.FieldsSeq(words) {
			if testkit.Find(t, book, word).Worded != want {
				t.Errorf("%s is the program's: want %v", word, want)
			}
		}
	}
}

func TestAClickLeadsToWhereItsBlockWasWritten(t *testing.T) {
	book := inPlain(t, "", "Uno\n\n> Dos").Book // after four lines of front matter
	for word, want := range map[string]string{"Uno": "a.md:5:1", "Dos": "a.md:7:3"} {
		run := testkit.Find(t, book, word)
		got := book.Pages[0].SourceAt(run.X, run.Y).String()
		if got != want {
			t.Errorf("%s leads to %s, want %s", word, got, want)
		}
	}
}

// Blocks are set 256 at a time, and the heading here is the last of the first batch and the last line of a page.
func TestAHeadingKeepsWithItsTextAcrossBatches(t *testing.T) {
	twoLines := strings.Repeat("a\\\nb\n\n", 14)
	check(t, []sample{{"", twoLines + filler(241) + "## Tema\n\nTexto", "relleno#241 page 9; Tema page 10"}})
}
