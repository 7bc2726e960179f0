package chart

import (
	"slices"
	"testing"
)

func TestTheBarsOfAHistogramTouchAndHaveTrueAreas(t *testing.T) {
	p := of(Layer{Kind: Histogram, X: []float64{0, 10}, Y: []float64{6, 6}, Spans: []Span{{0, 10}, {10, 40}}, PerUnit: true})
	bars := inColour(t, p).spots[&p.Layers[0]]
	nearly(t, "where they meet", bars[0].Max.X, bars[1].Min.X)
	nearly(t, "the second's width", bars[1].Size().X, 3*bars[0].Size().X)
	nearly(t, "the first's height", bars[0].Size().Y, 3*bars[1].Size().Y)
}

func TestALexisDiagramIsToScaleWithEachValueInItsTriangle(t *testing.T) {
	year := []Span{{0, 1}, {0, 1}}
	l := Layer{Kind: Lexis, X: []float64{0, 0}, Y: []float64{0, 0}, Z: []float64{37, 91}, Spans: year, Rises: year}
	l.Shapes, l.Shading.Off = []Shape{{{{0, 0}, {1, 1}, {0, 1}}}, {{{0, 0}, {1, 0}, {1, 1}}}}, true
	s := inColour(t, of(l))
	apart := middleOf(s.one(t, "37").box).Sub(middleOf(s.one(t, "91").box))
	expect(t, "the upper is above", apart.Y > 0, "true")
	nearly(t, "and as far to the left", -apart.X, apart.Y)
}

func TestABoxHasItsMedianAndWhiskersAtTheirValues(t *testing.T) {
	p := of(Layer{Kind: Boxes, X: []float64{0}, Y: []float64{5}, Quantiles: []Whiskered{{1, 4, 8, 10}}, Color: ochre})
	p.X.Categories = []string{"a"}
	s := inColour(t, p)
	body := s.spots[&p.Layers[0]][0]
	unit := body.Size().Y / 4
	strokes := slices.DeleteFunc(s.strokes, func(d drawn) bool { return !isOchre(d) })
	whiskers, median := strokes[0].lines, strokes[len(strokes)-1].lines[0]
	nearly(t, "the lower whisker", whiskers[0][1].Y, body.Min.Y-3*unit)
	nearly(t, "the upper one", whiskers[2][1].Y, body.Max.Y+2*unit)
	nearly(t, "the median", median[0].Y, body.Min.Y+unit)
}
