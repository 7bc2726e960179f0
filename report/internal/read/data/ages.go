package data

import (
	"slices"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// eurostatOpen is the group of all ages above those listed.
const eurostatOpen = "Y_OPEN"

var (
	eurostatAge = lazy.Regexp(`^Y(_LT|_GE)?(\d{1,3})(?:[-T](\d{1,3}))?$`)
	andUnder    = lazy.Regexp(`^\d{1,2}-$`)
)

// parseAge is [label.ParseAge] for a cell, which may have a note call, be one of Eurostat's codes, or
// be the "12-" that starts a table of fertility.
func parseAge(text string) (series.Key, bool) {
	key, isAge := label.ParseAge(text)
	if isAge || len(text) < 2 {
		return key, isAge
	}
	code := eurostatAge().FindStringSubmatch(text)
	switch {
	case code != nil && code[3] != "":
		return label.ParseAge(code[2] + "-" + code[3])
	case code != nil && code[1] == "_LT":
		return label.ParseAge("<" + code[2])
	case code != nil && code[1] == "_GE":
		return label.ParseAge(">=" + code[2])
	case code != nil:
		return label.ParseAge(code[2])
	case andUnder().MatchString(text):
		return label.ParseAge(text[:len(text)-1])
	}
	return label.ParseAge(cell.WithoutCall(text))
}

func isAge(text string) bool {
	_, isKnown := parseAge(text)
	return isKnown || text == eurostatOpen || label.IsAge(cell.WithoutCall(text))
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

// An ageReader reads the different cells of a key column of ages, one after another.
type ageReader struct {
	*Table
	remarks *Remarks
	column  *column
	among   []int32
	before  []series.Key
	asides  []int32
}

// read gives the age in a row. A row that is no age, such as that of unknown ages, is set aside.
func (r *ageReader) read(row int32) (key series.Key, keep bool, err error) {
	text := r.column.text(row)
	key, isKnown := parseAge(text)
	over, isOver := label.ParseOver(cell.WithoutCall(text))
	switch {
	case isKnown:
	case label.IsUnknownAgeCode(text) && !r.options.IsEarlier:
		return label.NotAge(text), true, nil
	case text == eurostatOpen:
		key = r.openAfterAll()
	case label.IsInfantAge(text) && lacksFirstYear(r.column, r.among):
		key = series.Group(0, 1)
	case isOver:
		key, isKnown = openAfterLast(r.before, over)
		if !isKnown {
			form := "%q may start at %v or at %v, and the row before it does not tell which"
			err = diag.Errorf(r.column.pos(row), form, text, over, over+1).WithHint("write %v+ or %v+", over, over+1)
		}
	case r.options.Key.Listed && !r.options.Key.isFound && label.IsTotal(text):
		key = series.TotalOf(text)
	case label.IsSummary(cell.WithoutCall(text)), label.IsTotal(text), r.isWithinInfancy(text), r.totalsTheRest(row):
		r.asides = append(r.asides, row)
		return key, false, nil
	default:
		key, err = r.readOddity(row)
	}
	r.before = append(r.before, key)
	return key, err == nil, err
}

func (r *ageReader) openAfterAll() series.Key {
	end := 0.0
	for _, row := range r.among {
		key, isKnown := parseAge(r.column.text(row))
		if isKnown {
			end = max(end, key.At+max(key.Width, 1))
		}
	}
	return series.Open(end)
}

// lacksFirstYear tells a column in which days and months stand in place of age 0, so that they make it up.
func lacksFirstYear(c *column, rows []int32) bool {
	const firstRows = 200
	rows = rows[:min(len(rows), firstRows)]
	isFirstYear := func(row int32) bool {
		key, isKnown := parseAge(c.text(row))
		return isKnown && key.At == 0
	}
	isInfancy := func(row int32) bool { return label.IsInfantAge(c.text(row)) }
	return slices.ContainsFunc(rows, isInfancy) && !slices.ContainsFunc(rows, isFirstYear)
}

// isWithinInfancy tells months and days that detail the first year, which came before them.
func (r *ageReader) isWithinInfancy(text string) bool {
	return len(r.before) == 1 && r.before[0].At == 0 && r.before[0].Width <= 1 && label.IsInfantAge(text)
}

// totalsTheRest tells a first or last row that has an area's name and the sum of the others.
func (r *ageReader) totalsTheRest(row int32) bool {
	counts := r.countColumns()
	if row != r.among[0] && row != r.among[len(r.among)-1] || len(r.among) < 3 {
		return false
	}
	var parts []item
	for _, other := range r.among {
		if other != row && !label.IsInfantAge(r.column.text(other)) {
			parts = append(parts, itemAt(counts, other))
		}
	}
	return judge(counts, itemAt(counts, row), parts).isSure()
}

func (r *ageReader) readOddity(row int32) (series.Key, error) {
	text, pos := r.column.text(row), r.column.pos(row)
	key, isDate := label.GroupFromDate(text)
	switch {
	case key.Width > 0:
		r.remarks.warn(diag.Errorf(pos, "read %q as the ages %s, which a spreadsheet turned into a date", text, key))
		return key, nil
	case isDate && !strings.Contains(text, " "):
		return key, diag.Errorf(pos, "%q is not an age group; a spreadsheet may have turned one into a date", text).
			WithHint(`format the column as text and retype it, or write "1 a 4"`)
	}
	fault := diag.Errorf(pos, "%q is not an age, as the rest of the column %q is", text, r.column.name).
		WithHint("ages read as 15, 15-19, <1 or 85+; keep=[%q] keeps such a row as a label, and drop= leaves it out", text)
	return key, offer(fault, keeping(text))
}

// tell names the rows that were set aside.
func (r *ageReader) tell() {
	if r.asides == nil {
		return
	}
	var names []string
	for _, row := range r.asides {
		text := r.column.text(row)
		names = append(names, `"`+text+`"`)
		if label.IsUnknown(cell.WithoutCall(text)) {
			r.remarks.UnknownAges = append(r.remarks.UnknownAges, text)
		}
	}
	r.remarks.setAside(r.column.pos(r.asides[0]), "what is not an age group (%s)", listSome(names))
}

// holdsAges tells a column in which, of some rows with different cells, most are ages.
func (t *Table) holdsAges(c *column, rows []int32) bool {
	const longest = 2000 // no list of ages is that long
	ages, labels := 0, max(len(rows)-longest, 0)
	if labels >= longest {
		return false
	}
	for _, row := range rows[:min(len(rows), longest)] {
		text := c.text(row)
		_, isDate := label.GroupFromDate(text)
		switch {
		case isAge(text):
			ages++
		case label.IsSummary(text) || label.IsInfantAge(text):
		case label.IsUnknownAgeCode(text) && !t.options.IsEarlier && t.mayHaveUnknownAges(c, rows):
		case !isDate || isNumber(text) && ages == 0:
			labels++
		}
	}
	return ages > labels && !c.isLabel && (c.values == nil || labels == 0) && !t.holdsCodes(c, rows)
}

// mayHaveUnknownAges tells a column in which 999 is no code like the rest: it is called ages, or is long and starts at 0.
func (t *Table) mayHaveUnknownAges(c *column, rows []int32) bool {
	const few, many = 3, 10
	return len(rows) > few && (t.isMeantAsAges(c) || len(rows) > many && c.text(rows[0]) == "0")
}

func (t *Table) isMeantAsAges(c *column) bool {
	isChosen := t.options.Age != "" && slices.Contains(t.answering(t.options.Age), c)
	return label.IsAgeName(c.name) || isCalledAge(c) || isChosen
}

// holdsCodes tells small whole numbers that are no ages: by the column's name or, if that is not of
// ages, because they are out of order or start at 01.
func (t *Table) holdsCodes(c *column, rows []int32) bool {
	if t.isMeantAsAges(c) {
		return false
	}
	var numbers []int64
	for _, row := range rows {
		number, isWhole := cell.Whole(c.text(row))
		if isWhole {
			numbers = append(numbers, number)
		} else if isAge(c.text(row)) {
			return false
		}
	}
	willBeSorted := t.options.Sort || t.options.Key.Listed || t.options.Combine != Refuse
	isDisordered := !slices.IsSorted(numbers) && !willBeSorted
	startsAtPaddedOne := c.isPadded && len(numbers) > 0 && numbers[0] == 1
	return label.IsCodeName(c.name) || isDisordered || startsAtPaddedOne || !t.options.IsEarlier && t.runUnlikeAges(c, numbers, rows)
}

// runUnlikeAges tells numbers of sexes or rows, and those that do not start at 0 or go by fives, and have leading zeros
// or each its own name beside it.
func (t *Table) runUnlikeAges(c *column, numbers []int64, rows []int32) bool {
	if label.IsOrdinalName(c.name) || label.IsSexName(c.name) && len(numbers) <= 4 {
		return true
	}
	isOffTheFives := func(number int64) bool { return number%5 != 0 }
	if len(numbers) == 0 || numbers[0] == 0 || !slices.ContainsFunc(numbers, isOffTheFives) {
		return false
	}
	next := t.columns[min(slices.Index(t.columns, c)+1, len(t.columns)-1)]
	hasNames := next.values == nil && !label.IsNotesName(next.name) && !isAge(next.text(rows[0]))
	return c.isPadded || hasNames && len(rows) > 2 && len(encode(next, rows).firsts) == len(rows)
}
