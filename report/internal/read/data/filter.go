package data

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
)

// derive gives a table of some of the rows. step says how they were chosen, for the archive.
func (t *Table) derive(rows []int32, step string) *Table {
	derived := *t
	derived.rows, derived.Remarks, derived.lineage = rows, Remarks{}, t.lineage+step
	if len(rows) != len(t.rows) {
		derived.lookups = &sync.Map{}
	}
	derived.forgetKeys()
	return &derived
}

// By gives the table keyed by other columns.
func (t *Table) By(key Key) (*Table, error) {
	derived := t.derive(t.rows, fmt.Sprintf(".by(%q, %t)", key.Columns, key.Listed))
	return derived, derived.setKey(key)
}

// WithoutKey gives the table without one of its several key columns as a dimension.
func (t *Table) WithoutKey(name string) *Table {
	c, _ := t.column(name)
	if len(t.keyColumns) < 2 || !slices.Contains(t.keyColumns, c) {
		return t
	}
	derived := t.derive(t.rows, fmt.Sprintf(".without(%q)", c.name))
	derived.keyColumns = slices.DeleteFunc(slices.Clone(t.keyColumns), func(key *column) bool { return key == c })
	derived.spent = append(slices.Clip(t.spent), c)
	if t.HasFoundKey() && len(derived.keyColumns) == 1 {
		derived.options.Key.Listed = false
	}
	return derived
}

// HasFoundKey tells a table whose key columns were not named, but shown by its layout.
func (t *Table) HasFoundKey() bool { return t.options.Key.isFound }

// identity is what two cells must share to be the same value.
func (c Cell) identity(numeric bool) string {
	if !c.Numeric && numeric {
		c.Value, c.Numeric = cell.Number(c.Text)
	}
	if c.Numeric {
		return strconv.FormatFloat(c.Value, 'f', -1, 64)
	}
	return c.Text
}

// rowsByValue is built once per column, so that filtering for each of many areas stays linear.
func (t *Table) rowsByValue(c *column) map[string][]int32 {
	build, _ := t.lookups.LoadOrStore(c, sync.OnceValue(func() map[string][]int32 {
		rows := map[string][]int32{}
		for _, row := range t.rows {
			id := c.cell(row).identity(false)
			rows[id] = append(rows[id], row)
		}
		return rows
	}))
	return build.(func() map[string][]int32)()
}

// Where gives the rows whose column has one of the values. A value that no row has is an error.
func (t *Table) Where(name string, values []Cell) (*Table, error) {
	c, err := t.column(name)
	if err != nil {
		return nil, err
	}
	var rows []int32
	var ids []string
	for _, value := range values {
		id := value.identity(c.values != nil)
		ids = append(ids, id)
		matches := t.rowsByValue(c)[id]
		if matches == nil {
			var known []string
			for _, row := range t.distinctRows(c, t.rows) {
				known = append(known, c.text(row))
			}
			hint := diag.Suggest(id, known)
			if c.values != nil || hint == nil {
				hint = diag.Messagef("its values include %s", strings.Join(known[:min(len(known), 12)], ", "))
			}
			return nil, diag.Faultf("no row has %q in the column %q", id, c.name).Hinted(hint)
		}
		rows = append(rows, matches...)
	}
	slices.Sort(rows)
	return t.derive(slices.Compact(rows), fmt.Sprintf(".where(%q, %q)", c.name, ids)), nil
}

func (t *Table) distinctRows(c *column, among []int32) []int32 {
	var firsts []int32
	seen := map[Cell]bool{}
	for _, row := range among {
		value := c.cell(row)
		if value.Numeric {
			value.Text = ""
		}
		if !seen[value] {
			seen[value], firsts = true, append(firsts, row)
		}
	}
	return firsts
}

// Distinct lists a column's values, each once, in the order of the file.
func (t *Table) Distinct(name string) ([]Cell, error) {
	c, err := t.column(name)
	if err != nil {
		return nil, err
	}
	var cells []Cell
	for _, row := range t.distinctRows(c, t.rows) {
		cells = append(cells, c.cell(row))
	}
	return cells, nil
}
