package rows

import (
	"errors"
	"io"
	"math"
	"unsafe"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/codebook"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/text"
)

// Options say how a file is read. As JSON, they are part of the name of a result in an archive.
type Options struct {
	Member    string       `json:"member,omitempty"`
	Sheet     string       `json:"sheet,omitempty"`
	Decimal   string       `json:"decimal,omitempty"`
	Encoding  string       `json:"encoding,omitempty"`
	Separator string       `json:"separator,omitempty"`
	Fields    []text.Field `json:"columns,omitempty"`
	// Layout may be nil. LayoutMark stands for it in a name.
	Layout     *codebook.Layout `json:"-"`
	LayoutMark string           `json:"layout,omitempty"`
}

// A Head is what a plan must know of a file before it is read, and all that an archive keeps of its layout.
type Head struct {
	Names      []string `json:"columns"`
	Unread     []string `json:"unread,omitempty"`
	LooksFixed bool     `json:"looks_fixed,omitempty"`
}

// advice on a column that is not found, if there is better than to suggest a name.
func (h *Head) advice() *diag.Message {
	if h.LooksFixed {
		return text.FixedAdvice
	}
	return nil
}

// A Reader is a file whose columns are known, ready to give its rows once.
type Reader struct {
	*Schema
	// FirstRows are a few of those of a text, which Decode reads.
	FirstRows [][]string
	Decode    func(stored string) string

	looksFixed  bool
	mostRecords int
	shareRead   func() float64
	omitted     func() record.Omissions
	// deal moves past the next batch, and gives the task of coding some of its columns, or nil at the end.
	// Unless the batch is needed, the task must not be done.
	deal func(columns []int, isNeeded bool) (task[*piece], error)
}

// A Schema is what gives meaning to a file's cells.
type Schema struct {
	Fields []record.Field
	// Mark gives the decimal mark of some columns, or zero if the file has not shown it.
	Mark func(columns []int) rune
}

// A piece is some columns of a batch, with their values as the file writes them.
type piece struct {
	length  int
	columns map[int]*Vector
	place   placer
}

// NewReader reads as much of a file as tells its columns.
func NewReader(file *format.File, o Options) (*Reader, error) {
	if o.Decimal != "" && o.Decimal != "." && o.Decimal != "," {
		return nil, diag.Messagef(`decimal must be "," or ".", not %q`, o.Decimal)
	}
	options := data.Options{Sheet: o.Sheet, Encoding: o.Encoding, Decimal: o.Decimal, Fields: o.Fields}
	err := o.Layout.Apply(file)
	if err == nil {
		err = options.Check(file)
	}
	r := &Reader{Schema: &Schema{Mark: func([]int) rune { return '.' }}}
	r.shareRead, r.mostRecords = file.ShareRead, math.MaxInt
	r.omitted = func() record.Omissions { return record.Omissions{} }
	switch {
	case err != nil:
	case file.Kind == format.Text:
		err = r.openText(file, o)
	case file.Kind.HasRecords():
		err = r.openRecords(file, o)
	default:
		return r, r.openTable(file, options) // which reads the numbers by the mark
	}
	if o.Decimal != "" {
		r.Mark = func([]int) rune { return rune(o.Decimal[0]) }
	}
	return r, err
}

// Head gives the file's.
func (r *Reader) Head() Head {
	head := Head{Unread: r.omitted().Unread, LooksFixed: r.looksFixed}
	for _, field := range r.Fields {
		head.Names = append(head.Names, field.Name)
	}
	return head
}

// StopAfter makes a file of records end after so many.
func (r *Reader) StopAfter(records int) { r.mostRecords = records }

// recordsInBatch is how many rows make a batch, in a file that is not text.
const recordsInBatch = 1 << 14

func (r *Reader) openRecords(file *format.File, o Options) error {
	records, err := file.Records(o.Encoding)
	if err != nil {
		return err
	}
	r.Fields, r.omitted = records.Fields(), records.Omitted
	r.Decode = func(stored string) string { return records.Decode([]byte(stored)) }
	named, read, hasEnded := &diag.File{Name: file.Name}, 0, false
	r.deal = func(columns []int, _ bool) (task[*piece], error) {
		if hasEnded || read == r.mostRecords {
			return nil, nil
		}
		coders, first := newCoders(columns, recordsInBatch), read+1
		length, err := codeRecords(records, coders, min(recordsInBatch, r.mostRecords-read))
		read, hasEnded = read+length, err != nil
		if hasEnded && !errors.Is(err, io.EOF) {
			return nil, file.Damaged(err)
		}
		place := func(row, column int) diag.Pos { return named.Cell(first+row, column) }
		coded := &piece{length, finish(coders, r.Decode), place}
		return func() (*piece, error) { return coded, nil }, nil
	}
	return nil
}

func codeRecords(records record.Reader, coders []*coder, most int) (length int, err error) {
	for ; length < most; length++ {
		err = records.Next()
		if err != nil {
			break
		}
		for _, c := range coders {
			value := records.Value(c.column)
			if value.IsNumber {
				c.addNumber(value.Number)
			} else {
				c.addPassing(unsafe.String(unsafe.SliceData(value.Text), len(value.Text)))
			}
		}
	}
	return length, err
}

// openTable reads whole a format that cannot be streamed, such as a workbook.
func (r *Reader) openTable(file *format.File, o data.Options) error {
	table, err := data.Read(file, o)
	if err != nil {
		return err
	}
	for _, name := range table.Names() {
		r.Fields = append(r.Fields, record.Field{Name: name})
	}
	r.Decode = func(stored string) string { return stored }
	read := 0
	r.deal = func(columns []int, _ bool) (task[*piece], error) {
		if read == table.Len() {
			return nil, nil
		}
		places := make([]diag.Pos, min(recordsInBatch, table.Len()-read))
		coders := newCoders(columns, len(places))
		for i := range places {
			places[i] = table.RowPos(read + i)
			codeCells(table.Row(read+i), coders)
		}
		read += len(places)
		coded := &piece{len(places), finish(coders, r.Decode), func(row, _ int) diag.Pos { return places[row] }}
		return func() (*piece, error) { return coded, nil }, nil
	}
	return nil
}

func codeCells(row []data.Cell, coders []*coder) {
	for _, c := range coders {
		value := row[c.column]
		isLongKey := len(value.Text) > exactDigits && isDigits(value.Text)
		if value.Numeric && !cell.IsPadded(value.Text) && !isLongKey {
			c.addNumber(value.Value)
		} else {
			c.addText(value.Text)
		}
	}
}
