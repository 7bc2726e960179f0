package grafico_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

// An output is what becomes of one kind of layer, named Tema, outside the drawing.
type output struct {
	arguments string
	alt       string // what the alternative text says of it, if anything
	row       string // one of its points in the exported numbers, unless it is a remark
	recorded  string // its x, y and z in the PDF's manifest
	tip       string // one of its points in a web page, unless it is a remark
}

const (
	courseOfS = "Tema: 2 valores, de 1 (2000) a 2 (2005); mínimo, 1 (2000); máximo, 2 (2005)"
	recordOfS = "[2000,2005] [1,2] []"
	outline   = "[2000,2005,2005,2000,null] [1,2,6,3,null] []"
)

var outputs = map[chart.Kind]output{
	chart.Line:       {`line(s, "Tema")`, courseOfS, "Tema,2005,2", recordOfS, "Tema, 2005: 2"},
	chart.Points:     {`points(s, "Tema", labels=["a", "b"])`, courseOfS, "Tema,2005,2,b", recordOfS, "Tema, b, 2005: 2"},
	chart.LinePoints: {`line(s, "Tema", marker="dot")`, courseOfS, "Tema,2005,2", recordOfS, "Tema, 2005: 2"},
	chart.Steps:      {`steps(s, "Tema")`, courseOfS, "Tema,2005,2", recordOfS, "Tema, 2005: 2"},
	chart.Area:       {`area(s, "Tema")`, courseOfS, "Tema,2005,2", recordOfS, "Tema, 2005: 2"},
	chart.Bars:       {`bars(rows, "Tema")`, "mínimo, 1 (S); máximo, 3 (C)", "Tema,S,1", "[0,1,2] [2,3,1] []", "Tema, S: 1"},
	chart.Dots:       {`dots(rows, "Tema")`, "de 2 (N) a 1 (S)", "Tema,S,1", "[1,0,2] [2,3,1] []", "Tema, S: 1"},
	chart.Band:       {`band(s, 3 * s, "Tema")`, "", "Tema,2005,2,6", outline, "Tema, 2005: 2 – 6"},
	chart.ErrorBars:  {`error_bars(s, 3 * s, "Tema")`, "", "Tema,2005,2,6", outline, "Tema, 2005: 2 – 6"},
	chart.AtValue:    {arguments: `s, hline(1.5, "Tema")`, recorded: "[1.5] [1.5] []"},
	chart.AtPlace:    {arguments: `s, vline(2002, "Tema")`, recorded: "[2002] [2002] []"},
	chart.Note:       {arguments: `s, annotate(2002, 1.5, "Tema")`, recorded: "[2002] [1.5] []"},
	chart.Period:     {arguments: `s, shade(2001, 2002, "Tema")`, recorded: "[2001] [1] []"},
	chart.LeftBars: {
		arguments: `pyramid(p, names=["Tema", "Otro"])`, alt: "Tema: 3 valores, de 4 (0-4)",
		row: "Tema,5-9,3", recorded: "[4,3,1] [0,1,2] []", tip: "Tema, 5-9: 3",
	},
	chart.RightBars: {
		arguments: `pyramid(p, names=["Otro", "Tema"])`, alt: "Tema: 3 valores, de 6 (0-4)",
		row: "Tema,5-9,4", recorded: "[6,4,2] [0,1,2] []", tip: "Tema, 5-9: 4",
	},
	chart.Heat: {
		arguments: `heatmap(rates, "Tema")`, alt: "Tema: 4 valores, de 1 (2000, 0) a 4 (2010, 20)",
		row: "Tema,2010,20,4", recorded: "[2000,2010,2000,2010] [0,0,20,20] [1,3,2,4]", tip: "2010, 20: 4",
	},
	chart.Histogram: {
		arguments: `histogram(ages("0-9 10-29", 5, 8), "Tema")`, alt: "Tema: 2 valores, de 5 (0–10) a 8 (10–30)",
		row: "Tema,10,30,8,0.4", recorded: "[0,10] [5,8] [10,30]", tip: "Tema, 10–30: 8",
	},
	chart.Lexis: {
		arguments: `lexis(triangles, "Tema")`, alt: "Tema: 2 valores, de 3 (2000, 0, n. en 1999) a 9 (2000, 0, n. en 2000)",
		row: "Tema,2000,0,3,n. en 1999", recorded: "[2000,2000] [0,0] [3,9]", tip: "2000, 0, n. en 1999: 3",
	},
	chart.Boxes: {
		arguments: `boxes(microdata({"v": series(range(100), range(100))}), "v", name="Tema")`, alt: "Tema: Mediana, 1 valor",
		row: "Tema,v,4.5,24.5,49.5,74.5,94.5", recorded: "[0,0,0,0,0] [4.5,24.5,49.5,74.5,94.5] []",
		tip: "Tema, v: 4,5 – 24,5 – 49,5 – 74,5 – 94,5",
	},
	chart.Map: {
		arguments: `choropleth({"Mar": 5, "Río": 7}, "m.geojson", name="Tema")`, alt: "Tema: 2 valores, de 7 (Río) a 5 (Mar)",
		row: "Tema,Mar,5", recorded: "[0,1] [0,0] [7,5]", tip: "Mar: 5",
	},
}

func isKnown(kind chart.Kind) bool {
	c := chart.Chart{Panels: []*chart.Panel{{Layers: []chart.Layer{{Kind: kind}}}}}
	return !strings.Contains(fmt.Sprint(c.Validate()), "unknown kind")
}

func TestEveryKindOfLayerReachesEveryOutput(t *testing.T) {
	for kind := chart.Kind(0); isKnown(kind) || int(kind) < len(outputs); kind++ {
		want, isListed := outputs[kind]
		if !isListed {
			t.Fatalf("kind %d has no row in outputs", kind)
		}
		t.Run(want.arguments, func(t *testing.T) {
			t.Parallel()
			files := casebook(want.arguments + `, label="fig-a"`)
			j := files.Build(t)
			figure := j.Casebook.Document.Figures[0]
			if !figure.Graph.Panels[0].Has(kind) {
				t.Fatal("it is of another kind")
			}
			testkit.Has(t, testkit.Words(j.Book.Pages...), "Tema")
			testkit.Has(t, recordOf(t, j, "Tema"), want.recorded)
			hasOrLacksTema(t, figure.Alt, want.alt)
			hasOrLacksTema(t, string(j.ExportNumbers(false)[0].Data), want.row)
			_, page := files.As(t, job.HTML, "")
			testkit.Has(t, string(page), "Tema", want.tip)
		})
	}
}

func hasOrLacksTema(t *testing.T, text, want string) {
	t.Helper()
	if want == "" {
		testkit.Lacks(t, text, "Tema")
	} else {
		testkit.Has(t, text, want)
	}
}

// recordOf gives the x, y and z that the manifest has for a layer.
func recordOf(t *testing.T, j *job.Job, name string) string {
	for _, l := range j.Manifest.Results.Graphs[0].Layers {
		if l.Name == name {
			text, err := json.Marshal([][]*float64{l.X, l.Y, l.Z})
			testkit.OK(t, err)
			return strings.ReplaceAll(string(text), "],[", "] [")
		}
	}
	return ""
}

func TestTheAlternativeText(t *testing.T) {
	view(func(f *doc.Figure) string { return f.Alt }).check(t, map[string]string{
		`s, alt="Sube."`: "Sube.",

		`line({0: None, 1: 12.3456, 2: 8765.4, 3: 0.00123456}), title="T"`: "T. 3 valores, de 12,35 (1) a 0,001235 (3); " +
			"mínimo, 0,001235 (3); máximo, 8765 (2).",
	})
	testkit.Has(t, figureOf(t, `line(z, "a"), panels="zona", x_title="Año"`).Alt, "Año", "S, a: 2 valores, de 10 (2000)")
	long := figureOf(t, `[s] * 40`).Alt
	if strings.Count(long, "valores") != 23 || !strings.HasSuffix(long, "….") {
		t.Errorf("of forty lines it says %q", long)
	}
}

func TestTheExportedNumbersAreWholeAndHeaded(t *testing.T) {
	j := casebook(`line(z / 3, "a"), band(s, 3 * s, "b"), panels="zona", label="fig-a"`).Build(t)
	text := string(j.ExportNumbers(false)[0].Data)
	l := j.Language
	head := strings.Join([]string{l.Panel, l.Series, "x", l.Estimate, l.LowerLimit, l.UpperLimit}, ",")
	testkit.Has(t, text, head, "S,a,2000,3.333333333333", "S,b,2005,,2,6")
}
