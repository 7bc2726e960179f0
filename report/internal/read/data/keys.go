package data

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/series"
)

var (
	summaryForm = lazy.Regexp(`^(sub)?total|\btota(l|is|les)$|^todas|^todos|^all\b|^suma$|^soma$|ignorad|desconocid|desconhecid|unknown|^n(o|ao|ot) (especific|specified|declar|stated|informad|reported|sabe)|^s(in|em) (especific|declar|dato|inform)|^n[/.]?[sde]\.?$`)
	dateForm    = lazy.Regexp(`^(?i)(\d{1,4}|[a-z]{3,4})\.?[-/. ](\d{1,4}|[a-z]{3,4})\.?(?:[-/. ](\d{1,4}))?(?:[ T]0?0:00(?::00)?)?$`)
	monthNames  = strings.Fields("ene,jan feb,fev mar abr,apr may,mai jun jul ago,aug sep,set oct,out nov dic,dez,dec")
)

// isSummary tells the rows that are no age group: totals and unknown age.
func isSummary(label string) bool {
	return len(label) < 60 && summaryForm().MatchString(diag.Fold(label))
}

// groupFromDate undoes what a spreadsheet does to 1-4, 5-9, 5-14 and 10-14, the only usual
// groups that it can take for dates.
func groupFromDate(label string) (key series.Key, isDate bool) {
	var parts []int
	if match := dateForm().FindStringSubmatch(label); match != nil {
		for _, part := range match[1:] {
			number, err := strconv.Atoi(part)
			if err != nil && part != "" {
				number = 1 + slices.IndexFunc(monthNames, func(names string) bool { return strings.Contains(names, strings.ToLower(part[:3])) })
				if number == 0 {
					return key, false
				}
			}
			parts = append(parts, number)
		}
	} else if serial, err := strconv.Atoi(label); err == nil && serial > 20000 && serial < 80000 {
		date := time.Date(1899, 12, 30+serial, 0, 0, 0, 0, time.UTC)
		parts = []int{date.Day(), int(date.Month()), date.Year()}
	} else {
		return key, false
	}
	has := func(n int) bool { return slices.Contains(parts, n) }
	switch {
	case has(10) && (has(14) || has(2014)):
		key = series.Group(10, 5)
	case has(5) && has(9):
		key = series.Group(5, 5)
	case has(1) && has(4):
		key = series.Group(1, 4)
	case has(5) && (has(14) || has(2014)) && !has(1):
		key = series.Group(5, 10)
	}
	return key, true
}

// keyed is a table's rows with their keys.
type keyed struct {
	index    *series.Index
	rows     []int32
	warnings []*diag.Error
	repeats  bool // the error is a repeated key, which a filter may yet mend
	err      error
}

func (t *Table) readKeys() *keyed {
	k := &keyed{index: &series.Index{}}
	seen := map[string]int32{}
	ages, labels := 0, 0
	for _, row := range t.rows {
		cell := t.text(row, t.key)
		if earlier, repeated := seen[cell]; repeated && cell != "" {
			k.repeats, k.err = true, t.repeatedKey(earlier, row)
			return k
		}
		seen[cell] = row
		if len(seen) > 2000 { // no list of ages is that long
			labels++
			continue
		}
		switch _, isDate := groupFromDate(cell); {
		case isAge(cell):
			ages++
		case !isSummary(cell) && (!isDate || isNumber(cell) && ages == 0):
			labels++
		}
	}
	asText := slices.Contains(t.labels, t.key)
	byAge := ages > labels && !asText && (t.key.values == nil || labels == 0)
	if t.key == t.columns[0] && t.key.values != nil && !ageName().MatchString(diag.Fold(t.key.name)) {
		for _, c := range t.columns {
			if slices.Contains([]string{"edad", "idade", "age", "grupo de edad"}, diag.Fold(c.name)) {
				k.warnings = append(k.warnings, diag.Errorf(t.pos, "the rows are keyed by the first column, %q, and not by age", t.key.name).
					WithHint(fmt.Sprintf("key=%q keys them by age", c.name)))
			}
		}
	}
	for _, row := range t.rows {
		key, keep, err := t.readKey(k, row, byAge)
		if err != nil {
			k.err = err
			return k
		}
		if keep {
			k.index.Keys, k.rows = append(k.index.Keys, key), append(k.rows, row)
		}
	}
	if t.sorted {
		k.sort()
	}
	series.Settle(k.index.Keys)
	if name := diag.Fold(t.key.name); !slices.ContainsFunc(k.index.Keys, series.Key.IsGroup) && !ageName().MatchString(name) && name != "x" {
		k.index.Name = t.key.name
	}
	if !byAge && t.key.values == nil {
		return k // labels were just seen to differ
	}
	for _, flaw := range k.index.Flaws() {
		fault := diag.Errorf(t.cellPos(k.rows[flaw.Position], t.key), "%s", flaw.Message)
		if flaw.Disorder {
			fault.Hint = "read_table(..., sort=True) puts the rows in order"
		}
		if flaw.Gap {
			k.warnings = append(k.warnings, fault)
		} else {
			k.err = fault
		}
	}
	return k
}

func (t *Table) readKey(k *keyed, row int32, byAge bool) (key series.Key, keep bool, err error) {
	cell := t.text(row, t.key)
	pos := func() diag.Pos { return t.cellPos(row, t.key) }
	switch {
	case cell == "" || t.key.values != nil && math.IsNaN(t.key.values[row]):
		return key, false, diag.Errorf(pos(), "this row has nothing in the key column %q", t.key.name)
	case !byAge && t.key.values != nil:
		return series.Exact(t.key.values[row]), true, nil
	case !byAge || slices.Contains(t.keep, cell):
		if year, err := strconv.Atoi(cell); err == nil && yearForm().MatchString(cell) && !slices.Contains(t.labels, t.key) {
			return series.Exact(float64(year)), true, nil
		}
		return series.Labelled(cell), true, nil
	}
	if key, ok := series.ParseAge(cell); ok {
		return key, true, nil
	}
	if age, ok := series.ParseOver(cell); ok {
		if key, ok := k.openAfterLast(age); ok {
			return key, true, nil
		}
		return key, false, diag.Errorf(pos(), "%q may start at %v or at %v, and the row before it does not tell which", cell, age, age+1).
			WithHint(fmt.Sprintf("write %v+ or %v+", age, age+1))
	}
	key, isDate := groupFromDate(cell)
	switch {
	case isSummary(cell):
		k.warnings = append(k.warnings, diag.Errorf(pos(), "set aside the row %q, which is not an age group", cell))
		return key, false, nil
	case key.Width > 0:
		k.warnings = append(k.warnings, diag.Errorf(pos(), "read %q as the ages %s, which a spreadsheet turned into a date", cell, key))
		return key, true, nil
	case isDate && !strings.Contains(cell, " "):
		return key, false, diag.Errorf(pos(), "%q is not an age group; a spreadsheet may have turned one into a date", cell).WithHint(`format the column as text and retype it, or write "1 a 4"`)
	}
	return key, false, diag.Errorf(pos(), "%q is not an age, as the rest of the column %q is", cell, t.key.name).
		WithHint(fmt.Sprintf("ages read as 15, 15-19, <1 or 85+; keep=[%q] keeps such a row as a label", cell))
}

// openAfterLast gives the group "over age" if the last row read ends just at that age or with it.
func (k *keyed) openAfterLast(age float64) (series.Key, bool) {
	keys := k.index.Keys
	if len(keys) == 0 || keys[len(keys)-1].Label != "" || keys[len(keys)-1].Open {
		return series.Key{}, false
	}
	last := keys[len(keys)-1]
	end := last.Age + max(last.Width, 1)
	if len(keys) > 1 && last.Width > 1 && keys[len(keys)-2].Width > 1 && keys[len(keys)-2].Age+keys[len(keys)-2].Width-1 == last.Age {
		end-- // ranges that share their ends: 70-75, 75-80
	}
	return series.OpenGroup(end), end == age || end == age+1
}

func (k *keyed) sort() {
	order := make([]int, len(k.rows))
	for i := range order {
		order[i] = i
	}
	keys, rows := slices.Clone(k.index.Keys), slices.Clone(k.rows)
	slices.SortStableFunc(order, func(a, b int) int { return series.CompareAges(keys[a], keys[b]) })
	for i, from := range order {
		k.index.Keys[i], k.rows[i] = keys[from], rows[from]
	}
}

// repeatedKey suggests a filter on the columns that tell the two rows apart and that, unlike a
// count, have few values.
func (t *Table) repeatedKey(earlier, row int32) error {
	fault := diag.Errorf(t.cellPos(row, t.key), "the key %q is repeated; it is also on line %d", t.text(row, t.key), t.cellPos(earlier, t.key).Place().Line)
	sample := t.rows[:min(len(t.rows), 50000)]
	var filters []string
	age := ""
	for _, c := range t.columns {
		distinct := t.distinctRows(c, sample)
		isKeyLike := len(distinct) > 1 && 2*len(distinct) <= len(sample)
		switch {
		case c == t.key:
		case age == "" && ageName().MatchString(diag.Fold(c.name)) && !ageName().MatchString(diag.Fold(t.key.name)):
			age = c.name
		case isKeyLike && (c.values == nil || yearForm().MatchString(t.text(earlier, c)) || len(distinct) <= 3):
			filters = append(filters, fmt.Sprintf("%q: %q", c.name, t.text(earlier, c)))
		}
	}
	if age != "" && len(t.distinctRows(t.key, sample)) > 1 {
		filters = append([]string{fmt.Sprintf("%q: %q", t.key.name, t.text(earlier, t.key))}, filters...)
	}
	hint := ""
	if filters != nil {
		hint = ".where({" + strings.Join(filters, ", ") + "})"
	}
	if age != "" {
		hint += fmt.Sprintf(".by(%q)", age)
	}
	if hint == "" {
		return fault.WithHint("remove one of the rows, filter with .where(column=value), or choose another key with .by(column)")
	}
	return fault.WithHint("filter the table so that each key has one row, as in " + hint)
}

var ageName = lazy.Regexp(`\bedad|\bidade|^age`)
