package data

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// BetterKey gives the columns that tell the rows apart, if the table's own key does not, or is a mere
// number beside a name. It gives nil if there are none, as among persons.
func (t *Table) BetterKey() []string {
	_, err := t.CheckKeys()
	first := t.keyColumns[0]
	if err == nil && (len(t.keyColumns) > 1 || !label.IsCodeName(first.name)) {
		return nil
	}
	var candidates []*column
	for _, c := range t.columns {
		holdsYears := cell.IsYear(c.text(t.rows[0])) && label.IsYearName(c.name)
		isTrait := label.IsAgeName(c.name) || label.IsSexName(c.name) || holdsYears
		isKeyLike := c.values == nil || c.isPadded || isTrait
		isFull := !slices.ContainsFunc(t.rows, func(row int32) bool { return c.text(row) == "" })
		if isKeyLike && isFull && !label.IsNotesName(c.name) {
			candidates = append(candidates, c)
		}
	}
	if t.combinations(candidates) < len(t.rows) {
		return nil
	}
	// Columns that the key can do without are dropped: codes first, since a name says more, and then from the last.
	isName := func(c *column) bool { return !label.IsCodeName(c.name) && !c.isPadded }
	codes := slices.DeleteFunc(slices.Clone(candidates), isName)
	others := slices.Clone(candidates)
	slices.Reverse(others)
	for _, c := range slices.Concat(codes, others) {
		without := slices.DeleteFunc(slices.Clone(candidates), func(other *column) bool { return other == c })
		if len(without) > 0 && t.combinations(without) == len(t.rows) {
			candidates = without
		}
	}
	return namesOf(candidates)
}

func (t *Table) combinations(columns []*column) int {
	seen := map[string]bool{}
	var key strings.Builder
	for _, row := range t.rows {
		key.Reset()
		for _, c := range columns {
			key.WriteString(c.text(row) + "\x00")
		}
		seen[key.String()] = true
	}
	return len(seen)
}

// HasDashes tells whether some figure is a dash.
func (t *Table) HasDashes() bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return c.values != nil && c.hasDash })
}

// IsText tells a column that is not numbers, by its position.
func (t *Table) IsText(column int) bool { return t.columns[column].values == nil }
