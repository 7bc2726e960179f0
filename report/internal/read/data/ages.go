package data

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
)

var (
	summaryForm = lazy.Regexp(
		`^(sub)?total|\btota(l|is|les)$|^todas|^todos|^all\b|^suma$|^soma$|ignorad|desconocid|desconhecid|unknown|^n(o|ao|ot) (especific|specified|declar|stated|informad|reported|sabe)|^s(in|em) (especific|declar|dato|inform)|^n[/.]?[sde]\.?$`,
	)
	dateForm = lazy.Regexp(
		`^(?i)(\d{1,4}|[a-z]{3,4})\.?[-/. ](\d{1,4}|[a-z]{3,4})\.?(?:[-/. ](\d{1,4}))?(?:[ T]0?0:00(?::00)?)?$`,
	)
	monthNames = strings.Fields("ene,jan feb,fev mar abr,apr may,mai jun jul ago,aug sep,set oct,out nov dic,dez,dec")
)

// isSummary tells the rows that are no age group: totals and unknown age.
func isSummary(text string) bool {
	return len(text) < 60 && summaryForm().MatchString(diag.Fold(text))
}

// groupFromDate undoes what a spreadsheet does to 1-4, 5-9, 5-14 and 10-14, the only usual
// groups that it can take for dates.
func groupFromDate(text string) (key series.Key, isDate bool) {
	var parts []int
	if match := dateForm().FindStringSubmatch(text); match != nil {
		for _, part := range match[1:] {
			number, err := strconv.Atoi(part)
			if err != nil && part != "" {
				number = 1 + slices.IndexFunc(
					monthNames,
					func(names string) bool { return strings.Contains(names, strings.ToLower(part[:3])) },
				)
				if number == 0 {
					return key, false
				}
			}
			parts = append(parts, number)
		}
	} else if serial, err := strconv.Atoi(text); err == nil && serial > 20000 && serial < 80000 {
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

// openAfterLast gives the group "over age" if the last of some keys ends just at that age or with it.
func openAfterLast(keys []series.Key, age float64) (series.Key, bool) {
	n := len(keys)
	if n == 0 || keys[n-1].IsLabel() || keys[n-1].IsOpen() {
		return series.Key{}, false
	}
	last := keys[n-1]
	end := last.At + max(last.Width, 1)
	if n > 1 && last.Width > 1 && keys[n-2].Width > 1 && keys[n-2].End()-1 == last.At {
		end-- // ranges that share their ends: 70-75, 75-80
	}
	return series.Open(end), end == age || end == age+1
}

// readAge reads the age in a row of a key column, after those read so far. A row that is no age, such
// as that of unknown ages, is set aside.
func (t *Table) readAge(k *keyed, c *column, row int32, before []series.Key) (key series.Key, keep bool, err error) {
	cell := t.text(row, c)
	key, isAge := label.ParseAge(cell)
	if isAge {
		return key, true, nil
	}
	fault := func(form string, args ...any) *diag.Error { return diag.Errorf(t.cellPos(row, c), form, args...) }
	age, isOver := label.ParseOver(cell)
	if isOver {
		key, isAge = openAfterLast(before, age)
		if !isAge {
			return key, false, fault(
				"%q may start at %v or at %v, and the row before it does not tell which",
				cell,
				age,
				age+1,
			).
				WithHint("write %v+ or %v+", age, age+1)
		}
		return key, true, nil
	}
	key, isDate := groupFromDate(cell)
	switch {
	case t.options.Key.Listed && label.IsTotal(cell):
		return series.TotalOf(cell), true, nil
	case isSummary(cell):
		k.warn(fault("set aside the row %q, which is not an age group", cell))
		return key, false, nil
	case key.Width > 0:
		k.warn(fault("read %q as the ages %s, which a spreadsheet turned into a date", cell, key))
		return key, true, nil
	case isDate && !strings.Contains(cell, " "):
		return key, false, fault("%q is not an age group; a spreadsheet may have turned one into a date", cell).
			WithHint(`format the column as text and retype it, or write "1 a 4"`)
	}
	return key, false, fault("%q is not an age, as the rest of the column %q is", cell, c.name).
		WithHint("ages read as 15, 15-19, <1 or 85+; keep=[%q] keeps such a row as a label", cell)
}

// holdsAges tells a column in which, of some rows with different cells, most are ages.
func (t *Table) holdsAges(c *column, rows []int32) bool {
	const longest = 2000 // no list of ages is that long
	ages, labels := 0, max(len(rows)-longest, 0)
	for _, row := range rows[:min(len(rows), longest)] {
		cell := t.text(row, c)
		_, isDate := groupFromDate(cell)
		switch {
		case isAge(cell):
			ages++
		case !isSummary(cell) && (!isDate || isNumber(cell) && ages == 0):
			labels++
		}
	}
	return ages > labels && !slices.Contains(t.labels, c) && (c.values == nil || labels == 0)
}
