package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// lineKind is [Line].
type lineKind struct{ usual }

func (lineKind) traits() trait { return stroked | namedAtEnd | marksLonePoints }

func (lineKind) trace(p *plot, m *mark, _ []Span) {
	m.points = p.pointsOf(m.layer, m.layer.Y)
	m.lines = p.clipLines(unbroken(m.points)...)
}

func (lineKind) drawSample(c draw.Canvas, s swatch) {
	reach := vg.Point{X: s.width / 2}
	stroke(c, s.line, []vg.Point{s.middle.Sub(reach), s.middle.Add(reach)})
}

// linePointsKind is [LinePoints].
type linePointsKind struct{ lineKind }

func (linePointsKind) traits() trait { return stroked | namedAtEnd | marked | avoidedByFigures }

func (linePointsKind) widen(_ *Layer, places, values *domain) { makeRoomForMarks(places, values) }
