package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// makeRoomForMarks keeps a marker at the end of an axis from lying on the frame.
func makeRoomForMarks(places, values *domain) { places.hasMarks, values.hasMarks = true, true }

// markedPoints visits the points that have a marker.
func (p *plot) markedPoints(m *mark) func(func(vg.Point) bool) {
	own, every := p.looks[m.layer], 1
	if own.isSparse {
		every = len(m.points)/8 + 1
	}
	isMissing := func(i int) bool { return i < 0 || i >= len(m.points) || isGap(m.points[i]) }
	showsLone := m.layer.has(marksLonePoints)
	return func(yield func(vg.Point) bool) {
		for i, point := range m.points {
			isLone := showsLone && isMissing(i-1) && isMissing(i+1)
			isDue := own.glyph.Shape != nil && i%every == 0
			if !isLone && !isDue || !p.holds(point) {
				continue
			}
			if !yield(point) {
				return
			}
		}
	}
}

func (p *plot) drawMarkers(m *mark) {
	own := p.looks[m.layer]
	if own.glyph.Shape == nil { // a plain line has a small dot at its lone points
		own.glyph = draw.GlyphStyle{Color: own.line.Color, Shape: draw.CircleGlyph{}, Radius: 1.5}
	}
	for point := range p.markedPoints(m) {
		p.area.DrawGlyphNoClip(own.glyph, point)
	}
}
