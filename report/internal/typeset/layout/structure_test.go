package layout_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/job"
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

// Blocks are set 256 at a time, and the heading here is the last of the first batch and the last line of a page.
func TestAHeadingKeepsWithItsTextAcrossBatches(t *testing.T) {
	twoLines := strings.Repeat("a\\\nb\n\n", 14)
	check(t, []sample{{"", twoLines + filler(241) + "## Tema\n\nTexto", "relleno#241 page 9; Tema page 10"}})
}
