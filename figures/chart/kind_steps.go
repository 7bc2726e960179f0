package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// stepsKind is [Steps].
type stepsKind struct{ lineKind }

func (stepsKind) traits() trait { return stroked | namedAtEnd | spansItsPlaces }

func (stepsKind) validate(l *Layer) error { return l.checkLengths(len(l.Spans)) }

func (stepsKind) trace(p *plot, m *mark, _ []Span) {
	l := m.layer
	var corners []vg.Point
	for i, span := range l.Spans {
		if p.Places().Categories != nil {
			span = Span{l.X[i] - 0.5, l.X[i] + 0.5}
		} else if i > 0 && l.Spans[i-1].To != span.From { // steps that do not touch are not joined
			corners = append(corners, vg.Point{X: vg.Length(math.NaN())})
		}
		from, to := p.at(l, span.From, l.Y[i]), p.at(l, span.To, l.Y[i])
		corners = append(corners, from, to)
		m.points = append(m.points, from.Add(to).Scale(0.5))
	}
	m.lines = p.clipLines(unbroken(corners)...)
	if len(m.lines) > 0 {
		m.tail = m.lines[len(m.lines)-1]
	}
}
