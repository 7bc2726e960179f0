package resolve

import (
	"strconv"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A scope is one run of notes: the footnotes, or those under a table or figure.
type scope struct {
	local  bool
	notes  []*doc.Note
	copies map[*doc.Note]*doc.Note // by the note as written, which may serve several scopes
	within int                     // the number of the note being resolved, or 0
}

func (r *resolver) captioned(block doc.Block, word func(*style.Language) string) {
	caption := doc.CaptionOf(block)
	own := caption.Word
	if own != "" {
		r.ownWords[caption], word = own, func(*style.Language) string { return own }
	}
	if caption.Numbered() {
		caption.Word, caption.Series = word(r.Language.For(caption.Lang)), word(r.Language)
		caption.Number = r.number(caption.Series)
		caption.Name = caption.Word + "\u00A0" + caption.Number
		r.define(caption.Label, target{pos: caption.Pos, word: word, number: caption.Number})
	}
	notes := &scope{local: true}
	doc.EachText(block, func(text *doc.Inlines) { *text = r.text(*text, caption.Lang, notes) })
	for _, note := range caption.Notes {
		if notes.copies[note] == nil { // no text has its mark, so it stands without one
			r.mark(note, notes)
			notes.copies[note].Mark = ""
		}
	}
	caption.Notes = notes.notes
}

func (r *resolver) mark(written *doc.Note, s *scope) *doc.NoteRef {
	earlier := s.copies[written]
	if earlier != nil {
		return &doc.NoteRef{Note: earlier, Repeat: true}
	}
	note := &doc.Note{
		Pos:    written.Pos,
		Blocks: doc.CopyText(written.Blocks),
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
	outer := s.within
	s.within = len(s.notes)
	r.blocks(note.Blocks, s)
	s.within = outer
	return &doc.NoteRef{Note: note}
}
