package data

import (
	"cmp"
	"maps"
	"slices"

	"example.com/cuadros/report/internal/base/reading"
)

// followed is the record that stands in for the rules. It is empty if there is none.
func (o Options) followed() *reading.Record { return cmp.Or(o.Follow, &reading.Record{}) }

// Record gives how the file was understood, but for its keys, which depend on each filter.
func (t *Table) Record(request string) reading.Record {
	l := t.Layout
	record := reading.Record{Request: request, Sheet: l.Sheet, Encoding: l.encoding, Separator: l.Separator, Plan: l.shape.Plan()}
	if l.Decimal != 0 {
		record.Decimal = string(l.Decimal)
	}
	for i, c := range t.whole.columns {
		record.Plan.Columns[i].IsNumbers = c.values != nil
	}
	return record
}

// Keying gives what was decided of the keys, and the mark of the filters that made this table of the file's.
func (t *Table) Keying() (filter string, keying reading.Keying) {
	return reading.Mark(t.lineage), t.keys().decided
}

// followedKeying gives what an archive says of the keys, or nil.
func (t *Table) followedKeying() *reading.Keying {
	return t.options.followed().Keying(namesOf(t.keyColumns), reading.Mark(t.lineage))
}

// sums gives the totals as an archive keeps them.
func (kin *kinship) sums(coded coding) (sums []reading.Sum) {
	for _, position := range slices.Sorted(maps.Keys(kin.totals)) {
		sum := reading.Sum{Column: coded.column.name, Label: coded.textAt(position), Position: position}
		sum.IsAggregate = kin.totals[position].basis == byList
		for _, part := range slices.Sorted(slices.Values(kin.totals[position].parts)) {
			last := len(sum.Parts) - 1
			if last >= 0 && sum.Parts[last].End >= part {
				sum.Parts[last].End = part + 1
			} else {
				sum.Parts = append(sum.Parts, reading.Span{First: part, End: part + 1})
			}
		}
		sums = append(sums, sum)
	}
	return sums
}

// kinshipOf gives the totals that an archive states for a column.
func kinshipOf(keying *reading.Keying, coded coding) *kinship {
	kin, cells := newKinship(), len(coded.firsts)
	for _, sum := range keying.Totals {
		isThere := sum.Position >= 0 && sum.Position < cells && coded.textAt(sum.Position) == sum.Label
		if sum.Column != coded.column.name || !isThere {
			continue
		}
		var parts []int
		for _, span := range sum.Parts {
			for part := max(span.First, 0); part < min(span.End, cells) && len(parts) < cells; part++ {
				parts = append(parts, part)
			}
		}
		known := total{parts: parts, basis: byFigures}
		if sum.IsAggregate {
			known.basis = byList
		}
		kin.add(sum.Position, known)
	}
	return kin
}
