package shape

import (
	"slices"

	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/model/label"
)

// setSideBySide joins the pages of a wide table. Each section under the first head starts a block, and those that follow
// it under other heads add their columns to its rows. All blocks must have the same pages. It gives the first of each.
func (f *finder) setSideBySide(sections []section) (firsts []section, err error) {
	var added []*Column
	taken := 0 // of those, by the block at hand
	for i, s := range sections {
		if i == 0 || s.head.End == 0 {
			if i > 0 && (f.IsEarlier || taken != len(added) || !s.repeatsHead) {
				return nil, f.severalTables(sections)
			}
			firsts, taken = append(firsts, s), 0
			continue
		}
		first := firsts[len(firsts)-1]
		isOtherBlock := len(firsts) > 1 && s.heading != first.heading && s.heading != "" && !label.IsTotal(s.heading)
		if !f.hasSameRows(first, s) || isOtherBlock {
			return nil, f.severalTables(sections)
		}
		columns, err := f.ownColumns(s)
		if err != nil {
			return nil, err
		}
		for _, c := range columns[1:] {
			place := c.Pieces[0].Column
			if len(firsts) == 1 {
				c.Pieces, added = nil, append(added, c)
			}
			if taken == len(added) || pathOf(added[taken]) != pathOf(c) {
				return nil, f.severalTables(sections)
			}
			for k, row := range first.rows {
				added[taken].add(reading.Piece{From: int(row), Column: place, Below: int(s.rows[k] - row)})
			}
			taken++
		}
		f.takeAsPage(s)
	}
	if taken != len(added) {
		return nil, f.severalTables(sections)
	}
	for _, c := range added {
		c.bind(f.Grid)
	}
	f.shape.Columns, f.shape.Rows = append(f.shape.Columns, added...), nil
	for _, s := range firsts {
		f.shape.Rows = append(f.shape.Rows, s.rows...)
	}
	return firsts, nil
}

func (f *finder) takeAsPage(s section) {
	isFirstWithTitles := s.gap.First < s.head.First && !f.toldPages
	if isFirstWithTitles {
		f.setAside(s.gap.First, "the rows that part its pages (%v)", f.quote(Span{s.gap.First, s.head.First}))
		f.toldPages = true
	}
	f.besideRows = append(f.besideRows, s.rows...)
}

func (f *finder) hasSameRows(a, b section) bool {
	haveOneLabel := func(x, y int32) bool { return f.stubOf(x) == f.stubOf(y) }
	return b.head.End > 0 && slices.EqualFunc(a.rows, b.rows, haveOneLabel)
}

// twinOfHead gives the rows at the end of a gap that are the head again with other names in some row, as where each
// page has its own years over the same sexes. It is empty if there are none.
func (f *finder) twinOfHead(gap Span) Span {
	head := f.shape.Head
	twin := Span{gap.End - (head.End - head.First), gap.End}
	if f.IsEarlier || twin.First < gap.First || twin.End-twin.First < 2 {
		return Span{}
	}
	repeated, renamed := 0, 0
	for row := twin.First; row < twin.End; row++ {
		original := head.First + row - twin.First
		for column := f.margin + 1; column < f.width; column++ {
			if (f.Cell(row, column) == "") != (f.Cell(original, column) == "") {
				return Span{}
			}
		}
		if f.repeatsHead(row) {
			repeated++
		} else if f.isEmptyData(row) {
			renamed++
		}
	}
	if repeated == 0 || renamed == 0 {
		return Span{}
	}
	return twin
}
