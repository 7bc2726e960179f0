package doc

import (
	"slices"
	"strings"
)

// Limits are those of a value, for a cell that shows all three.
type Limits struct {
	Low, High Cell
	alone     string // the value's own figure
}

// LimitNames head a value and its limits, where each has a column.
type LimitNames struct{ Value, Low, High string }

// HaveDash tells limits that are written with one: a minus, or the mark of the one that is missing.
func (l Limits) HaveDash() bool {
	hasAny := l.Low.Numeric || l.High.Numeric
	return hasAny && strings.Contains(l.Low.Figure+l.High.Figure, "-")
}

// SetLimits writes a value's limits after it, if it has any. A sign such as % is written once, after the value.
func (c *Cell) SetLimits(limits Limits, joint string) {
	limits.alone = c.Figure
	c.Limits = &limits
	bare := func(limit Cell) string { return strings.TrimRight(limit.Figure, "\u00A0%‰") }
	if limits.Low.Numeric || limits.High.Numeric {
		c.Figure += "\u00A0(" + bare(limits.Low) + joint + bare(limits.High) + ")"
	}
}

// apart gives a cell's value and its two limits.
func (c Cell) apart() []Cell {
	limits := c.Limits
	if limits == nil { // it is a total
		return []Cell{c, {}, {}}
	}
	c.Figure, c.Limits = limits.alone, nil
	return []Cell{c, limits.Low, limits.High}
}

// WithLimitsApart gives the table with one number in each cell, as a spreadsheet needs it.
func (t *Table) WithLimitsApart() *Table {
	if t.LimitNames == (LimitNames{}) {
		return t
	}
	hasLimits := make([]bool, len(t.Columns()))
	for _, row := range t.Rows {
		for column := range row.Cells {
			hasLimits[column] = hasLimits[column] || row.Cells[column].Limits != nil
		}
	}
	apart := *t
	apart.Head, _ = t.LimitNames.under(t.Head, hasLimits)
	apart.Scalars = t.LimitNames.beside(t.Scalars)
	apart.Rows = make([]Row, len(t.Rows))
	for i, row := range t.Rows {
		var cells []Cell
		for column, cell := range row.Cells {
			if hasLimits[column] && row.Kind != GroupHeading {
				cells = append(cells, cell.apart()...)
			} else {
				cells = append(cells, cell)
			}
		}
		apart.Rows[i] = Row{Kind: row.Kind, Cells: cells}
	}
	return &apart
}

// under copies some heads, and gives three more to each column that has limits. It also gives what is left of
// hasLimits after their columns.
func (n LimitNames) under(heads []*HeadCell, hasLimits []bool) (copies []*HeadCell, rest []bool) {
	for _, head := range heads {
		own := *head
		copies = append(copies, &own)
		if len(head.Children) > 0 {
			own.Children, hasLimits = n.under(head.Children, hasLimits)
			continue
		}
		if hasLimits[0] {
			own.Children = []*HeadCell{{Text: Literal(n.Value)}, {Text: Literal(n.Low)}, {Text: Literal(n.High)}}
		}
		hasLimits = hasLimits[1:]
	}
	return copies, hasLimits
}

// beside gives the scalars, each followed by its limits.
func (n LimitNames) beside(scalars []Scalar) (all []Scalar) {
	for _, scalar := range scalars {
		if scalar.Value.Limits == nil {
			all = append(all, scalar)
			continue
		}
		cells := scalar.Value.apart()
		low, high := slices.Concat(scalar.Name, Literal(" / "+n.Low)), slices.Concat(scalar.Name, Literal(" / "+n.High))
		all = append(all, Scalar{scalar.Name, cells[0]}, Scalar{low, cells[1]}, Scalar{high, cells[2]})
	}
	return all
}
