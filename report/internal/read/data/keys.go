package data

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// keyed is a table's rows with their places among its dimensions.
type keyed struct {
	Remarks
	dims       []*series.Dim
	rows       []int32
	offsets    []int32 // of each row
	stub       string  // the head of the one dimension, unless it is the age
	repeats    bool    // the error is a repeated key, which a filter may yet mend
	hasInfancy bool    // in several rows, which make up age 0
	err        error

	decided    reading.Keying
	labels     map[string]coding // of the columns that have totals, by name
	totalRows  []int32           // that no series has, since they are the sums of others
	lineups    []lineup
	mismatches []*diag.Error // the warnings that put its sums in doubt
	proposals  []mendable    // the warnings whose hints have yet to be tried
	qualified  *column       // the key, if its homonyms have taken the names of their totals
}

func (k *keyed) mismatch(warning *diag.Error) {
	k.warn(warning)
	k.mismatches = append(k.mismatches, warning)
}

// CheckKeys gives the fault of the keys, whose advice only [Table.KeyFault] has tried, and the rows that were set aside or repaired.
func (t *Table) CheckKeys() (Remarks, error) { return t.remarks(), t.keys().err }

// IsLong tells a table whose key repeats and that has columns to filter it by.
func (t *Table) IsLong() bool { return len(t.columns) > len(t.keyColumns)+1 && t.keys().repeats }

// Dims gives the dimensions that the keys make, if they have no fault.
func (t *Table) Dims() []*series.Dim { return t.keys().dims }

// readKeys works on a copy of the table, whose columns it may relabel.
func (t *Table) readKeys() *keyed {
	k := &keyed{decided: reading.Keying{Columns: namesOf(t.keyColumns)}, labels: map[string]coding{}}
	rows, err := t.withoutDropped()
	t = new(*t)
	t.following = t.followedKeying()
	t.plainKeys()
	switch {
	case err != nil:
		k.err = err
	case t.options.Key.Listed || t.options.Combine != Refuse || t.addsInfancyUp(rows):
		k.err = t.readDims(k, rows)
	default:
		k.err = t.readOneKey(k, t.keyColumns[0], rows)
		if k.repeats {
			return cmp.Or(t.readHomonyms(rows), k)
		}
	}
	return k
}

func (t *Table) addsInfancyUp(rows []int32) bool {
	c := t.keyColumns[0]
	return c.values == nil && lacksFirstYear(c, rows) && t.holdsAges(c, rows)
}

// withoutDropped leaves out the rows that drop= names. A name that no row of the file has is an error.
func (t *Table) withoutDropped() ([]int32, error) {
	rows := t.rows
	for _, name := range t.options.Drop {
		hasName := func(row int32) bool {
			return slices.ContainsFunc(t.columns, func(c *column) bool {
				return (c.values == nil || slices.Contains(t.keyColumns, c)) && c.text(row) == name
			})
		}
		kept := slices.DeleteFunc(slices.Clone(rows), hasName)
		if len(kept) == len(rows) && t.whole == t {
			return nil, diag.Messagef("drop names %q, which no row has", name)
		}
		rows = kept
	}
	if len(rows) == 0 {
		return nil, diag.Messagef("drop leaves no row")
	}
	return rows, nil
}

var ageName = lazy.Regexp(`\bedad|\bidade|^age`)

func isCalledAge(c *column) bool { return ageName().MatchString(diag.Fold(c.name)) }

// readOneKey makes each row a key of one dimension.
func (t *Table) readOneKey(k *keyed, c *column, among []int32) (err error) {
	err = t.checkRepeats(k, c, among)
	if err != nil {
		return err
	}
	t.warnIfAgeIsNotKey(k, c)
	coded := encode(c, among)
	if len(coded.firsts) == len(among) && t.nameBlanks(k, []coding{coded}, among) {
		c = t.keyColumns[0]
		coded = encode(c, among)
	}
	byAge := t.following == nil && t.holdsAges(c, among) || t.following != nil && t.following.Ages != ""
	if byAge {
		k.decided.Ages = cmp.Or(c.name, unnamed)
		among, err = t.withoutSubtotals(k, coded, among)
		coded = encode(c, among)
	}
	if err != nil {
		return err
	}
	keys, rows, err := t.readColumnKeys(k, c, among, byAge)
	if err != nil {
		return err
	}
	if !byAge && len(coded.firsts) < len(among) { // a blank is called as another row is
		return t.checkRepeats(k, c, among)
	}
	nest := t.settleTotals(k, keys, coded, among, byAge, codingsOver(among, nil))
	// Eurostat lists its ages alphabetically.
	isEurostat := byAge && len(rows) > 0 && strings.HasPrefix(c.text(rows[0]), "Y")
	if t.options.Sort || isEurostat {
		keys, rows = sortedByKey(keys, rows)
	}
	keys, k.offsets = t.withAbsentAges(keys, byAge)
	label.Settle(keys)
	dim := series.NewDim(keys)
	dim.Nest = nest
	dim.Name, k.dims, k.rows = c.name, []*series.Dim{dim}, rows
	k.stub = stubOf(c, keys)
	for _, flaw := range dim.Flaws() {
		at, _ := slices.BinarySearch(k.offsets, int32(flaw.Position))
		fault := diag.Placed(c.pos(rows[at]), flaw.Message)
		switch flaw.Kind {
		case series.Gap:
			k.warnOfGap(fault)
		case series.Disorder:
			return offer(fault.WithHint("read_table(..., sort=True) puts the rows in order"), func(o *Options) { o.Sort = true })
		default:
			return offer(fault.WithHint("drop=[%q] leaves that row out", c.text(rows[at])), dropping(c.text(rows[at])))
		}
	}
	return nil
}

var gapHint = diag.Messagef(`if the ages that are absent have no cases, dash="zero" says so`)

func (k *keyed) warnOfGap(gap *diag.Error) { k.warn(k.propose(gap.Hinted(gapHint), withDashesAsZeros)) }

// withAbsentAges adds the ages that have no row, if those are zero, and gives where each key ends up.
func (t *Table) withAbsentAges(keys []series.Key, byAge bool) (all []series.Key, positions []int32) {
	if byAge && t.options.Dash == Zero {
		return label.FillGaps(keys)
	}
	positions = make([]int32, len(keys))
	for i := range positions {
		positions[i] = int32(i)
	}
	return keys, positions
}

// checkRepeats refuses a key that two rows have. It still tells which rows any filter will set aside.
func (t *Table) checkRepeats(k *keyed, c *column, rows []int32) error {
	seen := map[string]int32{}
	for _, row := range rows {
		text := c.text(row)
		earlier, isRepeated := seen[text]
		if !isRepeated || text == "" {
			seen[text] = row
			continue
		}
		k.repeats = true
		distinct := encode(c, rows).firsts
		if t.holdsAges(c, distinct) {
			_, _, _ = t.readColumnKeys(k, c, distinct, true) // its faults are for the filtered rows to tell
			k.Warnings = nil
		}
		return diag.Errorf(c.pos(row), "the key %q is repeated; it is also on line %d", text, c.pos(earlier).Place().Line)
	}
	return nil
}

// stubOf gives the head that a Cuadro sets over the keys, unless that is the word for age.
func stubOf(c *column, keys []series.Key) string {
	if slices.ContainsFunc(keys, series.Key.IsGroup) || isCalledAge(c) || diag.Fold(c.name) == "x" {
		return ""
	}
	return c.name
}

func (t *Table) warnIfAgeIsNotKey(k *keyed, key *column) {
	if key != t.columns[0] || key.values == nil || isCalledAge(key) {
		return
	}
	for _, c := range t.columns {
		if slices.Contains([]string{"edad", "idade", "age", "grupo de edad"}, diag.Fold(c.name)) {
			warning := diag.Errorf(t.pos, "the rows are keyed by the first column, %q, and not by age", key.name).
				WithHint("key=%q keys them by age", c.name)
			k.warn(k.propose(warning, keyedBy([]string{c.name})))
		}
	}
}

// readColumnKeys gives the key in each of some rows of a column, and the rows that have one.
func (t *Table) readColumnKeys(k *keyed, c *column, among []int32, byAge bool) (keys []series.Key, rows []int32, err error) {
	ages := &ageReader{Table: t, remarks: &k.Remarks, column: c, among: among}
	areCodes := !byAge && c.values != nil && t.holdsCodes(c, among)
	for _, row := range among {
		text := c.text(row)
		key, keep := series.Key{}, true
		switch {
		case text == "" || c.values != nil && math.IsNaN(c.values[row]) && !c.isNamedBlank(text):
			err = diag.Errorf(c.pos(row), "this row has nothing in the key column %q", c.name).
				WithHint("key= names another column, and range= or where= leaves rows out")
		case byAge && !slices.Contains(t.options.Keep, text):
			key, keep, err = ages.read(row)
		default:
			key = t.otherKey(c, row, areCodes)
		}
		if err != nil {
			return nil, nil, err
		}
		if keep {
			keys, rows = append(keys, key), append(rows, row)
		}
	}
	ages.tell()
	if byAge && !t.options.IsEarlier {
		label.MarkUnknownAges(keys)
	}
	return keys, rows, nil
}

func (c *column) isNamedBlank(text string) bool {
	return text == allLabel || c.hadBlanks && text == undivided
}

// settleTotals marks the totals among the keys of a column's different cells, and gives what they stand for.
func (t *Table) settleTotals(k *keyed, keys []series.Key, coded coding, rows []int32, byAge bool, codingOf func(*column) coding) *series.Nest {
	if byAge {
		t.checkTotalsOfAges(k, coded, rows)
		return nil
	}
	warned := len(k.mismatches)
	kin := t.findTotals(k, coded, rows, codingOf)
	if len(kin.totals) > 0 {
		k.labels[coded.column.name] = coding{column: coded.column, firsts: coded.firsts}
	}
	nest := kin.nest(keys, len(k.mismatches) > warned)
	for position, key := range keys {
		if kin.has(position) {
			keys[position].Kind = series.Total
		} else if key.IsTotal() {
			keys[position].Kind = series.Label
		}
	}
	if t.options.IsEarlier {
		return nil
	}
	return nest
}

// otherKey reads a key that is not among ages.
func (t *Table) otherKey(c *column, row int32, isCode bool) series.Key {
	text := c.text(row)
	switch {
	case c.values != nil && math.IsNaN(c.values[row]):
	case c.values != nil && c.isPadded && strings.Trim(text, "0123456789") == "":
		return series.Padded(c.values[row], len(text))
	case c.values != nil && (isCode || t.options.Key.Listed):
		return series.Numbered(c.values[row])
	case c.values != nil:
		return series.Plain(c.values[row])
	case c.isLabel, c.isPadded && len(text) >= 4:
	case t.options.Key.Listed:
		return label.NotAge(text)
	case cell.IsYear(text):
		year, _ := strconv.Atoi(text)
		return series.Numbered(float64(year))
	}
	return label.Named(text)
}

func sortedByKey(keys []series.Key, rows []int32) (sortedKeys []series.Key, sortedRows []int32) {
	order := make([]int, len(rows))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return series.Compare(keys[a], keys[b]) })
	for _, from := range order {
		sortedKeys, sortedRows = append(sortedKeys, keys[from]), append(sortedRows, rows[from])
	}
	return sortedKeys, sortedRows
}
