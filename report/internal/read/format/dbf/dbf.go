// Package dbf reads the tables of dBase III to 7, Clipper, FoxPro and Visual FoxPro.
package dbf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
)

// The marks with which a row may start.
const kept, deleted, endOfFile = ' ', '*', 0x1A

var little = binary.LittleEndian

// A decoding reads the bytes of one kind of field.
type decoding func(raw []byte) record.Value

type column struct {
	slot
	decode decoding
}

type reader struct {
	record.Base
	stream  *record.Stream
	fields  []record.Field
	columns []column
	left    int64
	row     []byte
	flags   []byte // part of the row, in Visual FoxPro
}

// Open reads a table's header. The code page, if not nil, overrides the one that it declares.
func Open(source io.Reader, codePage encoding.Encoding) (record.Reader, error) {
	s := record.NewStream(source)
	header := s.Bytes(commonSize)
	if s.Err != nil {
		return nil, s.Err
	}
	s.Fail(refusal(header))
	headerLength := int64(little.Uint16(header[headerLengthAt:]))
	header = append(header, s.Bytes(max(headerLength-commonSize, 0))...)
	slots := slotsOf(header)
	if !fits(slots, header) {
		s.Fail(record.ErrFields)
	}
	if s.Err != nil {
		return nil, s.Err
	}
	r := &reader{stream: s, left: int64(little.Uint32(header[rowsAt:]))}
	r.row = make([]byte, little.Uint16(header[rowLengthAt:]))
	r.UseCodePage(codePage, declaredCodePage(header))
	for _, slot := range slots {
		r.addField(slot, layoutOf(header) == level7)
	}
	if r.fields == nil {
		return nil, record.ErrFields
	}
	return r, nil
}

func (r *reader) addField(s slot, isLevel7 bool) {
	const ofFlags = '0'
	name, decode := r.Decode(s.name), decodingOf(s, isLevel7)
	switch {
	case s.kind == ofFlags:
		r.flags = r.row[s.start:s.end]
	case decode == nil:
		r.Omissions.Unread = append(r.Omissions.Unread, name)
	default:
		r.fields = append(r.fields, record.Field{Name: name, IsText: strings.IndexByte("CDLV", s.kind) >= 0})
		r.columns = append(r.columns, column{s, decode})
	}
}

// decodingOf gives nil for the kinds that are not read: memos, which lie in another file, times, and binary data.
func decodingOf(s slot, isLevel7 bool) decoding {
	width := s.end - s.start
	isInteger := (s.kind == 'I' || s.kind == '+') && width == 4
	switch {
	case isLevel7 && isInteger:
		return sortableInteger
	case isLevel7 && s.kind == 'O' && width == 8:
		return sortableDouble
	case isInteger:
		return func(raw []byte) record.Value { return record.Numeric(float64(int32(little.Uint32(raw)))) }
	case s.kind == 'B' && width == 8: // in dBase it is a memo, ten bytes wide
		return func(raw []byte) record.Value { return record.Numeric(math.Float64frombits(little.Uint64(raw))) }
	case s.kind == 'Y' && width == 8:
		return func(raw []byte) record.Value { return record.Numeric(float64(int64(little.Uint64(raw))) / 1e4) }
	case s.kind == 'N', s.kind == 'F', s.kind == 'I':
		return written
	case s.kind == 'C', s.kind == 'V':
		return func(raw []byte) record.Value { return record.Value{Text: record.Trim(raw)} }
	case s.kind == 'D':
		return textOtherThan("00000000")
	case s.kind == 'L':
		return textOtherThan("?")
	}
	return nil
}

func (r *reader) Fields() []record.Field { return r.fields }

func (r *reader) Next() error {
	for r.left > 0 {
		r.left--
		r.stream.Fill(r.row)
		if r.row[0] == endOfFile {
			r.stream.Fail(record.ErrShort)
		}
		if r.stream.Err != nil || r.row[0] != deleted {
			return r.stream.Err
		}
		r.Omissions.Deleted++
	}
	// A program that stops while it appends leaves rows that the header does not count.
	for {
		r.stream.Fill(r.row) // with zeros, at the end
		if errors.Is(r.stream.Err, record.ErrChecksum) {
			return r.stream.Err
		}
		if r.row[0] != kept {
			return io.EOF
		}
		r.Omissions.Surplus++
	}
}

func (r *reader) Value(field int) record.Value {
	c := &r.columns[field]
	raw := r.row[c.start:c.end]
	if r.isFlagged(c.nullBit) {
		return record.Value{}
	}
	if r.isFlagged(c.shortBit) && len(raw) > 0 {
		last := len(raw) - 1 // which has the text's length
		raw = raw[:min(int(raw[last]), last)]
	}
	return c.decode(raw)
}

func (r *reader) isFlagged(bit int) bool {
	return bit != noBit && bit/8 < len(r.flags) && r.flags[bit/8]>>(bit%8)&1 != 0
}

// textOtherThan reads a kind that has a text of its own for no value.
func textOtherThan(none string) decoding {
	return func(raw []byte) record.Value {
		text := record.Trim(raw)
		if string(text) == none {
			return record.Value{}
		}
		return record.Value{Text: text}
	}
}

// sortableInteger reads one of dBase 7, whose bytes sort as its values do. Zeros alone are no value.
func sortableInteger(raw []byte) record.Value {
	bits := binary.BigEndian.Uint32(raw)
	return record.Value{Number: float64(int32(bits ^ 1<<31)), IsNumber: bits != 0}
}

// sortableDouble is the like for a float: a positive one has its sign bit set, and a negative one every bit inverted.
func sortableDouble(raw []byte) record.Value {
	const sign = 1 << 63
	bits := binary.BigEndian.Uint64(raw)
	if bits&sign != 0 {
		return record.Numeric(math.Float64frombits(bits ^ sign))
	}
	return record.Numeric(math.Float64frombits(^bits)) // zeros alone give NaN
}

// written reads a number in figures. Asterisks stand for none; other text is left for the caller to refuse.
func written(raw []byte) record.Value {
	text := record.Trim(raw)
	whole, isWhole := cell.Whole(text)
	if isWhole {
		return record.Numeric(float64(whole))
	}
	if len(bytes.Trim(text, "*.")) == 0 {
		return record.Value{}
	}
	number, err := strconv.ParseFloat(strings.Replace(string(text), ",", ".", 1), 64)
	if err != nil {
		return record.Value{Text: text}
	}
	return record.Numeric(number)
}
