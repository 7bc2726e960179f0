package figures

import (
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Multiples are like panels in a grid, with one legend and one pair of axis titles, those of the
// first panel. Layers in the same place of each panel look alike.
type Multiples struct {
	Panels []*Panel
	// FreeScales fits the y axis of each panel to its own data. Otherwise all share their scales.
	FreeScales bool
}

func (m *Multiples) columns() int {
	count := len(m.Panels)
	switch {
	case count <= 3:
		return max(count, 1)
	case count == 4:
		return 2
	case count <= 12:
		return 3
	case count <= 24:
		return 4
	case count <= 40:
		return 5
	}
	return 6
}

// Rows is how many rows the panels take.
func (m *Multiples) Rows() int { return (len(m.Panels) + m.columns() - 1) / m.columns() }

// Validate tells why the panels cannot be drawn, if they cannot.
func (m *Multiples) Validate() error {
	_, err := m.scales(1, 1)
	return err
}

// scales fits the axes of each panel.
func (m *Multiples) scales(xTicks, yTicks int) ([][3]*scale, error) {
	if len(m.Panels) == 0 {
		return nil, errNothing
	}
	whole := *m.Panels[0]
	whole.Layers = nil
	for _, panel := range m.Panels {
		whole.Layers = append(whole.Layers, panel.Layers...)
		if !slices.Equal(panel.X.Categories, whole.X.Categories) ||
			!slices.Equal(panel.Y.Categories, whole.Y.Categories) {
			return nil, faultf("the panels must have the same categories, such as age groups with one open group")
		}
	}
	shared, err := whole.scales(xTicks, yTicks, true)
	all := slices.Repeat([][3]*scale{shared}, len(m.Panels))
	for i := 0; m.FreeScales && err == nil && i < len(all); i++ {
		all[i], err = m.Panels[i].scales(xTicks, yTicks, true)
		if whole.Y.Categories == nil { // a pyramid's values lie along x
			all[i][0] = shared[0]
		}
	}
	return all, err
}

// A grid is the multiples being drawn.
type grid struct {
	*Multiples
	whole plot // over the whole canvas, for the legend and the titles
	plots []plot
}

// Draw fills the canvas with the panels.
func (m *Multiples) Draw(canvas draw.Canvas, style Style) error {
	err := m.Validate()
	if err != nil {
		return err
	}
	style = style.withDefaults()
	g := grid{Multiples: m, whole: plot{Panel: m.Panels[0], style: style, em: style.Font.Size, outer: canvas}}
	g.whole.looks = g.whole.assignLooks()
	legend := g.whole.newLegend()
	foot := vg.Length(0)
	if len(legend.entries) > 0 {
		columns := legend.columnsWithin(canvas.Size().X)
		size := legend.size(columns)
		legend.draw(vg.Point{X: canvas.Center().X - size.X/2, Y: canvas.Min.Y}, columns, false)
		foot = size.Y + g.whole.em/3
	}
	room := draw.Crop(canvas, g.whole.titleHeight(g.whole.Y.Title), 0, foot+g.whole.titleHeight(g.whole.X.Title), 0)
	room = draw.Crop(room, 0, -g.whole.titleHeight(g.whole.Y2.Title), 0, 0)
	err = g.arrange(room)
	if err != nil {
		return err
	}
	for i := range g.plots {
		g.plots[i].drawData()
	}
	middle := vg.Point{X: (g.plots[0].area.Min.X + g.plots[m.columns()-1].area.Max.X) / 2, Y: room.Center().Y}
	g.whole.title(g.whole.X.Title, vg.Point{X: middle.X, Y: canvas.Min.Y + foot}, text.YBottom, 0)
	g.whole.title(g.whole.Y.Title, vg.Point{X: canvas.Min.X, Y: middle.Y}, text.YTop, math.Pi/2)
	g.whole.title(g.whole.Y2.Title, vg.Point{X: canvas.Max.X, Y: middle.Y}, text.YBottom, math.Pi/2)
	return nil
}

// margins are the room that the widest labels need beside a frame.
type margins struct{ left, right, bottom vg.Length }

// arrange gives every panel a frame of the same size, with as many ticks as its labels leave room for.
func (g *grid) arrange(room draw.Canvas) error {
	style := g.whole.style
	if g.columns() > 3 {
		style.Font.Size *= 0.85
	}
	em := style.Font.Size
	cell := vg.Point{X: room.Size().X / vg.Length(g.columns()), Y: room.Size().Y / vg.Length(g.Rows())}
	for xTicks := min(max(int(cell.X/(3*em)), 2), 10); ; xTicks-- {
		scales, err := g.scales(xTicks, min(int(cell.Y/(2.6*em)), 9))
		if err != nil {
			return err
		}
		g.plots = make([]plot, len(g.Panels))
		for i, panel := range g.Panels {
			bare := *panel
			bare.X.Title, bare.Y.Title, bare.Y2.Title = "", "", ""
			g.plots[i] = plot{Panel: &bare, style: style, em: em, axes: scales[i]}
			g.plots[i].looks = g.plots[i].assignLooks()
		}
		g.place(room, g.margins())
		first := &g.plots[0]
		crowded := first.isCrowded(first.area.Size().X)
		if crowded && first.X.Categories == nil && xTicks > 2 {
			continue
		}
		for i := range g.plots {
			g.plots[i].slanted = crowded && first.X.Categories != nil
		}
		g.place(room, g.margins())
		if first.area.Size().X < 2*em || first.area.Size().Y < 2*em {
			return errNoRoom
		}
		return nil
	}
}

func (g *grid) margins() (m margins) {
	for i := range g.plots {
		p := &g.plots[i]
		xLabel := p.widestLabel(p.axes[0])
		m.left = max(m.left, p.widestLabel(p.axes[1])+p.em*0.8)
		m.right = max(m.right, min(xLabel/2, 4*p.em)+1)
		m.bottom = max(m.bottom, p.em*1.8)
		if p.axes[2] != nil {
			m.right = max(m.right, p.widestLabel(p.axes[2])+p.em*0.8)
		}
		if p.slanted {
			m.bottom = max(m.bottom, xLabel+p.em*0.8)
		}
	}
	return m
}

// place sets the frames. A shared axis is labelled only along the grid's edge.
func (g *grid) place(room draw.Canvas, m margins) {
	columns, rows, em := g.columns(), g.Rows(), g.plots[0].em
	head := em * 1.7
	gap := vg.Point{X: em * 1.2, Y: em * 0.5}
	if g.FreeScales {
		gap.X = m.left + em/2
		if g.plots[0].axes[2] != nil {
			gap.X += m.right
		}
		if g.whole.Y.Categories != nil {
			gap.Y = m.bottom
		}
	}
	frame := vg.Point{
		X: (room.Size().X - m.left - m.right - gap.X*vg.Length(columns-1)) / vg.Length(columns),
		Y: (room.Size().Y-m.bottom-gap.Y*vg.Length(rows-1))/vg.Length(rows) - head,
	}
	for i := range g.plots {
		p, column, row := &g.plots[i], i%columns, i/columns
		top := vg.Point{
			X: room.Min.X + m.left + (frame.X+gap.X)*vg.Length(column),
			Y: room.Max.Y - head - (frame.Y+head+gap.Y)*vg.Length(row),
		}
		p.area = draw.Canvas{Canvas: room.Canvas, Rectangle: vg.Rectangle{
			Min: vg.Point{X: top.X, Y: top.Y - frame.Y},
			Max: vg.Point{X: top.X + frame.X, Y: top.Y},
		}}
		p.outer = draw.Crop(p.area, -em/2, em/2, 0, em*1.35) // which bounds its title
		p.unlabelled = [3]bool{
			i+columns < len(g.plots) && (!g.FreeScales || g.whole.Y.Categories == nil),
			column > 0 && !g.FreeScales,
			column < columns-1 && i < len(g.plots)-1 && !g.FreeScales,
		}
		p.insetEnds = !g.FreeScales
	}
}
