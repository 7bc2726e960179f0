package data

import (
	"math"
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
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
	// IsSummed says that some of its values are the sums of several rows.
	IsSummed bool
}

// Column gives a column by its name. A combination of keys that no row has is missing.
func (t *Table) Column(name string) (*Column, error) {
	c, err := t.column(name)
	if err != nil {
		return nil, err
	}
	err = t.KeyFault()
	if err != nil {
		return nil, err
	}
	return t.seriesOf(c), nil
}

func (t *Table) seriesOf(c *column) *Column {
	k := t.keys()
	out := &Column{Series: series.Missing(k.dims), Name: c.name, Digits: c.shownDigits(), Stub: k.stub}
	axis := slices.Index(t.keyColumns, c)
	isOwnNumber := axis >= 0 && c.values == nil && !slices.ContainsFunc(k.dims[axis].Keys, series.Key.IsLabel)
	if c.values == nil && !isOwnNumber {
		out.NotNumeric = c.notANumber()
	}
	filled := make([]bool, len(out.Values))
	for i, row := range k.rows {
		offset := int(k.offsets[i])
		value := &out.Values[offset]
		switch {
		case filled[offset] && axis >= 0:
		case filled[offset] && c.values != nil:
			*value, out.IsSummed = *value+c.values[row], true
		case filled[offset]:
			if out.Has(offset) && out.Texts[int(*value)] != c.text(row) {
				*value = math.NaN() // the rows that were added up differ in it
			}
		case c.values != nil:
			*value = c.values[row]
		case isOwnNumber:
			*value = k.dims[axis].Keys[series.Positions(k.dims, offset)[axis]].At
		case !cell.IsMissing(c.text(row)):
			*value, out.Texts = float64(len(out.Texts)), append(out.Texts, c.text(row))
		}
		filled[offset] = true
	}
	if t.options.Dash == Zero && c.values != nil && axis < 0 {
		zeroWhereAbsent(out.Series, filled)
	}
	if c.values != nil && axis < 0 && !label.IsRateName(c.name) {
		for _, l := range k.lineups {
			l.zeroWhereNobodyCanBe(out.Series)
		}
	}
	return out
}

func (l lineup) zeroWhereNobodyCanBe(s *series.Series) {
	outer, inner := s.Dims[l.outer].Keys, s.Dims[l.outer+1].Keys
	stride := int(series.Size(s.Dims[l.outer+2:]))
	for start := 0; start < len(s.Values); start += stride {
		a, b := start/stride/len(inner)%len(outer), start/stride%len(inner)
		if !outer[a].IsTotal() && !inner[b].IsTotal() && !l.pairs[[2]int32{int32(a), int32(b)}] {
			clear(s.Values[start : start+stride])
		}
	}
}

// zeroWhereAbsent fills the combinations that have no row. A row with a missing value stays missing.
func zeroWhereAbsent(s *series.Series, hasRow []bool) {
	for offset, value := range s.Filled(0).Values {
		if !hasRow[offset] {
			s.Values[offset] = value
		}
	}
}
