package doc

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/model/tex"
)

// Inlines is a stretch of text.
type Inlines []Inline

// An Inline is one of the types below, each used by pointer.
type Inline interface{ inline() }

// Text is literal. White space in it may break, except a no-break space.
type Text struct {
	Pos      diag.Pos
	Value    string
	Verbatim bool // code: set in the code font, and never hyphenated or capitalised
	Typed    bool // in Markdown, so its straight quotes and double hyphens may be set as signs
}

// Literal makes text that has no place in a file.
func Literal(text string) Inlines {
	if text == "" {
		return nil
	}
	return Inlines{&Text{Value: text}}
}

// Worded makes text that the program words itself, such as a label.
func Worded(text string) Inlines {
	if text == "" {
		return nil
	}
	return Inlines{&Span{Text: Literal(text), Worded: true}}
}

// A Span is text in another type or language, or linked.
type Span struct {
	Text             Inlines
	Emphasis, Strong bool
	SmallCaps        bool
	Underline        bool
	Struck           bool
	Script           Script
	Lang             string
	Number           string // of what it refers to, with which its text ends
	Worded           bool   // by the program, so that another release may word it otherwise
	URL              string
	Anchor           string   // a label of this document
	Pos              diag.Pos // of a link to an anchor
}

// Script is where text stands to its line.
type Script int

// The places.
const (
	OnTheLine Script = iota
	Raised
	Lowered
)

// Math is a formula. Computing sets Formula.
type Math struct {
	Pos     diag.Pos
	Source  string
	Values  []*Value
	Formula *tex.Formula
}

// A Break ends a line.
type Break struct{}

// A Value is an inline expression, not yet evaluated.
type Value struct {
	Pos  diag.Pos
	Expr string
}

// A Ref names a table, figure, equation or section.
type Ref struct {
	Pos     diag.Pos
	Label   string
	Capital bool // written @Sec-x
	Bare    bool // the number alone
	Listed  bool // it follows another in one pair of brackets
}

// A Citation is one pair of brackets, or a key in running text.
type Citation struct {
	Pos    diag.Pos
	Items  []CitationItem
	InText bool
}

// A CitationItem is one cited work.
type CitationItem struct {
	Pos            diag.Pos
	Key            string
	Prefix, Suffix Inlines // the suffix starts with any locator
	YearOnly       bool
	RunsOn         bool // no semicolon parts it from the next, as with "apud"
}

// A NoteRef is the mark of a footnote, or of a note to a table or figure.
type NoteRef struct {
	Pos  diag.Pos
	Key  string
	Note *Note
	// Repeat is set on every mark of a footnote but the first, which alone brings it to the page.
	Repeat bool
}

// A Note is a footnote, or a note under a table or figure.
type Note struct {
	Pos    diag.Pos
	Blocks []Block
	Mark   string // a number for a footnote and a letter otherwise; set by resolving
	Local  bool   // it stands under its table or figure
}

// TextNote makes a note of one paragraph.
func TextNote(text Inlines) *Note { return &Note{Blocks: []Block{&Paragraph{Text: text}}} }

func (*Text) inline()     {}
func (*Span) inline()     {}
func (*Math) inline()     {}
func (*Break) inline()    {}
func (*Value) inline()    {}
func (*Ref) inline()      {}
func (*Citation) inline() {}
func (*NoteRef) inline()  {}

// Rewrite gives the text with each node, inner ones first, replaced where replace says so.
// It leaves the original as it was.
func (in Inlines) Rewrite(replace func(Inline) (Inlines, bool)) Inlines {
	out, _ := in.rewrite(replace)
	return out
}

func (in Inlines) rewrite(replace func(Inline) (Inlines, bool)) (out Inlines, changed bool) {
	for i, node := range in {
		span, ok := node.(*Span)
		if ok {
			inner, innerChanged := span.Text.rewrite(replace)
			if innerChanged {
				copied := *span
				copied.Text = inner
				node = &copied
			}
		}
		with, replaced := replace(node)
		if !changed && (replaced || node != in[i]) {
			out, changed = append(out, in[:i]...), true
		}
		if replaced {
			out = append(out, with...)
		} else if changed {
			out = append(out, node)
		}
	}
	if !changed {
		return in, false
	}
	return out, true
}

// RewriteFromOutside is Rewrite with each span before its inner nodes, which are left alone if it is replaced.
func (in Inlines) RewriteFromOutside(replace func(Inline) (Inlines, bool)) Inlines {
	var out Inlines
	for i, node := range in {
		with, replaced := replace(node)
		span, ok := node.(*Span)
		if ok && !replaced {
			copied := *span
			copied.Text = span.Text.RewriteFromOutside(replace)
			with, replaced = Inlines{&copied}, true
		}
		if replaced && out == nil {
			out = append(make(Inlines, 0, len(in)), in[:i]...)
		}
		if replaced {
			out = append(out, with...)
		} else if out != nil {
			out = append(out, node)
		}
	}
	if out == nil {
		return in
	}
	return out
}

// Each visits every node, inner ones first.
func (in Inlines) Each(visit func(Inline)) {
	in.rewrite(func(node Inline) (Inlines, bool) {
		visit(node)
		return nil, false
	})
}

// WithoutNotes gives the text without its note marks, for where it is repeated.
func (in Inlines) WithoutNotes() Inlines {
	return in.Rewrite(func(node Inline) (Inlines, bool) {
		_, isNote := node.(*NoteRef)
		return nil, isNote
	})
}

// WithMarksSpelt gives the text with each note's mark written as a/, for where nothing can be raised.
func (in Inlines) WithMarksSpelt() Inlines {
	return in.Rewrite(func(node Inline) (Inlines, bool) {
		ref, ok := node.(*NoteRef)
		if ok {
			return Literal(" " + ref.Note.Mark + "/"), true
		}
		return nil, false
	})
}

// WithoutLinks gives the text for where it stands within a link.
func (in Inlines) WithoutLinks() Inlines {
	return in.Rewrite(func(node Inline) (Inlines, bool) {
		span, ok := node.(*Span)
		if !ok || span.URL+span.Anchor == "" {
			return nil, false
		}
		plain := *span
		plain.URL, plain.Anchor = "", ""
		return Inlines{&plain}, true
	})
}

// Plain gives the words alone.
func (in Inlines) Plain() string {
	var text strings.Builder
	in.Each(func(node Inline) {
		switch node := node.(type) {
		case *Text:
			text.WriteString(node.Value)
		case *Break:
			text.WriteByte(' ')
		case *Math:
			if node.Formula != nil {
				text.WriteString(node.Formula.Plain())
			}
		}
	})
	return strings.Join(strings.Fields(text.String()), " ")
}

// StartsInLowerCase tells a sentence that goes on after a formula, as in "donde x es...".
func (in Inlines) StartsInLowerCase() bool {
	if len(in) == 0 {
		return false
	}
	first, ok := in[0].(*Text)
	return ok && style.Capitalize(first.Value) != first.Value
}

// Join puts a separator between texts.
func Join(texts []Inlines, separator string) Inlines {
	var joined Inlines
	for i, text := range texts {
		if i > 0 {
			joined = append(joined, Literal(separator)...)
		}
		joined = append(joined, text...)
	}
	return joined
}

// Pos is the place of the first words that have one.
func (in Inlines) Pos() (pos diag.Pos) {
	in.Each(func(node Inline) {
		text, ok := node.(*Text)
		if ok && pos.File == nil {
			pos = text.Pos
		}
	})
	return pos
}
