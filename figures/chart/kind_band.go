package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// bandKind is [Band].
type bandKind struct{ usual }

func (bandKind) traits() trait { return margin | hidesMinorRuling }

func (bandKind) depth() depth { return bandDepth }

func (bandKind) trace(p *plot, m *mark, _ []Span) {
	l := m.layer
	if l.High != nil {
		p.traceBetween(m, l.Y, l.High, true)
		return
	}
	for _, outline := range unbroken(p.pointsOf(l, l.Y)) {
		m.rings = append(m.rings, p.clipRing(outline))
	}
}

func (bandKind) draw(p *plot, m *mark) {
	own := p.looks[m.layer]
	own.paint.cover(p.area, m.rings...)
	// A point between two gaps has no width to fill, so it is an upright line in the full ink.
	isEdge := func(line []vg.Point) bool { return len(line) != 2 || line[0].X != line[1].X }
	stroke(p.area, own.line, slices.DeleteFunc(slices.Clone(m.lines), isEdge)...)
	// Faint edges show its extent where another band covers it.
	stroke(p.area, thin(tint(own.line.Color, 0.4), 0.35), m.lines...)
}

func (bandKind) isOutlined(p *plot, _ *Layer) bool { return p.hasOnlyMargins() }

func (bandKind) drawSample(c draw.Canvas, s swatch) { s.fill(c) }
