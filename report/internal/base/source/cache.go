package source

import (
	"slices"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
)

// A Cache lets the builds of a batch share files and what was parsed from them. It keeps the
// entries most recently used, so that the files of single rows do not pile up.
type Cache struct {
	mu      sync.Mutex
	entries []*cacheEntry // the most recently used last
	faults  map[failure]*diag.Error
}

type cacheEntry struct {
	key   any
	once  sync.Once
	value any
	err   error
}

const (
	cacheEntries = 256
	// resultEntries has room for all that a casebook may ask of private files, so that none is read again for want of it.
	resultEntries = 2 * mostTabulations
)

// Memo gives what compute gave for that key before, or calls it. The cache may be nil.
func Memo[K comparable, V any](c *Cache, key K, compute func() (V, error)) (V, error) {
	return memoAmong(c, cacheEntries, key, compute)
}

func memoAmong[K comparable, V any](c *Cache, room int, key K, compute func() (V, error)) (V, error) {
	if c == nil {
		return compute()
	}
	entry := c.entry(key, room)
	entry.once.Do(func() { entry.value, entry.err = compute() })
	value, _ := entry.value.(V)
	return value, entry.err
}

// memoUnlessFailed is Memo for work that may be interrupted, and must then be done again.
func memoUnlessFailed[K comparable, V any](c *Cache, key K, compute func() (V, error)) (V, error) {
	value, err := memoAmong(c, resultEntries, key, compute)
	if err != nil && c != nil {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.entries = slices.DeleteFunc(c.entries, func(e *cacheEntry) bool { return e.key == any(key) })
	}
	return value, err
}

func (c *Cache) entry(key any, room int) *cacheEntry {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry := &cacheEntry{key: key}
	i := slices.IndexFunc(c.entries, func(e *cacheEntry) bool { return e.key == key })
	if i >= 0 {
		entry = c.entries[i]
		c.entries = slices.Delete(c.entries, i, i+1)
	} else if len(c.entries) >= room {
		c.entries = slices.Delete(c.entries, 0, 1)
	}
	c.entries = append(c.entries, entry)
	return entry
}
