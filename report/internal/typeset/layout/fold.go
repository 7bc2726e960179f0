package layout

import (
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
)

// A table is folded if it has so many rows, into folds of at least shortestFold.
const (
	longTable    = 25
	shortestFold = 12
	gutter       = 1.6 // between folds, in ems
)

// folds gives how many strips of a table fit side by side, or 1 if it is not to be folded.
func (g *grid) folds() int {
	rows := len(g.table.Rows)
	hasGroups := slices.ContainsFunc(g.table.Rows, func(r doc.Row) bool { return r.Kind == doc.GroupHeading })
	if !g.Tables.Fold || rows < longTable || hasGroups || g.table.Fit != doc.Automatic {
		return 1
	}
	width := gutter
	for _, c := range g.columns {
		width += max(c.body(), c.textAll, c.head.least(false), c.head.best(), 2) + leastGap + 0.2
	}
	wanted := 2
	if rows > 2*longTable+10 {
		wanted = min(rows/longTable, 4) + 1
	}
	return max(min(int((g.room/g.size+gutter)/width), wanted, 4, rows/shortestFold), 1)
}

// folded sets a long, narrow table in strips side by side, with a part for each page. It gives nil if the
// table is not to be folded.
func (g *grid) folded() (parts []*part) {
	folds := g.folds()
	strip := *g
	strip.room, strip.columns = (g.room-gutter*g.size*float64(folds-1))/float64(folds), nil
	for _, c := range g.columns {
		strip.columns = append(strip.columns, new(*c))
	}
	if folds == 1 || strip.leastWidth(false) > strip.room {
		return nil
	}
	strip.width, strip.gap = strip.relax(strip.columns, g.size, strip.room)
	strip.left = 0
	pitch := strip.width + gutter*g.size
	g.width = pitch*float64(folds) - gutter*g.size
	g.left = (g.room - g.width) * float64(g.placement())

	heads := strip.headRows()
	top := g.rule(float64(g.Tables.Rule), 0, 0.4)
	top.opensTable, heads = true, heads[1:]
	caption := g.caption(&g.table.Caption, g.room, &page.Tag{})
	footing := g.footing(&g.table.Caption, 0, g.width, g.size, nil)
	around := stack(slices.Concat(caption, heads, footing))
	perPage := max(int((g.TextHeight()-around)/(g.size*g.Tables.RowSpacing))-5-len(g.table.Scalars), 1)
	for first, count := 0, len(g.table.Rows); first < count; {
		const spare = 2 // rows that a page can take besides, so that they do not get a head of their own
		each := (count - first + folds - 1) / folds
		if each > perPage+spare {
			each = perPage
		}
		band := &row{keep: true}
		for fold := 0; fold < folds && first < count; fold++ {
			rows := slices.Concat(heads, strip.bodyRows(first, min(first+each, count)))
			draw(&band.Frame, rows, g.left+float64(fold)*pitch, 0)
			band.Depth = max(band.Depth, stack(rows))
			first += each
			heads = furniture(heads) // only the first strip's are read aloud
		}
		p := g.headed([]*row{top})
		p.body = g.closed([]*row{band}, first >= count)
		parts = append(parts, p)
	}
	return parts
}
