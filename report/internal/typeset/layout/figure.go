package layout

import (
	"cmp"
	"context"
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
		result.parts = []*part{around(t.image(f, most, tag))}
		return result
	}
	natural := float64(t.Graphs.Height)
	if f.Multiples != nil && f.Drawing().Rows() > 1 {
		natural *= 0.25 + 0.36*float64(f.Drawing().Rows())
	} else if len(f.Graph.Panels) > 1 {
		natural *= 0.78 * float64(f.Graph.Rows())
	}
	height := min(cmp.Or(f.Height, natural), most)
	graph, err := t.graph(f, width, height, tag)
	if err != nil {
		t.faults.Error(f.Pos, err)
	}
	result.parts = []*part{around(graph)}
	if f.Height == 0 {
		result.slack = height / 3
	}
	result.shrink = func(by float64) *part {
		if by > result.slack {
			return nil
		}
		lower, err := t.graph(f, width, height-by, tag)
		if err != nil {
			return nil
		}
		return around(lower)
	}
	return result
}

func (t *typesetter) image(f *doc.Figure, maxHeight float64, tag *page.Tag) *row {
	const pointsPerPixel = 0.75 // at a screen's 96 to the inch
	width, aspect := float64(f.Image.Width)*pointsPerPixel, float64(f.Image.Height)/float64(f.Image.Width)
	if f.ImageWidth > 1 {
		width = f.ImageWidth
	} else if f.ImageWidth > 0 {
		width = f.ImageWidth * t.TextWidth()
	}
	width = min(width, t.TextWidth(), maxHeight/aspect)
	area := page.Rect{X: (t.TextWidth() - width) / 2, Width: width, Height: width * aspect}
	return &row{Frame: page.Frame{Depth: area.Height, Images: []page.Image{{Rect: area, Picture: f.Image, Tag: tag}}}}
}

// Figure sets one figure, with its caption and notes, on a page of its own size.
func Figure(ctx context.Context, f *doc.Figure, o Options) *page.Page {
	const margin = 12
	t := &typesetter{Template: o.Template, ctx: ctx, language: o.Language, faults: o.Faults, nowhere: f.Pos}
	t = t.speaking(f.Lang)
	rows := t.figure(f, &page.Tag{Role: page.Float}).rows()
	p := &page.Page{Frame: page.Frame{Width: t.TextWidth() + 2*margin, Height: stack(rows) + 2*margin}}
	draw(&p.Frame, rows, margin, margin)
	p.Links = nil
	return p
}
