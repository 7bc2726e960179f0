package grafico_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

func TestEveryLayerTakesItsColour(t *testing.T) {
	cases := map[string]string{}
	for _, start := range []string{
		`points(s`, `bars(s`, `dots(s`, `area(s`, `steps(s`, `band(s, s`, `error_bars(s, s`, `histogram(men`, `curve(abs, 1, 2`,
		`vline(2001`, `annotate(2001, 1, "a"`, `shade(2001, 2002`,
	} {
		cases[start+`, color="#123"), s`] = "112233"
	}
	cases[`lexis(triangles, color=["#123", "#456"])`] = "112233"
	cases[`choropleth({1: 1, 2: 2}, "m.geojson", color="#123")`] = "112233"
	view(func(f *doc.Figure) string { return hex(f.Graph.Panels[0].Layers[0].Color) }).check(t, cases)
	eachLayer(func(l chart.Layer) string { return hex(l.Color) }).check(t, map[string]string{
		`line(zs, by=["zona", "sexo"], color=["#111", "#222"])`:              "111111; 222222; 111111; 222222",
		`line(zs, by=["zona", "sexo"], color={"Mujeres": "#222"})`:           "-; -; 222222; 222222",
		`line(stack("k", {"a": s, "b": s, "c": s}), color=["#111", "#222"])`: "111111; 222222; 111111",
		`pyramid(p, color={"Mujeres": "#222"})`:                              "-; 222222",
	})
}

func TestEveryLayerIsSplitAsItIsTold(t *testing.T) {
	cases := map[string]string{`band(z, z, by="año")`: "2000; 2005", `error_bars(z, z, by="año")`: "2000; 2005"}
	for _, name := range []string{"line", "points", "dots", "area", "steps"} {
		cases[name+`(z, by="año")`] = "2000; 2005"
	}
	cases[`histogram(rates, by="edad")`] = `0\-19; 20\-39` // a key is Markdown that stays text
	eachLayer(func(l chart.Layer) string { return l.Key }).check(t, cases)
	eachLayer(func(l chart.Layer) string { return l.Name + "/" + l.Variant }).check(t, map[string]string{
		`band(z, z), line(z)`:                      "/; /; N/; S/",
		`band(z, z, "IC")`:                         "IC, N/IC; IC, S/IC",
		`curve(abs, 1, 2, "f")`:                    "f/",
		`pyramid(p), pyramid(p, names=["a", "b"])`: "Hombres/; Mujeres/; a/a; b/b",
	})
}

func TestATotalIsLeftOutOnlyWhereItWouldMislead(t *testing.T) {
	const parts = `stack("zona", {"N": s, "S": s, "Total": 2 * s})`
	eachLayer(func(l chart.Layer) string { return l.Name }).check(t, map[string]string{
		`bars(` + parts + `, stacked=True)`: "N; S",
		`area(` + parts + `)`:               "N; S",
		`bars(` + parts + `)`:               "N; S; Total",
	})
	numbers.check(t, map[string]string{`bars(ages("N S Total", 1, 2, 3), stacked=True)`: "[0 1 2] [1 2 3]"})
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Z) }).check(t, map[string]string{
		`heatmap(` + parts + `)`:                               "[1 2 1 2]",
		`lexis(stack("año", {2000: ages("0-4 Total", 1, 1)}))`: "[1]",
	})
}

func TestEachWayOfNamingAClass(t *testing.T) {
	cases := map[string]string{}
	add := func(want, form, names string) {
		for name := range strings.SplitSeq(names, "/") {
			cases[fmt.Sprintf("histogram(series(["+form+"], [1, 2]))", name)] = want
		}
	}
	add("[{200 300} {300 400}]", `%q, "300-399"`, "200 a menos de 300/200 to under 300/200 to less than 300/200 a < 300/200-<300")
	add("[{200 300} {300 400}]", `%q, "300-399"`, "[200, 300)/200 |- 300/De 200 a 299/from 200 to 299/200 até 299/200–299 g/200—299")
	add("[{200 300} {300 400}]", `"200-299", %q`, ">300/>= 300/≥300/Más de 300/Mais de 300/over 300")
	add("[{200 300} {300 400}]", `"200-299", %q`, "300 ou mais/300 and over/300 or more/300 and above")
	add("[{200 300} {300 400}]", `%q, "300-399"`, "Menor de 300/Menores de 300/under 300/less than 300/below 300")
	add("[{-5 0} {0 5}]", `%q, "[0; 5)"`, "[−5; 0)/< 0")
	cases[`histogram(stack("hijos", {0: 1, 1: 2}))`] = "[{-0.5 0.5} {0.5 1.5}]"
	cases[`histogram(stack("peso", {500: 1, 1000: 2}))`] = "[{500 1000} {1000 1500}]"
	cases[`histogram(series(["200,0-200,4", "200,5-200,9"], [1, 2]))`] = "[{200 200.5} {200.5 201}]"
	eachLayer(func(l chart.Layer) string { return fmt.Sprintf("%.6g", l.Spans) }).check(t, cases)
}

func TestTheTitlesAndUnitsThatALayerGivesItsAxes(t *testing.T) {
	const weights = `stack("peso", {"200-299": 1, "300-599": 2})`
	titles.check(t, map[string]string{
		`histogram(men)`: "x=Edad y=",
		`histogram(men, end=40), x_title="a", y_title="b"`: "x=a y=b (por año de edad)",
		`histogram(` + weights + `)`:                       "x=Peso y=Densidad (por unidad)",
		`heatmap(rates)`:                                   "x= y=Edad",
		`heatmap(rates), y_title="b"`:                      "x= y=b",
		`lexis(triangles)`:                                 "x=Año y=Edad",
		`lexis(triangles), x_title="a", y_title="b"`:       "x=a y=b",
		`lexis(stack("nacimiento", {2000: men}))`:          "x=Nacimiento y=Edad",
		`bars(men, horizontal=True)`:                       "x= y=Edad",
	})
	units := eachPanel(func(_ *doc.Figure, p *chart.Panel) string {
		return fmt.Sprintf("%+q %+q %v", p.X.Unit, p.Y.Unit, p.X.Whole)
	})
	units.check(t, map[string]string{
		`histogram(men, share=True)`: `"" "\u00a0%" true`,
		`histogram(` + weights + `)`: `"" "" false`,
		`pyramid(p, share=True)`:     `"\u00a0%" "" false`,
		`pyramid(p)`:                 `"" "" false`,
	})
}

func TestEachSettingOfAPanelComesBeforeItsGraficos(t *testing.T) {
	const layers = `s / 10, line(s / 10, axis="right")`
	const own = `x_title="a", y2_title="b", x_scale="linear", y2_scale="linear", x_range=[1, None], y_range=[None, 2],
    y2_range=[None, 0.3], ruling="none"`
	const general = `x_title="c", y2_title="d", x_scale="log", y2_scale="log", x_range=[4, None], y_range=[None, 5],
    y2_range=[None, 0.6], ruling="paper"`
	eachPanel(func(_ *doc.Figure, p *chart.Panel) string {
		isLog := []bool{p.X.Scale == chart.Log, p.Y2.Scale == chart.Log}
		return fmt.Sprint(p.X.Title, p.Y2.Title, isLog, *p.X.Min, *p.Y.Max, *p.Y2.Max, p.Ruling == chart.Paper)
	}).check(t, map[string]string{
		"panel(" + layers + ", " + own + "), panel(" + layers + "), " + general: "ab[false false] 1 2 0.3 false | cd[true true] 4 5 0.6 true",
	})
}

func TestWhenBarsAreTurnedUnasked(t *testing.T) {
	const long = `{"Establecimiento%d" % i: i for i in range(6)}`
	eachPanel(func(_ *doc.Figure, p *chart.Panel) string { return fmt.Sprint(p.Sideways) }).check(t, map[string]string{
		`bars(` + long + `), error_bars(` + long + `, ` + long + `)`: "true",
		`bars(` + long + `), hline(1, axis="right")`:                 "false",
		`bars(stack("k", {"a": ` + long + `})), panels="k"`:          "false",
		`bars({1950 + i: i for i in range(30)})`:                     "false",
		`bars({"Uno dos tres uno dos %d" % i: i for i in range(6)})`: "false",
	})
}

func TestTheOptionsOfBoxes(t *testing.T) {
	p := boxesOf(t, `, sort=True, horizontal=True, color={"b": "#123"}`).Graph.Panels[0]
	testkit.Has(t, fmt.Sprint(p.Sideways, p.Y.Categories), "true [a b d c]") // c has no box
	testkit.Has(t, hex(p.Layers[0].Colors[0])+hex(p.Layers[0].Colors[1]), "-112233")
	testkit.Lacks(t, boxesOf(t, "").Remark.Plain(), "ponderadas")
	testkit.Has(t, boxesOf(t, ", whiskers=10").Remark.Plain(), "percentiles 10 y 90", "menos de 15 casos")
	testkit.Has(t, casebook(`boxes(microdata({"v": s}), "v", whiskers=25)`).Faults(t).Error(), "from 1 to below 25")
}

func TestEveryLayerWritesItsValuesAsItIsTold(t *testing.T) {
	cases := map[string]string{}
	for _, start := range []string{`bars(s`, `dots(s`, `histogram(men`, `heatmap(rates`, `lexis(triangles`} {
		cases[start+", digits=3)"] = "true 3"
	}
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Figures == chart.Always, *l.Decimals) }).check(t, cases)
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Figures == chart.Never) }).check(t, map[string]string{`histogram(men)`: "true"})
}

func TestHowALexisDiagramReadsItsDimensions(t *testing.T) {
	cases := map[string]string{
		`lexis(stack("nacido", {1990: ages("5-9", 1)}), cohort="nacido")`:    "[1995] [n. en 1990]",
		`lexis(stack("nacido", {1999: stack("año", {2000: ages("0", 3)})}))`: "[2000] [n. en 1999]",
	}
	for _, name := range strings.Fields("cohort cohorts cohortes coorte generación geração generation") {
		cases[`lexis(stack("`+name+`", {1990: ages("5-9", 1)}))`] = "[1995] [n. en 1990]"
	}
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.X, l.Labels) }).check(t, cases)
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Spans) }).check(t, map[string]string{
		`lexis(stack("año", {2000: ages("0-4", 1), 2005: ages("0-4", 1)}))`: "[{2000 2005} {2005 2010}]",
		`lexis(stack("año", {2000: ages("0-4", 1), 2010: ages("0-4", 1)}))`: "[{2000 2001} {2010 2011}]",
	})
	const years = `stack("año", {2000 + t: ages("0", t) for t in range(%d)})`
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Shading.Off, l.Shading.Cohorts) }).check(t, map[string]string{
		`lexis(triangles)`:                                                "true [{1999.5 n. en 1999} {2000.5 n. en 2000}]",
		`lexis(triangles, scale="log")`:                                   "false []",
		`lexis(triangles, center=5)`:                                      "false []",
		`lexis(triangles, labels=False)`:                                  "false []",
		fmt.Sprintf("lexis("+years+")", 10):                               "true []",
		fmt.Sprintf("lexis("+years+", shade=False)", 11):                  "true []",
		fmt.Sprintf(`lexis(stack("k", {"a": `+years+`})), panels="k"`, 6): "false []",
	})
	testkit.Has(t, note(figureOf(t, `lexis(stack("año", {2000: men}))`)), "10 y más")
	for _, option := range []string{`scale="log"`, `breaks=[5]`, `center=5`} {
		testkit.Has(t, casebook(`lexis(triangles, shade=False, `+option+`)`).Faults(t).Error(), "shade")
	}
	testkit.Has(t, casebook(`lexis(triangles), x_scale="log"`).Faults(t).Error(), "has linear axes")
}

func TestWhatAHistogramLeavesOutIsTold(t *testing.T) {
	for arguments, want := range map[string]string{
		`histogram(ages("0-4 5-9 Ignorado", 1, 2, 3))`:      `"Ignorado" has no place on an axis of numbers`,
		`histogram(ages("0-4 5-9 Ignorado", 1, 2, 0))`:      "",
		`histogram(ages("0-4 5-9", 1, None), share=True)`:   "a value is missing",
		`histogram(ages("0-4 5-9", 1, None), stacked=True)`: "a value is missing",
		`histogram(ages("0-4 5-9", 1, None))`:               "",
	} {
		got := testkit.Warnings(casebook(arguments).Compute(t))
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("grafico(%s) warns %q, want %q", arguments, got, want)
		}
	}
}
