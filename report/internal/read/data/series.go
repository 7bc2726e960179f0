package data

import (
	"math"
	"slices"

	"example.com/cuadros/demog/series"
)

// A Column is one column of a table, over its keys.
type Column struct {
	*series.Series
	Name   string
	Digits *int   // the decimals that the file has, unless they are a program's full precision
	Stub   string // the head of the keys in a Cuadro, unless they are ages

	// In a column of text, each value is a position in Texts, and NotNumeric says which is no number.
	Texts      []string
	NotNumeric error
}

// Column gives a column by its name. A combination of keys that no row has is missing.
func (t *Table) Column(name string) (*Column, error) {
	c, err := t.column(name)
	if err != nil {
		return nil, err
	}
	k := t.keys()
	if k.err != nil {
		return nil, k.err
	}
	out := &Column{Series: series.Missing(k.dims), Name: c.name, Digits: c.shownDigits(), Stub: k.stub}
	axis := slices.Index(t.keyColumns, c)
	isOwnNumber := axis >= 0 && c.values == nil && !slices.ContainsFunc(k.dims[axis].Keys, series.Key.IsLabel)
	if c.values == nil && !isOwnNumber {
		out.NotNumeric = t.notANumber(c)
	}
	filled := make([]bool, len(out.Values))
	for i, row := range k.rows {
		offset := i
		if k.offsets != nil {
			offset = int(k.offsets[i])
		}
		value := &out.Values[offset]
		switch {
		case filled[offset] && axis >= 0:
		case filled[offset] && c.values != nil:
			*value += c.values[row]
		case filled[offset]:
			if out.Has(offset) && out.Texts[int(*value)] != t.text(row, c) {
				*value = math.NaN() // the rows that were added up differ in it
			}
		case c.values != nil:
			*value = c.values[row]
		case isOwnNumber:
			*value = k.dims[axis].Keys[series.Positions(k.dims, offset)[axis]].At
		case !isMissing(t.text(row, c)):
			*value, out.Texts = float64(len(out.Texts)), append(out.Texts, t.text(row, c))
		}
		filled[offset] = true
	}
	return out, nil
}
