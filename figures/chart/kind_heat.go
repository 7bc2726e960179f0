package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// heatKind is [Heat].
type heatKind struct{ usual }

func (heatKind) traits() trait { return tiled }

func (heatKind) depth() depth { return fillDepth }

func (heatKind) validate(l *Layer) error { return l.checkLengths(len(l.Spans), len(l.Rises), len(l.Z)) }

// tile makes both axes end just where the cells do. Rows that have no order read downwards, as in a table.
func (p *Panel) tile(places, rows *domain) {
	rows.ofPlaces, rows.isFilled, places.isFilled = true, true, true
	rows.reversed = p.Y.Categories != nil && !p.Y.Ordered
}

func (heatKind) spread(l *Layer, places, values *domain, _ []Span) error {
	return l.spreadPoints(places, func(i int) error { return values.take(l.Rises[i].From, l.Rises[i].To) })
}

func (heatKind) mostClasses(hasOneInk bool) int {
	if hasOneInk {
		return 8
	}
	return 11
}

// height leaves rows that have no order to be sized like any list of names.
func (heatKind) height(p *plot, _ *Layer, width, plain vg.Length) (wanted, needed vg.Length) {
	if p.Y.Categories != nil && !p.Y.Ordered {
		return 0, 0
	}
	wanted = min(1.2*plain, width)
	return wanted, 0.7 * wanted
}

// trace leaves the mark empty, since notes may stand on the cells.
func (heatKind) trace(*plot, *mark, []Span) {}

// draw fills the cells of each class as one shape, so that no seam shows between them.
func (heatKind) draw(p *plot, m *mark) {
	l := m.layer
	cells := make([][]ring, len(p.classes.paints))
	var gaps []ring
	for i, value := range l.Z {
		box, class := p.cellOf(l, i), p.classes.of(value)
		if math.IsNaN(value) {
			gaps = append(gaps, ringOf(box))
			continue
		}
		cells[class] = append(cells[class], ringOf(grown(box, 0.08)))
		if p.style.Spot != nil {
			p.style.Spot(box, p.Panel, l, i)
		}
	}
	p.classes.noDataPaint(p.style).cover(p.area, gaps...)
	for class, rings := range cells {
		p.classes.paints[class].cover(p.area, rings...)
	}
	p.drawCohorts(l)
	p.nameCohorts(l)
	if l.Figures == Always {
		p.drawCellFigures(l)
	}
}

func (p *plot) cellOf(l *Layer, i int) vg.Rectangle {
	low, high := p.at(l, l.Spans[i].From, l.Rises[i].From), p.at(l, l.Spans[i].To, l.Rises[i].To)
	return p.clipBox(between(low, high))
}

// A cellFigure is a value that its cell has room for.
type cellFigure struct {
	Text
	middle vg.Point
	ground paint
}

// drawCellFigures writes each value on its cell, all in the largest type in which they fit.
func (p *plot) drawCellFigures(l *Layer) {
	const leastScale = 0.65
	var figures []cellFigure
	scale := vg.Length(1)
	for i, value := range l.Z {
		box := p.cellOf(l, i)
		room := box.Size()
		if math.IsNaN(value) || room.X <= 0 || room.Y <= 0 {
			continue
		}
		text := p.figureText(l, value)
		size := p.style.measure(text)
		fitting := min(room.X/(size.X+0.3*p.em), room.Y/size.Y)
		if fitting >= leastScale {
			scale = min(scale, fitting)
			figures = append(figures, cellFigure{text, middleOf(box), p.classes.paints[p.classes.of(value)]})
		} else if p.style.Unlabelled != nil {
			p.style.Unlabelled(text.Value)
		}
	}
	for _, f := range figures {
		f.Size *= scale
		box := boxAt(f.middle, p.style.measure(f.Text), 0.5, 0.5)
		if f.ground.hatch != nil || l.Shading.Cohorts != nil { // lines would cross the digits
			paint{fill: f.ground.fill}.cover(p.area, ringOf(box))
		}
		p.free().take(box)
		p.style.write(f.Text, f.middle, 0.5, 0.5, f.ground.textInk())
	}
}

// lifeLine crosses the years of a plot, at the ages of those born on a date. It is not clipped.
func (p *plot) lifeLine(l *Layer, born float64) []vg.Point {
	years := p.axes[horizontal]
	return []vg.Point{p.at(l, years.low, years.low-born), p.at(l, years.high, years.high-born)}
}

func (p *plot) drawCohorts(l *Layer) {
	for _, cohort := range l.Shading.Cohorts {
		lines := p.clipLines(p.lifeLine(l, cohort.Born))
		stroke(p.area, thin(color.White, 1.2), lines...)
		stroke(p.area, thin(remarkInk, 0.4), lines...)
	}
}

// nameCohorts names those that leave by the right.
func (p *plot) nameCohorts(l *Layer) {
	var ends []end
	for _, cohort := range l.Shading.Cohorts {
		to := p.lifeLine(l, cohort.Born)[1]
		if p.holds(to) && p.endsWidth() > 0 && p.isAlone {
			name := Text{Value: cohort.Name, Size: 0.92 * p.em}
			ends = append(ends, end{Text: name, at: to, ink: p.style.remarkInk()})
		}
	}
	if p.spaceOut(ends) {
		p.writeEnds(ends)
	}
}
