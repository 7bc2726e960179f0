package sheet_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestANoteNamesUpToThreeValuesOfAChoiceOnceEach(t *testing.T) {
	const setup = `def note(*ages):
    by_zone = stack("zona", {"z%d" % i: age for i, age in enumerate(ages)})
    cuadro(orphanhood({15: 0.9, 20: 0.8}, mean_age=by_zone))
`
	words := func(call string) string { return testkit.Words(testkit.Typeset(t, testkit.Block(setup+call)).Pages...) }
	testkit.Has(t, words("note(25, 26, 25, 27.5)"), ": 25 / 26 / 27,5")
	testkit.Lacks(t, words("note(25, 26, 27, 28)"), "25 / 26")
}

func TestANoteKeepsLabelsOutOfTheRangesThatItLeavesAside(t *testing.T) {
	const code = evenCensus + `cuadro(whipple(p.merge({"Ignorada": 5}), ages=[3, 92]))`
	testkit.Has(t, testkit.Words(testkit.Typeset(t, testkit.Block(code)).Pages...), "población, 0-2, 93 y más, Ignorada.")
}
