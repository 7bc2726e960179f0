package grafico_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

// persons are made up. Group a has the values 1 to 100, of which those up to 50 weigh three times as much. Group b has
// the squares of 1 to 11, c has three rows, and d has 40 that share two values.
func persons() string {
	var text strings.Builder
	text.WriteString("grupo,v,w\n")
	for i := 1; i <= 100; i++ {
		fmt.Fprintf(&text, "a,%d,%d\n", i, 3-2*((i-1)/50))
	}
	for i := 1; i <= 11; i++ {
		fmt.Fprintf(&text, "b,%d,1\n", i*i)
	}
	return text.String() + strings.Repeat("c,7654321,1\n", 3) + strings.Repeat("d,6,1\nd,6,1\nd,6,1\nd,6,1\nd,12,1\n", 8)
}

func boxesOf(t *testing.T, arguments string) *doc.Figure {
	t.Helper()
	code := `grafico(boxes(microdata("p.csv"), "v", by="grupo"` + arguments + "))"
	return testkit.Files{"a.md": testkit.Block(code), "p.csv": persons()}.Compute(t).Casebook.Document.Figures[0]
}

func fiveOf(f *doc.Figure, group int) string {
	return fmt.Sprintf("%.4g", doc.FiveOf(&f.Graph.Panels[0].Layers[0], group))
}

func TestTheFiguresOfBoxes(t *testing.T) {
	f := boxesOf(t, "")
	testkit.Has(t, fiveOf(f, 0), "[5.5 25.5 50.5 75.5 95.5]")
	testkit.Has(t, fiveOf(f, 1), "[NaN ", " 36.67 ", " NaN]") // the mean of 25, 36 and 49
	testkit.Has(t, fiveOf(f, 2), "[NaN NaN NaN NaN NaN]")
	testkit.Has(t, fiveOf(f, 3), "[6 6 6 6 12]")
	testkit.Has(t, f.Remark.Plain(), "percentiles 5 y 95", "menos de 10 casos", "menos de 30 casos")
	testkit.Has(t, fiveOf(boxesOf(t, ", whiskers=10"), 0), "[10.5 25.5 50.5 75.5 90.5]")
}

func TestWeightedBoxes(t *testing.T) {
	f := boxesOf(t, `, weight="w"`)
	// Of a weight of 200, that from 97 to 103 has 2 of the value 33, 3 of 34 and 1 of 35.
	testkit.Has(t, fiveOf(f, 0), " 33.83 ")
	testkit.Has(t, f.Remark.Plain(), "ponderadas")
}

func TestBoxesOfTwoColumnsStandSideBySide(t *testing.T) {
	const rows = `microdata({"v": stack("sexo", {k: stack("zona", {z: series(range(30), range(30)) for z in ["N", "S"]}) for k in ["H", "M"]})})`
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Name, l.X, l.Y) }).check(t, map[string]string{
		`boxes(` + rows + `, "v", by=["zona", "sexo"])`:                "H[0 1] [14.5 14.5]; M[0 1] [14.5 14.5]",
		`boxes(` + rows + `, "v", by=["zona", "sexo"]), panels="zona"`: "[0 1] [14.5 14.5] | [0 1] [14.5 14.5]",
	})
}
