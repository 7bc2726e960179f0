package figures

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"example.com/cuadros/figures/chart"
)

// labels draws a panel on one of gonum's own canvases, and gives where each text went.
func labels(t *testing.T, panel *Panel) map[string]vg.Point {
	canvas := &recorder.Canvas{}
	style := Style{
		Text: text.Plain{Fonts: font.NewCache(liberation.Collection())},
		Font: font.Font{Typeface: "Liberation", Variant: "Serif", Size: 9},
	}
	err := (&Figure{Panels: []*Panel{panel}}).Draw(draw.NewCanvas(canvas, 400, 300), style)
	if err != nil {
		t.Fatal(err)
	}
	places := map[string]vg.Point{}
	for _, action := range canvas.Actions {
		written, ok := action.(*recorder.FillString)
		if ok {
			places[written.String] = written.Point
		}
	}
	return places
}

func TestLegendTakesAnEmptyCorner(t *testing.T) {
	x := []float64{0, 10, 20}
	level := Layer{Name: "otra", X: x, Y: []float64{10, 10, 10}}
	rising := labels(t, &Panel{Layers: []Layer{{Name: "serie", X: x, Y: []float64{0, 9, 10}}, level}})["serie"]
	falling := labels(t, &Panel{Layers: []Layer{{Kind: Points, Name: "serie", X: x, Y: []float64{10, 1, 0}}}})["serie"]
	if rising.X < 200 || rising.Y > 150 || falling.X < 200 || falling.Y < 150 {
		t.Errorf("the legends are at %v and %v", rising, falling)
	}
}

func TestLogAxisSpacesDecadesEvenly(t *testing.T) {
	line := Layer{X: []float64{0, 85}, Y: []float64{0.002, 0.7}}
	at := labels(t, &Panel{Y: Axis{Scale: Log}, X: Axis{Whole: true}, Layers: []Layer{line}})
	low, high := at["0.01"].Y-at["0.001"].Y, at["0.1"].Y-at["0.01"].Y
	if low <= 0 || !(math.Abs(float64(low-high)) <= 1e-6) || at["80"].X == 0 {
		t.Errorf("the labels are %v", at)
	}
}

func TestWhatCannotBeDrawnIsAnError(t *testing.T) {
	for want, panel := range map[string]*Panel{
		"logarithmic": {Y: Axis{Scale: Log}, Layers: []Layer{{X: []float64{1}, Y: []float64{0}}}},
		"logit":       {Y: Axis{Scale: Logit}, Layers: []Layer{{X: []float64{1}, Y: []float64{1}}}},
		"no points":   {Layers: []Layer{{X: []float64{1}, Y: []float64{math.NaN()}}}},
	} {
		err := (&Figure{Panels: []*Panel{panel}}).Validate()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheKindsAndOptionsAreThoseOfChart(t *testing.T) {
	kinds := map[Kind]chart.Kind{
		Line: chart.Line, Points: chart.Points, LinePoints: chart.LinePoints, Bars: chart.Bars, Band: chart.Band,
		LeftBars: chart.LeftBars, RightBars: chart.RightBars, Horizontal: chart.AtValue, Vertical: chart.AtPlace,
	}
	for kind, want := range kinds {
		got := Layer{Kind: kind}.chart().Kind
		if got != want {
			t.Errorf("kind %d is drawn as %d", kind, got)
		}
	}
	x, y, names := []float64{1}, []float64{2}, []string{"a"}
	p := &Panel{Title: "T", Ruling: NoRuling, X: Axis{Title: "x", Categories: names, Whole: true}}
	p.Y, p.Y2 = Axis{Scale: Log, Min: new(1.0)}, Axis{Scale: Logit, Max: new(0.5)}
	p.Layers = []Layer{
		{Name: "n", X: x, Y: y, Labels: names, OnY2: true, Dash: 2, Marker: 3},
		{Kind: LeftBars, X: x, Y: y},
		{Kind: Band, Name: "b"},
	}
	want := &chart.Panel{Title: "T", Ruling: chart.NoRuling, X: chart.Axis{Title: "x", Categories: names, Whole: true}}
	want.Y, want.Y2 = chart.Axis{Scale: chart.Log, Min: new(1.0)}, chart.Axis{Scale: chart.Logit, Max: new(0.5)}
	want.Layers = []chart.Layer{
		{Name: "n", Key: "n", X: x, Y: y, Labels: names, OnY2: true, Dash: 2, Marker: 3, Figures: chart.Never},
		{Kind: chart.LeftBars, X: y, Y: x, Figures: chart.Never}, // here X is the length
		{Kind: chart.Band, Name: "b", Figures: chart.Never},      // with no key, it goes with the next layer
	}
	got := (&Figure{Panels: []*Panel{p}}).chart().Panels[0]
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestOnlyMultiplesShareTheirScalesAndTitles(t *testing.T) {
	panels := []*Panel{{X: Axis{Title: "x"}, Y: Axis{Title: "y"}}, {}}
	figure := (&Figure{Panels: panels}).chart()
	shared := (&Multiples{Panels: panels}).chart()
	free := (&Multiples{Panels: panels, FreeScales: true}).chart()
	if figure.Scales != chart.Apart || shared.Scales != chart.Shared || free.Scales != chart.FreeValues {
		t.Errorf("the scales are %v, %v and %v", figure.Scales, shared.Scales, free.Scales)
	}
	if shared.Panels[1].X.Title != "x" || shared.Panels[1].Y.Title != "y" || figure.Panels[1].X.Title != "" {
		t.Errorf("the second panels are %+v and %+v", shared.Panels[1], figure.Panels[1])
	}
}
