package preview

import (
	"context"
	"io/fs"
	"os"
	"sync"
	"time"
)

// A watcher notes the state of each file as a build first asks for it, found or not, so that a
// save during the build is not missed. It polls: that sees a save by rename, a new folder and a
// network drive alike, and a build reads few files.
type watcher struct {
	fs.FS
	mu   sync.Mutex
	seen map[string]fs.FileInfo // nil for a file that is absent
}

const pollInterval = 30 * time.Millisecond

// Stat is what the door calls before it reads a file.
func (w *watcher) Stat(name string) (fs.FileInfo, error) {
	info, err := fs.Stat(w.FS, name)
	w.mu.Lock()
	defer w.mu.Unlock()
	_, known := w.seen[name]
	if !known {
		w.seen[name] = info
	}
	return info, err
}

// changed tells whether any file differs from when it was last looked at.
func (w *watcher) changed() (changed bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for name, before := range w.seen {
		now, _ := fs.Stat(w.FS, name) // nil if absent
		if !isUnchanged(before, now) {
			w.seen[name], changed = now, true
		}
	}
	return changed
}

// isUnchanged compares two looks at a file, which are nil where it was absent.
func isUnchanged(before, now fs.FileInfo) bool {
	if before == nil || now == nil {
		return before == nil && now == nil
	}
	return now.Size() == before.Size() && now.ModTime().Equal(before.ModTime()) && os.SameFile(before, now)
}

// wait returns when a file has changed and then been still for a moment, or when ctx ends.
func (w *watcher) wait(ctx context.Context) {
	saved := false
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pollInterval):
		}
		if w.changed() {
			saved = true
		} else if saved {
			return
		}
	}
}

// Lstat lets the door tell a link that leaves the root.
func (w *watcher) Lstat(name string) (fs.FileInfo, error) { return fs.Lstat(w.FS, name) }

// ReadLink completes [fs.ReadLinkFS].
func (w *watcher) ReadLink(name string) (string, error) { return fs.ReadLink(w.FS, name) }
