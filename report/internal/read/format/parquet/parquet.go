// Package parquet reads Parquet files as records. A column is read, a page at a time, only if its values are asked for.
package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/parquet-go/parquet-go"
	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/record"
)

var errPages = diag.Messagef("its pages make no sense")

// Starts tells the start of a file. The byte after the signature opens the header of a page, or the footer.
func Starts(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PAR1\x15")) || bytes.HasPrefix(head, []byte("PAR1\x19"))
}

type reader struct {
	record.Base
	fields    []record.Field
	columns   []*column
	row, rows int64
	err       error
}

// survive turns into a fault the panic with which the library meets some damaged files.
func survive(err *error) {
	if recover() != nil {
		*err = errPages
	}
}

// Open reads a file's footer. The code page is for any text that is not UTF-8.
func Open(stored *io.SectionReader, codePage encoding.Encoding) (_ record.Reader, err error) {
	defer survive(&err)
	err = checkFooter(stored)
	if err != nil {
		return nil, err
	}
	file, err := parquet.OpenFile(stored, stored.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return nil, record.ErrFields
	}
	r := &reader{}
	r.CodePage = codePage
	for _, group := range file.RowGroups() {
		r.rows += max(group.NumRows(), 0)
	}
	for _, source := range file.Root().Columns() {
		meaning, isText := meaningOf(source)
		if meaning == nil {
			r.Omissions.Unread = append(r.Omissions.Unread, source.Name())
			continue
		}
		r.fields = append(r.fields, record.Field{Name: r.Decode([]byte(source.Name())), IsText: isText})
		r.columns = append(r.columns, &column{source: source, meaning: meaning})
	}
	if r.fields == nil {
		return nil, diag.Faultf("it has no column of plain numbers or texts")
	}
	return r, nil
}

func checkFooter(stored *io.SectionReader) error {
	const largest = 64 << 20
	var end [8]byte
	_, err := stored.ReadAt(end[:], max(stored.Size()-int64(len(end)), 0))
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case string(end[4:]) != "PAR1":
		return record.ErrShort
	case binary.LittleEndian.Uint32(end[:]) > largest:
		return record.ErrBloat
	}
	return nil
}

func (r *reader) Fields() []record.Field { return r.fields }

func (r *reader) Next() error {
	switch {
	case r.err != nil:
		return r.err
	case r.row >= r.rows:
		return io.EOF
	}
	r.row++
	return nil
}

// Value leaves any fault for Next to tell.
func (r *reader) Value(field int) record.Value {
	c := r.columns[field]
	for r.err == nil && c.before+int64(len(c.batch)) < r.row {
		r.err = c.advance()
	}
	if r.err != nil {
		return record.Value{}
	}
	stored := c.batch[r.row-1-c.before]
	if stored.IsNull() {
		return record.Value{}
	}
	return c.meaning(stored)
}

type column struct {
	source  *parquet.Column
	meaning meaning
	pages   parquet.Pages
	page    parquet.Page
	values  parquet.ValueReader // of the page; nil at its end
	batch   []parquet.Value
	before  int64 // rows before the batch
}

// advance reads the next batch, which may be empty.
func (c *column) advance() (err error) {
	const batchSize = 512
	defer survive(&err)
	if c.pages == nil {
		c.pages, c.batch = c.source.Pages(), make([]parquet.Value, 0, batchSize)
	}
	c.before += int64(len(c.batch))
	c.batch = c.batch[:0]
	if c.values == nil {
		parquet.Release(c.page)
		c.page, err = c.pages.ReadPage()
		if err != nil {
			return diag.Messagef("the column %q cannot be read: %s", c.source.Name(), err.Error())
		}
		c.values = c.page.Values()
	}
	count, err := c.values.ReadValues(c.batch[:batchSize])
	c.batch = c.batch[:count]
	switch {
	case errors.Is(err, io.EOF):
		c.values = nil
	case err != nil || count == 0:
		return errPages
	}
	return nil
}
