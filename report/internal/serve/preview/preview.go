// Package preview serves a report's pages to a browser on the same machine, and tells it when
// they change.
package preview

import (
	"context"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
)

// An Edition is the outcome of one build. It has a Book only if it succeeded.
type Edition struct {
	Name        string
	Diagnostics []diag.Diagnostic
	Printed     Output
	Book        *page.Book
	Document    *doc.Document
	PDF         func() ([]byte, error)
}

// Output keeps the start of what a casebook prints.
type Output struct {
	mu   sync.Mutex
	text strings.Builder
}

const maxOutput = 64 << 10

func (o *Output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if room := maxOutput - o.text.Len(); len(data) < room {
		o.text.Write(data)
	} else if room > 0 {
		o.text.WriteString(string(data[:room]) + "…")
	}
	return len(data), nil
}

func (o *Output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

// Serve shows what build makes of the files, anew after each save, until ctx ends.
func Serve(ctx context.Context, listener net.Listener, files fs.FS, build func(context.Context, fs.FS) *Edition) error {
	if address, ok := listener.Addr().(*net.TCPAddr); !ok || !address.IP.IsLoopback() {
		return diag.Messagef("the preview listens only on loopback")
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := newServer()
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
			if edition := build(current, w); current.Err() == nil {
				s.publish(edition)
			}
			<-current.Done()
		}
	})
	server := &http.Server{Handler: s, ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(ctx, func() { _ = server.Close() }) // the preview is ending anyway
	err := server.Serve(listener)
	if stop(); errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}
