// Package csl holds works and styles in the terms of the Citation Style Language 1.0.2.
package csl

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/tex"
)

// An Item is one work. Its variables go by their names in CSL.
type Item struct {
	Pos   diag.Pos
	ID    string
	Type  string
	Texts map[string]Text
	Names map[string][]Name
	Dates map[string]Date
}

// NewItem makes a work with no variables.
func NewItem(pos diag.Pos, id, kind string) *Item {
	return &Item{pos, id, kind, map[string]Text{}, map[string][]Name{}, map[string]Date{}}
}

// A Name is a person's or, if it has a Literal, an institution's.
type Name struct {
	Family, Given, Suffix string
	Dropping              string // the particle of "Humboldt, Alexander von"
	NonDropping           string // that of "de Souza, Ana"
	CommaSuffix           bool
	Literal, Acronym      string
	SortAs                string // in place of the family name
	Others                bool   // it stands for the names that a list leaves out
}

// A Date is a day, a month or a year, or a range of them, or else words.
type Date struct {
	From, To Day
	Literal  string
	Circa    bool
}

// A Day has zero for each part that is not known. The months 13 to 16 are the seasons.
type Day struct{ Year, Month, Day int }

// Text is a variable's value, or what a style makes of some.
type Text []Run

// A Run is text in one type.
type Run struct {
	Text     string
	Kind     RunKind
	Math     *tex.Formula
	URL      string
	Emphasis bool // it is in italics unless its surroundings are
	KeepCase bool
	Font
}

// RunKind tells the runs that have no text of their own.
type RunKind uint8

// Quotes take their signs last, when their nesting is known.
const (
	Words RunKind = iota
	OpenQuote
	CloseQuote
	LineBreak
	EndOfLabel // what precedes it hangs at the left of an entry
)

// A Font has CSL's formatting attributes. An empty one is inherited.
type Font struct {
	Style      string `xml:"font-style,attr"`
	Variant    string `xml:"font-variant,attr"`
	Weight     string `xml:"font-weight,attr"`
	Decoration string `xml:"text-decoration,attr"`
	Align      string `xml:"vertical-align,attr"`
}

// Plain makes a text of one run, or of none.
func Plain(text string) Text {
	if text == "" {
		return nil
	}
	return Text{{Text: text}}
}

// String gives the words alone.
func (t Text) String() string {
	if len(t) == 1 {
		return t[0].Text
	}
	var text strings.Builder
	for _, run := range t {
		text.WriteString(run.Text)
	}
	return text.String()
}
