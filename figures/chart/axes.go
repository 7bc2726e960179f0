package chart

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

func (p *plot) ruling() Ruling { return cmp.Or(p.Ruling, p.style.Ruling, Paper) }

// across gives the line through the plot at a fraction of an axis.
func (p *plot) across(axis int, fraction float64) []vg.Point {
	from, to := p.area.Min, p.area.Max
	if axis == horizontal {
		from.X, to.X = p.area.X(fraction), p.area.X(fraction)
	} else {
		from.Y, to.Y = p.area.Y(fraction), p.area.Y(fraction)
	}
	return []vg.Point{from, to}
}

// isRuled tells whether an axis has lines across the plot. Those of places are needed only among scattered points.
func (p *plot) isRuled(axis int) bool {
	s := p.axes[axis]
	switch {
	case s == nil || p.ruling() == NoRuling || p.has(tiled):
		return false
	case s.Categories != nil:
		return p.has(rulesCategories) && !p.showsFigures(&p.Layers[0])
	case axis == p.placeAxis():
		isPaper := p.ruling() == Paper && !p.has(pyramidSide)
		return isPaper || p.has(rulesPlaces) && s.fractional
	}
	return true
}

func (p *plot) drawRuling() {
	var minor, major [][]vg.Point
	hasMuted := slices.ContainsFunc(p.Layers, func(l Layer) bool { return l.Muted })
	hasMinor := p.ruling() == Paper && !p.has(hidesMinorRuling) && !hasMuted
	for axis, s := range p.axes[:second] {
		if !p.isRuled(axis) {
			continue
		}
		for _, t := range s.ticks {
			line := p.across(axis, s.fraction(t.value))
			if t.labelled {
				major = append(major, line)
			} else if hasMinor {
				minor = append(minor, line)
			}
		}
	}
	stroke(p.area, thin(minorInk, 0.35), minor...)
	if p.ruling() == Paper {
		stroke(p.area, thin(majorInk, 0.35), major...)
	} else {
		stroke(p.area, thin(guideInk, 0.4), major...)
	}
}

func (p *plot) tickLength(axis int) vg.Length {
	isList := p.axes[axis].Categories != nil && !p.axes[axis].Ordered
	lacksLine := p.style.Frame == Open && (axis != p.placeAxis() || p.isTurned)
	if isList || lacksLine {
		return 0
	}
	return 0.33 * p.em
}

// labelGap is the distance from the frame to the labels of an axis.
func (p *plot) labelGap(axis int) vg.Length { return max(p.tickLength(axis)+0.25*p.em, 0.45*p.em) }

func (p *plot) drawFrame() {
	corners, pen := ringOf(p.area.Rectangle), thin(color.Black, 0.6)
	var lines [][]vg.Point
	switch {
	case p.style.Frame == Box:
		lines = append(lines, append(corners, corners[0], corners[1]))
	case p.style.Frame == Axes && p.axes[second] != nil:
		lines = append(lines, []vg.Point{corners[3], corners[0], corners[1], corners[2]})
	case p.style.Frame == Axes:
		lines = append(lines, []vg.Point{corners[3], corners[0], corners[1]})
	case !p.isTurned:
		lines = append(lines, corners[:2])
	}
	valueAxis := vertical
	if p.isTurned {
		valueAxis = horizontal
	}
	values := p.axes[valueAxis]
	crossesZero := values.low < 0 && values.high > 0
	needsZero := crossesZero && values.Scale == Linear && !values.ofPlaces
	needsFoot := values.low == 0 && p.isTurned && p.has(standsOnZero)
	if needsZero || needsFoot {
		lines = append(lines, p.across(valueAxis, values.fraction(0)))
	}
	if p.style.Frame != Box {
		pen = thin(remarkInk, 0.5)
	}
	stroke(p.area, pen, lines...)
}

func (p *plot) drawAxes() {
	if p.axes[horizontal] == nil {
		return
	}
	p.drawFrame()
	for axis, s := range p.axes {
		hasBareTicks := axis == horizontal && p.style.Frame != Box
		if s != nil && (p.labelled[axis] || hasBareTicks) {
			p.drawTicks(axis)
		}
	}
	for axis := range p.axes {
		if p.titled[axis] && !p.isTitledAbove(axis) {
			p.drawTitle(axis)
		}
	}
}

// outward gives the point of the frame at a fraction of an axis, and the direction away from the plot.
func (p *plot) outward(axis int, fraction float64) (at, direction vg.Point) {
	line := p.across(min(axis, vertical), fraction)
	switch axis {
	case horizontal:
		return line[0], vg.Point{Y: -1}
	case vertical:
		return line[0], vg.Point{X: -1}
	}
	return line[1], vg.Point{X: 1}
}

// inkOfAxis gives each of two axes of values the colour of its series, if it has but one.
func (p *plot) inkOfAxis(axis int) color.Color {
	var own []*Layer
	for i := range p.Layers {
		l := &p.Layers[i]
		if p.valueAxis(l) == axis && !l.has(remark|margin) {
			own = append(own, l)
		}
	}
	if p.axes[second] == nil || len(own) != 1 {
		return p.style.textInk()
	}
	return legible(p.looks[own[0]].line.Color)
}

func (p *plot) drawTicks(axis int) {
	s, ink := *p.axes[axis], p.inkOfAxis(axis)
	if axis == horizontal && s.isUpright {
		s.thinOut(p.area.Size().X, 0.9*s.size.X)
	} else if axis == horizontal {
		s.thinOut(p.area.Size().X, s.size.X+0.3*p.em)
	} else {
		s.thinOut(p.area.Size().Y, 0.9*s.size.Y)
	}
	p.tellUnnamed(axis, s.labels)
	var ticks [][]vg.Point
	for _, label := range s.labels {
		at, out := p.outward(axis, label.fraction)
		if p.tickLength(axis) > 0 {
			ticks = append(ticks, []vg.Point{at, at.Add(out.Scale(p.tickLength(axis)))})
		}
		at = at.Add(out.Scale(p.labelGap(axis)))
		switch {
		case !p.labelled[axis]:
		case s.isUpright:
			p.style.writeUpright(label.Text, at, 0.5, 1, ink)
		default:
			p.style.write(label.Text, at, float64(1-out.X)/2, float64(1-out.Y)/2, ink)
		}
	}
	stroke(p.area, thin(ink, 0.5), ticks...)
}

// tellUnnamed reports the categories whose names were dropped. Ages and years are not reported, since a reader
// can tell them from their neighbours.
func (p *plot) tellUnnamed(axis int, kept []tickLabel) {
	s := p.axes[axis]
	if s.Categories == nil || s.Ordered || !p.labelled[axis] || p.style.Unnamed == nil {
		return
	}
	for _, label := range s.labels {
		if len(kept) > 0 && kept[0].fraction == label.fraction {
			kept = kept[1:]
		} else {
			p.style.Unnamed(label.Value)
		}
	}
}

// labelDepth is how far from the frame the labels of an axis reach.
func (p *plot) labelDepth(axis int) vg.Length {
	switch {
	case p.axes[axis] == nil || !p.labelled[axis]:
		return 0
	case axis == horizontal:
		return p.labelGap(axis) + p.axes[axis].size.Y
	}
	return p.labelGap(axis) + p.axes[axis].size.X
}

func (p *plot) isTitledAbove(axis int) bool { return axis != horizontal && p.style.Frame == Open }

func (p *plot) axisTitle(axis int) Text {
	text, length := Text{Value: p.axis(axis).Title, Marked: true, Size: p.em, Align: 0.5}, p.area.Size().Y
	if axis == horizontal || p.isTitledAbove(axis) {
		length = p.area.Size().X
	}
	if p.isTitledAbove(axis) {
		text.Align = float64(axis - vertical)
		if p.titled[vertical] && p.titled[second] {
			length = length/2 - p.em
		}
	}
	return p.style.within(text, length)
}

// titleDepth is the room that an axis's own title takes, with its gap.
func (p *plot) titleDepth(axis int) vg.Length {
	if !p.titled[axis] {
		return 0
	}
	return p.style.measure(p.axisTitle(axis)).Y + 0.4*p.em
}

func (p *plot) drawTitle(axis int) {
	at, out := p.outward(axis, 0.5)
	at = at.Add(out.Scale(p.labelDepth(axis) + 0.4*p.em))
	if axis == horizontal {
		p.style.write(p.axisTitle(axis), at, 0.5, 1, p.style.textInk())
	} else {
		p.style.writeUpright(p.axisTitle(axis), at, float64(1-out.X)/2, 0.5, p.style.textInk())
	}
}

// overhang is how far the labels of the x axis pass the frame's two ends.
func (p *plot) overhang() (left, right vg.Length) {
	s := p.axes[horizontal]
	if s == nil || s.isUpright {
		return 0, 0
	}
	for _, label := range s.labels {
		half, x := p.style.measure(label.Text).X/2, p.area.Size().X*vg.Length(label.fraction)
		left, right = max(left, half-x), max(right, x+half-p.area.Size().X)
	}
	return left, right
}
