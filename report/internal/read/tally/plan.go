package tally

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/record"
)

// A source is a file whose columns are known, ready to give its rows.
type source struct {
	file   *diag.File
	fields []record.Field
	decode func(raw string) string
	// mark gives the decimal mark of some columns, or zero if the file has not shown it.
	mark func(columns []int) (rune, error)
	feed func(context.Context, *plan) error
	// firstRows are a few of them, in which to look for totals.
	firstRows [][]string
	omitted   func() record.Omissions // nil unless it has records
	// advice on a column that is not found, if there is better than to suggest a name.
	advice *diag.Message
}

// A plan is a request in terms of a file's columns, and what has been counted so far.
type plan struct {
	*source
	request  Request
	by, sums []int
	weight   int // below zero for none
	filters  []*filter
	used     []int // all the columns above
	figures  int   // in each cell
	decimal  rune
	maxCells int

	mu  sync.Mutex
	all *cells
}

func newPlan(from *source, r Request, maxCells int) (*plan, error) {
	p := &plan{source: from, request: r, weight: -1, figures: max(len(r.Sums), 1), maxCells: maxCells}
	p.all = p.newCells()
	var errBy, errSums, errWeight error
	p.by, errBy = p.findAll(r.By)
	p.sums, errSums = p.findAll(r.Sums)
	numeric := p.sums
	if r.Weight != "" {
		p.weight, errWeight = p.find(r.Weight)
		numeric = append(slices.Clip(numeric), p.weight)
	}
	err := cmp.Or(errBy, errSums, errWeight)
	for i := 0; i < len(r.Where) && err == nil; i++ {
		f := &filter{Condition: r.Where[i], met: map[string]bool{}, seen: map[string]bool{}}
		f.wanted = map[string]bool{}
		for _, value := range f.Values {
			f.wanted[identity(value)] = true
		}
		f.field, err = p.find(f.Column)
		p.filters = append(p.filters, f)
	}
	if err != nil {
		return nil, err
	}
	switch r.Decimal {
	case "":
		p.decimal, err = from.mark(numeric)
	case ".", ",":
		p.decimal = rune(r.Decimal[0])
	default:
		err = diag.Messagef(`decimal must be "," or ".", not %q`, r.Decimal)
	}
	return p, err
}

func (p *plan) findAll(names []string) (fields []int, err error) {
	for _, name := range names {
		field, err := p.find(name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(fields, field) {
			return nil, diag.Messagef("the column %q is named twice", name)
		}
		fields = append(fields, field)
	}
	return fields, nil
}

// find takes a column's very name, or else one that differs in case, accents or punctuation.
func (p *plan) find(name string) (int, error) {
	var names []string
	var exact, near []int
	for i, field := range p.fields {
		names = append(names, field.Name)
		if field.Name == name {
			exact = append(exact, i)
		}
		if data.Loose(field.Name) == data.Loose(name) {
			near = append(near, i)
		}
	}
	if exact != nil {
		near = exact
	}
	switch len(near) {
	case 0:
		return -1, p.notFound(name, names)
	case 1:
		p.used = append(p.used, near[0])
		return near[0], nil
	}
	return -1, diag.Messagef("%q could be column %d or %d of %s", name, near[0]+1, near[1]+1, p.file.Name)
}

func (p *plan) notFound(name string, names []string) error {
	isAsked := func(field string) bool { return data.Loose(field) == data.Loose(name) }
	if p.omitted != nil && slices.ContainsFunc(p.omitted().Unread, isAsked) {
		return diag.Faultf("the field %q is of a kind that is not read", name).WithHint("export its table as CSV")
	}
	return diag.Faultf("%s has no column %q", p.file.Name, name).Hinted(cmp.Or(p.advice, diag.Suggest(name, names)))
}

// A filter is a condition on a column.
type filter struct {
	Condition
	field  int
	wanted map[string]bool
	met    map[string]bool // the values asked for that some row has
	seen   map[string]bool // some of those that rows have, for a hint
}

// identity is what two values must share to be the same.
func identity(value string) string {
	number, isNumber := cell.Number(value)
	switch {
	case isNumber:
		return cell.Spell(number)
	case cell.IsMissing(value):
		return ""
	}
	return diag.Fold(value)
}

// accepts tells whether a value of the file, or its label, is one of those asked for.
func (p *plan) accepts(f *filter, raw string) (bool, error) {
	const mostSeen = 200
	value, field := p.decode(raw), p.fields[f.field]
	name := cmp.Or(field.Labels[value], value)
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(f.seen) < mostSeen {
		f.seen[strings.Clone(name)] = true
	}
	ids, err := f.identities(field, value, name)
	isWanted := false
	for _, id := range ids {
		if f.wanted[id] {
			f.met[strings.Clone(id)], isWanted = true, true
		}
	}
	return isWanted, err
}

// identities gives what a value may be asked for as. A list of numbers asks for ages, where the values are
// such: for any within those years, for the groups that lie among them, and for no code of an unknown age.
func (f *filter) identities(field record.Field, value, name string) ([]string, error) {
	age, isAge := label.ParseAge(name)
	asksForAges := len(f.Values) > 1 && cell.IsNumber(f.Values[0]) && (age.IsGroup() || label.IsAgeName(field.Name))
	switch {
	case asksForAges && field.IsUnknown(value):
		return []string{identity(name)}, nil
	case !asksForAges || !isAge:
		return []string{identity(value), identity(name)}, nil
	case !age.IsGroup():
		return []string{cell.Spell(math.Floor(age.At))}, nil
	}
	const oldest = 99
	first := cell.Spell(age.At)
	for year := age.At; year < min(age.End(), oldest+1); year++ {
		if f.wanted[cell.Spell(year)] != f.wanted[first] {
			return nil, diag.Faultf("the ages asked for in %q cut through the group %s", f.Column, age).
				WithHint("ask for all of its ages or none, or for the groups by their labels")
		}
	}
	return []string{first}, nil
}

// checkMatches refuses a text that no row has, which is more likely mistyped than absent. Of a list of
// numbers, such as a range of ages, some may well be absent.
func (p *plan) checkMatches() error {
	for _, f := range p.filters {
		for _, value := range f.Values {
			mayBeAbsent := len(f.met) > 0 && (cell.IsNumber(value) || value == "")
			if f.met[identity(value)] || mayBeAbsent || len(f.seen) == 0 {
				continue
			}
			known := slices.Sorted(maps.Keys(f.seen))
			hint := diag.Messagef("its values include %s", strings.Join(known[:min(len(known), 12)], ", "))
			return diag.Faultf("no row has %q in the column %q", value, f.Column).
				Hinted(cmp.Or(diag.DidYouMean(value, known), hint))
		}
	}
	if len(p.all.rows) == 0 {
		return diag.Messagef("%s has no row to count", p.file.Name)
	}
	return nil
}
