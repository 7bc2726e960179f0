package layout_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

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

func TestATallImageShrinksToStayUnderItsChaptersTitle(t *testing.T) {
	var tall bytes.Buffer
	testkit.OK(t, png.Encode(&tall, image.NewGray(image.Rect(0, 0, 800, 1200))))
	f := testkit.Files{"a.md": "# Mapas {.appendix}\n\n![Chile](m.png){#fig-m source=\"Propia\"}\n", "m.png": tall.String()}
	_, data := f.As(t, job.Word, "tesis")
	j, _ := f.As(t, job.PDF, "tesis")
	first := j.Book.Pages[0]
	if len(first.Images) != 1 || !strings.Contains(testkit.Words(first), "Propia") {
		t.Fatalf("the first page has %d images, and %q", len(first.Images), testkit.Words(first))
	}
	const perPoint = 12700
	heights := testkit.Matches(testkit.PartsOf(t, data)["word/document.xml"], `<wp:extent cx="\d+" cy="(\d+)"`)
	height, err := strconv.ParseFloat(heights[0], 64)
	testkit.OK(t, err)
	if height/perPoint > first.Images[0].Height {
		t.Errorf("in Word it is %.0f points high", height/perPoint)
	}
}

func TestLandscapeTableLetsProseFillThePage(t *testing.T) {
	table := testkit.Block(`cuadro(column("A", range(1000, 1060)), label="tbl-a", title="Ancho", fit="landscape")`)
	book := testkit.Typeset(t, "Antes, el @tbl-a.\n"+table+testkit.Prose(70)+"Después, el @tbl-a.\n")
	shapes := shapesOf(book)
	if !strings.HasPrefix(shapes, "PLL") || !strings.HasSuffix(shapes, "LP") || len(book.Pages[0].Runs) < 35 {
		t.Errorf("the pages are %s, and the first has %d lines", shapes, len(book.Pages[0].Runs))
	}
	testkit.Has(t, testkit.Words(book.Pages...), "Antes, el Cuadro 1.", "Después, el Cuadro 1.")
	if book.Anchors["tbl-a"].Page != 1 {
		t.Errorf("the references lead to page %d", book.Anchors["tbl-a"].Page)
	}
}

func TestFloatsKeepTheirOrderAndChapter(t *testing.T) {
	tables := testkit.Block(`cuadro(column("A", range(36)), label="tbl-a", title="Grande", fit="long")
cuadro(column("A", [1]), label="tbl-b", title="Chico")`)
	book := testkit.Typeset(t, "# Uno\n\n"+testkit.Prose(22)+tables+"Sigue el texto.\n\n# Dos\n\nFin.\n")
	large, small, next := testkit.Find(t, book, "GRANDE"), testkit.Find(t, book, "CHICO"), testkit.Find(t, book, "II. DOS")
	after := func(a, b testkit.Found) bool { return a.Page > b.Page || a.Page == b.Page && a.Y > b.Y }
	if !after(large, testkit.Find(t, book, "Sigue el texto")) || !after(small, large) || !after(next, small) {
		t.Errorf("the order is wrong: %s", testkit.Words(book.Pages...))
	}
}

func TestAGraphGivesHeightToShareItsPage(t *testing.T) {
	for height, shared := range map[string]bool{"": true, ", height=9.6": false} {
		book := testkit.Typeset(t, "# Uno\n\n"+testkit.Prose(32)+testkit.Block(`grafico(line({0: 1, 5: 2}), title="Curva"`+height+`)
cuadro(column("A", range(27)), title="Cifras", fit="long")`))
		graph, table := testkit.Find(t, book, "CURVA"), testkit.Find(t, book, "CIFRAS")
		if (graph.Page == table.Page) != shared {
			t.Errorf("with %q, the graph is on page %d and the table on page %d", height, graph.Page, table.Page)
		}
	}
}

func TestImagesKeepTheirShapeAndFit(t *testing.T) {
	small, tall := pictures(t)
	j := testkit.Files{"a.png": small, "b.jpg": tall, "a.md": "![Una](a.png){#fig-a width=50%}\n\n![Otra](b.jpg)\n"}.Build(t)
	first, second := j.Book.Pages[0].Images[0], j.Book.Pages[1].Images[0]
	isHalfAsWide := first.Width == j.Template.TextWidth()/2 && first.Height == first.Width/2
	if !isHalfAsWide || second.Height > j.Template.TextHeight() || !(math.Abs(second.Height/second.Width-40) <= 1e-9) {
		t.Errorf("the images are %+v and %+v", first.Rect, second.Rect)
	}
}

// Each table has a caption of 36 points, a head of 25 and a last rule of 5, and 15 part the two. That leaves some 450
// points for rows, which in type of 10 points are 13 apart and can be closed to 10.5.
func TestTwoTablesShareAPageByCloserRowsAndThenSmallerType(t *testing.T) {
	for _, c := range []struct {
		rows, pages int
		least, most float64
	}{{19, 1, 10, 10}, {22, 1, 8.5, 9.5}, {28, 2, 10, 10}} {
		table := "| a |\n|-|\n" + strings.Repeat("| fila |\n", c.rows) + "\n: T\n\n"
		book := inPlain(t, "tables: {fold: false, row-spacing: 1.3}", table+table).Book
		size := testkit.Find(t, book, "fila").Size
		if len(book.Pages) != c.pages || size < c.least || size > c.most {
			t.Errorf("two of %d rows take %d pages, in type of %v", c.rows, len(book.Pages), size)
		}
	}
}

func TestAGraphOfManyPanelsGoesOverPages(t *testing.T) {
	code := `s = stack("zona", {"Zona %d." % k: series([2000, 2010], [1, k]) for k in range(60)})
grafico(line(s), panels="zona", title="Título", source="Censo")`
	book := inPlain(t, "", testkit.Block(code)).Book
	last := len(book.Pages)
	checkClaims(t, book, fmt.Sprintf("Zona count 60; Título count 1; Censo count 1; Censo page %d; Zona_59. page %[1]d", last))
	checkClaims(t, book, fmt.Sprintf("Gráfico_1_(continuación) page 2; (continuación) count %d", last-1))
}

func TestATableThatFitsOnAPageIsNotSplit(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		for _, caption := range []string{"", `, title="T"`} {
			for lines := 4; lines < 30; lines += 5 {
				table := `cuadro(column("A", ["first"] + ["x"] * 20 + ["last"])` + caption + ")"
				book := testkit.Typeset(t, front+strings.Repeat("Texto.\n\n", lines)+testkit.Block(table))
				if testkit.Find(t, book, "first").Page != testkit.Find(t, book, "last").Page {
					t.Errorf("after %d lines, %s is split", lines, table)
				}
			}
		}
	})
}

func TestAnUnnumberedTableDoesNotLeaveAPageAlmostBlank(t *testing.T) {
	for rows := 30; rows < 50; rows += 2 {
		table := fmt.Sprintf(`cuadro(column("A", ["first"] + ["x"] * %d), fit="long")`, rows)
		book := testkit.Typeset(t, strings.Repeat("Texto.\n\n", 4)+testkit.Block(table))
		if testkit.Find(t, book, "first").Page != 0 {
			t.Errorf("a table of %d rows starts on the second page", rows)
		}
	}
}
