package layout

import (
	"cmp"
	"context"

	"gonum.org/v1/plot/vg"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
)

func typesetterFor(ctx context.Context, f *doc.Figure, o Options) *typesetter {
	t := &typesetter{Template: o.Template, ctx: ctx, language: o.Language, faults: o.Faults, nowhere: f.Pos}
	return t.speaking(f.Lang).inHeadFont()
}

func sheetOf(rows []*row, width, margin float64) *page.Page {
	p := &page.Page{Frame: page.Frame{Width: width + 2*margin, Height: stack(rows) + 2*margin}}
	draw(&p.Frame, rows, margin, margin)
	p.Links = nil
	return p
}

// Figure sets one figure on a page of its own size, with its caption and notes unless it is to be bare.
func Figure(ctx context.Context, f *doc.Figure, isBare bool, o Options) *page.Page {
	const margin = 12
	t := typesetterFor(ctx, f, o)
	if isBare {
		f = new(*f)
		f.Caption = doc.Caption{Pos: f.Pos}
	}
	whole := t.figure(f, &page.Tag{Role: page.Float})
	rows := whole.parts[0].body
	for _, part := range whole.parts[1:] {
		rows = append(rows, part.body...)
	}
	return sheetOf(rows, t.TextWidth(), margin)
}

// A Plot is a graph, or as much of it as a page holds, with no caption.
type Plot struct {
	*page.Page
	Spots []Spot
}

// A Spot is where a value is drawn, and what to say of it.
type Spot struct {
	page.Rect
	Text string
}

// Plots draws a graph as wide as the text, for a format that makes its own pages.
func Plots(ctx context.Context, f *doc.Figure, hasSpots bool, o Options) (plots []Plot) {
	const margin, roomForCaption = 1, 0.18
	t := typesetterFor(ctx, f, o)
	g, most := t.graphOf(f, &page.Tag{Role: page.Figure}), t.TextHeight()*(1-roomForCaption)
	perPage := g.Rows()
	if f.Height == 0 {
		perPage = g.rowsPerPage(most)
	}
	for first := 0; first < g.Rows(); first += perPage {
		end := min(first+perPage, g.Rows())
		height, _ := g.height(end - first)
		height = min(cmp.Or(f.Height, height), most)
		var spots []Spot
		if hasSpots {
			g.style.Spot = func(box vg.Rectangle, panel *chart.Panel, layer *chart.Layer, point int) {
				size := box.Size()
				area := page.Rect{X: float64(box.Min.X) + margin, Y: height - float64(box.Max.Y) + margin}
				area.Width, area.Height = float64(size.X), float64(size.Y)
				spots = append(spots, Spot{area, f.Tell(panel, layer, point, t.language.Marks.Bare)})
			}
		}
		drawn := g.mustDraw(height, first, end)
		plots = append(plots, Plot{sheetOf([]*row{drawn}, t.TextWidth(), margin), spots})
	}
	return plots
}
