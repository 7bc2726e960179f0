package resolve

import (
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A scope is one run of notes: the footnotes, or those under a table or figure.
type scope struct {
	local  bool
	notes  []*doc.Note
	copies map[*doc.Note]*doc.Note // by the note as written, which may serve several scopes
	depth  int                     // of notes being resolved
}

func (r *resolver) captioned(block doc.Block, word string) {
	caption := doc.CaptionOf(block)
	if caption.Numbered() {
		number := strconv.Itoa(r.next(word))
		caption.Name = word + "\u00A0" + number
		r.define(caption.Label, target{pos: caption.Pos, word: word, number: number})
	}
	notes := &scope{local: true}
	doc.EachText(block, func(text *doc.Inlines) { *text = r.text(*text, notes) })
	for _, note := range caption.Notes {
		if notes.copies[note] == nil { // no text has its mark, so it stands without one
			r.mark(note, notes)
			notes.copies[note].Mark = ""
		}
	}
	caption.Notes = notes.notes
}

// text gives a text with its references, citations and marks settled.
func (r *resolver) text(text doc.Inlines, notes *scope) doc.Inlines {
	marked := false
	text = text.Rewrite(func(node doc.Inline) (doc.Inlines, bool) {
		switch node := node.(type) {
		case *doc.Ref:
			return doc.Inlines{r.reference(node)}, true
		case *doc.Citation:
			marked = true
			return r.citation(node, notes), true
		case *doc.NoteRef:
			if node.Note == nil { // it is undefined, which has been said
				return nil, true
			}
			return doc.Inlines{r.mark(node.Note, notes)}, true
		case *doc.Span:
			if node.Anchor != "" {
				r.checkLink(node)
			}
		}
		return nil, false
	})
	for i := 1; marked && i < len(text); i++ { // a citation is typed after a space, but a mark is not set so
		before, isText := text[i-1].(*doc.Text)
		if _, isMark := text[i].(*doc.NoteRef); isMark && isText {
			text[i-1] = &doc.Text{
				Pos:      before.Pos,
				Value:    strings.TrimRight(before.Value, " \n"),
				Verbatim: before.Verbatim,
			}
		}
	}
	return text
}

func (r *resolver) mark(written *doc.Note, s *scope) *doc.NoteRef {
	if note := s.copies[written]; note != nil {
		return &doc.NoteRef{Note: note, Repeat: true}
	}
	note := &doc.Note{
		Pos:    written.Pos,
		Blocks: copyText(written.Blocks),
		Local:  s.local,
		Mark:   strconv.Itoa(len(s.notes) + 1),
	}
	if s.local {
		note.Mark = style.Numeral('a', len(s.notes)+1)
	}
	if s.copies == nil {
		s.copies = map[*doc.Note]*doc.Note{}
	}
	s.copies[written], s.notes = note, append(s.notes, note)
	s.depth++
	r.blocks(note.Blocks, s)
	s.depth--
	return &doc.NoteRef{Note: note}
}

// copyText copies the blocks whose texts resolving replaces.
func copyText(blocks []doc.Block) []doc.Block {
	blocks = slices.Clone(blocks)
	for i, block := range blocks {
		switch block := block.(type) {
		case *doc.Paragraph:
			blocks[i] = new(*block)
		case *doc.Quote:
			blocks[i] = &doc.Quote{Blocks: copyText(block.Blocks)}
		case *doc.List:
			list := *block
			list.Items = nil
			for _, item := range block.Items {
				list.Items = append(list.Items, copyText(item))
			}
			blocks[i] = &list
		}
	}
	return blocks
}
