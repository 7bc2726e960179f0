package report

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/templates"
)

func underTemplate(t *testing.T, template, casebook string) *job {
	t.Helper()
	j := files{"a.md": "---\ntemplate: t.yaml\n" + casebook, "t.yaml": template}.build(t)
	checkPages(t, j)
	return j
}

func TestNamesAndReferencesAreNeverDivided(t *testing.T) {
	text := strings.Repeat("Bourgeois Chackiel Naciones @tbl-a extraordinariamente desproporcionada. ", 60)
	j := underTemplate(
		t,
		"extends: tesis\nmargins: {right: 9cm}",
		"---\n"+text+block(`cuadro(column("A", [1]), label="tbl-a")`),
	)
	divided := 0
	for word := range strings.FieldsSeq(words(j.book.Pages...)) {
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
		book := typeset(t, "---\ntemplate: "+name+"\n---\n"+block(code))
		if len(book.Pages) != 2 || len(findAll(book, "9 023")) != 28 {
			t.Errorf("%s: four tables take %d pages", name, len(book.Pages))
		}
	}
}

func TestALongNarrowTableIsFolded(t *testing.T) {
	book := typeset(t, block(`cuadro(column("N", series(range(27), range(700, 727))), title="T")`))
	first, later := find(t, book, "700"), find(t, book, "714")
	if first.Y != later.Y || later.X <= first.X {
		t.Errorf("row 14 is at %v, %v, and row 0 at %v, %v", later.X, later.Y, first.X, first.Y)
	}
}

func TestATableStandsUnderItsTitleAndHasNoEmptyHead(t *testing.T) {
	j := underTemplate(t, "extends: tesis\ncaptions: {title: {align: left}}", "---\n| | |\n|-|-|\n| a | b |\n\n: T\n")
	rules := j.book.Pages[0].Rules
	if len(rules) != 2 || rules[0].X != float64(j.template.Margins.Left) {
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
		book := files{"a.md": front + strings.Repeat("Texto.\n\n", lines), "r.bib": library.String()}.build(t).book
		last := words(book.Pages[len(book.Pages)-1])
		has(t, last, "Paz2", "Paz3", "Compuesto")
	}
	book := typeset(t, block(`cuadro(column("A", [1]), title="T", fit="landscape")`))
	if len(book.Pages) != 1 {
		t.Errorf("a turned table and the colophon take %d pages", len(book.Pages))
	}
}

func TestTwoSidedPagesMirrorTheirMarginsAndOpenOnTheRight(t *testing.T) {
	j := underTemplate(t, "extends: tesis\ntwo-sided: true", "---\n# Uno\n\n# Dos\n\n"+prose(70))
	second := find(t, j.book, "Dos")
	if second.page != 2 || len(j.book.Pages[1].Runs) > 0 {
		t.Errorf("the second chapter opens page %d", second.page+1)
	}
	x := j.book.Pages[3].Runs[0].X
	if x != float64(j.template.Margins.Right) {
		t.Errorf("a left page's text starts at %v", x)
	}
}

func TestSpacingInLinesIsAWordProcessors(t *testing.T) {
	lines := findAll(underTemplate(t, "extends: abnt", "---\n"+prose(6)).book, "censos")
	pitch := lines[1].Y - lines[0].Y
	if math.Abs(pitch-20.7) > 0.01 {
		t.Errorf("lines are %.2f points apart, want 20.7", pitch)
	}
}

func TestFaces(t *testing.T) {
	faceOf := func(book *page.Book, text string) string { return find(t, book, text).Face.Name }
	sans := underTemplate(t, "extends: tesis\nfont: arial", "---\nTexto $z$").book
	own := underTemplate(t, "extends: tesis\nfont: times\nmath-font: libertinus", "---\nTexto $z$").book
	book := underTemplate(t, "extends: tesis", "---\nUna definición [Paz]{.smallcaps}").book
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
	has(t, find(t, book, "definición").Text, "ﬁ")
}

func TestAnOpenTypeFontIsEmbedded(t *testing.T) {
	f := files{
		"a.md":      "---\ntemplate: t.yaml\n---\nTexto",
		"t.yaml":    "font: letra.otf",
		"letra.otf": string(templates.LibertinusBold),
	}
	j := f.build(t)
	face := find(t, j.book, "Texto").Face
	if face.Name != "LibertinusSerif-Bold" ||
		face == font.BuiltInFace(face.Name) {
		t.Errorf("the text is in %s", face.Name)
	}
	difference := proofOf(t, j, j.book).Difference
	if difference != nil {
		t.Errorf("%+v", difference)
	}
}

func TestAStyleThatMultipliesItsWorkIsStopped(t *testing.T) {
	style := `<style><macro name="m0"><text value="ja"/></macro>`
	for i := range 40 {
		style += fmt.Sprintf(`<macro name="m%d"><text macro="m%d"/><text macro="m%[2]d"/></macro>`, i+1, i)
	}
	f := files{
		"a.md":  "---\nbibliography: r.bib\ncsl: s.csl\n---\n[@a]",
		"r.bib": "@book{a, title={T}}",
		"s.csl": style + `<citation><layout><text macro="m40"/></layout></citation></style>`,
	}
	has(t, f.faults(t, patient).Error(), "s.csl:1:1: the style takes too many steps")
}

// That release printed ::: blocks, tags and spans as they were typed, and passed over csl and doi.
func TestAReportOfRelease02IsReadAsItWasMade(t *testing.T) {
	v, err := Verify(t.Context(), "testdata/release-0.2.0.pdf", "", patient.Limits)
	ok(t, err)
	if v.Verdict != SameFigures {
		t.Errorf("the verdict is %v, with %v", v.Verdict, v.Changes)
	}
}
