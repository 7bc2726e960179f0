package layout_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"example.com/cuadros/report/internal/testkit"
)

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

func TestALongRunningHeadKeepsClearOfThePageNumber(t *testing.T) {
	j := testkit.Files{
		"a.md":   "---\ntemplate: u.yaml\n---\n# " + strings.Repeat("Un título largo ", 12) + "\n\n" + testkit.Prose(200),
		"u.yaml": "extends: tesis\ntwo-sided: true\npage-number: {position: top-right}\n",
	}.Build(t)
	testkit.CheckPages(t, j)
	testkit.Has(t, testkit.Words(j.Book.Pages[len(j.Book.Pages)-2]), "ítulo")
}

func TestLongFootnoteRunsOn(t *testing.T) {
	note := "[^1]: Comienzo " + strings.Repeat("de la nota larga ", 200) + "término.\n"
	j := testkit.Files{"a.md": testkit.Prose(25) + "Marca.[^1]\n\n" + testkit.Prose(10) + note}.Build(t)
	testkit.CheckPages(t, j)
	mark, start, end := testkit.Find(t, j.Book, "Marca"), testkit.Find(t, j.Book, "Comienzo"), testkit.Find(t, j.Book, "término")
	if start.Page != mark.Page || start.Y < mark.Y || end.Page != mark.Page+1 {
		t.Errorf("the mark is on page %d, and its note runs from %d to %d", mark.Page, start.Page, end.Page)
	}
}

func TestFootnotesAnywhere(t *testing.T) {
	const notes = "[^t]: Portada.\n[^h]: Encabezado.\n[^l]: Lista.[^n]\n[^n]: Anidada.[^l]\n"
	book := testkit.Typeset(t, "---\ntitle: T[^t]\n---\n# H[^h]\n\n- a[^l] y otra vez[^l]\n\n"+notes)
	testkit.Has(t, testkit.Words(book.Pages[0]), "1/ Portada.")
	testkit.Has(t, testkit.Words(book.Pages[2]), "2/ Encabezado.", "3/ Lista.", "4/ Anidada.")
	if len(testkit.FindAll(book, "Lista.")) != 1 || strings.Contains(testkit.Words(book.Pages[1]), "2/") {
		t.Errorf("a note is repeated: %s", testkit.Words(book.Pages...))
	}
}

func TestNoStrandedHeadingsWidowsOrOrphans(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		for lines := 22; lines < 45; lines++ {
			section := "## Título\n\n" + strings.Repeat("Renglón\\\n", 4) + "Renglón\n"
			book := testkit.Typeset(t, front+strings.Repeat("Relleno.\n\n", lines)+section)
			perPage := map[int]int{}
			for _, line := range testkit.FindAll(book, "Renglón") {
				perPage[line.Page]++
			}
			if perPage[testkit.Find(t, book, "Título").Page] == 0 || perPage[0] == 1 || perPage[1] == 1 {
				t.Fatalf("after %d lines, the paragraph is shared %v", lines, perPage)
			}
		}
	})
}

func TestIndexHasTruePageNumbers(t *testing.T) {
	casebook := "---\ntitle: T\n---\n"
	for i := range 60 {
		casebook += fmt.Sprintf("# Parte %d.\n\n", i) + testkit.Prose(i%7*4)
	}
	book := testkit.Typeset(t, casebook)
	index := strings.Join(strings.Fields(strings.ReplaceAll(testkit.Words(book.Pages[1:4]...), ".", " ")), " ") + " "
	for i := range 60 {
		places := testkit.FindAll(book, fmt.Sprintf("PARTE %d.", i))
		testkit.Has(t, index, fmt.Sprintf("PARTE %d %d ", i, book.Pages[places[1].Page].Number))
	}
	testkit.Has(t, testkit.Words(book.Pages[1]), "Í N D I C E", "Página", "- ii -")
	testkit.Lacks(t, testkit.Words(book.Pages[0]), "- i -")
}

func TestALogoKeepsItsShapeAndIsCentred(t *testing.T) {
	logo, _ := pictures(t) // twice as wide as high
	cover := testkit.Files{
		"a.md":   "---\ntitle: T\ntemplate: u.yaml\n---\nTexto.\n",
		"u.yaml": "extends: tesis\nlogo: l.png\nmargins: {left: 3cm, right: 3cm}\ncover: [{field: logo, size: 20}]\n",
		"l.png":  logo,
	}.Build(t).Book.Pages[0]
	got := cover.Images[0].Rect
	if got.Width != 40 || got.Height != 20 || !(math.Abs(got.X+20-cover.Width/2) <= 0.01) {
		t.Errorf("it is at %+v", got)
	}
}

func TestAuthorsTemplate(t *testing.T) {
	logo, _ := pictures(t)
	j := testkit.Files{
		"a.md":       "---\ntitle: T\nauthor: Ana\ntemplate: u/u.yaml\n---\n# Uno\n\nTexto ∈.\n",
		"u/logo.png": logo,
		"u/go.ttf":   string(goregular.TTF),
		"u/u.yaml": `extends: tesis
paper: a5
margins: {left: 2cm}
font: {regular: go.ttf}
logo: logo.png
headings: {chapter: {numbering: "Capítulo I."}}
cover: [{field: logo, size: 1cm}, {text: Universidad}, {field: author, labelled: true, text: Tesista}]`,
	}.Build(t)
	testkit.CheckPages(t, j)
	cover, body := j.Book.Pages[0], testkit.Find(t, j.Book, "Texto")
	testkit.Has(t, testkit.Words(j.Book.Pages...), "Universidad Tesista: Ana", "Capítulo I. Uno")
	if len(cover.Images) != 1 || cover.Width != 419.53 || body.Face.Name != "GoRegular" || !(math.Abs(body.X-56.69) <= 0.01) {
		t.Errorf("the template was not followed: %+v", body.Run)
	}
}

func TestRandomDocumentsLoseNothingAndOverprintNothing(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			s := &testkit.Scribe{Rand: rand.New(rand.NewPCG(seed, 1))}
			template, paper := s.Pick("celade", "tesis"), s.Pick("letter", "a4", "b5")
			front := fmt.Sprintf("---\ntitle: T\ntemplate: %s\npapersize: %s\n---\n\n", template, paper)
			j := testkit.Files{"a.md": front + s.Body(25)}.Build(t)
			testkit.CheckPages(t, j)
			text := testkit.Words(j.Book.Pages...)
			for i := 1; i <= s.Markers; i++ {
				n := strings.Count(text, fmt.Sprintf("Z%dZ", i))
				if n != 1 {
					t.Fatalf("marker %d appears %d times", i, n)
				}
			}
			for number, p := range j.Book.Pages {
				if len(p.Runs) < 2 && number > 0 {
					t.Fatalf("page %d is blank", number+1)
				}
			}
		})
	}
}
