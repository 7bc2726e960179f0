package proof_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

// movingOver puts the first run that has a text in the column of another.
func movingOver(text, other string) change {
	return func(t *testing.T, book *page.Book) { testkit.Find(t, book, text).X = testkit.Find(t, book, other).X }
}

// movingLine shifts down every run at the height of a text.
func movingLine(text string, down float64) change {
	return func(t *testing.T, book *page.Book) {
		found := testkit.Find(t, book, text)
		y, runs := found.Y, book.Pages[found.Page].Runs
		for i := range runs {
			if runs[i].Y == y {
				runs[i].Y += down
			}
		}
	}
}

func inTurn(changes ...change) change {
	return func(t *testing.T, book *page.Book) {
		for _, alter := range changes {
			alter(t, book)
		}
	}
}

func TestAFigureMayNotMoveIntoAnEmptyCellNorARowAboveAnother(t *testing.T) {
	const sparse = `| Zona | Hombres | Mujeres | Total |
|-|-|-|-|
| Norte | 11 | 22 | 33 |
| Sur | | 44 | |
| Este | 55 | 66 | 77 |
`
	checkFindings(t, sparse, map[string]finding{
		"to the right":     {movingOver("44", "33"), "Sur 44"},
		"to the left":      {movingOver("44", "11"), "Sur 44"},
		"row out of order": {movingLine("Sur", 60), "Este 55 66 77"},
		"dropped heads":    {everywhere("Zona", "", "Hombres", "", "Mujeres", "", "Total", ""), "Norte 11 22 33"},
		"dropped head":     {everywhere("Total", ""), "Total"},
	})
}

func TestHeadsThatSpanColumnsKeepTheirOrder(t *testing.T) {
	const code = `cuadro(group("Urbana", column("A", [1]), column("B", [2])), group("Rural", column("C", [3]), column("D", [4])))`
	checkFindings(t, testkit.Block(code), map[string]finding{
		"exchanged": {everywhere("Urbana", "Rural", "Rural", "Urbana"), "Rural Urbana"},
		"repeated":  {everywhere("Rural", "Urbana"), "Rural"},
		"dropped":   {everywhere("Rural", ""), "Rural"},
	})
}

func TestAMarginHoldsOnlyAPagesNumberAndATitle(t *testing.T) {
	checkFindings(t, "---\ntemplate: tesis\ncolophon: false\n---\nTexto.", map[string]finding{
		"a sentence that ends in a number": {adding("Las cifras se multiplican por 3", 0, 30, 12), "por 3"},
		"two numbers":                      {adding("De 2 a 3", 0, 30, 12), "De 2 a 3"},
		"words beside a number":            {inTurn(adding("7", 0, 20, 12), adding("Falso", 0, 20, 12)), "Falso"},
		"at the foot":                      {adding("Borrador", 0, 775, 12), "Borrador"},
		"a number in the text":             {adding("Página 1", 0, 600, 12), "Página 1"},
	})
}

func TestAnotherWordingIsNoRoomForASentence(t *testing.T) {
	sentence := strings.Repeat("no es así ", 12)
	checkFindings(t, forgeable, map[string]finding{
		"for a label":    {replacing("Fuente", sentence), "no es así"},
		"for a citation": {replacing("Peña", sentence), "no es así"},
		"a number":       {replacing("Fuente", "Fuente 2"), "Fuente 2"},
	})
}

func TestAGraphShowsOnlyItsOwnTextsAndEachOfThemWhole(t *testing.T) {
	const code = `s = series([0, 5], [1, 2])
grafico(line(s, name="Cono Sur"), line(2 * s, name="Sur"), y_title="Por mil", title="Tasas")`
	onlyTheLongerName := func(t *testing.T, book *page.Book) {
		for _, run := range testkit.FindAll(book, "Sur") {
			run.Text = "Cono Sur"
		}
	}

	checkFindings(t, testkit.Block(code), map[string]finding{
		"a name within another": {onlyTheLongerName, "→ Sur"},
		"a foreign word":        {replacing("1,5", "Falso"), "Falso"},
	})
}

func TestOnlyItsNameMayHeadALaterPageOfATable(t *testing.T) {
	long := "---\ntemplate: tesis\n---\n" + testkit.Block(`cuadro(column("Casos", [7] * 90), title="Casos", fit="long")`)
	checkFindings(t, long, map[string]finding{
		"a sentence": {replacing("(con", "tiene cifras que no se deben citar en ningún caso (con"), "no se deben citar"},
	})
}
