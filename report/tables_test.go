package report

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

func TestLongTableContinuesUnderItsHead(t *testing.T) {
	j := testkit.Files{"a.md": "---\nlot: true\n---\n" + testkit.Prose(26) +
		testkit.Block(
			`cuadro(column("Cabeza", series(range(111), range(7000, 7111))), label="tbl-a", title="Edades simples", fit="long")`,
		)}.Build(t)
	testkit.CheckPages(t, j)
	body := j.Book.Pages[1:]
	if len(body) < 3 || testkit.Find(t, j.Book, "7 000").Page != 1 {
		t.Fatalf("it has %d pages, or does not start under the prose", len(body))
	}
	for _, p := range body[1:] {
		testkit.Has(t, testkit.Words(p), "Cuadro 1 (continuación)", "Cabeza")
	}
	for i := range 111 {
		n := len(testkit.FindAll(j.Book, fmt.Sprintf("7 %03d", i)))
		if n != 1 {
			t.Errorf("row %d appears %d times", i, n)
		}
	}
	n := strings.Count(testkit.Words(j.Book.Pages[0]), "Cuadro 1")
	if n != 1 {
		t.Errorf("the list has %d entries", n)
	}
}

func TestSourceAndNotesWrapToTheTable(t *testing.T) {
	table := func(source string) string {
		return testkit.Block(
			`cuadro(column("A[^a]", range(101, 121)), column("B[^b]", range(201, 221)), stub="Fila", label="tbl-a",
			notes={"a": "Primera.", "b": "Segunda."}, source="` + source + `")`,
		)
	}
	for lead := 8; lead < 26; lead++ {
		short, long := testkit.Typeset(t, testkit.Prose(lead)+table("Censo.")), testkit.Typeset(
			t,
			testkit.Prose(lead)+table(strings.Repeat("palabra ", 60)),
		)
		last := testkit.Find(t, long, "220")
		if last.X != testkit.Find(t, short, "220").X || testkit.Find(t, long, "Segunda").Page != last.Page {
			t.Fatalf("after %d sentences, a column moved or the notes left the last row", lead)
		}
		var rule page.Rule
		for _, r := range long.Pages[last.Page].Rules {
			if r.Width > rule.Width {
				rule = r
			}
		}
		for _, line := range testkit.FindAll(long, "palabra") {
			if line.X < rule.X-0.01 || line.X+line.Advance() > rule.X+rule.Width+0.01 {
				t.Fatalf("%q is wider than the table", line.Text)
			}
		}
	}
}

func TestWideTablesFitBySteps(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		var steps []string
		for _, columns := range []int{4, 8, 9, 10, 12, 16, 30} {
			j := testkit.Files{
				"a.md": front + testkit.Block(
					fmt.Sprintf(
						`cuadro([column("C%%d" %% i, [1234500 + i] * 3) for i in range(%d)], stub="Fila", label="tbl-a")`,
						columns,
					),
				),
			}.Build(t)
			testkit.CheckPages(t, j)
			for i := range columns {
				cells := testkit.FindAll(j.Book, fmt.Sprintf("1 234 5%02d", i))
				if len(cells) != 3 || cells[0].Size < 7 {
					t.Fatalf("of %d columns, number %d is lost or too small", columns, i)
				}
			}
			switch first := j.Book.Pages[0]; {
			case len(testkit.FindAll(j.Book, "Fila")) > 1:
				steps = append(steps, "panels")
			case first.Width > first.Height:
				steps = append(steps, "landscape")
			case testkit.Find(t, j.Book, "Fila").Size < float64(j.Template.Tables.Size):
				steps = append(steps, "smaller")
			}
		}
		testkit.Has(t, strings.Join(steps, " "), "smaller landscape", "landscape panels")
	})
}

func TestLandscapeTableLetsProseFillThePage(t *testing.T) {
	book := testkit.Typeset(
		t,
		"Antes, el @tbl-a.\n"+testkit.Block(
			`cuadro(column("A", range(1000, 1060)), label="tbl-a", title="Ancho", fit="landscape")`,
		)+
			testkit.Prose(70)+"Después, el @tbl-a.\n")
	var shapes string
	for _, p := range book.Pages {
		shapes += map[bool]string{false: "P", true: "L"}[p.Width > p.Height]
	}
	if !strings.HasPrefix(shapes, "PLL") || !strings.HasSuffix(shapes, "LP") || len(book.Pages[0].Runs) < 35 {
		t.Errorf("the pages are %s, and the first has %d lines", shapes, len(book.Pages[0].Runs))
	}
	testkit.Has(t, testkit.Words(book.Pages...), "Antes, el Cuadro 1.", "Después, el Cuadro 1.")
	if book.Anchors["tbl-a"].Page != 1 {
		t.Errorf("the references lead to page %d", book.Anchors["tbl-a"].Page)
	}
}

func TestUnitsDigitsLineUp(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		book := testkit.Typeset(
			t,
			front+testkit.Block(
				`cuadro(column("A", [0.5, 12.345, -3, 100000, None, 77], total=555, notes={5: "a"}), rows=list("pqrstu".elems()), notes={"a": "Nota."})`,
			),
		)
		unitsEnd := func(text, whole string) float64 {
			run := testkit.Find(t, book, text)
			return run.X + run.Face.Width(string([]rune(run.Text)[:len(whole)]), run.Size)
		}
		want := unitsEnd("0,5", "0")
		for text, whole := range map[string]string{"12,345": "12", "-3": "-3", "100 000": "100 000", "77": "77", "555": "555"} {
			got := unitsEnd(text, whole)
			if math.Abs(got-want) > 0.01 {
				t.Errorf("the units of %s end at %v, not %v", text, got, want)
			}
		}
		if testkit.Find(t, book, "Total").Y != testkit.Find(t, book, "555").Y {
			t.Error("the total is not on its row")
		}
	})
}

func TestSpanningHeadIsCentredOverItsColumns(t *testing.T) {
	book := testkit.Typeset(
		t,
		testkit.Block(
			`cuadro(column("Sola", [1]), group("Arriba", group("Medio", column("Uno", [2]), column("Dos", [3])), column("Tres", [4])))`,
		),
	)
	centre := func(text string) float64 {
		return testkit.Find(t, book, text).X + testkit.Find(t, book, text).Advance()/2
	}
	if math.Abs(centre("Medio")-(centre("Uno")+centre("Dos"))/2) > 0.5 || centre("Arriba") < centre("Uno") ||
		centre("Arriba") > centre("Tres") {
		t.Error("a spanning head is off centre")
	}
	if !(testkit.Find(t, book, "Arriba").Y < testkit.Find(t, book, "Medio").Y && testkit.Find(t, book, "Medio").Y < testkit.Find(t, book, "Uno").Y) {
		t.Error("the heads are not stacked")
	}
}

func TestFloatsKeepTheirOrderAndChapter(t *testing.T) {
	book := testkit.Typeset(
		t,
		"# Uno\n\n"+testkit.Prose(22)+testkit.Block(`cuadro(column("A", range(36)), label="tbl-a", title="Grande", fit="long")
cuadro(column("A", [1]), label="tbl-b", title="Chico")`)+"Sigue el texto.\n\n# Dos\n\nFin.\n",
	)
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

func TestPipeTables(t *testing.T) {
	text := testkit.Words(
		testkit.Typeset(
			t,
			"| a | b |\n|---|--:|\n| $|x|$ | 1 |\n\n: Título {#tbl-a source=\"Del *censo*, @tbl-a.\"}\n",
		).Pages...)
	testkit.Has(t, text, "Cuadro 1 TÍTULO", "|x| 1", "Fuente: Del censo, Cuadro 1.")
}

func TestDefaultsOfACuadro(t *testing.T) {
	book := testkit.Typeset(
		t,
		"```{data}\n#| name: t\nregión,n\n1,17\n2,120000\n```\n"+testkit.Block(`cuadro(column("Tasa", t.n / 100000))`),
	)
	testkit.Has(t, testkit.Words(book.Pages...), "región Tasa 1 0,00017 2 1,20000")
}

func TestGraphs(t *testing.T) {
	for code, want := range map[string]string{
		`points({5: 0.5})`:                                         "0,5",
		`line({0: 0.5, 5: 0.5}), y_scale="log"`:                    "0,5",
		`bars({"a": 1000, "b": 9000})`:                             "2 000",
		`line({1970: 1, 2000: 2})`:                                 "1990",
		`line({0: 0, 5: 0})`:                                       "0",
		`line({0: 0.2, 50: 0.9}), y_scale="logit"`:                 "0,5",
		`bars({"Norte": 1, "Sur": -2})`:                            "Norte",
		`line({0: 1, 5: 2}), hline(1.5, name="Meta")`:              "Meta",
		`line({0: 1, 5: 2}), line({0: 700, 5: 900}, axis="right")`: "900",
	} {
		j := testkit.Files{"a.md": testkit.Block("grafico(" + code + ")")}.Build(t)
		testkit.CheckPages(t, j)
		testkit.Has(t, testkit.Words(j.Book.Pages...), want)
	}
	testkit.Has(
		t,
		testkit.Files{"a.md": testkit.Block(`grafico(line({0: 1, 5: 0}), y_scale="log")`)}.Faults(t).Error(),
		"a.md:3:1:",
		"x = 5",
		"logarithmic",
	)
}
