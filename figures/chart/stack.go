package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg/draw"
)

// risingFill is what bars, pyramids and areas have in common.
type risingFill struct{ usual }

func (risingFill) depth() depth { return fillDepth }

func (risingFill) length(l *Layer, point int) float64 { return l.Y[point] }

func (risingFill) dress(d *dresser, l *Layer, name string, ink color.Color) look {
	return look{line: thin(ink, 1), paint: d.paintOf(l, name, ink)}
}

func (risingFill) drawSample(c draw.Canvas, s swatch) { s.fill(c) }

// makeRoomForFoot takes in zero or, on a scale that has none, a little less than the least value.
func makeRoomForFoot(values *domain) {
	switch values.Scale {
	case Linear:
		values.add(0)
	case Log:
		values.add(values.low * 0.9)
	}
}

// foot is the value at which a bar or an area starts: on a scale that has no zero, its end.
func (p *plot) foot(l *Layer, value float64) float64 {
	values := p.axes[p.valueAxis(l)]
	if values != nil && values.Scale != Linear && value <= 0 {
		return values.low
	}
	return value
}

// reaches gives, for each layer that rises, where each of its values starts and ends. In a stack, negative values
// go down from zero and the others up.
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
		rising, rises := l.Kind.behaviour().(risingKind)
		if !rises {
			continue
		}
		all[k] = make([]Span, len(l.Y))
		for i, value := range l.Y {
			on := pile{l.X[i], l.Kind, l.OnY2, value < 0}
			foot, length := 0.0, rising.length(l, i)
			switch {
			case !l.Stacked:
			case l.has(continuous) && (l.hasGap(i) || lacking[on.place]):
				foot, lacking[on.place] = math.NaN(), true
			case !l.hasGap(i):
				foot = piled[on]
				piled[on] += length
			}
			all[k][i] = Span{foot, foot + length}
		}
	}
	return all
}
