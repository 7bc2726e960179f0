package chart

// pointsKind is [Points].
type pointsKind struct{ usual }

func (pointsKind) traits() trait { return marked | rulesPlaces | avoidedByFigures }

func (pointsKind) depth() depth { return markerDepth }

func (pointsKind) widen(_ *Layer, places, values *domain) { makeRoomForMarks(places, values) }

func (pointsKind) trace(p *plot, m *mark, _ []Span) { m.points = p.pointsOf(m.layer, m.layer.Y) }
