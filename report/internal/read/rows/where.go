package rows

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A verdict on a row. Of several, the greatest holds.
type verdict uint8

const (
	passes verdict = iota
	lacksValue
	fails
)

// choose leaves the rows that pass.
func choose(b *Batch, verdicts []verdict, wanted []int, count *counter) *Batch {
	chosen := make([]uint16, len(verdicts)+1)
	var sizes [fails + 1]int
	for row, v := range verdicts {
		chosen[sizes[passes]] = uint16(row)
		sizes[v]++
	}
	count.add(func() {
		count.Rows += int64(sizes[passes])
		count.Left += int64(b.Len - sizes[passes])
		count.Missing += int64(sizes[lacksValue])
	})
	if sizes[passes] == b.Len {
		return b
	}
	return b.take(chosen[:sizes[passes]], wanted)
}

func judge(verdicts []verdict, v *Vector, ofValues []verdict) {
	for row, code := range v.Codes {
		verdicts[row] = max(verdicts[row], ofValues[code])
	}
}

type trial struct{ function Function }

// Test leaves the rows for which a function gives neither zero nor a missing value.
func (p *Plan) Test(at diag.Pos, f Function) *Plan {
	return newPlan(at, &trial{f}, p.Columns, []*Plan{p}, "test", f.Digest)
}

func (t *trial) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	count := r.counter(p)
	e := r.newEvaluator(p, t.function, count)
	from, err := r.open(p.inputs[0], union(wanted, e.reads))
	return then(from, func(b *Batch) (*Batch, error) {
		results, err := e.evaluate(b)
		if err != nil {
			return nil, err
		}
		ofValues, verdicts := make([]verdict, len(results.Values)), make([]verdict, b.Len)
		for code, value := range results.Values {
			if value.IsMissing() {
				ofValues[code] = lacksValue
			} else if value.IsNumber() && value.number == 0 {
				ofValues[code] = fails
			}
		}
		judge(verdicts, results, ofValues)
		return choose(b, verdicts, wanted, count), nil
	}), err
}

func (t *trial) stage(p *Plan) (Verb, []string) { return Choosing, p.namesOf(t.function.Reads) }

func (t *trial) remark(_ *Plan, count Count, to *Remarks) {
	if count.Missing > 0 {
		to.Asides = append(to.Asides, diag.Messagef("the rows (%d) that lack a value which the condition reads", count.Missing))
	}
}

// A Condition keeps the rows that have one of some values, or labels, in a column. An empty value is a missing one.
type Condition struct {
	Column string   `json:"column"`
	Values []string `json:"values"`
}

type selection struct {
	conditions []Condition
	columns    []int
}

// Where leaves the rows that meet all of some conditions.
func (p *Plan) Where(at diag.Pos, conditions []Condition) (*Plan, error) {
	if len(conditions) == 0 {
		return p, nil
	}
	s, terms := &selection{conditions: conditions}, []string{"where"}
	for _, condition := range conditions {
		column, err := p.Find(condition.Column)
		if err != nil {
			return nil, err
		}
		s.columns = append(s.columns, column)
		terms = append(terms, condition.Column, fmt.Sprintf("%q", condition.Values))
	}
	return newPlan(at, s, p.Columns, []*Plan{p}, terms...), nil
}

func (s *selection) stage(p *Plan) (Verb, []string) { return Choosing, p.namesOf(s.columns) }

func (s *selection) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	count := r.counter(p)
	from, err := r.open(p.inputs[0], union(wanted, s.columns))
	var filters []*filter
	for i, condition := range s.conditions {
		f := newFilter(p.At, condition, p.Columns[s.columns[i]], count)
		filters, r.checks = append(filters, f), append(r.checks, f.checkMatches)
	}
	return then(from, func(b *Batch) (*Batch, error) {
		verdicts := make([]verdict, b.Len)
		for i, f := range filters { // each sees every row, so that it knows which of its values occur
			ofValues, err := f.judge(b.Columns[s.columns[i]].Values)
			if err != nil {
				return nil, err
			}
			judge(verdicts, b.Columns[s.columns[i]], ofValues)
		}
		return choose(b, verdicts, wanted, count), nil
	}), err
}

// A filter is a condition at work.
type filter struct {
	Condition
	at     diag.Pos
	isAge  bool
	column Column
	count  *counter
	// asksForYears tells a list of numbers none of which is too large for an age.
	asksForYears bool
	wanted       map[string]bool

	mu       sync.Mutex
	verdicts map[content]verdict
	met      map[string]bool // the values asked for that some row has
	seen     map[string]bool // some of those that rows have, for a hint
}

func newFilter(at diag.Pos, c Condition, column Column, count *counter) *filter {
	f := &filter{Condition: c, at: at, column: column, count: count, isAge: label.IsAgeName(column.Name) || column.Kind == Ages}
	f.wanted, f.met, f.seen, f.verdicts = map[string]bool{}, map[string]bool{}, map[string]bool{}, map[content]verdict{}
	f.asksForYears = len(c.Values) > 1
	for _, value := range c.Values {
		f.wanted[Identity(value)] = true
		x, isNumber := cell.Number(value)
		f.asksForYears = f.asksForYears && isNumber && x <= series.MaxAge
	}
	return f
}

func (f *filter) judge(values []Value) ([]verdict, error) {
	const mostKnown = 1 << 15
	f.mu.Lock()
	defer f.mu.Unlock()
	verdicts := make([]verdict, len(values))
	for code, value := range values {
		known, isKnown := f.verdicts[value.content()]
		if !isKnown {
			var err error
			known, err = f.verdictOn(value)
			if err != nil {
				return nil, err
			}
		}
		if !isKnown && len(f.verdicts) < mostKnown {
			f.verdicts[value.detached().content()] = known
		}
		verdicts[code] = known
	}
	return verdicts, nil
}

func (f *filter) verdictOn(v Value) (verdict, error) {
	const mostSeen = 200
	if len(f.seen) < mostSeen {
		f.seen[strings.Clone(v.Name())] = true
	}
	if f.asksForYears {
		f.count.watchYears(f.column, v)
	}
	ids, err := f.identities(v)
	found := fails
	if v.IsMissing() {
		found = lacksValue
	}
	for _, id := range ids {
		if f.wanted[id] {
			f.met[strings.Clone(id)], found = true, passes
		}
	}
	return found, err
}

// identities gives what a value may be asked for as. A list of numbers asks for ages, where the values are
// such: for any within those years, for the groups that lie among them, and for no code of an unknown age.
func (f *filter) identities(v Value) ([]string, error) {
	age, isAge := label.ParseAge(v.Name())
	asksForAges := len(f.Values) > 1 && cell.IsNumber(f.Values[0]) && f.column.Kind != NotAges && (age.IsGroup() || f.isAge)
	if asksForAges && !f.isAge && v.Label() != nil {
		asksForAges = !v.Label().takeAsCodes(f.Values)
	}
	switch {
	case asksForAges && v.IsUnknown():
		return []string{Identity(v.Name())}, nil
	case !asksForAges || !isAge:
		return []string{Identity(v.String()), Identity(v.Name())}, nil
	case !age.IsGroup():
		return []string{cell.Spell(math.Floor(age.At))}, nil
	}
	const oldest = 99
	first := cell.Spell(age.At)
	for year := age.At; year < min(age.End(), oldest+1); year++ {
		if f.wanted[cell.Spell(year)] != f.wanted[first] {
			return nil, diag.Errorf(f.at, "the ages asked for in %q cut through the group %s", f.Column, age).
				WithHint("ask for all of its ages or none, or for the groups by their labels")
		}
	}
	return []string{first}, nil
}

// checkMatches refuses a text that no row has, which is more likely mistyped than absent. Of a list of
// numbers, such as a range of ages, some may well be absent.
func (f *filter) checkMatches() error {
	for _, value := range f.Values {
		mayBeAbsent := len(f.met) > 0 && (cell.IsNumber(value) || value == "")
		if f.met[Identity(value)] || mayBeAbsent || len(f.seen) == 0 {
			continue
		}
		known := slices.Sorted(maps.Keys(f.seen))
		hint := diag.Messagef("its values include %s", listed(known[:min(len(known), 12)]))
		return diag.Errorf(f.at, "no row has %q in the column %q", value, f.Column).
			Hinted(cmp.Or(diag.DidYouMean(value, known), hint))
	}
	return nil
}
