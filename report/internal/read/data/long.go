package data

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A Choice is a column, and the keys that it stands for if its heads do not say.
type Choice struct {
	Column string
	Keys   []string
}

// ValueColumn holds the figures of a table that [Table.Long] made.
const ValueColumn = "\x00value"

// A wide column is one of those that become keys.
type wide struct {
	*column
	keys []string
}

// Long gives the table with a row for each cell of some columns, whose heads become the keys of those
// names, the outermost first. With no columns chosen, it takes those of ages or years, or else all of figures.
func (t *Table) Long(names []string, chosen []Choice) (*Table, error) {
	columns, err := t.wideColumns(names, chosen)
	if errors.Is(err, errSexesAndAges) {
		return nil, t.adviseOnSexes(names[0], chosen)
	}
	if err != nil {
		return nil, err
	}
	width := len(columns)
	if len(t.rows)*width > t.options.MaxCells {
		return nil, diag.Faultf("the table has %d figures, over the limit of %d", len(t.rows)*width, t.options.MaxCells).
			WithHint("choose some rows with .where(), or some columns with columns=; --max-memory raises the limit")
	}
	long := blank(t.pos, len(t.rows)*width, t.options)
	long.lineage, long.isRead = fmt.Sprintf("%s.long(%q, %q)", t.lineage, names, chosen), true
	if chosen == nil {
		long.Warnings = t.warnOfOthers(columns)
	}
	long.Layout, long.rows = t.Layout, make([]int32, long.size)
	for i := range long.rows {
		long.rows[i] = int32(i)
	}
	rowOf := func(row int32) int32 { return t.rows[int(row)/width] }
	figures := &column{name: ValueColumn, values: make([]float64, long.size)}
	figures.text = func(row int32) string { return columns[int(row)%width].text(rowOf(row)) }
	figures.pos = func(row int32) diag.Pos { return columns[int(row)%width].pos(rowOf(row)) }
	for _, row := range long.rows {
		c := columns[int(row)%width]
		figures.values[row], figures.digits = c.values[rowOf(row)], max(figures.digits, c.digits)
	}
	figures.isFitted = slices.ContainsFunc(columns, func(c wide) bool { return c.isFitted })
	for _, c := range t.keyColumns {
		if len(t.rows) > 1 {
			long.columns = append(long.columns, repeated(cmp.Or(t.keys().qualified, c), long.rows, rowOf))
		}
	}
	for level, name := range names {
		if slices.ContainsFunc(long.columns, func(c *column) bool { return series.SameName(c.name, name) }) {
			return nil, diag.Messagef("there is already a dimension %s", name)
		}
		text := func(row int32) string { return columns[int(row)%width].keys[level] }
		long.columns = append(long.columns, &column{name: name, text: text, pos: figures.pos})
	}
	long.keyColumns, long.columns = slices.Clone(long.columns), append(long.columns, figures)
	long.options.Key = Key{Listed: true, isFound: true}
	long.options.Age, long.options.Drop = t.agesWhenLong(names), nil
	long.rows = slices.DeleteFunc(long.rows, func(row int32) bool {
		isDropped := func(c *column) bool { return slices.Contains(t.options.Drop, c.text(row)) }
		return slices.ContainsFunc(long.keyColumns, isDropped)
	})
	return long, nil
}

// warnOfOthers tells of the columns of figures that are not taken, though they may belong with the rest.
func (t *Table) warnOfOthers(taken []wide) []*diag.Error {
	var others []string
	for _, c := range t.columns {
		isTaken := slices.ContainsFunc(taken, func(w wide) bool { return w.column == c })
		isKey := slices.Contains(t.keyColumns, c) || slices.Contains(t.spent, c)
		isCodeOrNote := label.IsCodeName(c.name) || label.IsNotesName(c.name)
		if c.values != nil && !isTaken && !isKey && !isCodeOrNote {
			others = append(others, c.name)
		}
	}
	if others == nil {
		return nil
	}
	warning := diag.Errorf(t.pos, "long leaves out the columns that are headed by no age or year: %s", listSome(others))
	return []*diag.Error{warning.WithHint("columns= lists those to take, or gives each its key")}
}

// agesWhenLong names the key that was of ages, unless a new one is called so.
func (t *Table) agesWhenLong(names []string) string {
	axis := series.AgeAxis(t.keys().dims)
	if slices.ContainsFunc(names, label.IsAgeName) || len(t.rows) == 1 || axis < 0 || axis >= len(t.keyColumns) {
		return ""
	}
	return t.keyColumns[axis].name
}

func repeated(c *column, rows []int32, rowOf func(int32) int32) *column {
	again := *c
	again.text = func(row int32) string { return c.text(rowOf(row)) }
	again.pos = func(row int32) diag.Pos { return c.pos(rowOf(row)) }
	if c.values != nil {
		again.values = make([]float64, len(rows))
		for _, row := range rows {
			again.values[row] = c.values[rowOf(row)]
		}
	}
	return &again
}

func (t *Table) wideColumns(names []string, chosen []Choice) (columns []wide, err error) {
	for _, choice := range chosen {
		c, err := t.column(choice.Column)
		if err == nil && c.values == nil {
			err = c.notANumber()
		}
		if err == nil && choice.Keys != nil && len(choice.Keys) != len(names) {
			err = diag.Messagef("the column %q needs %d keys, one for each name", c.name, len(names))
		}
		if err != nil {
			return nil, err
		}
		columns = append(columns, wide{c, choice.Keys})
	}
	if chosen == nil {
		for _, c := range t.spreadColumns() {
			columns = append(columns, wide{column: c})
		}
	}
	if columns == nil {
		return nil, diag.Messagef("the table has no columns of figures besides its key")
	}
	if !t.options.IsEarlier {
		err = splitSexesFromAges(columns, names)
	}
	return columns, cmp.Or(err, keysFromHeads(columns, len(names)))
}

// sexesAndAges gives those of each column, if heads such as "Hombres 0 años" have both, for more than one sex. A column
// that has only a sex is the total of its ages. It is nil if some column has neither.
func sexesAndAges(columns []wide) (keys [][]string) {
	sexes := map[string]bool{}
	for _, c := range columns {
		if len(c.path) == 0 || c.keys != nil {
			return nil
		}
		head := cell.WithoutCall(c.path[len(c.path)-1])
		sex, age, hasBoth := label.SplitSexAndAge(head)
		switch {
		case hasBoth:
			sexes[sex], keys = true, append(keys, []string{sex, age})
		case label.IsSex(head) || label.IsTotal(head):
			keys = append(keys, []string{head, allLabel})
		default:
			return nil
		}
	}
	pairs := map[[2]string]bool{}
	for _, key := range keys {
		pairs[[2]string(key)] = true
	}
	if len(sexes) < 2 || len(pairs) < len(keys) {
		return nil
	}
	return keys
}

var errSexesAndAges = errors.New("sexes-and-ages") // never shown: adviseOnSexes words it

// adviseOnSexes refuses one name for heads that have a sex and an age, and tries two.
func (t *Table) adviseOnSexes(ages string, chosen []Choice) error {
	fault := diag.Faultf("the heads have a sex and an age, so %s alone would count people twice", ages)
	names := []string{"sexo", ages}
	long, err := t.Long(names, chosen)
	if err == nil {
		err = long.keys().err
	}
	if err != nil {
		return fault.WithHint("%s is not enough to read the file: %v", "long("+spellList(names)+")", diag.MessageOf(err))
	}
	return fault.Hinted(withMismatch(diag.Messagef(`long(["sexo", %q]) makes a dimension of each`, ages), long))
}

func splitSexesFromAges(columns []wide, names []string) error {
	keys := sexesAndAges(columns)
	ages := slices.IndexFunc(names, label.IsAgeName)
	switch {
	case keys == nil || ages < 0 || len(names) > 2:
		return nil
	case len(names) == 1:
		return errSexesAndAges
	}
	for i, key := range keys {
		if ages == 0 {
			slices.Reverse(key)
		}
		columns[i].keys = key
	}
	return nil
}

// spreadColumns gives the columns that are headed by ages or years, with their totals, or else all
// those of figures.
func (t *Table) spreadColumns() (columns []*column) {
	var dated []*column
	headed := 0
	for _, c := range t.columns {
		if c.values == nil || slices.Contains(t.keyColumns, c) || slices.Contains(t.spent, c) {
			continue
		}
		isDated := slices.ContainsFunc(c.path, isAgeOrPeriod)
		if isDated {
			headed++
		}
		if isDated || label.IsSummary(c.name) || label.IsInfantAge(c.name) {
			dated = append(dated, c)
		}
		if !label.IsCodeName(c.name) && !label.IsNotesName(c.name) {
			columns = append(columns, c)
		}
	}
	if headed > 1 {
		return dated
	}
	return columns
}

var startsWithYear = lazy.Regexp(`^(1[5-9]|2[01])\d\d(\D|$)`)

func isAgeOrPeriod(head string) bool {
	return isAge(head) || startsWithYear().MatchString(head)
}

// Levels counts the levels of heads that tell apart the columns which [Table.Long] would take, and
// gives the first column's keys in them.
func (t *Table) Levels() (keys []string, areDated bool) {
	var columns []wide
	for _, c := range t.spreadColumns() {
		columns = append(columns, wide{column: c})
	}
	if len(columns) < 2 {
		return nil, false
	}
	if sexesAndAges(columns) != nil {
		return []string{"Hombres", "0"}, true
	}
	paths := splitYearsFromSexes(varyingHeads(columns))
	longest := slices.MaxFunc(paths, func(a, b []string) int { return cmp.Compare(len(a), len(b)) })
	for level := range longest {
		typical := slices.IndexFunc(paths, func(path []string) bool {
			return len(path) == len(longest) && !label.IsSummary(path[level]) && !label.IsTotal(path[level])
		})
		keys = append(keys, longest[level])
		if typical >= 0 {
			keys[level] = paths[typical][level]
		}
	}
	return keys, slices.ContainsFunc(keys, isAgeOrPeriod)
}

// varyingHeads gives the columns' paths without the heads that all of them have.
func varyingHeads(columns []wide) [][]string {
	uses := map[string]int{}
	for _, c := range columns {
		for _, head := range slices.Compact(slices.Sorted(slices.Values(c.path))) {
			uses[head]++
		}
	}
	paths := make([][]string, len(columns))
	for i, c := range columns {
		for _, head := range c.path {
			if uses[head] < len(columns) {
				paths[i] = append(paths[i], cell.WithoutCall(head))
			}
		}
		if paths[i] == nil {
			paths[i] = []string{cell.WithoutCall(c.name)}
		}
	}
	return paths
}

// splitYearsFromSexes makes two levels of the lowest, if all its heads are such as "1998 Males".
func splitYearsFromSexes(paths [][]string) [][]string {
	split := make([][]string, len(paths))
	for i, path := range paths {
		last := len(path) - 1
		year, sex, hasBoth := label.SplitYearAndSex(path[last])
		if !hasBoth {
			return paths
		}
		split[i] = append(slices.Clone(path[:last]), year, sex)
	}
	return split
}

// keysFromHeads gives each column that lacks them a key for each level. One that has fewer heads
// is a total in the outer ones.
func keysFromHeads(columns []wide, levels int) error {
	paths := varyingHeads(columns)
	if !slices.ContainsFunc(paths, func(path []string) bool { return len(path) >= levels }) {
		paths = splitYearsFromSexes(paths)
	}
	deepest := 0
	for i, path := range paths {
		deepest = max(deepest, len(path), len(columns[i].keys))
		switch {
		case columns[i].keys != nil:
		case levels == 1 && len(path) > 1:
			columns[i].keys = []string{cell.WithoutCall(columns[i].name)}
		case len(path) < levels:
			columns[i].keys = append(slices.Repeat([]string{"Total"}, levels-len(path)), path...)
		default:
			columns[i].keys = path[len(path)-levels:]
		}
	}
	seen := map[string]string{}
	for _, c := range columns {
		keys := strings.Join(c.keys, ", ")
		if seen[keys] != "" {
			return diag.Faultf("the columns %q and %q would both be %s", seen[keys], c.name, keys).
				WithHint("columns= lists those to take, or gives each its key")
		}
		seen[keys] = c.name
	}
	if deepest < levels {
		form := "there are %d names, but the heads have %d levels, as in %s"
		return diag.Faultf(form, levels, deepest, strings.Join(paths[0], " / ")).
			WithHint(`columns={"H 2020": ["H", 2020]} gives the keys of each column`)
	}
	return nil
}
