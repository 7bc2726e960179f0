package report

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/page"
)

func TestLongTableContinuesUnderItsHead(t *testing.T) {
	j := files{"a.md": "---\nlot: true\n---\n" + prose(26) +
		block(
			`cuadro(column("Cabeza", series(range(111), range(7000, 7111))), label="tbl-a", title="Edades simples", fit="long")`,
		)}.build(t)
	checkPages(t, j)
	body := j.book.Pages[1:]
	if len(body) < 3 || find(t, j.book, "7 000").page != 1 {
		t.Fatalf("it has %d pages, or does not start under the prose", len(body))
	}
	for _, p := range body[1:] {
		has(t, words(p), "Cuadro 1 (continuación)", "Cabeza")
	}
	for i := range 111 {
		n := len(findAll(j.book, fmt.Sprintf("7 %03d", i)))
		if n != 1 {
			t.Errorf("row %d appears %d times", i, n)
		}
	}
	n := strings.Count(words(j.book.Pages[0]), "Cuadro 1")
	if n != 1 {
		t.Errorf("the list has %d entries", n)
	}
}

func TestSourceAndNotesWrapToTheTable(t *testing.T) {
	table := func(source string) string {
		return block(
			`cuadro(column("A[^a]", range(101, 121)), column("B[^b]", range(201, 221)), stub="Fila", label="tbl-a",
			notes={"a": "Primera.", "b": "Segunda."}, source="` + source + `")`,
		)
	}
	for lead := 8; lead < 26; lead++ {
		short, long := typeset(t, prose(lead)+table("Censo.")), typeset(
			t,
			prose(lead)+table(strings.Repeat("palabra ", 60)),
		)
		last := find(t, long, "220")
		if last.X != find(t, short, "220").X || find(t, long, "Segunda").page != last.page {
			t.Fatalf("after %d sentences, a column moved or the notes left the last row", lead)
		}
		var rule page.Rule
		for _, r := range long.Pages[last.page].Rules {
			if r.Width > rule.Width {
				rule = r
			}
		}
		for _, line := range findAll(long, "palabra") {
			if line.X < rule.X-0.01 || line.X+line.Advance() > rule.X+rule.Width+0.01 {
				t.Fatalf("%q is wider than the table", line.Text)
			}
		}
	}
}

func TestWideTablesFitBySteps(t *testing.T) {
	eachTemplate(t, func(t *testing.T, front string) {
		var steps []string
		for _, columns := range []int{4, 8, 9, 10, 12, 16, 30} {
			j := files{
				"a.md": front + block(
					fmt.Sprintf(
						`cuadro([column("C%%d" %% i, [1234500 + i] * 3) for i in range(%d)], stub="Fila", label="tbl-a")`,
						columns,
					),
				),
			}.build(t)
			checkPages(t, j)
			for i := range columns {
				cells := findAll(j.book, fmt.Sprintf("1 234 5%02d", i))
				if len(cells) != 3 || cells[0].Size < 7 {
					t.Fatalf("of %d columns, number %d is lost or too small", columns, i)
				}
			}
			switch first := j.book.Pages[0]; {
			case len(findAll(j.book, "Fila")) > 1:
				steps = append(steps, "panels")
			case first.Width > first.Height:
				steps = append(steps, "landscape")
			case find(t, j.book, "Fila").Size < float64(j.template.Tables.Size):
				steps = append(steps, "smaller")
			}
		}
		has(t, strings.Join(steps, " "), "smaller landscape", "landscape panels")
	})
}

func TestLandscapeTableLetsProseFillThePage(t *testing.T) {
	book := typeset(
		t,
		"Antes, el @tbl-a.\n"+block(
			`cuadro(column("A", range(1000, 1060)), label="tbl-a", title="Ancho", fit="landscape")`,
		)+
			prose(70)+"Después, el @tbl-a.\n")
	var shapes string
	for _, p := range book.Pages {
		shapes += map[bool]string{false: "P", true: "L"}[p.Width > p.Height]
	}
	if !strings.HasPrefix(shapes, "PLL") || !strings.HasSuffix(shapes, "LP") || len(book.Pages[0].Runs) < 35 {
		t.Errorf("the pages are %s, and the first has %d lines", shapes, len(book.Pages[0].Runs))
	}
	has(t, words(book.Pages...), "Antes, el Cuadro 1.", "Después, el Cuadro 1.")
	if book.Anchors["tbl-a"].Page != 1 {
		t.Errorf("the references lead to page %d", book.Anchors["tbl-a"].Page)
	}
}

func TestUnitsDigitsLineUp(t *testing.T) {
	eachTemplate(t, func(t *testing.T, front string) {
		book := typeset(
			t,
			front+block(
				`cuadro(column("A", [0.5, 12.345, -3, 100000, None, 77], total=555, notes={5: "a"}), rows=list("pqrstu".elems()), notes={"a": "Nota."})`,
			),
		)
		unitsEnd := func(text, whole string) float64 {
			run := find(t, book, text)
			return run.X + run.Face.Width(string([]rune(run.Text)[:len(whole)]), run.Size)
		}
		want := unitsEnd("0,5", "0")
		for text, whole := range map[string]string{"12,345": "12", "-3": "-3", "100 000": "100 000", "77": "77", "555": "555"} {
			got := unitsEnd(text, whole)
			if math.Abs(got-want) > 0.01 {
				t.Errorf("the units of %s end at %v, not %v", text, got, want)
			}
		}
		if find(t, book, "Total").Y != find(t, book, "555").Y {
			t.Error("the total is not on its row")
		}
	})
}

func TestSpanningHeadIsCentredOverItsColumns(t *testing.T) {
	book := typeset(
		t,
		block(
			`cuadro(column("Sola", [1]), group("Arriba", group("Medio", column("Uno", [2]), column("Dos", [3])), column("Tres", [4])))`,
		),
	)
	centre := func(text string) float64 { return find(t, book, text).X + find(t, book, text).Advance()/2 }
	if math.Abs(centre("Medio")-(centre("Uno")+centre("Dos"))/2) > 0.5 || centre("Arriba") < centre("Uno") ||
		centre("Arriba") > centre("Tres") {
		t.Error("a spanning head is off centre")
	}
	if !(find(t, book, "Arriba").Y < find(t, book, "Medio").Y && find(t, book, "Medio").Y < find(t, book, "Uno").Y) {
		t.Error("the heads are not stacked")
	}
}

func TestFloatsKeepTheirOrderAndChapter(t *testing.T) {
	book := typeset(
		t,
		"# Uno\n\n"+prose(22)+block(`cuadro(column("A", range(36)), label="tbl-a", title="Grande", fit="long")
cuadro(column("A", [1]), label="tbl-b", title="Chico")`)+"Sigue el texto.\n\n# Dos\n\nFin.\n",
	)
	large, small, next := find(t, book, "GRANDE"), find(t, book, "CHICO"), find(t, book, "II. DOS")
	after := func(a, b found) bool { return a.page > b.page || a.page == b.page && a.Y > b.Y }
	if !after(large, find(t, book, "Sigue el texto")) || !after(small, large) || !after(next, small) {
		t.Errorf("the order is wrong: %s", words(book.Pages...))
	}
}

func TestAGraphGivesHeightToShareItsPage(t *testing.T) {
	for height, shared := range map[string]bool{"": true, ", height=9.6": false} {
		book := typeset(t, "# Uno\n\n"+prose(32)+block(`grafico(line({0: 1, 5: 2}), title="Curva"`+height+`)
cuadro(column("A", range(27)), title="Cifras", fit="long")`))
		graph, table := find(t, book, "CURVA"), find(t, book, "CIFRAS")
		if (graph.page == table.page) != shared {
			t.Errorf("with %q, the graph is on page %d and the table on page %d", height, graph.page, table.page)
		}
	}
}

func TestPipeTables(t *testing.T) {
	text := words(
		typeset(
			t,
			"| a | b |\n|---|--:|\n| $|x|$ | 1 |\n\n: Título {#tbl-a source=\"Del *censo*, @tbl-a.\"}\n",
		).Pages...)
	has(t, text, "Cuadro 1 TÍTULO", "|x| 1", "Fuente: Del censo, Cuadro 1.")
}

func TestDefaultsOfACuadro(t *testing.T) {
	book := typeset(
		t,
		"```{data}\n#| name: t\nregión,n\n1,17\n2,120000\n```\n"+block(`cuadro(column("Tasa", t.n / 100000))`),
	)
	has(t, words(book.Pages...), "región Tasa 1 0,00017 2 1,20000")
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
		j := files{"a.md": block("grafico(" + code + ")")}.build(t)
		checkPages(t, j)
		has(t, words(j.book.Pages...), want)
	}
	has(
		t,
		files{"a.md": block(`grafico(line({0: 1, 5: 0}), y_scale="log")`)}.faults(t, patient).Error(),
		"a.md:3:1:",
		"x = 5",
		"logarithmic",
	)
}
