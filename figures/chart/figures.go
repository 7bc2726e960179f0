package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A precision is what the values of a plot's bars, dots or cells have in common, so that they are written alike.
type precision struct {
	largest    float64
	fractional bool
}

func (p *Panel) precision() (all precision) {
	for i := range p.Layers {
		for _, value := range p.Layers[i].figures() {
			if !math.IsNaN(value) {
				all = precision{max(all.largest, math.Abs(value)), all.fractional || value != math.Trunc(value)}
			}
		}
	}
	return all
}

// figures gives the values that a layer could have written.
func (l *Layer) figures() []float64 {
	if l.isFigured() {
		return l.Y
	}
	return l.Z
}

// figureText writes a layer's value, with three significant digits in the largest unless it says otherwise.
func (p *plot) figureText(l *Layer, value float64) Text {
	s, text := p.style, Text{Size: 0.9 * p.em}
	switch {
	case l.Decimals != nil:
		text.Value = s.Number(value, *l.Decimals, 0, 0)
	case p.largest >= 2*million && s.Millions != "" && math.Abs(value) >= million/10:
		text.Value = s.Number(value/million, 1, 0, 0) + s.Millions
	case !p.fractional:
		text.Value = s.Number(value, 0, 0, 0)
	default:
		decimals := 2 - int(math.Floor(math.Log10(p.largest)))
		text.Value = s.Number(value, max(decimals, 0), 0, 0)
	}
	return text
}

// showsFigures tells whether a layer's values are written, where they fit.
func (p *plot) showsFigures(l *Layer) bool {
	const fewUpright, fewTurned = 12, 40
	if !l.isFigured() {
		return false
	}
	if l.Figures != WhereFew {
		return l.Figures == Always
	}
	count := 0
	for i := range p.Layers {
		other := &p.Layers[i]
		isCompanion := other.Kind == l.Kind || other.has(goesWithFigures)
		if !isCompanion || other.Stacked {
			return false
		}
		count += len(other.Y)
	}
	areFew := count <= fewUpright || p.isTurned && count <= fewTurned+len(p.Layers)
	return p.isAlone && areFew
}

// figureRoom gives the room that a domain's figures need at each end.
func (p *plot) figureRoom(d *domain) (before, after vg.Length) {
	for _, f := range d.figures {
		isShown := f.layer.Figures == Always || p.isAlone && p.showsFigures(f.layer)
		if !isShown || f.layer.Stacked {
			continue
		}
		size := p.style.measure(p.figureText(f.layer, f.value))
		needed := size.Y + 0.8*p.em
		if p.isTurned {
			needed = size.X + 1.1*p.em
		}
		if f.isBefore {
			before = max(before, needed)
		} else {
			after = max(after, needed)
		}
	}
	return before, after
}

func (p *plot) drawFigures() {
	for i := range p.marks {
		m := &p.marks[i]
		switch {
		case !p.showsFigures(m.layer):
		case m.layer.Stacked:
			p.drawFiguresWithin(m)
		default:
			p.drawFiguresBeyond(m)
		}
	}
}

// drawFiguresWithin writes each part of a stack on it, if it fits.
func (p *plot) drawFiguresWithin(m *mark) {
	for _, b := range m.bars {
		text, own := p.figureText(m.layer, m.layer.Y[b.point]), p.paintOf(m.layer, b.point)
		size := p.style.measure(text)
		if size.X+2 > b.Size().X || size.Y > b.Size().Y {
			continue
		}
		box, isFound := p.clearOfPoints(b.Rectangle, size)
		if !isFound {
			continue
		}
		if own.hatch != nil {
			paint{fill: color.White}.cover(p.area, ringOf(box))
		}
		p.style.write(text, middleOf(box), 0.5, 0.5, own.textInk())
	}
}

// clearOfPoints gives a box in the middle of a bar or, if a point is marked there, beside that.
func (p *plot) clearOfPoints(within vg.Rectangle, size vg.Point) (vg.Rectangle, bool) {
	step := size.Add(vg.Point{X: p.em / 2, Y: p.em / 2})
	for _, shift := range []vg.Point{{}, {Y: step.Y}, {Y: -step.Y}, {X: step.X}, {X: -step.X}} {
		box := boxAt(middleOf(within).Add(shift), size, 0.5, 0.5)
		isUnder := func(point vg.Point) bool { return holds(grown(box, p.em/3), point) }
		covers := func(m mark) bool { return m.layer.has(avoidedByFigures) && slices.ContainsFunc(m.points, isUnder) }
		if holds(within, box.Min) && holds(within, box.Max) && !slices.ContainsFunc(p.marks, covers) {
			return box, true
		}
	}
	return vg.Rectangle{}, false
}

// figureGap is the least distance from a value to its bar or dot.
const figureGap vg.Length = 2 * cellSize

// A placing is how a value is written beside its point.
type placing struct {
	gap   vg.Length
	sides []float64 // to try in turn: 1 is after the point, and -1 before it
	ink   color.Color
}

// drawFiguresBeyond writes each value past its bar's tip, or on the free side of its dot.
func (p *plot) drawFiguresBeyond(m *mark) {
	l := m.layer
	kind := l.Kind.behaviour().(figuredKind)
	for i, point := range m.points {
		if isGap(point) {
			continue
		}
		text, how := p.figureText(l, l.Y[i]), kind.figurePlacing(p, l, l.Y[i])
		isWritten := p.holds(point) && p.writeBeside(text, point, how)
		if isWritten || l.Figures != Always {
			continue
		}
		isWritten = p.holds(point) && p.label(text, point, labelGaps[:4], how.ink)
		if !isWritten && p.style.Unlabelled != nil {
			p.style.Unlabelled(text.Value)
		}
	}
}

// writeBeside writes a figure on the first side of its point that is free, in smaller type if need be.
func (p *plot) writeBeside(text Text, point vg.Point, how placing) bool {
	full := text.Size
	for _, side := range how.sides {
		for _, shrink := range []vg.Length{1, 0.8} {
			text.Size = full * shrink
			size, offset := p.style.measure(text), how.gap*vg.Length(side)
			box := boxAt(point.Add(vg.Point{Y: offset}), size, 0.5, (1-side)/2)
			if p.isTurned {
				box = boxAt(point.Add(vg.Point{X: offset}), size, (1-side)/2, 0.5)
			}
			if p.claim(text, box, how.ink) {
				return true
			}
		}
	}
	return false
}
