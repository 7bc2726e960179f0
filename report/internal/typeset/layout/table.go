package layout

import (
	"image/color"
	"slices"
	"strconv"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

// minTableSize is the smallest type, in points, in which a table is set.
const minTableSize = 7

// A grid is some columns of a table, fitted to the page in one size of type.
type grid struct {
	*typesetter
	table       *doc.Table
	tags        *tableTags
	columns     []*column
	size        float64
	room        float64 // between the margins
	left, width float64
	gap         float64
}

// table fits a table to the page: it tightens, takes smaller type, turns the page, and at last
// splits into panels that each repeat the stub.
func (t *typesetter) table(table *doc.Table, whole *page.Tag) *float {
	f := &float{pos: table.Pos, fixed: !table.Numbered(), landscape: table.Fit == doc.Landscape && !t.isTurned}
	g := grid{typesetter: t, table: table, columns: t.measureColumns(table), room: t.TextWidth()}
	g.tags = newTableTags(table, whole)
	wide := t.Paper.Height - float64(t.Margins.Left+t.Margins.Right)
	if f.landscape {
		g.room = wide
	}
	least := float64(minTableSize)
	if table.Fit == doc.Panels {
		least = max(least, float64(t.Tables.Size)-1)
	}
	grids := []grid{g}
	fits := grids[0].fit(least)
	mayTurn := (table.Fit == doc.Automatic || table.Fit == doc.Long) && !f.fixed && !t.isTurned
	if !fits && mayTurn {
		grids[0].room = wide
		fits = grids[0].fit(least)
		f.landscape = fits
	}
	if !fits {
		grids = g.panels()
	}
	if fits && !f.landscape {
		f.parts = grids[0].folded()
	}
	if f.parts == nil {
		for i := range grids {
			f.parts = append(f.parts, grids[i].part(i == len(grids)-1))
		}
		if len(grids) == 1 {
			grids[0].letTighten(f)
			f.smaller = grids[0].smaller
		}
	}
	if t.Tables.Continuing == "ibge" {
		f.mark = grids[0].pageMark
	}
	f.parts[0].head[0].anchor = table.Anchor()
	return f
}

// pageMark gives IBGE's word over each page of a long table: (continua), (continuação) and (conclusão).
func (g *grid) pageMark(i int, pages *int) *row {
	sh := shape{look: look{size: g.size}, spacing: 1.3}
	r := sh.emptyRow()
	g.addSlot(r, &sh.look, g.left+g.width, func(*pager) string {
		switch {
		case *pages == 1:
			return " "
		case i == 0:
			return "(" + g.language.Continues + ")"
		case i == *pages-1:
			return "(" + g.language.Concluded + ")"
		}
		return "(" + g.language.Continued + ")"
	})
	return r
}

// fit sets the columns in the largest type in which they fit, if there is one.
func (g *grid) fit(least float64) bool {
	g.size = float64(g.Tables.Size)
	for {
		width := g.leastWidth(false)
		// Heads are hyphenated only once the type is a point smaller, since a divided word reads worse.
		if width > g.room+epsilon && g.size <= max(float64(g.Tables.Size)-1, least) {
			width = g.leastWidth(true)
		}
		if width <= g.room+epsilon {
			g.spread()
			return true
		}
		if g.size <= least {
			return false
		}
		g.size = max(g.size-0.5, least)
	}
}

// leastWidth gives the columns their least widths, and gives the table's in points.
func (g *grid) leastWidth(hyphenate bool) float64 {
	return g.tighten(g.columns, hyphenate, g.table.NumberColumns) * g.size
}

func (g *grid) spread() {
	g.width, g.gap = g.relax(g.columns, g.size, g.room)
	g.left = (g.room - g.width) * float64(g.placement())
	for _, c := range g.columns {
		c.x += g.left
	}
}

// placement is where a narrow table stands: under its title.
func (g *grid) placement() alignment {
	if !g.table.Numbered() {
		return centred
	}
	return aligned(g.Captions.Title.Align, flushLeft)
}

// panels shares the columns out evenly among as few panels as hold them.
func (g grid) panels() (grids []grid) {
	stubs := min(g.table.Stubs, len(g.columns)-1)
	with := func(others []*column) grid {
		panel := g
		panel.columns = nil
		for _, c := range slices.Concat(g.columns[:stubs], others) {
			panel.columns = append(panel.columns, new(*c))
		}
		return panel
	}
	size := max(float64(g.Tables.Size)-1, minTableSize)
	fit := func(others []*column) bool {
		return g.tighten(with(others).columns, false, g.table.NumberColumns)*size <= g.room
	}
	split := func(most int) (sets [][]*column) {
		for rest := g.columns[stubs:]; len(rest) > 0; {
			count := 1
			for count < min(len(rest), most) && fit(rest[:count+1]) {
				count++
			}
			// Columns under one head stay together, unless that halves the panel.
			for back := count; back > count/2 && count < len(rest); back-- {
				if rest[back].Column[0] != rest[back-1].Column[0] {
					count = back
					break
				}
			}
			sets, rest = append(sets, rest[:count]), rest[count:]
		}
		return sets
	}
	sets := split(len(g.columns))
	even := split((len(g.columns) - stubs + len(sets) - 1) / len(sets))
	if len(even) == len(sets) {
		sets = even
	}
	for _, set := range sets {
		panel := with(set)
		if !panel.fit(minTableSize) {
			fault := diag.Faultf("the column %q is too wide for the page, even alone beside the stub", set[0].Name())
			g.faults.Error(g.table.Pos, fault.WithHint("show fewer digits, or shorten its words"))
			panel.spread()
		}
		grids, size = append(grids, panel), min(size, panel.size)
	}
	for i := range grids { // all in one size
		grids[i].size = size
		if grids[i].leastWidth(false) > g.room {
			grids[i].leastWidth(true)
		}
		grids[i].spread()
	}
	return grids
}

func (g *grid) rule(thickness, above, below float64) *row {
	r := &row{keep: true, Frame: page.Frame{Height: above * g.size, Depth: below*g.size + thickness}}
	g.addRule(&r.Frame, page.Rule{X: g.left, Width: g.width, Height: thickness})
	return r
}

func (g *grid) lightRule(above, below float64) *row {
	heavy := float64(g.Tables.Rule)
	return g.rule(min(heavy, max(heavy*0.6, 0.45)), above, below)
}

// headRows gives the heads between their rules, or one rule if they are all empty.
func (g *grid) headRows() []*row {
	top, heads := g.rule(float64(g.Tables.Rule), 0, 0.4), g.heads()
	top.opensTable = true
	if len(heads.Runs)+len(heads.Paths) == 0 {
		return []*row{top}
	}
	tint := color.RGBA(g.Tables.HeadTint)
	if tint.A > 0 {
		ground := page.Rect{X: g.left, Y: -0.4 * g.size, Width: g.width, Height: heads.Depth + 0.75*g.size}
		heads.Paths = slices.Insert(heads.Paths, 0, ground.Filled(tint))
	}
	return []*row{top, heads, g.lightRule(0.35, 0.35)}
}

// under gives rows that start a table, under a caption if there is one.
func (g *grid) under(caption, rows []*row) []*row {
	top := *rows[0]
	if caption == nil {
		top.before = g.floatGap() * 0.7
	}
	return slices.Concat(caption, []*row{&top}, rows[1:])
}

// headed starts a part under the table's caption.
func (g *grid) headed(heads []*row) *part {
	continued := sync.OnceValue(func() []*row { return g.under(g.caption(&g.table.Caption, g.room, nil), heads) })
	p := &part{head: g.under(g.caption(&g.table.Caption, g.room, g.tags.float), heads)}
	p.again = func(newPage bool) []*row {
		if newPage {
			return continued()
		}
		return g.under(nil, heads)
	}
	p.repeated = sync.OnceValue(func() []*row { return furniture(continued()) })
	return p
}

// bodyRows sets the table's rows from first up to end.
func (g *grid) bodyRows(first, end int) (rows []*row) {
	for i := first; i < end && g.ctx.Err() == nil; i++ {
		r := g.table.Rows[i]
		if r.Kind == doc.TotalRow && len(rows) > 0 {
			rows[len(rows)-1].keep = true
			rows = append(rows, g.lightRule(0.2, 0.2))
		}
		keep := r.Kind == doc.GroupHeading || i == first || i >= end-2
		lines := together(g.row(r, i == first, g.tags.cells[i]), keep)
		ink := color.RGBA(g.Tables.Lines)
		if ink.A > 0 && i > first && r.Kind == doc.DataRow {
			hairline := page.Rect{X: g.left, Y: -lines[0].Height - lines[0].before/2, Width: g.width, Height: 0.3}
			lines[0].Paths = append(lines[0].Paths, hairline.Filled(ink))
		}
		rows = append(rows, lines...)
	}
	return rows
}

// closed ends a part's rows with the last rule and, if it is the table's last, with what stands beneath.
func (g *grid) closed(rows []*row, isLast bool) []*row {
	rows = append(rows, g.rule(float64(g.Tables.Rule), 0.35, 0))
	if isLast {
		foot := append(g.scalars(), g.footing(&g.table.Caption, g.left, g.width, g.size, g.tags.float)...)
		for _, r := range together(foot, true) {
			r.foot = true
		}
		rows = append(rows, foot...)
	}
	rows[len(rows)-1].keep = false
	return spaced(rows, 0, g.floatGap())
}

func (g *grid) part(isLast bool) *part {
	p := g.headed(g.headRows())
	p.body, p.cut = g.closed(g.bodyRows(0, len(g.table.Rows)), isLast), g.lightRule(0.3, 0)
	if g.Tables.Continuing == "ibge" { // a table is left open until its end
		p.cut.Rules, p.cut.Paths = nil, nil
	}
	return p
}

func columnNumber(c *column) string { return "(" + strconv.Itoa(c.index+1) + ")" }

func (c *column) alignment() alignment {
	align := c.Leaf().Align
	isOfFigures := c.whole > 0 && c.textAll < wrapWidth
	switch {
	case align == doc.Right:
		return flushRight
	case align == doc.Center, isOfFigures && (align == doc.ByContent || c.stub):
		return centred
	}
	return flushLeft
}

// heads sets the heads as one row. Each depth of spanning heads has a band, and a column's own
// head is centred in what the bands above it leave.
func (g *grid) heads() *row {
	sh := shape{look: look{size: g.size}, spacing: 1.18, align: centred}
	set := func(text doc.Inlines, left, width float64, align alignment, tag *page.Tag) []*row {
		sh.tag = tag
		word, _ := g.extents(text, sh.look, false)
		sh.left, sh.width, sh.align, sh.hyphenate = left, width, align, word > width
		return g.lines(text, sh)
	}
	type spanning struct {
		rows        []*row
		depth       int
		left, width float64
	}
	var all []spanning
	tops := make([]float64, 1)
	spans(g.columns, 0, func(cell *doc.HeadCell, under []*column, depth int) {
		last := under[len(under)-1]
		s := spanning{depth: depth, left: under[0].x, width: last.x + last.width - under[0].x}
		s.rows = set(cell.Text, s.left, s.width, centred, g.tags.head(cell))
		tops = append(tops, make([]float64, max(depth+2-len(tops), 0))...)
		all = append(all, s)
		tops[depth+1] = max(tops[depth+1], stack(s.rows)+0.6*g.size)
	})
	for depth := 1; depth < len(tops); depth++ {
		tops[depth] += tops[depth-1]
	}
	r, leaves := &row{keep: true}, make([][]*row, len(g.columns))
	for _, s := range all {
		y, over := tops[s.depth+1]-0.35*g.size, min(g.gap/4, g.size/2)
		draw(&r.Frame, s.rows, 0, y-0.25*g.size-stack(s.rows))
		g.addRule(&r.Frame, page.Rule{X: s.left - over, Y: y, Width: s.width + 2*over, Height: 0.4})
	}
	for i, c := range g.columns {
		leaves[i] = set(c.Leaf().Text, c.x, c.width, c.alignment(), g.tags.head(c.Leaf()))
		r.Depth = max(r.Depth, tops[len(c.Column)-1]+stack(leaves[i]))
	}
	for i, c := range g.columns {
		draw(&r.Frame, leaves[i], 0, (tops[len(c.Column)-1]+r.Depth-stack(leaves[i]))/2)
	}
	if g.table.NumberColumns {
		for _, c := range g.columns {
			number := set(doc.Literal(columnNumber(c)), c.x, c.width, c.alignment(), take(g.tags.numbers, c.index))
			draw(&r.Frame, number, 0, r.Depth+0.2*g.size)
		}
		r.Depth += 1.38 * g.size
	}
	return r
}

// row sets a row of the table as one row for each line of its tallest cell.
func (g *grid) row(r doc.Row, first bool, tags []*page.Tag) []*row {
	sh := shape{look: look{size: g.size}, spacing: g.Tables.RowSpacing}
	if r.Kind == doc.GroupHeading {
		sh.look, sh.left, sh.width = g.emphasised(sh.look), g.columns[0].x, g.width-g.gap
		sh.tag = take(tags, 0)
		if first {
			return g.lines(r.Cells[0].Text, sh)
		}
		return spaced(g.lines(r.Cells[0].Text, sh), g.size*0.5, 0)
	}
	rows := []*row{sh.emptyRow()}
	rows[0].Runs = make([]page.Run, 0, len(g.columns))
	for _, c := range g.columns {
		cell := &r.Cells[c.index]
		sh.tag = take(tags, c.index)
		figure, units, marks := c.figureOf(cell)
		if figure != "" {
			l := cellLook(cell, g.size)
			l.tag = sh.tag
			// The figures are centred without their marks, as far as these leave room.
			x := c.x + min((c.width-(c.whole+c.rest)*g.size)*float64(c.alignment()), c.width-c.figures()*g.size)
			x += c.whole*g.size - g.typesetter.width(figure[:units], l)
			x += g.write(&rows[0].Frame, figure, l, x, 0)
			if marks != nil {
				rows[0].Place(g.line(marks, *l, g.room), x, 0)
			}
			continue
		}
		sh.left, sh.width, sh.align = c.x, c.width, c.alignment()
		for k, line := range g.lines(cell.Text, sh) {
			if k == len(rows) {
				rows = append(rows, sh.emptyRow())
			}
			rows[k].Enclose(&line.Frame, 0, 0)
		}
	}
	if slices.ContainsFunc(g.columns, func(c *column) bool { return c.textAll*g.size > c.width }) {
		spaced(rows, g.size*0.3, 0) // where cells wrap, rows need more room than lines
	}
	return rows
}

// scalars sets the named figures under the table, side by side as far as they fit.
func (g *grid) scalars() (rows []*row) {
	sh := shape{look: look{size: g.size}, left: g.left + g.gap/2, width: g.width - g.gap, spacing: g.Tables.RowSpacing}
	var line *row
	for _, scalar := range g.table.Scalars {
		figure, _ := scalar.Value.Signed(font.FigureMinus)
		value := &doc.Span{Text: slices.Concat(doc.Literal(figure), scalar.Value.Text), Strong: scalar.Value.Failed}
		sh.tag = g.tags.float.Nth(page.Paragraph, footingOrder)
		frame := g.line(slices.Concat(scalar.Name, doc.Literal(scalar.Relation(" ")), doc.Inlines{value}), sh.look, sh.width)
		if line == nil || line.Width+2.5*g.size+frame.Width > sh.left+sh.width {
			line = sh.emptyRow()
			rows = append(rows, line)
		} else {
			line.Width += 2.5 * g.size
		}
		line.Append(frame)
	}
	return spaced(rows, g.size*0.4, 0)
}
