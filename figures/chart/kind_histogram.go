package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

// histogramKind is [Histogram].
type histogramKind struct{ barsKind }

func (histogramKind) traits() trait {
	return legendOutside | hidesMinorRuling | spansItsPlaces | outlinedInOwnInk
}

func (histogramKind) validate(l *Layer) error {
	if slices.ContainsFunc(l.Spans, func(span Span) bool { return !(span.To > span.From) }) {
		return errIncomplete
	}
	return l.checkLengths(len(l.Spans))
}

// Height is how far a bar of a histogram rises.
func (l *Layer) Height(point int) float64 {
	if l.PerUnit {
		return l.Y[point] / (l.Spans[point].To - l.Spans[point].From)
	}
	return l.Y[point]
}

func (histogramKind) length(l *Layer, point int) float64 { return l.Height(point) }

func (histogramKind) widen(l *Layer, _, values *domain) {
	makeRoomForFoot(values)
	values.expectFigures(l, false)
}

func (histogramKind) shift(*plot, *Layer) float64 { return 0 }

// dress makes the bars pale unless they are stacked, since lines are often drawn over them.
func (k histogramKind) dress(d *dresser, l *Layer, name string, ink color.Color) look {
	switch {
	case l.Outline:
		own := d.lineLook(l, name, ink)
		d.dash(l, name, &own)
		own.line.Width = 1.5
		return own
	case l.Stacked:
		return k.barsKind.dress(d, l, name, ink)
	case d.hasOneInk() && l.Color == nil:
		return look{line: thin(ink, 1), paint: paint{fill: tint(ink, 0.16), edge: tint(ink, 0.6)}}
	}
	return look{line: thin(ink, 1), paint: paint{fill: tint(ink, 0.42), edge: ink}}
}

func (histogramKind) trace(p *plot, m *mark, reach []Span) {
	l := m.layer
	var outline []vg.Point
	isShown := func(i int) bool { return i >= 0 && i < len(l.X) && !l.hasGap(i) }
	joinsNext := func(i int) bool { return isShown(i) && isShown(i+1) && l.Spans[i].To == l.Spans[i+1].From }
	for i, span := range l.Spans {
		foot := p.foot(l, reach[i].From)
		left, right := p.at(l, span.From, reach[i].To), p.at(l, span.To, reach[i].To)
		m.points = append(m.points, left.Add(right).Scale(0.5))
		if !l.Outline {
			p.addBar(m, i, p.at(l, span.From, foot), right)
		}
		if !l.Outline || !isShown(i) {
			continue
		}
		if !joinsNext(i - 1) {
			outline = []vg.Point{p.at(l, span.From, foot)}
		}
		outline = append(outline, left, right)
		if !joinsNext(i) {
			m.lines = append(m.lines, p.clipLines(append(outline, p.at(l, span.To, foot)))...)
		}
	}
}

func (k histogramKind) draw(p *plot, m *mark) {
	if m.layer.Outline {
		k.usual.draw(p, m)
		return
	}
	p.drawTouchingBars(m)
}
