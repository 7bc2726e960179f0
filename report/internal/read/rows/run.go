package rows

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"example.com/cuadros/report/internal/read/format"
)

// A Setting is what plans run in.
type Setting struct {
	Context context.Context
	Open    func(*File) (*format.File, error)
	Store   *Store // may be nil
	// MaxBytes bounds what is held of rows that are out of order.
	MaxBytes int64
}

// HeldPart is the part of a build's memory that MaxBytes should be: one in so many.
const HeldPart = 2

// A Consumer makes a result from batches.
type Consumer[T any] interface {
	// Reset comes before the first batch, and again if the run starts over.
	Reset()
	// Work is called on all cores at once.
	Work(*Batch) (*T, error)
	// Take is given what Work made of each batch, in the order of the rows.
	Take(*T) error
}

// A run is one attempt at a result.
type run struct {
	Setting
	tasks    sync.WaitGroup
	learnt   map[string][]int // by digest, the columns that a function turned out to read
	counters map[string]*counter
	checks   []func() error // for when all rows have passed
	trusting []*Plan        // the steps that suppose their rows to be in order
	scans    map[*kept]*scans
	joins    int
	held     int64 // bytes
	// Of the steps that hold their rows: the summaries, and those of any kind that have all of theirs.
	heldSummaries, filled int
}

// errAgain ends an attempt that has learnt how the next must differ.
type errAgain struct{ learn func(*run) }

func (*errAgain) Error() string { return "again" }

// Run gives some columns of a plan's rows to a consumer.
func Run[T any](s Setting, p *Plan, columns []int, c Consumer[T]) (Account, error) {
	s.Store = cmp.Or(s.Store, &Store{})
	learnt := map[string][]int{}
	for {
		r, err := try(s, learnt, p, columns, c)
		if err == nil {
			return r.account(p)
		}
		again, isAgain := errors.AsType[*errAgain](err)
		// A fault may come of a household that was taken for whole, so the order is made sure of before it is told.
		for i := 0; i < len(r.trusting) && !isAgain && s.Context.Err() == nil; i++ {
			_, errOrder := try(s, learnt, r.trusting[i], nil, &rowCount{})
			again, isAgain = errors.AsType[*errAgain](errOrder)
		}
		if !isAgain || s.Context.Err() != nil {
			return nil, cmp.Or(context.Cause(s.Context), err)
		}
		again.learn(r)
	}
}

func try[T any](s Setting, learnt map[string][]int, p *Plan, columns []int, c Consumer[T]) (*run, error) {
	ctx, stop := context.WithCancel(s.Context)
	s.Context = ctx
	r := &run{Setting: s, learnt: learnt, counters: map[string]*counter{}, scans: map[*kept]*scans{}}
	defer func() {
		stop()
		r.tasks.Wait()
		r.settleKept()
	}()
	c.Reset()
	batches, err := r.open(p, columns)
	if err != nil {
		return r, err
	}
	return r, drain(inOrder(r, then(batches, c.Work)), c.Take)
}

func (r *run) open(p *Plan, wanted []int) (stream[*Batch], error) {
	return p.step.open(r, p, union(wanted))
}

type rowCount struct{ rows int64 }

func (c *rowCount) Reset()                      { c.rows = 0 }
func (c *rowCount) Work(b *Batch) (*int, error) { return new(b.Len), nil }

func (c *rowCount) Take(rows *int) error {
	c.rows += int64(*rows)
	return nil
}

// Count gives the number of a plan's rows.
func (p *Plan) Count(s Setting) (int64, Account, error) {
	var c rowCount
	account, err := Run(s, p, nil, &c)
	return c.rows, account, err
}
