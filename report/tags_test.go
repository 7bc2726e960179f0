package report

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/read/look"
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
	testkit.Has(
		t,
		outline(book, book.Structure()),
		"H(Capítulo 1 Uno) P(Ver Formula(x) en Link(esto) . 1 Note(Lbl(1) P(Nota.))) L(LI(Lbl(1.) LBody(P(a))))",
		"Div(Caption(Cuadro 1. T) Table(THead(TR(TH(Edad) TH(G)) TR(TH(A) TH(B))) TBody(TR(TH(0) TD(1) TD(2)))) P(Fuente : S))",
	)
}

func TestATableOverPagesAndPanelsIsOneTable(t *testing.T) {
	book := testkit.Typeset(
		t,
		testkit.Block(`cuadro([column("C%d" % k, [100000 + k] * 90) for k in range(24)], title="T", fit="panels")`),
	)
	tags := outline(book, book.Structure())
	for part, want := range map[string]int{"Table(": 1, "TH(C23)": 1, "TH(100 000)": 90, "TR(": 91, "TD(": 90 * 23, "continuación": 0} {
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

// awkward has what the casebooks lack: no title, a skipped level, pictures, and links and notes in odd places.
func awkward(t *testing.T) testkit.Files {
	var picture bytes.Buffer
	testkit.OK(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 9, 9))))
	return testkit.Files{
		"i.png": picture.String(),
		"a.md": "### Hondo[^a]\n\n![](i.png)\n\n- ![Foto](i.png){fig-alt=\"Gris\"}\n-\n\n" +
			"| | [Sitio](https://example.org) |\n|-|-|\n| $x$ | 1[^b] |\n| | |\n\n[^a]: Con otra.[^c]\n\n[^b]: De celda.\n\n[^c]: $y$\n",
	}
}

func TestVeraPDFPassesEveryCasebookInEveryTemplate(t *testing.T) {
	jar := os.Getenv("CUADROS_VERAPDF")
	if jar == "" {
		testkit.Missing(t, "veraPDF, whose jar CUADROS_VERAPDF names,")
	}
	sources := map[string]testkit.Files{"awkward": awkward(t)}
	for _, c := range casebooks.All() {
		sources[c.Name] = testkit.Casebook(t, c.Name)
	}
	for seed := range uint64(3) {
		sources[fmt.Sprint("random", seed)] = randomCasebook(rand.New(rand.NewPCG(seed, 3)))
	}
	arguments := []string{
		"-cp",
		jar + ":/usr/share/java/jaxb-runtime.jar",
		"testdata/Validate.java",
		"testdata/format-1.pdf",
	}
	firstFile := len(arguments) - 1
	for name, source := range sources {
		templates := []string{"celade", "tesis"}
		if name == "thesis" || name == "specimen" {
			templates = look.BuiltIn
		}
		for _, template := range templates {
			report := filepath.Join(t.TempDir(), name+"-"+template+".pdf")
			testkit.OK(t, os.WriteFile(report, inTemplate(t, source, template, "").Data, 0o600))
			arguments = append(arguments, report)
		}
	}
	verdicts := testkit.MustRun(t, "java", arguments...)
	// The file of the first release has no tags, and shows that the validator can fail.
	if strings.Count(verdicts, "passes ") != 2*(len(arguments)-firstFile-1) || strings.Count(verdicts, "fails ") != 2 {
		t.Error(verdicts)
	}
}
