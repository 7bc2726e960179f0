package chart

import (
	"math"
	"slices"
)

// barsKind is [Bars].
type barsKind struct{ risingFill }

func (barsKind) traits() trait { return legendOutside | hidesMinorRuling | standsOnZero | sideBySide }

func (barsKind) widen(l *Layer, places, values *domain) {
	makeRoomForFoot(values)
	isOnNumbers := places.Categories == nil && places.Scale == Linear
	if isOnNumbers && len(l.X) > 0 {
		places.add(slices.Min(l.X) - l.pitch()/2)
		places.add(slices.Max(l.X) + l.pitch()/2)
	}
	values.expectFigures(l, false)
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

// slots gives how many bars or boxes stand side by side at each place, and which of them is a layer's.
func (p *Panel) slots(of *Layer) (own, count int) {
	stack := -1
	for i := range p.Layers {
		l, slot := &p.Layers[i], count
		switch {
		case !l.has(sideBySide):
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

func (barsKind) shift(p *plot, l *Layer) float64 {
	slot := p.slotOf(l)
	return (slot.From + slot.To) / 2
}

func (barsKind) trace(p *plot, m *mark, reach []Span) {
	l, slot := m.layer, p.slotOf(m.layer)
	for i, place := range l.X {
		foot := p.at(l, place+slot.From, p.foot(l, reach[i].From))
		tip := p.at(l, place+slot.To, reach[i].To)
		p.addBar(m, i, foot, tip)
		m.points = append(m.points, p.at(l, place+(slot.From+slot.To)/2, reach[i].To))
	}
}

func (barsKind) draw(p *plot, m *mark) {
	if !m.layer.Outline {
		p.drawBars(m, m.layer.Stacked)
	}
}

// figurePlacing sets a value past its bar's tip.
func (barsKind) figurePlacing(p *plot, _ *Layer, value float64) placing {
	return placing{gap: figureGap, sides: []float64{math.Copysign(1, value)}, ink: p.style.textInk()}
}
