package layout

import (
	"cmp"
	"image/color"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/halt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/typeset/linebreak"
)

// A look is the type in which some text is set.
type look struct {
	size                  float64
	style                 font.Style
	underline, caps, code bool
	smallCaps, struck     bool
	heads                 bool // it takes the font of headings, tables and graphs
	raise                 float64
	lang                  string // of a span
	keepsNames            bool   // a word with a capital is not divided
	color                 color.RGBA
	url, anchor           string
	tag                   *page.Tag // of what is being set; nil for furniture
	worded                bool
}

func (t *typesetter) look(text style.Text) look {
	l := look{size: float64(text.Size), underline: text.Underline, caps: text.Caps, smallCaps: text.SmallCaps}
	l.color, l.heads = color.RGBA(text.Color), true
	if l.size == 0 {
		l.size = float64(t.FontSize)
	}
	if text.Bold {
		l.style |= font.Bold
	}
	if text.Italic {
		l.style |= font.Italic
	}
	return l
}

func (t *typesetter) emphasised(l look) look {
	if t.Emphasis == "underline" {
		l.underline = true
	} else {
		l.style ^= font.Italic
	}
	return l
}

func (t *typesetter) family(l *look) *font.Family {
	if l.code {
		return t.CodeFont
	}
	if l.heads {
		return t.HeadFont
	}
	return t.Font
}

// A piece is what an item of a paragraph shows: text in one face, or a frame.
type piece struct {
	text  string
	face  *font.Face
	look  *look
	kern  float64 // the part of its width that it has only after the piece before
	frame *page.Frame
	mark  *doc.NoteRef
}

// A shaper cuts text into the items between which a line may end.
type shaper struct {
	*typesetter
	width     float64 // of a line
	hyphenate bool
	items     []linebreak.Item
	pieces    []piece
	source    *doc.Text
}

func (s *shaper) add(item linebreak.Item, p piece) {
	const itemsPerCheck = 64 // so that one huge paragraph still heeds the time limit
	if len(s.items)%itemsPerCheck == 0 {
		halt.IfDone(s.ctx)
	}
	s.items, s.pieces = append(s.items, item), append(s.pieces, p)
}

func (s *shaper) endsWith(kind linebreak.Kind) bool {
	return len(s.items) > 0 && s.items[len(s.items)-1].Kind == kind
}

func (s *shaper) endLine() {
	if s.endsWith(linebreak.Space) {
		s.items, s.pieces = s.items[:len(s.items)-1], s.pieces[:len(s.pieces)-1]
	}
	s.add(linebreak.Item{Kind: linebreak.Forced}, piece{})
}

func (s *shaper) mayBreak(cost float32) {
	if s.endsWith(linebreak.Box) {
		s.add(linebreak.Item{Kind: linebreak.Penalty, Cost: cost}, piece{})
	}
}

func (s *shaper) inlines(text doc.Inlines, l *look) {
	for _, node := range text {
		switch node := node.(type) {
		case *doc.Text:
			s.text(node, l)
		case *doc.Span:
			s.inlines(node.Text, s.spanLook(node, *l))
		case *doc.Break:
			s.endLine()
		case *doc.Math:
			s.formula(s.inlineMath(node, l, s.width), l, l.tag.Shown(page.Formula, altOf(node)))
		case *doc.NoteRef:
			afterAnother := s.endsWith(linebreak.Box) && s.pieces[len(s.pieces)-1].mark != nil
			mark := s.mark(node.Note, l.size, afterAnother)
			mark.Mark(l.tag, true)
			s.add(linebreak.Item{Width: mark.Width}, piece{frame: mark, mark: node, look: &look{size: l.size, tag: l.tag}})
		}
	}
}

// formula adds a formula's pieces, between which only a long one may be broken.
func (s *shaper) formula(frames []*page.Frame, l *look, tag *page.Tag) {
	width := 0.0
	for _, frame := range frames {
		width += frame.Width
		frame.Mark(tag, l.worded)
	}
	for i, frame := range frames {
		if i > 0 && width > min(14*l.size, s.width/2) {
			s.mayBreak(300)
		}
		s.add(linebreak.Item{Width: frame.Width}, piece{frame: frame, look: l})
	}
}

func (s *shaper) spanLook(span *doc.Span, l look) *look {
	if span.Emphasis {
		l = s.emphasised(l)
	}
	if span.Strong {
		l.style |= font.Bold
	}
	if span.URL != "" || span.Anchor != "" {
		l.url, l.anchor, l.color = span.URL, span.Anchor, color.RGBA(s.LinkColor)
		l.tag = l.tag.Shown(page.Hyperlink, cmp.Or(span.Text.Plain(), span.URL))
	}
	if span.Lang != "" && l.tag != nil {
		l.tag = l.tag.Child(page.Span)
		l.tag.Lang = span.Lang
	}
	if span.Script != doc.OnTheLine {
		rise := 0.36
		if span.Script == doc.Lowered {
			rise = -0.16
		}
		l.raise += l.size * rise
		l.size = max(l.size*0.72, 4)
	}
	l.lang, l.worded = cmp.Or(span.Lang, l.lang), l.worded || span.Worded
	l.smallCaps = l.smallCaps || span.SmallCaps
	l.struck = l.struck || span.Struck
	l.underline = l.underline || span.Underline
	return &l
}

// mark sets a note's mark: raised, and with a slash and a line under it if the template says so.
func (t *typesetter) mark(note *doc.Note, size float64, afterAnother bool) *page.Frame {
	small, text, raise := &look{size: size * 0.72}, note.Mark, size*0.36
	slash, frame := t.Footnotes.Mark == "slash", &page.Frame{Width: size * 0.06}
	if slash {
		frame.Width, small.size, raise = size*0.2, size*0.8, size*0.32
		underline := page.Rule{X: frame.Width, Y: small.size*0.14 - raise, Width: t.width(text, small), Height: size * 0.04}
		frame.Rules = []page.Rule{underline}
		text += "/"
	} else if afterAnother {
		text = "," + text
	}
	frame.Width += t.write(frame, text, small, frame.Width, -raise)
	return frame
}

// write adds text that needs no line breaking and whose characters the fonts have, and gives its width.
func (t *typesetter) write(frame *page.Frame, text string, l *look, x, y float64) (width float64) {
	for face, part := range t.family(l).Split(text, l.style) {
		if face == nil {
			t.missing(t.nowhere, part)
			continue
		}
		if frame != nil {
			run := page.Run{X: x + width, Y: y, Text: part, Face: face, Size: l.size, Tag: l.tag, Worded: l.worded}
			frame.Runs = append(frame.Runs, run)
		}
		width += face.Width(part, l.size)
	}
	return width
}

func (t *typesetter) width(text string, l *look) float64 { return t.write(nil, text, l, 0, 0) }

func (t *typesetter) missing(near diag.Pos, character string) {
	if near.File == nil {
		near = t.nowhere
	}
	const reach = 20000
	pos, _ := near.Find(character, reach)
	r, _ := utf8.DecodeRuneInString(character)
	hint := diag.Messagef("remove it, or name a font that has it in a template of your own")
	if r >= 0x1F000 && r < 0x20000 {
		hint = diag.Messagef("remove it: emoji cannot be printed")
	}
	t.faults.Error(pos, diag.Errorf(pos, "no font has the character %s (%U)", character, r).Hinted(hint))
}

// addText measures a piece, kerned to the one before if the two will make one run.
func (s *shaper) addText(item linebreak.Item, p piece) {
	last := len(s.pieces) - 1
	if s.endsWith(linebreak.Penalty) {
		last--
	}
	p.kern = 0
	if last >= 0 && s.items[last].Kind == linebreak.Box && s.pieces[last].joins(&p) {
		a, _ := utf8.DecodeLastRuneInString(s.pieces[last].text)
		b, _ := utf8.DecodeRuneInString(p.text)
		p.kern = p.face.Kern(a, b) * p.look.size / 1000
	}
	item.Width = p.face.Width(p.text, p.look.size) + p.kern
	s.add(item, p)
}

func (p *piece) joins(next *piece) bool { return p.face == next.face && p.look == next.look }

// unbroken calls visit with each stretch of items that has no place for a line's end.
func (s *shaper) unbroken(visit func(from, to int, width float64)) {
	from, width := 0, 0.0
	for i, item := range s.items {
		if item.Kind == linebreak.Box {
			width += item.Width
			continue
		}
		if item.Kind == linebreak.Penalty {
			width += item.Width
		}
		visit(from, i+1, width)
		from, width = i+1, 0
	}
}

// loosen lets whatever is longer than a line break between any two characters.
func (s *shaper) loosen(room float64) {
	longest := 0.0
	s.unbroken(func(_, _ int, width float64) { longest = max(longest, width) })
	if longest <= room {
		return
	}
	old := *s
	s.items, s.pieces = nil, nil
	old.unbroken(func(from, to int, width float64) {
		for i, item := range old.items[from:to] {
			p := old.pieces[from+i]
			switch {
			case width <= room || item.Kind != linebreak.Box:
				s.add(item, p)
			case p.frame != nil:
				s.mayBreak(500)
				s.add(item, p)
			default:
				for _, r := range p.text {
					s.mayBreak(500)
					s.addText(item, piece{text: string(r), face: p.face, look: p.look})
				}
			}
		}
	})
}
