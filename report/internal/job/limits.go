package job

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"example.com/cuadros/report/internal/base/diag"
)

// The limits that hold unless others are given.
const (
	DefaultMaxTime   = 8 * time.Second
	DefaultMaxMemory = 600 << 20
)

// Limits are those of report.Limits.
type Limits struct {
	MaxTime   time.Duration
	MaxMemory int64
}

// Time is the limit in force on one build.
func (l Limits) Time() time.Duration { return cmp.Or(l.MaxTime, DefaultMaxTime) }

// Memory is the limit in force, in bytes.
func (l Limits) Memory() int64 { return cmp.Or(l.MaxMemory, DefaultMaxMemory) }

// FileSize is the limit on one file, in bytes.
func (l Limits) FileSize() int64 { return l.Memory() / 10 * 3 }

// A clock fires when a build has had its time, of which the reading of a census is no part.
type clock struct {
	*time.Timer
	end time.Time
}

func startClock(allowed time.Duration) *clock {
	return &clock{time.NewTimer(allowed), time.Now().Add(allowed)}
}

func (c *clock) pause() (resume func()) {
	c.Stop()
	left := time.Until(c.end)
	return func() {
		c.end = time.Now().Add(left)
		c.Reset(left)
	}
}

// A gate holds a casebook's code still while its memory is weighed. Otherwise a runaway would go on growing, and the
// garbage of any casebook would be taken for memory in use, since a collection spares all that is allocated during it.
type gate struct{ mu sync.Mutex }

// close gives a function that opens the gate again, and may be called more than once.
func (g *gate) close() (open func()) {
	g.mu.Lock()
	return sync.OnceFunc(g.mu.Unlock)
}

// pass waits until the gate is open.
func (g *gate) pass() {
	g.mu.Lock()
	defer g.mu.Unlock()
}

// Watch runs work that is no build, under the same limits.
func (l Limits) Watch(ctx context.Context, work func(context.Context)) error {
	limit := startClock(l.Time())
	defer limit.Stop()
	return l.watch(ctx, limit, &gate{}, work)
}

// watch runs work until it ends, ctx ends or it passes a limit, and gives the cause if it did
// not end by itself. Work that is told to stop and does not is left behind.
func (l Limits) watch(ctx context.Context, deadline *clock, code *gate, work func(context.Context)) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	memory := newGauge(l.Memory())
	var crash error
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer func() { crash = internalError(recover()) }()
		work(ctx)
	}()
	poll := time.NewTicker(10 * time.Millisecond)
	defer poll.Stop()
	var collected <-chan struct{} // nil unless a collection is under way
	open := func() {}
	defer func() { open() }()
	for {
		select {
		case <-ended:
			return cmp.Or(context.Cause(ctx), crash)
		case <-deadline.C:
			stop(l.outOfTime())
		case <-poll.C:
			// Much of the heap may be garbage, so a collection decides, unless growth outruns it.
			if collected == nil && memory.isSuspect() {
				open = code.close()
				collected = collect()
			} else if collected != nil && memory.isFarOver() {
				stop(l.outOfMemory())
			}
		case <-collected:
			collected = nil
			if memory.isFull() {
				stop(l.outOfMemory())
			}
			open()
		case <-ctx.Done():
			open()
			select {
			case <-ended:
			case <-time.After(150 * time.Millisecond):
			}
			return context.Cause(ctx)
		}
	}
}

func collect() <-chan struct{} {
	done := make(chan struct{})
	go func() {
		runtime.GC()
		close(done)
	}()
	return done
}

func (l Limits) outOfTime() error {
	const form = "--max-seconds %d allows more time; if that is not enough, look for a loop that never ends"
	return diag.Faultf("the casebook is still running after the limit of %v", l.Time()).
		WithHint(form, int(l.MoreTime().Seconds()))
}

// MoreTime is the limit to try next, for a casebook that this one stopped.
func (l Limits) MoreTime() time.Duration { return max(5*l.Time(), time.Minute) }

// IsOutOfTime tells the fault of a casebook that the limit on time stopped.
func IsOutOfTime(d diag.Diagnostic) bool {
	return d.Code == diag.MessageOf(Limits{}.outOfTime()).Code()
}

func (l Limits) outOfMemory() error {
	return diag.Faultf("the casebook needs more memory than the limit of %d MiB", l.Memory()>>20).
		WithHint("look for a value that keeps growing; --max-memory raises the limit")
}

func internalError(cause any) error {
	if cause == nil {
		return nil
	}
	_, stack, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	var functions []string
	for line := range strings.Lines(stack) {
		name, ours := strings.CutPrefix(line, "example.com/cuadros/")
		if ours && len(functions) < 3 {
			functions = append(functions, name[:max(strings.LastIndexByte(name, '('), 0)])
		}
	}
	return diag.Faultf("internal error: %v", cause).
		WithHint("this is a fault of Cuadros, in %s; please report it with the casebook", strings.Join(functions, " < "))
}

// IsInterruption tells work that its caller stopped from work that a limit or a fault did.
func IsInterruption(err error) bool {
	var ours *diag.Error
	return err != nil && !errors.As(err, &ours)
}
