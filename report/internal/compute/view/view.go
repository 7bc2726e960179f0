// Package view shows a casebook's variables to its author: their parts, and each as a table.
package view

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
)

const (
	mostRows   = 500
	mostParts  = 200
	longestOne = 2000 // bytes of a value that is written as text
)

// A Table shows one value. Whatever cannot be laid out in rows is listed in Others, by name.
type Table struct {
	Type   string      `json:"type"`
	Heads  []string    `json:"heads"`
	Keys   int         `json:"keys"` // how many of the first columns name the rows
	Rows   [][]string  `json:"rows"`
	Length int         `json:"length"` // of which Rows may have only the first
	Others [][2]string `json:"others"`
	Parts  []string    `json:"parts"`   // the names that may follow it after a dot
	Dims   []string    `json:"dims"`    // that .where() takes
	IsData bool        `json:"is_data"` // its parts are columns
}

// Find gives a variable, or a part of it as in t.lx; nil if there is none.
func Find(globals starlark.StringDict, path string) starlark.Value {
	names := strings.Split(path, ".")
	found := globals[names[0]]
	for _, name := range names[1:] {
		owner, hasParts := found.(starlark.HasAttrs)
		if !hasParts {
			return nil
		}
		found, _ = owner.Attr(name) // nil if it cannot be had
	}
	return found
}

// Show lays a value out.
func Show(name string, v starlark.Value) *Table {
	t := &Table{Type: v.Type()}
	owner, hasParts := v.(starlark.HasAttrs)
	if hasParts {
		t.Parts = owner.AttrNames()
	}
	shaped, hasDims := v.(value.Shaped)
	if hasDims {
		t.Dims = value.DimNames(shaped.Shape())
	}
	switch v := v.(type) {
	case value.Series:
		t.addKeys(v.Dims)
		t.addColumn(name, v)
	case *tables.Table:
		t.addData(v)
	case value.Parts:
		t.addParts(v)
	case *starlark.List:
		t.Heads, t.Keys, t.Length = []string{"", name}, 1, v.Len()
		for i := range min(v.Len(), mostRows) {
			t.Rows = append(t.Rows, []string{strconv.Itoa(i), brief(v.Index(i))})
		}
	default:
		t.Others = [][2]string{{name, brief(v)}}
	}
	return t
}

// brief does not write out what holds other values, which may be of any size.
func brief(v starlark.Value) string {
	text, isText := starlark.AsString(v)
	switch {
	case isText:
		return strings.ToValidUTF8(text[:min(len(text), longestOne)], "")
	case v.Type() == "float":
		return figure(float64(v.(starlark.Float)))
	case v.Type() == "int" || v.Type() == "bool" || v == starlark.None:
		return brief(starlark.String(v.String()))
	case starlark.Len(v) >= 0:
		return v.Type() + " (" + strconv.Itoa(starlark.Len(v)) + ")"
	}
	return v.Type()
}

func figure(x float64) string {
	switch {
	case math.IsNaN(x):
		return ""
	case math.Abs(x) >= 1e7 && math.Abs(x) < 1e15:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 7, 64)
}

func (t *Table) addKeys(dims []*series.Dim) {
	t.Heads, t.Keys, t.Length = value.DimNames(dims), len(dims), int(series.Size(dims))
	for offset := range min(t.Length, mostRows) {
		row, rest := make([]string, len(dims)), offset
		for axis, dim := range slices.Backward(dims) {
			row[axis] = dim.Keys[rest%len(dim.Keys)].String()
			rest /= len(dim.Keys)
		}
		t.Rows = append(t.Rows, row)
	}
}

func (t *Table) addColumn(name string, s value.Series) {
	t.Heads = append(t.Heads, name)
	for i := range t.Rows {
		text := figure(s.Values[i])
		if s.Words != nil {
			text = s.TextAt(i)
		}
		t.Rows[i] = append(t.Rows[i], text)
	}
}

func (t *Table) addData(data *tables.Table) {
	t.Heads, t.Length, t.IsData = data.Names(), data.Len(), true
	for i := range min(data.Len(), mostRows) {
		var row []string
		for _, cell := range data.Row(i) {
			if cell.Numeric {
				cell.Text = figure(cell.Value)
			}
			row = append(row, cell.Text)
		}
		t.Rows = append(t.Rows, row)
	}
}

// addParts sets side by side the series that have the keys of the first.
func (t *Table) addParts(owner value.Parts) {
	var dims []*series.Dim
	// Keys need only start alike, so that l(x), at exact ages, stands beside the columns of age groups.
	startAlike := func(a, b series.Key) bool { return a.At == b.At && a.Label == b.Label }
	haveSameKeys := func(a, b *series.Dim) bool { return slices.EqualFunc(a.Keys, b.Keys, startAlike) }
	names := owner.PartNames()
	for _, name := range names[:min(len(names), mostParts)] {
		part, err := owner.Part(name)
		if err != nil || part == nil || part == starlark.None {
			continue
		}
		s, isSeries := part.(value.Series)
		if isSeries && dims == nil {
			dims = s.Dims
			t.addKeys(dims)
		}
		if isSeries && slices.EqualFunc(s.Dims, dims, haveSameKeys) {
			t.addColumn(name, s)
		} else {
			t.Others = append(t.Others, [2]string{name, brief(part)})
		}
	}
}
