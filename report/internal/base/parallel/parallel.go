// Package parallel spreads independent work over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls work with each index below count. A panic in any call is raised again in the caller.
func For(count int, work func(i int)) {
	var next atomic.Int64
	var failure atomic.Pointer[any]
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count) {
		workers.Go(func() {
			defer func() {
				cause := recover()
				if cause != nil {
					failure.Store(&cause)
				}
			}()
			for {
				i := int(next.Add(1)) - 1
				if i >= count {
					return
				}
				work(i)
			}
		})
	}
	workers.Wait()
	cause := failure.Load()
	if cause != nil {
		panic(*cause)
	}
}

// Each is For over the indexes from first up to end, for work so slight that it is dealt out in runs.
func Each(first, end int, work func(i int)) {
	const run = 4096
	For((end-first+run-1)/run, func(n int) {
		start := first + n*run
		for i := start; i < min(start+run, end); i++ {
			work(i)
		}
	})
}
