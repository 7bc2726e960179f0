package data

import (
	"slices"

	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/grid"
)

// Roles has every row of a file that is not blank, and every column, in just one stretch.
type Roles struct {
	Rows, Columns []reading.Stretch
	Totals        []reading.Sum
}

// Roles gives those of the file that the table was read from. [Layout.Line] and [Layout.Letters] say where each is.
func (t *Table) Roles() Roles {
	roles := Roles{Totals: t.keys().decided.Totals}
	for row, role := range t.rowRoles() {
		roles.Rows = reading.Extend(roles.Rows, reading.Stretch{Role: role, Span: reading.Span{First: row, End: row + 1}})
	}
	for place, role := range t.columnRoles() {
		roles.Columns = reading.Extend(roles.Columns, reading.Stretch{Role: role, Span: reading.Span{First: place, End: place + 1}})
	}
	return roles
}

func (t *Table) rowRoles() []reading.Role {
	s, k := t.Layout.shape, t.keys()
	var roles []reading.Role
	for _, stretch := range s.Roles {
		roles = append(roles, slices.Repeat([]reading.Role{stretch.Role}, stretch.End-stretch.First)...)
	}
	if k.err != nil {
		return roles
	}
	for _, row := range s.Rows {
		roles[row] = reading.Aside
	}
	for _, row := range k.totalRows {
		roles[row] = reading.Total
	}
	for i, row := range k.rows {
		roles[row] = reading.Data
		if k.isTotalAt(int(k.offsets[i])) {
			roles[row] = reading.Total
		}
	}
	for _, row := range s.Rows {
		isCalledTotal := func(c *column) bool { return label.IsTotal(c.text(row)) }
		if roles[row] == reading.Aside && slices.ContainsFunc(t.keyColumns, isCalledTotal) {
			roles[row] = reading.Total
		}
	}
	for _, c := range s.Columns {
		for i := 0; c.Pieces[0].Below > 0 && i < len(s.Rows); i++ {
			beside, _ := c.Place(s.Rows[i])
			roles[beside] = roles[s.Rows[i]]
		}
	}
	return roles
}

// columnRoles gives a column that no series has the role of a note if it has anything in the rows of data.
func (t *Table) columnRoles() (roles []reading.Role) {
	g, s := t.Layout.grid, t.Layout.shape
	widen := func(width int) {
		roles = append(roles, slices.Repeat([]reading.Role{reading.Empty}, max(width-len(roles), 0))...)
	}
	for row := range g.Rows() {
		widen(g.Width(row))
	}
	hasSeveralCounts := len(t.countColumns()) > 2
	for i, found := range s.Columns {
		c, role := t.columns[i], reading.Data
		switch {
		case found.IsLabel:
			continue
		case slices.Contains(t.keyColumns, c):
			role = reading.Head
		case label.IsNotesName(c.name):
			role = reading.Note
		case c.values != nil && label.IsTotal(c.name) && hasSeveralCounts:
			role = reading.Total
		}
		for _, piece := range found.Pieces {
			widen(piece.Column + 1)
			if roles[piece.Column] == reading.Empty || role == reading.Head {
				roles[piece.Column] = role
			}
		}
	}
	for place, role := range roles {
		hasText := func(row int32) bool { return g.Cell(int(row), place) != "" }
		if role == reading.Empty && (slices.Contains(s.NoteColumns, t.Layout.Letters(place)) || slices.ContainsFunc(s.Rows, hasText)) {
			roles[place] = reading.Note
		}
	}
	return roles
}

// Line gives the file's number for a row.
func (l *Layout) Line(row int) int { return l.grid.Pos(row, 0).Place().Line }

// Letters names a column as a spreadsheet does.
func (l *Layout) Letters(column int) string { return grid.Letters(l.grid.Left + column) }

// PartsOf names the cells that a total stands for. It is empty for one of all the others.
func (t *Table) PartsOf(sum reading.Sum) string {
	const enough = 13
	var names []string
	labels := t.keys().labels[sum.Column]
	for _, span := range sum.Parts {
		for part := span.First; part < span.End && len(names) < enough && labels.column != nil; part++ {
			names = append(names, labels.textAt(part))
		}
	}
	return listSome(names)
}
