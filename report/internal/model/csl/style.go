package csl

import (
	"cmp"
	"encoding/xml"

	"example.com/cuadros/report/internal/base/diag"
)

// A Style is a .csl file.
type Style struct {
	Pos     diag.Pos `xml:"-"`
	IsOurs  bool     `xml:"-"` // so it puts no comma before "y" or "e", which CSL cannot say by language
	XMLName xml.Name
	Class   string `xml:"class,attr"`
	Links   []struct {
		Rel  string `xml:"rel,attr"`
		Href string `xml:"href,attr"`
	} `xml:"info>link"`

	DemoteParticle  string `xml:"demote-non-dropping-particle,attr"`
	InitialsHyphen  string `xml:"initialize-with-hyphen,attr"`
	PageRangeFormat string `xml:"page-range-format,attr"`
	// Acronyms is not CSL's. With "leading", an institution is cited and listed by its acronym.
	Acronyms string `xml:"acronyms,attr"`
	// Names is not CSL's either. With "abnt", every particle goes with the given names, and a body such as
	// "Brasil. Ministério da Saúde" goes by its first part.
	Names string `xml:"names,attr"`
	NameOptions

	Locales      []*Locale  `xml:"locale"`
	Macros       []*Element `xml:"macro"`
	Citation     *Section   `xml:"citation"`
	Bibliography *Section   `xml:"bibliography"`
}

// IsForNotes tells a style that cites in footnotes.
func (s *Style) IsForNotes() bool { return s.Class == "note" }

// A Section says how citations are written, or the bibliography.
type Section struct {
	NameOptions
	AddNames      bool   `xml:"disambiguate-add-names,attr"`
	AddGivenName  bool   `xml:"disambiguate-add-givenname,attr"`
	AddYearSuffix bool   `xml:"disambiguate-add-year-suffix,attr"`
	GivenNameRule string `xml:"givenname-disambiguation-rule,attr"`

	Collapse               string  `xml:"collapse,attr"`
	GroupDelimiter         *string `xml:"cite-group-delimiter,attr"`
	YearSuffixDelimiter    *string `xml:"year-suffix-delimiter,attr"`
	AfterCollapseDelimiter *string `xml:"after-collapse-delimiter,attr"`
	NearNoteDistance       *int    `xml:"near-note-distance,attr"`

	SecondFieldAlign string  `xml:"second-field-align,attr"`
	SameAuthor       *string `xml:"subsequent-author-substitute,attr"`
	SameAuthorRule   string  `xml:"subsequent-author-substitute-rule,attr"`

	Keys   []Key    `xml:"sort>key"`
	Layout *Element `xml:"layout"`
}

// A Key is one of those by which works are sorted.
type Key struct {
	Variable      string `xml:"variable,attr"`
	Macro         string `xml:"macro,attr"`
	Sort          string `xml:"sort,attr"`
	NamesMin      *int   `xml:"names-min,attr"`
	NamesUseFirst *int   `xml:"names-use-first,attr"`
	NamesUseLast  *bool  `xml:"names-use-last,attr"`
}

// An Element is any of those that render, with the attributes of them all.
type Element struct {
	XMLName  xml.Name
	Children []*Element `xml:",any"`
	Called   *Element   `xml:"-"` // the macro that it names

	Name     string  `xml:"name,attr"`
	Variable string  `xml:"variable,attr"`
	Macro    string  `xml:"macro,attr"`
	Term     string  `xml:"term,attr"`
	Value    string  `xml:"value,attr"`
	Form     string  `xml:"form,attr"`
	Plural   string  `xml:"plural,attr"`
	Joint    *string `xml:"delimiter,attr"`

	Prefix       string `xml:"prefix,attr"`
	Suffix       string `xml:"suffix,attr"`
	Quotes       bool   `xml:"quotes,attr"`
	StripPeriods bool   `xml:"strip-periods,attr"`
	TextCase     string `xml:"text-case,attr"`
	Display      string `xml:"display,attr"`
	Font

	DateParts      string `xml:"date-parts,attr"`
	RangeDelimiter string `xml:"range-delimiter,attr"`

	Match        string `xml:"match,attr"`
	Type         string `xml:"type,attr"`
	IsNumeric    string `xml:"is-numeric,attr"`
	IsUncertain  string `xml:"is-uncertain-date,attr"`
	Locator      string `xml:"locator,attr"`
	Position     string `xml:"position,attr"`
	Disambiguate string `xml:"disambiguate,attr"`

	NameOptions
}

// Kind is the element's name, such as "text".
func (e *Element) Kind() string { return e.XMLName.Local }

// Delimiter is what stands between the parts of its output.
func (e *Element) Delimiter() string { return Or(e.Joint, "") }

// Child gives its first child of a kind, or nil.
func (e *Element) Child(kind string) *Element {
	for _, child := range e.Children {
		if child.Kind() == kind {
			return child
		}
	}
	return nil
}

// Or gives an attribute's value or, if it is absent, another.
func Or[T any](attribute *T, otherwise T) T {
	if attribute == nil {
		return otherwise
	}
	return *attribute
}

// NameOptions are those that a name inherits from its section and its style. An empty one is not given.
type NameOptions struct {
	And                string  `xml:"and,attr"`
	BeforeEtAl         string  `xml:"delimiter-precedes-et-al,attr"`
	BeforeLast         string  `xml:"delimiter-precedes-last,attr"`
	EtAlMin            *int    `xml:"et-al-min,attr"`
	EtAlFirst          *int    `xml:"et-al-use-first,attr"`
	EtAlLast           *bool   `xml:"et-al-use-last,attr"`
	SubsequentMin      *int    `xml:"et-al-subsequent-min,attr"`
	SubsequentFirst    *int    `xml:"et-al-subsequent-use-first,attr"`
	Initialize         *bool   `xml:"initialize,attr"`
	InitializeWith     *string `xml:"initialize-with,attr"`
	SortOrder          string  `xml:"name-as-sort-order,attr"`
	SortSeparator      *string `xml:"sort-separator,attr"`
	NameForm           string  `xml:"name-form,attr"`
	NameDelimiter      *string `xml:"name-delimiter,attr"`
	NameListsDelimiter *string `xml:"names-delimiter,attr"`
}

// Within gives the options with those of an outer element where they have none.
func (o NameOptions) Within(outer NameOptions) NameOptions {
	return NameOptions{
		And:                cmp.Or(o.And, outer.And),
		BeforeEtAl:         cmp.Or(o.BeforeEtAl, outer.BeforeEtAl),
		BeforeLast:         cmp.Or(o.BeforeLast, outer.BeforeLast),
		EtAlMin:            cmp.Or(o.EtAlMin, outer.EtAlMin),
		EtAlFirst:          cmp.Or(o.EtAlFirst, outer.EtAlFirst),
		EtAlLast:           cmp.Or(o.EtAlLast, outer.EtAlLast),
		SubsequentMin:      cmp.Or(o.SubsequentMin, outer.SubsequentMin),
		SubsequentFirst:    cmp.Or(o.SubsequentFirst, outer.SubsequentFirst),
		Initialize:         cmp.Or(o.Initialize, outer.Initialize),
		InitializeWith:     cmp.Or(o.InitializeWith, outer.InitializeWith),
		SortOrder:          cmp.Or(o.SortOrder, outer.SortOrder),
		SortSeparator:      cmp.Or(o.SortSeparator, outer.SortSeparator),
		NameForm:           cmp.Or(o.NameForm, outer.NameForm),
		NameDelimiter:      cmp.Or(o.NameDelimiter, outer.NameDelimiter),
		NameListsDelimiter: cmp.Or(o.NameListsDelimiter, outer.NameListsDelimiter),
	}
}

// A Locale has the terms and the dates of a language, or a style's changes to them.
type Locale struct {
	Lang    string `xml:"lang,attr"`
	Options struct {
		PunctuationInQuote *bool `xml:"punctuation-in-quote,attr"`
		OnlyFirstDay       *bool `xml:"limit-day-ordinals-to-day-1,attr"`
	} `xml:"style-options"`
	Dates []*Element `xml:"date"`
	Terms []Term     `xml:"terms>term"`
}

// A Term is a word of a locale, in one form.
type Term struct {
	Name       string `xml:"name,attr"`
	Form       string `xml:"form,attr"`
	Gender     string `xml:"gender,attr"`
	GenderForm string `xml:"gender-form,attr"`
	Match      string `xml:"match,attr"`
	Text       string `xml:",chardata"`
	Single     string `xml:"single"`
	Multiple   string `xml:"multiple"`
}
