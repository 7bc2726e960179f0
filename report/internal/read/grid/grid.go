// Package grid holds the cells of a file of any format, before anything is known of their meaning.
package grid

import (
	"slices"
	"strings"
	"unicode"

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

	cells   []string // row after row, trimmed
	ends    []int32  // of each row in cells
	origins []int32
}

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

// Row gives the cells that the file has for a row. A change to one changes the grid.
func (g *Grid) Row(i int) []string {
	if i == 0 {
		return g.cells[:g.ends[0]]
	}
	return g.cells[g.ends[i-1]:g.ends[i]]
}

// Cell is empty beyond the end of its row.
func (g *Grid) Cell(row, column int) string {
	cells := g.Row(row)
	if column < len(cells) {
		return cells[column]
	}
	return ""
}

// Origin is where a row comes from: a byte offset in text, or else its number in the file.
func (g *Grid) Origin(row int) int { return int(g.origins[row]) }

// IsStored tells a cell that the file holds as a number.
func (g *Grid) IsStored(row, column int) bool { return g.Stored != nil && g.Stored(row, column) }

// Reserve makes room for so many rows, and so many cells in all.
func (g *Grid) Reserve(rows, cells int) {
	g.cells, g.ends, g.origins = slices.Grow(g.cells, cells), slices.Grow(g.ends, rows), slices.Grow(g.origins, rows)
}

// Add appends a row, unless it is blank or a rule of hyphens.
func (g *Grid) Add(cells []string, origin int) {
	start, blank := len(g.cells), true
	for _, cell := range cells {
		cell = Clean(cell)
		g.cells = append(g.cells, cell)
		blank = blank && (cell == "" || len(cell) >= 3 && strings.Trim(cell, "-=:+_ ") == "")
	}
	if blank {
		g.cells = g.cells[:start]
		return
	}
	g.ends = append(g.ends, int32(len(g.cells)))
	g.origins = append(g.origins, int32(origin))
}

// Clean trims a cell, and unwraps the ="1-4" and =CONCATENAR(0,1) with which programs keep Excel from making
// a date or dropping a zero.
func Clean(cell string) string {
	n := len(cell)
	if n == 0 || cell[0] > ' ' && cell[0] < 0x80 && cell[0] != '=' && cell[n-1] > ' ' && cell[n-1] < 0x80 {
		return cell
	}
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' })
	inner, isWrapped := strings.CutPrefix(cell, `="`)
	if isWrapped {
		return strings.TrimSuffix(inner, `"`)
	}
	inner, isWrapped = strings.CutPrefix(cell, "=CONCATENAR(")
	if isWrapped {
		return strings.NewReplacer(",", "", ";", "", " ", "", ")", "").Replace(inner)
	}
	return cell
}
