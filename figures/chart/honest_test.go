package chart

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestAnAreaDoesNotStandOnAMissingValue(t *testing.T) {
	under, over := as(Area, through("a", 1, math.NaN(), 1)), as(Area, through("b", 2, 2, 2))
	under.Stacked, over.Stacked = true, true
	reach := (&Panel{Layers: []Layer{under, over}}).reaches()[1]
	if reach[0] != (Span{1, 3}) || !math.IsNaN(reach[1].To) {
		t.Errorf("got %v", reach)
	}
}

func TestABarThatIsCutShowsABreak(t *testing.T) {
	strokes := func(top float64) int {
		p := &Panel{X: Axis{Categories: []string{"a", "b"}}, Y: Axis{Max: new(10.0)}}
		p.Layers = []Layer{as(Bars, through("", 3, top))}
		return len(inColour(t, p).strokes)
	}
	whole, cut := strokes(10), strokes(40)
	if cut != whole+1 {
		t.Errorf("%d strokes with a bar that is cut, %d without", cut, whole)
	}
}

func TestTicksNearAMillionDiffer(t *testing.T) {
	texts := inColour(t, &Panel{Layers: []Layer{through("", 2000000, 2000001, 2000002)}}).values()
	if len(slices.Compact(slices.Clone(texts))) != len(texts) {
		t.Errorf("got %v", texts)
	}
}

func TestDotsWithErrorBarsStandApart(t *testing.T) {
	p := &Panel{Sideways: true, Y: Axis{Categories: []string{"a", "b"}}}
	for _, variant := range []string{"H", "M"} {
		dots, margin := as(Dots, through("", 5, 6)), as(ErrorBars, through("", 4, 5))
		dots.Key, dots.Variant = "Perú", variant
		margin.Key, margin.Variant, margin.High = "Perú", variant, []float64{6, 7}
		p.Layers = append(p.Layers, dots, margin)
	}
	s := inColour(t, p)
	height := func(layer int) vg.Length { return middleOf(s.spots[&p.Layers[layer]][0]).Y }
	if height(0) != height(1) || height(2) != height(3) || height(0)-height(2) < 5 {
		t.Errorf("dots at %v and %v, bars at %v and %v", height(0), height(2), height(1), height(3))
	}
}

func TestOneKeyOnBothAxesTakesTwoDashes(t *testing.T) {
	left, right := through("Chile", 1, 2), through("Chile", 70, 80)
	right.OnY2 = true
	for _, colors := range [][]color.Color{inks, {color.Black}} {
		c := &Chart{Panels: []*Panel{{Layers: []Layer{left, right}}}}
		looks, layers := c.dress(&Style{Colors: colors, Size: 9}, outside), c.Panels[0].Layers
		if slices.Equal(looks[&layers[0]].line.Dashes, looks[&layers[1]].line.Dashes) {
			t.Errorf("in %d inks the lines are alike", len(colors))
		}
	}
}

func TestAMiddlePanelDoesNotJoinTwoThatAreFarApart(t *testing.T) {
	c := &Chart{}
	for _, top := range []float64{5, 30, 86} {
		c.Panels = append(c.Panels, &Panel{Layers: []Layer{through("", 1, top)}})
	}
	domains, err := c.domains()
	if err != nil || domains[0][vertical] != domains[1][vertical] || domains[0][vertical] == domains[2][vertical] {
		t.Errorf("the scales are shared otherwise: %v", err)
	}
}

func TestABandBetweenTwoGapsStillShows(t *testing.T) {
	strokes := func(first float64) int {
		band := as(Band, through("", first, math.NaN(), 2, 2))
		band.High = []float64{first + 1, math.NaN(), 3, 3}
		return len(inColour(t, &Panel{Layers: []Layer{band, through("", 2, 2, 3, 3)}}).strokes)
	}
	if strokes(2) <= strokes(math.NaN()) {
		t.Error("nothing is drawn for it")
	}
}
