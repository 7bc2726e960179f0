package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

// traceBetween fills from one edge to another, in a piece for each stretch without gaps. The upper edge is a line
// of the mark, and the lower one too if it is asked for.
func (p *plot) traceBetween(m *mark, lows, highs []float64, hasLowerEdge bool) {
	under, over := p.pointsOf(m.layer, lows), p.pointsOf(m.layer, highs)
	m.points = make([]vg.Point, len(over))
	for i := range over {
		m.points[i] = under[i].Add(over[i]).Scale(0.5)
		if isGap(m.points[i]) { // a gap in either edge is one in both
			under[i], over[i] = m.points[i], m.points[i]
		}
	}
	tops := unbroken(over)
	for i, bottom := range unbroken(under) {
		if len(bottom) == 1 { // between two gaps it has no width
			m.lines = append(m.lines, p.clipLines([]vg.Point{bottom[0], tops[i][0]})...)
			continue
		}
		back := slices.Clone(tops[i])
		slices.Reverse(back)
		m.rings = append(m.rings, p.clipRing(append(bottom, back...)))
		m.lines = append(m.lines, p.clipLines(tops[i])...)
		if hasLowerEdge {
			m.lines = append(m.lines, p.clipLines(bottom)...)
		}
	}
}

// drawOutlines draws again the edges that a later fill may have covered.
func (p *plot) drawOutlines() {
	for _, m := range p.marks {
		if !m.layer.Kind.behaviour().isOutlined(p, m.layer) {
			continue
		}
		pen := p.looks[m.layer].line
		if p.style.hasOneInk() { // the edge may run over solid black
			stroke(p.area, thin(color.White, 3*pen.Width), m.lines...)
		}
		stroke(p.area, pen, m.lines...)
	}
}
