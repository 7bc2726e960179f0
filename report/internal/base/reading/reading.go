// Package reading is the record of how a data file was understood. A report keeps it in its manifest, and verify
// follows it in place of the rules, so that better rules change no archived figure. docs/archive.md specifies it.
//
// A record points at cells and holds no figure. Its rows are counted from 0 among those that are not blank, and its
// columns from 0, both within the range that was asked for.
package reading

import (
	"crypto/sha256"
	"encoding/hex"
)

// A Record is how one file was understood under one set of options.
type Record struct {
	Request   string `json:"request"` // the [Mark] of the options
	Sheet     string `json:"sheet,omitempty"`
	Encoding  string `json:"encoding,omitempty"`
	Separator string `json:"separator,omitempty"`
	Decimal   string `json:"decimal,omitempty"`

	Plan    *Plan    `json:"table,omitempty"`
	Keyings []Keying `json:"keys,omitempty"`
}

// Mark stands for a text, such as some options, without repeating it.
func Mark(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:6])
}

// Withheld gives the part of a record that says nothing of what the file holds.
func (r Record) Withheld() Record {
	return Record{Request: r.Request, Encoding: r.Encoding, Separator: r.Separator, Decimal: r.Decimal}
}

// A Role is what a row or a column of a file is. Each has exactly one.
type Role string

// The roles.
const (
	Title Role = "title" // of the table, or of one of its blocks
	Head  Role = "head"  // rows that name the columns, and columns that key the rows
	Data  Role = "data"
	Total Role = "total" // of other rows, or of other columns
	Note  Role = "note"
	Aside Role = "aside" // data that no series has, such as unknown ages or what drop= names
	Empty Role = "empty" // a column with nothing in the rows of data
)

// A Span is rows, columns or positions, from First up to End.
type Span struct {
	First int `json:"first"`
	End   int `json:"end"`
}

// A Stretch is neighbouring rows, or columns, with one role.
type Stretch struct {
	Role Role `json:"role"`
	Span
	// IsBeside marks a later page of the table, which adds columns to earlier rows and no rows of its own.
	IsBeside bool `json:"beside,omitempty"`
}

// Extend adds a stretch to those before it.
func Extend(all []Stretch, next Stretch) []Stretch {
	last := len(all) - 1
	if last < 0 || all[last].Role != next.Role || all[last].IsBeside != next.IsBeside {
		return append(all, next)
	}
	all[last].End = next.End
	return all
}

// A Plan is where a table lies among the cells of a file.
type Plan struct {
	Rows    []Stretch `json:"rows,omitempty"` // none where the format says that every row is data
	Columns []Column  `json:"columns"`
	Fills   []Fill    `json:"fills,omitempty"`
	Key     []int     `json:"key,omitempty"` // among the columns, if the layout showed one
}

// A Column is a name over cells.
type Column struct {
	Name    string   `json:"name"`
	Aliases []string `json:"aliases,omitempty"` // other names that lead to it, if they lead to no other
	Path    []string `json:"heads,omitempty"`   // the heads over it, the outermost first
	Pieces  []Piece  `json:"cells"`
	// Part is which of the parts between commas it takes of each cell, counted from 1. At 0 it takes the whole.
	Part      int  `json:"part,omitempty"`
	IsLabel   bool `json:"made,omitempty"`      // it names blocks, so its numbers are names
	RunsDown  bool `json:"runs_down,omitempty"` // a blank takes the label above it
	IsNumbers bool `json:"numbers,omitempty"`
}

// A Piece says where a column's cells are, from one row of the table up to the next piece.
type Piece struct {
	From     int    `json:"from,omitempty"`
	Column   int    `json:"column"`
	Below    int    `json:"below,omitempty"`  // rows further down, on a later page
	IsAbsent bool   `json:"absent,omitempty"` // the block lacks the column, so its cells are dashes
	Label    string `json:"label,omitempty"`  // of a column that names blocks
}

// A Fill is a label that the file leaves out of some rows of a column.
type Fill struct {
	Column int `json:"column"`
	Span
	// Like is the row that has the label. It is nil for the word "Total".
	Like *int `json:"like,omitempty"`
}
