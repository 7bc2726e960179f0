// Package grid holds the cells of a file of any format, before anything is known of their meaning.
package grid

import (
	"example.com/cuadros/report/internal/base/diag"
)

// A Grid is the rows of a file, or of one sheet, that are not blank.
type Grid struct {
	Start diag.Pos
	Pos   func(row, column int) diag.Pos
	// Left is how many of the file's columns a range left out before the first.
	Left int
	// Separator parts the cells of a text file: " " or "  " for aligned columns. It is empty for a sheet.
	Separator string
	// Stored tells whether the file holds the cell as a number, whose mark is then a point. It may be nil.
	Stored func(row, column int) bool
	// Unsolved tells a formula that has no stored value. It may be nil.
	Unsolved func(row, column int) bool
	Merges   []Merge
	// Faults are rows that cannot be data, though they may be notes.
	Faults map[int]error
	// Declared is the shape, where the format states it. Every row is then data.
	Declared *Declared
	// Notes say what the reader left out.
	Notes []*diag.Message

	text    string   // the file's, if it is text
	apart   []string // the cells that are no part of it
	cells   []span   // row after row, trimmed
	ends    []int32  // of each row in cells
	origins []int32
}

// A span is where the grid's text has a cell or, if it ends before 0, its position among those apart.
// It is half the size of a string, and holds no pointer for the collector to follow.
type span struct{ start, end int32 }

// A Merge is a block of cells that show one text, from the first to the last.
type Merge struct{ Top, Left, Bottom, Right int }

// Declared is the shape that a format states.
type Declared struct {
	Heads  [][]string // of each column, the outermost first
	Keys   int        // how many of the first columns key the rows, if that is stated too
	Levels []string   // what the levels of the other columns' heads are called
}

// Rows is their number.
func (g *Grid) Rows() int { return len(g.ends) }

func (g *Grid) spans(row int) []span {
	if row == 0 {
		return g.cells[:g.ends[0]]
	}
	return g.cells[g.ends[row-1]:g.ends[row]]
}

func (g *Grid) textOf(cell span) string {
	if cell.end < 0 {
		return g.apart[cell.start]
	}
	return g.text[cell.start:cell.end]
}

// Width is the number of cells that the file has for a row.
func (g *Grid) Width(row int) int { return len(g.spans(row)) }

// Row gives a copy of those cells.
func (g *Grid) Row(row int) []string {
	cells := make([]string, g.Width(row))
	for column, cell := range g.spans(row) {
		cells[column] = g.textOf(cell)
	}
	return cells
}

// Cell is empty beyond the end of its row.
func (g *Grid) Cell(row, column int) string {
	cells := g.spans(row)
	if column < len(cells) {
		return g.textOf(cells[column])
	}
	return ""
}

// Set changes a cell, unless it is beyond the end of its row.
func (g *Grid) Set(row, column int, text string) {
	cells := g.spans(row)
	if column < len(cells) {
		cells[column] = g.keepApart(text)
	}
}

// Origin is where a row comes from: a byte offset in text, or else its number in the file.
func (g *Grid) Origin(row int) int { return int(g.origins[row]) }

// IsStored tells a cell that the file holds as a number.
func (g *Grid) IsStored(row, column int) bool { return g.Stored != nil && g.Stored(row, column) }
