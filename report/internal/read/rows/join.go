package rows

import (
	"fmt"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/data"
)

type joining struct {
	ours, theirs []int // the keys
	gains        []gain
	isUnsorted   bool
}

// A gain is a column of the other rows, with its place among ours. If we have it already, the two must agree.
type gain struct{ from, to int }

// Join gives each row the columns of the one other row that has its key.
func (p *Plan) Join(at diag.Pos, other *Plan, ours, theirs []int, prefix string) (*Plan, error) {
	j, columns := &joining{ours: ours, theirs: theirs}, slices.Clone(p.Columns)
	places := map[string]int{}
	for place, column := range slices.Backward(p.Columns) {
		places[data.Loose(column.Name)] = place
	}
	for from, column := range other.Columns {
		column.Name = prefix + column.Name
		place, isShared := places[data.Loose(column.Name)]
		switch {
		case !isShared:
			j.gains, columns = append(j.gains, gain{from, len(columns)}), append(columns, column)
		case !slices.Contains(theirs, from):
			j.gains = append(j.gains, gain{from, place})
		}
	}
	if len(j.gains) > 0 && len(columns) == len(p.Columns) {
		return nil, diag.Faultf("these rows already have every column of the others").Hinted(prefixHint)
	}
	return newPlan(at, j, columns, []*Plan{p, other}, "join", fmt.Sprint(ours, theirs), prefix), nil
}

var prefixHint = diag.Messagef(`prefix= names the others' columns apart, as in prefix="jefe_"`)

func (j *joining) stage(p *Plan) (Verb, []string) { return Joining, p.namesOf(j.ours) }

func (j *joining) remark(p *Plan, count Count, to *Remarks) {
	keys, other := listed(p.namesOf(j.ours)), p.inputs[1].name
	if count.Unmatched > 0 && count.Unmatched+count.Keyless == count.Rows {
		doubt := diag.Errorf(p.At, "no row's %s has a match in %s", keys, other).
			WithHint("see that both write the key alike; a code with a check digit is cut with .derive(), as in lambda r: r.cod[:6]")
		to.Doubts = append(to.Doubts, doubt)
	} else if count.Unmatched > 0 {
		const form = "the rows (%d) whose %s has no match in %s keep missing values in its columns"
		to.Gaps = append(to.Gaps, diag.Messagef(form, count.Unmatched, keys, other))
	}
	hint := diag.Messagef("they were matched all the same; see that they are the same keys")
	if count.Respelled > 0 {
		const form = "in some rows (%d), %s differs from its match in %s only by leading zeros"
		to.Doubts = append(to.Doubts, diag.Errorf(p.At, form, count.Respelled, keys, other).Hinted(hint))
	}
	if count.Retyped > 0 {
		const form = "in some rows (%d), %s differs from its match in %s only by type: one is a text and the other a number"
		to.Doubts = append(to.Doubts, diag.Errorf(p.At, form, count.Retyped, keys, other).Hinted(hint))
	}
}

// A joiner is a join at work.
type joiner struct {
	*joining
	plan  *Plan
	run   *run
	count *counter
	used  []gain
	// byLabel tells the parts of the key that the others have as words, and in which our labels stand for our codes.
	byLabel []bool
}

// mostJoins bounds those at work at once. Each reads its other rows anew, with their own joins.
const mostJoins = 100

func (j *joining) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	width := len(p.inputs[0].Columns)
	w := &joiner{joining: j, plan: p, run: r}
	reads := j.theirs
	for _, g := range j.gains {
		if slices.Contains(wanted, g.to) {
			w.used, reads = append(w.used, g), union(reads, []int{g.from})
		}
	}
	if w.used == nil && r.counters[p.Digest] != nil { // its faults will be found where it was first opened
		return r.openPassing(p, wanted)
	}
	w.count = r.counter(p)
	r.joins++
	if r.joins > mostJoins {
		return nil, diag.Errorf(p.At, "this result needs too many joins at once; the limit is %d", mostJoins).
			WithHint("summarize the rows as they were before the joins, with all the measures in one call")
	}
	own := slices.DeleteFunc(slices.Clone(wanted), func(column int) bool { return column >= width })
	left, err := r.open(p.inputs[0], union(own, j.ours))
	if err != nil {
		return nil, err
	}
	right, err := r.open(p.inputs[1], reads)
	if j.isUnsorted || p.inputs[1].isKnownUnsorted() {
		return w.holding(left, right), err
	}
	r.trusting = append(r.trusting, p)
	return w.passing(left, right), err
}

func (p *Plan) isKnownUnsorted() bool {
	s, isSummary := p.step.(*summary)
	if isSummary {
		return s.isUnsorted
	}
	return p.inputs != nil && p.inputs[0].isKnownUnsorted()
}

// A side is some of the other rows, by their keys.
type side struct {
	keySet
	columns  []list
	repeated map[int]bool
}

func (w *joiner) newSide(expected int) *side {
	return &side{keySet: newKeySet(len(w.theirs), expected), columns: newLists(len(w.used), expected), repeated: map[int]bool{}}
}

func (s *side) size() int64 { return s.keySet.size() + sizeOf(s.columns) + 24*int64(len(s.repeated)) }

func (w *joiner) fill(s *side, b *Batch) {
	keys, k := b.Pick(w.theirs), make([]key, len(w.theirs))
	for row := range b.Len {
		if !keyAt(k, keys, row) {
			continue
		}
		number, isNew := s.enter(k, func(part int) Value { return keys[part].At(row) })
		if !isNew {
			s.repeated[number] = true
			continue
		}
		for i, g := range w.used {
			s.columns[i].add(b.Columns[g.from].At(row))
		}
	}
}

// meet learns from the first of the other rows how their keys are written.
func (w *joiner) meet(first *side) {
	for i := 0; first.length > 0 && i < len(first.values); i++ {
		value := first.values[i].at(0).asMatched()
		w.byLabel = append(w.byLabel, !value.IsNumber() && !isDigits(value.String()))
	}
}

// holding takes in all the other rows before it matches any of ours.
func (w *joiner) holding(left, right stream[*Batch]) stream[*Batch] {
	var all *side
	matched := then(left, func(b *Batch) (*Batch, error) { return w.match(w.newProbe(b), []*side{all}) })
	return func() (task[*Batch], error) {
		if all != nil {
			return matched()
		}
		all = w.newSide(0)
		room := &holder{run: w.run, plan: w.plan, keys: w.plan.namesOf(w.ours)}
		err := drain(inOrder(w.run, right), func(b *Batch) error {
			w.fill(all, b)
			done := b.extent
			done.isUneven = done.isUneven || len(all.repeated) > 0
			return room.grow(all.size(), done)
		})
		if err != nil {
			return nil, err
		}
		w.run.filled++
		w.meet(all)
		return matched()
	}
}

// A probe is a batch of our rows with its distinct keys.
type probe struct {
	span
	Combinations
	batch *Batch
	keys  []*Vector
}

func (w *joiner) newProbe(b *Batch) *probe {
	p := &probe{Combinations: b.Combine(w.ours), batch: b, keys: b.Pick(w.ours)}
	for i, isByLabel := range w.byLabel {
		if isByLabel {
			p.keys[i] = p.keys[i].asLabels()
		}
	}
	k := make([]key, len(p.keys))
	for _, first := range p.Firsts {
		if keyAt(k, p.keys, int(first)) {
			p.cover(k)
		}
	}
	return p
}

// asLabels gives the labels of the numbers that have one.
func (v *Vector) asLabels() *Vector {
	named := &Vector{Codes: v.Codes, Values: slices.Clone(v.Values)}
	for code, value := range v.Values {
		if value.IsNumber() && value.Label() != nil {
			named.Values[code] = Text(value.Name())
		}
	}
	return named
}

// A match is one of the other rows, or none if it has no side.
type match struct {
	side   *side
	number int
}

func (w *joiner) match(p *probe, sides []*side) (*Batch, error) {
	matches, k := make([]match, len(p.Firsts)), make([]key, len(p.keys))
	var count Count
	for i, rows := range sizesOf(p.Codes, len(p.Firsts)) {
		first := int(p.Firsts[i])
		if !keyAt(k, p.keys, first) {
			count.Keyless += rows
			continue
		}
		found, isOne := seek(k, sides)
		if !isOne {
			fault := diag.Faultf("more than one row of %s has this key", w.plan.inputs[1].name).
				WithHint("add to on= the columns that tell them apart, or leave one with .where() or .summarize()")
			return nil, w.plan.fault(p.batch, first, w.ours, fault)
		}
		matches[i] = found
		count.note(found, p.keys, first, rows)
	}
	w.count.add(func() {
		w.count.Rows += int64(p.batch.Len)
		w.count.Keyless += count.Keyless
		w.count.Unmatched += count.Unmatched
		w.count.Respelled += count.Respelled
		w.count.Retyped += count.Retyped
	})
	return w.gain(p, matches)
}

// seek tells too whether there is at most one match.
func seek(k []key, sides []*side) (found match, isOne bool) {
	for _, s := range sides {
		if s.length == 0 || compareKeys(k, s.high) > 0 || compareKeys(k, s.low) < 0 {
			continue
		}
		number := s.find(k)
		if number < 0 {
			continue
		}
		if found.side != nil || s.repeated[number] {
			return found, false
		}
		found = match{s, number}
	}
	return found, true
}

// note counts the rows of one key, if it has no match or one that is written otherwise.
func (c *Count) note(m match, keys []*Vector, row int, rows int64) {
	if m.side == nil {
		c.Unmatched += rows
		return
	}
	isRetyped := false
	for i, v := range keys {
		ours, theirs := v.At(row).asMatched(), m.side.values[i].at(m.number).asMatched()
		if !ours.IsWritten() && !theirs.IsWritten() {
			continue
		}
		if ours.String() != theirs.String() {
			c.Respelled += rows
			return
		}
		isRetyped = isRetyped || ours.IsWritten() != theirs.IsWritten()
	}
	if isRetyped {
		c.Retyped += rows
	}
}

func (w *joiner) gain(p *probe, matches []match) (*Batch, error) {
	b := p.batch.widened(len(w.plan.Columns))
	for i, g := range w.used {
		gained := spread(p.Codes, len(matches), func(code int) Value {
			if matches[code].side == nil {
				return Missing
			}
			return matches[code].side.columns[i].at(matches[code].number)
		})
		if g.to >= len(p.batch.Columns) {
			b.Columns[g.to] = gained
			continue
		}
		for row, code := range p.Codes {
			ours, theirs := b.Columns[g.to].At(row), gained.At(row)
			agree := ours.key() == theirs.key() || ours.IsMissing() && theirs.IsMissing()
			if matches[code].side != nil && !agree {
				const form = "%s has a column %q too, and there it is %s"
				fault := diag.Faultf(form, w.plan.inputs[1].name, w.plan.Columns[g.to].Name, theirs.quoted()).Hinted(prefixHint)
				return nil, w.plan.fault(b, row, []int{g.to}, fault)
			}
		}
	}
	return b, nil
}
