package chart

import "cmp"

// periodKind is [Period].
type periodKind struct{ usual }

func (periodKind) traits() trait { return remark | backdrop }

func (periodKind) depth() depth { return backdropDepth }

func (periodKind) validate(l *Layer) error {
	return cmp.Or(l.checkLengths(len(l.Spans)), l.checkNotEmpty())
}

func (periodKind) spread(l *Layer, places, _ *domain, _ []Span) error {
	return l.spreadPoints(places, func(int) error { return nil })
}

func (periodKind) trace(p *plot, m *mark, _ []Span) {
	l := m.layer
	from, to := p.at(l, l.Spans[0].From, l.Y[0]), p.at(l, l.Spans[0].To, l.Y[0])
	from, to = p.stretched(from, to, p.isTurned)
	if !isGap(from) {
		m.rings = []ring{ringOf(p.clipBox(between(from, to)))}
	}
}

// heading stands over the middle of the part that is within the plot.
func (periodKind) heading(p *plot, l *Layer) heading {
	if p.isTurned {
		return heading{}
	}
	places := p.axes[horizontal]
	from, to := max(places.fraction(l.Spans[0].From), 0), min(places.fraction(l.Spans[0].To), 1)
	return p.remarkHeading(l, (from+to)/2)
}

// writeName names a level period along its top edge.
func (periodKind) writeName(p *plot, m *mark) bool {
	if !p.isTurned || len(m.rings) == 0 {
		return true
	}
	topLeft, topRight := m.rings[0][3], m.rings[0][2]
	return p.nameLevel(m.layer, topLeft, topRight)
}
