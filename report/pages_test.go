package report

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/templates"
)

func underTemplate(t *testing.T, template, casebook string) *job.Job {
	t.Helper()
	j := testkit.Files{"a.md": "---\ntemplate: t.yaml\n" + casebook, "t.yaml": template}.Build(t)
	testkit.CheckPages(t, j)
	return j
}

func TestNamesAndReferencesAreNeverDivided(t *testing.T) {
	text := strings.Repeat("Bourgeois Chackiel Naciones @tbl-a extraordinariamente desproporcionada. ", 60)
	j := underTemplate(
		t,
		"extends: tesis\nmargins: {right: 9cm}",
		"---\n"+text+testkit.Block(`cuadro(column("A", [1]), label="tbl-a")`),
	)
	divided := 0
	for word := range strings.FieldsSeq(testkit.Words(j.Book.Pages...)) {
		if strings.HasSuffix(word, "-") {
			divided++
			if word != strings.ToLower(word) {
				t.Errorf("%s is divided", word)
			}
		}
	}
	if divided == 0 {
		t.Error("no word is divided at all")
	}
}

func TestLifeTablesGoTwoToAPage(t *testing.T) {
	for _, name := range []string{"celade", "tesis"} {
		code := `for i in range(4):
    cuadro([column("A", series(range(24), range(9000, 9024)))] * 7, title="Tabla", source="S", note="N")`
		book := testkit.Typeset(t, "---\ntemplate: "+name+"\n---\n"+testkit.Block(code))
		if len(book.Pages) != 2 || len(testkit.FindAll(book, "9 023")) != 28 {
			t.Errorf("%s: four tables take %d pages", name, len(book.Pages))
		}
	}
}

func TestALongNarrowTableIsFolded(t *testing.T) {
	book := testkit.Typeset(t, testkit.Block(`cuadro(column("N", series(range(27), range(700, 727))), title="T")`))
	first, later := testkit.Find(t, book, "700"), testkit.Find(t, book, "714")
	if first.Y != later.Y || later.X <= first.X {
		t.Errorf("row 14 is at %v, %v, and row 0 at %v, %v", later.X, later.Y, first.X, first.Y)
	}
}

func TestATableStandsUnderItsTitleAndHasNoEmptyHead(t *testing.T) {
	j := underTemplate(t, "extends: tesis\ncaptions: {title: {align: left}}", "---\n| | |\n|-|-|\n| a | b |\n\n: T\n")
	rules := j.Book.Pages[0].Rules
	if len(rules) != 2 || rules[0].X != float64(j.Template.Margins.Left) {
		t.Errorf("the rules are %v", rules)
	}
}

func TestTheLastPageNeverHasOnlyTheColophonOrOneEntry(t *testing.T) {
	var library strings.Builder
	for i := range 4 {
		fmt.Fprintf(&library, "@book{k%d, author={Paz%d, Eva}, title={Obra}, year=2000}\n", i, i)
	}
	for lines := 20; lines < 34; lines++ {
		front := "---\nbibliography: r.bib\nnocite: '@*'\n---\n"
		book := testkit.Files{"a.md": front + strings.Repeat("Texto.\n\n", lines), "r.bib": library.String()}.Build(t).Book
		last := testkit.Words(book.Pages[len(book.Pages)-1])
		testkit.Has(t, last, "Paz2", "Paz3", "Compuesto")
	}
	book := testkit.Typeset(t, testkit.Block(`cuadro(column("A", [1]), title="T", fit="landscape")`))
	if len(book.Pages) != 1 {
		t.Errorf("a turned table and the colophon take %d pages", len(book.Pages))
	}
}

func TestTwoSidedPagesMirrorTheirMarginsAndOpenOnTheRight(t *testing.T) {
	j := underTemplate(t, "extends: tesis\ntwo-sided: true", "---\n# Uno\n\n# Dos\n\n"+testkit.Prose(70))
	second := testkit.Find(t, j.Book, "Dos")
	if second.Page != 2 || len(j.Book.Pages[1].Runs) > 0 {
		t.Errorf("the second chapter opens page %d", second.Page+1)
	}
	x := j.Book.Pages[3].Runs[0].X
	if x != float64(j.Template.Margins.Right) {
		t.Errorf("a left page's text starts at %v", x)
	}
}

func TestSpacingInLinesIsAWordProcessors(t *testing.T) {
	lines := testkit.FindAll(underTemplate(t, "extends: abnt", "---\n"+testkit.Prose(6)).Book, "censos")
	pitch := lines[1].Y - lines[0].Y
	if math.Abs(pitch-20.7) > 0.01 {
		t.Errorf("lines are %.2f points apart, want 20.7", pitch)
	}
}

func TestFaces(t *testing.T) {
	faceOf := func(book *page.Book, text string) string { return testkit.Find(t, book, text).Face.Name }
	sans := underTemplate(t, "extends: tesis\nfont: arial", "---\nTexto $z$").Book
	own := underTemplate(t, "extends: tesis\nfont: times\nmath-font: libertinus", "---\nTexto $z$").Book
	book := underTemplate(t, "extends: tesis", "---\nUna definición [Paz]{.smallcaps}").Book
	for got, want := range map[string]string{
		faceOf(sans, "Texto"): "LiberationSans",
		faceOf(sans, "z"):     "LiberationSerif-Italic",
		faceOf(own, "z"):      "LibertinusSerif-Italic",
		faceOf(book, "Paz"):   "LibertinusSerif-Regular-SmallCaps",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	testkit.Has(t, testkit.Find(t, book, "definición").Text, "ﬁ")
}

func TestAnOpenTypeFontIsEmbedded(t *testing.T) {
	f := testkit.Files{
		"a.md":      "---\ntemplate: t.yaml\n---\nTexto",
		"t.yaml":    "font: letra.otf",
		"letra.otf": string(templates.LibertinusBold),
	}
	j := f.Build(t)
	face := testkit.Find(t, j.Book, "Texto").Face
	if face.Name != "LibertinusSerif-Bold" ||
		face == font.BuiltInFace(face.Name) {
		t.Errorf("the text is in %s", face.Name)
	}
	difference := testkit.ProofOf(t, j, j.Book).Difference
	if difference != nil {
		t.Errorf("%+v", difference)
	}
}

func TestAStyleThatMultipliesItsWorkIsStopped(t *testing.T) {
	style := `<style><macro name="m0"><text value="ja"/></macro>`
	for i := range 40 {
		style += fmt.Sprintf(`<macro name="m%d"><text macro="m%d"/><text macro="m%[2]d"/></macro>`, i+1, i)
	}
	f := testkit.Files{
		"a.md":  "---\nbibliography: r.bib\ncsl: s.csl\n---\n[@a]",
		"r.bib": "@book{a, title={T}}",
		"s.csl": style + `<citation><layout><text macro="m40"/></layout></citation></style>`,
	}
	testkit.Has(t, f.Faults(t).Error(), "s.csl:1:1: the style takes too many steps")
}

// That release printed ::: blocks, tags and spans as they were typed, and passed over csl and doi.
func TestAReportOfRelease02IsReadAsItWasMade(t *testing.T) {
	v, err := Verify(t.Context(), "testdata/release-0.2.0.pdf", "", patient.Limits)
	testkit.OK(t, err)
	if v.Verdict != SameFigures {
		t.Errorf("the verdict is %v, with %v", v.Verdict, v.Changes)
	}
}
