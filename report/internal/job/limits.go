package job

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"time"

	"example.com/cuadros/report/internal/base/diag"
)

// The limits that hold unless others are given.
const (
	DefaultMaxTime   = 8 * time.Second
	DefaultMaxMemory = 600 << 20
)

// Limits keep a stranger's casebook from taking the machine. A zero field takes its default.
type Limits struct {
	MaxTime time.Duration // for one build
	// MaxMemory is how many bytes the process's heap may grow by during a build. The limits on
	// files, images and single values follow from it.
	MaxMemory int64
}

func (l Limits) Time() time.Duration { return cmp.Or(l.MaxTime, DefaultMaxTime) }
func (l Limits) Memory() int64       { return cmp.Or(l.MaxMemory, DefaultMaxMemory) }
func (l Limits) FileSize() int64     { return l.Memory() / 10 * 3 }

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

func heapSize() int64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}

// Watch runs work that is no build, under the same limits.
func (l Limits) Watch(ctx context.Context, work func(context.Context)) error {
	limit := startClock(l.Time())
	defer limit.Stop()
	return l.watch(ctx, limit, work)
}

// watch runs work until it ends, ctx ends or it passes a limit, and gives the cause if it did
// not end by itself. Work that is told to stop and does not is left behind.
func (l Limits) watch(ctx context.Context, deadline *clock, work func(context.Context)) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var crash error
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer func() { crash = internalError(recover()) }()
		work(ctx)
	}()
	poll := time.NewTicker(10 * time.Millisecond)
	defer poll.Stop()
	ceiling := heapSize() + l.Memory()
	var collected <-chan struct{} // nil unless a collection is under way
	for {
		select {
		case <-ended:
			return cmp.Or(context.Cause(ctx), crash)
		case <-deadline.C:
			stop(diag.Faultf("the casebook is still running after the limit of %v", l.Time()).
				WithHint("look for a loop that never ends; --max-seconds raises the limit"))
		case <-poll.C:
			// Much of the heap may be garbage, so a collection decides, unless growth outruns it.
			size := heapSize()
			if collected == nil && size > ceiling {
				collected = collect()
			} else if collected != nil && size > ceiling+l.Memory()/4 {
				stop(l.outOfMemory())
			}
		case <-collected:
			collected = nil
			if heapSize() > ceiling-l.Memory()/8 { // any nearer, and it would do little but collect
				stop(l.outOfMemory())
			}
		case <-ctx.Done():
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

func IsInterruption(err error) bool {
	var ours *diag.Error
	return err != nil && !errors.As(err, &ours)
}
