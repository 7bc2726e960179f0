package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// pyramidKind is [LeftBars] and [RightBars].
type pyramidKind struct {
	risingFill
	isLeft bool
}

func (pyramidKind) traits() trait { return pyramidSide | hidesMinorRuling }

// length is per year of age if the groups have spans, so that a bar's area is its count.
func (k pyramidKind) length(l *Layer, point int) float64 {
	length := l.Y[point]
	if l.Spans != nil {
		length /= l.Spans[point].To - l.Spans[point].From
	}
	if k.isLeft {
		return -length
	}
	return length
}

// widen gives both sides the same room.
func (pyramidKind) widen(_ *Layer, places, values *domain) {
	values.add(-values.magnitude())
	values.add(-values.low)
	values.mirrored, places.isFilled = true, true
}

// height leaves each age group a line for its name.
func (pyramidKind) height(p *plot, _ *Layer, width, plain vg.Length) (wanted, needed vg.Length) {
	forNames := min(vg.Length(len(p.Y.Categories))*1.12*p.em+1.5*p.em, 1.3*width)
	return max(min(1.05*plain, width), forNames), max(0.7*min(plain, width), forNames)
}

// dress makes a pyramid pale if it is one of several, since the outlines of the others must show over it.
func (k pyramidKind) dress(d *dresser, l *Layer, name string, ink color.Color) look {
	if l.Variant != "" && d.hasOneInk() && l.Color == nil {
		sparse := []hatching{{degrees: 45, gap: 3.2, isDotted: !k.isLeft}}
		return look{line: thin(ink, 1), paint: paint{fill: color.White, hatch: sparse, edge: tint(ink, 0.55)}}
	}
	own := k.risingFill.dress(d, l, name, ink)
	if l.Variant != "" {
		own.paint.fill = tint(ink, 0.7)
	}
	return own
}

func (pyramidKind) trace(p *plot, m *mark, reach []Span) {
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
	if !l.Outline {
		return
	}
	for _, stretch := range unbroken(outline) {
		top := vg.Point{X: p.x(0), Y: stretch[len(stretch)-1].Y}
		m.lines = append(m.lines, p.clipLines(append(stretch, top))...)
	}
}

func (k pyramidKind) draw(p *plot, m *mark) {
	if m.layer.Outline {
		k.usual.draw(p, m)
		return
	}
	p.drawTouchingBars(m)
}

// heading names each side over its own half, unless several panels share a legend.
func (k pyramidKind) heading(p *plot, l *Layer) heading {
	if !p.isAlone || l.Outline {
		return heading{}
	}
	text := Text{Value: l.Key, Marked: true, Size: p.em, Bold: !p.style.hasOneInk(), Align: 0.5}
	h := heading{Text: p.style.within(text, p.area.Size().X/2-p.em), fraction: 0.75, ink: legible(p.looks[l].line.Color)}
	if k.isLeft {
		h.fraction = 0.25
	}
	return h
}

// shownAs gives the kind whose sample stands for a layer in a legend, where a pyramid's two sides are one.
func (l *Layer) shownAs() Kind {
	switch {
	case l.Outline:
		return Line
	case l.IsPyramid():
		return Bars
	}
	return l.Kind
}
