package data

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
)

// An aged row is one whose key is an age or a group of ages.
type aged struct {
	row        int32
	first, end float64
}

func (a aged) holds(other aged) bool {
	return a.first <= other.first && other.end <= a.end && (a.first < other.first || other.end < a.end)
}

// widestFirst orders ages so that each group comes just before those that it holds.
func widestFirst(a, b aged) int {
	return cmp.Or(cmp.Compare(a.first, b.first), cmp.Compare(b.end, a.end))
}

func agedAt(c *column, row int32) (aged, bool) {
	key, isAge := parseAge(c.text(row))
	if key.Kind == series.ExactAge {
		key.Width = 1
	}
	return aged{row, key.At, key.End()}, isAge
}

// withoutSubtotals leaves out the groups of ages that are the sums of finer rows with the same other keys.
func (t *Table) withoutSubtotals(k *keyed, coded coding, rows []int32) ([]int32, error) {
	ages := coded.column
	spans := make([]*aged, len(coded.firsts))
	var distinct []aged
	for code, row := range coded.firsts {
		span, isAge := agedAt(ages, row)
		if isAge && !slices.Contains(t.options.Keep, ages.text(row)) {
			spans[code], distinct = &span, append(distinct, span)
		}
	}
	if !anyNested(distinct) {
		return rows, nil
	}
	subtotals := map[int32]bool{}
	for _, slice := range t.slicesBesides(ages, rows) {
		var line []aged
		for _, i := range slice {
			span := spans[coded.codes[i]]
			if span != nil {
				line = append(line, aged{rows[i], span.first, span.end})
			}
		}
		err := t.markSubtotals(ages, line, subtotals)
		if err != nil {
			return nil, err
		}
	}
	first := slices.IndexFunc(rows, func(row int32) bool { return subtotals[row] })
	if first < 0 {
		return rows, nil
	}
	example := rows[first]
	k.totalRows = slices.AppendSeq(k.totalRows, maps.Keys(subtotals))
	k.setAside(ages.pos(example), "the groups, such as %q, that are subtotals of finer ages", ages.text(example))
	return slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return subtotals[row] }), nil
}

func anyNested(spans []aged) bool {
	slices.SortFunc(spans, widestFirst)
	for i := 1; i < len(spans); i++ {
		if spans[i-1].holds(spans[i]) {
			return true
		}
	}
	return false
}

// slicesBesides parts the positions of some rows by their keys other than one.
func (t *Table) slicesBesides(ages *column, rows []int32) (parts [][]int) {
	known := map[string]int{}
	var keys strings.Builder
	for i, row := range rows {
		keys.Reset()
		for _, c := range t.columns {
			// Rows that are to be added up are told apart by their labels.
			isKey := slices.Contains(t.keyColumns, c) || t.options.Combine == Sum && c.values == nil
			if isKey && c != ages {
				keys.WriteString(c.text(row) + "\x00")
			}
		}
		part, seen := known[keys.String()]
		if !seen {
			part = len(parts)
			known[keys.String()] = part
			parts = append(parts, nil)
		}
		parts[part] = append(parts[part], i)
	}
	return parts
}

// markSubtotals marks each group that holds other rows. One that is not their sum is an error.
func (t *Table) markSubtotals(ages *column, line []aged, subtotals map[int32]bool) error {
	const longest = 500 // a longer line has repeated keys, which are told later
	if len(line) > longest {
		return nil
	}
	counts := t.countColumns()
	slices.SortStableFunc(line, widestFirst)
	for i, group := range slices.Backward(line) {
		var parts []item
		covered := group.first
		for _, finer := range line[i+1:] {
			if group.holds(finer) && !subtotals[finer.row] && finer.first >= covered {
				parts, covered = append(parts, itemAt(counts, finer.row)), finer.end
			}
		}
		if parts == nil {
			continue
		}
		total := itemAt(counts, group.row)
		v := judge(counts, total, parts)
		// Rates have no sum, but the finer ages may still cover the group.
		isCovered := covered == group.end && len(parts) > 1 && !slices.ContainsFunc(counts, isWhole)
		isBlank := !slices.ContainsFunc(total, func(x float64) bool { return !math.IsNaN(x) })
		if len(counts) == 0 && !t.options.IsEarlier { // it may have rates
			isBlank = !slices.ContainsFunc(t.columns, func(c *column) bool { return t.hasFigure(c, group.row) })
		}
		if v.against != nil || v.agreeing == 0 && !isCovered && !isBlank {
			return t.falseSubtotal(ages, group.row, line[i+1].row, v)
		}
		subtotals[group.row] = true
	}
	return nil
}

func (t *Table) hasFigure(c *column, row int32) bool {
	return !c.labelsRows() && c.values != nil && !slices.Contains(t.keyColumns, c) && !math.IsNaN(c.values[row])
}

func isWhole(c *column) bool { return c.digits == 0 }

func (t *Table) falseSubtotal(ages *column, group, finer int32, v verdict) error {
	name, _ := parseAge(ages.text(group))
	inner, _ := parseAge(ages.text(finer))
	fault := diag.Errorf(ages.pos(group), "the groups %s and %s overlap, and the first is no sum of finer rows", name, inner)
	if v.against != nil {
		total, sum := v.account.spell()
		form := "the groups %s and %s overlap, and the first is no subtotal: it is %v in %q, and the rows within it add up to %v"
		fault.Message = diag.Messagef(form, name, inner, total, v.against.title(), sum)
	}
	return offer(fault.WithHint("drop=[%q] leaves a row out", ages.text(group)), dropping(ages.text(group)))
}
