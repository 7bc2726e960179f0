// Package diag says what is wrong and where, as values.
package diag

import (
	"fmt"
	"strings"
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

// A Site is a position that is equal in two readings of the same file.
type Site struct {
	path   string
	offset int32
}

// Site gives the position apart from its reading.
func (p Pos) Site() Site {
	if p.File == nil {
		return Site{}
	}
	return Site{p.File.Path, p.offset}
}

// At gives the place of a byte offset.
func (f *File) At(offset int) Pos {
	return Pos{File: f, offset: int32(min(max(offset, 0), len(f.Text)))}
}

// Cell gives the place of a spreadsheet cell, counted from 1.
func (f *File) Cell(row, column int) Pos {
	return Pos{File: f, row: int32(row), column: int32(column), pinned: true}
}

// WithoutSource gives the same line and column, for a message that should not quote them.
func (p Pos) WithoutSource() Pos {
	if p.File == nil {
		return p
	}
	place := p.Place()
	return p.File.Cell(place.Line, place.Column)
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
	isInName := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	before := strings.TrimRightFunc(p.File.Text[:p.offset], isInName)
	return p.File.At(len(before))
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
	start := strings.LastIndexByte(p.File.Text[:p.offset], '\n') + 1
	line, _, _ := strings.Cut(p.File.Text[start:], "\n")
	return line
}
