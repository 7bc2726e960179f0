// Package dbf reads the tables of dBase III to 5 and FoxPro.
package dbf

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
)

const (
	headerSize     = 32
	descriptorSize = 32
	versions       = "\x02\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8B\xCB\xF5\xFB"
	readKinds      = "CNFDLIBYV" // memos lie in another file
)

// codePages are by the header's language driver. Windows-1252 serves for any other.
var codePages = map[byte]encoding.Encoding{
	0x01: charmap.CodePage437, 0x02: charmap.CodePage850, 0x14: charmap.CodePage850, 0x15: charmap.CodePage437,
	0x16: charmap.CodePage850, 0x1B: charmap.CodePage437, 0x24: charmap.CodePage860, 0x37: charmap.CodePage850,
}

// Starts tells whether a file starts as a table does. The format has no signature.
func Starts(head []byte) bool {
	const firstKind = headerSize + 11
	if len(head) <= firstKind || strings.IndexByte(versions, head[0]) < 0 {
		return false
	}
	month, day := head[2], head[3]
	isDated := month <= 12 && day <= 31
	hasField := head[firstKind] >= 'A' && head[firstKind] <= 'Z' && head[firstKind-1] == 0 // a name's end, then its kind
	return isDated && hasField
}

type slot struct {
	kind       byte
	start, end int
}

type reader struct {
	record.Decoder
	stream *record.Stream
	fields []record.Field
	slots  []slot
	left   int64
	row    []byte
}

// Open reads a table's header. The code page, if not nil, overrides the one that it declares.
func Open(source io.Reader, codePage encoding.Encoding) (record.Reader, error) {
	s := record.NewStream(source)
	r := &reader{stream: s}
	s.Skip(4)
	r.left = s.Uint(4)
	headerLength, rowLength := s.Uint(2), s.Uint(2)
	s.Skip(17)
	r.CodePage = codePages[byte(s.Uint(1))]
	if codePage != nil {
		r.CodePage = codePage
	}
	s.Skip(2)
	descriptors := s.Bytes(max(headerLength-headerSize, 0))
	end := r.readFields(descriptors)
	if end > int(rowLength) || r.fields == nil {
		s.Fail(record.ErrFields)
	}
	r.row = make([]byte, rowLength)
	return r, s.Err
}

// readFields gives where the last field ends in a row.
func (r *reader) readFields(descriptors []byte) int {
	const terminator = 0x0D
	start := 1 // after the mark of a deleted row
	for len(descriptors) >= descriptorSize && descriptors[0] != terminator && descriptors[0] != 0 {
		kind, width := descriptors[11], int(descriptors[16])
		if strings.IndexByte(readKinds, kind) >= 0 {
			name := r.Decode(record.Trim(descriptors[:11]))
			r.fields = append(r.fields, record.Field{Name: name, IsText: strings.IndexByte("CDLV", kind) >= 0})
			r.slots = append(r.slots, slot{kind, start, start + width})
		}
		start, descriptors = start+width, descriptors[descriptorSize:]
	}
	return start
}

func (r *reader) Fields() []record.Field { return r.fields }

func (r *reader) Next() error {
	const deleted = '*'
	for r.left > 0 {
		r.left--
		r.stream.Fill(r.row)
		if r.stream.Err != nil || r.row[0] != deleted {
			return r.stream.Err
		}
	}
	return io.EOF
}

func (r *reader) Value(field int) record.Value {
	slot := r.slots[field]
	raw := r.row[slot.start:slot.end]
	switch {
	case slot.kind == 'I' && len(raw) == 4:
		return record.Numeric(float64(int32(binary.LittleEndian.Uint32(raw))))
	case slot.kind == 'B' && len(raw) == 8:
		return record.Numeric(math.Float64frombits(binary.LittleEndian.Uint64(raw)))
	case slot.kind == 'Y' && len(raw) == 8:
		return record.Numeric(float64(int64(binary.LittleEndian.Uint64(raw))) / 1e4)
	case r.fields[field].IsText:
		return record.Value{Text: record.Trim(raw)}
	}
	return written(record.Trim(raw))
}

// written reads a number in figures. Asterisks stand for none; other text is left for the caller to refuse.
func written(text []byte) record.Value {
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
