// Package data makes a table of a file as people save it: it reads its numbers, its ages and its totals.
// What is ambiguous is an error or a warning, never a silent guess.
//
// The rules decide in the order of "How a file is read" in docs/data.md, which is that of four functions:
// shape's applyRules finds the table, [newTable] reads its columns, [Table.readKeys] its keys, and
// [Table.surveyTotals] the totals among them. Under verify, an archive's record stands in for each (record.go).
package data

import (
	"math"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/grid"
	"example.com/cuadros/report/internal/read/shape"
)

// Remarks are what a reader should know of a table.
type Remarks struct {
	Asides   []shape.Aside // what was set aside, as it should be
	Warnings []*diag.Error // what may be wrong
	// UnknownAges has the labels of the rows that were set aside for having no age.
	UnknownAges []string
}

func (r *Remarks) setAside(pos diag.Pos, form string, args ...any) {
	r.Asides = append(r.Asides, shape.Aside{Pos: pos, What: diag.Messagef(form, args...)})
}

func (r *Remarks) warn(warning *diag.Error) { r.Warnings = append(r.Warnings, warning) }

// A Table is named columns over some rows of a file. It is immutable and safe for concurrent use.
type Table struct {
	Remarks
	Layout *Layout

	pos        diag.Pos
	size       int // rows are numbered below it
	columns    []*column
	rows       []int32
	options    Options
	keyColumns []*column
	spent      []*column // key columns that a filter left with one value
	whole      *Table    // before any filter
	lineage    string    // the filters and other steps that made it of the whole
	isRead     bool      // its columns are
	assumed    *mendable // the warning that its decimal mark was assumed

	// These are set in the copies that read the keys.
	following *reading.Keying
	isOrigin  bool

	keys    func() *keyed
	fault   func() error
	remarks func() Remarks
	lookups *sync.Map // *column → func() map[string][]int32, for filters
}

func blank(pos diag.Pos, size int, o Options) *Table {
	t := &Table{pos: pos, size: size, options: o, lookups: &sync.Map{}}
	t.whole = t
	t.forgetKeys()
	return t
}

// forgetKeys has the keys read, and advised on, when they are next needed.
func (t *Table) forgetKeys() {
	t.keys, t.fault, t.remarks = sync.OnceValue(t.readKeys), sync.OnceValue(t.adviseOnKeys), sync.OnceValue(t.adviseOnRemarks)
}

func shapeOf(g *grid.Grid, o Options) (*shape.Shape, error) {
	plan := o.followed().Plan
	if plan != nil {
		return shape.Follow(g, plan)
	}
	return shape.Find(g, shape.Options{HeadRows: o.HeadRows, InRange: o.Range != "", Names: o.Names, IsEarlier: o.IsEarlier})
}

func newTable(g *grid.Grid, layout Layout, o Options) (*Table, error) {
	s, err := shapeOf(g, o)
	if err != nil {
		return nil, err
	}
	t := blank(g.Start, g.Rows(), o)
	t.rows, t.Remarks, t.Layout = s.Rows, Remarks{Asides: s.Asides, Warnings: s.Doubts}, layout.with(g, s)
	for _, found := range s.Columns {
		c := newColumn(g, found)
		c.origin, t.columns = originOf(t, c), append(t.columns, c)
	}
	key := o.Key
	if key.Columns == nil && len(s.Key) > 0 && !o.AllText {
		key = Key{Listed: len(s.Key) > 1, isFound: true}
		for _, c := range s.Key {
			key.Columns = append(key.Columns, c.Name)
		}
	}
	err = t.setKey(key)
	if err == nil {
		err = t.checkFormulas(g, s)
	}
	if err == nil && !o.AllText {
		err = t.readColumns()
	}
	t.isRead = err == nil
	return t, err
}

// checkFormulas refuses a formula with no stored value, which would pass for a missing figure.
func (t *Table) checkFormulas(g *grid.Grid, s *shape.Shape) error {
	for i := 0; g.Unsolved != nil && i < len(s.Columns); i++ {
		for _, row := range t.rows {
			if s.Columns[i].Text(row) != "" || !g.Unsolved(s.Columns[i].Place(row)) {
				continue
			}
			pos := t.columns[i].pos(row)
			place := pos.Place()
			return diag.Errorf(pos, "the formula in %s%d has no stored value", grid.Letters(place.Column-1), place.Line).
				WithHint("open the workbook in Excel or LibreOffice, and save it")
		}
	}
	return nil
}

// Len is the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Names lists the columns, the key among them.
func (t *Table) Names() []string { return namesOf(t.columns) }

// KeyNames lists the key columns.
func (t *Table) KeyNames() []string { return namesOf(slices.Concat(t.keyColumns, t.spent)) }

func namesOf(columns []*column) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.name
	}
	return names
}

func (t *Table) setKey(key Key) error {
	t.options.Key, t.keyColumns, t.spent = key, nil, nil
	for _, name := range key.Columns {
		c, err := t.column(name)
		if err != nil {
			return err
		}
		if slices.Contains(t.keyColumns, c) {
			return diag.Messagef("the key has the column %q twice", c.name)
		}
		t.keyColumns = append(t.keyColumns, c)
	}
	if t.keyColumns == nil {
		t.keyColumns = t.columns[:1]
	}
	return nil
}

// Loose is a name without case, accents or punctuation, by which columns are also found.
func Loose(name string) string { return strings.Join(label.Words(name), "_") }

// Has tells whether a column answers to the name.
func (t *Table) Has(name string) bool { return t.answering(name) != nil }

// answering gives the columns with that very name, or else one like it, or else such an alias.
func (t *Table) answering(name string) (found []*column) {
	loose := Loose(name)
	for _, answers := range []func(*column) bool{
		func(c *column) bool { return c.name == name },
		func(c *column) bool { return Loose(c.name) == loose },
		func(c *column) bool { return slices.Contains(c.aliases, name) },
		func(c *column) bool {
			return loose != "" && slices.ContainsFunc(c.aliases, func(alias string) bool { return Loose(alias) == loose })
		},
	} {
		for _, c := range t.columns {
			if answers(c) {
				found = append(found, c)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

func (t *Table) column(name string) (*column, error) {
	found := t.answering(name)
	switch len(found) {
	case 0:
		return nil, diag.Faultf("the table has no column %q", name).Hinted(diag.Suggest(name, t.Names()))
	case 1:
		return found[0], nil
	}
	return nil, diag.Messagef("%q could be the column %q or %q: give its whole name", name, found[0].name, found[1].name)
}

// A Cell is one value: a number if Numeric, and otherwise text, which is empty if missing.
type Cell struct {
	Text    string
	Value   float64
	Numeric bool
}

func (c *column) cell(row int32) Cell {
	if c.values == nil {
		return Cell{Text: c.text(row)}
	}
	if math.IsNaN(c.values[row]) && c.hasWords && label.ExplainsNoFigure(c.text(row)) {
		return Cell{Text: c.text(row)}
	}
	if math.IsNaN(c.values[row]) {
		return Cell{}
	}
	return Cell{c.text(row), c.values[row], true}
}

// Row gives the cells of the row at a position, in the order of Names.
func (t *Table) Row(i int) []Cell {
	cells := make([]Cell, len(t.columns))
	for k, c := range t.columns {
		cells[k] = c.cell(t.rows[i])
	}
	return cells
}

// RowPos is the place of the row at a position.
func (t *Table) RowPos(i int) diag.Pos { return t.columns[0].pos(t.rows[i]) }
