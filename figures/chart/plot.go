package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A plot is a panel being drawn.
type plot struct {
	*Panel
	precision
	style   *Style
	em      vg.Length
	looks   map[*Layer]look
	classes *classes
	area    draw.Canvas // inside the frame
	axes    [3]*scale
	// isTurned says that places run along y.
	isTurned bool
	// labelled and titled say which axes it labels and titles itself; another panel, or the grid, does the rest.
	labelled, titled [3]bool
	isAlone          bool
	namesEnds        bool

	marks  []mark
	room   *room // nil until a text needs a place
	legend *placedLegend
}

// A mark is what one layer puts in the plot, clipped to it.
type mark struct {
	layer  *Layer
	index  int        // of the layer in its panel
	points []vg.Point // one for each of the layer's, NaN at a gap
	tail   []vg.Point // where it ends, if that is beyond its last point
	lines  [][]vg.Point
	rings  []ring
	bars   []bar
}

func (p *plot) x(value float64) vg.Length { return p.area.X(p.axes[horizontal].fraction(value)) }

// at gives where a layer's value falls; it is NaN at a gap.
func (p *plot) at(l *Layer, place, value float64) vg.Point {
	values := p.axes[vertical]
	switch {
	case p.isTurned:
		return vg.Point{X: p.x(value), Y: p.area.Y(values.fraction(place))}
	case l.OnY2:
		values = p.axes[second]
	}
	if values == nil {
		return vg.Point{X: vg.Length(math.NaN())}
	}
	return vg.Point{X: p.x(place), Y: p.area.Y(values.fraction(value))}
}

func (p *plot) pointsOf(l *Layer, values []float64) []vg.Point {
	points := make([]vg.Point, len(l.X))
	for i, place := range l.X {
		points[i] = p.at(l, place, values[i])
	}
	return points
}

func (p *plot) holds(point vg.Point) bool { return holds(p.area.Rectangle, point) }

func (p *plot) holdsAll(points []vg.Point) bool {
	return !slices.ContainsFunc(points, func(point vg.Point) bool { return !p.holds(point) })
}

func (p *plot) clipLines(lines ...[]vg.Point) (clipped [][]vg.Point) {
	for _, line := range lines {
		if p.holdsAll(line) {
			clipped = append(clipped, line)
		} else {
			clipped = append(clipped, p.area.ClipLinesXY(line)...)
		}
	}
	return clipped
}

func (p *plot) clipRing(outline ring) ring {
	if p.holdsAll(outline) {
		return outline
	}
	return p.area.ClipPolygonXY(outline)
}

func (p *plot) clipBox(box vg.Rectangle) vg.Rectangle {
	return between(nearest(p.area.Rectangle, box.Min), nearest(p.area.Rectangle, box.Max))
}

// trace works out the marks, once the frame and the scales are set.
func (p *plot) trace() {
	p.marks, p.room, p.legend = make([]mark, len(p.Layers)), nil, nil
	for i, reach := range p.reaches() {
		m := &p.marks[i]
		m.layer, m.index = &p.Layers[i], i
		m.layer.Kind.behaviour().trace(p, m, reach)
	}
}

// free gives the room that the data leave.
func (p *plot) free() *room {
	if p.room != nil {
		return p.room
	}
	p.room = newRoom(grown(p.area.Rectangle, -1))
	for _, m := range p.marks {
		if m.layer.has(backdrop) {
			continue
		}
		for _, line := range m.lines {
			p.room.takeLine(line)
		}
		for _, outline := range m.rings {
			p.room.takeRing(outline)
		}
		for _, b := range m.bars {
			p.room.take(b.Rectangle)
		}
		for point := range p.markedPoints(&m) {
			p.room.take(around(point, p.looks[m.layer].glyph.Radius+0.3))
		}
	}
	for _, link := range p.links() {
		p.room.takeLine(link)
	}
	return p.room
}

func (l *Layer) depth() depth {
	own := l.Kind.behaviour().depth()
	switch {
	case l.Muted && own > rulingDepth:
		return mutedDepth
	case l.Outline && own == fillDepth:
		return lineDepth
	}
	return own
}

func (p *plot) draw() {
	marks := p.tallAreasFirst()
	for level := range markerDepth + 1 {
		switch level {
		case rulingDepth:
			p.drawRuling()
		case markerDepth:
			stroke(p.area, thin(majorInk, p.em/4.5), p.links()...)
			p.drawOutlines()
		}
		for i := range marks {
			m := &marks[i]
			if m.layer.depth() == level {
				m.layer.Kind.behaviour().draw(p, m)
				p.tellSpots(m)
			}
		}
	}
	p.drawAxes()
	p.drawHead()
	p.drawEnds()
	p.drawFigures()
	p.drawLabels()
	if p.legend != nil {
		p.legend.draw(p.area)
	}
}

func (p *plot) tellSpots(m *mark) {
	if p.style.Spot == nil || m.layer.IsRemark() {
		return
	}
	for _, b := range m.bars {
		p.style.Spot(b.Rectangle, p.Panel, m.layer, b.point)
	}
	for i, point := range m.points {
		if m.bars == nil && p.holds(point) {
			p.style.Spot(around(point, p.em/2), p.Panel, m.layer, i)
		}
	}
}
