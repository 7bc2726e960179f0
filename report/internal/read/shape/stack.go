package shape

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/reading"
)

func pathOf(c *Column) string { return strings.Join(c.Path, "\n") }

// ownColumns gives those of a section that has its own head.
func (f *finder) ownColumns(s section) ([]*Column, error) {
	part := *f
	part.width = f.reachOf(s)
	columns, err := part.nameColumns(s.head, s.rows)
	if err == nil && len(columns) == 0 {
		err = diag.Errorf(f.Pos(s.head.First, 0), "the table has no columns")
	}
	for _, c := range columns {
		delete(f.places, c)
	}
	return columns, err
}

// stackByName sets the sections one under another if their heads have names in common, though in other
// places. Where a block lacks a column, as REDATAM's do when an area has no such cases, it has a dash.
func (f *finder) stackByName(sections []section) (areStacked bool, err error) {
	first := f.shape.Columns
	bySection := make([]map[string]*Column, len(sections))
	all := slices.Clone(first)
	for i, s := range sections {
		own := first
		if s.head.End > 0 {
			own, err = f.ownColumns(s)
		}
		if err != nil || len(own) < 2 || pathOf(own[0]) != pathOf(first[0]) {
			return false, err
		}
		bySection[i] = map[string]*Column{}
		isKin := false
		for k, c := range own {
			bySection[i][pathOf(c)] = new(*c)
			known := slices.IndexFunc(all, func(other *Column) bool { return pathOf(other) == pathOf(c) })
			if known < 0 {
				all = append(all, c)
			}
			isKin = isKin || k > 0 && known >= 0 && known < len(first)
		}
		if !isKin || len(bySection[i]) < len(own) {
			return false, nil
		}
	}
	for _, c := range all {
		f.spreadOver(c, sections, bySection)
	}
	f.shape.Columns, f.shape.Rows = all, nil
	for i, s := range sections {
		f.shape.Rows = append(f.shape.Rows, s.rows...)
		if s.head.End > 0 {
			sections[i].gap.End = s.head.First
		}
	}
	return true, nil
}

// spreadOver has a column take each row's cell from the one of its name in that row's section.
func (f *finder) spreadOver(c *Column, sections []section, bySection []map[string]*Column) {
	delete(f.places, c)
	c.Pieces = nil
	for i, s := range sections {
		piece := reading.Piece{From: int(s.rows[0]), Column: f.margin, IsAbsent: true}
		own := bySection[i][pathOf(c)]
		if own != nil {
			piece.Column, piece.IsAbsent = own.Pieces[0].Column, false
		}
		c.add(piece)
	}
	c.bind(f.Grid)
}
