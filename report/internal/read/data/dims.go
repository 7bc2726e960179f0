package data

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/model/label"
)

// A coding tells which of a key column's different cells each row has.
type coding struct {
	column *column
	firsts []int32 // the first row with each cell
	codes  []int32 // for each row of the table, its cell among those
}

func (coded coding) textAt(position int) string { return coded.column.text(coded.firsts[position]) }

func encode(c *column, rows []int32) coding {
	coded := coding{column: c, codes: make([]int32, len(rows))}
	known := map[string]int32{}
	var texts []string // by code
	code := int32(0)
	for i, row := range rows {
		text := c.text(row)
		switch {
		case i > 0 && text == texts[code]: // outer keys come in long runs
		case int(code)+1 < len(texts) && text == texts[code+1]: // and inner ones in the same order each time
			code++
		default:
			var seen bool
			code, seen = known[text]
			if !seen {
				code = int32(len(texts))
				known[text] = code
				texts, coded.firsts = append(texts, text), append(coded.firsts, row)
			}
		}
		coded.codes[i] = code
	}
	return coded
}

func (t *Table) encodeKeys(rows []int32) []coding {
	codings := make([]coding, len(t.keyColumns))
	parallel.For(len(codings), func(i int) { codings[i] = encode(t.keyColumns[i], rows) })
	return codings
}

// readDims makes a dimension of each key column, and places each row among them.
func (t *Table) readDims(k *keyed, rows []int32) error {
	codings := t.encodeKeys(rows)
	if !t.options.IsEarlier && t.respell(k, codings, rows) {
		codings = t.encodeKeys(rows)
	}
	peers := slices.Concat(codings, t.encodeOutside(rows))
	if t.nameBlanks(k, peers, rows) {
		codings = t.encodeKeys(rows)
		peers = codings
	}
	ages, err := t.ageColumn(codings)
	if err == nil && slices.Contains(t.keyColumns, ages) {
		k.decided.Ages = cmp.Or(ages.name, unnamed)
		rows, err = t.withoutSubtotals(k, codings[slices.Index(t.keyColumns, ages)], rows)
	}
	if err != nil {
		return err
	}
	if len(rows) < len(codings[0].codes) {
		codings = t.encodeKeys(rows)
		peers = codings
	}
	codingOf := codingsOver(rows, peers)
	positions, err := t.readEachDim(k, codings, rows, ages, codingOf)
	if err != nil {
		return err
	}
	err = t.checkSize(k.dims)
	if err != nil {
		return err
	}
	k.lineups = lineups(k, codings, positions)
	k.rows, k.offsets = slices.Grow(k.rows, len(rows)), slices.Grow(k.offsets, len(rows))
	for i, row := range rows {
		offset := int32(0)
		for axis, coded := range codings {
			position := positions[axis][coded.codes[i]]
			if position < 0 || offset < 0 {
				offset = -1
				continue
			}
			offset = offset*int32(len(k.dims[axis].Keys)) + position
		}
		if offset >= 0 {
			k.rows, k.offsets = append(k.rows, row), append(k.offsets, offset)
		}
	}
	t.leaveOutTotals(k, rows, codingOf)
	return t.checkPlaces(k)
}

// unnamed stands in a record for a first column that has no name.
const unnamed = "(first)"

// encodeOutside encodes the labels outside the key by which rows that are to be added up differ.
func (t *Table) encodeOutside(rows []int32) (codings []coding) {
	for _, c := range t.columns {
		if t.options.Combine == Sum && c.labelsRows() && !slices.Contains(t.keyColumns, c) {
			codings = append(codings, encode(c, rows))
		}
	}
	return codings
}

// readEachDim reads the key columns at once, and tells what it finds in their order.
func (t *Table) readEachDim(k *keyed, codings []coding, rows []int32, ages *column, codingOf func(*column) coding) ([][]int32, error) {
	positions, dims := make([][]int32, len(codings)), make([]*series.Dim, len(codings))
	found := make([]keyed, len(codings))
	parallel.For(len(codings), func(i int) {
		found[i].labels = map[string]coding{}
		dims[i], positions[i], found[i].err = t.readDim(&found[i], codings[i], rows, codings[i].column == ages, codingOf)
	})
	for i, own := range found {
		k.Asides, k.Warnings = append(k.Asides, own.Asides...), append(k.Warnings, own.Warnings...)
		k.decided.Totals, k.mismatches = append(k.decided.Totals, own.decided.Totals...), append(k.mismatches, own.mismatches...)
		k.UnknownAges, k.proposals = append(k.UnknownAges, own.UnknownAges...), append(k.proposals, own.proposals...)
		maps.Copy(k.labels, own.labels)
		if own.err != nil {
			return nil, own.err
		}
		k.dims, k.stub = append(k.dims, dims[i]), cmp.Or(own.stub, k.stub)
	}
	return positions, nil
}

// ageColumn gives the key column that holds the ages, or nil: the one that the options name, or one
// whose name or whose groups say so.
func (t *Table) ageColumn(codings []coding) (*column, error) {
	if t.options.Age != "" {
		c, err := t.column(t.options.Age)
		if err == nil && !slices.Contains(slices.Concat(t.keyColumns, t.spent), c) {
			err = diag.Messagef("age is %q, which is not among the key columns", c.name)
		}
		return c, err
	}
	if t.following != nil {
		position := slices.IndexFunc(t.keyColumns, func(c *column) bool { return cmp.Or(c.name, unnamed) == t.following.Ages })
		if position < 0 {
			return nil, nil
		}
		return t.keyColumns[position], nil
	}
	var named, grouped []*column
	for _, coded := range codings {
		c := coded.column
		isGroup := func(row int32) bool {
			key, _ := parseAge(c.text(row))
			return key.IsGroup()
		}
		switch {
		case !t.holdsAges(c, coded.firsts):
		case label.IsAgeName(c.name) || !t.options.Key.Listed:
			named = append(named, c)
		case slices.ContainsFunc(coded.firsts, isGroup):
			grouped = append(grouped, c)
		}
	}
	if named == nil {
		named = grouped
	}
	if named == nil {
		return nil, nil
	}
	if len(named) > 1 {
		last := named[len(named)-1].name
		fault := diag.Errorf(t.pos, "both %q and %q hold ages", named[0].name, named[1].name).
			WithHint("age=%q says along which of them the methods work", last)
		return nil, offer(fault, func(o *Options) { o.Age = last })
	}
	return named[0], nil
}

// readDim gives a column's dimension, and the position in it of each different cell, or -1. Ages and
// years are put in order; other keys keep that of the file.
func (t *Table) readDim(k *keyed, coded coding, among []int32, byAge bool, codingOf func(*column) coding) (*series.Dim, []int32, error) {
	keys, rows, err := t.readColumnKeys(k, coded.column, coded.firsts, byAge)
	if err != nil {
		return nil, nil, err
	}
	nest := t.settleTotals(k, keys, coded, among, byAge, codingOf)
	if byAge || t.options.Sort || series.NewDim(keys).ByYear() {
		keys, rows = sortedByKey(keys, rows)
	}
	var distinct []series.Key
	places := map[series.Key]int32{} // "85+" and "85 y más" are one key
	positions := slices.Repeat([]int32{-1}, len(coded.firsts))
	for i, key := range keys {
		_, known := places[key]
		if !known {
			places[key], distinct = int32(len(distinct)), append(distinct, key)
		}
		code, _ := slices.BinarySearch(coded.firsts, rows[i])
		positions[code] = places[key]
	}
	distinct, moved := t.withAbsentAges(distinct, byAge)
	for code, position := range positions {
		if position >= 0 {
			positions[code] = moved[position]
		}
	}
	if byAge {
		label.Settle(distinct)
	}
	dim := series.NewDim(distinct)
	dim.Name, dim.Loose, dim.Nest = coded.column.name, !t.options.Key.Listed, nest
	if dim.Loose {
		k.stub = stubOf(coded.column, distinct)
	}
	for _, flaw := range dim.Flaws() {
		if flaw.Kind == series.Gap {
			k.warnOfGap(diag.Placed(coded.column.pos(rows[min(flaw.Position, len(rows)-1)]), flaw.Message))
		}
	}
	return dim, positions, nil
}

func (t *Table) checkSize(dims []*series.Dim) error {
	if len(dims) == 1 || series.Size(dims) <= float64(min(t.options.MaxCells, 1<<31-1)) {
		return nil
	}
	var sizes []string
	for _, dim := range dims {
		sizes = append(sizes, dim.Name+" "+strconv.Itoa(len(dim.Keys)))
	}
	form := "these keys make %.0f combinations (%s), over the limit of %d for a series"
	return diag.Errorf(t.pos, form, series.Size(dims), strings.Join(sizes, " × "), t.options.MaxCells).
		WithHint("a series has a value for every combination: leave out a key that follows from another, " +
			"or choose some rows with where=; --max-memory raises the limit")
}

// areWithinInfancy tells two rows that differ in their days or months of age.
func (t *Table) areWithinInfancy(a, b int32) bool {
	return slices.ContainsFunc(t.keyColumns, func(c *column) bool {
		return c.text(a) != c.text(b) && label.IsInfantAge(c.text(a)) && label.IsInfantAge(c.text(b))
	})
}

// checkPlaces refuses two rows in one place, and groups of ages that overlap within one slice.
func (t *Table) checkPlaces(k *keyed) error {
	taken := series.Missing(k.dims)
	for i, offset := range k.offsets {
		if taken.Has(int(offset)) && t.options.Combine == Refuse {
			earlier := int32(taken.Values[offset])
			if !t.areWithinInfancy(earlier, k.rows[i]) {
				k.repeats = true
				return t.repeatedKeys(earlier, k.rows[i])
			}
			k.hasInfancy = true
		}
		taken.Values[offset] = float64(k.rows[i])
	}
	if k.hasInfancy {
		k.setAside(t.pos, "the days and months of the first year, which are added up as age 0")
	}
	err := taken.CheckOverlaps()
	if err != nil {
		return diag.Placed(t.pos, err).WithHint("drop= leaves rows out by their labels")
	}
	return nil
}

func (t *Table) repeatedKeys(earlier, row int32) error {
	var cells []string
	for _, c := range t.keyColumns {
		cells = append(cells, c.name+"="+c.text(row))
	}
	first := t.keyColumns[0]
	line := first.pos(earlier).Place().Line
	return diag.Errorf(first.pos(row), "the key %s is repeated; it is also on line %d", strings.Join(cells, ", "), line)
}
