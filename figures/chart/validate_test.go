package chart

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg/draw"
)

func TestWhatCannotBeDrawnIsToldWithItsCause(t *testing.T) {
	on := func(axis Axis, y ...float64) *Panel { return &Panel{Y: axis, Layers: []Layer{through("", y...)}} }
	shaded := func(shading Shading, z ...float64) *Panel {
		l := lexis(z...)
		l.Shading = shading
		return of(l)
	}
	gap, one := math.NaN(), []float64{1}
	many := make([]float64, 20)
	for i := range many {
		many[i] = float64(i)
	}
	for _, c := range []struct {
		panel *Panel
		want  string
	}{
		{of(), "no points to draw"},
		{on(Axis{}, gap), "no points to draw"},
		{of(Layer{X: one, Y: one, OnY2: true}), "no points to draw on its main axes"},
		{of(Layer{Kind: kindCount}), "unknown kind"},
		{of(Layer{Kind: -1}), "unknown kind -1"},
		{of(Layer{X: one}), "1 x values, 0 y values and 0 labels"},
		{of(Layer{X: one, Y: one, Labels: []string{"a", "b"}}), "1 x values, 1 y values and 2 labels"},
		{of(Layer{Kind: AtValue, X: one}), "1 x values, 0 y values"},
		{of(Layer{Kind: AtPlace, Y: one}), "0 x values, 1 y values"},
		{of(Layer{Kind: Note}), "lacks some"},
		{of(Layer{Kind: Period}), "lacks some"},
		{of(Layer{Kind: Band, X: one, Y: one, High: []float64{1, 2}}), "lacks some"},
		{of(Layer{Kind: Bars, X: one, Y: one, Colors: inks}), "lacks some"},
		{of(Layer{Kind: Map, X: one, Y: one, Z: one}), "lacks some"},
		{of(Layer{Kind: Heat, X: one, Y: one, Z: one, Spans: []Span{{0, 1}}}), "lacks some"},
		{shaded(Shading{}), "lacks some"},
		{on(Axis{}, 1, math.Inf(1)), "at x = 1: +Inf is beyond what an axis can show"},
		{on(Axis{Scale: Log}, 1e-200), "1e-200 is beyond"},
		{on(Axis{Scale: Log}, 1, 0), "at x = 1: a logarithmic axis cannot show 0"},
		{on(Axis{Scale: Logit}, 0), "strictly between 0 and 1, not 0"},
		{on(Axis{Scale: Logit}, 1), "strictly between 0 and 1, not 1"},
		{on(Axis{Scale: Log, Min: new(0.0)}, 1, 2), "range cannot reach 0"},
		{on(Axis{Max: &gap}, 1, 2), "range cannot reach NaN"},
		{on(Axis{Min: new(5.0)}, 1, 2), "cannot run from 5 to 2"},
		{on(Axis{Min: new(1.0), Max: new(1.0)}, 1, 2), "cannot run from 1 to 1"},
		{shaded(Shading{}, gap, gap, gap, gap), "nothing to draw"},
		{shaded(Shading{Scale: new(Log)}, 0, 1, 2, 3), "logarithmic axis cannot show 0"},
		{shaded(Shading{Breaks: []float64{2, 2}}, 0, 1, 2, 3), "the breaks must rise"},
		{shaded(Shading{Breaks: many}, 0, 1, 2, 3), "be 19 at most"},
	} {
		err := (&Chart{Panels: []*Panel{c.panel}}).Draw(draw.NewCanvas(&sheet{}, 400, 300), Style{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	expect(t, "no panels", (&Chart{}).Validate(), "the graph has nothing to draw")
}

func TestACanvasOrRowsWithNoRoomAreAnError(t *testing.T) {
	c, s := &Chart{Panels: []*Panel{of(through("", 1, 2))}}, &sheet{}
	expect(t, "a tiny canvas", c.Draw(draw.NewCanvas(s, 25, 25), Style{Letterer: s}), errNoRoom.Error())
	expect(t, "a row that it lacks", c.DrawRows(draw.NewCanvas(s, 400, 300), Style{Letterer: s}, 1, 2), errNothing.Error())
}
