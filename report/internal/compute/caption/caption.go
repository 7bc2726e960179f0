// Package caption reads what a Cuadro and a Gráfico both have around them.
package caption

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/syntax"
)

// Args are the arguments of a caption.
type Args struct {
	Label  string         `arg:"label="`
	Title  string         `arg:"title="`
	Source string         `arg:"source="`
	Notes  starlark.Value `arg:"notes="`
	Note   string         `arg:"note="`
}

// A Writer sets the texts of a Cuadro or Gráfico, which may carry the marks of its notes.
type Writer struct {
	*bind.Call
	caption *doc.Caption
	notes   map[string]*doc.Note
}

// Fill sets a caption, whose label must start with the prefix.
func (args Args) Fill(c *bind.Call, caption *doc.Caption, prefix string) (*Writer, error) {
	w := &Writer{Call: c, caption: caption, notes: map[string]*doc.Note{}}
	caption.Pos, caption.Label = c.Caller(), args.Label
	if args.Label != "" {
		err := syntax.CheckLabel(args.Label, prefix)
		if err != nil {
			return nil, err
		}
		caption.Pos, _ = caption.Pos.FindQuoted(args.Label)
	}
	err := w.readNotes(args.Notes)
	if err != nil {
		return nil, err
	}
	caption.Title, caption.Source = w.Marked(args.Title), w.Marked(args.Source)
	w.AddRemark(w.Marked(args.Note))
	return w, nil
}

// AddRemark adds a text, which may be empty, to the note on the whole.
func (w *Writer) AddRemark(text doc.Inlines) {
	if len(text) > 0 && len(w.caption.Remark) > 0 {
		w.caption.Remark = append(w.caption.Remark, w.Literal(" ")...)
	}
	w.caption.Remark = append(w.caption.Remark, text...)
}

// readNotes reads a dict of notes by their keys, or texts that have no mark.
func (w *Writer) readNotes(notes starlark.Value) error {
	if notes == starlark.None {
		return nil
	}
	dict, keyed := notes.(*starlark.Dict)
	if !keyed {
		texts, err := value.Texts("notes", notes)
		w.caption.Remark = doc.Join(value.Map(texts, w.Marked), " ")
		return err
	}
	for key := range dict.Entries() { // all are known before any is read, since one may refer to another
		name, err := NoteKey(key)
		if err != nil {
			return err
		}
		w.notes[name] = &doc.Note{Pos: w.caption.Pos}
		w.caption.Notes = append(w.caption.Notes, w.notes[name])
	}
	for i, pair := range dict.Items() {
		text, err := value.Text("a note", pair[1])
		if err != nil {
			return err
		}
		w.caption.Notes[i].Blocks = []doc.Block{&doc.Paragraph{Text: w.Marked(text)}}
	}
	return nil
}

// NoteKey reads the key of a note, a text or a number.
func NoteKey(key starlark.Value) (string, error) {
	if value.IsNumber(key) {
		return key.String(), nil
	}
	return value.Text("a note's key", key)
}

// Marked reads a text as Markdown.
func (w *Writer) Marked(text string) doc.Inlines { return w.Markup(text, w.notes) }

// Worded reads Markdown that the program words itself.
func (w *Writer) Worded(text string) doc.Inlines {
	if text == "" {
		return nil
	}
	return doc.Inlines{&doc.Span{Text: w.Marked(text), Worded: true}}
}

// Literal sets a text as it is, as befits one that comes from a file.
func (w *Writer) Literal(text string) doc.Inlines {
	return doc.Inlines{&doc.Text{Pos: w.caption.Pos.Pinned(), Value: text}}
}
