// Package preview serves a report's pages to a browser on the same machine, and tells it when
// they change.
package preview

import (
	"context"
	"io/fs"
	"net"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/serve/web"
)

// A Builder makes an edition from some files.
type Builder func(context.Context, fs.FS) *web.Edition

// Serve shows what build makes of the files, anew after each save, until ctx ends.
func Serve(ctx context.Context, listener net.Listener, files fs.FS, language diag.Language, build Builder) error {
	if !web.IsLoopback(listener) {
		return diag.Messagef("the preview listens only on loopback")
	}
	ctx, stop := context.WithCancel(ctx)
	s := newServer(language)
	var builder sync.WaitGroup
	defer builder.Wait()
	builder.Go(func() {
		for ctx.Err() == nil {
			w := &watcher{FS: files, seen: map[string]fs.FileInfo{}}
			// A save ends a build under way, which may be stuck in the loop that the save mends.
			current, outdated := context.WithCancel(ctx)
			go func() {
				w.wait(current)
				outdated()
			}()
			edition := build(current, w)
			if current.Err() == nil {
				s.publish(edition)
			}
			<-current.Done()
		}
	})
	defer stop() // before the wait for the builder
	return web.Serve(ctx, listener, s)
}
