package resolve

import (
	"cmp"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
)

// A settling goes once through a text, in reading order.
type settling struct {
	*resolver
	notes    *scope
	quoting  quoting
	brackets int // that the author has opened and not closed
	started  bool
}

// text gives a text with its quotes, references, citations and marks settled.
func (r *resolver) text(text doc.Inlines, lang string, notes *scope) doc.Inlines {
	if len(text) == 1 && !r.changes(text[0]) {
		return text
	}
	s := &settling{resolver: r, notes: notes}
	return s.settle(text, lang)
}

// changes tells whether settling may alter a node. The plain cells of a large table are thus never copied.
func (r *resolver) changes(node doc.Inline) bool {
	plain, isPlain := node.(*doc.Text)
	return !isPlain || plain.Typed && r.Template.Smart && strings.ContainsAny(plain.Value, `"'-.`)
}

func (s *settling) settle(text doc.Inlines, lang string) (out doc.Inlines) {
	var last *reference // the last reference, while at most one text has followed it
	taken := 0          // the bytes of the next text that belong to a cited key, which ends in punctuation
	for i, node := range text {
		var before *doc.Text
		if len(out) > 0 {
			before, _ = out[len(out)-1].(*doc.Text)
		}
		previous := last
		last = nil
		switch node := node.(type) {
		case *doc.Text:
			out = append(out, s.plain(node, taken, lang))
			taken = 0
			if before == nil {
				last = previous
			}
			continue
		case *doc.Span:
			if node.Text == nil { // it is to be filled in
				out = append(out, node)
				break
			}
			span := *node
			span.Text = s.settle(node.Text, cmp.Or(node.Lang, lang))
			out = append(out, &span)
			if span.Anchor != "" {
				s.checkLink(&span)
			}
			continue
		case *doc.Ref:
			last = s.reference(node, before, previous, lang)
			out = append(out, last.span)
		case *doc.Citation:
			var written doc.Inlines
			written, taken = s.citation(node, before, text[i+1:])
			out = append(out, written...)
		case *doc.NoteRef:
			if node.Note != nil { // else it is undefined, which has been said
				out = append(out, s.mark(node.Note, s.notes))
			}
		default:
			out = append(out, node)
		}
		s.started, s.quoting.previous = true, 'x' // to a quote that follows, the node is a word
		_, isBreak := node.(*doc.Break)
		if isBreak {
			s.quoting.previous = ' '
		}
	}
	return out
}

func (s *settling) plain(node *doc.Text, taken int, lang string) *doc.Text {
	copied := *node
	copied.Value = node.Value[taken:]
	if node.Typed && s.Template.Smart {
		copied.Value = s.quoting.smarten(copied.Value, s.Language.For(lang))
	} else if copied.Value != "" {
		s.quoting.previous = rune(copied.Value[len(copied.Value)-1])
	}
	for _, sign := range []byte(copied.Value) {
		switch sign {
		case '(':
			s.brackets++
		case ')':
			s.brackets = max(s.brackets-1, 0)
		}
	}
	s.started = s.started || copied.Value != ""
	return &copied
}

func (s *settling) reference(node *doc.Ref, before *doc.Text, previous *reference, lang string) *reference {
	ref := &reference{
		Ref:      node,
		language: s.Language.For(lang),
		before:   before,
		previous: previous,
		isFirst:  !s.started,
	}
	ref.span = &doc.Span{Worded: true}
	if node.Listed && previous != nil {
		previous.next = ref
	}
	s.pending = append(s.pending, func() { s.fill(ref) })
	return ref
}
