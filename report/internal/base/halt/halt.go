// Package halt ends long work from deep within, when a limit has struck or the work is no longer wanted.
package halt

import "context"

// IfDone panics once ctx has ended. It is for loops that have no error to return. The stages of a build run under a
// watch that recovers, and tells the cause that ctx has. It must not be called within work whose result is cached.
func IfDone(ctx context.Context) {
	if ctx.Err() != nil {
		panic(context.Cause(ctx))
	}
}
