package grafico_test

import (
	"fmt"
	"image/color"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/model/doc"
)

func TestTheNumbersOfEachLayer(t *testing.T) {
	numbers.check(t, map[string]string{
		`s`:                                 "[2000 2005] [1 2]",
		`[line(s, "a"), bars(2 * s, "b")]`:  "a [0 1] [1 2]; b [0 1] [2 4]",
		`line(x=[1, 2], y=[3, None])`:       "[1 2] [3 NaN]",
		`points(x=s, y=5 * s)`:              "[1 2] [5 10]",
		`line(z)`:                           "N [2000 2005] [1 2]; S [2000 2005] [10 20]",
		`bars(z, by="año")`:                 "2000 [0 1] [1 10]; 2005 [0 1] [2 20]",
		`s, hline(7), vline(2003)`:          "[2000 2005] [1 2]; [7] [7]; [2003] [2003]",
		`s, annotate(2002, 7, "a")`:         "[2000 2005] [1 2]; a [2002] [7]",
		`bars(rows), annotate("S", 7, "a")`: "[0 1 2] [2 3 1]; a [2] [7]",
		`line(stack("año", {2000: 1, 2005: 2, "Total": 3}))`: "[2000 2005] [1 2]",
		`bars({"a": 1}), bars({"c": 2, "a": 3})`:             "[1] [1]; [0 1] [2 3]",

		`line(stack("k", {"a": ages("0-4 5-9", 1, 2), "b": ages("0-9", 3)}))`: "a [0 5] [1 2]; b [0] [3]",
	})
}

func TestACurveFollowsItsFunctionFromEndToEnd(t *testing.T) {
	l := figureOf(t, `curve(lambda x: x * x, 1, 3)`).Graph.Panels[0].Layers[0]
	last := len(l.X) - 1
	got := fmt.Sprint(l.X[0], l.Y[0], l.X[last/2], l.Y[last/2], l.X[last], l.Y[last])
	if got != "1 1 2 4 3 9" {
		t.Errorf("its start, middle and end are %s", got)
	}
}

func TestLimitsAndSpans(t *testing.T) {
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Y, l.High) }).check(t, map[string]string{
		`band(s, 3 * s)`:       "[1 2] [3 6]",
		`error_bars(z, z + 1)`: "[1 2] [2 3]; [10 20] [11 21]",
	})
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Spans) }).check(t, map[string]string{
		`steps(ages("15-19 25-34 35+", 1, 2, 3))`: "[{15 20} {25 35} {35 45}]",
		`steps(s)`:                    "[{2000 2005} {2005 2010}]",
		`s, shade(2004, 2001)`:        "[]; [{2001 2004}]",
		`bars(rows), shade("C", "S")`: "[]; [{0.5 2.5}]",
	})
}

func TestTheOptionsOfALayer(t *testing.T) {
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Dash, l.Marker, l.OnY2) }).check(t, map[string]string{
		`line(s, dash="solid", marker="circle"), line(s, dash="dash-dot", marker="dot")`:      "1 1 false; 4 5 false",
		`points(s, marker="cross"), points(s, marker="triangle"), points(s, marker="square")`: "0 2 false; 0 3 false; 0 4 false",
		`s, steps(s, dash="dashed", axis="right"), hline(1, dash="dotted", axis="right")`:     "0 0 false; 2 0 true; 3 0 true",
		`s, bars(s, axis="right"), band(s, s, axis="right")`:                                  "0 0 false; 0 0 true; 0 0 true",
		`vline(1, dash="dotted"), annotate(1, 1, "a", axis="right"), s`:                       "3 0 false; 0 0 true; 0 0 false",
		`s, curve(abs, 1, 2, dash="dashed", axis="right")`:                                    "0 0 false; 2 0 true",
	})
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Stacked) }).check(t, map[string]string{
		`bars(s), bars(s, stacked=True)`:  "false; true",
		`area(s), area(s, stacked=False)`: "true; false",
	})
	eachLayer(func(l chart.Layer) string { return fmt.Sprintf("%q", l.Labels) }).check(t, map[string]string{
		`points(s, labels=True), points(s, labels=False)`:              `["2000" "2005"]; []`,
		`points(s, labels={2005: "b"}), points(s, labels=["a", None])`: `["" "b"]; ["a" ""]`,
	})
	showing := map[chart.Showing]string{chart.WhereFew: "where few", chart.Always: "always", chart.Never: "never"}
	eachLayer(func(l chart.Layer) string { return showing[l.Figures] }).check(t, map[string]string{
		`bars(s), bars(s, labels=True), bars(s, digits=1), bars(s, labels=False, digits=1)`: "where few; always; always; never",
	})
}

func TestKeysTakeColoursAndVariantsDashes(t *testing.T) {
	eachLayer(func(l chart.Layer) string { return l.Key + "/" + l.Variant }).check(t, map[string]string{
		`line(s, "a"), band(s, s, "b"), hline(1, "c")`: "a/; /; /",
		`line(z, "a", by="zona")`:                      "N/a; S/a",
		`line(zs, by=["zona", "sexo"])`:                "N/Hombres; S/Hombres; N/Mujeres; S/Mujeres",
		`line(zs, by=["sexo", "zona"])`:                "Hombres/N; Hombres/S; Mujeres/N; Mujeres/S",
	})
	first := view(func(f *doc.Figure) string { return f.Graph.Panels[0].Layers[0].Key })
	first.check(t, map[string]string{
		`line(stack("k", {k: z for k in "abcd".elems()}), by=["zona", "k"])`:  "N",
		`line(stack("k", {k: z for k in "abcde".elems()}), by=["zona", "k"])`: "a",
	})
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Muted) }).check(t, map[string]string{
		`line(z, highlight="S"), steps(z, highlight=["N"])`: "true; false; false; true",
		`line(zs, by=["zona", "sexo"], highlight="S")`:      "true; false; true; false",
	})
}

func hex(ink color.Color) string {
	if ink == nil {
		return "-"
	}
	red, green, blue, _ := ink.RGBA()
	return fmt.Sprintf("%02X%02X%02X", red>>8, green>>8, blue>>8)
}

func TestColours(t *testing.T) {
	inks := eachLayer(func(l chart.Layer) string {
		text := hex(l.Color)
		for _, ink := range l.Colors {
			text += " " + hex(ink)
		}
		return text
	})
	inks.check(t, map[string]string{
		`line(s, color="#0072B2"), hline(1, color="#1af")`:        "0072B2; 11AAFF",
		`line(z, color=["#111", "#222"])`:                         "111111; 222222",
		`line(z, color={"S": "#222"})`:                            "-; 222222",
		`line(s, "a"), line(s, "b"), color={"b": "#222"}`:         "-; 222222",
		`line(z, color={"S": "#111"}), color={"S": "#222"}`:       "-; 111111",
		`bars(rows, color={"C": "#222"})`:                         "- - 222222 -",
		`pyramid(p, color=["#111", "#222"])`:                      "111111; 222222",
		`heatmap(rates, color="#111")`:                            "111111",
		`[line(s, color=c) for c in ["red", "Rojo", "vermelho"]]`: "C8372D; C8372D; C8372D",
	})
}

func TestOrderAndTurnOfCategories(t *testing.T) {
	categories := eachPanel(func(_ *doc.Figure, p *chart.Panel) string {
		return fmt.Sprint(p.Sideways, p.Places().Categories)
	})
	categories.check(t, map[string]string{
		`bars(rows)`:                  "false [N C S]",
		`bars(rows, sort=True)`:       "false [C N S]",
		`bars(rows, horizontal=True)`: "true [N C S]",
		`line(rows)`:                  "false [N C S]",
		`dots(rows)`:                  "true [C N S]",
		`dots(rows, sort=False)`:      "true [N C S]",
		`dots(s)`:                     "true [2000 2005]",
		`dots(s, sort=True)`:          "true [2005 2000]",

		`dots(stack("k", {"a": 9 * rows, "b": -rows}), by="k")`:                          "true [S N C]",
		`bars(stack("k", {"a": 9 * rows, "b": -rows}), by="k", stacked=True, sort=True)`: "false [C N S]",
	})
	const long = `{"Establecimiento%d" % i: i for i in range(6)}`
	eachPanel(func(_ *doc.Figure, p *chart.Panel) string { return fmt.Sprint(p.Sideways) }).check(t, map[string]string{
		`bars(` + long + `), hline(2)`:           "true",
		`bars(` + long + `, horizontal=False)`:   "false",
		`bars(` + long + `), line(` + long + `)`: "false",
	})
	titles.check(t, map[string]string{
		`bars(` + long + `), y_title="v"`:                         "x=v y=",
		`bars(rows, horizontal=True), x_title="v"`:                "x=v y=",
		`dots(rows), x_title="v"`:                                 "x=v y=",
		`bars(rows, horizontal=True), y_title="v", y_scale="log"`: "x=v y=",
	})
	eachPanel(func(_ *doc.Figure, p *chart.Panel) string { return fmt.Sprint(p.X.Ordered) }).check(t, map[string]string{
		`panel(bars(s)), panel(bars(men)), panel(bars(rows))`: "true | true | false",
	})
	isValue := eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Kind == chart.AtValue) })
	isValue.check(t, map[string]string{`dots(rows), vline(2)`: "false; true"})
}

var titles = eachPanel(func(f *doc.Figure, p *chart.Panel) string {
	return "x=" + f.Texts[p.X.Title].Plain() + " y=" + f.Texts[p.Y.Title].Plain()
})

func TestAxes(t *testing.T) {
	titles.check(t, map[string]string{
		`men`:                      "x=Edad y=",
		`men, x_title="a"`:         "x=a y=",
		`line({0: 1, 1: 2, 2: 3})`: "x= y=",
		`panel(s, y_title="own"), panel(s), x_title="a", y_title="b"`: "x=a y=own | x=a y=b",
	})
	describe := func(axis chart.Axis) string {
		text := map[chart.Scale]string{chart.Linear: "linear", chart.Log: "log", chart.Logit: "logit"}[axis.Scale]
		if axis.Min != nil {
			text += fmt.Sprint(" from ", *axis.Min)
		}
		if axis.Max != nil {
			text += fmt.Sprint(" to ", *axis.Max)
		}
		return text
	}
	scales := eachPanel(func(_ *doc.Figure, p *chart.Panel) string {
		return describe(p.X) + "; " + describe(p.Y) + "; " + describe(p.Y2) + p.Y2.Title
	})
	scales.check(t, map[string]string{
		`s, x_scale="log", y2_scale="logit", y2_title="!"`:         "log; linear; logit!",
		`s, x_range=[1, None], y_range=[None, 5], y2_range=[2, 3]`: "linear from 1; linear to 5; linear from 2 to 3",
		`panel(s, y_scale="linear"), panel(s), y_scale="log"`:      "linear; linear; linear | linear; log; linear",
	})
	for name, want := range map[string]chart.Ruling{"paper": chart.Paper, "major": chart.MajorTicks, "none": chart.NoRuling} {
		got := figureOf(t, `s, ruling="`+name+`"`).Graph.Panels[0].Ruling
		if got != want {
			t.Errorf("the ruling %s is %d", name, got)
		}
	}
}

func TestPanels(t *testing.T) {
	numbers.check(t, map[string]string{
		`z, hline(5), panels="zona"`: "[2000 2005] [1 2]; [5] [5] | [2000 2005] [10 20]; [5] [5]",
		`z, s, panels="zona"`:        "[2000 2005] [1 2]; [2000 2005] [1 2] | [2000 2005] [10 20]; [2000 2005] [1 2]",

		`z, stack("zona", {"S": s}), panels="zona"`: "[2000 2005] [1 2]; [2000 2005] [NaN NaN] | " +
			"[2000 2005] [10 20]; [2000 2005] [1 2]",
	})
	eachPanel(func(f *doc.Figure, p *chart.Panel) string { return f.Texts[p.Title].Plain() }).check(t, map[string]string{
		`zs, panels=["sexo", "zona"]`: "Hombres, N | Hombres, S | Mujeres, N | Mujeres, S",
		`stack("k", {"*a*": s, "b": series({2000: None, 2005: None})}), panels="k"`:                           "*a*",
		`panel(s, title="*a*"), panel(s, title="b")`:                                                          "a | b",
		`life_table(mx=stack("k", {"a": limit_table("male").mx, "b": limit_table("female").mx}), sex="male")`: "a | b",
	})
	for arguments, want := range map[string]chart.Sharing{
		`z, panels="zona"`:                    chart.Shared,
		`z, panels="zona", scales="free"`:     chart.FreeValues,
		`panel(s), panel(s)`:                  chart.WhereAlike,
		`panel(s), panel(s), scales="shared"`: chart.Shared,
	} {
		got := figureOf(t, arguments).Graph.Scales
		if got != want {
			t.Errorf("grafico(%s) shares its scales as %d", arguments, got)
		}
	}
}

func TestPyramids(t *testing.T) {
	numbers.check(t, map[string]string{
		`pyramid(p)`:                            "Hombres [0 1 2] [4 3 1]; Mujeres [0 1 2] [6 4 2]",
		`pyramid(p, by="sexo")`:                 "Hombres [0 1 2] [4 3 1]; Mujeres [0 1 2] [6 4 2]",
		`pyramid(men, women, names=["a", "b"])`: "a [0 1 2] [4 3 1]; b [0 1 2] [6 4 2]",
		`pyramid(p, share=True)`:                "Hombres [0 1 2] [20 15 5]; Mujeres [0 1 2] [30 20 10]",

		`pyramid(ages("0-4 5+ Total", 1, 1, 2), ages("0-4 5+ Total", 2, 1, 3), share=True)`: "Hombres [0 1] [20 20]; " +
			"Mujeres [0 1] [40 20]",
	})
	eachLayer(func(l chart.Layer) string { return fmt.Sprintf("%v %.4g", l.Outline, l.Y[0]) }).check(t, map[string]string{
		`pyramid(stack("año", {1990: p, 2020: 2 * p}), by="año", share=True)`: "false 20; true 20; false 30; true 30",
		`pyramid(p), pyramid(2 * p)`: "false 4; false 6; true 8; true 12",
	})
	const unequal = `pyramid(ages("0-14 15-64 65+", 1, 2, 3), ages("0-14 15-64 65+", 1, 2, 3))`
	const single = `pyramid(series(range(%d), [1] * %[1]d), series(range(%[1]d), [1] * %[1]d))`
	groups := eachPanel(func(_ *doc.Figure, p *chart.Panel) string {
		spans := p.Layers[0].Spans
		return fmt.Sprint(len(p.Y.Categories), " names ", spans[max(len(spans)-2, 0):])
	})
	groups.check(t, map[string]string{
		`pyramid(p)`:            "3 names []",
		unequal:                 "0 names [{15 65} {65 100}]",
		fmt.Sprintf(single, 25): "25 names []",
		fmt.Sprintf(single, 26): "0 names [{24 25} {25 26}]",
	})
	titles.check(t, map[string]string{`pyramid(p)`: "x= y=Edad", unequal: "x=Por año de edad y=Edad"})
}

func TestHeatMaps(t *testing.T) {
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.X, l.Y, l.Z) }).check(t, map[string]string{
		`heatmap(rates)`: "[2000 2010 2000 2010] [0 0 20 20] [1 3 2 4]",
		`heatmap(z)`:     "[2000 2005 2000 2005] [0 0 1 1] [1 2 10 20]",

		`heatmap(stack("año", {2000: ages("0-4 Total", 1, 1)})), vline(2000)`: "[2000] [0] [1]; [2000] [2000] []",
	})
	eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Shading.Cohorts) }).check(t, map[string]string{
		`heatmap(rates)`: "[{1990 n. en 1990} {2000 n. en 2000} {2010 n. en 2010}]",
		`heatmap(stack("año", {2010: ages("0-39 40-79", 1, 2)}))`: "[{1950 n. en 1950} {1975 n. en 1975} {2000 n. en 2000}]",

		`heatmap(rates, cohorts=[1985])`: "[{1985 n. en 1985}]",
		`heatmap(rates, cohorts=False)`:  "[]",
		`heatmap(z)`:                     "[]",
	})
	shading := figureOf(t, `heatmap(rates, scale="log", breaks=[2, 3], center=2.5)`).Graph.Panels[0].Layers[0].Shading
	if *shading.Scale != chart.Log || fmt.Sprint(shading.Breaks) != "[2 3]" || *shading.Centre != 2.5 {
		t.Errorf("the shading is %+v", shading)
	}
}

func TestAMapJoinsKeysToTheBestProperty(t *testing.T) {
	joined := eachLayer(func(l chart.Layer) string { return fmt.Sprint(l.Labels, l.Z, l.Figures == chart.Always) })
	joined.check(t, map[string]string{
		`choropleth({"MAR": 5, "rio": 7}, "m.geojson")`:                  "[rio MAR] [7 5] false",
		`choropleth({1: 5, 2: 7}, "m.geojson", labels=True)`:             "[1 2] [5 7] true",
		`choropleth({1: 5, 2: 7}, "m.geojson", labels="Name")`:           "[Río Mar] [5 7] true",
		`choropleth({"Mar": 5}, "m.geojson")`:                            "[Río Mar] [NaN 5] false",
		`choropleth({"01": 1, "Mar": 5, "Río": 7}, "m.geojson")`:         "[Río Mar] [7 5] false",
		`choropleth({"01": 1, "Mar": 5, "Río": 7}, "m.geojson", "code")`: "[1 02] [1 NaN] false",
	})
}

func TestAResultStandsForItsOwnPlot(t *testing.T) {
	const result = `growth_balance(limit_table("male").abridged().Lx, limit_table("male").abridged().dx)`
	kinds := map[chart.Kind]string{chart.Line: "line", chart.Points: "points", chart.AtValue: "level"}
	eachLayer(func(l chart.Layer) string { return kinds[l.Kind] + " " + l.Name }).check(t, map[string]string{
		result + `, hline(0.1, "Mía")`: "points Cada edad; points En la estimación; line Recta; level Mía",
	})
	view(func(f *doc.Figure) string { return f.Title.Plain() }).check(t, map[string]string{
		result:                   "Entradas y defunciones de la población mayor de cada edad",
		result + `, title="Mío"`: "Mío",
	})
	own := figureOf(t, result+`, y_title="Mío"`).Graph.Panels[0]
	if own.X.Title != "$D(x+)/P(x+)$" || own.Y.Title != "Mío" {
		t.Errorf("the axes are titled %q and %q", own.X.Title, own.Y.Title)
	}
	// In a stationary population, those who reach an age are as many as die above it.
	for i, x := range own.Layers[0].X {
		y := own.Layers[0].Y[i]
		if i < 10 && math.Abs(y/x-1) > 0.01 {
			t.Errorf("point %d is at %v, %v", i, x, y)
		}
	}
}

func TestEachNamedColourInEachLanguage(t *testing.T) {
	for names, want := range map[string]string{
		"blue azul":                  "1F6FB2",
		"green verde":                "1B8A5A",
		"orange naranja laranja":     "E07B16",
		"purple morado violeta roxo": "7B4FA3",
		"yellow amarillo amarelo":    "E3B505",
		"pink rosa":                  "D46A9F",
		"brown marrón café marrom":   "8A5A2B",
		"skyblue celeste":            "56B4E9",
		"gray grey gris cinza":       "8C8C8C",
		"black negro preto":          "000000",
	} {
		inks := figureOf(t, fmt.Sprintf("s, color=%q.split()", names)).Colors
		for i, name := range strings.Fields(names) {
			if hex(inks[i]) != want {
				t.Errorf("%s is %s", name, hex(inks[i]))
			}
		}
	}
}
