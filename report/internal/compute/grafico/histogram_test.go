package grafico_test

import (
	"fmt"
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

var note = view(func(f *doc.Figure) string { return f.Remark.Plain() })

func TestTheLimitsOfClassesAreReadFromTheirNames(t *testing.T) {
	cases := map[string]string{}
	for keys, want := range map[string]string{
		`"0-4", "5-9", "10+"`:                              "[{0 5} {5 10} {10 15}]",
		`"0-14", "15-64", "65+"`:                           "[{0 15} {15 65} {65 100}]",
		`0, 1, 5`:                                          "[{0 1} {1 5} {5 9}]",
		`"0-99", "100-499", "500+"`:                        "[{0 100} {100 500} {500 900}]",
		`"500-999", "2000-2499", "1000-1499"`:              "[{500 1000} {1000 1500} {2000 2500}]",
		`"200-300", "300-400", "400-600"`:                  "[{200 300} {300 400} {400 600}]",
		`"[-1,5; 0)", "[0; 2,5)", "2,5+"`:                  "[{-1.5 0} {0 2.5} {2.5 5}]",
		`"Menos de 1.500", "1.500 a 1.999", "2.000 y más"`: "[{1000 1500} {1500 2000} {2000 2500}]",
		`"< 200", "200 a 999", "1 000 a 1 999"`:            "[{0 200} {200 1000} {1000 2000}]",
		`"200-299", "300-399", "Total"`:                    "[{200 300} {300 400}]",
	} {
		cases["histogram(series(["+keys+"], [1, 2, 3]))"] = want
	}
	cases[`histogram(men, end=40)`] = "[{0 5} {5 10} {10 40}]"
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Spans) }).check(t, cases)
}

func TestTheHeightsOfAHistogram(t *testing.T) {
	eachLayer(func(l chart.Layer) string {
		heights := make([]float64, len(l.Y))
		for i := range heights {
			heights[i] = l.Height(i)
		}
		return fmt.Sprintf("%.4g %v", heights, l.Outline)
	}).check(t, map[string]string{
		`histogram(men)`:                         "[4 3 1] false",
		`histogram(men, end=20)`:                 "[0.8 0.6 0.1] false",
		`histogram(p, share=True)`:               "[50 33.33 16.67] false; [50 37.5 12.5] true",
		`histogram(p, share=True, stacked=True)`: "[30 20 10] false; [20 15 5] false",

		`panel(histogram(men)), panel(histogram(ages("0-9 10-19", 5, 20)))`: "[0.8 0.6 0.2] false | [0.5 2] false",
	})
}

func TestAHistogramSaysHowItWasDrawn(t *testing.T) {
	note.check(t, map[string]string{
		`histogram(ages("0-4 5-9", 1, 2))`:            "",
		`histogram(p), panels="sexo", note="Propia."`: "Propia. La clase abierta (10 y más) se dibuja de 10 a 15.",
	})
	j := casebook(`histogram(ages("0-4 5-9 10-29", 1, 2, 3))`).Build(t)
	testkit.Has(t, testkit.Words(j.Book.Pages...), "Densidad (por año de edad)", "Las clases son desiguales")
}

func TestACasebookMayUseTheNamesOfLayers(t *testing.T) {
	testkit.Code("histogram, boxes = {0: 1, 5: 2}, 3\ndef lexis(s):\n    return line(s)\ngrafico(lexis(histogram), hline(boxes))").Build(t)
}
