package rdata

import (
	"bytes"
	"io"
	"math"
	"strconv"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/record"
)

// mostReopened is how many columns may be streamed at once, each of which unpacks the file for itself.
const mostReopened = 64

// A cursor goes through a vector.
type cursor struct {
	*input
	file     *file
	vector   *object
	isBinary bool // its doubles hold the bits of integers, as package bit64 has them
	read     int64
}

func (f *file) cursor(vector *object) *cursor {
	kept := int64(len(vector.kept))
	rest := io.LimitReader(&remainder{file: f, offset: vector.offset + kept}, vector.size-kept)
	return &cursor{input: newInput(io.MultiReader(bytes.NewReader(vector.kept), rest), f.order), file: f, vector: vector}
}

// A remainder is the part of a vector that was not kept. The file is opened again only if it is asked for.
type remainder struct {
	file   *file
	offset int64
	source io.Reader
}

func (r *remainder) Read(into []byte) (int, error) {
	if r.source != nil {
		return r.source.Read(into)
	}
	r.file.reopened++
	if r.file.reopened > mostReopened {
		return 0, diag.Faultf("it is too large to read more than %d of its columns at once", mostReopened).
			WithHint("tabulate() and microdata() read only the columns that they use; --max-memory raises the limit")
	}
	source, err := r.file.open()
	if err != nil {
		return 0, err
	}
	stream := record.NewStream(source)
	stream.Skip(r.offset)
	if stream.Err != nil {
		return 0, stream.Err
	}
	r.source = stream.Rest()
	return r.source.Read(into)
}

func (o *object) isVector() bool {
	return o.kind == typeLogical || o.kind == typeInteger || o.kind == typeReal || o.kind == typeString
}

func (o *object) isText() bool { return o.kind == typeString || o.isSpelled }

// next gives an element. Its text, in UTF-8, lasts until the next call.
func (c *cursor) next() record.Value {
	c.read++
	if c.vector.kind == typeString {
		return c.text()
	}
	value := c.number()
	if c.vector.isSpelled && value.IsNumber {
		return record.Value{Text: spell(value.Number, c.vector.kind)}
	}
	return value
}

func (c *cursor) number() record.Value {
	switch {
	case c.vector.sequence != nil:
		return record.Numeric(c.vector.sequence.first + float64(c.read-1)*c.vector.sequence.step)
	case c.vector.kind != typeReal:
		number := c.integer()
		return record.Value{Number: float64(number), IsNumber: number != math.MinInt32}
	case !c.isBinary:
		return record.Numeric(math.Float64frombits(c.eightBytes()))
	}
	number := int64(c.eightBytes())
	if number == math.MinInt64 {
		return record.Value{}
	}
	return record.Integer(number)
}

func (c *cursor) text() record.Value {
	flags := c.integer()
	text := bytes.TrimSpace(c.take(max(c.integer(), 0)))
	switch {
	case utf8.Valid(text):
	case flags&isLatin1 != 0:
		text = []byte(record.Decoder{}.Decode(text))
	default:
		text = []byte(c.file.Decode(text))
	}
	return record.Value{Text: text}
}

// spell writes a number as as.character does: a double has 15 digits, and an exponent if that makes it shorter.
func spell(number float64, kind int) []byte {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64) // it was just written
	plain, scientific := strconv.AppendFloat(nil, rounded, 'f', -1, 64), strconv.AppendFloat(nil, rounded, 'e', -1, 64)
	if kind == typeReal && len(scientific) < len(plain) {
		return scientific
	}
	return plain
}

// values gives the whole of a vector that describes others, or nothing for any other object.
func (f *file) values(o *object) (all []record.Value) {
	const longestSequence = 1 << 22
	if !o.isVector() || int64(len(o.kept)) < o.size || o.sequence != nil && o.length > longestSequence {
		return nil
	}
	c := f.cursor(o)
	for range o.length {
		value := c.next()
		value.Text = bytes.Clone(value.Text)
		all = append(all, value)
	}
	return all
}

func (f *file) texts(o *object) (all []string) {
	for _, value := range f.values(o) {
		all = append(all, f.spell(value))
	}
	return all
}
