package data

import (
	"slices"

	"example.com/cuadros/report/internal/model/label"
)

// BetterKey gives the columns that tell the rows apart, if the table's own key does not, or is a mere
// number beside a name. It gives nil if there are none, as among persons.
func (t *Table) BetterKey() []string {
	_, err := t.CheckKeys()
	first := t.keyColumns[0]
	isMereNumber := label.IsCodeName(first.name) || first.isPadded || label.IsOrdinalName(first.name)
	if err == nil && (len(t.keyColumns) > 1 || !isMereNumber || t.Dims()[0].ByAge) {
		return nil
	}
	codingOf := codingsOver(t.rows, nil)
	tellApart := func(columns []*column) bool {
		var codings []coding
		for _, c := range columns {
			codings = append(codings, codingOf(c))
		}
		return len(columns) > 0 && areDistinct(t.rows, codings)
	}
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
			return c.labelsRows() || isAmongLabels && 2*len(codingOf(c).firsts) <= len(t.rows)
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
	for _, c := range slices.Concat(codes, others) {
		without := slices.DeleteFunc(slices.Clone(candidates), func(other *column) bool { return other == c })
		if tellApart(without) {
			candidates = without
		}
	}
	// Measures of persons may tell them apart by chance, but then most of their combinations have no row.
	const mostCellsPerRow = 4
	cells, hasGuess := 1.0, false
	for _, c := range candidates {
		cells, hasGuess = cells*float64(len(codingOf(c).firsts)), hasGuess || !c.labelsRows()
	}
	if hasGuess && cells > mostCellsPerRow*float64(len(t.rows)) {
		return nil
	}
	return namesOf(candidates)
}

// HasDashes tells whether some figure is a dash.
func (t *Table) HasDashes() bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return c.values != nil && c.hasDash })
}

// IsText tells a column that is not numbers, by its position.
func (t *Table) IsText(column int) bool { return t.columns[column].values == nil }
