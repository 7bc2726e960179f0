package layout

import "slices"

// letTighten lets a table give up some of the space between its rows, to share a page or to end on one.
func (g *grid) letTighten(f *float) {
	const tightest = 1.05
	whole, rows := f.parts[0], 0
	isLine := func(r *row) bool { return !r.foot && len(r.Runs) > 0 }
	for _, r := range whole.body {
		if isLine(r) {
			rows++
		}
	}
	slack := max(g.Tables.RowSpacing-tightest, 0) * g.size * float64(rows)
	f.slack = slack
	f.shrink = func(by float64) *part {
		if by > slack+epsilon || by <= 0 {
			return nil
		}
		tight := *whole
		tight.body = slices.Clone(whole.body)
		for i, r := range tight.body {
			if isLine(r) {
				lower := *r
				lower.Height, lower.Depth = r.Height-by/float64(2*rows), r.Depth-by/float64(2*rows)
				tight.body[i] = &lower
			}
		}
		return &tight
	}
}

// smaller gives the table in type that is a little smaller, or nil if that would be too small.
func (g *grid) smaller(by float64) *float {
	const least = 7.5
	other := *g
	other.size, other.columns = g.size-by, g.measureColumns(g.table)
	if other.size < max(least, float64(g.Tables.Size)-2) || other.leastWidth(false) > g.room {
		return nil
	}
	other.tags = newTableTags(g.table, g.tags.float)
	other.spread()
	f := &float{parts: []*part{other.part(true)}}
	f.parts[0].head[0].anchor = g.table.Anchor()
	other.letTighten(f)
	return f
}
