// Package data reads tables as people save them: CSV, TSV, aligned columns and xlsx, with
// whatever titles, notes, marks and age labels. What is ambiguous is an error, never a guess.
package data

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/doc"
)

// Options override what would be detected. All are optional.
type Options struct {
	Sheet, Range                 string
	Decimal, Encoding, Separator string
	Key                          Key
	Age                          string // the key column that holds the ages
	Combine                      Combine
	MaxCells                     int      // in a series of several dimensions
	Text                         []string // columns that are not numbers
	Keep                         []string // rows to keep though they are not ages
	Sort                         bool
	AllText                      bool // no column is read as numbers
}

// A Key names the columns that key the rows; by default, the first.
type Key struct {
	Columns []string
	// Listed makes each a dimension of that name. Otherwise there is one, whose name is loose.
	Listed bool
}

// Combine is what is done with rows that have the same key.
type Combine int

// By default, they are an error.
const (
	Refuse Combine = iota
	Sum
)

// A Table is named columns over some rows of a file. It is immutable and safe for concurrent use.
type Table struct {
	pos        diag.Pos
	grid       *grid
	columns    []*column
	labels     []*column // declared as text
	rows       []int32   // of the grid
	options    Options
	keyColumns []*column
	spent      []*column     // key columns that a filter left with one value
	Warnings   []*diag.Error // what was set aside

	keys    func() *keyed
	lookups *sync.Map // *column → func() map[string][]int32, for filters on the whole file
}

// Load reads a file by its path from the root.
func Load(door *source.Door, path string, o Options) (*Table, error) {
	raw, err := door.Bytes(path)
	if err != nil {
		return nil, err
	}
	var file *diag.File
	if !isBinary(raw) {
		if o.Sheet != "" || o.Range != "" {
			return nil, diag.Messagef("sheet and range are for xlsx workbooks, and %s is text", door.Name(path))
		}
		if file, err = door.Text(path, o.Encoding); err != nil {
			return nil, err
		}
	}
	type tableKey [2]string
	return source.Memo(door.Cache, tableKey{path, fmt.Sprintf("%#v", o)}, func() (*Table, error) {
		if file == nil {
			return readWorkbook(&diag.File{Name: door.Name(path), Path: path}, raw, door.MaxBytes, o)
		}
		if start := strings.ToLower(
			strings.TrimSpace(file.Text[:min(len(file.Text), 100)]),
		); strings.HasPrefix(start, "<?xml") || strings.HasPrefix(start, "<html") || strings.HasPrefix(start, "<!doctype") ||
			strings.HasPrefix(start, "<table") {
			return nil, notReadable(file.Name, "a web page or XML")
		}
		return readText(file.Text, file.At, o)
	})
}

func isBinary(raw []byte) bool {
	return bytes.HasPrefix(raw, []byte("PK\x03\x04")) || bytes.HasPrefix(raw, []byte(oleSignature))
}

// Block reads the lines of a {data} block that starts at pos.
func Block(pos diag.Pos, lines []doc.Line, o Options) (*Table, error) {
	var text strings.Builder
	starts := make([]int, len(lines))
	for i, line := range lines {
		starts[i] = text.Len()
		text.WriteString(line.Text + "\n")
	}
	return readText(text.String(), func(offset int) diag.Pos {
		if i := sort.SearchInts(starts, offset+1) - 1; i >= 0 {
			return lines[i].Pos.Add(offset - starts[i])
		}
		return pos
	}, o)
}

func readText(text string, at func(int) diag.Pos, o Options) (*Table, error) {
	if o.Separator == `\t` || o.Separator == "tab" {
		o.Separator = "\t"
	}
	g, err := splitText(text, o.Separator, at)
	if err != nil {
		return nil, err
	}
	return newTable(g, at(0), o)
}

func newTable(g *grid, pos diag.Pos, o Options) (*Table, error) {
	t := &Table{pos: pos, grid: g, options: o, lookups: &sync.Map{}}
	t.keys = sync.OnceValue(t.readKeys)
	s, err := t.findShape()
	if err != nil {
		return nil, err
	}
	t.rows = make([]int32, s.end-s.first)
	for i := range t.rows {
		t.rows[i] = int32(s.first + i)
	}
	if err := t.nameColumns(s); err != nil {
		return nil, err
	}
	if len(t.columns) == 0 {
		return nil, diag.Errorf(pos, "the table has no columns")
	}
	err = t.setKey(o.Key)
	if err != nil || o.AllText {
		return t, err
	}
	return t, t.readColumns(o)
}

func (t *Table) warn(pos diag.Pos, format string, args ...any) {
	t.Warnings = append(t.Warnings, diag.Errorf(pos, format, args...))
}

func (t *Table) text(row int32, c *column) string      { return t.grid.cell(int(row), c.place) }
func (t *Table) cellPos(row int32, c *column) diag.Pos { return t.grid.pos(int(row), c.place) }

// Len is the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Names lists the columns, the key among them.
func (t *Table) Names() []string {
	names := make([]string, len(t.columns))
	for i, c := range t.columns {
		names[i] = c.name
	}
	return names
}

// KeyNames lists the key columns.
func (t *Table) KeyNames() (names []string) {
	for _, c := range slices.Concat(t.keyColumns, t.spent) {
		names = append(names, c.name)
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

// loose is a name without case, accents or punctuation, by which columns are also found.
func loose(name string) string {
	return strings.Join(
		strings.FieldsFunc(diag.Fold(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }),
		"_",
	)
}

// Has tells whether a column answers to the name.
func (t *Table) Has(name string) bool {
	return slices.ContainsFunc(
		t.columns,
		func(c *column) bool { return c.name == name || loose(c.name) == loose(name) },
	)
}

func (t *Table) column(name string) (*column, error) {
	if i := slices.IndexFunc(t.columns, func(c *column) bool { return c.name == name }); i >= 0 {
		return t.columns[i], nil
	}
	var near []*column
	for _, c := range t.columns {
		if loose(c.name) == loose(name) {
			near = append(near, c)
		}
	}
	switch len(near) {
	case 0:
		return nil, diag.Faultf("the table has no column %q", name).Hinted(diag.Suggest(name, t.Names()))
	case 1:
		return near[0], nil
	}
	return nil, diag.Messagef(
		"%q could be the column %q or %q: spell it as the file does",
		name,
		near[0].name,
		near[1].name,
	)
}

// A Cell is one value: a number if Numeric, and otherwise text, which is empty if missing.
type Cell struct {
	Text    string
	Value   float64
	Numeric bool
}

func (t *Table) cell(row int32, c *column) Cell {
	if c.values == nil {
		return Cell{Text: t.text(row, c)}
	}
	if math.IsNaN(c.values[row]) {
		return Cell{}
	}
	return Cell{t.text(row, c), c.values[row], true}
}

// Row gives the cells of the row at a position, in the order of Names.
func (t *Table) Row(i int) []Cell {
	cells := make([]Cell, len(t.columns))
	for k, c := range t.columns {
		cells[k] = t.cell(t.rows[i], c)
	}
	return cells
}

// RowPos is the place of the row at a position.
func (t *Table) RowPos(i int) diag.Pos { return t.cellPos(t.rows[i], t.columns[0]) }
