package rows

import (
	"context"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
)

// A Function gives a value from those of a row. It must be pure: it is called once for each distinct combination
// of the values that it reads, and what it reads next may depend only on what it has read.
type Function struct {
	Digest string // which is the same only for functions that do the same
	// Reads are the columns that it is known to read. If it reads another, the run starts again with that one too.
	Reads []int
	// New gives the function for the use of one core.
	New func(context.Context) func(*Row) (Value, error)
}

// A Row is what a function reads.
type Row struct {
	columns []Column
	batch   *Batch
	row     int
	among   []int // the columns that it may read
	read    []int // in order, each once
	count   *counter
	lacked  []int
}

var errLacking = diag.Messagef("a column was not read")

// Get gives the value of a column. The function must end with any error that it gives.
func (r *Row) Get(column int) (Value, error) {
	_, isThere := slices.BinarySearch(r.among, column)
	if !isThere {
		r.lacked = append(r.lacked, column)
		return Missing, errLacking
	}
	if !slices.Contains(r.read, column) {
		r.read = append(r.read, column)
	}
	return r.batch.Columns[column].At(r.row), nil
}

// Stray notes a text that was taken for one of some labels, and is not. An archive keeps it, so it must come from no row.
func (r *Row) Stray(text string, among *Labels) {
	r.count.add(func() {
		_, isKnown := r.count.Strays[text]
		if !isKnown {
			r.count.Strays[text] = diag.Nearest(text, among.Names)
		}
	})
}

// Sought notes whether a value equalled a text. An archive may keep the text, so it must come from no row.
func (r *Row) Sought(text string, isFound bool) {
	r.count.add(func() { r.count.sought[text] = r.count.sought[text] || isFound })
}

// An evaluator calls a function for the rows of a step.
type evaluator struct {
	plan    *Plan
	reads   []int
	count   *counter
	memo    memo
	callers sync.Pool
}

func (r *run) newEvaluator(p *Plan, f Function, count *counter) *evaluator {
	e := &evaluator{plan: p, reads: union(f.Reads, r.learnt[p.Digest]), count: count}
	e.callers.New = func() any { return f.New(r.Context) }
	return e
}

func (e *evaluator) evaluate(b *Batch) (*Vector, error) {
	call := e.callers.Get().(func(*Row) (Value, error))
	defer e.callers.Put(call)
	combinations := b.Combine(e.reads)
	results := make([]Value, len(combinations.Firsts))
	row := &Row{columns: e.plan.inputs[0].Columns, batch: b, among: e.reads, count: e.count}
	for i, first := range combinations.Firsts {
		result, isKnown := e.memo.find(b, int(first))
		if isKnown {
			results[i] = result
			continue
		}
		row.row, row.read = int(first), row.read[:0]
		result, err := call(row)
		if row.lacked != nil {
			return nil, &errAgain{func(r *run) { e.learn(r, row.lacked[0]) }}
		}
		if err != nil {
			return nil, e.plan.fault(b, row.row, row.read, err)
		}
		results[i] = e.memo.add(row, result)
	}
	return spread(combinations.Codes, len(results), func(i int) Value { return results[i] }), nil
}

// learn adds a column to those that are read, with its like: a function that reads b3_01 will read b3_02.
func (e *evaluator) learn(r *run, lacked int) {
	columns := e.plan.inputs[0].Columns
	stem := strings.TrimRight(columns[lacked].Name, digits)
	for i, column := range columns {
		if strings.TrimRight(column.Name, digits) == stem {
			r.learnt[e.plan.Digest] = append(r.learnt[e.plan.Digest], i)
		}
	}
}

const digits = "0123456789"

// A memo is a tree of the calls made so far. Each node is the column that the function reads next, or its result.
type memo struct {
	mu       sync.RWMutex
	nodes    []node
	plain    map[edge[float64]]int32
	detailed map[edge[content]]int32
	texts    map[content]Value // the results, so that equal ones are one
	bytes    int64
}

type node struct {
	column int // below zero for a result
	result Value
}

type edge[T comparable] struct {
	from  int32
	value T
}

// mostMemo bounds a memo, in bytes. A full one still serves what it has.
const mostMemo = 8 << 20

func (m *memo) follow(from int32, v Value) (to int32) {
	if v.more == nil {
		return m.plain[edge[float64]{from, v.number}]
	}
	return m.detailed[edge[content]{from, v.content()}]
}

func (m *memo) find(b *Batch, row int) (result Value, isKnown bool) {
	m.mu.RLock()
	defer m.mu.RUnlock()
	if m.nodes == nil {
		return Missing, false
	}
	at := int32(0)
	for m.nodes[at].column >= 0 {
		at = m.follow(at, b.Columns[m.nodes[at].column].At(row))
		if at == 0 { // the root follows nothing
			return Missing, false
		}
	}
	return m.nodes[at].result, true
}

// add notes a call, and gives its result.
func (m *memo) add(row *Row, result Value) Value {
	const bytesOfNode = 64
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.bytes > mostMemo {
		return result
	}
	if m.nodes == nil {
		m.plain, m.detailed, m.texts = map[edge[float64]]int32{}, map[edge[content]]int32{}, map[content]Value{}
	}
	result = m.shared(result)
	nodeAfter := func(reads int) node {
		if reads == len(row.read) {
			return node{-1, result}
		}
		return node{column: row.read[reads]}
	}
	if m.nodes == nil {
		m.nodes = append(m.nodes, nodeAfter(0))
	}
	at := int32(0)
	for i, column := range row.read {
		value := row.batch.Columns[column].At(row.row)
		next := m.follow(at, value)
		if next == 0 {
			next = int32(len(m.nodes))
			m.nodes = append(m.nodes, nodeAfter(i+1))
			m.bytes += bytesOfNode + 2*value.detailSize()
			if value.more == nil {
				m.plain[edge[float64]{at, value.number}] = next
			} else {
				m.detailed[edge[content]{at, value.detached().content()}] = next
			}
		}
		at = next
	}
	return result
}

func (m *memo) shared(result Value) Value {
	if result.more == nil {
		return result
	}
	known, isKnown := m.texts[result.content()]
	if !isKnown {
		known = result.detached()
		m.texts[known.content()] = known
		m.bytes += 3 * known.detailSize()
	}
	return known
}

// detached gives a value that does not keep the rest of its vector in memory.
func (v Value) detached() Value {
	if v.more == nil || v.IsMissing() {
		return v
	}
	more := *v.more
	more.text, more.stored = strings.Clone(more.text), strings.Clone(more.stored)
	return Value{v.number, &more}
}

type derivation struct {
	function Function
	place    int
}

// Derive gives the rows with a new column, or with new values in one of that name.
func (p *Plan) Derive(at diag.Pos, name string, f Function) *Plan {
	columns, place := p.with(ColumnCalled(name))
	return newPlan(at, &derivation{f, place}, columns, []*Plan{p}, "derive", name, f.Digest)
}

func (d *derivation) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	if !slices.Contains(wanted, d.place) {
		return r.openPassing(p, wanted)
	}
	e := r.newEvaluator(p, d.function, r.counter(p))
	return r.openSetting(p, d.place, wanted, e.reads, e.evaluate)
}

// openPassing opens a step that adds columns, none of which is wanted.
func (r *run) openPassing(p *Plan, wanted []int) (stream[*Batch], error) {
	from, err := r.open(p.inputs[0], wanted)
	return then(from, func(b *Batch) (*Batch, error) { return b.widened(len(p.Columns)), nil }), err
}

// openSetting opens a step that sets one column from some others.
func (r *run) openSetting(p *Plan, place int, wanted, reads []int, set func(*Batch) (*Vector, error)) (stream[*Batch], error) {
	from, err := r.open(p.inputs[0], union(without(wanted, place), reads))
	return then(from, func(b *Batch) (*Batch, error) {
		column, err := set(b)
		b = b.widened(len(p.Columns))
		b.Columns[place] = column
		return b, err
	}), err
}
