// Package sav reads SPSS system files, plain or compressed, as PSPP's developers' guide describes them.
package sav

import (
	"bufio"
	"compress/zlib"
	"errors"
	"io"
	"math"
	"slices"

	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/read/format/record"
)

// slotSize is that of a number, and of each part of a text.
const slotSize = 8

// Starts tells whether a file starts as a system file does.
func Starts(head []byte) bool {
	return len(head) >= 4 && (string(head[:4]) == "$FL2" || string(head[:4]) == "$FL3")
}

type reader struct {
	record.Base
	stream       *record.Stream
	fields       []record.Field
	variables    []*variable
	isCompressed bool
	bias         float64
	missing      float64 // the system's value for none
	left         int64   // below zero if the file does not say
	row          []byte

	codes    [slotSize]byte
	nextCode int
}

// Open reads a file's dictionary. The code page, if not nil, overrides the one that it declares.
func Open(source io.Reader, codePage encoding.Encoding) (record.Reader, error) {
	r := &reader{stream: record.NewStream(source), nextCode: slotSize, missing: -math.MaxFloat64}
	d := &dictionary{reader: r}
	compression := d.read(codePage)
	if r.stream.Err != nil {
		return nil, r.stream.Err
	}
	const zipped = 2
	r.isCompressed = compression != 0
	if compression == zipped {
		r.inflate()
	}
	return r, r.stream.Err
}

// inflate goes on reading from the zlib blocks of a .zsav file.
func (r *reader) inflate() {
	s := r.stream
	s.Skip(8)
	end := s.Uint(8)
	s.Skip(8)
	if s.Err == nil {
		r.stream = record.NewStream(&blocks{packed: bufio.NewReader(io.LimitReader(s.Rest(), end-s.Offset))})
		r.stream.Order = s.Order
	}
}

// blocks reads zlib streams that follow one another.
type blocks struct {
	packed  *bufio.Reader
	current io.Reader
}

func (b *blocks) Read(into []byte) (int, error) {
	if b.current == nil {
		_, err := b.packed.Peek(1)
		if err != nil {
			return 0, err
		}
		b.current, err = zlib.NewReader(b.packed)
		if err != nil {
			return 0, err
		}
	}
	length, err := b.current.Read(into)
	if errors.Is(err, io.EOF) {
		b.current, err = nil, nil
	}
	return length, err
}

func (r *reader) Fields() []record.Field { return r.fields }

func (r *reader) Next() error {
	if r.left == 0 {
		for r.readRow() == len(r.row) && r.stream.Err == nil {
			r.Omissions.Surplus++
		}
		return io.EOF
	}
	filled := r.readRow()
	switch {
	case r.stream.Err != nil:
		return r.stream.Err
	case filled == 0 && r.left < 0:
		return io.EOF
	case filled < len(r.row):
		return record.ErrShort
	}
	r.left--
	return nil
}

// readRow gives how much of the row there was before the end of the data.
func (r *reader) readRow() (filled int) {
	const padding, end, literal, spaces, missing = 0, 252, 253, 254, 255
	s := r.stream
	if !r.isCompressed && s.Peek(1) != "" {
		s.Fill(r.row)
		return len(r.row)
	}
	for filled < len(r.row) && s.Err == nil {
		if r.nextCode == slotSize {
			if s.Peek(1) == "" {
				return filled
			}
			s.Fill(r.codes[:])
			r.nextCode = 0
		}
		code, slot := r.codes[r.nextCode], r.row[filled:filled+slotSize]
		r.nextCode++
		switch code {
		case padding:
			continue
		case end:
			return filled
		case literal:
			s.Fill(slot)
		case spaces:
			copy(slot, "        ")
		case missing:
			s.Order.PutUint64(slot, math.Float64bits(r.missing))
		default:
			s.Order.PutUint64(slot, math.Float64bits(float64(code)-r.bias))
		}
		filled += slotSize
	}
	return filled
}

// Value gives nothing for a value that the system or the file declares missing.
func (r *reader) Value(field int) record.Value {
	v := r.variables[field]
	if v.width > 0 {
		text := v.textIn(r.row)
		if slices.Contains(v.missingTexts, string(text)) {
			return record.Value{}
		}
		return record.Value{Text: text}
	}
	number := math.Float64frombits(r.stream.Order.Uint64(r.row[v.start:]))
	isDeclared := slices.ContainsFunc(v.missing, func(span [2]float64) bool {
		return number >= span[0] && number <= span[1]
	})
	if isDeclared || number == r.missing || number == -math.MaxFloat64 {
		return record.Value{}
	}
	return record.Numeric(number)
}

func (v *variable) textIn(row []byte) []byte {
	text := row[v.start : v.start+v.width : v.start+v.width]
	for _, segment := range v.segments {
		text = append(text, row[segment.start:segment.start+segment.width]...)
	}
	return record.Trim(text)
}
