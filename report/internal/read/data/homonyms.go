package data

import (
	"fmt"
	"slices"

	"example.com/cuadros/report/internal/base/reading"
)

// A municipality may be called as its department is, or as one in another. Where nothing but their place in the file
// tells such rows apart, each is known by the total that it is a part of.

// findHomonyms gives the rows of the whole file that need their total's name, or nil if that would not tell them apart.
func (t *Table) findHomonyms(c *column) (homonyms []reading.Homonym) {
	const mostRows = 20_000
	rows := t.whole.rows
	isOtherLabel := func(other *column) bool { return other != c && other.labelsRows() }
	if t.options.IsEarlier || t.options.isLiteral() || len(rows) > mostRows || slices.ContainsFunc(t.columns, isOtherLabel) {
		return nil
	}
	coded := encode(c, rows)
	areCategories := 3*len(coded.firsts) <= 2*len(rows) // which come again under every area
	if areCategories || t.holdsAges(c, coded.firsts) {
		return nil
	}
	counts, items := t.countColumns(), make([]item, len(rows))
	for i, row := range rows {
		items[i] = itemAt(counts, row)
	}
	parts := totalsAmong(counts, items)
	parents := map[int]int{}
	uses, usesAsTotal := make([]int, len(coded.firsts)), make([]int, len(coded.firsts))
	for i, code := range coded.codes {
		uses[code]++
		if parts[i] != nil {
			usesAsTotal[code]++
		}
		for _, part := range parts[i] {
			parents[part] = i
		}
	}
	for i, code := range coded.codes {
		parent, hasParent := parents[i]
		keepsName := uses[code] == 1 || parts[i] != nil && usesAsTotal[code] == 1
		if hasParent && !keepsName {
			homonyms = append(homonyms, reading.Homonym{Row: int(rows[i]), Total: int(rows[parent])})
		}
	}
	qualified := encode(&column{text: qualifiedText(c, rows, homonyms)}, rows)
	if len(qualified.firsts) < len(rows) {
		return nil
	}
	return homonyms
}

// qualifiedText gives the labels of a column, with that of its total after each homonym's.
func qualifiedText(c *column, rows []int32, homonyms []reading.Homonym) func(row int32) string {
	isRow := func(row int) bool {
		_, isThere := slices.BinarySearch(rows, int32(row))
		return isThere
	}
	names := map[int32]string{}
	for _, h := range homonyms {
		if isRow(h.Row) && isRow(h.Total) { // an archive may say anything
			names[int32(h.Row)] = fmt.Sprintf("%s (%s)", c.text(int32(h.Row)), c.text(int32(h.Total)))
		}
	}
	return func(row int32) string {
		name, isHomonym := names[row]
		if isHomonym {
			return name
		}
		return c.text(row)
	}
}

// readHomonyms reads again a key that repeats. It gives nil unless that is only for homonyms.
func (t *Table) readHomonyms(rows []int32) *keyed {
	c := t.keyColumns[0]
	k := &keyed{decided: reading.Keying{Columns: namesOf(t.keyColumns)}, labels: map[string]coding{}}
	switch {
	case c.values != nil:
	case t.following != nil:
		k.decided.Homonyms = t.following.Homonyms
	default:
		k.decided.Homonyms = t.findHomonyms(c)
	}
	if len(k.decided.Homonyms) == 0 {
		return nil
	}
	k.qualified = t.relabel(c, qualifiedText(c, t.whole.rows, k.decided.Homonyms))
	all := *t
	all.rows, all.following = t.whole.rows, nil
	k.qualified.origin = originOf(&all, k.qualified)
	example := slices.IndexFunc(rows, func(row int32) bool { return c.text(row) != k.qualified.text(row) })
	if example < 0 || t.readOneKey(k, k.qualified, rows) != nil {
		return nil
	}
	row := rows[example]
	k.setAside(c.pos(row), "the bare names that several rows share, which take that of their total, as in %q", k.qualified.text(row))
	return k
}
