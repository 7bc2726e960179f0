package rows

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/base/diag"
)

// How says what a measure takes of a group's values, of which it passes over those that are missing.
type How int

// The ways.
const (
	Counted How = iota
	Summed
	Averaged
	Least
	Greatest
	First
)

// A Measure is a column of a summary.
type Measure struct {
	Name   string
	How    How
	Column int // below zero to count the rows
}

type summary struct {
	by         []int
	measures   []Measure
	isUnsorted bool
}

// Summarize gives a row for each group of rows, in the order in which the groups first occur.
func (p *Plan) Summarize(at diag.Pos, by []int, measures []Measure) (*Plan, error) {
	var columns []Column
	for _, column := range by {
		columns = append(columns, p.Columns[column])
	}
	terms := append([]string{"summarize"}, p.namesOf(by)...)
	for _, m := range measures {
		if placeOf(columns, m.Name) >= 0 {
			return nil, namedTwice(m.Name)
		}
		column := ColumnCalled(m.Name)
		if m.How >= Least {
			column.Kind = p.Columns[m.Column].Kind
		}
		columns = append(columns, column)
		terms = append(terms, m.Name, strconv.Itoa(int(m.How)), strconv.Itoa(m.Column))
	}
	made := newPlan(at, &summary{by: by, measures: measures}, columns, []*Plan{p}, terms...)
	made.name, made.head = fmt.Sprintf("summarize(%s)", listed(p.namesOf(by))), nil
	return made, nil
}

func (s *summary) stage(p *Plan) (Verb, []string) { return Summarizing, p.inputs[0].namesOf(s.by) }

func (s *summary) remark(p *Plan, count Count, to *Remarks) {
	if count.Missing > 0 {
		keys := listed(p.inputs[0].namesOf(s.by))
		to.Asides = append(to.Asides, diag.Messagef("the rows (%d) with no value of %s", count.Missing, keys))
	}
	for _, name := range slices.Sorted(maps.Keys(count.Gaps)) {
		to.Asides = append(to.Asides, diag.Messagef("from %s, the rows (%d) with no value", name, count.Gaps[name]))
	}
}

// A summarizer is a summary at work.
type summarizer struct {
	*summary
	plan   *Plan
	run    *run
	count  *counter
	wanted []int
	used   []Measure
	places []int // of those, in the plan
}

func (s *summary) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	w := &summarizer{summary: s, plan: p, run: r, count: r.counter(p), wanted: wanted}
	reads := s.by
	for i, m := range s.measures {
		if slices.Contains(wanted, len(s.by)+i) {
			w.used, w.places = append(w.used, m), append(w.places, len(s.by)+i)
			reads = union(reads, without([]int{m.Column}, -1))
		}
	}
	from, err := r.open(p.inputs[0], reads)
	next := inOrder(r, then(from, w.group))
	if s.isUnsorted {
		return w.holding(next), err
	}
	r.trusting = append(r.trusting, p)
	return w.passing(next), err
}

// passing holds one batch's groups until the next has added to them, and supposes that no later one will.
func (w *summarizer) passing(next func() (*groups, error)) stream[*Batch] {
	var last *groups
	var own []int // those of its groups that were not in the batch before
	var gone span
	return func() (task[*Batch], error) {
		for {
			more, err := next()
			if err != nil {
				return nil, err
			}
			if more != nil && !gone.precedes(&more.span) {
				return nil, &errAgain{func(*run) { w.isUnsorted = true }}
			}
			var others []int
			if more != nil {
				others, err = last.absorbShared(more)
			}
			switch {
			case err != nil:
				return nil, diag.Placed(w.plan.At, err)
			case more != nil && len(others) == 0:
				continue
			}
			done, rows := last, own
			last, own = more, others
			if done != nil {
				gone.extend(&done.span)
				return w.emit(done, rows), nil
			}
			if more == nil {
				return nil, nil
			}
		}
	}
}

// holding takes in every batch before it gives any.
func (w *summarizer) holding(next func() (*groups, error)) stream[*Batch] {
	all, given := w.newGroups(0), 0
	room := &holder{run: w.run, plan: w.plan, keys: w.plan.inputs[0].namesOf(w.by)}
	w.run.heldSummaries++
	absorb := func(more *groups) error {
		err := all.absorb(more)
		if err != nil {
			return diag.Placed(w.plan.At, err)
		}
		return room.grow(all.size(), extent{share: more.share, isUneven: true}) // later rows may all be of these groups
	}
	return func() (task[*Batch], error) {
		err := drain(next, absorb)
		if err != nil || given == all.length {
			return nil, err
		}
		if given == 0 {
			all.slots = nil
			w.run.filled++
		}
		rows := make([]int, min(recordsInBatch, all.length-given))
		for i := range rows {
			rows[i] = given + i
		}
		given += len(rows)
		all.share = float64(given) / float64(all.length)
		return w.emit(all, rows), nil
	}
}

func (w *summarizer) emit(g *groups, rows []int) task[*Batch] {
	w.count.add(func() { w.count.Rows += int64(len(rows)) })
	done := extent{share: g.share, isUneven: !w.isUnsorted}
	return func() (*Batch, error) {
		b := &Batch{Len: len(rows), Columns: make([]*Vector, len(w.plan.Columns)), extent: done}
		for i := range w.by {
			if slices.Contains(w.wanted, i) {
				b.Columns[i] = vectorOf(len(rows), func(row int) Value { return g.values[i].at(rows[row]) })
			}
		}
		for i, place := range w.places {
			b.Columns[place] = vectorOf(len(rows), func(row int) Value { return g.measures[i].result(rows[row]) })
		}
		return b, nil
	}
}

// group summarizes one batch.
func (w *summarizer) group(b *Batch) (*groups, error) {
	combinations, keys := b.Combine(w.by), b.Pick(w.by)
	g, k := w.newGroups(len(combinations.Firsts)), make([]key, len(keys))
	g.share = b.extent.share
	numbers := make([]int32, len(combinations.Firsts))
	for i, first := range combinations.Firsts {
		number := -1
		if keyAt(k, keys, int(first)) {
			number, _ = g.enter(k, func(part int) Value { return keys[part].At(int(first)) })
		}
		numbers[i] = int32(number)
	}
	ofRows, keyless := make([]int32, b.Len), int64(0)
	for row, code := range combinations.Codes {
		ofRows[row] = numbers[code]
		if numbers[code] < 0 {
			keyless++
		}
	}
	w.count.add(func() { w.count.Left, w.count.Missing = w.count.Left+keyless, w.count.Missing+keyless })
	for i, m := range w.used {
		g.measures[i].grow(g.length)
		err := w.measure(&g.measures[i], m, b, ofRows)
		if err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (w *summarizer) measure(state *measured, m Measure, b *Batch, ofRows []int32) error {
	if m.Column < 0 {
		state.countRows(ofRows)
		return nil
	}
	v := b.Columns[m.Column]
	var gaps int64
	if m.How == Summed || m.How == Averaged {
		text := slices.IndexFunc(v.Values, func(value Value) bool {
			_, isNumber := value.Amount()
			return !isNumber
		})
		if text >= 0 {
			return w.plan.notNumber(b, m.Column, text)
		}
		w.count.watch(w.plan.inputs[0].Columns[m.Column].Name, spikesOfAll(v))
		var faulty int
		gaps, faulty = state.addUp(v, ofRows)
		if faulty >= 0 {
			return w.plan.fault(b, faulty, []int{m.Column}, ErrTooLarge)
		}
	} else {
		gaps = state.choose(v, ofRows)
	}
	if gaps > 0 && m.How != First && m.How != Counted { // which are asked for in order to pass over them
		w.count.add(func() { w.count.Gaps[m.Name] += gaps })
	}
	return nil
}
