package grafico_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestAHeatMapShowsItsValuesIfAsked(t *testing.T) {
	const flows = `s = stack("de", {"N": stack("a", {"X": 13.37, "Y": None}), "S": stack("a", {"X": 71.94, "Y": 47.11})})` + "\n"
	words := func(options string) string {
		j := testkit.Code(flows + "grafico(heatmap(s" + options + "))").Build(t)
		testkit.CheckPages(t, j)
		return testkit.Words(j.Book.Pages...)
	}
	testkit.Lacks(t, words(""), "13,4")
	testkit.Has(t, words(", labels=True"), "13,4 71,9 47,1")
	testkit.Has(t, words(", digits=2"), "13,37 71,94 47,11")
}

func TestTinyValuesAndTheirAxisHaveAnExponent(t *testing.T) {
	words := testkit.Words(testkit.Code(`grafico(bars({"a": 1.25e-30, "b": 3e-30}))`).Build(t).Book.Pages...)
	testkit.Has(t, words, "1,25e-30", "2e-30")
	testkit.Lacks(t, words, "0,000")
}

func TestValuesThatTheirCellsCannotHoldAreTold(t *testing.T) {
	j := testkit.Code(`s = stack("año", {1950 + t: series([0, 1], [1000 + t, 5]) for t in range(70)})
grafico(heatmap(s, labels=True))`).Build(t)
	testkit.Has(t, testkit.Warnings(j), "the graph has no room for")
}
