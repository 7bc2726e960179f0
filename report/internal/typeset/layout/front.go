package layout

import (
	"cmp"
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
)

func hasCover(front *doc.Front) bool {
	return len(front.Title)+len(front.Subtitle)+len(front.Authors)+len(front.Institutions) > 0
}

// cover sets the template's cover lines, with the spare height shared among its fills.
func (t *typesetter) cover(p *pager, front *doc.Front) {
	if !hasCover(front) {
		return
	}
	var rows []*row
	cover := t.root.Nth(page.Cover, coverOrder)
	fills, total, notes := map[*row]float64{}, 0.0, 0.0
	for i, line := range t.Cover {
		if line.Fill > 0 {
			spacer := &row{Frame: page.Frame{Height: 1}}
			rows, fills[spacer], total = append(rows, spacer), line.Fill, total+line.Fill
		}
		rows = append(rows, spaced(t.coverLine(line, front, cover, i), float64(line.Before), 0)...)
	}
	for _, r := range rows {
		for _, note := range r.footnotes {
			notes += stack(note) + p.separation()
		}
	}
	spare := max(t.TextHeight()-stack(rows)-notes-1, 0)
	for spacer, fill := range fills {
		spacer.Height += spare * fill / total
	}
	p.open(false)
	p.bare = true
	p.place(rows, false)
	p.close()
}

func (t *typesetter) coverLine(line style.CoverLine, front *doc.Front, cover *page.Tag, order int) (rows []*row) {
	sh := shape{look: t.look(line.Text), width: t.TextWidth(), spacing: 1.35, align: aligned(line.Align, centred)}
	if line.Field == "logo" {
		sh.tag = cover.Nth(page.Figure, order)
		sh.tag.Alt = cmp.Or(doc.Join(front.Institutions, ", ").Plain(), "Logo")
		return t.logo(sh)
	}
	texts := map[string][]doc.Inlines{"": {doc.Worded(line.Fixed)}, "institution": front.Institutions, "series": {front.Series},
		"title": {front.Title}, "subtitle": {front.Subtitle}, "author": front.Authors, "advisor": front.Advisors,
		"place": {front.Place}, "date": {front.Date}}[line.Field]
	if line.Labelled && len(texts) > 0 && len(texts[0]) > 0 {
		label, colon := line.Fixed, ": "
		switch {
		case label != "":
		case line.Field == "advisor":
			label = t.language.Advisor
		case len(texts) > 1:
			label = t.language.Authors
		default:
			label = t.language.Author
		}
		if line.Caps {
			colon = "\u00A0: "
		}
		texts = []doc.Inlines{slices.Concat(doc.Worded(label+colon), doc.Join(texts, ", "))}
	}
	for _, text := range texts {
		sh.tag = cover.Nth(page.Paragraph, order)
		rows = append(rows, t.lines(text, sh)...)
	}
	return rows
}

// logo sets the template's logo, as high as the shape's size.
func (t *typesetter) logo(sh shape) []*row {
	if t.Logo == nil {
		return nil
	}
	aspect := float64(t.Logo.Width) / float64(t.Logo.Height)
	height := min(sh.size, sh.width/aspect, t.TextHeight()/2)
	area := page.Rect{X: (sh.width - height*aspect) * float64(sh.align), Width: height * aspect, Height: height}
	return []*row{{Frame: page.Frame{Depth: height, Images: []page.Image{{Rect: area, Picture: t.Logo, Tag: sh.tag}}}}}
}

// frontHeading opens a preliminary page, under the title shown.
func (t *typesetter) frontHeading(title, shown string, order int) []*row {
	heading := &doc.Heading{Level: 1, Label: "front " + title, Text: doc.Worded(shown)}
	rows := t.heading(heading, t.body().as(page.Heading, order))
	heading.Text, rows[0].newPage = doc.Literal(title), true
	return rows
}

func (t *typesetter) abstract(document *doc.Document) (rows []*row) {
	sh := t.body()
	sh.order = abstractOrder
	if len(document.Abstract) > 0 {
		heading := t.frontHeading(t.language.Abstract, t.language.Abstract, abstractOrder)
		rows = append(heading, t.blocks(document.Abstract, sh)...)
	}
	if keywords := document.Front.Keywords; rows != nil && len(keywords) > 0 {
		sh = sh.as(page.Paragraph, 0)
		sh.indent, sh.justify = 0, false
		label := doc.Inlines{&doc.Span{Text: doc.Literal(t.language.Keywords), Emphasis: true, Worded: true}}
		rows = append(
			rows,
			spaced(
				t.lines(slices.Concat(label, doc.Literal(": "), doc.Join(keywords, "; "), doc.Literal(".")), sh),
				1.5*sh.size,
				0,
			)...)
	}
	return rows
}

// colophon sets a few small lines at the foot of the last page or, if that is full, in its margin.
func (t *typesetter) colophon(p *pager, text string) {
	if text == "" {
		return
	}
	p.open(false)
	size := min(7, float64(t.Footnotes.Size))
	small := look{size: size, tag: t.root.Nth(page.Colophon, colophonOrder)}
	rows := t.lines(doc.Worded(text), shape{look: small, width: t.TextWidth(), spacing: 1.2})
	height, bottom := stack(rows), float64(t.Margins.Bottom)
	switch {
	case p.notes == nil && p.room() > height+2*size:
		draw(&p.current.Frame, rows, float64(t.Margins.Left), p.current.Height-bottom-height)
	case height+size < bottom*0.5-float64(t.FontSize) || height+4*size < bottom && t.PageNumber.Position[0] != 'b':
		draw(&p.current.Frame, rows, float64(t.Margins.Left), p.current.Height-bottom+size)
	case height < bottom*0.5-2*size:
		draw(&p.current.Frame, rows, float64(t.Margins.Left), p.current.Height-bottom*0.5+0.7*size)
	default:
		p.text(spaced(together(rows, false), 2*size, 0))
	}
}
