package layout

import (
	"cmp"
	"image/color"
	"math"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
)

// cover sets one of the pages that the front matter fills, with the spare height shared among its fills.
func (t *typesetter) cover(p *pager, cover doc.Cover, front *doc.Front) {
	var rows []*row
	tag := t.root.Nth(page.Cover, coverOrder)
	fills, total, notes := map[*row]float64{}, 0.0, 0.0
	adorned := map[int]style.CoverLine{}
	for i, line := range cover.Lines {
		if line.Fill > 0 {
			spacer := &row{Frame: page.Frame{Height: 1}}
			rows = append(rows, spacer)
			fills[spacer] = line.Fill
			total += line.Fill
			if line.Ground.A > 0 || line.Motif {
				adorned[len(rows)-1] = line.CoverLine
			}
		}
		sh := t.coverShape(line.CoverLine)
		sh.tag = tag.Nth(page.Paragraph, i)
		if cover.Kind == doc.CatalogueCard && line.Text != nil {
			rows = append(rows, t.card(line.Text, sh)...)
			continue
		}
		rows = append(rows, spaced(t.coverLine(line, sh, front), float64(line.Before), 0)...)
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
	if cover.Kind != doc.OuterCover {
		p.begin(innerCovers)
	}
	p.needsRight = cover.Kind != doc.CatalogueCard
	p.open(false)
	if cover.Kind == doc.CatalogueCard && !t.TwoSided && t.PageNumber.Front == "counted" {
		p.current.Number = max(p.current.Number-1, 1) // it is the back of the title page
	}
	for i := len(rows) - 1; i >= 0; i-- { // a ground starts at the top, so the longest is painted first
		line, ok := adorned[i]
		if ok {
			t.adorn(p.current, line, float64(t.Margins.Top)+stack(rows[:i+1]), rows[i].Height)
		}
	}
	p.bare = true
	p.place(rows, false)
	p.close()
}

// adorn paints a cover down to the foot of a fill, and stands a pyramid of bars there. The pyramid is an
// ornament, and shows no real population.
func (t *typesetter) adorn(sheet *page.Page, line style.CoverLine, foot, height float64) {
	const bars = 18
	if line.Ground.A > 0 {
		sheet.Paths = append(sheet.Paths, page.Rect{Width: sheet.Width, Height: foot}.Filled(color.RGBA(line.Ground)))
	}
	pitch := min(height-2*float64(t.FontSize), 0.42*sheet.Height) / bars
	middle, reach := 0.64*sheet.Width, 0.3*sheet.Width
	for i := 0; i < bars && line.Motif && pitch > 2; i++ {
		age := float64(i) / bars
		length := reach * (1 - age*age*math.Sqrt(age)) * (0.8 + 0.2*min(age/0.25, 1))
		bar := page.Rect{
			X:      middle + 1.5,
			Y:      foot - float64(i+1)*pitch + 0.22*pitch,
			Width:  length,
			Height: 0.78 * pitch,
		}
		sheet.Paths = append(sheet.Paths, bar.Filled(color.RGBA(line.Color)))
		bar.Width *= 1 - 0.3*age*age
		bar.X = middle - 1.5 - bar.Width
		sheet.Paths = append(sheet.Paths, bar.Filled(color.RGBA(t.Graphs.Colors[0])))
	}
}

func (t *typesetter) coverShape(line style.CoverLine) shape {
	sh := shape{look: t.look(line.Text), width: t.TextWidth(), spacing: t.Ems(line.Spacing, 1.35)}
	return sh.inset(min(float64(line.Indent), 0.6*sh.width), 0).alignedAs(line.Align, centred)
}

func (t *typesetter) coverLine(line doc.CoverLine, sh shape, front *doc.Front) []*row {
	switch {
	case line.Field == "logo":
		sh.tag.Role, sh.tag.Alt = page.Figure, cmp.Or(doc.Join(front.Institutions, ", ").Plain(), "Logo")
		return t.logo(sh)
	case line.Rule > 0:
		width := min(float64(line.Rule), sh.width)
		area := page.Rect{X: sh.left + (sh.width-width)*float64(sh.align), Width: width, Height: 0.5}
		return []*row{ruleRow(area, sh.color)}
	}
	return t.lines(line.Text, sh)
}

// card sets a library's record in its box, which is 12.5 cm wide.
func (t *typesetter) card(text doc.Inlines, sh shape) []*row {
	const width = 12.5 * 72 / 2.54
	spare := max(sh.width-width, 0) / 2
	sh = sh.inset(spare, spare)
	return t.boxedIn(&box{left: sh.left, width: sh.width}, t.lines(text, sh.inset(2*sh.size, sh.size)), sh)
}

// logo sets the template's logo, as high as the shape's size.
func (t *typesetter) logo(sh shape) []*row {
	if t.Logo == nil {
		return nil
	}
	aspect := float64(t.Logo.Width) / float64(t.Logo.Height)
	height := min(sh.size, sh.width/aspect, t.TextHeight()/2)
	area := page.Rect{X: sh.left + (sh.width-height*aspect)*float64(sh.align), Width: height * aspect, Height: height}
	return []*row{{Frame: page.Frame{Depth: height, Images: []page.Image{{Rect: area, Picture: t.Logo, Tag: sh.tag}}}}}
}
