package data

import (
	"cmp"
	"maps"
	"math"
	"slices"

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
	counts := slices.DeleteFunc(t.countColumns(), func(count *column) bool { return count == coded.column })
	return newMargin(coded, rows, counts)
}

func newMargin(coded coding, rows []int32, counts []*column) margin {
	const mostKeys = 200_000 // more are persons, not areas
	m := margin{coding: coded, counts: counts}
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

// These names need no more proof than an exact sum.
var nameOfAll = lazy.Regexp(`^(t|(todo )?(el |o )?pais|nacional|republica|country|national|resumen|conjunto|general)$`)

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

// warnOfNearTotal tells of a first or last row that is all but the sum of three or more others, as a country is
// when some of its people are in no region.
func (m margin) warnOfNearTotal(k *keyed) (hasWarned bool) {
	const leastSum = 1000
	for _, position := range m.ends() {
		isNear := len(m.items) > 3 && !cell.IsYear(m.textAt(position))
		for column := 0; isNear && column < len(m.counts); column++ {
			a := accountOf(m.items[position], m.others(position), column)
			isNear = a.sum >= leastSum && a.total != a.sum && math.Abs(a.total-a.sum) <= near*a.sum
		}
		if isNear {
			text := m.textAt(position)
			form := "%q is within 1%% of the sum of the other rows, but is not taken for their total, so sums count it"
			warning := diag.Errorf(m.column.pos(m.firsts[position]), form, text).
				WithHint("drop=[%q] leaves it out, and keep=[%[1]q] confirms it", text)
			k.mismatch(k.propose(warning, dropping(text), keeping(text)))
			return true
		}
	}
	return false
}

// findTotals gives the totals among the cells of a key column that is not of ages. It tells of them, and warns of one
// that says it is a total and is none.
func (t *Table) findTotals(k *keyed, coded coding, rows []int32, codingOf func(*column) coding) *kinship {
	m, c := t.marginOf(coded, rows), coded.column
	kin := t.surveyTotals(m, rows, codingOf)
	var told []string
	var pos diag.Pos
	for _, position := range slices.Sorted(maps.Keys(kin.totals)) {
		text := m.textAt(position)
		isAskedFor := label.IsTotal(text) && t.options.Key.Listed && !t.options.Key.isFound && !c.hadBlanks
		if !isAskedFor && !slices.Contains(t.options.Keep, text) && len(m.firsts) > 1 {
			pos, told = cmp.Or(pos, c.pos(m.firsts[position])), append(told, text)
		}
	}
	if told != nil {
		k.setAside(pos, "from sums, the totals in %q (%s)", c.name, listSome(told))
	}
	if len(kin.totals) == 0 && t.options.Keep == nil && m.warnOfNearTotal(k) {
		clear(kin.doubts)
	}
	proven := map[string]bool{}
	for position := range coded.firsts {
		if kin.has(position) {
			proven[m.textAt(position)] = kin.isProven(position)
		}
	}
	t.checkClaims(k, m, rows, proven)
	k.decided.Totals = append(k.decided.Totals, kin.sums(coded)...)
	return kin
}

// checkTotalsOfAges warns of a total among ages that is not their sum. Months that detail age 0 are no further people.
func (t *Table) checkTotalsOfAges(k *keyed, coded coding, rows []int32) {
	proven, c := map[string]bool{}, coded.column
	hasClaim, hasFirstYear := false, !lacksFirstYear(c, coded.firsts)
	for _, row := range coded.firsts {
		text := c.text(row)
		switch {
		case label.IsTotal(text):
			proven[text], hasClaim = false, true
		case hasFirstYear && label.IsInfantAge(text):
			proven[text] = true
		}
	}
	if hasClaim {
		t.checkClaims(k, t.marginOf(coded, rows), rows, proven)
	} else if t.options.Keep != nil {
		t.marginOf(coded, rows).warnOfKeptTotal(k, t.options.Keep)
	}
}

// warnOfKeptTotal tells of a label that keep= put among the ages, and that is their sum under a name that is not known.
func (m margin) warnOfKeptTotal(k *keyed, kept []string) {
	for _, position := range m.ends() {
		text := m.textAt(position)
		isKeptLabel := slices.Contains(kept, text) && !isAge(text) && !label.IsSummary(text)
		if isKeptLabel && m.judgeAgainstAll(position).isSure() {
			warning := diag.Errorf(m.column.pos(m.firsts[position]), "%q is the sum of the other rows, and sums count it beside them", text)
			k.mismatch(k.propose(warning.WithHint("drop=[%q] leaves that row out", text), dropping(text)))
		}
	}
}

// checkClaims warns of the first slice in which a total by name is none. proven has every cell that is no part, and
// whether it needs no check.
func (t *Table) checkClaims(k *keyed, m margin, rows []int32, proven map[string]bool) {
	if m.falseClaim(proven) == nil {
		return
	}
	// The whole does not add up, so some slice may not.
	for _, positions := range t.slicesBesides(m.column, rows) {
		slice := make([]int32, len(positions))
		for i, position := range positions {
			slice[i] = rows[position]
		}
		warning := newMargin(encode(m.column, slice), slice, m.counts).falseClaim(proven)
		isOfMeasure := func(c *column) bool { return c != m.column && label.IsMeasure(c.text(slice[0])) }
		if warning != nil && !slices.ContainsFunc(t.keyColumns, isOfMeasure) {
			k.mismatch(warning)
			return
		}
	}
}

// falseClaim tells of the first total that is neither that of all the parts nor, if it may be a
// subtotal, that of the parts next to it.
func (m margin) falseClaim(proven map[string]bool) *diag.Error {
	const mostChecked = 50
	areTotals := make([]bool, len(m.items))
	var parts []item
	var claimed []int
	for position, figures := range m.items {
		text := m.textAt(position)
		_, areTotals[position] = proven[text]
		if !areTotals[position] {
			parts = append(parts, figures)
		} else if !proven[text] && len(claimed) < mostChecked {
			claimed = append(claimed, position)
		}
	}
	for _, position := range claimed {
		v := judgeClaim(m.counts, m.items[position], parts)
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

// judgeClaim is [judge] for a total by name. Beside counts that bear it out, a fraction that is about as large as its
// parts is a share or a mean, which need not lie among theirs if it has another base.
func judgeClaim(counts []*column, total item, parts []item) verdict {
	v := judge(counts, total, parts)
	if v.against == nil || v.agreeing == 0 {
		return v
	}
	total = slices.Clone(total)
	for i, c := range counts {
		a := accountOf(total, parts, i)
		mean := a.sum / float64(a.terms)
		if !isWhole(c) && math.Abs(a.total-mean) < mean/2 {
			total[i] = math.NaN()
		}
	}
	return judge(counts, total, parts)
}

// totalsRun tells whether an item is the total of the parts on one side, up to the next total.
func (m margin) totalsRun(position, step int, areTotals []bool) bool {
	var run []item
	for next := position + step; next >= 0 && next < len(m.items) && !areTotals[next]; next += step {
		run = append(run, m.items[next])
	}
	return len(run) > 0 && judge(m.counts, m.items[position], run).against == nil
}
