package data

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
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
		isLabel := c.values == nil || yearForm().MatchString(t.text(row, c)) || distinct <= 3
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
	line := t.cellPos(earlier, key).Place().Line
	fault := diag.Errorf(t.cellPos(row, key), "the key %q is repeated; it is also on line %d", t.text(row, key), line)
	return fault.Hinted(t.repeatHint(earlier))
}

// repeatedKeys is that of a table with a list of them.
func (t *Table) repeatedKeys(earlier, row int32) error {
	var cells []string
	for _, c := range t.keyColumns {
		cells = append(cells, c.name+"="+t.text(row, c))
	}
	first := t.keyColumns[0]
	line := t.cellPos(earlier, first).Place().Line
	fault := diag.Errorf(
		t.cellPos(row, first),
		"the key %s is repeated; it is also on line %d",
		strings.Join(cells, ", "),
		line,
	)
	return fault.Hinted(t.repeatHint(earlier))
}

func (t *Table) repeatHint(row int32) *diag.Message {
	others := t.otherKeys(row)
	if others == nil {
		return diag.Messagef(
			`combine="sum" adds up the rows that have the same key; key= and where= choose other keys and fewer rows`,
		)
	}
	filter := fmt.Sprintf("{%q: %q}", others[0].name, t.text(row, others[0]))
	return diag.Messagef(
		`key=%s makes each column a dimension; where=%s chooses some rows, and combine="sum" adds them up`,
		t.keyList(others),
		filter,
	)
}
