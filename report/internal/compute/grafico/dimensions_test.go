package grafico_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

func TestGraphsOverDimensions(t *testing.T) {
	j := testkit.States(`grafico(line(n, by="sexo"), hline(50), panels="uf", y_title="Muertes")`).Build(t)
	testkit.CheckPages(t, j)
	panels := j.Casebook.Document.Figures[0].Graph.Panels
	second := panels[1]
	got := fmt.Sprint(len(panels), second.Title, second.Layers[1].Name, second.Layers[1].Y, len(second.Layers))
	if got != "3AMMujeres[4 75] 3" {
		t.Errorf("the panels have %s", got)
	}
	for text, want := range map[string]int{"Mujeres": 1, "Muertes": 1, "100": 1} {
		got := len(testkit.FindAll(j.Book, text))
		if got != want {
			t.Errorf("%q is drawn %d times", text, got)
		}
	}
	free := testkit.States(`grafico(bars(n.sum("edad")), panels="uf", scales="free")`).Build(t)
	testkit.Has(t, testkit.Words(free.Book.Pages...), "30", "80", "125")
	pyramids := testkit.States(`grafico(pyramid(p.where(sexo="Hombres"), p.where(sexo="Mujeres")), panels="uf")`)
	testkit.CheckPages(t, pyramids.Build(t))
	many := testkit.Code(`grafico(line(stack("k", {k: {1950: k, 2020: 2 * k} for k in range(60)})), panels="k")`)
	testkit.CheckPages(t, many.Build(t))
}

func TestABandIsFilledBetweenItsEdges(t *testing.T) {
	code := `low = series([0, 5, 10, 15, 20], [1, 2, None, 2, 1])
grafico(band(low, low + 1))`
	layer := testkit.Code(code).Build(t).Casebook.Document.Figures[0].Graph.Panels[0].Layers[0]
	testkit.Has(t, fmt.Sprint(layer.X, layer.Y, layer.High), "[0 5 10 15 20] [1 2 NaN 2 1] [2 3 NaN 3 2]")
	with := testkit.Typeset(t, testkit.Block(code))
	without := testkit.Typeset(t, testkit.Block(strings.Replace(code, "band(low, low + 1)", "hline(3), points(low)", 1)))
	isTinted := func(path page.Path) bool { return path.Color.R == 0xD1 }
	if !slices.ContainsFunc(with.Pages[0].Paths, isTinted) || slices.ContainsFunc(without.Pages[0].Paths, isTinted) {
		t.Error("the band is not drawn")
	}
}
