package doc

import (
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/style"
)

// Front is what the cover and the file's properties show.
type Front struct {
	Title, Subtitle, Series, Place, Date Inlines
	Nature, Approval, DOI, License, Card Inlines
	Authors, Advisors, Coadvisors        []Inlines
	Institutions, Keywords               []Inlines
	Jury                                 []Inlines // each with a line for the name, and others for the post
	Acronyms                             []Acronym
	Time                                 time.Time // of Date, if it is an ISO date
	UsesSourceDate                       bool      // Time is the build's source date, if it has one

	// Which lists to set; nil leaves it to the document.
	Contents, ListOfTables, ListOfFigures *bool
}

// An Acronym is one of the list's.
type Acronym struct{ Short, Long Inlines }

// An Abstract is that of one language.
type Abstract struct {
	Spoken
	Blocks   []Block
	Keywords []Inlines
}

// A Cover is a page that the template makes of the front matter.
type Cover struct {
	Kind  CoverKind
	Lines []CoverLine
}

// CoverKind tells those pages apart.
type CoverKind int

// In their order.
const (
	OuterCover CoverKind = iota
	TitlePage
	CatalogueCard
	ApprovalPage
)

// A CoverLine is one of the template's, with its text if it has any.
type CoverLine struct {
	style.CoverLine
	Text Inlines
}

// An Index lists headings, tables or figures with their pages. Until resolving, it only marks the place of them all.
type Index struct {
	Spoken
	Pos     diag.Pos
	Groups  [][]IndexEntry
	Follows bool // it may share a page with the one before
}

// An IndexEntry is one line of an index.
type IndexEntry struct {
	Number  string
	Text    Inlines
	Anchor  string
	Level   int    // of a heading; 0 for a table or figure
	Series  string // the word for such a one
	IsAnnex bool
}

// EachFrontText visits the texts of the front matter that are not blocks.
func (d *Document) EachFrontText(visit func(*Inlines)) {
	f := &d.Front
	each := func(list []Inlines) {
		for i := range list {
			visit(&list[i])
		}
	}
	each(f.Institutions)
	for _, text := range []*Inlines{&f.Series, &f.Title, &f.Subtitle, &f.Nature} {
		visit(text)
	}
	each(f.Authors)
	each(f.Advisors)
	each(f.Coadvisors)
	for _, text := range []*Inlines{&f.Place, &f.Date, &f.DOI, &f.License, &f.Card, &f.Approval} {
		visit(text)
	}
	each(f.Jury)
	each(f.Keywords)
	for _, abstract := range d.Abstracts {
		each(abstract.Keywords)
	}
	for i := range f.Acronyms {
		visit(&f.Acronyms[i].Short)
		visit(&f.Acronyms[i].Long)
	}
}
