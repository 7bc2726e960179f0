package docx

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/write/flow"
	"example.com/cuadros/report/internal/write/office"
)

const tabRun, breakRun = `<w:r><w:tab/></w:r>`, `<w:r><w:br/></w:r>`

// paragraph writes one of text, in a language if that is not the report's.
func (w *writer) paragraph(p paragraph, text doc.Inlines, lang string) {
	w.paragraphOf(p, w.inlines(flow.Trimmed(text), run{lang: lang}))
}

// paragraphOf writes one of runs that are XML already.
func (w *writer) paragraphOf(p paragraph, content string) {
	if w.out == w.main {
		if w.wantsNewPage && !w.isOnNewPage {
			p.newPage = new(true)
		}
		w.hasContent, w.isOnNewPage, w.wantsNewPage = true, false, false
	}
	w.out.WriteString("<w:p><w:pPr>" + p.xml(w.styles))
	if w.out == w.main {
		w.lastProperties = w.main.Len()
		w.endsInObject = content != "" && !strings.Contains(content, "</w:t>")
	}
	w.out.WriteString("</w:pPr>" + content + "</w:p>\n")
}

func (w *writer) words(text string, look run) string {
	if text == "" {
		return ""
	}
	return `<w:r>` + look.xml(w.styles) + `<w:t xml:space="preserve">` + office.Escape(text) + `</w:t></w:r>`
}

// fieldMark gives the run that begins, separates or ends a field.
func (w *writer) fieldMark(kind string, look run) string {
	return `<w:r>` + look.xml(w.styles) + `<w:fldChar w:fldCharType="` + kind + `"/></w:r>`
}

// fieldStart gives a field up to its value. No text of an author's may be in its code.
func (w *writer) fieldStart(code string, look run) string {
	escaped := office.Escape(code)
	instruction := `<w:r>` + look.xml(w.styles) + `<w:instrText xml:space="preserve"> ` + escaped + ` </w:instrText></w:r>`
	return w.fieldMark("begin", look) + instruction + w.fieldMark("separate", look)
}

func (w *writer) field(code, value string, look run) string {
	return w.fieldStart(code, look) + w.words(value, look) + w.fieldMark("end", look)
}

// bookmark gives an anchor a name of the kind that Word makes for a cross-reference.
func (w *writer) bookmark(anchor string) string {
	if w.bookmarks[anchor] == "" {
		w.bookmarks[anchor] = "_Ref" + strconv.Itoa(100000+len(w.bookmarks))
	}
	return w.bookmarks[anchor]
}

func linkTo(bookmark, content string) string {
	return `<w:hyperlink w:anchor="` + bookmark + `">` + content + `</w:hyperlink>`
}

func (w *writer) marked(anchor, content string) string {
	if anchor == "" {
		return content
	}
	const form = `<w:bookmarkStart w:id="%d" w:name="%s"/>%s<w:bookmarkEnd w:id="%[1]d"/>`
	return fmt.Sprintf(form, w.nextID(), w.bookmark(anchor), content)
}

func (w *writer) inlines(text doc.Inlines, look run) string {
	var out strings.Builder
	for i, node := range text {
		switch node := node.(type) {
		case *doc.Text:
			own := look
			if node.Verbatim {
				own = look.styled(verbatim)
			}
			out.WriteString(w.words(flow.Spaced(node.Value), own))
		case *doc.Span:
			out.WriteString(w.span(node, look))
		case *doc.Break:
			out.WriteString(breakRun)
		case *doc.Math:
			out.WriteString(w.formula(node.Formula.List, false))
		case *doc.NoteRef:
			if flow.FollowsMark(text, i) {
				out.WriteString(w.words(",", run{style: footnoteMark}))
			}
			out.WriteString(w.noteMark(node, look))
		}
	}
	return out.String()
}

// styled gives a run a character style. It can have only one, so what an outer one meant is set directly.
func (r run) styled(name styleID) run {
	r.Bold = r.Bold || r.style == strong
	r.Italic = r.Italic || r.style == emphasis && name != emphasis
	if r.style == emphasis && name == emphasis {
		name = ""
	}
	r.style = name
	return r
}

func (w *writer) span(s *doc.Span, look run) string {
	if s.Strong {
		look = look.styled(strong)
	}
	if s.Emphasis {
		look = look.styled(emphasis)
	}
	look.SmallCaps, look.Underline = look.SmallCaps || s.SmallCaps, look.Underline || s.Underline
	look.struck, look.lang = look.struck || s.Struck, cmp.Or(s.Lang, look.lang)
	switch s.Script {
	case doc.Raised:
		look.script = "superscript"
	case doc.Lowered:
		look.script = "subscript"
	}
	switch {
	case s.Anchor != "" && s.Number != "":
		return w.reference(s, look)
	case s.Anchor != "":
		return linkTo(w.bookmark(s.Anchor), w.inlines(s.Text.WithoutLinks(), look))
	case s.URL != "":
		id := w.out.Link(flow.Address(s.URL))
		content := w.inlines(s.Text.WithoutLinks(), look.styled(hyperlink))
		return `<w:hyperlink r:id="` + id + `">` + content + `</w:hyperlink>`
	}
	return w.inlines(s.Text, look)
}

// reference gives a field that follows its target's number.
func (w *writer) reference(s *doc.Span, look run) string {
	whole, number, code := s.Text.Plain(), strings.Trim(s.Number, "()"), "REF "+w.bookmark(s.Anchor)+` \h`
	at := strings.LastIndex(whole, number)
	if at < 0 {
		return w.words(whole, look)
	}
	before, after := whole[:at], whole[at+len(number):]
	heading := w.headings[s.Anchor]
	switch {
	case heading == nil:
	case !w.isCounted(heading) || w.endsInSeparator(heading):
		return linkTo(w.bookmark(s.Anchor), w.words(whole, look))
	case heading.Word != "" && strings.EqualFold(strings.TrimSpace(before), heading.Word): // Word's number has the word
		code += ` \w`
		if before == strings.ToLower(before) && number == strings.ToLower(number) {
			code += ` \* Lower`
		}
		return w.field(code+` \* CHARFORMAT`, whole, look)
	default:
		code += ` \w \t`
	}
	before = strings.Replace(before, " ", "\u00A0", 1)
	return w.words(before, look) + w.field(code+` \* CHARFORMAT`, number, look) + w.words(after, look)
}

func (w *writer) startFootnotes() {
	w.footnotes = w.part("footnotes")
	w.footnotes.Printf(`<w:footnotes %s>`, namespaces)
	for i, kind := range []string{"separator", "continuationSeparator"} {
		w.footnotes.Printf(`<w:footnote w:type="%s" w:id="%d"><w:p><w:r><w:%[1]s/></w:r></w:p></w:footnote>`, kind, i-1)
	}
}

func (w *writer) noteMark(ref *doc.NoteRef, look run) string {
	note, mark := ref.Note, run{style: footnoteMark, lang: look.lang}
	id, isWritten := w.noteIDs[note]
	anchor := func() string { return "note " + strconv.Itoa(id) }
	switch {
	case note.Local:
		look.script = "superscript"
		return w.words(note.Mark, look)
	case isWritten:
		return w.field("NOTEREF "+w.bookmark(anchor())+` \f \h`, strconv.Itoa(id), mark)
	case w.out == w.footnotes: // Word has no note within a note
		var texts []doc.Inlines
		doc.WalkTexts(note.Blocks, func(text *doc.Inlines) { texts = append(texts, text.WithoutNotes()) })
		return w.words(" (", look) + w.inlines(doc.Join(texts, " "), look) + w.words(")", look)
	}
	id = len(w.noteIDs) + 1
	w.noteIDs[note], w.out = id, w.footnotes
	w.out.Printf(`<w:footnote w:id="%d">`, id)
	lead := `<w:r>` + mark.xml(w.styles) + `<w:footnoteRef/></w:r>` + w.words(" ", run{})
	w.led(note.Blocks, setting{style: footnoteText}, paragraph{style: footnoteText}, lead)
	w.out.WriteString(`</w:footnote>`)
	w.out = w.main
	return w.marked(anchor(), fmt.Sprintf(`<w:r>%s<w:footnoteReference w:id="%d"/></w:r>`, mark.xml(w.styles), id))
}
