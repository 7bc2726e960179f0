package layout

import (
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
)

// A pager fills pages from the top with rows, and from the foot with their footnotes.
type pager struct {
	*typesetter
	pages    []*page.Page
	anchors  map[string]page.Destination
	chapters []*doc.Heading
	floats   []*float // waiting for room, in order
	carried  []*row   // of footnotes that go on to the next page
	slots    []slot

	division, nextDivision division
	needsRight             bool // the next page must be a right-hand one
	sideways               bool // text goes on pages that are turned

	// Of the page being filled; current is nil between pages.
	current   *page.Page
	head      *doc.Heading // for the running head
	bare      bool         // it has no number
	used      float64      // from the top margin
	after     float64      // of the last row
	notes     []*row
	notesUsed float64
	boxed     boxed      // the box of the last row
	runs      []page.Run // reused for each page, which keeps a copy of just its size
}

// epsilon forgives rounding when something fits exactly.
const epsilon = 1e-6

func (p *pager) capacity() float64 {
	return p.current.Height - float64(p.Margins.Top+p.Margins.Bottom)
}

func (p *pager) room() float64 { return p.capacity() - p.used - p.notesUsed }

func (p *pager) isEmpty() bool { return p.current == nil || p.used == 0 && p.notes == nil }

// separation is the height between the text and its footnotes, in which their rule stands.
func (p *pager) separation() float64 { return 1.7 * float64(p.Footnotes.Size) }

// open makes sure of a page, which starts with what is left of earlier footnotes.
func (p *pager) open(landscape bool) {
	if p.current != nil {
		return
	}
	if p.needsRight && p.isLeft(len(p.pages)) {
		p.addPage(false)
	}
	p.division, p.needsRight = p.nextDivision, false
	p.current = p.addPage(landscape || p.sideways)
	p.current.Runs = p.runs[:0]
	p.head, p.bare, p.boxed = nil, false, boxed{}
	if len(p.chapters) > 0 {
		p.head = p.chapters[len(p.chapters)-1]
	}
	p.used, p.after, p.notes, p.notesUsed = 0, 0, nil, 0
	if len(p.carried) > 0 {
		count, height := p.notesWithin(p.carried, p.capacity()*0.8)
		if count == 0 {
			count, height = 1, p.separation()+p.carried[0].extent()
		}
		p.notes, p.notesUsed, p.carried = p.carried[:count:count], height, p.carried[count:]
	}
}

func (p *pager) addPage(landscape bool) *page.Page {
	sheet := &page.Page{Frame: page.Frame{Width: p.Paper.Width, Height: p.Paper.Height}}
	if landscape {
		sheet.Width, sheet.Height = sheet.Height, sheet.Width
	}
	sheet.Numbering, sheet.Number = p.numberNext()
	p.pages = append(p.pages, sheet)
	return sheet
}

// discard takes back a page with nothing on it.
func (p *pager) discard() {
	if p.current != nil {
		p.pages, p.current = p.pages[:len(p.pages)-1], nil
	}
}

func (p *pager) close() {
	if p.current == nil {
		return
	}
	left := p.margin()
	if p.notes != nil {
		top := p.current.Height - float64(p.Margins.Bottom) - stack(p.notes)
		rule := page.Rule{X: left, Y: top - p.separation()*0.35, Width: p.TextWidth() * 0.22, Height: 0.5}
		p.current.Rules = append(p.current.Rules, rule)
		draw(&p.current.Frame, p.notes, left, top)
		for _, r := range p.notes {
			p.anchor(r, top)
		}
	}
	p.furnish()
	p.runs, p.current.Runs = p.current.Runs, slices.Clone(p.current.Runs)
	p.current = nil
}

// finish ends the page, and gives any footnotes that are left pages of their own.
func (p *pager) finish() {
	p.close()
	for len(p.carried) > 0 {
		p.open(false)
		p.close()
	}
}

func (p *pager) anchor(r *row, y float64) {
	here := page.Destination{Page: len(p.pages) - 1, Y: y}
	if r.anchor != "" {
		p.anchors[r.anchor] = here
	}
	for _, anchor := range r.moreAnchors {
		if anchor != "" {
			p.anchors[anchor] = here
		}
	}
}

// notesWithin gives how many rows of footnotes can join the page's within a height, ending where
// a page may end, and the height that they add.
func (p *pager) notesWithin(rows []*row, room float64) (count int, height float64) {
	total, after := p.separation(), 0.0
	if p.notes != nil {
		total, after = 0, p.notes[len(p.notes)-1].after
	}
	for i, r := range rows {
		if i > 0 || p.notes != nil {
			total += max(after, r.before)
		}
		total, after = total+r.extent(), r.after
		if total > room+epsilon {
			break
		}
		if !r.keep || i == len(rows)-1 {
			count, height = i+1, total
		}
	}
	return count, height
}

func (p *pager) gap(r *row) float64 {
	if p.used == 0 {
		return r.drop
	}
	return max(p.after, r.before)
}

func (p *pager) fits(rows []*row) bool {
	return len(rows) == 0 || p.gap(rows[0])+stack(rows) <= p.room()+epsilon
}

// try puts rows on the page if they fit there with the start of each of their footnotes.
// If forced, it puts them whatever happens.
func (p *pager) try(rows []*row, forced bool) bool {
	var notes []*row
	lastStart := -1
	for _, r := range rows {
		for _, note := range r.footnotes {
			lastStart, notes = len(notes), append(notes, note...)
		}
	}
	count, height := 0, 0.0
	if len(p.carried) == 0 && notes != nil {
		count, height = p.notesWithin(notes, p.room()-p.gap(rows[0])-stack(rows))
	}
	if !forced && (!p.fits(rows) || count <= lastStart) {
		return false
	}
	p.put(rows)
	p.notes = append(p.notes, notes[:count]...)
	p.notesUsed += height
	p.carried = append(p.carried, notes[count:]...)
	return true
}

func (p *pager) put(rows []*row) {
	for _, r := range rows {
		top := float64(p.Margins.Top) + p.used + p.gap(r)
		left := p.margin()
		if !p.sideways {
			left += (p.current.Width - p.Paper.Width) * float64(r.align)
		}
		p.enclose(r, top)
		p.current.Place(&r.Frame, left, top+r.Height)
		p.anchor(r, top)
		if r.slot != nil {
			p.slots = append(p.slots, slot{p.current, len(p.current.Runs) - 1, r.slot})
		}
		if r.chapter != nil {
			p.chapters = append(p.chapters, r.chapter)
		}
		if r.chapter != nil && p.used == 0 {
			p.head = nil // a chapter's first page has no running head
		}
		p.used = top - float64(p.Margins.Top) + r.extent()
		p.after = r.after
		p.bare = p.bare || r.isBare
	}
}

// place sets rows in order. If more are to come, it gives back those at the end that depend on them.
func (p *pager) place(rows []*row, more bool) []*row {
	for len(rows) > 0 {
		end := 0
		for rows[end].keep && end+1 < len(rows) && !rows[end+1].newPage {
			end++
		}
		if more && end+2 >= len(rows) {
			return rows
		}
		group, last := rows[:end+1], rows[end]
		rows = rows[end+1:]
		if group[0].newPage || group[0].chapter != nil {
			p.flush()
			p.breakFor(group[0])
		}
		switch {
		case last.float != nil:
			rows = p.offer(last.float, group[:end], rows)
		case last.extent() > 0:
			p.text(group)
		}
	}
	return nil
}

// breakFor ends the page, if a row asks for a new one.
func (p *pager) breakFor(r *row) {
	isShared := r.unless > 0 && !p.isEmpty() && r.unless+p.gap(r) <= p.room()
	switch {
	case !r.newPage || isShared:
		return
	case p.isEmpty():
		p.discard()
	default:
		p.close()
	}
	p.needsRight = p.needsRight || r.onRight
	if r.turn != nil {
		p.sideways = *r.turn
	}
}

// text sets rows that keep together, on this page or the next, and apart only if no page holds them.
func (p *pager) text(rows []*row) {
	p.open(false)
	for !p.try(rows, false) {
		if p.isEmpty() || len(rows) > 1 && stack(rows) > p.capacity()*0.8 {
			if len(rows) == 1 {
				p.try(rows, true)
				return
			}
			for chunk := range slices.Chunk(rows, 1) {
				p.text(chunk)
			}
			return
		}
		p.turn()
	}
}

// turn goes on to the next page with room for text, after the floats that were waiting.
func (p *pager) turn() {
	const leastLines = 3 // fewer, under a float, would be overlooked
	p.close()
	for len(p.floats) > 0 {
		p.placeWaiting(false)
		if p.current == nil || p.room()-p.after >= leastLines*p.body().emptyRow().extent() {
			break
		}
		p.close()
	}
	p.open(false)
}
