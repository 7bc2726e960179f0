// Package dta reads the datasets of Stata 3 and later (formats 104 to 121), as "help dta" describes them.
package dta

import (
	"encoding/binary"
	"io"
	"math"
	"strconv"

	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/read/format/record"
)

// The types of a variable, as formats from 117 number them. A lower number is the width of a text.
const (
	longText   = 32768
	typeAlias  = 65525 // of a variable in another dataset
	typeDouble = 65526
	typeFloat  = 65527
	typeLong   = 65528
	typeInt    = 65529
	typeByte   = 65530
)

var widths = map[int64]int{longText: 8, typeAlias: 0, typeDouble: 8, typeFloat: 4, typeLong: 4, typeInt: 2, typeByte: 1}

// Starts tells whether a file starts as a dataset does.
func Starts(head []byte) bool {
	if len(head) < len(opening) {
		return false
	}
	release, byteOrder, fileType := head[0], head[1], head[2]
	hasOrder := byteOrder == 1 || byteOrder == 2 || release == 102 && byteOrder == 0
	isOld := release >= 102 && release <= 115 && hasOrder && fileType == 1
	return isOld || string(head[:len(opening)]) == opening
}

type variable struct {
	kind       int64
	start, end int
	labelSet   string
	isUnread   bool
}

// A longTextID is the variable and the observation at which a long text was first stored.
type longTextID [2]uint64

type reader struct {
	record.Base
	stream    *record.Stream
	release   int
	fields    []record.Field
	variables []variable
	longTexts map[longTextID][]byte
	left      int64
	row       []byte
}

// Open reads a dataset's description. Its labels come after its data, so it opens the file twice.
func Open(open record.Opener, codePage encoding.Encoding) (record.Reader, error) {
	source, err := open()
	if err != nil {
		return nil, err
	}
	r := &reader{stream: record.NewStream(source)}
	r.CodePage = codePage // the format declares none
	r.readHeader()
	dataStart := r.stream.Offset
	if len(r.row) == 0 || r.left < 0 || r.left > math.MaxInt64/2/int64(len(r.row)) {
		r.stream.Fail(record.ErrFields)
	}
	r.stream.Skip(r.left * int64(len(r.row)))
	r.readTrailer()
	r.dropUnread()
	if r.stream.Err != nil {
		return nil, r.stream.Err
	}
	source, err = open()
	if err != nil {
		return nil, err
	}
	order := r.stream.Order
	r.stream = record.NewStream(source)
	r.stream.Order = order
	r.stream.Skip(dataStart)
	return r, r.stream.Err
}

// dropUnread leaves the variables that have values to show.
func (r *reader) dropUnread() {
	fields, variables := r.fields, r.variables
	r.fields, r.variables = nil, nil
	for i, v := range variables {
		if v.isUnread {
			r.Omissions.Unread = append(r.Omissions.Unread, fields[i].Name)
			continue
		}
		r.fields, r.variables = append(r.fields, fields[i]), append(r.variables, v)
	}
	if r.fields == nil {
		r.stream.Fail(record.ErrFields)
	}
}

func (r *reader) Fields() []record.Field { return r.fields }

func (r *reader) Next() error {
	if r.left == 0 {
		return io.EOF
	}
	r.left--
	r.stream.Fill(r.row)
	return r.stream.Err
}

// Value gives nothing for the missing values, which are the highest of each type.
func (r *reader) Value(field int) record.Value {
	v, order := r.variables[field], r.stream.Order
	raw := r.row[v.start:v.end]
	switch v.kind {
	case typeByte:
		return r.whole(int64(int8(raw[0])), math.MaxInt8)
	case typeInt:
		return r.whole(int64(int16(order.Uint16(raw))), math.MaxInt16)
	case typeLong:
		return r.whole(int64(int32(order.Uint32(raw))), math.MaxInt32)
	case typeFloat:
		return short(math.Float32frombits(order.Uint32(raw)))
	case typeDouble:
		number := math.Float64frombits(order.Uint64(raw))
		isOldMissing := r.release <= 105 && number == 0x1p333
		return record.Value{Number: number, IsNumber: math.Abs(number) < 0x1p1023 && !isOldMissing}
	case longText:
		return record.Value{Text: r.longTexts[r.longTextID(raw)]}
	}
	return record.Value{Text: record.Trim(raw)}
}

func (r *reader) whole(number, highest int64) record.Value {
	const letters = 26 // .a to .z
	if r.release >= 113 {
		highest -= letters
	}
	return record.Value{Number: float64(number), IsNumber: number < highest}
}

// short gives the number that was typed, 0.1, and not the float nearest to it, 0.100000001.
func short(number float32) record.Value {
	wide := float64(number)
	isNumber := math.Abs(wide) < 0x1p127
	if isNumber && wide != math.Trunc(wide) {
		var digits [32]byte
		wide, _ = strconv.ParseFloat(string(strconv.AppendFloat(digits[:0], wide, 'e', -1, 32)), 64)
	}
	return record.Value{Number: wide, IsNumber: isNumber}
}

func (r *reader) longTextID(raw []byte) longTextID {
	variableBits := 32 // of the 64 that the two numbers share
	switch r.release {
	case 118, 120:
		variableBits = 16
	case 119, 121:
		variableBits = 24
	}
	both := r.stream.Order.Uint64(raw)
	if r.stream.Order == binary.LittleEndian {
		return longTextID{both & (1<<variableBits - 1), both >> variableBits}
	}
	return longTextID{both >> (64 - variableBits), both & (1<<(64-variableBits) - 1)}
}
