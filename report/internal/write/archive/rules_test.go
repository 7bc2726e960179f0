package archive_test

import (
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/archive"
)

func TestChangesThatOnlyOneEditionHasAWordFor(t *testing.T) {
	for _, c := range [][3]string{
		{`"s": "a"`, `"r": "a"`, `parameter r: added, "a"; parameter s: removed, was "a"`},
		{`"40"]]`, `"40"], ["z", "1", "2"]]`, "C1 (t), row z: added, 3 cells"},
		{`["e", "60"]`, `["f", "60"]`, "C1 (t), f: added, 60; C1 (t), e: removed, was 60"},
		{`"text": "12"}`, `"text": "12"}, {"expression": "u", "text": "13"}`, "in the text, u: added, 13"},
		{`"layers": [`, `"name": "G2", "layers": [{}, `, "G2 (g): 1 layers → 2 layers"},
		{`"name": "L", "x": [0,`, `"x": [1,`, "g, layer 1, 1 of its points, the first: (0, 1000, 7) → (1, 1000, 7)"},
		{`, "z": [7, 7, 7]`, ``, "g, layer L, 3 of its points, the first: (0, 1000, 7) → (0, 1000)"},
		{`[0, 5, 9], "y": [1000, 0, null]`, `[0, 5, 9, 10], "y": [1000, 0, null, 4]`, "g, layer L, 1 of its points, the first: added, (10, 4)"},
	} {
		got := changesTo(t, c[0], c[1])
		if got != c[2] {
			t.Errorf("with %s for %s:\ngot  %s\nwant %s", c[1], c[0], got, c[2])
		}
	}
	testkit.Has(t, changesTo(t, `"C1"`, `"C2"`, `"40"`, `"41"`), "C2 (t), row y") // by the name that it has now
}

func TestEveryPanelAndLayerIsRecordedUnderItsName(t *testing.T) {
	layer := func(name string, y float64) chart.Layer {
		return chart.Layer{Name: name, X: []float64{0}, Y: []float64{y}}
	}
	panels := []*chart.Panel{{Layers: []chart.Layer{layer("a", 1), layer("b", 2)}}, {Layers: []chart.Layer{layer("b", 3)}}}
	figure := &doc.Figure{Graph: &chart.Chart{Panels: panels}}
	figure.Texts = map[string]doc.Inlines{"a": doc.Literal("Sur"), "b": doc.Literal("<Norte>")}
	attachments := new(archive.Manifest{Embedded: true}).Pack(&doc.Document{Figures: []*doc.Figure{figure}}, &source.Door{})
	testkit.Has(t, string(attachments[0].Data),
		`[{"name":"Sur","x":[0],"y":[1]},{"name":"<Norte>","x":[0],"y":[2]},{"name":"<Norte>","x":[0],"y":[3]}]`)
}
