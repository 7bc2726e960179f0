// Package layout sets a resolved document in pages.
//
// Each block becomes rows (lines of text, formulas, and floats that carry tables and figures)
// without regard to pages, so blocks are set in parallel. The pager then fills the pages in one
// pass. The preliminary pages are numbered apart and set last, when the index can be true.
package layout

import (
	"context"
	"slices"
	"strconv"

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
	align         alignment // of a heading, which may have to stand on a wider page
	foot          bool      // it is under a table's last rule

	float   *float       // the row stands for it
	newPage bool         // floats are flushed and a page is begun first
	chapter *doc.Heading // floats are flushed first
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
}

// Book lays out a document. It gives up early, with pages missing, if ctx ends.
func Book(ctx context.Context, document *doc.Document, start diag.Pos, o Options) *page.Book {
	t := &typesetter{Template: o.Template, ctx: ctx, language: o.Language, faults: o.Faults, nowhere: start.Pinned()}
	t.root = &page.Tag{Role: page.Document}
	body := t.newPager(page.Arabic)
	// A batch at a time, so that the rows of a long report need not all be held.
	const batch = 256
	var waiting []*row
	for first := 0; first < len(document.Body) && ctx.Err() == nil; first += batch {
		sets := make([][]*row, min(batch, len(document.Body)-first))
		parallel.For(len(sets), func(i int) { sets[i] = t.blockAt(document.Body, first+i, t.body()) })
		waiting = body.place(slices.Concat(append([][]*row{waiting}, sets...)...), true)
	}
	body.place(waiting, false)
	body.flush()
	t.colophon(body, document.Colophon)

	front := t.newPager(page.Roman)
	t.cover(front, &document.Front)
	front.place(t.abstract(document), false)
	front.place(t.contents(document, body.anchors), false)
	if front.finish(); len(front.pages)+len(body.pages) == 0 {
		body.open(false) // a PDF cannot be without pages
	}
	body.finish()
	return t.bind(document, front, body)
}

func (t *typesetter) bind(document *doc.Document, front, body *pager) *page.Book {
	book := &page.Book{Pages: slices.Concat(front.pages, body.pages), Anchors: front.anchors, Root: t.root}
	for anchor, place := range body.anchors {
		book.Anchors[anchor] = page.Destination{Page: place.Page + len(front.pages), Y: place.Y}
	}
	for _, heading := range slices.Concat(front.chapters, document.Headings) {
		title := t.numbered(heading).Plain()
		book.Outline = append(
			book.Outline,
			page.OutlineEntry{Title: title, Level: heading.Level, Anchor: heading.Label},
		)
	}
	return book
}

// numbered gives a heading as the index, the bookmarks and the running head repeat it.
func (t *typesetter) numbered(h *doc.Heading) doc.Inlines {
	if h.Number == "" {
		return h.Text.WithoutNotes()
	}
	return slices.Concat(doc.Literal(t.headingNumber(h)+" "), h.Text.WithoutNotes())
}

func (t *typesetter) headingNumber(h *doc.Heading) string {
	if h.Appendix && h.Number != "" {
		return t.language.Appendix + "\u00A0" + h.Number + "."
	}
	return h.Number
}

// furnish adds the page's number and its running head.
func (t *typesetter) furnish(p *page.Page, chapter *doc.Heading) {
	left, width := float64(t.Margins.Left), p.Width-float64(t.Margins.Left+t.Margins.Right)
	top, shape := float64(t.Margins.Top)*0.62, t.body()
	shape.width, shape.indent, shape.justify, shape.hyphenate = width, 0, false, false
	shape.tag = nil
	number := strconv.Itoa(p.Number)
	if p.Numbering == page.Roman {
		number = style.Numeral('i', p.Number)
	}
	position := t.PageNumber.Position
	if position != "none" {
		line := t.line(doc.Literal(style.Fill(t.PageNumber.Format, "page", number)), shape.look, width)
		x, y := left+(width-line.Width)/2, top
		if position == "top-right" || position == "bottom-right" {
			x = left + width - line.Width
		}
		switch position {
		case "bottom-center", "bottom-right":
			y = p.Height - float64(t.Margins.Bottom)*0.5
		case "top-center":
			shape.width = (width - line.Width) / 2
		default:
			shape.width = width - line.Width
		}
		p.Place(line, x, y)
	}
	if chapter == nil || !t.RunningHead {
		return
	}
	shape.size, shape.style, shape.width = shape.size*0.85, font.Italic, shape.width-2*shape.size
	lines := t.lines(t.numbered(chapter), shape)
	if len(lines) > 1 {
		lines[0].Append(t.line(doc.Literal("…"), shape.look, width))
	}
	if len(lines) > 0 {
		p.Place(&lines[0].Frame, left, top)
	}
	p.Rules = append(p.Rules, page.Rule{X: left, Y: top + shape.size*0.55, Width: width, Height: 0.4})
}
