package data

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A margin is a column's different cells, with the figures of their rows added up.
type margin struct {
	coding
	counts []*column
	items  []item
}

func (t *Table) marginOf(coded coding, rows []int32) margin {
	const mostKeys = 200_000 // more are persons, not areas
	m, c := margin{coding: coded}, coded.column
	m.counts = slices.DeleteFunc(t.countColumns(), func(count *column) bool { return count == c })
	if len(m.firsts) > mostKeys || len(m.counts) == 0 {
		return m
	}
	for range m.firsts {
		m.items = append(m.items, slices.Repeat(item{math.NaN()}, len(m.counts)))
	}
	for i, row := range rows {
		sums := m.items[m.codes[i]]
		for k, count := range m.counts {
			if math.IsNaN(sums[k]) {
				sums[k] = count.values[row]
			} else if !math.IsNaN(count.values[row]) {
				sums[k] += count.values[row]
			}
		}
	}
	return m
}

func (m margin) textAt(position int) string { return m.column.text(m.firsts[position]) }

// sums gives the cells whose figures are the sums of those of others.
func (m margin) sums() map[string]bool {
	found := map[string]bool{}
	if m.items == nil || cell.IsYear(m.textAt(0)) || cell.IsYear(m.textAt(len(m.items)-1)) {
		return found
	}
	for _, position := range totalsAmong(m.counts, m.items) {
		found[m.textAt(position)] = true
	}
	for _, position := range m.ends() {
		if mayNameAll().MatchString(diag.Fold(m.textAt(position))) && m.judgeAgainstAll(position).isSure() {
			found[m.textAt(position)] = true
		}
	}
	return found
}

// These names need no more proof than an exact sum.
var mayNameAll = lazy.Regexp(`^(t|(todo )?(el |o )?pais|nacional|republica|country|national|resumen|conjunto|general)$`)

// ends gives the first and the last position, if there are others to be the parts of either.
func (m margin) ends() []int {
	if len(m.items) < 3 {
		return nil
	}
	return []int{0, len(m.items) - 1}
}

func (m margin) others(position int) []item {
	return slices.Delete(slices.Clone(m.items), position, position+1)
}

func (m margin) judgeAgainstAll(position int) verdict {
	return judge(m.counts, m.items[position], m.others(position))
}

// nearTotal tells of a first or last row that is all but the sum of three or more others, as a country is
// when some of its people are in no region.
func (m margin) nearTotal() *diag.Error {
	const near, leastSum = 0.01, 1000
	for _, position := range m.ends() {
		isNear := len(m.items) > 3 && !cell.IsYear(m.textAt(position))
		for column := 0; isNear && column < len(m.counts); column++ {
			a := accountOf(m.items[position], m.others(position), column)
			isNear = a.sum >= leastSum && a.total != a.sum && math.Abs(a.total-a.sum) <= near*a.sum
		}
		if isNear {
			text := m.textAt(position)
			form := "%q is within 1%% of the sum of the other rows, but is not taken for their total, so sums count it"
			return diag.Errorf(m.column.pos(m.firsts[position]), form, text).
				WithHint("drop=[%q] leaves it out, and keep=[%[1]q] confirms it", text)
		}
	}
	return nil
}

// witnessedTotals gives the cells of a column that the figures show to be totals, among some rows or in
// the whole table, unless keep= names them.
func (t *Table) witnessedTotals(m margin) map[string]bool {
	whole := t.whole
	found := m.sums()
	if len(t.rows) < len(whole.rows) {
		search, _ := whole.totals.LoadOrStore(m.column, sync.OnceValue(func() map[string]bool {
			return whole.marginOf(encode(m.column, whole.rows), whole.rows).sums()
		}))
		inWhole := search.(func() map[string]bool)()
		for position := range m.firsts {
			if inWhole[m.textAt(position)] {
				found[m.textAt(position)] = true
			}
		}
	}
	maps.DeleteFunc(found, func(text string, _ bool) bool { return slices.Contains(t.options.Keep, text) })
	return found
}

// findTotals gives the cells of a key column that are totals though they do not say so. It tells of
// all totals, and warns of one that says so and is none.
func (t *Table) findTotals(k *keyed, coded coding, rows []int32, byAge bool) map[string]bool {
	m, c := t.marginOf(coded, rows), coded.column
	var witnessed map[string]bool
	if !byAge {
		witnessed = t.witnessedTotals(m)
	}
	var told []string
	var pos diag.Pos
	for position, row := range m.firsts {
		text := m.textAt(position)
		claims := label.IsTotal(text)
		isExpected := claims && t.options.Key.Listed && !t.options.Key.isFound || slices.Contains(t.options.Keep, text)
		if (claims || witnessed[text]) && !byAge && !isExpected && len(m.firsts) > 1 {
			pos, told = cmp.Or(pos, c.pos(row)), append(told, text)
		}
	}
	if told != nil {
		k.setAside(pos, "from sums, the totals in %q (%s)", c.name, listSome(told))
	}
	hasTotal := slices.ContainsFunc(m.firsts, func(row int32) bool { return label.IsTotal(c.text(row)) })
	isSettled := hasTotal || len(witnessed) > 0 || t.options.Keep != nil
	if !byAge && !isSettled && m.nearTotal() != nil {
		k.warn(m.nearTotal())
	}
	if m.falseClaim(witnessed) == nil {
		return witnessed
	}
	// The whole does not add up, so some slice may not.
	for _, positions := range t.slicesBesides(c, rows) {
		slice := make([]int32, len(positions))
		for i, position := range positions {
			slice[i] = rows[position]
		}
		warning := t.marginOf(encode(c, slice), slice).falseClaim(witnessed)
		if warning != nil {
			k.warn(warning)
			break
		}
	}
	return witnessed
}

// falseClaim tells of the first total that is neither that of all the parts nor, if it may be a
// subtotal, that of the parts next to it.
func (m margin) falseClaim(witnessed map[string]bool) *diag.Error {
	const mostChecked = 50
	areTotals := make([]bool, len(m.items))
	var parts []item
	var claimed []int
	for position, figures := range m.items {
		text := m.textAt(position)
		areTotals[position] = witnessed[text] || label.IsTotal(text)
		if !areTotals[position] {
			parts = append(parts, figures)
		} else if !witnessed[text] && len(claimed) < mostChecked {
			claimed = append(claimed, position)
		}
	}
	for _, position := range claimed {
		v := judge(m.counts, m.items[position], parts)
		if v.against == nil || len(parts) < 2 {
			continue
		}
		isAlone := len(parts) == len(m.items)-1 && (position == 0 || position == len(parts))
		if !isAlone && (m.totalsRun(position, 1, areTotals) || m.totalsRun(position, -1, areTotals)) {
			continue
		}
		form := "%q is %v in the column %q, but the other rows add up to %v"
		total, sum := v.account.spell()
		return diag.Errorf(m.column.pos(m.firsts[position]), form, m.textAt(position), total, v.against.title(), sum).
			WithHint("sums leave it out; look for rows that are absent, wrong or counted twice, which drop= leaves out")
	}
	return nil
}

// totalsRun tells whether an item is the total of the parts on one side, up to the next total.
func (m margin) totalsRun(position, step int, areTotals []bool) bool {
	var run []item
	for next := position + step; next >= 0 && next < len(m.items) && !areTotals[next]; next += step {
		run = append(run, m.items[next])
	}
	return len(run) > 0 && judge(m.counts, m.items[position], run).against == nil
}
