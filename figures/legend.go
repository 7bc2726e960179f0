package figures

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

type legend struct {
	*plot
	entries []int    // layers that have a name
	cell    vg.Point // the size of one entry
}

const sampleEms = 2.4

func (p *plot) newLegend() legend {
	l := legend{plot: p}
	for i, layer := range p.Layers {
		if layer.Name != "" && !layer.isReference() {
			size := p.measure(p.style.Text, layer.Name)
			l.entries = append(l.entries, i)
			l.cell = vg.Point{X: max(l.cell.X, size.X+(sampleEms+1.5)*p.em), Y: max(l.cell.Y, size.Y+0.35*p.em)}
		}
	}
	return l
}

func (l legend) size(columns int) vg.Point {
	rows := (len(l.entries) + columns - 1) / columns
	return vg.Point{X: l.cell.X * vg.Length(columns), Y: l.cell.Y*vg.Length(rows) + l.em/2}
}

func (l legend) columnsWithin(width vg.Length) int {
	return min(max(int(width/l.cell.X), 1), len(l.entries))
}

// emptyCorner gives the lower left point of a box of that size in a corner that no data crosses.
func (p *plot) emptyCorner(size vg.Point) (vg.Point, bool) {
	margin := p.em * 0.7
	low, high := p.area.Min.Add(
		vg.Point{X: margin, Y: margin},
	), p.area.Max.Sub(vg.Point{X: margin, Y: margin}).
		Sub(size)
	if low.X > high.X || low.Y > high.Y {
		return vg.Point{}, false
	}
	for _, corner := range []vg.Point{high, {X: low.X, Y: high.Y}, {X: high.X, Y: low.Y}, low} {
		if box := (vg.Rectangle{Min: around(corner, 4).Min, Max: around(corner.Add(size), 4).Max}); !p.crosses(box) {
			return corner, true
		}
	}
	return vg.Point{}, false
}

func (p *plot) crosses(box vg.Rectangle) bool {
	window := draw.Canvas{Rectangle: box}
	for i := range p.Layers {
		layer := &p.Layers[i]
		if layer.isBars() {
			if slices.ContainsFunc(p.bars(i), func(bar vg.Rectangle) bool { return overlap(box, bar) }) {
				return true
			}
			continue
		}
		for _, stroke := range p.strokes(layer) {
			if slices.ContainsFunc(stroke, window.Contains) ||
				layer.Kind != Points &&
					slices.ContainsFunc(
						window.ClipLinesXY(stroke),
						func(part []vg.Point) bool { return len(part) > 1 },
					) {
				return true
			}
		}
		if slices.ContainsFunc(p.labels(layer), func(label placedLabel) bool { return overlap(box, label.box) }) {
			return true
		}
	}
	return false
}

func (l legend) draw(corner vg.Point, columns int, boxed bool) {
	size := l.size(columns)
	if boxed {
		l.drawBar(vg.Rectangle{Min: corner, Max: corner.Add(size)}, color.White)
	}
	style := l.text(l.style.Text, text.XLeft, text.YCenter)
	if spare := l.outer.Size().X - size.X; spare < 0 { // one name is wider than the panel
		names := size.X - (sampleEms+1.5)*l.em
		style.Font.Size *= max(names+spare, 1) / names
		corner.X = l.outer.Min.X
	}
	for k, i := range l.entries {
		layer, look := l.Layers[i], l.looks[i]
		start := vg.Point{
			X: corner.X + l.cell.X*vg.Length(k%columns) + l.em/2,
			Y: corner.Y + size.Y - l.em/4 - l.cell.Y*(vg.Length(k/columns)+0.5),
		}
		middle, end := start.Add(vg.Point{X: sampleEms * l.em / 2}), start.Add(vg.Point{X: sampleEms * l.em})
		switch {
		case layer.isBars() || layer.Kind == Band:
			l.drawBar(around(middle, l.em*0.4), look.fill)
		case layer.Kind != Points:
			l.outer.StrokeLines(look.line, []vg.Point{start, end})
		}
		if look.glyph.Shape != nil {
			l.outer.DrawGlyphNoClip(look.glyph, middle)
		}
		l.outer.FillText(style, end.Add(vg.Point{X: l.em / 2}), layer.Name)
	}
}
