package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A bar is that of one point of a layer.
type bar struct {
	vg.Rectangle
	point int
	isCut bool // by the frame
}

// reaches gives, for each layer of bars or area, where each of its values starts and ends. In a stack, negative
// values go down from zero and the others up.
func (p *Panel) reaches() [][]Span {
	type pile struct {
		place            float64
		kind             Kind
		onY2, isNegative bool
	}
	piled := map[pile]float64{}
	lacking := map[float64]bool{} // the places where an area has nothing to stand on
	all := make([][]Span, len(p.Layers))
	for k := range p.Layers {
		l := &p.Layers[k]
		if !l.is(Bars, Area, LeftBars, RightBars) {
			continue
		}
		all[k] = make([]Span, len(l.Y))
		for i, value := range l.Y {
			on, foot := pile{l.X[i], l.Kind, l.OnY2, value < 0}, 0.0
			if l.IsPyramid() && l.Spans != nil {
				value /= l.Spans[i].To - l.Spans[i].From
			}
			if l.is(LeftBars) {
				value = -value
			}
			switch {
			case !l.Stacked:
			case l.is(Area) && (l.hasGap(i) || lacking[on.place]):
				foot, lacking[on.place] = math.NaN(), true
			case !l.hasGap(i):
				foot = piled[on]
				piled[on] += value
			}
			all[k][i] = Span{foot, foot + value}
		}
	}
	return all
}

// pitch is the least distance between a layer's places.
func (l *Layer) pitch() float64 {
	least := math.Inf(1)
	for i := 1; i < len(l.X); i++ {
		gap := math.Abs(l.X[i] - l.X[i-1])
		if gap > 0 {
			least = min(least, gap)
		}
	}
	if math.IsInf(least, 1) {
		return 1
	}
	return least
}

// slots gives how many bars stand side by side at each place, and which of them is a layer's.
func (p *Panel) slots(of *Layer) (own, count int) {
	stack := -1
	for i := range p.Layers {
		l, slot := &p.Layers[i], count
		switch {
		case !l.is(Bars):
		case l.Stacked && stack >= 0:
			slot = stack
		case l.Stacked:
			stack, count = count, count+1
		default:
			count++
		}
		if l == of {
			own = slot
		}
	}
	return own, count
}

// slotOf gives the stretch around each place that a layer's bar takes.
func (p *plot) slotOf(l *Layer) Span {
	const filled = 0.76
	own, count := p.slots(l)
	width := filled / float64(count)
	if p.Places().Categories == nil {
		width *= l.pitch()
	}
	from := width * (float64(own) - float64(count)/2)
	return Span{from, from + width}
}

func (p *plot) addBar(m *mark, point int, foot, tip vg.Point) {
	if !isGap(foot.Add(tip)) {
		m.bars = append(m.bars, bar{p.clipBox(between(foot, tip)), point, p.passesFrame(tip)})
	}
}

func (p *plot) traceBars(m *mark, reach []Span) {
	l, slot := m.layer, p.slotOf(m.layer)
	for i, place := range l.X {
		p.addBar(m, i, p.at(l, place+slot.From, p.foot(l, reach[i].From)), p.at(l, place+slot.To, reach[i].To))
		m.points = append(m.points, p.at(l, place+(slot.From+slot.To)/2, reach[i].To))
	}
}

func (p *plot) traceSide(m *mark, reach []Span) {
	l := m.layer
	var outline []vg.Point
	for i, place := range l.X {
		span := Span{place - 0.5, place + 0.5}
		if l.Spans != nil {
			span = l.Spans[i]
		}
		low, high := p.at(l, span.From, reach[i].To), p.at(l, span.To, reach[i].To)
		p.addBar(m, i, p.at(l, span.From, 0), high)
		outline = append(outline, low, high)
	}
	for _, stretch := range unbroken(outline) {
		closed := append(stretch, vg.Point{X: p.x(0), Y: stretch[len(stretch)-1].Y})
		if l.Outline {
			m.lines = append(m.lines, p.clipLines(closed)...)
		}
	}
}

func (p *plot) paintOf(l *Layer, point int) paint {
	if l.Colors != nil && l.Colors[point] != nil {
		return paint{fill: l.Colors[point]}
	}
	return p.looks[l].paint
}

func (p *plot) drawBars(m *mark) {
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
	isThin := func(b bar) bool { return b.Size().Y < 3 && l.IsPyramid() }
	if own.edge == nil && own.hatch == nil && (l.Stacked || l.IsPyramid()) && !slices.ContainsFunc(m.bars, isThin) {
		own.edge = color.White // parts bars that touch
	}
	own.cover(p.area, rings...)
	for _, b := range m.bars {
		if b.isCut {
			p.drawBreak(b)
		}
	}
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
