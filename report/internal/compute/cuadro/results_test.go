package cuadro_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// In these made-up areas the proportions dead are 0.1, 0.1 and 0.12, and P1/P2 is 0.2.
const childhood = `
def children(*areas):
    dead = stack("zona", {area: series([15, 20, 25], [2, 10, 30]) for area in areas})
    return trussell(women={15: 100, 20: 100, 25: 100}, born={15: 20, 20: 100, 25: 250}, dead=dead, date=2000)
`

func sketchOf(t *testing.T, code string) string {
	t.Helper()
	return sketch(testkit.Code(code).Compute(t).Casebook.Document.Tables[0])
}

func TestAFewResultsShowTheirWorkingWithEachFigureNamedByItsKey(t *testing.T) {
	got := sketchOf(t, childhood+`cuadro(children("*N*", "S", "E", "O"))`)
	testkit.Has(t, got, "#*N* / ", "#O / ", ", *N*=0,2000", ", S=0,2000", ", O=0,4000")
	testkit.Has(t, got, "|199")
	testkit.Lacks(t, got, "|1 99") // a date has no mark of thousands
}

func TestManyResultsShowOnlyTheirMainFigureWithARowForEach(t *testing.T) {
	rows := strings.Split(sketchOf(t, childhood+`cuadro(children("A", "B", "C", "D", "E"))`), " / ")
	testkit.Has(t, rows[0], "según la edad de la madre(15-19|20-24|25-29)")
	if len(rows) != 6 || !strings.HasPrefix(rows[5], "E|") || strings.Count(rows[5], "|") != 3 {
		t.Errorf("the rows are %q", rows)
	}
}

func TestAnAuthorsNoteComesBeforeTheChoicesOfAResult(t *testing.T) {
	remarkOf := func(arguments string) string {
		j := testkit.Code(testkit.Stable + `cuadro(age_sex_accuracy(people, people)` + arguments + `)`).Compute(t)
		return j.Casebook.Document.Tables[0].Remark.Plain()
	}
	choices, both := remarkOf(""), remarkOf(`, note="Propia."`)
	if choices == "" || both != "Propia. "+choices {
		t.Errorf("the choices are %q, and with a note %q", choices, both)
	}
}

func TestManyReasonsForNoResultShareOneNote(t *testing.T) {
	const general = "los datos no permiten calcularlo"
	for failures, isShared := range map[int]bool{3: false, 4: true} {
		// Each area but the last has a negative rate at another age.
		const form = `rates = {area: {5 * i: -0.1 if i == area else 0.1 for i in range(6)} for area in range(%d)}
rates[9] = {5 * i: 0.1 for i in range(6)}
cuadro(column("e0", life_table(mx=stack("zona", rates), ax="midpoint").e0))`
		words := testkit.Words(testkit.Code(fmt.Sprintf(form, failures)).Build(t).Book.Pages...)
		notes := strings.Count(words, "Sin resultado")
		if strings.Contains(words, general) != isShared || isShared && notes != 1 || !isShared && notes != failures {
			t.Errorf("with %d reasons: %s", failures, words)
		}
	}
}
