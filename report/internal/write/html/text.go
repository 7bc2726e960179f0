package html

import (
	"fmt"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/write/flow"
)

func (w *writer) inlines(text doc.Inlines) string {
	var out strings.Builder
	for i, node := range text {
		switch node := node.(type) {
		case *doc.Text:
			out.WriteString(tagged("code", escape(flow.Spaced(node.Value)), node.Verbatim))
		case *doc.Span:
			out.WriteString(w.span(node))
		case *doc.Break:
			out.WriteString("<br>")
		case *doc.Math:
			out.WriteString(w.formula(node.Formula.List, node.Formula.Plain(), false))
		case *doc.NoteRef:
			if flow.FollowsMark(text, i) {
				out.WriteString("<sup>,</sup>")
			}
			out.WriteString(w.noteMark(node.Note))
		}
	}
	return out.String()
}

// tagged gives content within an element, which may have attributes, if a condition holds.
func tagged(element, content string, holds bool) string {
	if !holds {
		return content
	}
	name, _, _ := strings.Cut(element, " ")
	return "<" + element + ">" + content + "</" + name + ">"
}

func (w *writer) span(s *doc.Span) string {
	text, target, marks := s.Text, "", ""
	if s.URL != "" {
		target = escape(flow.Address(s.URL))
	} else if s.Anchor != "" {
		target = "#" + id(s.Anchor)
	}
	if target != "" { // a note's mark is a link too, and links cannot nest, so the marks go after this one
		text.Each(func(node doc.Inline) {
			ref, isMark := node.(*doc.NoteRef)
			if isMark {
				marks += w.noteMark(ref.Note)
			}
		})
		text = text.WithoutLinks().WithoutNotes()
	}
	content := tagged("strong", tagged("em", w.inlines(text), s.Emphasis), s.Strong)
	content = tagged("s", tagged("u", content, s.Underline), s.Struck)
	content = tagged("sup", tagged("sub", content, s.Script == doc.Lowered), s.Script == doc.Raised)
	content = tagged(`span class="small-caps"`, content, s.SmallCaps)
	content = tagged("span"+attribute("lang", s.Lang), content, s.Lang != "")
	return tagged(`a href="`+target+`"`, content, target != "" && content != "") + marks
}

func (w *writer) noteMark(note *doc.Note) string {
	if note.Local {
		return fmt.Sprintf(`<sup><a href="#%s:%s">%[2]s</a></sup>`, id(w.under.Anchor()), escape(note.Mark))
	}
	own := ""
	if !w.cited[note] {
		w.cited[note], w.footnotes = true, append(w.footnotes, note)
		own = ` id="` + noteID(note) + `:mark"`
	}
	return fmt.Sprintf(`<sup><a href="#%s"%s role="doc-noteref">%s</a></sup>`, noteID(note), own, escape(note.Mark))
}
