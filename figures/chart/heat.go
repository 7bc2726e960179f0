package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// drawHeat fills the cells of each class as one shape, so that no seam shows between them.
func (p *plot) drawHeat(l *Layer) {
	cells := make([][]ring, len(p.classes.paints))
	var gaps []ring
	for i, value := range l.Z {
		low, high := p.at(l, l.Spans[i].From, l.Rises[i].From), p.at(l, l.Spans[i].To, l.Rises[i].To)
		box, class := p.clipBox(between(low, high)), p.classes.of(value)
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
}

// drawCohorts draws each diagonal, and names those that leave by the right.
func (p *plot) drawCohorts(l *Layer) {
	var ends []end
	years := p.axes[horizontal]
	for _, cohort := range l.Shading.Cohorts {
		from, to := p.at(l, years.low, years.low-cohort.Born), p.at(l, years.high, years.high-cohort.Born)
		lines := p.clipLines([]vg.Point{from, to})
		stroke(p.area, thin(color.White, 1.2), lines...)
		stroke(p.area, thin(remarkInk, 0.4), lines...)
		if p.holds(to) && p.endsWidth() > 0 && p.isAlone {
			ends = append(
				ends,
				end{Text: Text{Value: cohort.Name, Size: 0.92 * p.em}, at: to, ink: p.style.remarkInk()},
			)
		}
	}
	if p.spaceOut(ends) {
		p.writeEnds(ends)
	}
}
