package layout

import (
	"cmp"

	"example.com/cuadros/report/internal/model/doc"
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
	if float == nil && t.Tables.Continuing == "ibge" {
		title = title.WithoutNotes()
	} else if float == nil {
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
		text.lead = &lead{doc.Worded(name + cmp.Or(t.Captions.Separator, ".") + " "), label.look}
		rows = t.lines(title, text)
	}
	return spaced(together(rows, true), t.floatGap(), label.size*0.65)
}

// footing sets the source and the notes under a table or figure.
func (t *typesetter) footing(c *doc.Caption, left, width, size float64, float *page.Tag) (rows []*row) {
	sh := shape{
		look:      look{size: min(float64(t.Tables.NoteSize), size), tag: float, keepsNames: true},
		order:     footingOrder,
		left:      left,
		width:     width,
		spacing:   1.22,
		hyphenate: t.Paragraph.Hyphenate,
	}
	sh.gap = sh.size * 0.22
	for _, line := range c.Footing(t.Template, t.language) {
		rows = append(rows, spaced(t.lines(line, sh.as(page.Paragraph, 0)), sh.gap, sh.gap)...)
	}
	for _, note := range c.Notes {
		rows = append(rows, t.note(note, sh.as(page.CaptionNote, 0))...)
	}
	return spaced(rows, sh.size*0.55, 0)
}
