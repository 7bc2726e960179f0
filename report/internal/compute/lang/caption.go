package lang

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/syntax"
)

// captionArguments is the part of a signature that Cuadros and Gráficos share.
const captionArguments = "label=, title=, source=, notes=, note="

// A captioned is a Cuadro or Gráfico being built, whose texts may carry the marks of its notes.
type captioned struct {
	*call
	caption *doc.Caption
	notes   map[string]*doc.Note
}

func (c *call) captioned(caption *doc.Caption, prefix string) *captioned {
	b := &captioned{call: c, caption: caption, notes: map[string]*doc.Note{}}
	caption.Pos = c.Caller()
	if caption.Label = c.text("label"); caption.Label != "" {
		check(syntax.CheckLabel(caption.Label, prefix))
		caption.Pos, _ = caption.Pos.FindQuoted(caption.Label)
	}
	var items []starlark.Tuple
	if _, keyed := c.value("notes").(*starlark.Dict); keyed {
		items = toDict("notes", c.value("notes"))
	} else if c.has("notes") {
		caption.Remark = doc.Join(mapList(c.texts("notes"), b.markup), " ")
	}
	for _, item := range items {
		note := &doc.Note{Pos: caption.Pos}
		b.notes[noteKey(item[0])], caption.Notes = note, append(caption.Notes, note)
	}
	for i, item := range items {
		caption.Notes[i].Blocks = []doc.Block{&doc.Paragraph{Text: b.markup(toText("a note", item[1]))}}
	}
	caption.Title, caption.Source = b.markup(c.text("title")), b.markup(c.text("source"))
	caption.Remark = append(caption.Remark, b.markup(c.text("note"))...)
	return b
}

func noteKey(key starlark.Value) string {
	if isNumber(key) {
		return key.String()
	}
	return toText("a note's key", key)
}

func (b *captioned) markup(text string) doc.Inlines { return b.Markup(text, b.notes) }
