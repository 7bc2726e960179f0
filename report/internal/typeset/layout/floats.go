package layout

import (
	"cmp"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/page"
)

// A float is a table or figure. It stands where it is written if there is room, and otherwise
// waits for the next page while the text goes on, but never passes another or leaves its chapter.
type float struct {
	pos       diag.Pos
	parts     []*part // the panels of a table
	landscape bool
	fixed     bool                    // it has no number, so it cannot be moved
	lead      []*row                  // a heading that must stay with it
	shrink    func(by float64) *part  // gives it that much lower, or nil
	keepsSize bool                    // it is an image, which is lowered only where no page would hold it
	slack     float64                 // how much lower it can be
	smaller   func(by float64) *float // gives a table in type that many points smaller, or nil
	// mark, if set, gives the line over page i that says whether the table goes on. pages is read once all are set.
	mark func(i int, pages *int) *row
}

// A part is rows under a head, which is repeated if they go on to another page.
type part struct {
	head     []*row
	again    func(newPage bool) []*row // the head of a later panel
	repeated func() []*row             // the head on each further page
	body     []*row
	cut      *row // closes it at the foot of a page
}

// rows gives the float unbroken.
func (f *float) rows() []*row {
	rows := slices.Clone(f.lead)
	for i, part := range f.parts {
		head := part.head
		if i > 0 {
			head = part.again(false)
		}
		rows = append(append(rows, head...), part.body...)
	}
	return rows
}

// isRunningText tells a row that can fill the room which a waiting float leaves.
func (r *row) isRunningText() bool {
	isHeading := r.anchor != "" && r.keep
	return r.float == nil && !r.newPage && !isHeading
}

// offer takes a float at its place in the text, after the rows that keep with it, and gives
// back the rows still to be set.
func (p *pager) offer(f *float, lead, rest []*row) []*row {
	textFollows := len(rest) > 0 && rest[0].isRunningText()
	f.lead = lead
	if f.fixed && !f.landscape { // it is part of the text, so it may pass those that wait
		for !p.placeFloat(f, true) {
			p.turn()
		}
		return rest
	}
	if len(p.floats) == 0 && len(rest) > 0 && rest[0].float != nil && !f.landscape {
		p.open(false)
		p.pairWithin(f, rest[0].float, p.room()-p.gap(f.rows()[0]))
	}
	if !f.fixed && (len(lead) == 0 || textFollows) {
		if len(p.floats) == 0 && p.placeFloat(f, false) {
			return rest
		}
		// A heading stays here, over the text that follows.
		f.lead, p.floats = nil, append(p.floats, f)
		if len(lead) == 0 {
			return rest
		}
		return slices.Concat(lead, rest)
	}
	p.floats = append(p.floats, f)
	p.flush()
	return rest
}

// flush places every waiting float before any more text.
func (p *pager) flush() {
	p.placeWaiting(true)
	for len(p.floats) > 0 {
		p.close()
		p.placeWaiting(true)
	}
}

func (p *pager) placeWaiting(urgent bool) {
	for ; len(p.floats) > 0; p.floats = p.floats[1:] {
		if len(p.floats) > 1 && p.isEmpty() {
			p.pairWithin(p.floats[0], p.floats[1], p.TextHeight())
		}
		if !p.placeFloat(p.floats[0], urgent) {
			return
		}
	}
}

// pairWithin lowers two floats if they then fit in a height: by their spacing and, if that is too little, by
// smaller type too.
func (p *pager) pairWithin(first, next *float, height float64) {
	const furthest = 1.35 // times the height: floats that need more are beyond what tightening can save
	excess := stack(slices.Concat(first.rows(), next.rows())) - height
	if next.landscape || excess <= 0 || excess+height > furthest*height {
		return
	}
	if tightenBoth(first, next, excess) {
		return
	}
	if first.smaller == nil || next.smaller == nil {
		return
	}
	for by := 0.5; by <= 1.5; by += 0.5 {
		a, b := cmp.Or(first.smaller(by), new(*first)), cmp.Or(next.smaller(by), new(*next))
		a.lead = first.lead
		if tightenBoth(a, b, stack(slices.Concat(a.rows(), b.rows()))-height) {
			first.settle(a.parts[0])
			next.settle(b.parts[0])
			return
		}
	}
}

// tightenBoth takes an excess from two floats, from each its share of what they can give, if that is enough.
func tightenBoth(first, next *float, excess float64) bool {
	slack := first.slack + next.slack
	if excess <= 0 {
		return true
	}
	if excess > slack {
		return false
	}
	for _, f := range []*float{first, next} {
		if f.slack > 0 {
			f.settle(cmp.Or(f.shrink(excess*f.slack/slack), f.parts[0]))
		}
	}
	return true
}

func (f *float) settle(only *part) {
	f.parts, f.shrink, f.smaller, f.slack = []*part{only}, nil, nil, 0
}

// placeFloat sets a float from here on, if it should start here. It is urgent if no text can
// fill the room that it would leave.
func (p *pager) placeFloat(f *float, urgent bool) bool {
	if f.landscape {
		if !p.isEmpty() {
			return false
		}
		p.discard()
		defer p.close()
	}
	p.open(f.landscape)
	rows := f.rows()
	if p.try(rows, false) {
		return true
	}
	height, room := stack(rows), p.room()-p.gap(rows[0])
	isWorthShrinking := !f.keepsSize && (urgent || height-room < 0.1*height)
	if f.shrink != nil && (p.isEmpty() || isWorthShrinking) {
		lower := f.shrink(height - room)
		if lower != nil && p.try(slices.Concat(f.lead, lower.head, lower.body), false) {
			return true
		}
	}
	if !p.shouldDivide(f, room, urgent) && !p.isEmpty() && !f.landscape {
		return false
	}
	p.divide(f)
	return true
}

// leastRows is how many rows of a table must fit under its head for it to start on a page.
const leastRows = 4

func (p *part) firstRows() []*row { return p.body[:min(len(p.body), leastRows)] }

// shouldDivide tells whether a table that is higher than the room left is better started here than moved whole.
// Rows that one page can hold stay together, unless they cannot float and would leave this page almost blank.
func (p *pager) shouldDivide(f *float, room float64, urgent bool) bool {
	first := f.parts[0]
	if first.cut == nil || stack(slices.Concat(f.lead, first.head, first.firstRows()))+first.cut.extent() >= room {
		return false
	}
	firstPanel := slices.Concat(f.lead, first.head, first.body)
	if len(f.parts) > 1 && p.fits(firstPanel) {
		return urgent || stack(f.rows()) > p.capacity()
	}
	fitsNoPage := stack(firstPanel)-f.slack > p.capacity()
	return fitsNoPage || f.fixed && room > 0.75*p.capacity()
}

// divide sets a float over as many pages as it takes.
func (p *pager) divide(f *float) {
	turn := func() {
		p.close()
		p.open(f.landscape)
	}
	if len(f.lead) > 0 {
		p.try(f.lead, true)
	}
	var lastMarked *page.Page
	pages := 0
	for i, part := range f.parts {
		head, body, reserve := part.head, part.body, 0.0
		if part.cut != nil {
			reserve = part.cut.extent()
		}
		if i > 0 {
			head = part.again(false)
			whole := slices.Concat(head, body)
			canStart := p.fits(slices.Concat(head, part.firstRows()))
			isBetterWhole := !p.fits(whole) && stack(slices.Concat(part.again(true), body)) <= p.capacity()
			if !canStart || isBetterWhole {
				turn()
				head = part.again(true)
			}
		}
		for len(body) > 0 && p.ctx.Err() == nil {
			marked := head
			top := slices.IndexFunc(head, func(r *row) bool { return r.opensTable })
			if f.mark != nil && top >= 0 && p.current != lastMarked {
				marked = slices.Insert(slices.Clone(head), top, f.mark(pages, &pages))
			}
			count := p.rowsWithin(marked, body, reserve)
			if count == 0 && p.isEmpty() {
				p.faults.Errorf(f.pos, "the title and heads leave no room on the page for what is under them")
				return
			}
			if count > 0 {
				if p.current != lastMarked {
					pages, lastMarked = pages+1, p.current
				}
				p.put(marked)
				p.put(body[:count])
				body = body[count:]
				if len(body) > 0 && part.cut != nil && !body[0].foot {
					p.put([]*row{part.cut})
				}
				head = part.repeated()
			}
			if len(body) > 0 {
				turn()
			}
		}
	}
}

// rowsWithin gives how many rows of body fit under head, ending where they may if there is such a place.
func (p *pager) rowsWithin(head, body []*row, reserve float64) (count int) {
	opening := slices.Concat(head, body[:1])
	room, anywhere := p.room()-p.gap(opening[0])-stack(opening)+epsilon, 0
	for i, r := range body {
		if i > 0 {
			room -= r.extent() + max(r.before, body[i-1].after)
		}
		if room < 0 {
			break
		}
		if i == len(body)-1 {
			return len(body)
		}
		if room >= reserve {
			anywhere = i + 1
			if !r.keep {
				count = anywhere
			}
		}
	}
	if count == 0 {
		return anywhere
	}
	return count
}
