package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// mapKind is [Map].
type mapKind struct{ usual }

func (mapKind) traits() trait { return withoutAxes | hatchedClasses }

func (mapKind) depth() depth { return fillDepth }

func (mapKind) validate(l *Layer) error { return l.checkLengths(len(l.Shapes), len(l.Z)) }

func (mapKind) mostClasses(hasOneInk bool) int {
	if hasOneInk {
		return len(darkening)
	}
	return 7
}

// height follows the map's own proportions, within reason.
func (mapKind) height(p *plot, l *Layer, width, plain vg.Length) (wanted, needed vg.Length) {
	size := l.bounds().Size()
	inProportion := width * size.Y / max(size.X, 1e-300)
	wanted = min(max(inProportion, width/3), 1.45*plain) + 3*p.em
	return wanted, 0.7 * wanted
}

// trace leaves the mark empty, since names stand on the shapes.
func (mapKind) trace(*plot, *mark, []Span) {}

// bounds gives the box that holds a map, in its own units. If most areas have no data, as when a region is drawn
// from a file of the world, it holds only those that have.
func (l *Layer) bounds() vg.Rectangle {
	infinity := vg.Length(math.Inf(1))
	box := vg.Rectangle{Min: vg.Point{X: infinity, Y: infinity}, Max: vg.Point{X: -infinity, Y: -infinity}}
	known := len(slices.DeleteFunc(slices.Clone(l.Z), math.IsNaN))
	isCropped := known > 0 && known < len(l.Z)/2
	for i, shape := range l.Shapes {
		if isCropped && math.IsNaN(l.Z[i]) {
			continue
		}
		for _, points := range shape {
			for _, point := range points {
				at := vg.Point{X: vg.Length(point[0]), Y: vg.Length(point[1])}
				box = vg.Rectangle{Min: between(box.Min, at).Min, Max: between(box.Max, at).Max}
			}
		}
	}
	return box
}

// outlinesOf fits a map's shapes to the plot, without the points that are too close to be seen.
func (p *plot) outlinesOf(l *Layer) [][]ring {
	const finest = 0.3
	bounds := l.bounds()
	factor := min(p.area.Size().X/bounds.Size().X, p.area.Size().Y/bounds.Size().Y)
	shapes := make([][]ring, len(l.Shapes))
	if !(factor > 0) || math.IsInf(float64(factor), 0) {
		return shapes
	}
	for i, shape := range l.Shapes {
		for _, points := range shape {
			var outline ring
			for _, point := range points {
				at := vg.Point{X: vg.Length(point[0]), Y: vg.Length(point[1])}
				at = at.Sub(middleOf(bounds)).Scale(factor).Add(p.area.Center())
				if len(outline) == 0 || distance(at, outline[len(outline)-1]) >= finest {
					outline = append(outline, at)
				}
			}
			outline = p.clipRing(outline)
			if len(outline) > 0 {
				shapes[i] = append(shapes[i], outline)
			}
		}
	}
	return shapes
}

func (mapKind) draw(p *plot, m *mark) {
	l := m.layer
	shapes := p.outlinesOf(l)
	border := thin(color.Gray{Y: 0x60}, 0.3)
	if p.style.hasOneInk() {
		border = thin(color.Black, 0.5)
	}
	paints := make([]paint, len(shapes))
	for i, rings := range shapes {
		paints[i] = p.classes.noDataPaint(p.style)
		if !math.IsNaN(l.Z[i]) {
			paints[i] = p.classes.paints[p.classes.of(l.Z[i])]
		}
		paints[i].cover(p.area, rings...)
	}
	p.area.SetLineStyle(border)
	p.area.Stroke(pathOf(slices.Concat(shapes...), true))
	for i, rings := range shapes {
		if p.style.Spot == nil && l.Figures != Always {
			break
		}
		heart, width := heartOf(rings)
		if p.style.Spot != nil && width > 0 {
			p.style.Spot(around(heart, max(width/3, 2)), p.Panel, l, i)
		}
		if l.Figures == Always && l.Labels != nil && width > 0 {
			p.nameShape(Text{Value: l.Labels[i], Size: 0.8 * p.em, Width: width, Align: 0.5}, heart, paints[i])
		}
	}
}

// nameShape writes a name on its shape, if it is not much wider.
func (p *plot) nameShape(text Text, heart vg.Point, ground paint) {
	box := boxAt(heart, p.style.measure(text), 0.5, 0.5)
	if text.Value == "" || box.Size().X > text.Width || !p.free().isFree(inkOf(box, text)) {
		return
	}
	if ground.hatch != nil {
		paint{fill: color.White}.cover(p.area, ringOf(box))
	}
	p.claim(text, box, ground.textInk())
}

// heartOf gives the middle of a level stretch within a shape that is long and far from its top and foot.
func heartOf(rings []ring) (heart vg.Point, width vg.Length) {
	const gap = 1.0
	crossings := crossingsOf(rings, vg.Point{X: 1}, vg.Point{Y: 1}, gap)
	first, last := math.MaxInt, math.MinInt
	for line := range crossings {
		first, last = min(first, line), max(last, line)
	}
	best := vg.Length(0)
	for line := first; line <= last; line++ {
		for pair := range slices.Chunk(crossings[line], 2) {
			length := pair[len(pair)-1] - pair[0]
			merit := length * vg.Length(min(line-first, last-line)+1)
			if merit > best {
				best, width, heart = merit, length, vg.Point{X: pair[0] + length/2, Y: vg.Length(line) * gap}
			}
		}
	}
	return heart, width
}
