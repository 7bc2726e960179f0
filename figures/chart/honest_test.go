package chart

import (
	"math"
	"slices"
	"testing"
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
	if whole, cut := strokes(10), strokes(40); cut != whole+1 {
		t.Errorf("%d strokes with a bar that is cut, %d without", cut, whole)
	}
}

func TestTicksNearAMillionDiffer(t *testing.T) {
	texts := inColour(t, &Panel{Layers: []Layer{through("", 2000000, 2000001, 2000002)}}).values()
	if len(slices.Compact(slices.Clone(texts))) != len(texts) {
		t.Errorf("got %v", texts)
	}
}
