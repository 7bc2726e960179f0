package figures

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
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
	if low <= 0 || math.Abs(float64(low-high)) > 1e-6 || at["80"].X == 0 {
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
