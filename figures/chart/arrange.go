package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Margins depend on the labels, the labels on the scales, and the scales on the frame that the margins leave. A few
// rounds settle them, with the scales fixed in the last ones so that the margins are those of what is drawn.
const fittingRounds, rounds = 2, 4

// arrange gives every plot a frame of the same size, and its scales.
func (g *grid) arrange(canvas draw.Canvas) error {
	room := g.withoutTitles(g.surround(canvas))
	columns := g.columns()
	rows := (len(g.plots) + columns - 1) / columns
	cell := vg.Point{X: room.Size().X / vg.Length(columns), Y: room.Size().Y / vg.Length(rows)}
	g.shareLabels()
	for _, p := range g.plots {
		p.area = draw.Canvas{Canvas: canvas.Canvas, Rectangle: boxAt(vg.Point{}, cell.Scale(0.85), 0, 0)}
	}
	for round := range rounds {
		frame := g.plots[0].area.Size()
		if frame.X < 2*g.em || frame.Y < 2*g.em {
			return errNoRoom
		}
		if round < fittingRounds {
			err := g.fitScales(cell)
			if err != nil {
				return err
			}
		}
		g.place(room, columns, rows)
	}
	return nil
}

// shareLabels has a shared axis labelled only along the grid's edge.
func (g *grid) shareLabels() {
	columns := g.columns()
	for i, p := range g.plots {
		neighbours := [3]int{horizontal: i + columns, vertical: i - 1, second: i + 1}
		isAtEdge := [3]bool{vertical: i%columns == 0, second: i%columns == columns-1}
		for axis, other := range neighbours {
			own := g.domains[i][axis]
			if own == nil {
				continue
			}
			isLast := isAtEdge[axis] || other >= len(g.plots)
			p.labelled[axis] = isLast || g.domains[other][axis] != own
			title := p.axis(axis).Title
			isSaidByNeighbour := !p.labelled[axis] && g.plots[other].axis(axis).Title == title
			p.titled[axis] = title != "" && g.titles[axis] == "" && !isSaidByNeighbour
		}
	}
}

func (g *grid) fitScales(cell vg.Point) (err error) {
	fitted := map[*domain]*scale{}
	for i, p := range g.plots {
		for axis, d := range g.domains[i] {
			if d != nil && fitted[d] == nil {
				fitted[d], err = p.fit(d, axis, cell)
			}
			if err != nil {
				return err
			}
			p.axes[axis] = fitted[d]
		}
	}
	return nil
}

func (p *plot) fit(d *domain, axis int, cell vg.Point) (*scale, error) {
	f := fitting{isPaper: p.ruling() == Paper}
	f.before, f.after = p.figureRoom(d)
	if d.hasMarks && !f.isPaper {
		f.before, f.after = max(f.before, 0.7*p.em), max(f.after, 0.7*p.em)
	}
	if axis == horizontal {
		f.length = p.area.Size().X
		return d.fitAcross(f, p.style, p.em, 0.35*cell.Y)
	}
	f.length = p.area.Size().Y
	widest := 0.38 * cell.X
	if !p.isAlone {
		widest = min(0.6*cell.X, 12*p.em)
	}
	return d.fitUp(f, p.style, p.em, widest)
}

// margins are the room that a plot's texts need around its frame.
type margins struct{ left, right, bottom, top vg.Length }

func (p *plot) margins() (m margins) {
	m.left, m.right = p.labelDepth(vertical), p.labelDepth(second)
	if p.style.Frame != Open {
		m.left, m.right = m.left+p.titleDepth(vertical), m.right+p.titleDepth(second)
	}
	if p.isAlone {
		m.right = max(m.right, p.endsWidth())
	}
	left, right := p.overhang()
	m.left, m.right = max(m.left, left, 0.5), max(m.right, right, 0.5)
	m.bottom = max(p.labelDepth(horizontal)+p.titleDepth(horizontal), 0.55*p.em)
	_, m.top = p.headDepth()
	if p.Title != "" {
		m.top += p.style.measure(p.title()).Y + 0.35*p.em
	}
	m.top = max(m.top, 0.55*p.em)
	return m
}

// isToScale tells a grid whose frames take the proportions of their axes.
func (g *grid) isToScale() bool {
	return !slices.ContainsFunc(g.Panels, func(p *Panel) bool { return !p.has(toScale) })
}

// inProportion gives the largest frame within another that has the proportions of a plot's axes.
func (p *plot) inProportion(within vg.Point) vg.Point {
	across, up := p.axes[horizontal], p.axes[vertical]
	ratio := proportion(across.high-across.low, up.high-up.low)
	width := min(within.X, within.Y/ratio)
	least := 3 * p.em
	return vg.Point{X: max(width, min(least, within.X)), Y: max(width*ratio, min(least, within.Y))}
}

// proportion is a height over a width, short of what would leave a mere strip.
func proportion(width, height float64) vg.Length {
	const flattest, tallest = 1.0 / 8, 4
	return vg.Length(min(max(height/width, flattest), tallest))
}

// place sets the frames, with the widest margins of each column and each row.
func (g *grid) place(room draw.Canvas, columns, rows int) {
	byColumn, byRow := make([]margins, columns), make([]margins, rows)
	for i, p := range g.plots {
		m, column, row := p.margins(), &byColumn[i%columns], &byRow[i/columns]
		if i%columns > 0 && p.labelled[vertical] {
			m.left += g.em // or its labels would seem to be its neighbour's
		}
		column.left, column.right = max(column.left, m.left), max(column.right, m.right)
		row.top, row.bottom = max(row.top, m.top), max(row.bottom, m.bottom)
	}
	gap := vg.Point{X: 0.9 * g.em, Y: 0.5 * g.em}
	spare := room.Size().Add(gap)
	for _, m := range byColumn {
		spare.X -= m.left + m.right + gap.X
	}
	for _, m := range byRow {
		spare.Y -= m.top + m.bottom + gap.Y
	}
	frame := vg.Point{X: spare.X / vg.Length(columns), Y: spare.Y / vg.Length(rows)}
	if g.isToScale() {
		frame = g.plots[0].inProportion(frame)
		g.slack = spare.Sub(vg.Point{X: frame.X * vg.Length(columns), Y: frame.Y * vg.Length(rows)})
		room.Min.X += g.slack.X / 2
	}
	at := vg.Point{X: room.Min.X, Y: room.Max.Y}
	for i, p := range g.plots {
		column, row := byColumn[i%columns], byRow[i/columns]
		p.area.Rectangle = boxAt(at.Add(vg.Point{X: column.left, Y: -row.top}), frame, 0, 1)
		at.X += column.left + frame.X + column.right + gap.X
		if i%columns == columns-1 {
			at = vg.Point{X: room.Min.X, Y: at.Y - row.top - frame.Y - row.bottom - gap.Y}
		}
	}
}
