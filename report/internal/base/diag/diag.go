// Package diag says what is wrong and where, as values.
package diag

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A File is decoded text that positions point into.
type File struct {
	Name string // as the author would type it; never reaches the report
	Path string // from the root
	Text string // UTF-8, composed, with \n line ends
}

// A Pos is a place in a file. The zero value is nowhere.
type Pos struct {
	File   *File
	offset int32 // in bytes, from 0
	// A spreadsheet has no text, so its cells keep their own row and column, from 1.
	row, column int32
	pinned      bool
}

// At gives the place of a byte offset.
func (f *File) At(offset int) Pos {
	return Pos{File: f, offset: int32(min(max(offset, 0), len(f.Text)))}
}

// Cell gives the place of a spreadsheet cell, counted from 1.
func (f *File) Cell(row, column int) Pos {
	return Pos{File: f, row: int32(row), column: int32(column), pinned: true}
}

// Offset is the place's distance in bytes from the start of its file.
func (p Pos) Offset() int { return int(p.offset) }

// Add moves on by so many bytes, unless the place is pinned.
func (p Pos) Add(bytes int) Pos {
	if p.File == nil || p.pinned {
		return p
	}
	return p.File.At(p.Offset() + bytes)
}

// AddRunes moves on by so many characters, within the line.
func (p Pos) AddRunes(count int) Pos {
	if p.File == nil {
		return p
	}
	rest := p.File.Text[p.offset:]
	for i, r := range rest {
		if count <= 0 || r == '\n' {
			return p.Add(i)
		}
		count--
	}
	return p.Add(len(rest))
}

// Rest is the text from the place on.
func (p Pos) Rest() string {
	if p.File == nil {
		return ""
	}
	return p.File.Text[p.offset:]
}

// WordStart moves back over the name that ends at the place.
func (p Pos) WordStart() Pos {
	if p.File == nil || p.pinned {
		return p
	}
	return p.File.At(len(strings.TrimRightFunc(p.File.Text[:p.offset], func(r rune) bool {
		return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
	})))
}

// Pinned gives a place that stands for every part of some computed text.
func (p Pos) Pinned() Pos {
	p.pinned = true
	return p
}

// Find moves to the next occurrence of text within so many bytes, and tells if there is one.
func (p Pos) Find(text string, within int) (Pos, bool) {
	if p.File == nil {
		return p, false
	}
	rest := p.File.Text[p.offset:]
	i := strings.Index(rest[:min(len(rest), within+len(text))], text)
	if i < 0 {
		return p, false
	}
	return p.File.At(p.Offset() + i), true
}

// FindQuoted moves to the start of the next string literal that has just that text, if there is
// one within the length of a long call.
func (p Pos) FindQuoted(text string) (Pos, bool) {
	const callLength = 4000
	double, inDouble := p.Find(`"`+text+`"`, callLength)
	single, inSingle := p.Find("'"+text+"'", callLength)
	switch {
	case inSingle && (!inDouble || single.offset < double.offset):
		return single.Add(1), true
	case inDouble:
		return double.Add(1), true
	}
	return p, false
}

// A Place is a position as an author sees it. Line and Column count from 1, in characters.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

func (p Place) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Place resolves the position. It reads the file up to there.
func (p Pos) Place() Place {
	switch {
	case p.File == nil:
		return Place{}
	case p.row > 0:
		return Place{p.File.Name, int(p.row), int(p.column)}
	}
	before := p.File.Text[:p.offset]
	start := strings.LastIndexByte(before, '\n') + 1
	return Place{p.File.Name, strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[start:]) + 1}
}

func (p Pos) String() string { return p.Place().String() }

func (p Pos) sourceLine() string {
	if p.File == nil || p.row > 0 {
		return ""
	}
	line, _, _ := strings.Cut(p.File.Text[strings.LastIndexByte(p.File.Text[:p.offset], '\n')+1:], "\n")
	return line
}

// An Error is a fault with a hint and, once known, a place.
type Error struct {
	Pos     Pos
	Message string
	Hint    string
	Calls   []Call // from the innermost caller out
}

// A Call is one link of the chain that led to a fault.
type Call struct {
	Pos  Pos
	What string
}

// Errorf makes an error at a place, which may be the zero Pos for a caller to fill in.
func Errorf(pos Pos, format string, args ...any) *Error {
	return &Error{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// WithHint sets what the author could do about it.
func (e *Error) WithHint(hint string) *Error {
	e.Hint = hint
	return e
}

func (e *Error) Error() string { return e.Message }

// Placed gives err as an *Error, at pos unless it has a place of its own.
func Placed(pos Pos, err error) *Error {
	placed := Error{Message: err.Error()}
	if inner, ok := errors.AsType[*Error](err); ok {
		placed = *inner
	}
	if placed.Pos.File == nil {
		placed.Pos = pos
	}
	return &placed
}

// A List gathers the diagnostics of one build, without repeats. It is safe for concurrent use.
type List struct {
	mu       sync.Mutex
	items    []Diagnostic
	seen     map[identity]bool
	includes map[string]Pos // where each included file was first named, by path
	errors   int
	warnings int
}

type identity struct {
	pos     Pos
	message string
}

// maxListed keeps a flood of one fault from hiding the rest, or slowing the build.
const maxListed = 100

// Error records a fault, at pos unless it has a place of its own.
func (l *List) Error(pos Pos, err error) { l.add(Placed(pos, err), false) }

// Errorf records a fault that needs no hint.
func (l *List) Errorf(pos Pos, format string, args ...any) {
	l.add(Errorf(pos, format, args...), false)
}

// Warn records something legal but suspect, at pos unless it has a place of its own.
func (l *List) Warn(pos Pos, err error) { l.add(Placed(pos, err), true) }

// Warnf records a warning that needs no hint.
func (l *List) Warnf(pos Pos, format string, args ...any) { l.add(Errorf(pos, format, args...), true) }

func (l *List) add(e *Error, warning bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	count, id := &l.errors, identity{e.Pos, e.Message}
	if warning {
		count = &l.warnings
	}
	if *count > maxListed || l.seen[id] {
		return
	}
	if l.seen == nil {
		l.seen = map[identity]bool{}
	}
	l.seen[id] = true
	if *count++; *count > maxListed {
		e = Errorf(e.Pos, "there are more from here on; only the first %d are listed", maxListed)
	}
	outermost := e.Pos
	if len(e.Calls) > 0 {
		outermost = e.Calls[len(e.Calls)-1].Pos
	}
	for outermost.File != nil && l.includes[outermost.File.Path].File != nil {
		outermost = l.includes[outermost.File.Path]
		e.Calls = append(slices.Clip(e.Calls), Call{outermost, "included here"})
	}
	l.items = append(l.items, e.Diagnostic(warning))
}

// Included notes where a file was included, so that its faults can show the way to it.
// The includes must form no cycle.
func (l *List) Included(file *File, at Pos) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.includes == nil {
		l.includes = map[string]Pos{}
	}
	if _, known := l.includes[file.Path]; !known {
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
