package chart

import "testing"

func TestTheAreaThatReachesFurthestFromZeroIsDrawnFirst(t *testing.T) {
	for name, c := range map[string]struct{ near, far []float64 }{
		"below zero":    {[]float64{-1, -2}, []float64{-4, -5}},
		"on both sides": {[]float64{-1, 3}, []float64{-9, 1}},
	} {
		near, far := Layer{Kind: Area, Y: c.near}, Layer{Kind: Area, Y: c.far}
		line := Layer{Kind: Line, Y: []float64{-20, 20}}
		p := plot{marks: []mark{{layer: &line}, {layer: &near}, {layer: &far}}}
		order := p.tallAreasFirst()
		if order[0].layer != &far || order[1].layer != &near {
			t.Errorf("%s: the far area covers the near one, or an area covers the line", name)
		}
	}
}
