// Package rdata reads the data frames in R's .rds and .RData files, once they are unpacked.
//
// R stores one column after another, and their names last, so the whole stream is read before the first record. Columns are
// held while there is room. Of the rest only the start is, and each that is used further is streamed from the file again.
package rdata

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
)

var saveAlone = diag.Messagef(`in R, save the table alone: saveRDS(as.data.frame(x), "data.rds")`)

// Starts tells the start of an object or a workspace in one of R's binary forms.
func Starts(head []byte) bool {
	signatures := []string{"X\n\x00\x00\x00", "B\n\x02\x00\x00\x00", "B\n\x03\x00\x00\x00", "RDX2\n", "RDX3\n"}
	return slices.ContainsFunc(signatures, func(signature string) bool { return bytes.HasPrefix(head, []byte(signature)) })
}

type file struct {
	record.Base
	open     record.Opener
	order    binary.ByteOrder
	reopened int
}

func (f *file) spell(value record.Value) string {
	if value.IsNumber {
		return cell.Spell(value.Number)
	}
	return f.Decode(value.Text)
}

// A Frame is a data frame, a tibble or a data.table.
type Frame struct {
	Name string // empty if it is all that the file has
	file *file
	list *object
}

// Frames lists those of a file, which are at least one, holding at most so many bytes.
// The code page, if not nil, overrides the one that the file declares.
func Frames(open record.Opener, codePage encoding.Encoding, room int64) ([]Frame, error) {
	source, err := open()
	if err != nil {
		return nil, err
	}
	f := &file{open: open}
	p := &parser{input: newInput(source, binary.BigEndian), file: f, room: room, roomForData: room / 2}
	f.UseCodePage(codePage, p.header())
	f.order = p.order
	top := p.object()
	if p.err == nil {
		_, err = p.buffer.Peek(1) // at its end, a packed stream checks its sum
		if err != nil && !errors.Is(err, io.EOF) {
			p.fail(err)
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	frames := f.framesIn("", top)
	if frames == nil {
		return nil, diag.Faultf("it holds no data frame").Hinted(saveAlone)
	}
	return frames, nil
}

// header reads up to the first object, and gives the code page of the session that saved it, if that is told.
func (p *parser) header() (codePage string) {
	form := string(p.take(2))
	if form == "RD" {
		p.take(len("X3\n"))
		form = string(p.take(2))
	}
	if form == "B\n" {
		p.order = binary.LittleEndian
	}
	version := p.integer()
	p.take(8) // the releases of R that wrote it and that can read it
	switch version {
	case 2:
	case 3:
		codePage = string(p.take(p.integer()))
	default:
		p.fail(errObjects)
	}
	if codePage == "ANSI_X3.4-1968" || codePage == "unknown" { // a session with no locale
		return ""
	}
	return codePage
}

// framesIn finds them in a workspace and in lists, and names them as R would: encuesta$personas.
func (f *file) framesIn(name string, o *object) (frames []Frame) {
	if len(o.items) == 0 {
		return nil
	}
	if o.kind == typeList && slices.Contains(f.texts(o.attribute("class")), "data.frame") {
		return []Frame{{name, f, o}}
	}
	names := o.tags
	if o.kind == typeList {
		names = f.texts(o.attribute("names"))
	}
	for i, item := range o.items {
		path := strings.TrimPrefix(name+"$"+nameAt(names, i), "$")
		frames = append(frames, f.framesIn(path, item)...)
	}
	return frames
}

func nameAt(names []string, i int) string {
	if i < len(names) && names[i] != "" {
		return names[i]
	}
	return strconv.Itoa(i + 1)
}

type reader struct {
	*file
	fields    []record.Field
	columns   []column
	row, rows int64
	err       error
}

// Records reads the frame's rows.
func (frame Frame) Records() (record.Reader, error) {
	r := &reader{file: frame.file, rows: frame.rows()}
	rowNames := frame.list.attribute("row.names")
	if rowNames.kind == typeString && !areOrdinals(r.texts(rowNames)) {
		r.add("row_names", "", rowNames)
	}
	names := r.texts(frame.list.attribute("names"))
	titles := slices.Concat(r.texts(frame.list.attribute("variable.labels")), r.texts(frame.list.attribute("var.labels")))
	for i, vector := range frame.list.items {
		title := ""
		if len(titles) == len(frame.list.items) {
			title = titles[i]
		}
		r.add(nameAt(names, i), title, vector)
	}
	if r.fields == nil || r.rows > math.MaxInt32 {
		return nil, record.ErrFields
	}
	return r, nil
}

// areOrdinals tells the names 1, 2, 3..., which say nothing of their rows.
func areOrdinals(names []string) bool {
	for i, name := range names {
		if name != strconv.Itoa(i+1) {
			return false
		}
	}
	return names != nil
}

// rows counts the row names. Where they are 1 to n, R stores only NA and n, or -n.
func (frame Frame) rows() int64 {
	names := frame.list.attribute("row.names")
	if names.kind == typeInteger && names.length == 2 {
		pair := frame.file.values(names)
		if len(pair) == 2 && !pair[0].IsNumber {
			return int64(math.Abs(pair[1].Number))
		}
	}
	if names.length == 0 { // as a data.table may have them
		return frame.list.first().length
	}
	return names.length
}

func (r *reader) add(name, title string, vector *object) {
	if !vector.isVector() || vector.length != r.rows {
		r.Omissions.Unread = append(r.Omissions.Unread, name)
		return
	}
	field, c := r.column(name, title, vector)
	r.fields, r.columns = append(r.fields, field), append(r.columns, c)
}

func (r *reader) Fields() []record.Field { return r.fields }

// RowsHeld takes half of the estimate, since texts differ in length.
func (r *reader) RowsHeld() int {
	held := r.rows
	for _, c := range r.columns {
		share := float64(len(c.vector.kept)) / float64(c.vector.size)
		if share < 1 {
			held = min(held, int64(share*float64(r.rows)/2))
		}
	}
	return int(max(held, 1))
}

func (r *reader) Next() error {
	switch {
	case r.err != nil:
		return r.err
	case r.row == r.rows:
		return io.EOF
	}
	r.row++
	return nil
}

// Value leaves any fault for Next to tell.
func (r *reader) Value(field int) record.Value {
	c := &r.columns[field]
	if c.cursor == nil {
		c.cursor = r.cursor(c.vector)
		c.cursor.isBinary = c.isBinary
	}
	for c.cursor.read < r.row {
		c.current = c.cursor.next()
	}
	switch {
	case c.cursor.err != nil:
		r.err = c.cursor.err
		return record.Value{}
	case c.meaning != nil:
		return c.meaning(c.current)
	}
	return c.current
}
