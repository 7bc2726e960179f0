package shape

import (
	"slices"
	"sort"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/read/grid"
)

// totalLabel is written where a row stands for all the keys of a column, and the file does not say so there.
const totalLabel = "Total"

// bind has a column take its cells from where its pieces say.
func (c *Column) bind(g *grid.Grid) {
	pieces, isLabel, part := c.Pieces, c.IsLabel, c.Part
	place := pieces[0].Column
	if len(pieces) == 1 && pieces[0] == (reading.Piece{Column: place}) && part == 0 && !isLabel { // as most are
		c.Text = func(row int32) string { return g.Cell(int(row), place) }
		c.Place = func(row int32) (int, int) { return int(row), place }
		return
	}
	pieceAt := func(row int32) *reading.Piece {
		next := sort.Search(len(pieces), func(i int) bool { return pieces[i].From > int(row) })
		return &pieces[max(next-1, 0)]
	}
	c.Place = func(row int32) (int, int) {
		piece := pieceAt(row)
		return min(int(row)+piece.Below, g.Rows()-1), piece.Column
	}
	locate := c.Place
	c.Text = func(row int32) string {
		switch {
		case isLabel:
			return pieceAt(row).Label
		case pieceAt(row).IsAbsent:
			return "-"
		case part > 0:
			return nthPart(g.Cell(locate(row)), part)
		}
		return g.Cell(locate(row))
	}
}

// add gives the column a further piece, unless the last one says the same.
func (c *Column) add(piece reading.Piece) {
	if len(c.Pieces) > 0 {
		last := c.Pieces[len(c.Pieces)-1]
		last.From = piece.From
		if last == piece {
			return
		}
	}
	c.Pieces = append(c.Pieces, piece)
}

// nthPart gives one of the parts between commas, counted from 1.
func nthPart(joined string, n int) string {
	for ; n > 1 && joined != ""; n-- {
		_, joined, _ = strings.Cut(joined, ",")
	}
	part, _, _ := strings.Cut(joined, ",")
	return strings.TrimSpace(part)
}

func apply(g *grid.Grid, fill reading.Fill) {
	text := totalLabel
	if fill.Like != nil {
		text = g.Cell(*fill.Like, fill.Column)
	}
	for row := fill.First; row < fill.End; row++ {
		g.Set(row, fill.Column, text)
	}
}

// fill writes in some rows of a column the label of another or, if like is nil, that of a total.
func (f *finder) fill(rows Span, column int, like *int) {
	fill := reading.Fill{Column: column, Span: reading.Span(rows), Like: like}
	apply(f.Grid, fill)
	f.shape.fills = append(f.shape.fills, fill)
}

func (f *finder) markTotal(row int32, column int) { f.fill(Span{int(row), int(row) + 1}, column, nil) }

// Plan gives the shape as an archive keeps it.
func (s *Shape) Plan() *reading.Plan {
	plan := &reading.Plan{Fills: s.fills}
	if !s.isDeclared {
		plan.Rows = s.Roles
	}
	for _, c := range s.Columns {
		plan.Columns = append(plan.Columns, c.Column)
	}
	for _, c := range s.Key {
		plan.Key = append(plan.Key, slices.Index(s.Columns, c))
	}
	return plan
}

// Follow gives the shape that a plan states, with no rule at all.
func Follow(g *grid.Grid, plan *reading.Plan) (*Shape, error) {
	s := &Shape{Roles: plan.Rows, fills: plan.Fills, isDeclared: plan.Rows == nil}
	if s.isDeclared {
		s.Roles = allData(g)
	}
	misfit := diag.Errorf(g.Start, "the report's record of how this file was read does not fit the file")
	if !coversRows(s.Roles, g.Rows()) || !pointsWithin(plan, g.Rows()) {
		return nil, misfit
	}
	for _, stretch := range s.Roles {
		if stretch.Role == reading.Data && !stretch.IsBeside {
			s.Rows = append(s.Rows, rowsOf(Span(stretch.Span))...)
		}
	}
	if len(s.Rows) == 0 {
		return nil, misfit
	}
	for _, fill := range plan.Fills {
		apply(g, fill)
	}
	for _, planned := range plan.Columns {
		c := &Column{Column: planned}
		c.bind(g)
		s.Columns = append(s.Columns, c)
		for i := 1; c.RunsDown && i < len(s.Rows); i++ {
			if c.Text(s.Rows[i]) == "" {
				g.Set(int(s.Rows[i]), c.Pieces[0].Column, c.Text(s.Rows[i-1]))
			}
		}
	}
	for _, position := range plan.Key {
		s.Key = append(s.Key, s.Columns[position])
	}
	return s, nil
}

// coversRows tells stretches that have each of so many rows just once.
func coversRows(stretches []reading.Stretch, rows int) bool {
	end := 0
	for _, stretch := range stretches {
		if stretch.First != end || stretch.End <= end {
			return false
		}
		end = stretch.End
	}
	return end == rows
}

// pointsWithin tells a plan that names no row or column that cannot be. It comes from a PDF, which anyone may have changed.
func pointsWithin(plan *reading.Plan, rows int) bool {
	isNoRow := func(row int) bool { return row < 0 || row >= rows }
	isBadPiece := func(p reading.Piece) bool { return p.Column < 0 || isNoRow(p.Below) }
	isBadColumn := func(c reading.Column) bool {
		return len(c.Pieces) == 0 || slices.ContainsFunc(c.Pieces, isBadPiece) || c.IsLabel && c.IsNumbers
	}
	isBadFill := func(f reading.Fill) bool {
		return f.Column < 0 || f.First < 0 || f.End > rows || f.Like != nil && isNoRow(*f.Like)
	}
	isBadKey := func(position int) bool { return position < 0 || position >= len(plan.Columns) }
	return len(plan.Columns) > 0 && !slices.ContainsFunc(plan.Columns, isBadColumn) &&
		!slices.ContainsFunc(plan.Fills, isBadFill) && !slices.ContainsFunc(plan.Key, isBadKey)
}
