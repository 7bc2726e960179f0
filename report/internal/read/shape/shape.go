// Package shape finds where a table lies among the cells of a file, whatever its format, and gives each row its role.
// [Find] applies the rules, and [Follow] does without them.
package shape

import (
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/reading"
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
	// Roles has every row of the grid, once. Which rows of data are totals is for their keys to show.
	Roles []reading.Stretch
	// NoteColumns are the letters of those that held only calls to notes.
	NoteColumns []string
	Head        Span
	Blocks      []Block
	// HasFigures is false for a table of text alone.
	HasFigures bool
	// Asides say what is no part of the table, or was taken as implied.
	Asides []Aside
	// Doubts are readings that may be wrong.
	Doubts []*diag.Error

	fills      []reading.Fill
	isDeclared bool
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
	reading.Column
	Text func(row int32) string
	// Place gives where the grid has the cell.
	Place func(row int32) (gridRow, column int)
}

// Options override what would be found.
type Options struct {
	HeadRows *int
	// InRange says that the first row is where the author said that the table starts.
	InRange bool
	// Names are the author's for the columns. With HeadRows, they leave nothing to be found.
	Names []string
	// IsEarlier keeps to the rules of the releases before 0.4, whose reports have no record of their readings.
	IsEarlier bool
}

// An Offer is a fault whose hint names a value for range= or header=, which has yet to be tried.
type Offer struct {
	Fault    *diag.Error
	Range    string
	HeadRows *int
}

func (o *Offer) Error() string { return o.Fault.Error() }

func (o *Offer) Unwrap() error { return o.Fault }

type finder struct {
	*grid.Grid
	Options
	shape       Shape
	margin      int // the first column of the table
	width       int // where it ends
	places      map[*Column]int
	mergesByTop map[int][]grid.Merge

	namesRow      int     // a head that starts as a note does, or -1
	unnamedStubs  int     // columns of labels that start the table and have no head
	besideRows    []int32 // of later pages
	otherHeadRows []int32
	toldPages     bool
}

// Find gives the shape of the table in a grid. It fills in the labels that the grid leaves out.
func Find(g *grid.Grid, o Options) (*Shape, error) {
	f := &finder{Grid: g, Options: o, places: map[*Column]int{}, mergesByTop: map[int][]grid.Merge{}, namesRow: -1}
	for _, m := range g.Merges {
		f.mergesByTop[m.Top] = append(f.mergesByTop[m.Top], m)
	}
	for _, note := range g.Notes {
		f.shape.Asides = append(f.shape.Asides, Aside{g.Start, note})
	}
	switch {
	case g.Declared != nil:
		return &f.shape, f.takeDeclared()
	case o.Names != nil && o.HeadRows != nil:
		return &f.shape, f.takeRectangle()
	}
	return &f.shape, f.applyRules()
}

// applyRules takes the steps in the order of "How a file is read" in docs/data.md. None undoes an earlier one.
func (f *finder) applyRules() error {
	f.findWhatLooksLikeNotes()
	err := f.findHead()
	if err != nil {
		return err
	}
	sections, err := f.findBody()
	if err != nil {
		return err
	}
	f.fillMerged()
	err = f.arrange(sections)
	if err != nil {
		return err
	}
	f.splitJoined()
	f.account()
	return f.rename()
}

func rowsOf(span Span) []int32 {
	rows := make([]int32, span.End-span.First)
	for i := range rows {
		rows[i] = int32(span.First + i)
	}
	return rows
}

func (f *finder) columnAt(place int, path []string) *Column {
	c := &Column{Column: reading.Column{Path: path, Pieces: []reading.Piece{{Column: place}}}}
	c.bind(f.Grid)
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
