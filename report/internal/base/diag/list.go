package diag

import (
	"slices"
	"sync"
)

// A List gathers the diagnostics of one build, without repeats. It is safe for concurrent use.
type List struct {
	mu       sync.Mutex
	items    []Diagnostic
	seen     map[identity]bool
	causes   map[*Message]bool
	includes map[string]Pos // where each included file was first named, by path
	errors   int
	warnings int
	isQuiet  bool
}

// identity is what a reader would see twice.
type identity struct {
	pos   Pos
	shown string
}

// maxListed keeps a flood of one fault from hiding the rest, or slowing the build.
const maxListed = 100

// Error records a fault, at pos unless it has a place of its own.
func (l *List) Error(pos Pos, err error) { l.add(Placed(pos, err), false) }

// Errorf records a fault that needs no hint.
func (l *List) Errorf(pos Pos, form string, args ...any) { l.add(Errorf(pos, form, args...), false) }

// Warn records something legal but suspect, at pos unless it has a place of its own.
func (l *List) Warn(pos Pos, err error) { l.add(Placed(pos, err), true) }

// Warnf records a warning that needs no hint.
func (l *List) Warnf(pos Pos, form string, args ...any) { l.add(Errorf(pos, form, args...), true) }

// Quieten has warnings dropped from now on, or kept again.
func (l *List) Quieten(isQuiet bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.isQuiet = isQuiet
}

func (l *List) add(e *Error, warning bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	count := &l.errors
	if warning {
		count = &l.warnings
	}
	if *count > maxListed || warning && l.isQuiet {
		return
	}
	id := identity{e.Pos, e.Error()}
	if l.seen[id] {
		return
	}
	if l.seen == nil {
		l.seen, l.causes = map[identity]bool{}, map[*Message]bool{}
	}
	l.seen[id], l.causes[e.Message] = true, true
	*count++
	if *count > maxListed {
		e = Errorf(e.Pos, "there are more from here on; only the first %d are listed", maxListed)
	}
	l.traceIncludes(e)
	l.items = append(l.items, e.Diagnostic(warning))
}

func (l *List) traceIncludes(e *Error) {
	outermost := e.Pos
	if len(e.Calls) > 0 {
		outermost = e.Calls[len(e.Calls)-1].Pos
	}
	for outermost.File != nil && l.includes[outermost.File.Path].File != nil {
		outermost = l.includes[outermost.File.Path]
		e.Calls = append(slices.Clip(e.Calls), Call{outermost, Messagef("included here")})
	}
}

// Has tells whether that very fault was recorded, at any place.
func (l *List) Has(err error) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.causes[Placed(Pos{}, err).Message]
}

// Included notes where a file was included, so that its faults can show the way to it.
// The includes must form no cycle.
func (l *List) Included(file *File, at Pos) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.includes == nil {
		l.includes = map[string]Pos{}
	}
	_, known := l.includes[file.Path]
	if !known {
		l.includes[file.Path] = at
	}
}

// Failed tells whether any fault was recorded.
func (l *List) Failed() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.errors > 0
}

// All gives the diagnostics by file, in order of first mention, and then by line.
func (l *List) All() []Diagnostic {
	l.mu.Lock()
	defer l.mu.Unlock()
	return sorted(l.items)
}
