package figures

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A look is how one layer is told from the others, with or without colour.
type look struct {
	line       draw.LineStyle
	glyph      draw.GlyphStyle
	fill       color.Color
	slot, bars int // of a layer of bars: its place among so many
}

var (
	dashes  = [][]vg.Length{nil, {5, 2.5}, {1, 2}, {6, 2, 1, 2}, {10, 3}, {2.5, 2.5}}
	markers = []draw.GlyphDrawer{
		draw.RingGlyph{},
		draw.CrossGlyph{},
		draw.TriangleGlyph{},
		draw.SquareGlyph{},
		draw.CircleGlyph{},
		draw.PlusGlyph{},
	}
	grays = []uint8{0x70, 0xD8, 0x28, 0xA8, 0xFF}
)

func (p *plot) assignLooks() []look {
	looks := make([]look, len(p.Layers))
	var series, lines, marked, filled, bars, bands int
	// pick takes the author's choice, counted from 1, or else the next in turn.
	pick := func(chosen int, next *int, count int) int {
		if *next++; chosen > 0 {
			return (chosen - 1) % count
		}
		return (*next - 1) % count
	}
	for i, layer := range p.Layers {
		if layer.isReference() {
			looks[i].line = draw.LineStyle{
				Color:  color.Gray{Y: 0x40},
				Width:  0.6,
				Dashes: dashes[max(layer.Dash-1, 0)%len(dashes)],
			}
			continue
		}
		if layer.Kind == Band {
			looks[i].fill = tint(p.style.Colors[(series+bands)%len(p.style.Colors)])
			bands++
			continue
		}
		bands = 0
		ink := p.style.Colors[pick(0, &series, len(p.style.Colors))]
		l := look{
			line:  draw.LineStyle{Color: ink, Width: 1.1},
			glyph: draw.GlyphStyle{Color: ink, Radius: 2.5},
			fill:  ink,
			slot:  bars,
		}
		if layer.Kind == Line || layer.Kind == LinePoints {
			l.line.Dashes = dashes[pick(layer.Dash, &lines, len(dashes))]
		}
		if layer.Kind == Points || layer.Kind == LinePoints || len(layer.X) == 1 && !layer.isBars() {
			l.glyph.Shape = markers[pick(layer.Marker, &marked, len(markers))]
		}
		if layer.isBars() && len(p.style.Colors) == 1 {
			l.fill = color.Gray{Y: grays[pick(0, &filled, len(grays))]}
		}
		if layer.Kind == Bars {
			bars++
		}
		looks[i] = l
	}
	for i := range looks {
		looks[i].bars = bars
	}
	return looks
}

// point gives where a layer's value falls; it is NaN at a gap.
func (p *plot) point(layer *Layer, i int) vg.Point {
	// Far outside the frame only the direction matters, and clipping needs finite numbers.
	bounded := func(fraction float64) float64 { return min(max(fraction, -1e6), 1e6) }
	if p.axes[layer.verticalAxis()] == nil {
		return vg.Point{X: vg.Length(math.NaN())}
	}
	return vg.Point{
		X: p.area.X(bounded(p.axes[0].fraction(layer.X[i]))),
		Y: p.area.Y(bounded(p.axes[layer.verticalAxis()].fraction(layer.Y[i]))),
	}
}

func isGap(point vg.Point) bool { return math.IsNaN(float64(point.X + point.Y)) }

// strokes gives a layer's points between its gaps, or the ends of a reference line.
func (p *plot) strokes(layer *Layer) [][]vg.Point {
	strokes := [][]vg.Point{nil}
	for i := range layer.X {
		point, last := p.point(layer, i), len(strokes)-1
		switch {
		case layer.Kind == Horizontal:
			return [][]vg.Point{{{X: p.area.Min.X, Y: point.Y}, {X: p.area.Max.X, Y: point.Y}}}
		case layer.Kind == Vertical:
			return [][]vg.Point{{{X: point.X, Y: p.area.Min.Y}, {X: point.X, Y: p.area.Max.Y}}}
		case isGap(point):
			strokes = append(strokes, nil)
		default:
			strokes[last] = append(strokes[last], point)
		}
	}
	return slices.DeleteFunc(strokes, func(s []vg.Point) bool { return len(s) == 0 })
}

func (p *plot) inside(point vg.Point) bool {
	const slack = 0.01
	return point.X > p.area.Min.X-slack && point.X < p.area.Max.X+slack && point.Y > p.area.Min.Y-slack &&
		point.Y < p.area.Max.Y+slack
}

// bars gives the rectangles of a layer of bars, cut to the frame.
func (p *plot) bars(index int) []vg.Rectangle {
	layer, l := &p.Layers[index], p.looks[index]
	var bars []vg.Rectangle
	for i := range layer.X {
		tip := p.point(layer, i)
		if isGap(tip) {
			continue
		}
		var a, b vg.Point
		if layer.Kind == Bars {
			foot, y := p.area.Min.Y, p.axes[layer.verticalAxis()]
			if y.Scale == Linear {
				foot = p.area.Y(y.fraction(0))
			}
			width := p.area.Size().X / vg.Length(max(len(p.X.Categories), len(layer.X))) * 0.76 / vg.Length(l.bars)
			a = vg.Point{X: tip.X + width*(vg.Length(l.slot)-vg.Length(l.bars)/2), Y: foot}
			b = vg.Point{X: a.X + width, Y: tip.Y}
		} else {
			half := p.area.Size().Y / vg.Length(max(len(p.Y.Categories), len(layer.Y))) / 2
			if layer.Kind == LeftBars {
				tip.X = p.x(-layer.X[i])
			}
			a, b = vg.Point{X: p.x(0), Y: tip.Y - half}, vg.Point{X: tip.X, Y: tip.Y + half}
		}
		bar := vg.Rectangle{
			Min: vg.Point{X: max(min(a.X, b.X), p.area.Min.X), Y: max(min(a.Y, b.Y), p.area.Min.Y)},
			Max: vg.Point{X: min(max(a.X, b.X), p.area.Max.X), Y: min(max(a.Y, b.Y), p.area.Max.Y)}}
		if bar.Min.X <= bar.Max.X && bar.Min.Y <= bar.Max.Y {
			bars = append(bars, bar)
		}
	}
	return bars
}

func (p *plot) drawBar(bar vg.Rectangle, fill color.Color) {
	p.outer.SetColor(fill)
	p.outer.Fill(bar.Path())
	p.outer.SetLineStyle(draw.LineStyle{Color: color.Black, Width: 0.4})
	p.outer.Stroke(bar.Path())
}

func (p *plot) drawLayer(index int) {
	layer, l := &p.Layers[index], p.looks[index]
	if layer.Kind == Band {
		return
	}
	if layer.isBars() {
		for _, bar := range p.bars(index) {
			p.drawBar(bar, l.fill)
		}
		return
	}
	for _, stroke := range p.strokes(layer) {
		if layer.Kind != Points {
			p.area.StrokeLines(l.line, p.area.ClipLinesXY(stroke)...)
		}
		glyph := l.glyph
		if glyph.Shape == nil && len(stroke) == 1 { // a point between two gaps would not show
			glyph.Shape, glyph.Radius = draw.CircleGlyph{}, 1.5
		}
		for _, point := range stroke {
			if glyph.Shape != nil && p.inside(point) {
				p.area.DrawGlyphNoClip(glyph, point)
			}
		}
	}
	for _, label := range p.labels(layer) {
		p.area.FillText(p.text(label.handler, text.XLeft, text.YBottom), label.box.Min, label.text)
	}
}

type placedLabel struct {
	text    string
	handler text.Handler
	box     vg.Rectangle
}

// labels places a layer's labels at the first side of each point that is free. A label with no
// free side is left out, since overprinted text could be misread.
func (p *plot) labels(layer *Layer) []placedLabel {
	var placed []placedLabel
	var points []vg.Point
	place := func(label string, handler text.Handler, at vg.Point) {
		size, gap := p.measure(handler, label), p.em*0.3
		for _, offset := range []vg.Point{{X: -size.X - gap, Y: gap}, {X: gap, Y: -size.Y - gap}, {X: gap, Y: gap}, {X: -size.X - gap, Y: -size.Y - gap}} {
			box := vg.Rectangle{Min: at.Add(offset), Max: at.Add(offset).Add(size)}
			if label != "" && p.inside(box.Min) && p.inside(box.Max) &&
				!slices.ContainsFunc(placed, func(other placedLabel) bool { return overlap(box, other.box) }) &&
				!slices.ContainsFunc(points, func(point vg.Point) bool { return overlap(box, around(point, 2)) }) {
				placed = append(placed, placedLabel{label, handler, box})
				return
			}
		}
	}
	if layer.isReference() {
		for _, stroke := range p.strokes(layer) {
			place(layer.Name, p.style.Text, stroke[1])
		}
		return placed
	}
	for i := range layer.Labels {
		points = append(points, p.point(layer, i))
	}
	for i, label := range layer.Labels {
		place(label, p.style.Plain, points[i])
	}
	return placed
}

func around(point vg.Point, radius vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: point.Sub(vg.Point{X: radius, Y: radius}), Max: point.Add(vg.Point{X: radius, Y: radius})}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
