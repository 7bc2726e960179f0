package layout

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
)

func (t *typesetter) blocks(blocks []doc.Block, sh shape) (rows []*row) {
	for i := range blocks {
		rows = append(rows, t.blockAt(blocks, i, sh)...)
	}
	return rows
}

// blockAt sets one block, whose neighbours decide its indent and what it keeps with.
func (t *typesetter) blockAt(blocks []doc.Block, i int, sh shape) []*row {
	if t.ctx.Err() != nil {
		return nil
	}
	lang := doc.LangOf(blocks[i])
	if lang != t.lang {
		sh.tagLang = cmp.Or(lang, t.language.For("").Tag)
		t = t.speaking(lang)
	}
	sh.source = doc.PosOf(blocks[i])
	switch block := blocks[i].(type) {
	case *doc.Paragraph:
		return t.paragraph(blocks, i, sh)
	case *doc.Heading:
		index, isOfIndex := at(blocks, i+1).(*doc.Index)
		switch {
		case isOfIndex:
			return t.inHeadFont().index(block, index, sh, i)
		case t.runsIn(block, at(blocks, i+1)):
			return nil // the paragraph sets it
		}
		return t.heading(block, sh.as(page.Heading, i))
	case *doc.List:
		return t.list(block, sh.as(page.List, i))
	case *doc.Definitions:
		return t.definitions(block, sh.as(page.List, i))
	case *doc.Quote:
		return t.quote(block, sh.as(page.Quote, i))
	case *doc.Division:
		return t.division(block, sh.as(page.Division, i))
	case *doc.Listing:
		return t.listing(block, sh.as(page.Paragraph, i).as(page.Code, 0))
	case *doc.Equation:
		return t.equation(block, sh.as(page.Paragraph, i))
	case *doc.Table:
		return []*row{{float: t.inHeadFont().table(block, sh.as(page.Float, i).tag)}}
	case *doc.Figure:
		return []*row{{float: t.inHeadFont().figure(block, sh.as(page.Float, i).tag)}}
	case *doc.Separator:
		r := sh.emptyRow()
		r.Rules = []page.Rule{{X: sh.left + sh.width*0.4, Y: -sh.size * 0.3, Width: sh.width * 0.2, Height: 0.5}}
		return spaced([]*row{r}, sh.size/2, sh.size/2)
	case *doc.PageBreak:
		return []*row{{newPage: true}}
	}
	return nil
}

// at gives nil beyond the ends.
func at(blocks []doc.Block, i int) doc.Block {
	if i < 0 || i >= len(blocks) {
		return nil
	}
	return blocks[i]
}

func isEntry(block doc.Block) bool {
	paragraph, ok := block.(*doc.Paragraph)
	return ok && paragraph.Entry != ""
}

func (t *typesetter) paragraph(blocks []doc.Block, i int, outer shape) []*row {
	p, previous := blocks[i].(*doc.Paragraph), at(blocks, i-1)
	sh := outer.as(page.Paragraph, i)
	heading, _ := previous.(*doc.Heading)
	switch {
	case p.Entry != "":
		return t.entry(blocks, i, sh)
	case t.runsIn(previous, p):
		sh.lead = t.runIn(heading, outer.as(page.Heading, i-1).tag)
	case p.StartsFlush(previous, t.Paragraph.IndentFirst):
		sh.indent = min(sh.indent, 0)
	}
	if p.Keywords {
		sh.justify = false
	}
	rows := spaced(t.lines(p.Text, sh), sh.gap, sh.gap)
	if len(rows) == 0 {
		return nil
	}
	if p.Keywords && p.Flush {
		spaced(rows, 1.5*sh.size, 0)
	}
	if sh.lead != nil {
		rows[0].anchor = heading.Label
		spaced(rows, float64(t.Heading(heading.Level).Before), 0)
	}
	switch at(blocks, i+1).(type) {
	case *doc.Equation:
		rows[len(rows)-1].keep = true
	case *doc.List:
		rows[len(rows)-1].keep = len(rows) == 1
	}
	return rows
}

// entry sets an entry of the bibliography. The last two stay together, so that no page holds one alone.
func (t *typesetter) entry(blocks []doc.Block, i int, sh shape) []*row {
	p, look := blocks[i].(*doc.Paragraph), &t.References
	indent, gap := 2.4*sh.size, max(sh.gap, sh.size*0.55)
	if look.Indent != nil {
		indent = float64(*look.Indent)
	}
	if look.Gap != nil {
		gap = float64(*look.Gap)
	}
	sh.justify, sh.spacing, sh.hyphenate = false, t.Ems(look.Spacing, min(sh.spacing, 1.3)), false
	var rows []*row
	if p.Number == nil {
		sh.indent = -indent
		rows = t.lines(p.Text, sh.inset(indent, 0))
	} else {
		number := t.line(p.Number, sh.look, sh.width/3)
		sh.indent = 0
		indent = max(indent, 2.4*sh.size, number.Width+sh.size/2)
		rows = hang(number, sh.left, t.lines(p.Text, sh.inset(indent, 0)), sh)
	}
	if len(rows) == 0 {
		return nil
	}
	rows[0].anchor = p.Entry
	if !isEntry(at(blocks, i+2)) {
		together(rows, isEntry(at(blocks, i+1)))
	}
	return spaced(rows, gap, gap)
}

func (t *typesetter) quote(quote *doc.Quote, sh shape) []*row {
	look := &t.Quote
	sh.indent = 0
	if look.Indent > 0 && sh.width > 2*float64(look.Indent) {
		sh = sh.inset(float64(look.Indent), 0)
	} else if sh.width > 20*sh.size {
		sh = sh.inset(2.4*sh.size, 1.2*sh.size)
	}
	around := sh.size * 0.7
	sh.size = min(cmp.Or(float64(look.Size), sh.size), sh.size)
	if t.Ems(look.Spacing, 0) == sh.spacing { // spaced as the text is, it needs no gap to set it off
		return t.blocks(quote.Blocks, sh)
	}
	sh.gap, sh.spacing = max(sh.gap, sh.size/2), t.Ems(look.Spacing, min(sh.spacing, 1.28))
	return spaced(t.blocks(quote.Blocks, sh), around, around)
}

func (t *typesetter) definitions(list *doc.Definitions, sh shape) (rows []*row) {
	if sh.keyFigures {
		return t.keyFigures(list, sh)
	}
	sh.indent = 0
	indent := min(2*sh.size, sh.width/4)
	for _, item := range list.Items {
		if list.Beside {
			_, width := t.extents(item.Term, sh.look, false)
			indent, sh.justify = min(max(indent, width+1.5*sh.size), sh.width/3), false
		}
	}
	for i, item := range list.Items {
		tag := sh.tag.Nth(page.ListItem, i)
		term, meaning := sh, sh.inset(indent, 0)
		term.tag, meaning.tag = tag.Nth(page.Label, 0), tag.Nth(page.ListBody, 1)
		if list.Beside {
			label := t.lineWithNotes(item.Term, term.look, indent-sh.size/2)
			rows = append(rows, hangTerm(label, sh.left, t.blocks(item.Blocks, meaning), sh)...)
			continue
		}
		term.style, term.justify = term.style|font.Bold, false
		rows = append(rows, spaced(together(t.lines(item.Term, term), true), 0.5*sh.size, 0)...)
		rows = append(rows, t.blocks(item.Blocks, meaning)...)
	}
	return spaced(rows, 0.5*sh.size, 0.5*sh.size)
}

// hangTerm is hang for a label with footnotes.
func hangTerm(term *row, x float64, rows []*row, sh shape) []*row {
	rows = hang(&term.Frame, x, rows, sh)
	rows[0].footnotes = slices.Concat(term.footnotes, rows[0].footnotes)
	return rows
}

// hang sets a label beside the first of some rows, or above them if that is not a line of text.
func hang(label *page.Frame, x float64, rows []*row, sh shape) []*row {
	if len(rows) == 0 || rows[0].float != nil || rows[0].newPage {
		rows = slices.Insert(rows, 0, sh.emptyRow())
	}
	first := &row{}
	*first = *rows[0]
	first.Frame = page.Frame{}
	first.Enclose(label, x, 0) // first, so that it is read first
	first.Enclose(&rows[0].Frame, 0, 0)
	rows[0] = first
	return rows
}

func (t *typesetter) list(list *doc.List, sh shape) (rows []*row) {
	marker := func(i int) string { return style.Number(list.Pattern, []int{list.Start + i}, "") }
	if !list.Ordered {
		bullet := "•"
		if t.Font.Face(font.Regular).Monospace || sh.left > 0 {
			bullet = "–"
		}
		marker = func(int) string { return bullet }
	}
	inner, gap := sh, max(sh.gap, sh.size*0.35)
	indent := max(2.4*sh.size, t.width(marker(len(list.Items)-1), &sh.look)+sh.size)
	roomy := sh.width-indent > 10*sh.size
	if roomy {
		inner = sh.inset(indent, 0)
	}
	inner.indent, inner.gap = 0, gap
	if list.Tight {
		inner.gap = sh.size * 0.15
	}
	for i, item := range list.Items {
		tag := sh.tag.Nth(page.ListItem, i)
		inner.tag = tag.Nth(page.ListBody, 1)
		label := t.line(doc.Worded(marker(i)), sh.within(tag.Nth(page.Label, 0)), sh.width)
		body := t.blocks(item, inner)
		if roomy {
			body = hang(label, inner.left-label.Width-0.6*sh.size, body, sh)
		} else {
			body = append(hang(label, sh.left, nil, sh), body...)
		}
		rows = append(rows, body...)
	}
	if sh.left > 0 {
		return rows
	}
	return spaced(rows, gap, gap)
}

// listing keeps each line as typed. One that is too long goes on, indented, on the next.
func (t *typesetter) listing(listing *doc.Listing, sh shape) (rows []*row) {
	if sh.width > 20*sh.size {
		sh = sh.inset(sh.size, 0)
	}
	sh = shape{look: look{size: sh.size * 0.82, code: true, tag: sh.tag}, left: sh.left, width: sh.width, spacing: 1.3}
	wrapped := sh.inset(2*sh.size, 0)
	wrapped.indent = -2 * sh.size
	for line := range strings.SplitSeq(listing.Text, "\n") {
		set := t.lines(doc.Inlines{&doc.Text{Pos: listing.Pos, Value: withSpacesKept(line)}}, wrapped)
		if set == nil {
			set = []*row{sh.emptyRow()}
		}
		rows = append(rows, set...)
	}
	for i, r := range rows {
		r.keep = keepsWithNext(i, len(rows))
		r.Rules = append(r.Rules, page.Rule{X: sh.left - 0.7*sh.size, Y: -r.Height, Width: 0.4, Height: r.extent()})
	}
	return spaced(rows, sh.size, sh.size)
}

// withSpacesKept keeps a line's indent and its runs of spaces, which running text collapses. All but the last
// space of a run become no-break ones, so that the line can still be wrapped there.
func withSpacesKept(line string) string {
	const start = "\u200B" // has no width, and marks where the line begins
	line = start + strings.TrimRight(line, " \t")
	line = strings.ReplaceAll(line, "\t", "    ")
	line = strings.ReplaceAll(line, start+" ", "\u00A0")
	for strings.Contains(line, "  ") {
		line = strings.ReplaceAll(line, "  ", "\u00A0 ")
	}
	return line
}

// note sets a note with its mark hanging at the left.
func (t *typesetter) note(note *doc.Note, sh shape) []*row {
	if note.Mark == "" {
		return t.blocks(note.Blocks, sh)
	}
	mark := t.mark(note, sh.size, false)
	if t.Footnotes.Mark == "slash" {
		mark = t.line(doc.Inlines{&doc.Text{Value: note.Mark}}, look{size: sh.size, underline: true}, sh.width)
		mark.Width += t.write(mark, "/", &sh.look, mark.Width, 0)
	}
	mark.Mark(sh.tag.Nth(page.Label, -1), true)
	indent := max(mark.Width+sh.size*0.5, sh.size*1.1)
	return hang(mark, sh.left, t.blocks(note.Blocks, sh.inset(indent, 0)), sh)
}

// footnote sets a footnote, and after it those that it refers to.
func (t *typesetter) footnote(note *doc.Note, within *page.Tag) [][]*row {
	sh := t.body()
	sh.tag = cmp.Or(within, t.root).Child(page.Footnote)
	sh.size, sh.spacing, sh.indent = float64(t.Footnotes.Size), 1.22, 0
	sh.gap = sh.size * 0.3
	notes := [][]*row{t.note(note, sh)}
	for _, r := range notes[0] {
		notes, r.footnotes = append(notes, r.footnotes...), nil
	}
	return notes
}
