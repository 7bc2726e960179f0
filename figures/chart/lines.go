package chart

import (
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func (p *plot) traceLine(m *mark) {
	m.points = p.pointsOf(m.layer, m.layer.Y)
	shift := p.dodge(m.layer)
	if shift != 0 {
		for i, place := range m.layer.X {
			m.points[i] = p.at(m.layer, place+shift, m.layer.Y[i])
		}
	}
	if m.layer.isStroked() {
		m.lines = p.clipLines(unbroken(m.points)...)
	}
}

// dodge gives how far dots stand from their places, so that their error bars do not run over those of other dots.
func (p *plot) dodge(of *Layer) float64 {
	const widestStep, room = 0.24, 0.7
	if of == nil || !of.is(Dots) || !p.Has(ErrorBars) {
		return 0
	}
	own, count := 0, 0
	for i := range p.Layers {
		if &p.Layers[i] == of {
			own = count
		}
		if p.Layers[i].is(Dots) {
			count++
		}
	}
	return min(widestStep, room/float64(count)) * (float64(own) - float64(count-1)/2)
}

func (p *plot) traceSteps(m *mark) {
	l := m.layer
	var corners []vg.Point
	for i, span := range l.Spans {
		if p.Places().Categories != nil {
			span = Span{l.X[i] - 0.5, l.X[i] + 0.5}
		} else if i > 0 && l.Spans[i-1].To != span.From {
			corners = append(corners, vg.Point{X: vg.Length(math.NaN())})
		}
		from, to := p.at(l, span.From, l.Y[i]), p.at(l, span.To, l.Y[i])
		corners, m.points = append(corners, from, to), append(m.points, from.Add(to).Scale(0.5))
	}
	m.lines = p.clipLines(unbroken(corners)...)
}

// foot is the value at which a bar or an area starts: on a scale that has no zero, its end.
func (p *plot) foot(l *Layer, value float64) float64 {
	values := p.axes[p.valueAxis(l)]
	if values != nil && values.Scale != Linear && value <= 0 {
		return values.low
	}
	return value
}

func (p *plot) traceFill(m *mark, reach []Span) {
	l := m.layer
	lows, highs := l.Y, l.High
	if l.is(Area) {
		lows, highs = make([]float64, len(reach)), make([]float64, len(reach))
		for i, span := range reach {
			lows[i], highs[i] = p.foot(l, span.From), span.To
		}
	}
	under := p.pointsOf(l, lows)
	if highs == nil {
		for _, outline := range unbroken(under) {
			m.rings = append(m.rings, p.clipRing(outline))
		}
		return
	}
	over := p.pointsOf(l, highs)
	m.points = make([]vg.Point, len(over))
	for i := range over {
		m.points[i] = under[i].Add(over[i]).Scale(0.5)
		if isGap(m.points[i]) {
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
		if l.is(Band) {
			m.lines = append(m.lines, p.clipLines(bottom)...)
		}
	}
}

func (p *plot) traceErrorBars(m *mark, partner *Layer) {
	l, shift := m.layer, p.dodge(partner)
	if partner != nil && partner.is(Bars) {
		slot := p.slotOf(partner)
		shift = (slot.From + slot.To) / 2
	}
	serif := vg.Point{X: p.em / 4}
	if p.isTurned {
		serif = vg.Point{Y: p.em / 4}
	}
	for i, place := range l.X {
		low, high := p.at(l, place+shift, l.Y[i]), p.at(l, place+shift, l.High[i])
		m.points = append(m.points, high)
		if isGap(low.Add(high)) {
			continue
		}
		lines := [][]vg.Point{{low, high}, {low.Sub(serif), low.Add(serif)}, {high.Sub(serif), high.Add(serif)}}
		m.lines = append(m.lines, p.clipLines(lines...)...)
	}
}

func (p *plot) traceReference(m *mark) {
	l, frame := m.layer, p.area.Rectangle
	if len(l.X) == 0 {
		return
	}
	from := p.at(l, l.X[0], l.Y[0])
	to := from
	if l.is(Period) {
		from, to = p.at(l, l.Spans[0].From, l.Y[0]), p.at(l, l.Spans[0].To, l.Y[0])
	}
	if l.is(AtValue) != p.isTurned {
		from.X, to.X = frame.Min.X, frame.Max.X
	} else {
		from.Y, to.Y = frame.Min.Y, frame.Max.Y
	}
	switch {
	case isGap(from):
	case l.is(Period):
		m.rings = []ring{ringOf(p.clipBox(between(from, to)))}
	case p.holds(from):
		m.lines = [][]vg.Point{{from, to}}
	}
}

// links gives the lines that join the dots at each place.
func (p *plot) links() (lines [][]vg.Point) {
	if p.Has(ErrorBars) {
		return nil // the dots stand apart
	}
	reach := map[float64]vg.Rectangle{}
	for _, m := range p.marks {
		for i, point := range m.points {
			if !m.layer.is(Dots) || isGap(point) {
				continue
			}
			box, isKnown := reach[m.layer.X[i]]
			if !isKnown {
				box = between(point, point)
			}
			reach[m.layer.X[i]] = vg.Rectangle{Min: between(box.Min, point).Min, Max: between(box.Max, point).Max}
		}
	}
	for _, place := range slices.Sorted(maps.Keys(reach)) {
		box := reach[place]
		if box.Min != box.Max {
			lines = append(lines, p.clipLines([]vg.Point{box.Min, box.Max})...)
		}
	}
	return lines
}

// marked visits the points that have a mark. One between two gaps has, or it would not show.
func (p *plot) marked(m *mark) func(func(vg.Point) bool) {
	l, every := p.looks[m.layer], 1
	if l.isSparse {
		every = len(m.points)/8 + 1
	}
	isMissing := func(i int) bool { return i < 0 || i >= len(m.points) || isGap(m.points[i]) }
	return func(yield func(vg.Point) bool) {
		for i, point := range m.points {
			isLone := m.layer.is(Line) && isMissing(i-1) && isMissing(i+1)
			hasMark := l.glyph.Shape != nil && i%every == 0 && !m.layer.is(Note) || isLone
			if hasMark && p.holds(point) && !yield(point) {
				return
			}
		}
	}
}

func isNotUpright(line []vg.Point) bool { return len(line) != 2 || line[0].X != line[1].X }

func (p *plot) drawLines(m *mark) {
	l := p.looks[m.layer]
	switch {
	case m.layer.is(Band): // an edge shows where another band covers it
		stroke(p.area, l.line, slices.DeleteFunc(slices.Clone(m.lines), isNotUpright)...)
		l.line = thin(tint(l.line.Color, 0.4), 0.35)
	case m.layer.is(Area) && l.paint.edge == nil:
		l.line = thin(color.White, 0.5)
	case m.layer.is(Area):
		l.line.Width = 0.45
	}
	stroke(p.area, l.line, m.lines...)
	if l.glyph.Shape == nil {
		l.glyph = draw.GlyphStyle{Color: l.line.Color, Shape: draw.CircleGlyph{}, Radius: 1.5}
	}
	for point := range p.marked(m) {
		p.area.DrawGlyphNoClip(l.glyph, point)
	}
}
