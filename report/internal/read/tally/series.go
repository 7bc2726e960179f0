package tally

import (
	"math"
	"slices"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/rows"
)

// An axis is a dimension, and the position in it of each of a column's values, or -1.
type axis struct {
	*series.Dim
	positions []int
	left      []string // the values that are in no key
}

// Dims are the dimensions of a tally's series.
type Dims struct {
	tally *Tally
	axes  []axis
}

// Check refuses a tally, read from an archive, whose parts do not agree with each other or its request.
func (t *Tally) Check(r Request) error {
	width, figures := len(t.Columns), max(len(r.Sums), 1)
	fitsRequest := width == len(r.By) && len(t.Unsummed) == len(r.Sums)
	isWhole := fitsRequest && len(t.Cells) == width*len(t.Rows) && len(t.Figures) == figures*len(t.Rows)
	for i := 0; isWhole && i < len(t.Cells); i++ {
		isWhole = t.Cells[i] >= 0 && int(t.Cells[i]) < len(t.Columns[i%width].Values)
	}
	if !isWhole {
		return diag.Messagef("the tabulation that the archive keeps is damaged")
	}
	return nil
}

// Dims makes a dimension of each column. That of ages is the one named, or else the first that is called so.
func (t *Tally) Dims(age string) (*Dims, error) {
	ages := slices.IndexFunc(t.Columns, func(c Column) bool {
		if age == "" {
			return c.holdsAges()
		}
		return series.SameName(c.Name, age)
	})
	if age != "" && ages < 0 {
		return nil, diag.Messagef("age is %q, which is not among the columns of by", age)
	}
	d := &Dims{tally: t}
	for i, c := range t.Columns {
		a, err := c.axis(i == ages)
		if err != nil {
			return nil, err
		}
		d.axes = append(d.axes, a)
	}
	return d, nil
}

// Shape gives the dimensions themselves.
func (d *Dims) Shape() (dims []*series.Dim) {
	for _, a := range d.axes {
		dims = append(dims, a.Dim)
	}
	return dims
}

// holdsAges needs more of a column that is not called so: "None", "1-3", "4-7" and "8+" are years of schooling.
// Among many groups, one that is no age is more likely mistyped.
func (c Column) holdsAges() bool {
	const agesToEachSlip = 8
	ages, totals, others, hasGroups := 0, 0, 0, false
	for _, value := range c.Values {
		key, isAge := label.ParseAge(value)
		hasGroups = hasGroups || key.IsGroup()
		switch {
		case isAge:
			ages++
		case isUnknownAge(value):
		case isTotal(value):
			totals++
		default:
			others++
		}
	}
	isCalledAge := rows.Column{Name: c.Name, Kind: c.Kind}.IsAge()
	looksLikeAges := hasGroups && ages >= agesToEachSlip*others
	return c.Kind != rows.NotAges && ages > others+totals && (isCalledAge || looksLikeAges) && !c.hasCodedUnits()
}

// hasCodedUnits tells ages whose first digit is their unit, as in death records: 465 for 65 years.
func (c Column) hasCodedUnits() bool {
	const mostUnknown = 4
	large := 0
	for _, value := range c.Values {
		number, isWhole := cell.Whole(value)
		if isWhole && number > series.MaxAge {
			large++
		}
	}
	return large > mostUnknown
}

// isUnknownAge tells a blank, a label that says so, or a code such as 999.
func isUnknownAge(value string) bool {
	number, isNumber := cell.Number(value)
	return cell.IsMissing(value) || label.IsUnknown(value) || isNumber && (number < 0 || number > series.MaxAge)
}

func (c Column) keyOf(value string, byAge, isPadded bool) (key series.Key, isKey bool, err error) {
	number, isNumber := cell.Number(value)
	age, isAge := label.ParseAge(value)
	keepsItsDigits := len(value) < 16 && (number == math.Trunc(number) || cell.Spell(number) == value)
	switch {
	case cell.IsMissing(value), byAge && (isUnknownAge(value) || isTotal(value)):
		return key, false, nil
	case byAge && !isAge:
		return key, false, diag.Faultf("%q is not an age, as the rest of the column %q is", value, c.Name).
			WithHint("where= chooses the rows to count, and labels=False keeps codes in place of their labels")
	case byAge:
		age.At = math.Floor(age.At) // in completed years
		return age, true, nil
	case isPadded && len(value) < 4 && strings.Trim(value, "0123456789") == "":
		return series.Padded(number, len(value)), true, nil
	case isNumber && !isPadded && keepsItsDigits:
		return series.Numbered(number), true, nil
	}
	if isTotal(value) {
		return series.TotalOf(value), true, nil
	}
	return series.Labelled(value), true, nil
}

// isTotal tells the rows of a file that was already added up. "Ambos" and "Todos" may be persons' answers.
func isTotal(value string) bool {
	return label.IsTotal(value) && (len(label.Words(value)) > 1 || strings.Contains(diag.Fold(value), "total"))
}

func (c Column) axis(byAge bool) (axis, error) {
	a := axis{positions: make([]int, len(c.Values))}
	own := make([]*series.Key, len(c.Values))
	var keys []series.Key
	isPadded := slices.ContainsFunc(c.Values, cell.IsPadded)
	places := map[series.Key]int{} // 01 and 1 are one key
	bare := func(key series.Key) series.Key {
		key.Digits = 0
		return key
	}
	for i, value := range c.Values {
		key, isKey, err := c.keyOf(value, byAge, isPadded)
		if err != nil {
			return a, err
		}
		if !isKey {
			a.left = append(a.left, value)
			continue
		}
		own[i] = &key
		_, known := places[bare(key)]
		if !known {
			places[bare(key)], keys = 0, append(keys, key)
		}
	}
	if keys == nil {
		return a, diag.Messagef("the column %q has no value in the rows that are counted", c.Name)
	}
	if byAge {
		slices.SortFunc(keys, series.Compare)
		keys, _ = label.FillGaps(keys)
	}
	for position, key := range keys {
		places[bare(key)] = position
	}
	for i, key := range own {
		a.positions[i] = -1
		if key != nil {
			a.positions[i] = places[bare(*key)]
		}
	}
	if byAge {
		label.Settle(keys)
	}
	a.Dim = series.NewDim(keys).Named(c.Name)
	if a.HasOverlaps() {
		return a, diag.Messagef("the groups of ages in the column %q overlap: %s", c.Name, series.Describe(keys))
	}
	return a, nil
}

// Series gives the count, or each sum. A combination that no row has is zero. It also says which rows
// are in none.
func (d *Dims) Series(r Request) (all []*series.Series, asides []*diag.Message) {
	t, figures := d.tally, max(len(r.Sums), 1)
	for range figures {
		all = append(all, series.Missing(d.Shape()).Filled(0))
	}
	left := make([]int64, len(d.axes))
	for i, count := range t.Rows {
		offset, stray := d.offsetOf(i)
		if offset < 0 {
			left[stray] += count
		}
		for k := 0; k < figures && offset >= 0; k++ {
			all[k].Values[offset] += t.Figures[i*figures+k]
		}
	}
	for k, a := range d.axes {
		if left[k] > 0 && slices.Equal(a.left, []string{""}) {
			asides = append(asides, diag.Messagef("the rows (%d) whose %s is missing", left[k], a.Name))
		} else if left[k] > 0 {
			form := "the rows (%d) whose %s is missing or unknown: %q"
			asides = append(asides, diag.Messagef(form, left[k], a.Name, a.left))
		}
		if len(a.Parts()) < len(a.Keys) {
			asides = append(asides, diag.Messagef("from sums, the totals in %q", a.Name))
		}
	}
	if t.Unweighted > 0 {
		asides = append(asides, diag.Messagef("the rows (%d) with no weight", t.Unweighted))
	}
	for i, count := range t.Unsummed {
		if count > 0 {
			asides = append(asides, diag.Messagef("from the sum of %s, the rows (%d) with no value", r.Sums[i], count))
		}
	}
	return all, append(asides, t.Asides()...)
}

// offsetOf gives the place of a cell in the series, or else -1 and the first axis on which it has no key.
func (d *Dims) offsetOf(cell int) (offset, stray int) {
	for k, a := range d.axes {
		position := a.positions[d.tally.Cells[cell*len(d.axes)+k]]
		if position < 0 {
			return -1, k
		}
		offset = offset*len(a.Keys) + position
	}
	return offset, 0
}
