package layout

import (
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

// floatGap is the space above and below a table or figure.
func (t *typesetter) floatGap() float64 { return 1.5 * float64(t.FontSize) }

// caption sets the name and title above a table or figure, or, with no tag, the line that says it goes on.
func (t *typesetter) caption(c *doc.Caption, width float64, float *page.Tag) (rows []*row) {
	if !c.Numbered() {
		return nil
	}
	name, title := c.Name, c.Title
	if float == nil {
		name, title = name+" ("+t.language.Continued+")", nil
	}
	label := shape{
		look:    t.look(t.Captions.Label),
		width:   width,
		spacing: 1.25,
		align:   aligned(t.Captions.Label.Align, flushLeft),
	}
	text := label
	text.look, text.align = t.look(t.Captions.Title), aligned(t.Captions.Title.Align, flushLeft)
	label.tag = float.Nth(page.Caption, captionOrder)
	text.tag = label.tag
	if t.Captions.Stacked || len(title) == 0 {
		rows = append(spaced(t.lines(doc.Worded(name), label), 0, label.size*0.45), t.lines(title, text)...)
	} else {
		if label.caps {
			name = capitals(name)
		}
		lead := &doc.Span{
			Text:     doc.Literal(name + ". "),
			Worded:   true,
			Strong:   label.style&font.Bold != 0,
			Emphasis: label.underline || label.style&font.Italic != 0,
		}
		rows = t.lines(slices.Concat(doc.Inlines{lead}, title), text)
	}
	return spaced(together(rows, true), t.floatGap(), label.size*0.65)
}

// footing sets the source and the notes under a table or figure.
func (t *typesetter) footing(c *doc.Caption, left, width, size float64, float *page.Tag) (rows []*row) {
	sh := shape{
		look:      look{size: min(float64(t.Tables.NoteSize), size), tag: float},
		order:     footingOrder,
		left:      left,
		width:     width,
		spacing:   1.22,
		hyphenate: t.Paragraph.Hyphenate,
	}
	sh.gap = sh.size * 0.22
	for _, line := range []struct {
		label string
		text  doc.Inlines
	}{{t.language.Source, c.Source}, {t.language.Note, c.Remark}} {
		if len(line.text) > 0 {
			label := &doc.Span{Text: doc.Literal(line.label), Worded: true, Emphasis: t.Emphasis == "italic"}
			text := slices.Concat(doc.Inlines{label}, doc.Literal(": "), line.text)
			rows = append(rows, spaced(t.lines(text, sh.as(page.Paragraph, 0)), sh.gap, sh.gap)...)
		}
	}
	for _, note := range c.Notes {
		rows = append(rows, t.note(note, sh.as(page.CaptionNote, 0))...)
	}
	return spaced(rows, sh.size*0.55, 0)
}
