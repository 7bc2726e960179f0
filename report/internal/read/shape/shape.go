// Package shape finds where a table lies among the cells of a file, whatever its format. Its rules:
//
//  1. The data start at the first row that has figures and the table's width (head.go).
//  2. The rows of names just above it are the head. A row of ages or codes is one of them if its
//     columns have no other names. A row of units is set aside, as are titles.
//  3. A column takes its lowest name and, only to tell it from another, those that span it (names.go).
//  4. Rows without figures end the table, unless figures follow: then a heading or a repeated head
//     starts a block (body.go). Blocks with one head are named in a column; blocks with other heads and
//     the same rows stand side by side (blocks.go).
//  5. A label written once runs down to the next one (labels.go).
package shape

import (
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/grid"
)

// A Shape is a table's columns over some rows of a grid.
type Shape struct {
	Columns []*Column
	Rows    []int32
	// Key lists the columns that key the rows, if the layout shows that the first alone does not.
	Key []*Column
	// Levels are what the levels of the heads are called, if the format says.
	Levels []string
	Head   Span
	Blocks []Block
	// HasFigures is false for a table of text alone.
	HasFigures bool
	// Asides say what is no part of the table, or was taken as implied.
	Asides []Aside
	// Doubts are readings that may be wrong.
	Doubts []*diag.Error
}

// An Aside is something that was set aside, and where it starts.
type Aside struct {
	Pos  diag.Pos
	What *diag.Message
}

// A Span is rows of the grid, from First up to End.
type Span struct{ First, End int }

// A Block is one of several tables down a sheet.
type Block struct {
	Name string
	Span
}

// A Column is a name over cells, which are found by their row of the grid.
type Column struct {
	Name    string
	Aliases []string // other names that lead to it, if they lead to no other
	Path    []string // the heads over it, the outermost first
	Text    func(row int32) string
	// Place gives where the grid has the cell.
	Place   func(row int32) (gridRow, column int)
	IsLabel bool // its numbers are names
}

// Options override what would be found.
type Options struct {
	HeadRows *int
	// InRange says that the first row is where the author said that the table starts.
	InRange bool
}

type finder struct {
	*grid.Grid
	Options
	shape       Shape
	margin      int // the first column of the table
	width       int // where it ends
	places      map[*Column]int
	mergesByTop map[int][]grid.Merge
}

// Find gives the shape of the table in a grid. It fills in the labels that the grid leaves out.
func Find(g *grid.Grid, o Options) (*Shape, error) {
	f := &finder{Grid: g, Options: o, places: map[*Column]int{}, mergesByTop: map[int][]grid.Merge{}}
	for _, m := range g.Merges {
		f.mergesByTop[m.Top] = append(f.mergesByTop[m.Top], m)
	}
	for _, note := range g.Notes {
		f.shape.Asides = append(f.shape.Asides, Aside{g.Start, note})
	}
	if g.Declared != nil {
		return &f.shape, f.takeDeclared()
	}
	err := f.findHead()
	if err != nil {
		return nil, err
	}
	sections, err := f.findBody()
	if err != nil {
		return nil, err
	}
	f.fillMerged()
	err = f.arrange(sections)
	if err != nil {
		return nil, err
	}
	f.splitJoined()
	return &f.shape, nil
}

func (f *finder) takeDeclared() error {
	if f.Rows() == 0 {
		return diag.Errorf(f.Start, "the file has no row of data")
	}
	s := &f.shape
	s.Rows, s.HasFigures, s.Levels = rowsOf(Span{0, f.Rows()}), true, f.Declared.Levels
	for place, path := range f.Declared.Heads {
		s.Columns = append(s.Columns, f.columnAt(place, path))
	}
	s.Key = slices.Clone(s.Columns[:f.Declared.Keys])
	settleNames(s.Columns)
	return nil
}

func rowsOf(span Span) []int32 {
	rows := make([]int32, span.End-span.First)
	for i := range rows {
		rows[i] = int32(span.First + i)
	}
	return rows
}

func (f *finder) columnAt(place int, path []string) *Column {
	g := f.Grid
	c := &Column{
		Path:  path,
		Text:  func(row int32) string { return g.Cell(int(row), place) },
		Place: func(row int32) (int, int) { return int(row), place },
	}
	f.places[c] = place
	return c
}

func (f *finder) setAside(row int, form string, args ...any) {
	f.shape.Asides = append(f.shape.Asides, Aside{f.Pos(row, 0), diag.Messagef(form, args...)})
}

// quote gives the start of some rows, for a message.
func (f *finder) quote(span Span) *diag.Message {
	const longest = 40
	text := []rune(oneLine(f.profile(span.First).leading))
	if len(text) > longest {
		text = append(text[:longest], '…')
	}
	if span.End-span.First > 1 {
		return diag.Messagef("%q and %d more", string(text), span.End-span.First-1)
	}
	return diag.Messagef("%q", string(text))
}
