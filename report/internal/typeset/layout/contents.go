package layout

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

// An entry is a line of the index or of a list.
type entry struct {
	number string
	text   doc.Inlines
	anchor string
	level  int // of a heading; 0 for a table or figure
}

// listedLevels is how many levels of headings the index shows.
const listedLevels = 3

// contents sets the index and the lists of tables and figures. A report with a title has those
// that it does not turn off.
func (t *typesetter) contents(document *doc.Document, anchors map[string]page.Destination) (rows []*row) {
	var headings, tables, figures []entry
	for _, h := range document.Headings {
		if !h.Unlisted && h.Level <= listedLevels {
			headings = append(headings, entry{t.headingNumber(h), h.Text, h.Label, h.Level})
		}
	}
	for _, table := range document.Tables {
		tables = appendCaption(tables, &table.Caption)
	}
	for _, figure := range document.Figures {
		figures = appendCaption(figures, &figure.Caption)
	}
	front, l := &document.Front, t.language
	usual := len(front.Title) > 0 &&
		slices.ContainsFunc(document.Headings, func(h *doc.Heading) bool { return h.Pos.File != nil })
	indexed := *cmp.Or(front.Contents, &usual)
	if indexed && headings != nil {
		shown := l.Contents
		if t.Headings.Appendix.Spaced {
			shown = letterSpaced(shown)
		}
		rows = slices.Concat(
			t.frontHeading(l.Contents, shown, contentsOrder),
			t.pageHead(),
			t.entries(headings, anchors),
		)
	}
	if !*cmp.Or(front.ListOfTables, &indexed) {
		tables = nil
	}
	if !*cmp.Or(front.ListOfFigures, &indexed) {
		figures = nil
	}
	list := func(label string, lists ...[]entry) {
		if len(lists[0]) == 0 {
			return
		}
		set := slices.Concat(t.frontHeading(l.ListTitle(label), l.ListTitle(label), contentsOrder), t.pageHead())
		for _, entries := range lists {
			set = append(set, spaced(t.entries(entries, anchors), 0, float64(t.FontSize))...)
		}
		// A list shares the page of the one before if both fit on it.
		set[0].before *= 1.5
		set[0].newPage = rows == nil || stack(rows[lastPageStart(rows):])+stack(set)+set[0].before > t.TextHeight()
		rows = append(rows, set...)
	}
	if t.ListsTogether && tables != nil && figures != nil {
		list(l.ListOfBoth, tables, figures)
	} else {
		list(l.ListOfTables, tables)
		list(l.ListOfFigures, figures)
	}
	return rows
}

func lastPageStart(rows []*row) int {
	i := len(rows) - 1
	for !rows[i].newPage {
		i--
	}
	return i
}

func appendCaption(entries []entry, c *doc.Caption) []entry {
	if !c.Numbered() {
		return entries
	}
	return append(entries, entry{number: c.Name, text: c.Title, anchor: c.Anchor()})
}

// pageHead is the word over the page numbers.
func (t *typesetter) pageHead() []*row {
	sh := shape{look: t.emphasised(t.body().look), width: t.TextWidth(), spacing: t.LineSpacing, align: flushRight}
	sh.tag = nil
	return together(t.lines(doc.Literal(t.language.Page), sh), true)
}

func (t *typesetter) entries(entries []entry, anchors map[string]page.Destination) (rows []*row) {
	size := float64(t.FontSize)
	looks := [listedLevels + 1]look{{size: size}, {size: size}, {size: size}, {size: size}}
	looks[1].caps, looks[1].style = t.Headings.Chapter.Caps, t.look(t.Headings.Chapter.Text).style&font.Bold
	isAnnex := func(e entry) bool { return e.level == 1 && strings.HasPrefix(e.number, t.language.Appendix) }
	var labels [listedLevels + 1]float64 // the width of each level's numbers
	for _, e := range entries {
		if e.number != "" && !isAnnex(e) {
			labels[e.level] = min(
				max(labels[e.level], t.line(doc.Literal(e.number), looks[e.level], math.Inf(1)).Width+size),
				t.TextWidth()/4,
			)
		}
	}
	index := t.root.Nth(page.Index, contentsOrder)
	for i, e := range entries {
		link := index.Child(page.IndexEntry).Shown(page.Hyperlink, strings.TrimSpace(e.number+" "+e.text.Plain()))
		sh := shape{look: looks[e.level].within(link), width: t.TextWidth() - 4*size, spacing: min(t.LineSpacing, 1.25)}
		for _, width := range labels[1:max(e.level, 1)] {
			sh = sh.inset(min(max(width, size), sh.width/5), 0)
		}
		label, indent := t.line(doc.Literal(e.number), sh.look, sh.width/2), labels[e.level]
		if e.number == "" {
			indent = 0
		} else if label.Width+size/2 > indent {
			indent = label.Width + t.width(" ", &sh.look)
		}
		lines := hang(label, sh.left, t.lines(e.text.WithoutNotes(), sh.inset(indent, 0)), sh)
		t.leader(lines[len(lines)-1], anchors[e.anchor].Page+1, link)
		for _, line := range lines {
			line.Links = []page.Link{
				{
					Anchor: e.anchor,
					Tag:    link,
					Rect: page.Rect{
						X:      sh.left,
						Y:      -line.Height,
						Width:  t.TextWidth() - sh.left,
						Height: line.extent(),
					},
				},
			}
		}
		rows = append(
			rows,
			spaced(
				together(lines, i+1 < len(entries) && entries[i+1].level > e.level),
				size*[...]float64{0.35, 0.7, 0.2, 0.1}[e.level],
				0,
			)...)
	}
	return rows
}

// leader leads from a line's end to its page number, by dots that line up from line to line.
func (t *typesetter) leader(line *row, number int, tag *page.Tag) {
	l, text := &look{size: float64(t.FontSize)}, strconv.Itoa(number)
	dot := "."
	if !t.Font.Face(font.Regular).Monospace {
		dot = ".\u00A0"
	}
	pitch, end := t.width(dot, l), t.TextWidth()-max(2.2*l.size, t.width(text, l)+l.size/2)
	if count := int((end - line.Width - l.size/2) / pitch); count > 0 {
		t.write(&line.Frame, strings.Repeat(dot, count), l, end-float64(count)*pitch, 0)
	}
	l.tag = tag
	t.write(&line.Frame, text, l, t.TextWidth()-t.width(text, l), 0)
}
