package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// errorBarsKind is [ErrorBars].
type errorBarsKind struct{ usual }

func (errorBarsKind) traits() trait { return margin }

func (errorBarsKind) validate(l *Layer) error { return l.checkLengths(len(l.High)) }

func (errorBarsKind) widen(_ *Layer, places, values *domain) { makeRoomForMarks(places, values) }

// runsOver tells error bars that are drawn on bars, where they would not show in the same colour.
func (l *Layer) runsOver(partner *Layer) bool {
	return l.Kind == ErrorBars && partner != nil && partner.Kind == Bars
}

func (errorBarsKind) trace(p *plot, m *mark, _ []Span) {
	l, shift := m.layer, 0.0
	partner := p.partner(m.index)
	if partner != nil {
		shift = partner.Kind.behaviour().shift(p, partner)
	}
	serif := vg.Point{X: p.em / 4}
	if p.isTurned {
		serif = vg.Point{Y: p.em / 4}
	}
	for i, place := range l.X {
		low, high := p.at(l, place+shift, l.Y[i]), p.at(l, place+shift, l.High[i])
		m.points = append(m.points, high)
		if !isGap(low.Add(high)) {
			m.lines = append(m.lines, p.clipLines(errorBar(low, high, serif)...)...)
		}
	}
}

func (errorBarsKind) drawSample(c draw.Canvas, s swatch) {
	reach, serif := vg.Point{Y: 0.4 * s.em}, vg.Point{X: s.em / 4}
	stroke(c, s.line, errorBar(s.middle.Sub(reach), s.middle.Add(reach), serif)...)
}

// errorBar gives the line between two limits, and a serif across each.
func errorBar(low, high, serif vg.Point) [][]vg.Point {
	return [][]vg.Point{{low, high}, {low.Sub(serif), low.Add(serif)}, {high.Sub(serif), high.Add(serif)}}
}
