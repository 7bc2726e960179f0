package doc

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Table is a Cuadro.
type Table struct {
	Caption
	Head          []*HeadCell // its leaves are the columns
	Rows          []Row
	Stubs         int // leading columns that name the rows, repeated in each panel
	NumberColumns bool
	Scalars       []Scalar // a line of figures beneath
	AnnexSeries   bool     // numbered apart from the Cuadros
	Fit           Fit
	LimitNames    LimitNames // if any cell has limits
}

// Fit is how an author wants a table set when the page is too narrow for it.
type Fit int

// The choices. Landscape turns the page even for a table that would fit.
const (
	Automatic Fit = iota
	Landscape
	Panels
	Long // as Automatic, but never folded
)

// Align is how a column's text is set. Figures always line up on their units.
type Align int

// ByContent is to the left for text.
const (
	ByContent Align = iota
	Left
	Center
	Right
)

// A HeadCell heads one column or, if it has children, spans theirs.
type HeadCell struct {
	Text     Inlines
	Children []*HeadCell
	Align    Align
}

// A Column is a leaf of the head, with the cells that span it, outermost first.
type Column []*HeadCell

// Leaf is the column's own head.
func (c Column) Leaf() *HeadCell { return c[len(c)-1] }

// Name is the column's heads as plain text.
func (c Column) Name() string {
	var parts []string
	for _, cell := range c {
		text := cell.Text.Plain()
		if text != "" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " / ")
}

// Columns lists the table's columns from left to right.
func (t *Table) Columns() []Column {
	var columns []Column
	var descend func(cells []*HeadCell, above Column)
	descend = func(cells []*HeadCell, above Column) {
		for _, cell := range cells {
			path := append(slices.Clip(above), cell)
			if len(cell.Children) == 0 {
				columns = append(columns, path)
			}
			descend(cell.Children, path)
		}
	}
	descend(t.Head, nil)
	return columns
}

// A PlacedHead is a head's place in the grid of them.
type PlacedHead struct {
	*HeadCell
	Column, Columns, Rows int
}

// HeadRows gives the heads that start in each row. A column's own reaches down to the last.
func (t *Table) HeadRows() [][]PlacedHead {
	depth := 0
	for _, column := range t.Columns() {
		depth = max(depth, len(column))
	}
	rows := make([][]PlacedHead, depth)
	var place func(cells []*HeadCell, row, column int) (next int)
	place = func(cells []*HeadCell, row, column int) int {
		for _, cell := range cells {
			head := PlacedHead{cell, column, 1, depth - row}
			if len(cell.Children) > 0 {
				head.Columns, head.Rows = place(cell.Children, row+1, column)-column, 1
			}
			rows[row], column = append(rows[row], head), column+head.Columns
		}
		return column
	}
	place(t.Head, 0, 0)
	return rows
}

// HasHeads tells whether any head has a text.
func (t *Table) HasHeads() bool {
	return slices.ContainsFunc(t.Columns(), func(c Column) bool { return c.Name() != "" })
}

// RowKind is a row's part in the table.
type RowKind int

// A GroupHeading has one cell, which names the rows beneath it.
const (
	DataRow RowKind = iota
	GroupHeading
	TotalRow
)

// A Row has a cell for each column.
type Row struct {
	Kind  RowKind
	Cells []Cell
}

// A Cell holds a figure, text, or nothing. Text after a figure is its note marks.
type Cell struct {
	Figure  string  // a number as shown, or a dash for a missing one
	Units   int     // bytes of Figure up to and with its units digit
	Value   float64 // at full precision, if Numeric
	Numeric bool
	Failed  bool // it does not agree with the print
	Text    Inlines
	Limits  *Limits // that end its Figure, in brackets
}

// Missing is the cell of a value that does not exist.
var Missing = Cell{Figure: "-", Units: 1}

// NumberCell makes the cell of a value written with that decimal mark.
func NumberCell(value float64, written, decimal string) Cell {
	mantissa, _, _ := strings.Cut(written, "e")
	units := strings.Index(mantissa, decimal)
	if units < 0 {
		units = strings.LastIndexAny(mantissa, "0123456789") + 1
	}
	return Cell{Figure: written, Units: units, Value: value, Numeric: true}
}

// HasExponent tells a figure such as 1,25e-30.
func (c *Cell) HasExponent() bool { return strings.Contains(c.Figure, "e") }

// IsBound tells a figure such as < 0,001.
func (c *Cell) IsBound() bool { return strings.HasPrefix(c.Figure, "<") }

// Decimals is how many decimals the cell shows, before any exponent.
func (c *Cell) Decimals() int {
	fraction := c.Figure[min(c.Units+1, len(c.Figure)):]
	return len(fraction) - len(strings.TrimLeft(fraction, "0123456789"))
}

// Signed gives the figure with a character for each minus, and how many bytes of that reach to its units digit.
// The dash of a missing value is no minus.
func (c *Cell) Signed(minus rune) (figure string, units int) {
	figure, units = c.Figure, c.Units
	for i := len(figure) - 2; i >= 0; i-- {
		isMinus := figure[i] == '-' && figure[i+1] >= '0' && figure[i+1] <= '9'
		if !isMinus {
			continue
		}
		figure = figure[:i] + string(minus) + figure[i+1:]
		if i < c.Units {
			units += utf8.RuneLen(minus) - 1
		}
	}
	return figure, units
}

// Shown gives the figure, with a true minus, and the text.
func (c *Cell) Shown() Inlines {
	figure, _ := c.Signed('−')
	shown := append(Literal(figure), c.Text...)
	if c.Failed {
		return Inlines{&Span{Text: shown, Strong: true}}
	}
	return shown
}

// Plain gives what the cell shows, without note marks.
func (c *Cell) Plain() string { return c.Figure + c.Text.Plain() }

// A Scalar is a named figure under a table.
type Scalar struct {
	Name  Inlines
	Value Cell
}

// Relation is the sign between the name and the figure, with a space on each side. A bound brings its own.
func (s *Scalar) Relation(space string) string {
	if s.Value.IsBound() {
		return space
	}
	return space + "=" + space
}
