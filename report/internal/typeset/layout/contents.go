package layout

import (
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

// index sets the index, or a list, under its heading.
func (t *typesetter) index(heading *doc.Heading, index *doc.Index, sh shape, order int) []*row {
	rows := t.heading(heading, sh.as(page.Heading, order))
	if t.Index.PageHead {
		rows = append(rows, t.pageHead()...)
	}
	for _, entries := range index.Groups {
		rows = append(rows, spaced(t.entries(entries, sh.as(page.Index, order).tag), 0, float64(t.FontSize))...)
	}
	if index.Follows {
		rows[0].before, rows[0].unless = 1.5*rows[0].before, stack(rows)
	}
	return rows
}

// pageHead is the word over the page numbers.
func (t *typesetter) pageHead() []*row {
	sh := shape{look: t.emphasised(t.body().look), width: t.TextWidth(), spacing: t.LineSpacing, align: flushRight}
	sh.tag = nil
	return together(t.lines(doc.Literal(t.language.Page), sh), true)
}

// indexLevels is how many levels of headings an index tells apart.
const indexLevels = 4

// entryGaps has the space above an entry of each level, in ems.
var entryGaps = [indexLevels + 1]float64{0.35, 0.7, 0.2, 0.1, 0.1}

// entryLook gives the type of a level's entries; 0 is that of a table or figure.
func (t *typesetter) entryLook(level int) look {
	l := look{size: float64(t.FontSize)}
	switch {
	case level > 0 && t.Index.Flat: // as in the text
		l = t.look(t.Heading(level).Text)
		l.size = float64(t.FontSize)
	case level == 1:
		l.caps, l.style = t.Headings.Chapter.Caps, t.look(t.Headings.Chapter.Text).style&font.Bold
	}
	return l
}

// numberWidths gives the room for each level's numbers. In a flat index, all titles start under each other.
func (t *typesetter) numberWidths(entries []doc.IndexEntry) (widths [indexLevels + 1]float64) {
	for _, e := range entries {
		level := min(e.Level, indexLevels)
		if e.Number != "" && !e.IsAnnex {
			width := t.line(doc.Literal(e.Number), t.entryLook(level), math.Inf(1)).Width + float64(t.FontSize)
			widths[level] = min(max(widths[level], width), t.TextWidth()/4)
		}
	}
	if t.Index.Flat {
		widest := slices.Max(widths[:])
		widths = [...]float64{widest, widest, widest, widest, widest}
	}
	return widths
}

func (t *typesetter) entries(entries []doc.IndexEntry, index *page.Tag) (rows []*row) {
	size, widths := float64(t.FontSize), t.numberWidths(entries)
	for i, e := range entries {
		level := min(e.Level, indexLevels)
		link := index.Child(page.IndexEntry).Shown(page.Hyperlink, strings.TrimSpace(e.Number+" "+e.Text.Plain()))
		sh := shape{
			look:    t.entryLook(level).within(link),
			width:   t.TextWidth() - 4*size,
			spacing: min(t.LineSpacing, 1.25),
		}
		text, gap := e.Text, size*entryGaps[level]
		label, indent := t.line(doc.Literal(e.Number), sh.look, sh.width/2), widths[level]
		switch {
		case t.Index.Flat && e.IsAnnex:
			label, text = &page.Frame{}, slices.Concat(doc.Literal(e.Number+" "), text)
		case e.Number == "" && !t.Index.Flat:
			indent = 0
		case label.Width+size/2 > indent:
			indent = label.Width + t.width(" ", &sh.look)
		}
		if t.Index.Flat {
			sh.spacing, gap = t.LineSpacing, 0
		} else {
			for _, width := range widths[1:max(level, 1)] {
				sh = sh.inset(min(max(width, 1.5*size), sh.width/5), 0)
			}
		}
		lines := hang(label, sh.left, t.lines(text.WithoutLinks(), sh.inset(indent, 0)), sh)
		t.leader(lines[len(lines)-1], e.Anchor, link)
		for _, line := range lines {
			area := page.Rect{X: sh.left, Y: -line.Height, Width: t.TextWidth() - sh.left, Height: line.extent()}
			line.Links = []page.Link{{Anchor: e.Anchor, Tag: link, Rect: area}}
		}
		hasUnder := i+1 < len(entries) && entries[i+1].Level > e.Level
		rows = append(rows, spaced(together(lines, hasUnder), gap, 0)...)
	}
	return rows
}

// leader leads from a line's end to its page number, by dots that line up from line to line.
func (t *typesetter) leader(line *row, anchor string, tag *page.Tag) {
	l, dot := &look{size: float64(t.FontSize)}, "."
	if !t.Font.Face(font.Regular).Monospace {
		dot = ".\u00A0"
	}
	pitch, end := t.width(dot, l), t.TextWidth()-2.5*l.size
	count := int((end - line.Width - l.size/2) / pitch)
	if count > 0 {
		t.write(&line.Frame, strings.Repeat(dot, count), l, end-float64(count)*pitch, 0)
	}
	l.tag = tag
	t.addSlot(line, l, t.TextWidth(), func(p *pager) string { return p.pages[p.anchors[anchor].Page].Label() })
}
