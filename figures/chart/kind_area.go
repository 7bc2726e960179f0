package chart

import (
	"cmp"
	"image/color"
	"slices"
)

// areaKind is [Area].
type areaKind struct{ risingFill }

func (areaKind) traits() trait { return continuous | namedAtEnd | legendOutside | hidesMinorRuling }

func (areaKind) widen(_ *Layer, _, values *domain) { makeRoomForFoot(values) }

func (areaKind) trace(p *plot, m *mark, reach []Span) {
	lows, highs := make([]float64, len(reach)), make([]float64, len(reach))
	for i, span := range reach {
		lows[i], highs[i] = p.foot(m.layer, span.From), span.To
	}
	p.traceBetween(m, lows, highs, false)
}

func (areaKind) draw(p *plot, m *mark) {
	own := p.looks[m.layer]
	own.paint.cover(p.area, m.rings...)
	own.line.Width = 0.45
	if own.paint.edge == nil { // a white line parts it from the area above
		own.line = thin(color.White, 0.5)
	}
	stroke(p.area, own.line, m.lines...)
}

func (areaKind) isOutlined(_ *plot, l *Layer) bool { return !l.Stacked }

// tallAreasFirst orders the marks so that an area which is not stacked hides as little of the others as it can.
func (p *plot) tallAreasFirst() []mark {
	reach := func(m mark) float64 {
		if m.layer.Kind != Area || m.layer.Stacked {
			return 0
		}
		least, greatest := limitsOf(m.layer.Y)
		return max(-least, greatest)
	}
	return slices.SortedStableFunc(slices.Values(p.marks), func(a, b mark) int {
		return cmp.Compare(reach(b), reach(a))
	})
}
