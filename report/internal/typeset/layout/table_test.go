package layout_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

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

func TestAFoldedTableOfAnyLengthHasOneHeadToAStripAndVerifies(t *testing.T) {
	for _, template := range []string{"tesis", "apa", "abnt"} {
		t.Run(template, func(t *testing.T) {
			t.Parallel()
			table := "| Edad | Hombres | Mujeres |\n|---|---|---|\n"
			for rows := 1; rows <= 130; rows++ {
				table += fmt.Sprintf("| f%dx | %d | %d |\n", rows, 1000+7*rows, 2000+rows)
				if rows < 60 {
					continue
				}
				j, _ := testkit.Files{"a.md": table}.As(t, job.PDF, template)
				testkit.CheckPages(t, j)
				difference := testkit.ProofOf(t, j, j.Book).Difference
				heights := map[[2]float64]bool{}
				for _, head := range testkit.FindAll(j.Book, "Edad") {
					heights[[2]float64{float64(head.Page), head.Y}] = true
				}
				if difference != nil || len(heights) > len(j.Book.Pages) {
					t.Fatalf("%s, %d rows: %d lines of heads; %+v", template, rows, len(heights), difference)
				}
			}
		})
	}
}

func TestLongTableContinuesUnderItsHead(t *testing.T) {
	code := `cuadro(column("Cabeza", series(range(111), range(7000, 7111))), label="tbl-a", title="Edades simples", fit="long")`
	j := testkit.Files{"a.md": "---\nlot: true\n---\n" + testkit.Prose(26) + testkit.Block(code)}.Build(t)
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
		return testkit.Block(`cuadro(column("A[^a]", range(101, 121)), column("B[^b]", range(201, 221)), stub="Fila",
			label="tbl-a", notes={"a": "Primera.", "b": "Segunda."}, source="` + source + `")`)
	}
	for lead := 8; lead < 26; lead++ {
		short := testkit.Typeset(t, testkit.Prose(lead)+table("Censo."))
		long := testkit.Typeset(t, testkit.Prose(lead)+table(strings.Repeat("palabra ", 60)))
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
			const code = `cuadro([column("C%%d" %% i, [1234500 + i] * 3) for i in range(%d)], stub="Fila", label="tbl-a")`
			j := testkit.Files{"a.md": front + testkit.Block(fmt.Sprintf(code, columns))}.Build(t)
			testkit.CheckPages(t, j)
			for i := range columns {
				cells := testkit.FindAll(j.Book, fmt.Sprintf("1 234 5%02d", i))
				if len(cells) != 3 || cells[0].Size < 7 {
					t.Fatalf("of %d columns, number %d is lost or too small", columns, i)
				}
			}
			first := j.Book.Pages[0]
			switch {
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

func TestUnitsDigitsLineUp(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		book := testkit.Typeset(t, front+testkit.Block(`a = column("A", [0.5, 12.345, -3, 100000, None, 77], total=555, notes={5: "a"})
cuadro(a, rows=list("pqrstu".elems()), notes={"a": "Nota."})`))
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
	book := testkit.Typeset(t, testkit.Block(`inner = group("Medio", column("Uno", [2]), column("Dos", [3]))
cuadro(column("Sola", [1]), group("Arriba", inner, column("Tres", [4])))`))
	at := func(text string) testkit.Found { return testkit.Find(t, book, text) }
	centre := func(text string) float64 { return at(text).X + at(text).Advance()/2 }
	isOverItsColumns := centre("Arriba") >= centre("Uno") && centre("Arriba") <= centre("Tres")
	if math.Abs(centre("Medio")-(centre("Uno")+centre("Dos"))/2) > 0.5 || !isOverItsColumns {
		t.Error("a spanning head is off centre")
	}
	if at("Arriba").Y >= at("Medio").Y || at("Medio").Y >= at("Uno").Y {
		t.Error("the heads are not stacked")
	}
}

func TestPipeTables(t *testing.T) {
	book := testkit.Typeset(t, "| a | b |\n|---|--:|\n| $|x|$ | 1 |\n\n: Título {#tbl-a source=\"Del *censo*, @tbl-a.\"}\n")
	text := testkit.Words(book.Pages...)
	testkit.Has(t, text, "Cuadro 1 TÍTULO", "|x| 1", "Fuente: Del censo, Cuadro 1.")
}

func TestAStubsAgesLineUpOnTheirFirstNumber(t *testing.T) {
	book := inPlain(t, "", testkit.Block(`cuadro(column("A", {"5-9": 1, "10-14": 2}))`)).Book
	shift := testkit.Find(t, book, "5-9").X - testkit.Find(t, book, "10-14").X
	testkit.Near(t, "the shift of 5-9", fmt.Sprint(shift), 6, 1e-9)
}

func TestPanelsRepeatTheStubAndKeepAGroupTogether(t *testing.T) {
	code := `groups = [group("G%d" % g, [column("C%d" % c, [1234567]) for c in range(4)]) for g in range(3)]
cuadro(groups, stub="Fila", title="T", source="Censo", fit="panels")`
	book := inPlain(t, "", testkit.Block(code)).Book
	if shapesOf(book) != "P" || len(testkit.FindAll(book, "Fila")) != 3 || len(testkit.FindAll(book, "Censo")) != 1 {
		t.Errorf("the pages are %s: %s", shapesOf(book), testkit.Words(book.Pages...))
	}
	if len(testkit.FindAll(book, "G")) != 3 || testkit.Find(t, book, "567").Size < 9 {
		t.Errorf("a group is parted, or the type is over a point smaller: %s", testkit.Words(book.Pages...))
	}
}

func TestATableThatCannotBeSetIsAFault(t *testing.T) {
	for code, want := range map[string]string{
		`cuadro(column("Enorme", [1e100], digits=9))`:    `a.md:7:1: the column "Enorme" is too wide for the page`,
		`cuadro(column("A", [1]), title="largo " * 600)`: "a.md:7:1: the title and heads leave no room",
	} {
		testkit.Has(t, plainFiles("", testkit.Block(code)).Faults(t).Error(), want)
	}
}

func TestATableLeavesNoRowAloneAndEndsWithItsSource(t *testing.T) {
	for rows := 22; rows < 32; rows++ {
		table := "| a |\n|-|\n" + strings.Repeat("| fila |\n", rows) + "\n: T {source=\"Censo\"}\n"
		book := inPlain(t, "tables: {fold: false}", "Texto\n\n"+table).Book
		last := book.Pages[testkit.Find(t, book, "Censo").Page]
		if strings.Count(testkit.Words(last), "fila") < 2 || len(testkit.FindAll(book, "fila")) != rows {
			t.Errorf("of %d rows, the last page has: %s", rows, testkit.Words(last))
		}
	}
}

func TestOnlyANumberedTableTurnsThePage(t *testing.T) {
	for title, want := range map[string]string{`, title="T"`: "L", "": "P"} {
		got := shapesOf(inPlain(t, "", testkit.Block(`cuadro([column("A", [1234567])] * 10`+title+")")).Book)
		if got != want {
			t.Errorf("with %q the pages are %s, want %s", title, got, want)
		}
	}
}
