package rows

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

// mostRows is how many a batch may have, so that a row or a code, plus one, fits in 16 bits.
const mostRows = math.MaxUint16

// A Vector is a column of a batch. It never changes. Each of its values is that of some row, and few are there twice,
// so that what depends on one value alone is worked out once for many rows.
type Vector struct {
	Codes  []uint16 // for each row, the position of its value
	Values []Value
	field  int // its column in the file, from 1, or 0
}

// At gives the value of a row.
func (v *Vector) At(row int) Value { return v.Values[v.Codes[row]] }

// sizesOf counts the rows that have each code.
func sizesOf(codes []uint16, count int) []int64 {
	sizes := make([]int64, count)
	for _, code := range codes {
		sizes[code]++
	}
	return sizes
}

func constant(value Value, length int) *Vector {
	return &Vector{Codes: make([]uint16, length), Values: []Value{value}[:min(length, 1)]}
}

func (v *Vector) take(rows []uint16) *Vector {
	taken := &Vector{Codes: make([]uint16, len(rows)), field: v.field}
	moved := make([]uint16, len(v.Values)) // each new code, plus one
	for i, row := range rows {
		code := v.Codes[row]
		if moved[code] == 0 {
			taken.Values = append(taken.Values, v.Values[code])
			moved[code] = uint16(len(taken.Values))
		}
		taken.Codes[i] = moved[code] - 1
	}
	return taken
}

// vectorOf makes a vector with a row for each of some values.
func vectorOf(length int, valueAt func(row int) Value) *Vector {
	const mostSought = 1 << 11 // beyond which the values are taken to be mostly distinct
	var small [256]uint16      // the codes, plus one, of the commonest numbers
	others := map[Value]uint16{}
	v := &Vector{Codes: make([]uint16, length)}
	for row := range length {
		value := valueAt(row)
		isSmall := value.more == nil && value.number == float64(uint8(value.number))
		isSought := !isSmall && len(others) < mostSought
		var code uint16
		if isSmall {
			code = small[uint8(value.number)]
		} else if isSought {
			code = others[value]
		}
		if code == 0 {
			v.Values = append(v.Values, value)
			code = uint16(len(v.Values))
			if isSought {
				others[value] = code
			}
		}
		if isSmall {
			small[uint8(value.number)] = code
		}
		v.Codes[row] = code - 1
	}
	return v
}

// spread makes a vector from a value for each of the codes that some rows have.
func spread(codes []uint16, count int, valueOf func(code int) Value) *Vector {
	v := vectorOf(count, valueOf)
	ofCode := v.Codes
	v.Codes = make([]uint16, len(codes))
	for row, code := range codes {
		v.Codes[row] = ofCode[code]
	}
	return v
}

// A Batch is some consecutive rows of a plan.
type Batch struct {
	Len     int
	Columns []*Vector // by their places in the plan; nil unless they were asked for

	place  placer   // nil for rows that come from no file
	origin []uint16 // of each row, among those that place knows; nil if they are the same
	extent extent
}

// A placer says where a file has a row of a batch. The column counts from 1.
type placer func(row, column int) diag.Pos

// Pos gives the place of a row in its file, if it has one, and in it that of a column, which may be nil.
func (b *Batch) Pos(row int, column *Vector) diag.Pos {
	if b.place == nil {
		return diag.Pos{}
	}
	if b.origin != nil {
		row = int(b.origin[row])
	}
	if column == nil {
		return b.place(row, 1)
	}
	return b.place(row, max(column.field, 1))
}

// Pick gives some of the columns.
func (b *Batch) Pick(columns []int) []*Vector {
	picked := make([]*Vector, len(columns))
	for i, column := range columns {
		picked[i] = b.Columns[column]
	}
	return picked
}

// widened gives the same rows, with room for more columns.
func (b *Batch) widened(width int) *Batch {
	wide := *b
	wide.Columns = make([]*Vector, width)
	copy(wide.Columns, b.Columns)
	return &wide
}

// take gives some rows, with some of the columns.
func (b *Batch) take(rows []uint16, columns []int) *Batch {
	taken := &Batch{Len: len(rows), Columns: make([]*Vector, len(b.Columns)), place: b.place, origin: rows}
	taken.extent = extent{share: b.extent.share, isUneven: true}
	for _, column := range columns {
		taken.Columns[column] = b.Columns[column].take(rows)
	}
	if b.origin != nil {
		taken.origin = make([]uint16, len(rows))
		for i, row := range rows {
			taken.origin[i] = b.origin[row]
		}
	}
	return taken
}

// A RowError is a fault that one row caused.
type RowError struct {
	Where *diag.Message // the row, with the values that matter
	At    diag.Pos      // the step
	Err   error
}

func (e *RowError) Error() string { return e.Where.Error() + ": " + e.Err.Error() }
func (e *RowError) Unwrap() error { return e.Err }

// fault names a row of the input of a step, and its values in some columns.
func (p *Plan) fault(b *Batch, row int, columns []int, err error) error {
	const mostShown = 12
	var shown []string
	for _, column := range columns[:min(len(columns), mostShown)] {
		shown = append(shown, p.inputs[0].Columns[column].Name+" = "+b.Columns[column].At(row).quoted())
	}
	where := diag.Messagef("in a row of %s", p.name)
	pos := b.Pos(row, nil)
	if pos.File != nil {
		where = diag.Messagef("in row %d of %s", pos.Place().Line, pos.File.Name)
	}
	if shown != nil {
		where = diag.Messagef("%v, with %s", where, strings.Join(shown, ", "))
	}
	return &RowError{where, p.At, err}
}

func (v Value) quoted() string {
	switch {
	case v.IsMissing():
		return "None"
	case !v.IsNumber():
		return strconv.Quote(v.String())
	case v.Label() != nil:
		return v.String() + " (" + v.Name() + ")"
	}
	return v.String()
}

// Combinations are those of some vectors' codes, in the order in which they first occur.
type Combinations struct {
	Codes  []uint16 // of each row
	Firsts []uint16 // the first row of each
}

// Combine finds the combinations in the rows of a batch.
func (b *Batch) Combine(columns []int) Combinations {
	c := Combinations{Codes: make([]uint16, b.Len), Firsts: make([]uint16, min(b.Len, 1))}
	for _, v := range b.Pick(columns) {
		if len(c.Firsts) < b.Len {
			c.refine(v)
		}
	}
	return c
}

func (c *Combinations) refine(v *Vector) {
	const mostListed = 1 << 18
	width, codes := len(v.Values), c.Codes[:len(v.Codes)]
	pairs := len(c.Firsts) * width
	firsts := slices.Grow(c.Firsts[:0], min(pairs, len(codes)))
	if pairs <= mostListed {
		known := make([]uint16, pairs) // each new code, plus one
		for row, code := range v.Codes {
			pair := int(codes[row])*width + int(code)
			if known[pair] == 0 {
				firsts = append(firsts, uint16(row))
				known[pair] = uint16(len(firsts))
			}
			codes[row] = known[pair] - 1
		}
		c.Firsts = firsts
		return
	}
	known := make(map[uint32]uint16, max(len(c.Firsts), width))
	for row, code := range v.Codes {
		pair := uint32(codes[row])<<16 | uint32(code)
		found, isKnown := known[pair]
		if !isKnown {
			found = uint16(len(firsts))
			known[pair], firsts = found, append(firsts, uint16(row))
		}
		codes[row] = found
	}
	c.Firsts = firsts
}
