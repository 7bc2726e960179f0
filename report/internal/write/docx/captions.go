package docx

import (
	"cmp"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/write/flow"
)

// sequenceName gives the word for a series as a field's code may have it: letters, digits and underscores, from a
// letter on. So nothing that an author types can become an instruction to Word.
func sequenceName(word string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, word)
	if name == "" || !unicode.IsLetter([]rune(name)[0]) {
		return "S" + name
	}
	return name
}

// sequence gives the next number of a series as fields: that of the chapter, if it has one, and its own.
func (w *writer) sequence(word, number string, look run) string {
	code := "SEQ " + sequenceName(word) + ` \* ARABIC`
	prefix := strings.TrimRight(number, "0123456789")
	if prefix == "" {
		return w.field(code, number, look)
	}
	own := w.field(code+` \s 1`, number[len(prefix):], look)
	h := w.chapter
	if h != nil && w.isCounted(h) && strings.HasSuffix(prefix, ".") {
		return w.field(`STYLEREF 1 \s`, strings.TrimSuffix(prefix, "."), look) + w.words(".", look) + own
	}
	return w.words(prefix, look) + own
}

func (w *writer) caption(c *doc.Caption) {
	if !c.Numbered() {
		return
	}
	label, looks := run{style: captionLabel, lang: c.Lang}, &w.Template.Captions
	content := w.words(c.Word+"\u00A0", label) + w.marked(c.Anchor(), w.sequence(c.Series, c.Number, label))
	switch {
	case len(c.Title) == 0:
	case looks.Stacked:
		content += breakRun
	default:
		content += w.words(cmp.Or(looks.Separator, ".")+" ", label)
	}
	content += w.inlines(flow.Trimmed(c.Title), run{lang: c.Lang})
	w.paragraphOf(paragraph{style: captionLine, keepNext: true}, content)
}

func hasFooting(c *doc.Caption) bool { return len(c.Source)+len(c.Remark)+len(c.Notes) > 0 }

// footing writes the source and the notes, set in as far as their table is.
func (w *writer) footing(c *doc.Caption, margins *indent) {
	look := paragraph{style: tableNote, indent: margins}
	for _, line := range c.Footing(w.Template, w.Language.For(c.Lang)) {
		w.paragraph(look, line, c.Lang)
	}
	for _, note := range c.Notes {
		lead := ""
		if note.Mark != "" {
			lead = w.words(note.Mark, run{script: "superscript"}) + w.words(" ", run{})
		}
		w.led(note.Blocks, setting{style: tableNote}, look, lead)
	}
}

// index writes each group of entries as a field.
func (w *writer) index(index *doc.Index) {
	for _, entries := range index.Groups {
		for len(entries) > 0 {
			same := 1
			for same < len(entries) && entries[same].Series == entries[0].Series {
				same++
			}
			w.indexField(entries[:same])
			entries = entries[same:]
		}
	}
}

func (w *writer) indexField(entries []doc.IndexEntry) {
	code := `TOC \o "1-3" \h \z`
	if w.Template.Index.Flat {
		code = `TOC \o "1-6" \h \z`
	}
	if entries[0].Level == 0 {
		code = `TOC \h \z \c "` + sequenceName(entries[0].Series) + `"`
	}
	for i, e := range entries {
		look, name := paragraph{style: listOfFigures}, w.bookmark(e.Anchor)
		if e.Level > 0 {
			look.style = entryStyle(min(e.Level, 6))
		}
		sheet := w.Book.Pages[w.Book.Anchors[e.Anchor].Page]
		pageField := w.field("PAGEREF "+name+` \h`, sheet.Label(), run{})
		number := w.words(strings.TrimLeft(e.Number+" ", " "), run{})
		title := w.inlines(flow.Trimmed(e.Text.WithoutLinks()), run{})
		content := linkTo(name, number+title+tabRun+pageField)
		if i == 0 {
			content = w.fieldStart(code, run{}) + content
		}
		if i == len(entries)-1 {
			content += w.fieldMark("end", run{})
		}
		w.paragraphOf(look, content)
	}
}
