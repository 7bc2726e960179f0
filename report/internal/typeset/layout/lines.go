package layout

import (
	"math"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/halt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/typeset/linebreak"
)

// An alignment is the share of a line's spare width that goes to its left.
type alignment float64

const (
	flushLeft  alignment = 0
	centred    alignment = 0.5
	flushRight alignment = 1
)

func aligned(name string, otherwise alignment) alignment {
	switch name {
	case "left", "justify":
		return flushLeft
	case "center":
		return centred
	case "right":
		return flushRight
	}
	return otherwise
}

// A shape is how a paragraph is set.
type shape struct {
	look
	left, width        float64
	indent             float64 // of the first line; negative if it hangs
	spacing            float64 // between baselines, in ems
	align              alignment
	justify, hyphenate bool
	gap                float64  // between paragraphs
	tagLang            string   // of the next part that is set in it, if that differs from its parent's
	source             diag.Pos // for the next tag
	lead               *lead
	keyFigures         bool // definitions are set as such
	order              int  // of all that is set in it, among the parts of a report, unless zero
}

// A lead is words in another type that open a paragraph.
type lead struct {
	text doc.Inlines
	look look
}

// alignedAs sets the alignment that a template names.
func (s shape) alignedAs(name string, otherwise alignment) shape {
	s.align, s.justify = aligned(name, otherwise), name == "justify"
	return s
}

func (t *typesetter) body() shape {
	p := &t.Paragraph
	return shape{
		look:      look{size: float64(t.FontSize), tag: t.root, keepsNames: true},
		width:     t.TextWidth(),
		indent:    float64(p.Indent),
		spacing:   t.LineSpacing,
		justify:   p.Justify,
		hyphenate: p.Hyphenate,
		gap:       float64(p.Spacing),
	}
}

func (s shape) inset(left, right float64) shape {
	s.left, s.width = s.left+left, s.width-left-right
	return s
}

func (s shape) emptyRow() *row {
	height, depth := s.size*(s.spacing/2+0.26), s.size*(s.spacing/2-0.26)
	return &row{Frame: page.Frame{Width: s.left, Height: height, Depth: depth}}
}

var shapers = sync.Pool{New: func() any {
	const usualItems = 1024 // of a long paragraph, hyphenated
	return &shaper{items: make([]linebreak.Item, 0, usualItems), pieces: make([]piece, 0, usualItems)}
}}

// shaped gives the items of a text. The caller puts the shaper back.
func (t *typesetter) shaped(text doc.Inlines, l look, opening *lead, width float64, hyphenate bool) *shaper {
	s := shapers.Get().(*shaper)
	*s = shaper{typesetter: t, width: width, hyphenate: hyphenate, items: s.items[:0], pieces: s.pieces[:0]}
	if opening != nil {
		s.inlines(opening.text, &opening.look)
	}
	s.inlines(text, &l)
	if len(s.items) > 0 && !s.endsWith(linebreak.Forced) {
		s.endLine()
	}
	return s
}

// extents gives the widths of a text's longest word and of its longest line, unbroken.
func (t *typesetter) extents(text doc.Inlines, l look, hyphenate bool) (word, whole float64) {
	s, line := t.shaped(text, l, nil, math.Inf(1), hyphenate), 0.0
	defer shapers.Put(s)
	s.unbroken(func(_, _ int, width float64) { word = max(word, width) })
	for _, item := range s.items {
		if item.Kind == linebreak.Forced {
			whole, line = max(whole, line), 0
		} else if item.Kind != linebreak.Penalty {
			line += item.Width
		}
	}
	return word, whole
}

// lines breaks a text into rows, none of which will stand alone at a page's head or foot.
func (t *typesetter) lines(text doc.Inlines, sh shape) []*row {
	var s *shaper
	var ends []int
	measure := linebreak.Measure{Width: sh.width, Indent: sh.indent}
	if !sh.justify {
		measure.Rag = min(5*sh.size, sh.width/2)
	}
	room := sh.width - max(sh.indent, 0)
	// Words are divided only in a second pass, if whole ones give poor lines.
	for _, divides := range [...]bool{false, true} {
		s = t.shaped(text, sh.look, sh.lead, room, divides && sh.hyphenate)
		defer shapers.Put(s)
		if len(s.items) == 0 {
			return nil
		}
		if divides {
			s.loosen(room + 1e-6)
		}
		var good bool
		ends, good = linebreak.Break(s.items, measure)
		if good {
			break
		}
	}
	if sh.align == centred && len(ends) > 1 && len(ends) < 8 {
		ends = balance(s, ends, measure)
	}
	rows, start := make([]*row, len(ends)), 0
	for i, end := range ends {
		rows[i] = s.row(start, end, sh)
		rows[i].keep = keepsWithNext(i, len(ends))
		start, sh.indent = end+1, 0
	}
	return rows
}

// keepsWithNext ties the first line to the second, and the last to the one before it.
func keepsWithNext(line, lines int) bool { return line < lines-1 && (line == 0 || line == lines-2) }

// balance evens out centred lines, by narrowing them as far as their number allows.
func balance(s *shaper, ends []int, measure linebreak.Measure) []int {
	longest, step := 0.0, measure.Width/20
	s.unbroken(func(_, _ int, width float64) { longest = max(longest, width) })
	for measure.Width -= step; measure.Width > max(longest, step); measure.Width -= step {
		narrower, _ := linebreak.Break(s.items, measure)
		if len(narrower) > len(ends) || s.hyphens(narrower) > s.hyphens(ends) {
			break
		}
		ends = narrower
	}
	return ends
}

func (s *shaper) hyphens(ends []int) (count int) {
	for _, end := range ends {
		if s.items[end].Kind == linebreak.Penalty {
			count++
		}
	}
	return count
}

// row sets the items from start to the line's end.
func (s *shaper) row(start, end int, sh shape) *row {
	halt.IfDone(s.ctx)
	shown := func(i int) bool {
		if i < end {
			return s.items[i].Kind != linebreak.Penalty
		}
		return i == end && s.items[i].Hyphen
	}
	s.items[start].Width -= s.pieces[start].kern
	spare, spaces := sh.width-sh.indent, 0
	for i := start; i <= end; i++ {
		if shown(i) {
			spare -= s.items[i].Width
			if s.items[i].Kind == linebreak.Space {
				spaces++
			}
		}
	}
	wordSpace := 0.0
	isFilled := s.items[end].Kind != linebreak.Forced || spare < 0 // a last line is only ever shrunk
	isTooLoose := spare >= float64(spaces)*2*sh.size
	if sh.justify && spaces > 0 && isFilled && !isTooLoose {
		wordSpace = spare / float64(spaces)
	}
	r, x := sh.emptyRow(), sh.left+sh.indent+spare*float64(sh.align)
	for i := start; i <= end; {
		if !shown(i) {
			i++
			continue
		}
		p, from := &s.pieces[i], x
		if p.frame != nil {
			r.Place(p.frame, x, 0)
			r.Height, r.Depth = max(r.Height, p.frame.Height+sh.size*0.1), max(r.Depth, p.frame.Depth+sh.size*0.1)
			x, i = x+p.frame.Width, i+1
		} else {
			var text strings.Builder
			text.Grow(min(8*(end-i+1), 120))
			for ; i <= end && (!shown(i) || p.joins(&s.pieces[i])); i++ {
				if shown(i) {
					text.WriteString(s.pieces[i].text)
					x += s.items[i].Width
					if s.items[i].Kind == linebreak.Space {
						x += wordSpace
					}
				}
			}
			r.Runs = append(r.Runs, page.Run{
				X:         from,
				Y:         -p.look.raise,
				Text:      text.String(),
				Face:      p.face,
				Size:      p.look.size,
				WordSpace: wordSpace,
				Color:     p.look.color,
				Tag:       p.look.tag,
				Worded:    p.look.worded,
			})
		}
		s.decorate(r, p, from, x)
	}
	r.Width = x
	return r
}

// decorate adds a piece's underline, link and footnote.
func (s *shaper) decorate(r *row, p *piece, from, to float64) {
	l := p.look
	if l.underline {
		y := l.size * 0.2
		if p.frame != nil {
			y = max(y, p.frame.Depth+l.size*0.05)
		}
		r.Rules = append(r.Rules, page.Rule{X: from, Y: y, Width: to - from, Height: l.size * 0.045})
	}
	if l.struck {
		r.Rules = append(r.Rules, page.Rule{X: from, Y: -l.size * 0.27, Width: to - from, Height: l.size * 0.045})
	}
	area := page.Rect{X: from, Y: -l.size * 0.8, Width: to - from, Height: l.size * 1.05}
	if (l.url != "" || l.anchor != "") && l.tag != nil {
		r.Links = append(r.Links, page.Link{Rect: area, URL: l.url, Anchor: l.anchor, Tag: l.tag})
	}
	if p.mark != nil && !p.mark.Note.Local && !p.mark.Repeat {
		r.footnotes = append(r.footnotes, s.footnote(p.mark.Note, l.tag)...)
	}
}

// line sets a text on one line, made smaller if it is wider than room.
func (t *typesetter) line(text doc.Inlines, l look, room float64) *page.Frame {
	return &t.lineWithNotes(text, l, room).Frame
}

// lineWithNotes is line for a text that may call footnotes.
func (t *typesetter) lineWithNotes(text doc.Inlines, l look, room float64) *row {
	whole := &row{}
	for _, r := range t.lines(text, shape{look: l, width: 1e6, spacing: 1}) {
		if whole.Width > 0 {
			whole.Width += l.size / 2
		}
		whole.Append(&r.Frame)
		whole.footnotes = append(whole.footnotes, r.footnotes...)
	}
	if whole.Width > room+1e-6 {
		l.size *= room / whole.Width
		return t.lineWithNotes(text, l, math.Inf(1))
	}
	return whole
}

// together keeps rows on one page, and with the row after them if withNext is set.
func together(rows []*row, withNext bool) []*row {
	for i, r := range rows {
		r.keep = withNext || i < len(rows)-1
	}
	return rows
}

// spaced sets the least space around rows.
func spaced(rows []*row, before, after float64) []*row {
	if len(rows) > 0 {
		first, last := rows[0], rows[len(rows)-1]
		first.before, last.after = max(first.before, before), max(last.after, after)
	}
	return rows
}

// stack gives the height of rows set one under the other.
func stack(rows []*row) (height float64) {
	for i, r := range rows {
		height += r.extent()
		if i > 0 {
			height += max(r.before, rows[i-1].after)
		}
	}
	return height
}

// draw places rows one under the other, from a top left corner.
func draw(frame *page.Frame, rows []*row, x, y float64) {
	for i, r := range rows {
		if i > 0 {
			y += max(r.before, rows[i-1].after)
		}
		frame.Place(&r.Frame, x, y+r.Height)
		y += r.extent()
	}
}
