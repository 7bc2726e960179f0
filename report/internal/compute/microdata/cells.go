package microdata

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/rows"
)

// ofSeries gives a row for each cell of some series, with a column for each dimension and one for each series.
func ofSeries(c *bind.Call, dict starlark.Value) (*rows.Plan, error) {
	names, given, err := readSeries(c, dict)
	if err != nil {
		return nil, err
	}
	aligned, err := c.Align(series.Union, value.Map(given, func(s value.Series) *series.Series { return s.Series })...)
	if err != nil {
		return nil, err
	}
	dims := aligned[0].Dims
	offsets := withoutTotals(c, dims)
	var columns []rows.Column
	var values [][]rows.Value
	for axis, dim := range dims {
		column := rows.Column{Name: dim.Called(), Kind: rows.NotAges}
		if dim.ByAge {
			column.Kind = rows.Ages
		}
		if slices.Contains(names, column.Name) {
			return nil, diag.Messagef("the column %q is named twice", column.Name)
		}
		keys := keysOf(dim)
		columns = append(columns, column)
		values = append(values, value.Map(offsets, func(offset int) rows.Value { return keys[series.Positions(dims, offset)[axis]] }))
	}
	for i, s := range given {
		if len(s.Dims) < len(dims) && !s.NoCount && s.Words == nil {
			c.Warnf("%s lacks some dimension of the other series, so its values are repeated in several rows", names[i])
		}
		s.Series = aligned[i]
		columns = append(columns, rows.Column{Name: names[i]})
		values = append(values, value.Map(offsets, func(offset int) rows.Value {
			if s.Words != nil {
				return rows.Text(s.TextAt(offset))
			}
			return rows.Number(s.Values[offset])
		}))
	}
	return rows.Of(c.Caller(), "microdata", columns, values), nil
}

func readSeries(c *bind.Call, dict starlark.Value) (names []string, all []value.Series, err error) {
	for key, entry := range dict.(*starlark.Dict).Entries() {
		name, err := value.Text("a column's name", key)
		if err != nil {
			return nil, nil, err
		}
		s, isSeries := entry.(value.Series)
		if !isSeries {
			s, err = c.ToSeries(name, entry)
		}
		if err != nil {
			return nil, nil, err
		}
		names, all = append(names, name), append(all, s)
	}
	if all == nil {
		return nil, nil, diag.Messagef("the list of values of %s is empty", "path")
	}
	return names, all, nil
}

// withoutTotals gives the offsets of the cells that are no sum of others.
func withoutTotals(c *bind.Call, dims []*series.Dim) (offsets []int) {
	size := int(series.Size(dims))
	for offset := range size {
		isTotal := false
		for axis, position := range series.Positions(dims, offset) {
			isTotal = isTotal || dims[axis].Keys[position].Kind == series.Total && len(dims[axis].Keys) > 1
		}
		if !isTotal {
			offsets = append(offsets, offset)
		}
	}
	if len(offsets) < size {
		aside := diag.Messagef("the cells (%d) that are totals of others", size-len(offsets))
		tables.Tell(c.Env, c.Caller(), c.Whole("quiet") == starlark.True, nil, []*diag.Message{aside})
	}
	return offsets
}

// keysOf gives a group of ages as its first, with its label, and keeps labels in their order.
func keysOf(dim *series.Dim) []rows.Value {
	labels := &rows.Labels{}
	return value.Map(dim.Keys, func(key series.Key) rows.Value {
		switch {
		case key.IsLabel():
			return labels.Add(rows.Text(key.String()), key.String())
		case key.IsGroup() || key.Digits > 0:
			return labels.Add(rows.Number(key.At), key.String())
		}
		return rows.Number(key.At)
	})
}
