package data

import (
	"math"
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
)

// outsideLabels gives the columns outside the key that may mark some of the rows to be added up as totals of others.
func (t *Table) outsideLabels() (columns []*column) {
	for _, c := range t.columns {
		isLabel := c.values == nil || c.identifies() && !t.options.IsEarlier
		if t.options.Combine == Sum && isLabel && !slices.Contains(t.keyColumns, c) {
			columns = append(columns, c)
		}
	}
	return columns
}

// An outsider is such a column, with its totals.
type outsider struct {
	coding
	*kinship
	positions map[string]int
}

func (o outsider) positionOf(row int32) int { return o.positions[o.column.text(row)] }

// leaveOutTotals keeps from the sums of repeated keys the rows that are totals of others, and checks the sums against them.
func (t *Table) leaveOutTotals(k *keyed, rows []int32, codingOf func(*column) coding) {
	if t.options.IsEarlier {
		rows, codingOf = t.rows, codingsOver(t.rows, nil)
	}
	var outsiders []outsider
	isLeftOut := make([]bool, len(k.rows))
	for _, c := range t.outsideLabels() {
		o := outsider{coding: codingOf(c), positions: map[string]int{}}
		m := t.marginOf(o.coding, rows)
		o.kinship = t.surveyTotals(m, rows, codingOf)
		if len(o.totals) == len(o.firsts) {
			continue
		}
		if len(o.totals) == 0 && t.options.Keep == nil && m.warnOfNearTotal(k) {
			clear(o.doubts)
		}
		for position := range o.firsts {
			o.positions[o.textAt(position)] = position
		}
		k.decided.Totals, outsiders = append(k.decided.Totals, o.sums(o.coding)...), append(outsiders, o)
		t.markTotalRows(k, o, isLeftOut)
	}
	if outsiders == nil {
		return
	}
	t.reconcileSums(k, outsiders, isLeftOut)
	kept := 0
	for i, row := range k.rows {
		if isLeftOut[i] {
			k.totalRows = append(k.totalRows, row)
			continue
		}
		k.rows[kept], k.offsets[kept] = row, k.offsets[i]
		kept++
	}
	k.rows, k.offsets = k.rows[:kept], k.offsets[:kept]
}

// markTotalRows marks the rows that have one of a column's totals. Under a key that has none of its parts, though others
// do, such a row is all that is known, and counts.
func (t *Table) markTotalRows(k *keyed, o outsider, isLeftOut []bool) {
	if len(o.totals) == 0 {
		return
	}
	type place struct{ offset, position int }
	const anyPart = -1
	present := map[place]bool{}
	for i, row := range k.rows {
		position, offset := o.positionOf(row), int(k.offsets[i])
		present[place{offset, position}] = true
		if !o.has(position) {
			present[place{offset, anyPart}] = true
		}
	}
	var totalRows []int
	hasParts, everHasParts := map[place]bool{}, map[int]bool{}
	for i, row := range k.rows {
		at := place{int(k.offsets[i]), o.positionOf(row)}
		if !o.has(at.position) {
			continue
		}
		totalRows = append(totalRows, i)
		_, isKnown := hasParts[at]
		if isKnown {
			continue
		}
		parts := o.totals[at.position].parts
		isHere := func(part int) bool { return present[place{at.offset, part}] }
		hasParts[at] = parts == nil && isHere(anyPart) || o.reaches(parts, isHere, map[int]bool{})
		everHasParts[at.position] = everHasParts[at.position] || hasParts[at]
	}
	isTold := false
	for _, i := range totalRows {
		row := k.rows[i]
		at := place{int(k.offsets[i]), o.positionOf(row)}
		if !hasParts[at] && (everHasParts[at.position] || k.isTotalAt(at.offset)) && !t.options.IsEarlier {
			continue
		}
		if !isTold && !isLeftOut[i] {
			form := "from the sums, the rows with %q in %q, which are totals of others"
			k.setAside(o.column.pos(row), form, o.column.text(row), o.column.name)
			isTold = true
		}
		isLeftOut[i] = true
	}
}

// isTotalAt tells a place of which some key is a total.
func (k *keyed) isTotalAt(offset int) bool {
	for _, dim := range slices.Backward(k.dims) {
		if dim.Keys[offset%len(dim.Keys)].IsTotal() {
			return true
		}
		offset /= len(dim.Keys)
	}
	return false
}

// reconcileSums warns of rows that are added up though they may be totals, and of sums that miss the file's own.
func (t *Table) reconcileSums(k *keyed, outsiders []outsider, isLeftOut []bool) {
	for _, o := range outsiders {
		var suspects, aggregates []string
		isNamed := map[int]bool{}
		for i := 0; i < len(k.rows) && len(o.doubts)+len(o.totals) > 0; i++ {
			position := o.positionOf(k.rows[i])
			switch {
			case isNamed[position]:
			case !isLeftOut[i] && o.doubts[position] == series.Suspected:
				suspects, isNamed[position] = append(suspects, o.textAt(position)), true
			case !isLeftOut[i] && o.doubts[position] == series.Unlisted:
				aggregates, isNamed[position] = append(aggregates, o.textAt(position)), true
			}
		}
		if mayOverlap(aggregates) {
			suspects = append(suspects, aggregates...)
		}
		if suspects != nil {
			k.mismatch(diag.Placed(o.column.pos(o.firsts[o.positions[suspects[0]]]), mixedLevels(o.column.name, suspects)))
		}
	}
	counts := t.countColumns()
	outsiders = slices.DeleteFunc(outsiders, func(o outsider) bool { return len(o.totals) == 0 })
	if counts == nil || len(outsiders) == 0 {
		return
	}
	figures := counts[largestColumn([]item{itemAt(counts, k.rows[0])})]
	accounts, examples := map[int32]account{}, map[int32]int32{}
	for i, row := range k.rows {
		isNotWhole := func(o outsider) bool { return o.positionOf(row) != o.whole }
		a, offset := accounts[k.offsets[i]], k.offsets[i]
		switch {
		case !isLeftOut[i]:
			accounts[offset] = a.plus(figures.values[row])
		case !slices.ContainsFunc(outsiders, isNotWhole):
			a.total += figures.values[row]
			accounts[offset], examples[offset] = a, row
		}
	}
	for _, offset := range k.offsets {
		a := accounts[offset]
		row, hasWhole := examples[offset]
		isMean := a.total < a.high || a.terms == 0
		if hasWhole && !isMean && !a.lacks && math.Abs(a.total-a.sum) > tolerance(a) {
			total, sum := a.spell()
			form := "the rows that are added up give %v in the column %q, but the file's own total of them is %v"
			k.mismatch(diag.Errorf(figures.pos(row), form, sum, figures.title(), total).Hinted(oneLevelHint))
			return
		}
	}
}
