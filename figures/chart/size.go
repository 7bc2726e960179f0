package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func (c *Chart) columns() int {
	count := len(c.Panels)
	switch {
	case count <= 3:
		return max(count, 1)
	case count == 4:
		return 2
	case count <= 9:
		return 3
	case count <= 32:
		return 4
	}
	return 5
}

// Rows is how many rows the panels take.
func (c *Chart) Rows() int { return (len(c.Panels) + c.columns() - 1) / c.columns() }

func (c *Chart) em(style *Style) vg.Length {
	if c.columns() > 3 {
		return 0.85 * style.Size
	}
	return style.Size
}

// Height gives the one that suits so many rows of the chart, given that of a plain graph, and the least at which
// they can be well read.
func (c *Chart) Height(style Style, width, plain vg.Length, rows int) (natural, least vg.Length) {
	s := style.withDefaults(c, draw.Canvas{}) // texts are only measured
	g := &grid{Chart: c, style: s, em: c.em(s)}
	g.makePlots(c.Panels, c.namings()[0])
	surround, column := 3.5*g.em, width/vg.Length(c.columns())
	if g.naming == outside {
		surround += arrangeLegend(entries(g.plots), s, g.em, width, false).size.Y
	}
	row := min(plain-3.5*g.em, 0.8*column+g.em)
	low := min(max(0.66*row, 6.5*g.em), row)
	for _, p := range g.plots {
		wanted, needed := p.height(column, plain)
		setsItsOwn := len(g.plots) == 1 && p.Sideways || g.isToScale()
		if wanted > 0 && setsItsOwn && p == g.plots[0] {
			row, low = 0, 0
		}
		row, low = max(row, wanted), max(low, needed)
	}
	return surround + row*vg.Length(rows), surround + low*vg.Length(rows)
}

// height gives what a plot's own contents call for, if they call for any.
func (p *plot) height(width, plain vg.Length) (wanted, needed vg.Length) {
	for i := range p.Layers {
		l := &p.Layers[i]
		kind, isSized := l.Kind.behaviour().(sizedKind)
		if isSized {
			wanted, needed = kind.height(p, l, width, plain)
		}
		if wanted != 0 {
			return wanted, needed
		}
	}
	lines := vg.Length(0)
	switch {
	case p.Y.Categories != nil:
		_, slots := p.slots(nil)
		lines = vg.Length(len(p.Y.Categories)) * max(1, 0.85*vg.Length(slots))
		pitch := min(max(22/lines, 1.45), 2.4)
		return (lines*pitch + 1) * p.em, (lines*1.15 + 1) * p.em
	case p.namesEnds:
		for i := range p.Layers {
			if endName(&p.Layers[i]) != "" {
				lines++
			}
		}
	}
	return min(1.45*lines*p.em, 2*plain), min(1.1*lines*p.em, 1.6*plain)
}
