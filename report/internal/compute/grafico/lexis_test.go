package grafico_test

import (
	"fmt"
	"testing"

	"example.com/cuadros/figures/chart"
)

func TestTheCellsOfALexisDiagram(t *testing.T) {
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Shapes) }).check(t, map[string]string{
		// Those born the year before are in the upper triangle.
		`lexis(triangles)`: "[[[[2001 1] [2000 1] [2000 0]]] [[[2001 0] [2001 1] [2000 0]]]]",

		`lexis(triangles.sum("nacido"))`:                            "[[[[2001 0] [2001 1] [2000 1] [2000 0]]]]",
		`lexis(stack("cohorte", {1990: ages("5-9", 1)}))`:           "[[[[1996 5] [2001 10] [2000 10] [1995 5]]]]",
		`lexis(stack("año", {"2000-2004": ages("5-9 10+", 1, 2)}))`: "[[[[2005 5] [2005 10] [2000 10] [2000 5]]]]",
		`lexis(stack("año", {2000: stack("cohorte", {1990: 1})}))`:  "[[[[2001 10] [2001 11] [2000 10] [2000 9]]]]",
	})
}

func TestAFlatLexisDiagramHasRoom(t *testing.T) {
	const years = `stack("año", {2000 + t: ages("0", t) for t in range(30)})`
	casebook(`lexis(stack("año", {2000: ages("0-4", 1)}))`).Build(t)
	casebook(`lexis(stack("k", {k: ` + years + ` for k in ["a", "b", "c"]})), panels="k"`).Build(t)
}

func TestASmallLexisDiagramIsWrittenAndALargeOneShaded(t *testing.T) {
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Shading.Off) }).check(t, map[string]string{
		`lexis(triangles)`:             "true",
		`lexis(triangles, shade=True)`: "false",
		`lexis(triangles, breaks=[5])`: "false",

		`lexis(stack("año", {2000 + t: ages("0", t) for t in range(11)}))`: "false",
	})
}
