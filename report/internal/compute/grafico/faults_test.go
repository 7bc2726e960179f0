package grafico_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestGuards(t *testing.T) {
	for arguments, want := range map[string]string{
		``:                        "no points to draw",
		`s, height=3.9`:           "the valid range is 4 to 30 cm",
		`s, height=31`:            "the valid range is 4 to 30 cm",
		`s, label="tbl-a"`:        "fig-",
		`s, y_range=[1]`:          "y_range must be two numbers",
		`s, y_range=[1, "a"]`:     "y_range",
		`s, y_range=[5, 1]`:       "cannot run from 5 to 1",
		`s, panel(s)`:             "but not both",
		`panel(z), panels="zona"`: "but not both",
		`panel(panel(s))`:         "a panel cannot hold panels",
		`[panel(s)] * 61`:         "60 panels at most",
		`[s] * 1001`:              "1000 layers at most",
		`[[s]]`:                   "a list of lists",
		`5`:                       "each layer, if not made by line",
		`z, panels="país"`:        "país",

		`histogram(rows)`:                             `"N" does not say where its class starts`,
		`histogram(-men)`:                             "is negative",
		`histogram(men, end=10)`:                      "must be above its start",
		`histogram(ages("0-4 5-9", 1, 2), end=20)`:    "so it needs one",
		`histogram(ages("200-499 300-599", 1, 2))`:    "200-499 and 300-599 overlap",
		`histogram(ages("200+", 1))`:                  "has both its limits",
		`histogram(men), bars(rows)`:                  "cannot go with bars",
		`boxes(s, "v")`:                               "as microdata() gives them",
		`boxes(microdata({"v": s}), "v")`:             "no group has the rows (10)",
		`boxes(microdata({"v": s}), "v", whiskers=0)`: "from 1 to below 25",
		`lexis(men)`:                                  "needs age, year and cohort",
		`lexis(p)`:                                    "needs age, year and cohort",
		`lexis(triangles, cohort="quinta")`:           "quinta",
		`lexis(triangles), y_scale="log"`:             "has linear axes",
		`lexis(triangles, shade=False, labels=False)`: "would show nothing",
		`lexis(stack("cohorte", {2020: rates}))`:      "can exist",

		`stack("k", {str(k) + "a": s for k in range(61)}), panels="k"`:     "there would be 61 panels",
		`line(stack("k", {str(k) + "a": s for k in range(1001)}), by="k")`: "1000 layers at most",

		`line()`:                               "give a series, or both x= and y=",
		`line(x=[1])`:                          "give a series, or both x= and y=",
		`line(s, x=[1])`:                       "series",
		`line(x=[1, 2], y=[1])`:                "x has 2 values and y has 1",
		`line(x=[1], y=[1], by="k")`:           "by= needs series, not lists",
		`line(x=[1], y=[1], labels=True)`:      "labels must be a list",
		`line(x=s, y=series({2000: 1}))`:       "2005",
		`line(s, labels=["a"])`:                "2 x values, 2 y values and 1 label",
		`line(s, labels={1990: "a"})`:          "1990",
		`line(z, by="país")`:                   "país",
		`line(z, by=["zona", "año"])`:          "no dimension to run along",
		`line(zs)`:                             "a layer runs along one dimension, and this one still has",
		`line(s, highlight="N")`:               "this layer has none",
		`line(z, highlight="Este")`:            "Este",
		`line(z, color={"Este": "red"})`:       `color= names "Este", which is no key`,
		`line(z, color={"N": "#12"})`:          `unknown colour "#12"`,
		`band(s, series({2000: 1}))`:           "2005",
		`curve(abs, 2, 2)`:                     "first must be the smaller",
		`curve(lambda x: fail("none"), 1, 2)`:  "none",
		`bars(rows), x_scale="log"`:            "takes no scale or range",
		`bars(rows), x_range=[None, 1]`:        "takes no scale or range",
		`bars(rows), vline(1)`:                 "must be a series or an hline",
		`bars(rows), annotate("Este", 1, "a")`: "Este",
		`s, shade("a", "b")`:                   "a place on the axis",
		`dots(rows), line(rows, axis="right")`: "have no second axis",

		`pyramid(p, names=["a"])`:   "names must be two",
		`pyramid(-men, women)`:      "is negative; the left side needs no sign",
		`pyramid(men, -women)`:      "is negative",
		`pyramid(p, by="país")`:     "país",
		`pyramid(p), hline(1)`:      "a pyramid takes a linear graph to itself",
		`pyramid(p), x_scale="log"`: "a pyramid takes a linear graph to itself",

		`heatmap(s)`:               "a heat map needs two dimensions",
		`heatmap(rates), s`:        "takes a graph to itself",
		`heatmap(z, cohorts=True)`: "cohorts= needs a series by age and year",

		`choropleth({"Mar": 1}, "none.geojson")`:                    "none.geojson",
		`choropleth({"Sol": 1}, "m.geojson")`:                       "the first area has code=01, name=Río",
		`choropleth({"Mar": 1}, "m.geojson", key="nmae")`:           `no property "nmae"`,
		`choropleth({"Mar": 1}, "m.geojson", labels="x")`:           `no property "x"`,
		`choropleth({"Mar": 1}, "m.geojson"), hline(1)`:             "takes a graph to itself",
		`choropleth({"Mar": 1}, "m.geojson"), y_range=[0, 1]`:       "a map takes no range",
		`choropleth(stack("k", {"Mar": s, "Río": s}), "m.geojson")`: "a map needs one dimension",
	} {
		t.Run(arguments, func(t *testing.T) { testkit.Has(t, casebook(arguments).Faults(t).Error(), want) })
	}
}

func TestWarnings(t *testing.T) {
	const gap = `series({2000: 1, 2005: None})`
	const agesWithGap = `ages("0-4 5-9 10+", 1, None, 1)`
	for arguments, want := range map[string]string{
		`bars(` + gap + `, stacked=True)`:                         "a value is missing",
		`bars(` + gap + `)`:                                       "",
		`area(` + gap + `)`:                                       "",
		`area(-z, by="zona")`:                                     "stacked areas with negative values",
		`area(-z, by="zona", stacked=False)`:                      "",
		`pyramid(men, ` + agesWithGap + `, share=True)`:           "a value is missing",
		`pyramid(men, ` + agesWithGap + `)`:                       "",
		`error_bars(s + 1, s)`:                                    "low is above high",
		`band(s, s)`:                                              "",
		`choropleth({"Mar": 1}, "m.geojson")`:                     "since no key is their name (1): Río",
		`choropleth({1: 1, 2: 1, 3: 1}, "m.geojson")`:             "has them as its code (1): 3",
		`choropleth(ages("Mar Río Total", 1, 1, 2), "m.geojson")`: "",
		`[panel(s)] * 60, height=30`:                              "",
	} {
		got := testkit.Warnings(casebook(arguments).Compute(t))
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("grafico(%s) warns %q, want %q", arguments, got, want)
		}
	}
}
