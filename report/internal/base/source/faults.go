package source

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

// A failure names a work that failed on some files as they were, under some limits.
type failure struct {
	version
	limits string
}

// keepFault saves later builds from reading a census only to fail alike.
func (c *Cache) keepFault(key failure, fault *diag.Error) {
	if c == nil {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.faults == nil || len(c.faults) >= cacheEntries {
		c.faults = map[failure]*diag.Error{}
	}
	c.faults[key] = fault
}

func (c *Cache) keptFault(key failure) *diag.Error {
	if c == nil {
		return nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.faults[key]
}

// standingFault gives the fault that a work met before, at the place that its code has now, or else nil.
func (d *Door) standingFault(key failure) *diag.Error {
	kept := d.Results.keptFault(key)
	if kept == nil {
		return nil
	}
	fault := *kept
	fault.Calls = slices.Clone(kept.Calls)
	isFound := d.follow(&fault.Pos)
	for i := range fault.Calls {
		isFound = isFound && d.follow(&fault.Calls[i].Pos)
	}
	if !isFound {
		return nil
	}
	d.Results.keepFault(key, new(fault)) // so that the next edit is the only one to follow
	return &fault
}

// follow moves a place in an earlier text of a file to the present one, unless there are edits on both sides of it.
func (d *Door) follow(pos *diag.Pos) (isFound bool) {
	if pos.File == nil || pos.File.Path == "" || pos.File.Text == "" { // it is in no code
		return true
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	input := d.inputs[pos.File.Path]
	if input == nil || input.Text == nil {
		return false
	}
	now := cmp.Or(input.Unredacted, input.Text)
	before, after := pos.File.Text[:pos.Offset()], pos.Rest()
	switch {
	case strings.HasSuffix(now.Text, after):
		*pos = now.At(len(now.Text) - len(after))
	case strings.HasPrefix(now.Text, before):
		*pos = now.At(len(before))
	default:
		return false
	}
	return true
}
