package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A naming is where the series' names stand.
type naming int

const (
	atEnds  naming = iota
	inside         // a legend in an empty part of each plot
	outside        // one legend for all
)

// A grid is some rows of a chart, being drawn.
type grid struct {
	*Chart
	style   *Style
	em      vg.Length
	classes *classes
	naming  naming
	plots   []*plot
	domains [][3]*domain
	titles  [3]string // that all the panels have, which are written once
	legend  *placedLegend
	slack   vg.Point // the room that plots drawn to scale leave unused
}

// Draw fills a canvas with the chart.
func (c *Chart) Draw(canvas draw.Canvas, style Style) error {
	return c.DrawRows(canvas, style, 0, c.Rows())
}

// DrawRows fills a canvas with the rows of panels from first up to end, on the scales of the whole chart.
func (c *Chart) DrawRows(canvas draw.Canvas, style Style, first, end int) error {
	err := c.Validate()
	if err != nil {
		return err
	}
	from, to := min(max(first, 0)*c.columns(), len(c.Panels)), min(end*c.columns(), len(c.Panels))
	if from >= to {
		return errNothing
	}
	g := &grid{Chart: c, style: style.withDefaults(c, canvas)}
	g.em = c.em(g.style)
	domains, _ := c.domains() // Validate has tried both
	g.classes, _ = c.classes(g.style.hasOneInk())
	if g.classes != nil {
		g.classes.choosePaints(g.style)
	}
	g.domains = domains[from:to]
	for _, naming := range c.namings() {
		g.makePlots(c.Panels[from:to], naming)
		err = g.arrange(canvas)
		if err == nil && g.placeNames() {
			g.draw(canvas)
			break
		}
	}
	return err
}

// namings gives the ways to try, the best first.
func (c *Chart) namings() []naming {
	if len(c.Panels) == 1 && c.Panels[0].mayNameEnds() {
		return []naming{atEnds, inside, outside}
	}
	panelsWith := map[string]int{}
	for _, p := range c.Panels {
		for _, name := range p.names() {
			panelsWith[name]++
		}
		if p.has(legendOutside) {
			return []naming{outside}
		}
	}
	for _, count := range panelsWith {
		if count > 1 && count == len(c.Panels) {
			return []naming{outside}
		}
	}
	return []naming{inside, outside}
}

func (p *Panel) names() (names []string) {
	for i := range p.Layers {
		l := &p.Layers[i]
		if l.Name != "" && !l.IsRemark() {
			names = append(names, l.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (g *grid) makePlots(panels []*Panel, n naming) {
	g.naming, g.plots = n, nil
	looks := g.dress(g.style, n)
	for axis := range g.titles {
		title := g.Panels[0].axis(axis).Title
		differs := func(p *Panel) bool { return p.axis(axis).Title != title }
		if len(g.Panels) > 1 && !slices.ContainsFunc(g.Panels, differs) {
			g.titles[axis] = title
		}
	}
	for _, panel := range panels {
		p := &plot{
			Panel:     panel,
			style:     g.style,
			em:        g.em,
			looks:     looks,
			classes:   g.classes,
			precision: panel.precision(),
		}
		p.isTurned, p.isAlone, p.namesEnds = panel.placeAxis() == vertical, len(g.Panels) == 1, n == atEnds
		g.plots = append(g.plots, p)
	}
}

// placeNames traces the plots, and tells whether the names can stand where the grid has them.
func (g *grid) placeNames() bool {
	for _, p := range g.plots {
		p.trace()
		switch g.naming {
		case atEnds:
			_, areClear := p.ends()
			return areClear && p.endsWidth() < 0.5*p.area.Size().X
		case inside:
			if !p.findLegendPlace() {
				return false
			}
		}
	}
	return true
}

// sharedTitle gives one that all the panels have, and the room that it takes.
func (g *grid) sharedTitle(axis int, within vg.Point) (Text, vg.Length) {
	text, length := Text{Value: g.titles[axis], Marked: true, Size: g.style.Size, Align: 0.5}, 0.85*within.Y
	if text.Value == "" {
		return text, 0
	}
	switch {
	case axis == horizontal:
		length = 0.85 * within.X
	case g.style.Frame == Open:
		text.Align, length = float64(axis-vertical), within.X
		if g.titles[second] != "" { // the two stand on one line
			length /= 2
		}
	}
	text = g.style.within(text, length)
	return text, g.style.measure(text).Y + 0.7*g.em
}

// surround gives the room for the plots, once the legend, the key and the shared titles have theirs.
func (g *grid) surround(canvas draw.Canvas) draw.Canvas {
	size := canvas.Size()
	g.legend = nil
	var top, bottom vg.Length
	all := entries(g.plots)
	if g.naming != inside && len(all) > 0 {
		g.legend = arrangeLegend(all, g.style, g.style.Size, size.X, false)
		g.legend.corner = vg.Point{X: canvas.Min.X, Y: canvas.Max.Y}
		if g.style.Frame == Open {
			top = g.legend.size.Y + 0.6*g.em
		} else {
			g.legend.corner = vg.Point{X: canvas.Center().X - g.legend.size.X/2, Y: canvas.Min.Y + g.legend.size.Y}
			bottom = g.legend.size.Y + 0.5*g.em
		}
	}
	if g.classes != nil {
		bottom += g.classes.keyHeight(g.style, g.style.Size, size.X)
	}
	return draw.Crop(canvas, 0, 0, bottom, -top)
}

func (g *grid) withoutTitles(room draw.Canvas) draw.Canvas {
	_, foot := g.sharedTitle(horizontal, room.Size())
	_, left := g.sharedTitle(vertical, room.Size())
	_, right := g.sharedTitle(second, room.Size())
	if g.style.Frame == Open {
		return draw.Crop(room, 0, 0, foot, -max(left, right))
	}
	return draw.Crop(room, left, -right, foot, 0)
}

func (g *grid) draw(canvas draw.Canvas) {
	room := draw.Crop(g.surround(canvas), g.slack.X/2, -g.slack.X/2, g.slack.Y, 0)
	if g.legend != nil {
		g.legend.draw(canvas)
	}
	for _, p := range g.plots {
		p.draw()
	}
	first, last := g.plots[0].area, g.plots[len(g.plots)-1].area
	right := g.plots[min(g.columns(), len(g.plots))-1].area.Max.X
	middle, ink := vg.Point{X: (first.Min.X + right) / 2, Y: (first.Max.Y + last.Min.Y) / 2}, g.style.textInk()
	for axis := range g.titles {
		text, _ := g.sharedTitle(axis, room.Size())
		half, side := g.style.measure(text).X/2, float64(axis-vertical)
		switch {
		case axis == horizontal:
			x := min(max(middle.X, room.Min.X+half), room.Max.X-half)
			g.style.write(text, vg.Point{X: x, Y: room.Min.Y}, 0.5, 0, ink)
		case g.style.Frame == Open:
			g.style.write(text, vg.Point{X: room.X(side), Y: room.Max.Y}, side, 1, ink)
		default:
			y := min(max(middle.Y, room.Min.Y+half), room.Max.Y-half)
			g.style.writeUpright(text, vg.Point{X: room.X(side), Y: y}, side, 0.5, ink)
		}
	}
	if g.classes != nil {
		g.classes.drawKey(draw.Crop(canvas, 0, 0, g.slack.Y, 0), g.style, g.style.Size)
	}
}
