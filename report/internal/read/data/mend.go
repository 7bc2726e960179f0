package data

import (
	"math"
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/model/label"
)

// Mended gives the table under the options that serve it best, and any fault that none mends. It leaves out no row.
func (t *Table) Mended() (*Table, error) {
	best := t
	for _, mend := range t.keyRemedies() {
		keyed, err := t.adviser().try(t.options, mend)
		if err == nil && len(keyed.options.Drop) == len(t.options.Drop) {
			best = keyed
		}
	}
	for _, mend := range remediesOf(best.keys().err) {
		mended, err := best.adviser().try(best.options, mend)
		if err == nil && len(mended.options.Drop) == len(t.options.Drop) {
			best = mended
			break
		}
	}
	numbered := slices.IndexFunc(best.keyColumns, best.hasNumberedAges)
	if numbered >= 0 {
		aged, err := best.adviser().try(best.options, func(o *Options) { o.Age = best.keyColumns[numbered].name })
		if err == nil {
			best = aged
		}
	}
	if best.keys().err == nil && best.countColumns() != nil {
		best = best.withoutImpliedKeys().withUnknownAges()
	}
	return best, best.KeyFault()
}

// grandSum is that of the first few columns of counts, without their totals and missing values.
func (t *Table) grandSum() float64 {
	k := t.keys()
	var a account
	for _, c := range t.countColumns() {
		for i, row := range k.rows {
			if !k.isTotalAt(int(k.offsets[i])) {
				a = a.plus(c.values[row])
			}
		}
	}
	return a.sum
}

// Lacks counts the figures that are missing in the first few columns of counts, with the combinations that have no row.
func (t *Table) Lacks() (missing int) {
	k, absent := t.keys(), 0
	if t.options.Dash != Zero && k.lineups == nil {
		absent = max(int(series.Size(k.dims))-len(k.rows), 0)
	}
	for _, c := range t.countColumns() {
		missing += absent
		for _, row := range k.rows {
			if math.IsNaN(c.values[row]) {
				missing++
			}
		}
	}
	return missing
}

// withoutImpliedKeys leaves out the keys that follow from others, as a region does from its districts, if that leaves
// fewer combinations with no row, and the same sum.
func (t *Table) withoutImpliedKeys() *Table {
	if t.Lacks() == 0 {
		return t
	}
	kept := withoutNeedless(t.keyColumns, t.keyColumns, tellerApart(t.rows, codingsOver(t.rows, nil)))
	if len(kept) == len(t.keyColumns) {
		return t
	}
	lean, err := t.adviser().try(t.options, keyedBy(namesOf(kept)))
	if err != nil || lean.keys().err != nil || len(lean.Mismatches()) > len(t.Mismatches()) {
		return t
	}
	isSameSum := math.Abs(lean.grandSum()-t.grandSum()) <= 1e-9*math.Abs(t.grandSum())
	if !isSameSum || lean.Lacks() >= t.Lacks() {
		return t
	}
	return lean
}

// withUnknownAges keeps the rows of unknown age if anybody is in them, so that a sum has everybody.
func (t *Table) withUnknownAges() *Table {
	unknown := t.keys().UnknownAges
	if unknown == nil {
		return t
	}
	kept, err := t.adviser().try(t.options, func(o *Options) { o.Keep = slices.Concat(o.Keep, unknown) })
	if err != nil || kept.keys().err != nil || kept.grandSum() == t.grandSum() {
		return t
	}
	return kept
}

// WithUnknownAgesAcross keeps the columns of unknown age that [Table.Long] would set aside, if anybody is in them.
func (t *Table) WithUnknownAgesAcross(names []string) *Table {
	isUnknown := func(c *column) bool { return slices.ContainsFunc(c.path, label.IsUnknown) }
	if !slices.ContainsFunc(t.columns, isUnknown) {
		return t
	}
	long, err := t.Long(names, nil)
	if err != nil || long.keys().err != nil {
		return t
	}
	keep := long.withUnknownAges().options.Keep
	kept, err := t.adviser().try(t.options, func(o *Options) { o.Keep = keep })
	if err != nil {
		return t
	}
	return kept
}

// LacksOnlyZeros tells a table whose missing counts are nobody: its totals are the sums of the rest, or its keys are
// areas within areas, most of whose combinations are no place.
func (t *Table) LacksOnlyZeros() bool {
	isArea := func(c *column) bool { return label.IsLevel(c.name) || label.IsCodeName(c.name) || c.isPadded }
	areas := slices.DeleteFunc(slices.Clone(t.keyColumns), func(c *column) bool { return !isArea(c) })
	isSparse := series.Size(t.Dims()) > 2*float64(len(t.rows))
	if len(areas) > 1 && len(areas) == len(t.keyColumns) && isSparse && !t.HasDashes() {
		return true
	}
	agreeing := 0
	for _, c := range t.countColumns() {
		s := t.seriesOf(c).Series
		for axis := range s.Dims {
			for _, a := range accountsWithGaps(s, axis) {
				if !a.addsUp(c) {
					return false
				}
				agreeing++
			}
		}
	}
	return agreeing > 0
}

// accountsWithGaps gives those of the lines that have the total of a dimension and lack some of its parts.
func accountsWithGaps(s *series.Series, axis int) (accounts []account) {
	dim := s.Dims[axis]
	if dim.Nest == nil {
		return nil
	}
	parts := dim.Parts()
	positions, _ := dim.Nest.Among(dim.Keys)
	whole := slices.IndexFunc(dim.Keys, series.Key.IsTotal)
	if len(parts) != len(dim.Keys)-1 {
		whole = slices.Index(positions, dim.Nest.Whole)
	}
	lines := s.Split(axis)
	for offset := 0; whole >= 0 && offset < lines.Len(); offset++ {
		a := accountIn(lines.At(offset).Values, whole, parts)
		if a.lacks && !math.IsNaN(a.total) {
			accounts = append(accounts, a)
		}
	}
	return accounts
}
