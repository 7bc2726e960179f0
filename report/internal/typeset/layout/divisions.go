package layout

import (
	"image/color"
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
)

func (t *typesetter) division(d *doc.Division, sh shape) []*row {
	switch d.Kind {
	case doc.Dedication:
		return t.inscription(d, t.Dedication, sh)
	case doc.Epigraph:
		return t.inscription(d, t.Epigraph, sh)
	case doc.Callout:
		return t.inHeadFont().callout(d, sh)
	case doc.KeyFigures:
		sh.keyFigures = true
		return t.inHeadFont().blocks(d.Blocks, sh)
	case doc.Turned:
		return t.sideways(d, sh)
	}
	sh.indent, sh.gap = 0, max(sh.gap, sh.size/2)
	return spaced(t.blocks(d.Blocks, sh.alignedAs(string(d.Kind), flushLeft)), sh.size, sh.size)
}

func (t *typesetter) inscription(d *doc.Division, look style.Inscription, sh shape) []*row {
	sh.look = t.look(look.Text).within(sh.tag)
	sh = sh.inset(min(float64(look.Indent), 0.6*sh.width), 0).alignedAs(look.Align, flushRight)
	sh.indent, sh.gap, sh.hyphenate = 0, max(sh.gap, sh.size/2), sh.hyphenate && sh.justify
	rows := t.blocks(d.Blocks, sh)
	if !d.OwnPage {
		return spaced(together(rows, true), sh.size, 1.8*sh.size)
	}
	above := &row{newPage: true, opening: opening{onRight: true, isBare: true}}
	height := stack(slices.Concat([]*row{above}, rows))
	for _, r := range rows {
		for _, note := range r.footnotes {
			height += stack(note) + 3*float64(t.Footnotes.Size) // with the rule over it
		}
	}
	above.Height = max(t.TextHeight()-height-2, 0)*look.Drop + 1
	return slices.Concat([]*row{above}, rows, []*row{{newPage: true}})
}

func (t *typesetter) sideways(d *doc.Division, sh shape) []*row {
	if t.isTurned {
		return t.blocks(d.Blocks, sh)
	}
	turned := t.turned()
	sh.width += turned.TextWidth() - t.TextWidth()
	turn := func(isSideways bool) []*row { return []*row{{newPage: true, opening: opening{turn: &isSideways}}} }
	return slices.Concat(turn(true), turned.blocks(d.Blocks, sh), turn(false))
}

// keyFigures sets each term large, with its meaning beside it, between light rules.
func (t *typesetter) keyFigures(list *doc.Definitions, sh shape) (rows []*row) {
	sh.indent, sh.justify, sh.hyphenate, sh.keyFigures = 0, false, false, false
	large := sh.look
	large.size, large.style, large.color = 2.3*sh.size, font.Bold, color.RGBA(t.Callout.Color)
	column := 0.0
	for _, item := range list.Items {
		_, width := t.extents(item.Term, large, false)
		column = min(max(column, width), 0.42*sh.width)
	}
	rule := func() []*row {
		r := &row{Frame: page.Frame{Depth: 0.4}}
		t.addRule(&r.Frame, page.Rect{X: sh.left, Width: sh.width, Height: r.Depth})
		return spaced([]*row{r}, 0.9*sh.size, 0.6*sh.size)
	}
	for i, item := range list.Items {
		tag := sh.tag.Nth(page.ListItem, i)
		meaning := sh.inset(column+1.6*sh.size, 0)
		meaning.tag = tag.Nth(page.ListBody, 1)
		term := t.lineWithNotes(item.Term, large.within(tag.Nth(page.Label, 0)), column)
		term.Depth = 0
		lines := hangTerm(term, sh.left+column-term.Width, t.blocks(item.Blocks, meaning), sh)
		if i > 0 {
			lines = append(rule(), lines...)
		}
		rows = append(rows, together(lines, false)...)
	}
	return spaced(rows, 2*sh.size, 2*sh.size)
}

// A box is drawn around the rows that have it, on each page that they reach.
type box struct {
	left, width float64
	ink, tint   color.RGBA // a tinted box has a bar at its left; any other has a frame
}

// boxed is the part of a box that is on the page being filled.
type boxed struct {
	*box
	top       float64
	firstPath int
}

func (t *typesetter) callout(d *doc.Division, sh shape) []*row {
	b := &box{left: sh.left, width: sh.width, ink: color.RGBA(t.Callout.Color), tint: color.RGBA(t.Callout.Tint)}
	inner := sh
	if sh.width > 12*sh.size {
		inner = sh.inset(sh.size, sh.size)
	}
	inner.indent, inner.size, inner.spacing = 0, min(sh.size, 0.94*float64(t.FontSize)), min(sh.spacing, 1.3)
	inner.gap = inner.size * 0.45
	title := inner.as(page.Paragraph, -1)
	title.style, title.color, title.justify = font.Bold, b.ink, false
	rows := together(spaced(t.lines(d.Title, title), 0, inner.gap), true)
	return t.boxedIn(b, append(rows, t.blocks(d.Blocks, inner)...), sh)
}

func (t *typesetter) boxedIn(b *box, rows []*row, sh shape) []*row {
	if len(rows) == 0 {
		return nil
	}
	padding := func() *row { return &row{Frame: page.Frame{Height: 0.7 * sh.size}} }
	last := rows[len(rows)-1]
	rows[0].before, last.after, last.keep = 0, 0, last.float == nil
	rows = slices.Concat(together([]*row{padding()}, true), rows, []*row{padding()})
	for _, r := range rows {
		r.box = b
	}
	return spaced(rows, 1.2*sh.size, 1.2*sh.size)
}

// enclose draws a row's box, or lengthens that of the row above.
func (p *pager) enclose(r *row, top float64) {
	if r.box == nil {
		p.boxed = boxed{}
		return
	}
	if p.boxed.box != r.box {
		p.boxed = boxed{r.box, top, len(p.current.Paths)}
		p.current.Paths = append(p.current.Paths, page.Path{}, page.Path{})
	}
	area := page.Rect{
		X:      p.margin() + r.box.left,
		Y:      p.boxed.top,
		Width:  r.box.width,
		Height: top + r.extent() - p.boxed.top,
	}
	edge, paths := area, p.current.Paths[p.boxed.firstPath:]
	edge.Width = 2.5
	paths[0], paths[1] = area.Filled(r.box.tint), edge.Filled(r.box.ink)
	white := color.RGBA{R: 255, G: 255, B: 255, A: 255}
	if r.box.tint == white || r.box.tint.A == 0 {
		paths[0], paths[1] = area.Filled(white), area.Filled(r.box.ink)
		paths[1].LineWidth = 0.5
	}
}

// ruleRow gives a row that is one rule, in any colour.
func ruleRow(area page.Rect, ink color.RGBA) *row {
	return &row{Frame: page.Frame{Depth: area.Height, Paths: []page.Path{area.Filled(ink)}}}
}
