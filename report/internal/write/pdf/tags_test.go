package pdf_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

// outline writes a tree of tags with its text, as Role(...).
func outline(book *page.Book, node *page.Node) string {
	var parts []string
	for _, kid := range node.Kids {
		switch at := kid.Stretch; {
		case kid.Node != nil:
			parts = append(parts, outline(book, kid.Node))
		case at.Kind == page.RunItem && node.Role != page.Figure:
			for i := at.First; i < at.End; i++ {
				parts = append(parts, strings.TrimSpace(testkit.Copied(&book.Pages[at.Page].Runs[i])))
			}
		}
	}
	return fmt.Sprintf("%s(%s)", node.Role, strings.Join(parts, " "))
}

func TestTagsFollowTheDocument(t *testing.T) {
	book := testkit.Typeset(
		t,
		"---\ntemplate: tesis\n---\n\n# Uno\n\nVer $x$ en [esto](https://example.org).[^n]\n\n[^n]: Nota.\n\n1. a\n\n"+
			testkit.Block(`cuadro(group("G", column("A", {0: 1}), column("B", {0: 2})), title="T", source="S")`),
	)
	tags := outline(book, book.Structure())
	testkit.Has(t, tags, "H(Capítulo 1 Uno) P(Ver Formula(x) en Link(esto) . 1 Note(Lbl(1) P(Nota.))) L(")
	testkit.Has(t, tags, "L(LI(Lbl(1.) LBody(P(a)))) Div(Caption(Cuadro 1. T) Table(THead(")
	testkit.Has(t, tags, "THead(TR(TH(Edad) TH(G)) TR(TH(A) TH(B))) TBody(TR(TH(0) TD(1) TD(2)))) P(Fuente : S))")
}

func TestATableOverPagesAndPanelsIsOneTable(t *testing.T) {
	const code = `cuadro([column("C%d" % k, [100000 + k] * 90) for k in range(24)], title="T", fit="panels")`
	book := testkit.Typeset(t, testkit.Block(code))
	tags := outline(book, book.Structure())
	counts := map[string]int{"Table(": 1, "TH(C23)": 1, "TH(100 000)": 90, "TR(": 91, "TD(": 90 * 23, "continuación": 0}
	for part, want := range counts {
		got := strings.Count(tags, part)
		if got != want || len(book.Pages) < 4 {
			t.Errorf("%s occurs %d times in %d pages, want %d", part, got, len(book.Pages), want)
		}
	}
}

func TestAGraphIsDescribedFromItsData(t *testing.T) {
	figures := testkit.Files{"a.md": testkit.Block(`s = {0: 12.345678, 5: 3, 10: 20, 15: 8}
grafico(line(s, name="Tasa"), x_title="Edad", y_title="Por mil")
grafico(line(s), alt="Baja y sube.")`)}.Build(t).Casebook.Document.Figures
	testkit.Has(t, figures[0].Alt, "Edad", "Por mil", "Tasa: 4 valores, de 12,35 (0) a 8 (15); mínimo, 3 (5); máximo, 20 (10)")
	testkit.Has(t, figures[1].Alt, "Baja y sube.")
}

func TestTheParentTreeEndsWhereItSays(t *testing.T) {
	j, file := testkit.Files{"a.md": "[Uno](https://example.org) y [dos](https://example.org/b)."}.As(t, job.PDF, "")
	testkit.Has(t, string(file), fmt.Sprintf("/ParentTreeNextKey %d/", len(j.Book.Pages)+2))
}

func TestAPictureIsDescribedByItsAlternativeTextOrElseItsTitle(t *testing.T) {
	f := testkit.Files{"a.md": "![Uno](a.png){fig-alt=Gris}\n\n![Dos](a.png)\n", "a.png": testkit.GreyPNG(t, 9, 9)}
	got := testkit.Matches(legible(inflated(f.Build(t).Data)), `/S/Figure.*/Alt«(.*)»`)
	if !slices.Equal(got, []string{"Gris", "Dos"}) {
		t.Errorf("they are described as %q", got)
	}
}

func TestAReportWithNoTitleIsNamedAfterItsFirstHeadingOrItsFile(t *testing.T) {
	for casebook, want := range map[string]string{"---\ntitle: T\n---\n# Uno": "T", "# Uno\n\n# Dos": "Uno", "Texto.": "a.md"} {
		testkit.Has(t, dictionaries(testkit.Files{"a.md": casebook}.Build(t).Data), "2: <</Title«"+want+"»")
	}
}

func TestTheIndexIsTagged(t *testing.T) {
	book := testkit.Typeset(t, "---\ntitle: T\n---\n# Uno")
	testkit.Has(t, outline(book, book.Structure()), "TOC(TOCI(")
}
