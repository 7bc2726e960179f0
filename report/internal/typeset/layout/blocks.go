package layout

import (
	"cmp"
	"slices"
	"strconv"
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
	switch block := blocks[i].(type) {
	case *doc.Paragraph:
		return t.paragraph(blocks, i, sh.as(page.Paragraph, i))
	case *doc.Heading:
		return t.heading(block, sh.as(page.Heading, i))
	case *doc.List:
		return t.list(block, sh.as(page.List, i))
	case *doc.Quote:
		if sh.indent = 0; sh.width > 20*sh.size {
			sh = sh.inset(2.4*sh.size, 1.2*sh.size)
		}
		sh.gap, sh.spacing = max(sh.gap, sh.size/2), min(sh.spacing, 1.28)
		return spaced(t.blocks(block.Blocks, sh.as(page.Quote, i)), sh.size*0.7, sh.size*0.7)
	case *doc.Listing:
		return t.listing(block, sh.as(page.Paragraph, i).as(page.Code, 0))
	case *doc.Equation:
		return t.equation(block, sh.as(page.Paragraph, i))
	case *doc.Table:
		return []*row{{float: t.table(block, sh.as(page.Float, i).tag)}}
	case *doc.Figure:
		return []*row{{float: t.figure(block, sh.as(page.Float, i).tag)}}
	case *doc.Separator:
		r := sh.emptyRow()
		r.Rules = []page.Rule{{X: sh.left + sh.width*0.4, Y: -sh.size * 0.3, Width: sh.width * 0.2, Height: 0.5}}
		return spaced([]*row{r}, sh.size/2, sh.size/2)
	case *doc.PageBreak:
		return []*row{{newPage: true}}
	}
	return nil
}

func (t *typesetter) paragraph(blocks []doc.Block, i int, sh shape) []*row {
	p := blocks[i].(*doc.Paragraph)
	var previous, next doc.Block
	if i > 0 {
		previous = blocks[i-1]
	}
	if i+1 < len(blocks) {
		next = blocks[i+1]
	}
	_, afterHeading := previous.(*doc.Heading)
	_, afterEquation := previous.(*doc.Equation)
	switch {
	case p.Entry != "":
		sh = sh.inset(2.4*sh.size, 0)
		sh.indent, sh.gap, sh.justify, sh.spacing = -2.4*sh.size, max(sh.gap, sh.size*0.55), false, min(sh.spacing, 1.3)
	case p.Continues || afterEquation && startsInLowerCase(p.Text) || (afterHeading || i == 0) && !t.Paragraph.IndentFirst:
		sh.indent = min(sh.indent, 0)
	}
	rows := spaced(t.lines(p.Text, sh), sh.gap, sh.gap)
	if len(rows) == 0 {
		return nil
	}
	rows[0].anchor = p.Entry
	switch next.(type) {
	case *doc.Equation:
		rows[len(rows)-1].keep = true
	case *doc.List:
		rows[len(rows)-1].keep = len(rows) == 1
	}
	return rows
}

// startsInLowerCase tells a sentence that goes on after a formula, as in "donde x es...".
func startsInLowerCase(text doc.Inlines) bool {
	first, ok := text[0].(*doc.Text)
	return ok && style.Capitalize(first.Value) != first.Value
}

// letterSpaced writes I N D I C E.
func letterSpaced(text string) string {
	return strings.ReplaceAll(strings.Join(strings.Split(text, ""), "\u00A0"), "\u00A0 \u00A0", "\u00A0 ")
}

func (t *typesetter) heading(h *doc.Heading, sh shape) []*row {
	level := t.Heading(h.Level)
	if h.Appendix {
		level = t.Headings.Appendix
	}
	sh.tag.Level = h.Level
	sh = shape{
		look:    t.look(level.Text).within(sh.tag),
		left:    sh.left,
		width:   sh.width,
		spacing: min(t.LineSpacing, 1.3),
		align:   aligned(level.Align, flushLeft),
	}
	var rows []*row
	switch number := t.headingNumber(h); {
	case h.Appendix && level.Spaced && number != "":
		rows = spaced(t.lines(doc.Worded(letterSpaced(t.language.Appendix)+"\u00A0 "+h.Number), sh), 0, sh.size)
		rows = append(rows, t.lines(h.Text, sh)...)
	case number == "":
		rows = t.lines(h.Text, sh)
	case sh.align == flushLeft:
		plain := sh.look
		plain.underline = false
		label := t.line(doc.Worded(number), plain, sh.width/2)
		rows = hang(label, sh.left, t.lines(h.Text, sh.inset(label.Width+0.6*sh.size, 0)), sh)
	default:
		rows = t.lines(slices.Concat(doc.Literal(number+" "), h.Text), sh)
	}
	if len(rows) == 0 {
		rows = []*row{sh.emptyRow()}
	}
	for _, r := range rows {
		r.align = sh.align
	}
	if rows[0].anchor, rows[0].newPage = h.Label, level.NewPage; h.Level == 1 {
		rows[0].chapter = h
	}
	return spaced(together(rows, true), float64(level.Before), float64(level.After))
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
	marker := func(i int) string { return strconv.Itoa(list.Start+i) + "." }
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
	if inner.indent, inner.gap = 0, gap; list.Tight {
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
		// Of each stretch of spaces, one at most may be lost at a line's end.
		line = strings.ReplaceAll(
			strings.ReplaceAll("\u200B"+strings.TrimRight(line, " \t"), "\t", "    "),
			"\u200B ",
			"\u00A0",
		)
		for strings.Contains(line, "  ") {
			line = strings.ReplaceAll(line, "  ", "\u00A0 ")
		}
		set := t.lines(doc.Inlines{&doc.Text{Pos: listing.Pos, Value: line}}, wrapped)
		if set == nil {
			set = []*row{sh.emptyRow()}
		}
		rows = append(rows, set...)
	}
	for i, r := range rows {
		r.keep = i < len(rows)-1 && (i == 0 || i == len(rows)-2)
		r.Rules = append(r.Rules, page.Rule{X: sh.left - 0.7*sh.size, Y: -r.Height, Width: 0.4, Height: r.extent()})
	}
	return spaced(rows, sh.size, sh.size)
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
