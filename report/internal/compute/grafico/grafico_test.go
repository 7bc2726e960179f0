package grafico_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

func TestCases(t *testing.T) { testkit.Cases(t) }

// data are made up.
const data = `
s = series({2000: 1, 2005: 2})
rows = series(["N", "C", "S"], [2, 3, 1])
z = stack("zona", {"N": s, "S": 10 * s})
zs = stack("sexo", {"Hombres": z, "Mujeres": 3 * z})
def ages(groups, *counts):
    return series(groups.split(" "), list(counts))
men, women = ages("0-4 5-9 10+", 4, 3, 1), ages("0-4 5-9 10+", 6, 4, 2)
p = stack("sexo", {"Mujeres": women, "Hombres": men})
rates = stack("año", {2000: ages("0-19 20-39", 1, 2), 2010: ages("0-19 20-39", 3, 4)})
triangles = stack("año", {2000: stack("nacido", {1999: ages("0", 3), 2000: ages("0", 9)})})
`

const areas = `{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"code": "01", "name": "Río"},
 "geometry": {"type": "Polygon", "coordinates": [[[0,0],[1,0],[1,1],[0,1]]]}},
{"type": "Feature", "properties": {"code": "02", "name": "Mar"},
 "geometry": {"type": "Polygon", "coordinates": [[[1,0],[2,0],[2,1],[1,1]]]}}]}`

func casebook(arguments string) testkit.Files {
	return testkit.Files{"a.md": testkit.Block(data + "grafico(" + arguments + ")"), "m.geojson": areas}
}

func figureOf(t *testing.T, arguments string) *doc.Figure {
	t.Helper()
	return casebook(arguments).Compute(t).Casebook.Document.Figures[0]
}

// A view gives one aspect of a graph as text.
type view func(*doc.Figure) string

// eachPanel parts the panels by a bar.
func eachPanel(show func(*doc.Figure, *chart.Panel) string) view {
	return func(f *doc.Figure) string {
		var parts []string
		for _, p := range f.Graph.Panels {
			parts = append(parts, show(f, p))
		}
		return strings.Join(parts, " | ")
	}
}

// eachLayer parts the layers of a panel by a semicolon.
func eachLayer(show func(chart.Layer) string) view {
	return eachPanel(func(_ *doc.Figure, p *chart.Panel) string {
		var parts []string
		for _, l := range p.Layers {
			parts = append(parts, strings.TrimSpace(show(l)))
		}
		return strings.Join(parts, "; ")
	})
}

// check compares a view of each graph, given by the arguments of grafico, with what is wanted.
func (show view) check(t *testing.T, cases map[string]string) {
	t.Helper()
	for arguments, want := range cases {
		got := show(figureOf(t, arguments))
		if got != want {
			t.Errorf("grafico(%s)\n got %s\nwant %s", arguments, got, want)
		}
	}
}

var numbers = eachLayer(func(l chart.Layer) string { return fmt.Sprintf("%s %.4g %.4g", l.Name, l.X, l.Y) })

func TestWhatIsWrittenOnThePage(t *testing.T) {
	for code, want := range map[string]string{
		`points({5: 0.5})`:                                         "0,5",
		`line({0: 0.5, 5: 0.5}), y_scale="log"`:                    "0,5",
		`bars({"a": 1000, "b": 9000})`:                             "2 000",
		`line({1970: 1, 2000: 2})`:                                 "1990",
		`line({0: 0, 5: 0})`:                                       "0",
		`line({0: 0.2, 50: 0.9}), y_scale="logit"`:                 "0,5",
		`bars({"Norte": 1, "Sur": -2})`:                            "Norte",
		`line({0: 1, 5: 2}), hline(1.5, name="Meta")`:              "Meta",
		`line({0: 1, 5: 2}), line({0: 700, 5: 900}, axis="right")`: "900",
		`line({0: 0, 5: 4000000})`:                                 "3,5 M",
		`line({"*a*": 1, "b": 2})`:                                 "*a*",
		`line(stack("k", {"*a*": s, "b": 2 * s}))`:                 "*a*",
	} {
		j := casebook(code).Build(t)
		testkit.CheckPages(t, j)
		testkit.Has(t, testkit.Words(j.Book.Pages...), want)
	}
}

func TestAFaultInTheDataIsPlacedAtTheCall(t *testing.T) {
	faults := testkit.Code(`grafico(line({0: 1, 5: 0}), y_scale="log")`).Faults(t)
	testkit.Has(t, faults.Error(), "a.md:3:1:", "x = 5", "logarithmic")
}

func TestAKeyHasOneColourInTheWholeReport(t *testing.T) {
	code := data + `grafico(line(z))
grafico(bars(s, name="S"))
grafico(line(z), color=["red", "blue"])`
	j, _ := testkit.Code(code).As(t, job.PDF, "informe")
	figures := j.Casebook.Document.Figures
	if figures[0].Hues["N"] != 0 || figures[0].Hues["S"] != 1 || figures[1].Hues["S"] != 1 {
		t.Errorf("the hues are %v and %v", figures[0].Hues, figures[1].Hues)
	}
	names := testkit.FindAll(j.Book, "N")
	first, last := names[0].Color, names[len(names)-1].Color
	if first.B <= first.R || last.R <= last.B {
		t.Errorf("N is named in %v, and then in %v, where the template's blue and then red are wanted", first, last)
	}
}

func TestHeightIsInCentimetres(t *testing.T) {
	height := figureOf(t, `s, height=5.08`).Height
	if math.Abs(height-144) > 1e-9 {
		t.Errorf("two inches are %v points", height)
	}
}
