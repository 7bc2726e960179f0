package chart

import "gonum.org/v1/plot/vg"

// reference is what the two kinds of reference line have in common.
type reference struct{ usual }

func (reference) depth() depth { return referenceDepth }

// atValueKind is [AtValue].
type atValueKind struct{ reference }

func (atValueKind) traits() trait { return remark | goesWithFigures }

func (atValueKind) validate(l *Layer) error {
	if len(l.X) == 0 {
		return nil // it needs no places
	}
	return l.checkLengths()
}

func (atValueKind) spread(l *Layer, _, values *domain, _ []Span) error { return values.take(l.Y...) }

func (atValueKind) trace(p *plot, m *mark, _ []Span) {
	if len(m.layer.Y) > 0 {
		p.traceReference(m, p.at(m.layer, 0, m.layer.Y[0]), !p.isTurned)
	}
}

func (atValueKind) heading(p *plot, l *Layer) heading {
	if !p.isTurned || len(l.Y) == 0 {
		return heading{}
	}
	return p.remarkHeading(l, p.axes[horizontal].fraction(l.Y[0]))
}

func (atValueKind) writeName(p *plot, m *mark) bool { return p.isTurned || p.nameReference(m) }

// atPlaceKind is [AtPlace].
type atPlaceKind struct{ reference }

func (atPlaceKind) traits() trait { return remark }

func (atPlaceKind) validate(l *Layer) error {
	if len(l.Y) == 0 {
		return nil // it needs no values
	}
	return l.checkLengths()
}

func (atPlaceKind) spread(l *Layer, places, _ *domain, _ []Span) error { return places.take(l.X...) }

func (atPlaceKind) trace(p *plot, m *mark, _ []Span) {
	if len(m.layer.X) > 0 {
		p.traceReference(m, p.at(m.layer, m.layer.X[0], 0), p.isTurned)
	}
}

func (atPlaceKind) heading(p *plot, l *Layer) heading {
	if p.isTurned || len(l.X) == 0 {
		return heading{}
	}
	return p.remarkHeading(l, p.axes[horizontal].fraction(l.X[0]))
}

func (atPlaceKind) writeName(p *plot, m *mark) bool { return !p.isTurned || p.nameReference(m) }

// traceReference runs a line through a point, unless that would fall outside the plot.
func (p *plot) traceReference(m *mark, point vg.Point, isLevel bool) {
	from, to := p.stretched(point, point, isLevel)
	if p.holds(from) {
		m.lines = [][]vg.Point{{from, to}}
	}
}

// nameReference names a level line. One that lies outside the plot needs no name.
func (p *plot) nameReference(m *mark) bool {
	return len(m.lines) == 0 || p.nameLevel(m.layer, m.lines[0][0], m.lines[0][1])
}
