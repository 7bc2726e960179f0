package chart

import (
	"cmp"
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// boxesKind is [Boxes].
type boxesKind struct{ usual }

func (boxesKind) traits() trait { return legendOutside | hidesMinorRuling | sideBySide }

func (boxesKind) depth() depth { return fillDepth }

func (boxesKind) validate(l *Layer) error { return l.checkLengths(len(l.Quantiles)) }

func (boxesKind) spread(l *Layer, places, values *domain, _ []Span) error {
	return l.spreadPoints(places, func(i int) error {
		box := l.Quantiles[i]
		return values.take(box.Low, box.Lower, l.Y[i], box.Upper, box.High)
	})
}

func (boxesKind) widen(_ *Layer, places, values *domain) { makeRoomForMarks(places, values) }

// boxStrength is that of a box's tint, on which its median must show.
const boxStrength = 0.42

// boxTints stand in for colours where there is one ink. Hatching would hide the median.
var boxTints = []float64{0.16, 0, 0.42, 0.28, 0.6}

func (boxesKind) dress(d *dresser, l *Layer, name string, ink color.Color) look {
	edge, strength := legible(ink), boxStrength
	switch {
	case d.hasOneInk() && l.Color == nil:
		strength = boxTints[d.filled.of(name+"\x00"+l.Variant)%len(boxTints)]
	case l.Variant != "":
		strength *= variantTints[d.filledKind.of(l.Variant)%len(variantTints)]
	}
	return look{line: thin(edge, 0.7), paint: paint{fill: tint(ink, strength), edge: edge}}
}

func (boxesKind) drawSample(c draw.Canvas, s swatch) { s.fill(c) }

func (boxesKind) shift(p *plot, l *Layer) float64 { return barsKind{}.shift(p, l) }

// halfBox is half the width of a layer's boxes, along the axis of places. A few are not let grow stout.
func (p *plot) halfBox(l *Layer) float64 {
	const filled, widest = 0.8, 3.6 // of its slot, and in ems
	slot := p.slotOf(l)
	width := filled * (slot.To - slot.From)
	length := distance(p.at(l, l.X[0], p.axes[p.valueAxis(l)].low), p.at(l, l.X[0]+width, p.axes[p.valueAxis(l)].low))
	return width / 2 * float64(min(widest*p.em/length, 1))
}

func (k boxesKind) trace(p *plot, m *mark, _ []Span) {
	l := m.layer
	for i, box := range l.Quantiles {
		middle := l.X[i] + k.shift(p, l)
		m.points = append(m.points, p.at(l, middle, l.Y[i]))
		if isGap(m.points[i]) {
			continue
		}
		half := p.halfBox(l)
		body := between(p.at(l, middle-half, box.Lower), p.at(l, middle+half, box.Upper))
		m.bars = append(m.bars, bar{Rectangle: p.clipBox(body), point: i})
		for _, whisker := range []Span{{box.Lower, box.Low}, {box.Upper, box.High}} {
			stem := []vg.Point{p.at(l, middle, whisker.From), p.at(l, middle, whisker.To)}
			serif := []vg.Point{p.at(l, middle-half/2, whisker.To), p.at(l, middle+half/2, whisker.To)}
			if !isGap(stem[1]) {
				m.lines = append(m.lines, p.clipLines(stem, serif)...)
			}
		}
	}
}

func (k boxesKind) draw(p *plot, m *mark) {
	l := m.layer
	stroke(p.area, p.looks[l].line, m.lines...)
	for _, b := range m.bars {
		own := p.looks[l].paint
		if l.Colors != nil && l.Colors[b.point] != nil {
			own = paint{fill: tint(l.Colors[b.point], boxStrength), edge: legible(l.Colors[b.point])}
		}
		own.cover(p.area, ringOf(b.Rectangle))
		middle, half := l.X[b.point]+k.shift(p, l), p.halfBox(l)
		median := []vg.Point{p.at(l, middle-half, l.Y[b.point]), p.at(l, middle+half, l.Y[b.point])}
		stroke(p.area, thin(cmp.Or(own.edge, color.Color(remarkInk)), 1.7), p.clipLines(median)...)
	}
}
