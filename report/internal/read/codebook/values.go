package codebook

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
)

// A line is cut by its characters. One that is not UTF-8 has a byte to each.
type line struct {
	raw    []byte
	starts []int // of each character, and then the end; empty if they are bytes
}

func (l *line) set(raw []byte) {
	l.raw, l.starts = raw, l.starts[:0]
	if isASCII(raw) || !utf8.Valid(raw) {
		return
	}
	for offset := range string(raw) {
		l.starts = append(l.starts, offset)
	}
	l.starts = append(l.starts, len(raw))
}

func isASCII(raw []byte) bool {
	var all uint64
	for ; len(raw) >= 8; raw = raw[8:] {
		all |= binary.LittleEndian.Uint64(raw)
	}
	for _, c := range raw {
		all |= uint64(c)
	}
	return all&0x8080808080808080 == 0
}

func (l *line) width() int {
	if len(l.starts) > 0 {
		return len(l.starts) - 1
	}
	return len(l.raw)
}

// cut gives the characters from the first to the last, counted from 1, as far as the line has them.
func (l *line) cut(first, last int) []byte {
	end := min(last, l.width())
	start := min(first-1, end)
	if len(l.starts) > 0 {
		start, end = l.starts[start], l.starts[end]
	}
	return l.raw[start:end]
}

// A column is a variable of one file.
type column struct {
	variable
	missing []record.Value
}

// field describes the column, and notes its codes for no value.
func (c *column) field() record.Field {
	field := record.Field{Name: c.name, Title: c.title, IsText: c.kind == textual}
	for _, category := range c.categories {
		code := c.code(category.code)
		switch {
		case !code.IsNumber && len(code.Text) == 0:
			continue
		case category.isMissing:
			c.missing = append(c.missing, code)
			continue
		case field.Labels == nil:
			field.Labels = map[string]string{}
		}
		if code.IsNumber {
			field.Labels[cell.Spell(code.Number)] = category.label
		} else {
			field.Labels[string(code.Text)] = category.label
		}
	}
	return field
}

// code reads that of a category. Decimals are implied only in one that fills the field, as the file has it.
func (c *column) code(written string) record.Value {
	switch {
	case c.kind == textual:
		return record.Value{Text: []byte(written)}
	case len(written) == c.last-c.first+1:
		return parse([]byte(written), c.decimals)
	}
	return parse([]byte(written), 0)
}

func (c *column) value(raw []byte) record.Value {
	value := record.Value{Text: raw}
	if c.kind != textual || string(raw) == "." { // which SAS writes for no value, in a text too
		value = parse(raw, c.decimals)
	}
	isSame := func(code record.Value) bool {
		return code.IsNumber == value.IsNumber && code.Number == value.Number && bytes.Equal(code.Text, value.Text)
	}
	if c.missing != nil && slices.ContainsFunc(c.missing, isSame) {
		return record.Value{}
	}
	return value
}

// parse reads a number, whose decimals are implied unless it has a point. Blanks and points are missing. Any other text is
// left for the caller to refuse, and so is a key too long for a float.
func parse(raw []byte, decimals int) record.Value {
	whole, isWhole := cell.Whole(raw)
	switch {
	case isWhole:
		return record.Numeric(float64(whole) / math.Pow10(decimals))
	case len(bytes.Trim(raw, ".")) == 0:
		return record.Value{}
	}
	sign, figures := "", raw
	if raw[0] == '-' || raw[0] == '+' { // it may stand at the field's edge
		sign, figures = string(raw[:1]), bytes.TrimLeft(raw[1:], " ")
	}
	written := sign + string(figures)
	switch {
	case len(bytes.Trim(figures, "0123456789.eE+-")) > 0:
		return record.Value{Text: raw}
	case bytes.ContainsAny(figures, ".eE"):
	case decimals > 0:
		written += "e-" + strconv.Itoa(decimals)
	default:
		integer, err := strconv.ParseInt(written, 10, 64)
		if err != nil {
			return record.Value{Text: raw}
		}
		return record.Integer(integer)
	}
	number, err := strconv.ParseFloat(written, 64)
	if err != nil {
		return record.Value{Text: raw}
	}
	return record.Numeric(number)
}
