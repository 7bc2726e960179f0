package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A bar is that of one point of a layer.
type bar struct {
	vg.Rectangle
	point int
	isCut bool // by the frame
}

func (p *plot) addBar(m *mark, point int, foot, tip vg.Point) {
	if !isGap(foot.Add(tip)) {
		m.bars = append(m.bars, bar{p.clipBox(between(foot, tip)), point, p.passesFrame(tip)})
	}
}

func (p *plot) paintOf(l *Layer, point int) paint {
	if l.Colors != nil && l.Colors[point] != nil {
		return paint{fill: l.Colors[point]}
	}
	return p.looks[l].paint
}

// drawBars parts those that touch by a white edge, unless their paint has lines of its own.
func (p *plot) drawBars(m *mark, areParted bool) {
	l := m.layer
	var rings []ring
	for _, b := range m.bars {
		if l.Colors != nil && l.Colors[b.point] != nil {
			p.paintOf(l, b.point).cover(p.area, ringOf(b.Rectangle))
		} else {
			rings = append(rings, ringOf(b.Rectangle))
		}
	}
	own := p.looks[l].paint
	if areParted && own.edge == nil && own.hatch == nil {
		own.edge = color.White
	}
	own.cover(p.area, rings...)
	for _, b := range m.bars {
		if b.isCut {
			p.drawBreak(b)
		}
	}
}

// drawTouchingBars parts them unless some are so thin that white edges would leave little of them.
func (p *plot) drawTouchingBars(m *mark) {
	isThin := func(b bar) bool {
		if p.isTurned {
			return b.Size().Y < 3
		}
		return b.Size().X < 3
	}
	p.drawBars(m, !slices.ContainsFunc(m.bars, isThin))
}

// passesFrame tells a point whose value lies beyond the range that is shown.
func (p *plot) passesFrame(tip vg.Point) bool {
	const slack = 0.5
	if p.placeAxis() == vertical {
		return tip.X < p.area.Min.X-slack || tip.X > p.area.Max.X+slack
	}
	return tip.Y < p.area.Min.Y-slack || tip.Y > p.area.Max.Y+slack
}

// drawBreak slants a gap through a bar, so that its length is not taken for its value.
func (p *plot) drawBreak(b bar) {
	middle, half := middleOf(b.Rectangle), vg.Point{X: b.Size().X/2 + 1, Y: p.em / 4}
	if p.placeAxis() == vertical {
		half = vg.Point{X: p.em / 4, Y: b.Size().Y/2 + 1}
	}
	stroke(p.area, thin(color.White, p.em/3), []vg.Point{middle.Sub(half), middle.Add(half)})
}
