package layout_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/typeset/layout"
)

func TestTheLegendNamesTheRightAxisUnlessANameDoes(t *testing.T) {
	const form = `grafico(line({0: 1, 5: 2}, %q), line({0: 70, 5: 90}, %q, axis="right"))`
	for names, isAdded := range map[[2]string]bool{
		{"Uno", "Dos"}: true, {"Derechos", "Dos"}: true, {"Uno", "Brighton"}: true, {"Uno", "Poder."}: true,
		{"Uno", "Dos, DERECHA"}: false, {"Uno", "Dos, direita"}: false, {"Uno", "Dos, right"}: false,
		{"Uno", "Dos, der."}: false, {"Uno", "Dos, dir."}: false,
	} {
		j := inPlain(t, "", testkit.Block(fmt.Sprintf(form, names[0], names[1])))
		if strings.Contains(testkit.Words(j.Book.Pages...), j.Language.RightAxis) != isAdded {
			t.Errorf("with %q, that the axis is named should be %v", names, isAdded)
		}
	}
}

func TestHowAGraphsTextsAreSet(t *testing.T) {
	words := func(arguments string) string {
		return testkit.Words(inPlain(t, "", testkit.Block("grafico("+arguments+")")).Book.Pages...)
	}
	testkit.Has(t, words(`line({0: 0, 5: 2000})`), "2 000")
	testkit.Has(t, words(`line({0: 2000, 5: 9000})`), "2 000")
	testkit.Has(t, words(`line({0: -3e-30, 5: 0})`), "2e-30")
	check(t, []sample{{
		"graphs: {colors: ['#0000AA', '#AA0000']}", testkit.Block(`grafico(panel(line({0: 1, 5: 2}, "*Uno*"), title="Tema"))`),
		"Uno face LiberationMono-Italic; Uno color 0000AA; Tema face LiberationMono-Bold",
	}})
	book := inPlain(t, "graphs: {frame: box}", testkit.Block(`grafico(line({0: 1, 5: 2}), x_title="Pie", y_title="Lado")`)).Book
	if !testkit.Find(t, book, "Lado").Upward || testkit.Find(t, book, "Pie").Upward {
		t.Error("only the title at the side should read upwards")
	}
	if testkit.Find(t, book, "Pie").Worded || !testkit.Find(t, book, "5").Worded {
		t.Error("a tick is the program's own text, and a title is not")
	}
}

func TestAGraphIsKnownByItsNamesAndTitles(t *testing.T) {
	const code = `n = {"Norte": 1, "Sur": 2}
first = panel(bars(n, "Uno"), line(n, "Uno"), points(n, labels=["a", "b"]), hline(1, "Meta"), title="P", x_title="X", y_title="Y")
grafico(first, panel(bars(n, "Dos"), title="Q"))`
	lettering := testkit.Find(t, inPlain(t, "", testkit.Block(code)).Book, "Meta").Tag.Lettering
	spell := func(texts [][]page.Run) (all []string) {
		for _, runs := range texts {
			text := ""
			for _, run := range runs {
				text += run.Text
			}
			all = append(all, text)
		}
		return all
	}
	testkit.Has(t, fmt.Sprint(spell(lettering.Names), spell(lettering.Titles)), "[Uno] [X Y P Q]")
	for _, text := range []string{"Norte", "a", "Meta", "Dos"} {
		if !slices.Contains(spell(lettering.Others), text) {
			t.Errorf("%s is not among its other texts", text)
		}
	}
}

func TestAPlotHasTheHeightAskedForAndTheHeadingFont(t *testing.T) {
	j := inPlain(t, "heading-font: arial", testkit.Block(`grafico(bars({"Norte": 1}), height=5.08)`))
	plot := layout.Plots(t.Context(), j.Casebook.Document.Figures[0], false, optionsOf(j))[0]
	testkit.Near(t, "two inches and its margins", fmt.Sprint(plot.Height), 146, 1e-6)
	checkClaims(t, &page.Book{Pages: []*page.Page{plot.Page}}, "Norte face LiberationSans")
	if plot.Spots != nil {
		t.Errorf("it has the spots %v", plot.Spots)
	}
}
