package layout

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
)

// letterSpaced writes I N D I C E.
func letterSpaced(text string) string {
	return strings.ReplaceAll(strings.Join(strings.Split(text, ""), "\u00A0"), "\u00A0 \u00A0", "\u00A0 ")
}

// runsIn tells a heading that starts the paragraph after it.
func (t *typesetter) runsIn(block, next doc.Block) bool {
	heading, isHeading := block.(*doc.Heading)
	paragraph, isText := next.(*doc.Paragraph)
	return isHeading && isText && paragraph.Entry == "" && heading.Level > 1 && t.Heading(heading.Level).RunIn
}

func (t *typesetter) runIn(h *doc.Heading, tag *page.Tag) *lead {
	text := h.Text
	if h.Number != "" {
		text = slices.Concat(doc.Worded(h.Number+" "), text)
	}
	end := ". "
	if strings.TrimRight(text.Plain(), ".?!:") != text.Plain() {
		end = " "
	}
	tag.Level = h.Level
	return &lead{slices.Concat(text, doc.Literal(end)), t.look(t.Heading(h.Level).Text).within(tag)}
}

func (t *typesetter) heading(h *doc.Heading, sh shape) []*row {
	level := h.Style(t.Template)
	sh.tag.Level = h.Level
	sh = shape{
		look:    t.look(level.Text).within(sh.tag),
		left:    sh.left,
		width:   sh.width,
		spacing: t.Ems(level.Spacing, min(t.LineSpacing, 1.3)),
		align:   aligned(level.Align, flushLeft),
	}
	rows := t.headingLines(h, level, sh)
	if len(rows) == 0 {
		rows = []*row{sh.emptyRow()}
	}
	if level.Rule > 0 {
		rule := ruleRow(page.Rect{X: sh.left, Width: sh.width, Height: float64(level.Rule)}, sh.color)
		rows = append(rows, spaced([]*row{rule}, 0.3*sh.size, 0)...)
	}
	for _, r := range rows {
		r.align = sh.align
	}
	first := rows[0]
	first.anchor, first.newPage, first.drop = h.Label, level.NewPage || h.Front, float64(level.Drop)
	if h.Level == 1 {
		first.chapter, first.onRight = h, first.newPage
	}
	return spaced(together(rows, true), float64(level.Before), float64(level.After))
}

func (t *typesetter) headingLines(h *doc.Heading, level style.Heading, sh shape) []*row {
	switch {
	case h.OfIndex && t.Headings.Appendix.Spaced && h.Text.Plain() == t.language.Contents:
		return t.lines(doc.Worded(letterSpaced(t.language.Contents)), sh)
	case h.Lead == "":
		return t.lines(h.Text, sh)
	case h.Appendix && level.Spaced:
		rows := spaced(t.lines(doc.Worded(letterSpaced(h.Word)+"\u00A0 "+h.Number), sh), 0, sh.size)
		return append(rows, t.lines(h.Text, sh)...)
	case level.Stacked && h.Word != "":
		label := sh
		label.look = t.look(*cmp.Or(level.Label, &level.Text)).within(sh.tag)
		label.size = min(label.size, sh.size)
		return append(t.lines(doc.Worded(h.Word+"\u00A0"+h.Number), label), t.lines(h.Text, sh)...)
	case sh.align == flushLeft:
		plain := sh.look
		plain.underline = false
		label, gap := t.line(doc.Worded(h.Lead), plain, sh.width/2), 0.6*sh.size
		if t.Index.Flat { // ABNT, whose index is flat, parts number and title by one space
			gap = t.width(" ", &plain)
		}
		return hang(label, sh.left, t.lines(h.Text, sh.inset(label.Width+gap, 0)), sh)
	}
	return t.lines(slices.Concat(doc.Literal(h.Lead+" "), h.Text), sh)
}
