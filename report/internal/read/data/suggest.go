package data

import (
	"cmp"
	"slices"

	"example.com/cuadros/report/internal/model/label"
)

// BetterKey gives the columns that tell the rows apart, if the table's own key does not, or is a mere
// number or a measure beside a name. It gives nil if there are none, as among persons.
func (t *Table) BetterKey() []string {
	err := t.keys().err
	first := t.keyColumns[0]
	isMereNumber := label.IsCodeName(first.name) || first.isPadded || label.IsOrdinalName(first.name)
	if err == nil {
		isWeak := isMereNumber && !t.Dims()[0].ByAge || t.onlySeemsKey(first)
		if len(t.keyColumns) > 1 || !isWeak {
			return nil
		}
	}
	codingOf := codingsOver(t.rows, nil)
	tellApart := tellerApart(t.rows, codingOf)
	lastLabel := 0
	for i, c := range t.columns {
		if c.labelsRows() {
			lastLabel = i
		}
	}
	// Columns with no blank are tried first, then all labels, and then too the small whole numbers that stand among them.
	var candidates []*column
	for _, isCandidate := range []func(c *column) bool{
		func(c *column) bool { return c.labelsRows() && codingOf(c).blank() < 0 },
		(*column).labelsRows,
		func(c *column) bool {
			isAmongLabels := slices.Index(t.columns, c) < lastLabel && c.digits == 0 && !label.IsNotesName(c.name)
			isArea := label.IsLevel(c.name) && c.digits == 0
			return c.labelsRows() || (isAmongLabels || isArea) && 2*len(codingOf(c).firsts) <= len(t.rows)
		},
	} {
		if !tellApart(candidates) {
			candidates = slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !isCandidate(c) })
		}
	}
	if !tellApart(candidates) {
		return nil
	}
	// Columns that the key can do without are dropped: codes first, since a name says more, and then from the last.
	isName := func(c *column) bool { return !label.IsCodeName(c.name) && !c.isPadded }
	codes := slices.DeleteFunc(slices.Clone(candidates), isName)
	others := slices.Clone(candidates)
	slices.Reverse(others)
	cellsOf := func(columns []*column) float64 {
		cells := 1.0
		for _, c := range columns {
			cells *= float64(len(codingOf(c).firsts))
		}
		return cells
	}
	const mostCellsPerRow = 4
	mostCells := mostCellsPerRow * float64(len(t.rows))
	key := withoutNeedless(candidates, slices.Concat(codes, others), tellApart)
	if cellsOf(key) > mostCells { // as when a few names repeat, and a code is left only to tell those apart
		slices.SortStableFunc(others, func(a, b *column) int { return len(codingOf(b).firsts) - len(codingOf(a).firsts) })
		leaner := withoutNeedless(candidates, others, tellApart)
		if mostCellsPerRow*cellsOf(leaner) < cellsOf(key) {
			key = leaner
		}
	}
	// Measures of persons may tell them apart by chance, but then most of their combinations have no row.
	isGuess := func(c *column) bool { return !c.labelsRows() && !label.IsLevel(c.name) }
	if slices.ContainsFunc(key, isGuess) && cellsOf(key) > mostCells {
		return nil
	}
	return namesOf(key)
}

// onlySeemsKey tells numbers that happen to differ in each row: fractions in no order, or those of the rows when
// another column has the ages.
func (t *Table) onlySeemsKey(c *column) bool {
	if c.values == nil || t.isMeantAsAges(c) {
		return false
	}
	if c.digits > 0 {
		return !slices.IsSortedFunc(t.rows, func(a, b int32) int { return cmp.Compare(c.values[a], c.values[b]) })
	}
	hasAges := func(other *column) bool {
		return other.values == nil && t.holdsAges(other, encode(other, t.rows).firsts)
	}
	return t.numbersRows(c) && slices.ContainsFunc(t.columns, hasAges)
}

// tellerApart gives a function that tells whether no two rows have the same cells in some columns.
func tellerApart(rows []int32, codingOf func(*column) coding) func([]*column) bool {
	return func(columns []*column) bool {
		var codings []coding
		for _, c := range columns {
			codings = append(codings, codingOf(c))
		}
		return len(columns) > 0 && areDistinct(rows, codings)
	}
}

// withoutNeedless drops from a key, in some order, each column that it can do without.
func withoutNeedless(key, order []*column, tellApart func([]*column) bool) []*column {
	for _, c := range order {
		without := slices.DeleteFunc(slices.Clone(key), func(other *column) bool { return other == c })
		if tellApart(without) {
			key = without
		}
	}
	return key
}

// HasDashes tells whether some figure is a dash.
func (t *Table) HasDashes() bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return c.values != nil && c.hasDash })
}

// IsText tells a column that is not numbers, by its position.
func (t *Table) IsText(column int) bool { return t.columns[column].values == nil }
