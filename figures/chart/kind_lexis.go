package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// lexisKind is [Lexis].
type lexisKind struct{ heatKind }

func (lexisKind) traits() trait { return tiled | toScale }

func (lexisKind) validate(l *Layer) error {
	if slices.ContainsFunc(l.Shapes, func(s Shape) bool { return len(s) != 1 || len(s[0]) < 3 }) {
		return errIncomplete
	}
	return cmp.Or(l.checkNotEmpty(), l.checkLengths(len(l.Spans), len(l.Rises), len(l.Shapes), len(l.Z)))
}

// edgesOf gives the ends of some spans, each once and in order.
func edgesOf(spans []Span) (edges []float64) {
	for _, span := range spans {
		edges = append(edges, span.From, span.To)
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

func (lexisKind) height(p *plot, l *Layer, width, plain vg.Length) (wanted, needed vg.Length) {
	if len(l.X) == 0 {
		return 0, 0
	}
	years, ages := edgesOf(l.Spans), edgesOf(l.Rises)
	ratio := proportion(years[len(years)-1]-years[0], ages[len(ages)-1]-ages[0])
	wanted = min((width-4*p.em)*ratio, 1.4*plain)
	wanted = min(wanted, 6*p.em*vg.Length(len(ages)-1)) // a cell need be no larger than its figures call for
	wanted = max(wanted, 8*p.em)
	if !l.Shading.Off {
		wanted += 4 * p.em // for the key
	}
	wanted += 2 * p.em
	return wanted, 0.85 * wanted
}

// heading names a diagram that has no key to do so.
func (lexisKind) heading(p *plot, l *Layer) heading {
	if !l.Shading.Off {
		return heading{}
	}
	return heading{Text: Text{Value: l.Name, Marked: true, Size: p.em, Align: 0.5}, fraction: 0.5, ink: p.style.textInk()}
}

// A lexisCell is one as it is drawn.
type lexisCell struct {
	outline ring
	middle  vg.Point
	ground  paint
	point   int
}

func (p *plot) lexisCells(l *Layer) (cells []lexisCell) {
	for i, shape := range l.Shapes {
		cell := lexisCell{point: i, ground: paint{fill: color.White}}
		for _, corner := range shape[0] {
			at := p.at(l, corner[0], corner[1])
			cell.outline = append(cell.outline, at)
			cell.middle = cell.middle.Add(at.Scale(1 / vg.Length(len(shape[0]))))
		}
		cell.outline = p.clipRing(cell.outline)
		if len(cell.outline) > 2 {
			cells = append(cells, cell)
		}
	}
	return cells
}

func (lexisKind) draw(p *plot, m *mark) {
	l := m.layer
	cells := p.lexisCells(l)
	if !l.Shading.Off {
		p.shadeLexis(l, cells)
	}
	p.ruleLexis(l, cells)
	if !l.Shading.Off { // on blank cells, a cohort is the band between two lines of the grid
		p.drawCohorts(l)
	}
	p.nameCohorts(l)
	if l.Shading.Off || l.Figures == Always {
		p.writeLexis(l, cells)
	}
	for _, cell := range cells {
		if p.style.Spot != nil && !math.IsNaN(l.Z[cell.point]) && p.holds(cell.middle) {
			size := p.cellOf(l, cell.point).Size()
			p.style.Spot(around(cell.middle, min(size.X, size.Y)/6), p.Panel, l, cell.point)
		}
	}
}

// shadeLexis fills the cells of each class as one shape, so that no seam shows between them.
func (p *plot) shadeLexis(l *Layer, cells []lexisCell) {
	paints := append(slices.Clone(p.classes.paints), p.classes.noDataPaint(p.style))
	rings := make([][]ring, len(paints))
	for i, cell := range cells {
		class := len(paints) - 1
		if !math.IsNaN(l.Z[cell.point]) {
			class = p.classes.of(l.Z[cell.point])
		}
		cells[i].ground, rings[class] = paints[class], append(rings[class], cell.outline)
	}
	for class, own := range paints {
		own.cover(p.area, rings[class]...)
	}
}

// births gives those of the life lines that bound the cells or, if all the cells are square, that cross them.
func (l *Layer) births() (dates []float64) {
	var ofCorners []float64
	areSquare := true
	for i, shape := range l.Shapes {
		areSquare = areSquare && l.Spans[i].To-l.Spans[i].From == l.Rises[i].To-l.Rises[i].From
		for k, from := range shape[0] {
			to := shape[0][(k+1)%len(shape[0])]
			ofCorners = append(ofCorners, from[0]-from[1])
			if from[0] != to[0] && from[1] != to[1] {
				dates = append(dates, from[0]-from[1])
			}
		}
	}
	if areSquare {
		dates = ofCorners
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

// ruleLexis draws the lines of years, ages and cohorts, unless they are so close that they would hide the shades.
func (p *plot) ruleLexis(l *Layer, cells []lexisCell) {
	years, ages := edgesOf(l.Spans), edgesOf(l.Rises)
	size := p.area.Size()
	pitch := min(size.X/vg.Length(len(years)-1), size.Y/vg.Length(len(ages)-1))
	if !l.Shading.Off && pitch < p.em {
		return
	}
	var lines, outlines [][]vg.Point
	for axis, edges := range [][]float64{horizontal: years, vertical: ages} {
		for _, edge := range edges {
			lines = append(lines, p.across(axis, p.axes[axis].fraction(edge)))
		}
	}
	for _, born := range l.births() {
		lines = append(lines, p.lifeLine(l, born))
	}
	for _, cell := range cells {
		outlines = append(outlines, append(slices.Clone(cell.outline), cell.outline[0]))
	}
	if !l.Shading.Off {
		pen := thin(color.White, 0.4)
		if p.style.hasOneInk() { // its palest class is nearly white
			pen.Color = color.Gray{Y: 0x88}
		}
		stroke(p.area, pen, outlines...)
		return
	}
	stroke(p.area, thin(majorInk, 0.35), p.clipLines(lines...)...)
	stroke(p.area, thin(cmp.Or(l.Color, p.style.remarkInk()), 0.5), outlines...)
}

// holdsBox tells whether a box lies within the cell, which is convex.
func (c lexisCell) holdsBox(box vg.Rectangle) bool {
	for i, from := range c.outline {
		edge := c.outline[(i+1)%len(c.outline)].Sub(from)
		normal := vg.Point{X: -edge.Y, Y: edge.X}
		isBeyond := func(corner vg.Point) bool { return corner.Sub(from).Dot(normal)*c.middle.Sub(from).Dot(normal) < 0 }
		if slices.ContainsFunc(ringOf(box), isBeyond) {
			return false
		}
	}
	return true
}

// writeLexis writes each value in its cell, all in the largest type in which they fit.
func (p *plot) writeLexis(l *Layer, cells []lexisCell) {
	scales := []vg.Length{1.1, 1, 0.9, 0.8, 0.7, 0.62}
	var figures []cellFigure
	smallest := 0
	for _, cell := range cells {
		if !p.holds(cell.middle) {
			continue
		}
		text := Text{Value: "…", Size: 0.9 * p.em}
		if !math.IsNaN(l.Z[cell.point]) {
			text = p.figureText(l, l.Z[cell.point])
		}
		digits := vg.Point{X: p.style.measure(text).X, Y: 0.75 * text.Size}
		fitting := slices.IndexFunc(scales, func(scale vg.Length) bool {
			return cell.holdsBox(grown(boxAt(cell.middle, digits.Scale(scale), 0.5, 0.5), 0.4))
		})
		if fitting >= 0 {
			smallest, figures = max(smallest, fitting), append(figures, cellFigure{text, cell.middle, cell.ground})
		} else if p.style.Unlabelled != nil {
			p.style.Unlabelled(text.Value)
		}
	}
	for _, f := range figures {
		f.Size *= scales[smallest]
		box := boxAt(f.middle, vg.Point{X: p.style.measure(f.Text).X, Y: 0.75 * f.Size}, 0.5, 0.5)
		paint{fill: f.ground.fill}.cover(p.area, ringOf(box)) // a line of the grid may pass there
		p.free().take(box)
		p.style.write(f.Text, f.middle, 0.5, 0.5, f.ground.textInk())
	}
}
