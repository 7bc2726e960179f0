package data

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/read/codebook"
	"example.com/cuadros/report/internal/read/format/text"
)

// Options override what would be detected. All are optional.
type Options struct {
	Member, Sheet, Range         string
	Decimal, Encoding, Separator string
	Fields                       []text.Field // of fixed-width text
	Layout                       *codebook.Layout
	LayoutName                   string // as the call has it
	HeadRows                     *int
	Names                        []string // of the columns
	Key                          Key
	Age                          string // the key column that holds the ages
	Combine                      Combine
	Dash                         Dash
	MaxCells                     int      // in a series of several dimensions
	Text                         []string // columns that are not numbers
	Keep                         []string // rows to keep as plain labels
	Drop                         []string // rows to leave out, by a key
	Sort                         bool
	Codes                        bool // values keep their codes in place of their labels
	AllText                      bool // no column is read as numbers

	// IsEarlier keeps to the rules of the releases before 0.4, whose reports have no record of their readings.
	IsEarlier bool
	// Follow is an archive's record, which stands in for the rules as far as it goes.
	Follow *reading.Record
}

// A Key names the columns that key the rows; by default, the first.
type Key struct {
	Columns []string
	// Listed makes each a dimension of that name. Otherwise there is one, whose name is loose.
	Listed bool

	isFound bool // by the layout, so that nobody asked for a total among the ages
}

// Combine is what is done with rows that have the same key.
type Combine int

// By default, they are an error.
const (
	Refuse Combine = iota
	Sum
)

// Dash is what a dash, or a row that is absent, stands for.
type Dash int

// By default, a missing value.
const (
	_ Dash = iota
	Missing
	Zero
)

// isLiteral tells options that leave nothing to be guessed.
func (o Options) isLiteral() bool { return o.Names != nil && o.HeadRows != nil }

func spellList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// Arguments writes the options as read_table takes them. Archives know a reading by these very texts, so a new
// option adds its own only when it is given.
func (o Options) Arguments() (all []string) {
	add := func(isGiven bool, argument string) {
		if isGiven {
			all = append(all, argument)
		}
	}
	addText := func(name, value string) { add(value != "", name+"="+strconv.Quote(value)) }
	addList := func(name string, values []string) { add(len(values) > 0, name+"="+spellList(values)) }
	addText("member", o.Member)
	addText("layout", o.LayoutName)
	addText("sheet", o.Sheet)
	addText("encoding", o.Encoding)
	addText("separator", o.Separator)
	addText("decimal", o.Decimal)
	addText("range", o.Range)
	if o.HeadRows != nil {
		all = append(all, "header="+strconv.Itoa(*o.HeadRows))
	}
	var fields []string
	for _, f := range o.Fields {
		fields = append(fields, fmt.Sprintf("%q: (%d, %d, %d)", f.Name, f.First, f.Last, f.Decimals))
	}
	add(fields != nil, "columns={"+strings.Join(fields, ", ")+"}")
	addList("names", o.Names)
	switch {
	case o.Key.isFound:
	case o.Key.Listed:
		addList("key", o.Key.Columns)
	default:
		addText("key", strings.Join(o.Key.Columns, ""))
	}
	addText("age", o.Age)
	add(o.Combine == Sum, `combine="sum"`)
	add(o.Dash == Zero, `dash="zero"`)
	addList("text", o.Text)
	addList("keep", o.Keep)
	addList("drop", o.Drop)
	add(o.Sort, "sort=True")
	add(o.Codes, "labels=False")
	return all
}

// Request is the mark by which an archive knows the reading of a file, or of a block with that text, under the options.
func (o Options) Request(block string) string {
	return reading.Mark(strings.Join(o.Arguments(), ", ") + block)
}
