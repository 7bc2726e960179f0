package data

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
)

// Some cells are not the keys that they stand for: a blank may mean all, a label may be in capitals once, and an age may
// have a number before it. The keys are read from a copy of the table whose columns give the right texts.

const (
	allLabel = "Total"
	// undivided is the key of a blank that has no parts, as a province with no municipalities does.
	undivided = "—"
)

// relabel has a column of this copy give other texts, and gives that column.
func (t *Table) relabel(c *column, text func(row int32) string) *column {
	again := *c
	again.text = text
	swap := func(columns []*column) []*column {
		columns = slices.Clone(columns)
		position := slices.Index(columns, c)
		if position >= 0 {
			columns[position] = &again
		}
		return columns
	}
	t.columns, t.keyColumns = swap(t.columns), swap(t.keyColumns)
	return &again
}

// plainKeys takes as text a key that has words among its numbers, and drops the numbers before the ages that age= names.
func (t *Table) plainKeys() {
	for _, c := range t.keyColumns {
		switch {
		case c.hasWords:
			t.relabel(c, c.text).values = nil
		case t.options.Age != "" && slices.Contains(t.answering(t.options.Age), c) && t.hasNumberedAges(c):
			t.relabel(c, func(row int32) string {
				if slices.Contains(t.options.Keep, c.text(row)) {
					return c.text(row)
				}
				return label.WithoutOrdinal(c.text(row))
			})
		}
	}
}

func (t *Table) hasNumberedAges(c *column) bool {
	const firstRows = 50
	return slices.ContainsFunc(t.rows[:min(len(t.rows), firstRows)], func(row int32) bool {
		text := c.text(row)
		return c.values == nil && !isAge(text) && isAge(label.WithoutOrdinal(text))
	})
}

// respell makes one label of those that differ only in their case, unless two rows would then have the same keys.
// It tells whether it changed any.
func (t *Table) respell(k *keyed, codings []coding, rows []int32) (hasChanged bool) {
	for axis, coded := range codings {
		c := coded.column
		usual := usualSpellings(coded)
		if usual == nil {
			continue
		}
		odd := slices.IndexFunc(coded.firsts, func(row int32) bool { return usual[c.text(row)] != "" })
		row := coded.firsts[odd]
		text := func(row int32) string { return cmp.Or(usual[c.text(row)], c.text(row)) }
		switch {
		case t.following != nil:
			if !slices.Contains(t.following.Respelt, c.name) {
				continue
			}
		case t.options.Combine == Sum || t.options.isLiteral():
			form := "%q and %q in the column %q differ only in their case, and are two keys"
			k.warn(diag.Errorf(c.pos(row), form, c.text(row), text(row), c.name).WithHint(".regroup() adds several keys up into one"))
			continue
		case !areDistinct(rows, slices.Replace(slices.Clone(codings), axis, axis+1, encode(&column{text: text}, rows))):
			continue
		}
		k.setAside(c.pos(row), "the difference between %q and %q, which are one key", c.text(row), text(row))
		k.decided.Respelt, hasChanged = append(k.decided.Respelt, c.name), true
		t.relabel(c, text)
	}
	return hasChanged
}

// usualSpellings gives, for each label that has another of the same letters, the first that is not all capitals.
func usualSpellings(coded coding) (usual map[string]string) {
	if coded.column.values != nil {
		return nil
	}
	chosen := make(map[string]string, len(coded.firsts))
	for position := range coded.firsts {
		text := coded.textAt(position)
		lower := strings.ToLower(text)
		if chosen[lower] == "" || chosen[lower] == strings.ToUpper(text) {
			chosen[lower] = text
		}
	}
	for position := 0; len(chosen) < len(coded.firsts) && position < len(coded.firsts); position++ {
		text := coded.textAt(position)
		if usual == nil {
			usual = map[string]string{}
		}
		if chosen[strings.ToLower(text)] != text {
			usual[text] = chosen[strings.ToLower(text)]
		}
	}
	return usual
}

func areDistinct(rows []int32, codings []coding) bool {
	ids := sliceIDs(len(rows), codings)
	slices.Sort(ids)
	return len(slices.Compact(ids)) == len(rows)
}

func (coded coding) blank() int32 {
	return int32(slices.IndexFunc(coded.firsts, func(row int32) bool { return coded.column.text(row) == "" }))
}

// nameBlanks gives a name to the blank cells among some columns of labels. A row with blanks is the total of those
// that have its other labels and fewer blanks, if such rows add up. It tells whether it named any.
func (t *Table) nameBlanks(k *keyed, peers []coding, rows []int32) (hasChanged bool) {
	const mostColumns = 64
	var masks []uint64 // by position among the rows, with a bit for each blank
	for axis, coded := range peers[:min(len(peers), mostColumns)] {
		blank := coded.blank()
		if blank >= 0 && masks == nil {
			masks = make([]uint64, len(rows))
		}
		for i := 0; blank >= 0 && i < len(rows); i++ {
			if coded.codes[i] == blank {
				masks[i] |= 1 << axis
			}
		}
	}
	if masks == nil {
		return false
	}
	hasParts, addUp := t.blanksWithParts(peers, rows, masks)
	if t.following != nil {
		addUp = t.following.BlanksAreTotals
	}
	k.decided.BlanksAreTotals = addUp
	names := map[int32]string{}
	for i, row := range rows {
		switch {
		case masks[i] == 0:
		case addUp && hasParts[i], t.saysTotal(row, rows) && !t.options.IsEarlier:
			names[row] = allLabel
		case addUp:
			names[row] = undivided
		}
	}
	for _, coded := range peers {
		c := coded.column
		if coded.blank() >= 0 && len(names) > 0 {
			t.relabel(c, func(row int32) string { return cmp.Or(c.text(row), names[row]) }).hadBlanks = addUp
		}
	}
	return len(names) > 0
}

// saysTotal tells a row that is called a total in some column whose other rows are not.
func (t *Table) saysTotal(row int32, rows []int32) bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool {
		text := c.text(row)
		varies := c.text(rows[0]) != text || c.text(rows[len(rows)-1]) != text
		return c.values == nil && varies && label.IsTotal(text)
	})
}

// blanksWithParts tells which rows with blanks have others under them, and whether they are the sums of those.
func (t *Table) blanksWithParts(peers []coding, rows []int32, masks []uint64) (hasParts []bool, addUp bool) {
	const mostPatterns = 8
	patterns := slices.Compact(slices.Sorted(slices.Values(masks)))
	slices.SortStableFunc(patterns, func(a, b uint64) int { return bits.OnesCount64(a) - bits.OnesCount64(b) })
	hasParts = make([]bool, len(rows))
	counts := t.countColumns()
	if len(patterns) > mostPatterns || counts == nil || t.options.IsEarlier || t.options.isLiteral() {
		return hasParts, false
	}
	figures := counts[largestColumn([]item{itemAt(counts, rows[0])})].values
	checked, agreeing, telling := 0, 0, 0
	for _, pattern := range patterns[1:] { // the first has the fewest blanks, and so no parts
		var others []coding
		for axis, coded := range peers {
			if pattern&(1<<axis) == 0 {
				others = append(others, coded)
			}
		}
		ids, under := sliceIDs(len(rows), others), map[uint64]account{}
		for i, mask := range masks {
			if mask != pattern && mask&^pattern == 0 && !hasParts[i] {
				under[ids[i]] = under[ids[i]].plus(figures[rows[i]])
			}
		}
		for i, mask := range masks {
			if mask != pattern || under[ids[i]].terms == 0 {
				continue
			}
			a := under[ids[i]]
			a.total, hasParts[i] = figures[rows[i]], true
			if a.total > 0 && !a.lacks {
				checked++
			}
			if a.isNear() && !a.lacks {
				agreeing, telling = agreeing+1, telling+min(a.terms-1, 1)
			}
		}
	}
	return hasParts, telling > 0 && 4*agreeing >= 3*checked
}

// A lineup is two neighbouring dimensions of which the inner divides the outer, and the pairs of their keys that exist.
type lineup struct {
	outer int
	pairs map[[2]int32]bool
}

// lineups finds them where blanks have shown a hierarchy. A municipality has nobody in any province but its own.
func lineups(k *keyed, codings []coding, positions [][]int32) (all []lineup) {
	for outer := range len(codings) - 1 {
		inner := outer + 1
		if !codings[inner].column.hadBlanks && !codings[outer].column.hadBlanks {
			continue
		}
		l := lineup{outer, map[[2]int32]bool{}}
		for i := range codings[outer].codes {
			a, b := positions[outer][codings[outer].codes[i]], positions[inner][codings[inner].codes[i]]
			if a >= 0 && b >= 0 && !k.dims[outer].Keys[a].IsTotal() && !k.dims[inner].Keys[b].IsTotal() {
				l.pairs[[2]int32{a, b}] = true
			}
		}
		finest := max(len(k.dims[outer].Parts()), len(k.dims[inner].Parts()))
		if 2*len(l.pairs) < 3*finest { // a few may share their names
			all = append(all, l)
		}
	}
	return all
}
