package rows

import (
	"context"
	"runtime"
)

// A task is work that any core may do.
type task[T any] func() (T, error)

// A stream deals out tasks, in the order of their rows, and then nil. One goroutine does all the dealing of a run,
// so a stream may keep state without a lock. Its tasks may not.
type stream[T any] func() (task[T], error)

// then adds work to each task.
func then[A, B any](from stream[A], work func(A) (B, error)) stream[B] {
	return func() (task[B], error) {
		before, err := from()
		if before == nil {
			return nil, err
		}
		return func() (result B, err error) {
			input, err := before()
			if err != nil {
				return result, err
			}
			return work(input)
		}, nil
	}
}

type outcome[T any] struct {
	result *T
	err    error
	crash  any
}

// inOrder does a stream's tasks on all cores, a few ahead, and gives their results in order, and then nil. So of
// several faults the first is told, whichever core was quicker.
func inOrder[T any](r *run, from stream[*T]) func() (*T, error) {
	var queue []chan outcome[T]
	hasEnded := false
	return func() (*T, error) {
		ahead := max(2, 2*runtime.GOMAXPROCS(0)/(1+r.joins))
		for !hasEnded && len(queue) < ahead && r.Context.Err() == nil {
			work, err := from()
			hasEnded = work == nil
			done := make(chan outcome[T], 1)
			queue = append(queue, done)
			if hasEnded {
				done <- outcome[T]{err: err}
			} else {
				r.tasks.Go(func() { done <- attempt(work) })
			}
		}
		if len(queue) == 0 || r.Context.Err() != nil {
			return nil, context.Cause(r.Context)
		}
		first := <-queue[0]
		queue = queue[1:]
		if first.crash != nil {
			panic(first.crash) // where the build's watch can see it
		}
		return first.result, first.err
	}
}

func attempt[T any](work task[*T]) (o outcome[T]) {
	defer func() { o.crash = recover() }()
	o.result, o.err = work()
	return o
}

// drain takes every result in order.
func drain[T any](next func() (*T, error), take func(*T) error) error {
	for {
		result, err := next()
		if result == nil || err != nil {
			return err
		}
		err = take(result)
		if err != nil {
			return err
		}
	}
}
