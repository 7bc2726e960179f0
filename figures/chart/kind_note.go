package chart

import (
	"cmp"

	"gonum.org/v1/plot/vg"
)

// noteKind is [Note].
type noteKind struct{ usual }

func (noteKind) traits() trait { return remark }

func (noteKind) validate(l *Layer) error { return cmp.Or(l.checkLengths(), l.checkNotEmpty()) }

func (noteKind) trace(p *plot, m *mark, _ []Span) { m.points = p.pointsOf(m.layer, m.layer.Y) }

// noteGaps are the distances, in ems, at which a note is tried. All are long enough for a leader.
var noteGaps = []vg.Length{1.8, 2.8, 4}

func (noteKind) writeName(p *plot, m *mark) bool {
	point, text, ink := m.points[0], p.remarkText(m.layer), p.looks[m.layer].line.Color
	if !p.holds(point) {
		return false
	}
	return p.label(text, point, noteGaps, ink) || p.labelAfar(text, point, ink)
}
