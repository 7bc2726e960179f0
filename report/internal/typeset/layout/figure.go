package layout

import (
	"cmp"
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
)

func (t *typesetter) figure(f *doc.Figure, whole *page.Tag) *float {
	width := t.TextWidth()
	caption := t.caption(&f.Caption, width, whole)
	footing := t.footing(&f.Caption, 0, width, float64(t.Tables.NoteSize), whole)
	tag := whole.Nth(page.Figure, contentOrder)
	tag.Alt = f.Alt
	most := max(t.TextHeight()-stack(caption)-stack(footing)-2*t.floatGap(), t.TextHeight()/3)
	around := func(picture *row) *part {
		rows := spaced(together(slices.Concat(caption, []*row{picture}, footing), false), t.floatGap(), t.floatGap())
		rows[0].anchor = f.Anchor()
		return &part{body: rows, repeated: func() []*row { return t.caption(&f.Caption, width, nil) }}
	}
	result := &float{pos: f.Pos, fixed: !f.Numbered()}
	if f.Image != nil {
		whole := t.image(f, most, tag)
		result.parts = []*part{around(whole)}
		result.keepsSize = true
		result.shrink = func(by float64) *part {
			by += epsilon
			if by > whole.Depth/2 {
				return nil
			}
			return around(t.image(f, whole.Depth-by, tag))
		}
		return result
	}
	g := t.graphOf(f, tag)
	natural, least := g.height(g.Rows())
	if f.Height == 0 && least > most && g.Rows() > 1 {
		result.parts = g.overPages(most, caption, footing)
		return result
	}
	height := min(cmp.Or(f.Height, natural), most)
	result.parts = []*part{around(g.mustDraw(height, 0, g.Rows()))}
	if f.Height == 0 {
		result.slack = max(height-least, 0)
	}
	result.shrink = func(by float64) *part {
		if by > result.slack {
			return nil
		}
		lower, omitted, err := g.draw(height-by, 0, g.Rows())
		if err != nil || omitted.count() > 0 {
			return nil
		}
		return around(lower)
	}
	return result
}

// rowsPerPage shares the rows of panels evenly among as few pages as they need.
func (g *graph) rowsPerPage(height float64) int {
	most := g.Rows()
	for most > 1 {
		_, least := g.height(most)
		if least <= height {
			break
		}
		most--
	}
	pages := (g.Rows() + most - 1) / most
	return (g.Rows() + pages - 1) / pages
}

func (g *graph) overPages(most float64, caption, footing []*row) (parts []*part) {
	perPage := g.rowsPerPage(most)
	full, _ := g.height(perPage)
	continued := func() []*row { return g.caption(&g.figure.Caption, g.TextWidth(), nil) }
	for first := 0; first < g.Rows(); first += perPage {
		end := min(first+perPage, g.Rows())
		height, _ := g.height(end - first)
		rows := []*row{g.mustDraw(height*min(most/full, 1), first, end)}
		if end == g.Rows() {
			rows = append(rows, footing...)
		}
		if first == 0 {
			rows = slices.Concat(caption, rows)
			rows[0].anchor = g.figure.Anchor()
		}
		p := &part{body: spaced(together(rows, false), g.floatGap(), g.floatGap()), repeated: continued}
		p.again = func(bool) []*row { return continued() }
		parts = append(parts, p)
	}
	return parts
}

func (t *typesetter) image(f *doc.Figure, maxHeight float64, tag *page.Tag) *row {
	width, height := f.ImageSize(t.TextWidth(), maxHeight)
	area := page.Rect{X: (t.TextWidth() - width) / 2, Width: width, Height: height}
	return &row{Frame: page.Frame{Depth: area.Height, Images: []page.Image{{Rect: area, Picture: f.Image, Tag: tag}}}}
}
