package chart

import (
	"image/color"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// dotsKind is [Dots].
type dotsKind struct{ usual }

func (dotsKind) traits() trait { return marked | legendOutside | hidesMinorRuling | rulesCategories }

func (dotsKind) depth() depth { return markerDepth }

func (dotsKind) widen(l *Layer, places, values *domain) {
	makeRoomForMarks(places, values)
	values.expectFigures(l, true)
}

// inkDots are markers that differ even where they nearly touch.
var inkDots = []draw.GlyphDrawer{
	draw.CircleGlyph{}, hollowDot{}, draw.CrossGlyph{}, draw.PyramidGlyph{},
	draw.SquareGlyph{}, draw.PlusGlyph{}, draw.BoxGlyph{}, draw.TriangleGlyph{},
}

// A hollowDot hides the line that joins it to another.
type hollowDot struct{}

func (hollowDot) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	draw.CircleGlyph{}.DrawGlyph(c, style, at)
	c.SetColor(color.White)
	draw.CircleGlyph{}.DrawGlyph(c, draw.GlyphStyle{Radius: style.Radius - 0.7}, at)
}

func (dotsKind) marker(d *dresser, l *Layer, name string, turn int) draw.GlyphDrawer {
	if d.hasOneInk() {
		return inkDots[turn%len(inkDots)]
	}
	if l.Variant == "" { // all are round until a colour repeats
		turn = d.repeats[name]
	}
	return solidMarkers[turn%len(solidMarkers)]
}

// shift sets the series of dots apart, so that their error bars do not run over each other.
func (dotsKind) shift(p *plot, l *Layer) float64 {
	const widestStep, room = 0.24, 0.7
	if !p.Has(ErrorBars) {
		return 0
	}
	own, count := 0, 0
	for i := range p.Layers {
		if &p.Layers[i] == l {
			own = count
		}
		if p.Layers[i].Kind == Dots {
			count++
		}
	}
	return min(widestStep, room/float64(count)) * (float64(own) - float64(count-1)/2)
}

func (k dotsKind) trace(p *plot, m *mark, _ []Span) {
	l := m.layer
	shift := k.shift(p, l)
	for i, place := range l.X {
		m.points = append(m.points, p.at(l, place+shift, l.Y[i]))
	}
}

// figurePlacing lets a value stand on whichever side of its dot is free.
func (dotsKind) figurePlacing(p *plot, l *Layer, _ float64) placing {
	glyph := p.looks[l].glyph
	return placing{gap: figureGap + glyph.Radius, sides: []float64{1, -1}, ink: legible(glyph.Color)}
}

// links gives the lines that join the dots at each place.
func (p *plot) links() (lines [][]vg.Point) {
	if p.Has(ErrorBars) {
		return nil // the dots stand apart
	}
	reach := map[float64]vg.Rectangle{}
	for _, m := range p.marks {
		for i, point := range m.points {
			if m.layer.Kind != Dots || isGap(point) {
				continue
			}
			box, isKnown := reach[m.layer.X[i]]
			if !isKnown {
				box = between(point, point)
			}
			reach[m.layer.X[i]] = vg.Rectangle{Min: between(box.Min, point).Min, Max: between(box.Max, point).Max}
		}
	}
	for _, place := range slices.Sorted(maps.Keys(reach)) {
		box := reach[place]
		if box.Min != box.Max {
			lines = append(lines, p.clipLines([]vg.Point{box.Min, box.Max})...)
		}
	}
	return lines
}
