// Package layout sets a resolved document in pages.
//
// Each block becomes rows (lines of text, formulas, and floats that carry tables and figures)
// without regard to pages, so blocks are set in parallel. The pager then fills the pages in one
// pass. What depends on later pages, as the index's numbers do, has a slot that is filled last.
package layout

import (
	"context"
	"image/color"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/typeset/hyphen"
)

// Options are the look and the language of a report.
type Options struct {
	Template *style.Template
	Language *style.Language
	Faults   *diag.List
}

// A typesetter is never changed, so that it can serve several blocks at once.
type typesetter struct {
	*style.Template
	ctx      context.Context
	language *style.Language
	lang     string // the tag of the block being set, if it is not the report's
	isTurned bool
	faults   *diag.List
	nowhere  diag.Pos // stands for text that the program wrote
	root     *page.Tag
}

// A row is what the pager places. Its origin is at the left margin, on its baseline.
type row struct {
	page.Frame
	before, after float64 // space, which collapses with its neighbour's and vanishes at a page's top
	keep          bool    // the next row must be on the same page
	footnotes     [][]*row
	anchor        string
	moreAnchors   []string  // of an equation's lines
	align         alignment // of a heading, which may have to stand on a wider page
	foot          bool      // it is under a table's last rule
	opensTable    bool      // it is a table's first rule
	drop          float64   // the space above it at a page's top
	box           *box      // in which it stands
	// slot gives, once all pages are full, the text of its last run, which ends where that run starts.
	slot func(*pager) string

	float   *float       // the row stands for it
	newPage bool         // floats are flushed and a page is begun first
	chapter *doc.Heading // floats are flushed first
	opening
}

// An opening says more of the page that a row begins.
type opening struct {
	onRight bool    // if pages have two sides
	isBare  bool    // it has no number
	unless  float64 // no page is begun if this height is free
	turn    *bool   // whether pages are on their side from here on
}

func (r *row) extent() float64 { return r.Height + r.Depth }

// Prepare loads what any report in that look will need. It lets another core do so while the
// casebook is being computed.
func Prepare(o Options) {
	face := o.Template.Font.Face(font.Regular)
	for r := ' '; r <= 'z'; r++ {
		face.Glyph(r)
	}
	if o.Template.Paragraph.Hyphenate {
		hyphen.For(o.Language.Code)
	}
	o.Template.HeadFont.Face(font.Bold)
	o.Template.Font.Face(font.Italic)
}

// Book lays out a document. It gives up early, with pages missing, if ctx ends.
func Book(ctx context.Context, document *doc.Document, start diag.Pos, o Options) *page.Book {
	t := &typesetter{Template: o.Template, ctx: ctx, language: o.Language, faults: o.Faults, nowhere: start.Pinned()}
	t.root = &page.Tag{Role: page.Document}
	p := &pager{typesetter: t, anchors: map[string]page.Destination{}}
	for _, cover := range document.Covers {
		t.cover(p, cover, &document.Front)
	}
	preliminary := t.body()
	preliminary.order = preliminaryOrder
	p.begin(preliminaryPages)
	p.set(document.Preliminary, preliminary)
	p.begin(bodyPages)
	p.set(document.Body, t.body())
	if len(p.pages) == 0 {
		p.open(false) // a PDF cannot be without pages
	}
	p.finish()
	t.colophon(p, document.Colophon)
	p.fillSlots()
	return &page.Book{Pages: p.pages, Anchors: p.anchors, Root: t.root, Outline: outline(document)}
}

// set takes a batch of blocks at a time, so that the rows of a long report need not all be held.
func (p *pager) set(blocks []doc.Block, sh shape) {
	const batch = 256
	var waiting []*row
	for first := 0; first < len(blocks) && p.ctx.Err() == nil; first += batch {
		sets := make([][]*row, min(batch, len(blocks)-first))
		parallel.For(len(sets), func(i int) { sets[i] = p.blockAt(blocks, first+i, sh) })
		waiting = p.place(slices.Concat(append([][]*row{waiting}, sets...)...), true)
	}
	p.place(waiting, false)
	p.flush()
}

func outline(document *doc.Document) (entries []page.OutlineEntry) {
	doc.Walk(slices.Concat(document.Preliminary, document.Body), func(block doc.Block) {
		h, ok := block.(*doc.Heading)
		if ok {
			entries = append(entries, page.OutlineEntry{Title: h.Numbered().Plain(), Level: h.Level, Anchor: h.Label})
		}
	})
	return entries
}

// speaking gives the typesetter for a block in another language.
func (t *typesetter) speaking(lang string) *typesetter {
	if lang == t.lang {
		return t
	}
	other := *t
	other.lang, other.language = lang, t.language.For(lang)
	return &other
}

// inHeadFont gives the typesetter for what is not running text.
func (t *typesetter) inHeadFont() *typesetter {
	if t.HeadFont == t.Font {
		return t
	}
	other, template := *t, *t.Template
	other.Template, template.Font = &template, t.HeadFont
	return &other
}

// addRule draws a rule in the template's rule-color, or else in black.
func (t *typesetter) addRule(frame *page.Frame, area page.Rect) {
	if t.RuleColor.A == 0 {
		frame.Rules = append(frame.Rules, area)
	} else {
		frame.Paths = append(frame.Paths, area.Filled(color.RGBA(t.RuleColor)))
	}
}

// turned gives the typesetter for pages on their side.
func (t *typesetter) turned() *typesetter {
	other, template := *t, *t.Template
	template.Paper = style.Paper{Width: t.Paper.Height, Height: t.Paper.Width}
	other.Template, other.isTurned = &template, true
	return &other
}
