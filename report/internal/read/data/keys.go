package data

import (
	"math"
	"slices"
	"strconv"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
)

// keyed is a table's rows with their places among its dimensions.
type keyed struct {
	dims     []*series.Dim
	rows     []int32
	offsets  []int32 // of each row; nil if the rows are the keys of one dimension, in order
	stub     string  // the head of that dimension, unless it is the age
	warnings []*diag.Error
	repeats  bool // the error is a repeated key, which a filter may yet mend
	err      error
}

func (k *keyed) warn(warning *diag.Error) { k.warnings = append(k.warnings, warning) }

// CheckKeys gives the fault of the keys, and warnings of the rows that were set aside or repaired.
func (t *Table) CheckKeys() ([]*diag.Error, error) { return t.keys().warnings, t.keys().err }

// IsLong tells a table whose key repeats and that has columns to filter it by.
func (t *Table) IsLong() bool { return len(t.columns) > len(t.keyColumns)+1 && t.keys().repeats }

func (t *Table) readKeys() *keyed {
	k := &keyed{}
	if t.options.Key.Listed || t.options.Combine != Refuse {
		k.err = t.readDims(k)
	} else {
		k.err = t.readOneKey(k, t.keyColumns[0])
	}
	return k
}

var ageName = lazy.Regexp(`\bedad|\bidade|^age`)

func isCalledAge(c *column) bool { return ageName().MatchString(diag.Fold(c.name)) }

// readOneKey makes each row a key of one dimension.
func (t *Table) readOneKey(k *keyed, c *column) error {
	seen := map[string]int32{}
	for _, row := range t.rows {
		cell := t.text(row, c)
		earlier, repeated := seen[cell]
		if repeated && cell != "" {
			k.repeats = true
			return t.repeatedKey(earlier, row)
		}
		seen[cell] = row
	}
	t.warnIfAgeIsNotKey(k, c)
	keys, rows, err := t.readColumnKeys(k, c, t.rows, t.holdsAges(c, t.rows))
	if err != nil {
		return err
	}
	if t.options.Sort {
		keys, rows = sortedByKey(keys, rows)
	}
	label.Settle(keys)
	dim := series.NewDim(keys)
	dim.Name, k.dims, k.rows = c.name, []*series.Dim{dim}, rows
	k.stub = stubOf(c, keys)
	for _, flaw := range dim.Flaws() {
		fault := diag.Placed(t.cellPos(rows[flaw.Position], c), flaw.Message)
		switch flaw.Kind {
		case series.Gap:
			k.warn(fault)
		case series.Disorder:
			return fault.WithHint("read_table(..., sort=True) puts the rows in order")
		default:
			return fault
		}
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
			k.warn(diag.Errorf(t.pos, "the rows are keyed by the first column, %q, and not by age", key.name).
				WithHint("key=%q keys them by age", c.name))
		}
	}
}

// readColumnKeys gives the key in each of some rows of a column, and the rows that have one.
func (t *Table) readColumnKeys(
	k *keyed,
	c *column,
	among []int32,
	byAge bool,
) (keys []series.Key, rows []int32, err error) {
	for _, row := range among {
		cell := t.text(row, c)
		key, keep := series.Key{}, true
		switch {
		case cell == "" || c.values != nil && math.IsNaN(c.values[row]):
			err = diag.Errorf(t.cellPos(row, c), "this row has nothing in the key column %q", c.name)
		case byAge && !slices.Contains(t.options.Keep, cell):
			key, keep, err = t.readAge(k, c, row, keys)
		default:
			key = t.otherKey(c, row)
		}
		if err != nil {
			return nil, nil, err
		}
		if keep {
			keys, rows = append(keys, key), append(rows, row)
		}
	}
	return keys, rows, nil
}

// otherKey reads a key that is not among ages.
func (t *Table) otherKey(c *column, row int32) series.Key {
	cell := t.text(row, c)
	switch {
	case c.values != nil && t.options.Key.Listed:
		return series.Numbered(c.values[row])
	case c.values != nil:
		return series.Plain(c.values[row])
	case slices.Contains(t.labels, c):
	case t.options.Key.Listed:
		return label.NotAge(cell)
	case yearForm().MatchString(cell):
		year, _ := strconv.Atoi(cell)
		return series.Numbered(float64(year))
	}
	return label.Named(cell)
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
