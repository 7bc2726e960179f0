package data

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
)

// otherKeys gives the columns outside the key that, unlike a count, have few values or hold ages.
func (t *Table) otherKeys(row int32) (others []*column) {
	sample := t.rows[:min(len(t.rows), 50000)]
	for _, c := range t.columns {
		if slices.Contains(t.keyColumns, c) {
			continue
		}
		distinct := len(t.distinctRows(c, sample))
		isFew := distinct > 1 && 2*distinct <= len(sample)
		isLabel := c.values == nil || cell.IsYear(c.text(row)) || distinct <= 3
		if isCalledAge(c) || isFew && isLabel {
			others = append(others, c)
		}
	}
	return others
}

func (t *Table) keyList(more []*column) string {
	var names []string
	for _, c := range t.columns {
		if slices.Contains(t.keyColumns, c) || slices.Contains(more, c) {
			names = append(names, strconv.Quote(c.name))
		}
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// repeatedKey is the fault of a table with one key column.
func (t *Table) repeatedKey(earlier, row int32) error {
	key := t.keyColumns[0]
	line := key.pos(earlier).Place().Line
	fault := diag.Errorf(key.pos(row), "the key %q is repeated; it is also on line %d", key.text(row), line)
	return fault.Hinted(t.repeatHint(earlier))
}

// repeatedKeys is that of a table with a list of them.
func (t *Table) repeatedKeys(earlier, row int32) error {
	var cells []string
	for _, c := range t.keyColumns {
		cells = append(cells, c.name+"="+c.text(row))
	}
	first := t.keyColumns[0]
	line := first.pos(earlier).Place().Line
	fault := diag.Errorf(first.pos(row), "the key %s is repeated; it is also on line %d", strings.Join(cells, ", "), line)
	return fault.Hinted(t.repeatHint(earlier))
}

func (t *Table) repeatHint(row int32) *diag.Message {
	others := t.otherKeys(row)
	if others == nil {
		return diag.Messagef(`combine="sum" adds up the rows that have the same key; key= and where= choose other keys and fewer rows`)
	}
	filter := fmt.Sprintf("{%q: %q}", others[0].name, others[0].text(row))
	form := `key=%s makes each column a dimension; where=%s chooses some rows, and combine="sum" adds them up`
	return diag.Messagef(form, t.keyList(others), filter)
}
