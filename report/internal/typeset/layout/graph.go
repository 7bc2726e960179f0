package layout

import (
	"image/color"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

// A graph is a Gráfico's chart in the report's own type, with its math and notes.
type graph struct {
	*typesetter
	*chart.Chart
	figure *doc.Figure
	tag    *page.Tag
	style  chart.Style
	canvas *canvas
	set    map[chart.Text]*page.Frame // each from its top left corner
}

func (t *typesetter) graphOf(f *doc.Figure, tag *page.Tag) *graph {
	g := &graph{typesetter: t, Chart: f.Graph, figure: f, tag: tag, set: map[chart.Text]*page.Frame{}}
	g.style = chart.Style{
		Letterer:  g,
		Size:      vg.Length(t.Graphs.Size),
		Hues:      f.Hues,
		Ruling:    chart.Ruling(slices.Index([]string{"", "paper", "major", "none"}, t.Graphs.Ruling)),
		Frame:     chart.Frame(slices.Index([]string{"box", "axes", "open"}, t.Graphs.Frame)),
		Millions:  "\u00A0" + t.language.Millions,
		NoData:    t.language.NoData,
		RightAxis: t.language.RightAxis,
		Number:    t.graphNumber,
	}
	for _, ink := range t.Graphs.Colors {
		g.style.Colors = append(g.style.Colors, color.RGBA(ink))
	}
	if f.Colors != nil {
		g.style.Colors, g.style.Hues = f.Colors, nil
	}
	if g.namesSayTheirAxis() {
		g.style.RightAxis = ""
	}
	tag.Lettering = g.lettering()
	return g
}

var saysRight = lazy.Regexp(`(?i)derech|direit|\bright\b|\b(der|dir)\.`)

// graphNumber writes a value among others from low to high.
func (t *typesetter) graphNumber(value float64, decimals int, low, high float64) string {
	marks, rounded := t.language.Marks, numfmt.Round(value, decimals)
	isOnExtremeScale := marks.NeedsExponent(max(high, -low))
	if marks.NeedsExponent(rounded) || isOnExtremeScale {
		return marks.Bare(rounded)
	}
	return marks.Format(value, decimals, !numfmt.IsYear(low) || !numfmt.IsYear(high))
}

// namesSayTheirAxis tells whether the author already wrote "right" in a name, so that the legend need not add it.
func (g *graph) namesSayTheirAxis() bool {
	isSaid := func(l chart.Layer) bool { return l.OnY2 && saysRight().MatchString(l.Name) }
	return slices.ContainsFunc(g.Panels, func(p *chart.Panel) bool { return slices.ContainsFunc(p.Layers, isSaid) })
}

// height gives the one that suits so many rows of panels, and the least.
func (g *graph) height(rows int) (natural, least float64) {
	wanted, needed := g.Height(g.style, vg.Length(g.TextWidth()), vg.Length(g.Graphs.Height), rows)
	return float64(wanted), float64(needed)
}

// omissions are the texts that a graph had no room for.
type omissions struct{ notes, labels, rows []string }

func (o omissions) count() int { return len(o.notes) + len(o.labels) + len(o.rows) }

// draw gives some rows of panels as a single row of the page, which stands on its baseline.
func (g *graph) draw(height float64, first, end int) (drawn *row, omitted omissions, err error) {
	g.canvas = &canvas{tag: g.tag}
	style := g.style
	style.Omitted = func(name string) { omitted.notes = append(omitted.notes, g.figure.Texts[name].Plain()) }
	style.Unnamed = func(category string) { omitted.rows = append(omitted.rows, category) }
	style.Unlabelled = func(label string) { omitted.labels = append(omitted.labels, label) }
	err = g.DrawRows(vgdraw.NewCanvas(g.canvas, vg.Length(g.TextWidth()), vg.Length(height)), style, first, end)
	g.canvas.frame.Width, g.canvas.frame.Height = g.TextWidth(), height
	return &row{Frame: g.canvas.frame}, omitted, err
}

// mustDraw is draw, and tells what went wrong.
func (g *graph) mustDraw(height float64, first, end int) *row {
	drawn, omitted, err := g.draw(height, first, end)
	if err != nil {
		g.faults.Error(g.figure.Pos, err)
	}
	for _, name := range omitted.notes {
		form := "%q is left out of the graph: it lies outside the plot, or would cover data"
		warning := diag.Errorf(g.figure.Pos, form, name)
		g.faults.Warn(g.figure.Pos, warning.WithHint("shorten it, or make room with y_range= or height="))
	}
	if omitted.rows != nil {
		form := "the graph has no room to name %d of its bars or rows, such as %q"
		warning := diag.Errorf(g.figure.Pos, form, len(omitted.rows), omitted.rows[0])
		g.faults.Warn(g.figure.Pos, warning.WithHint("shorten the names, or make room with height="))
	}
	if omitted.labels != nil {
		form := "the graph has no room for %d {label|labels} of its points, such as %q"
		warning := diag.Errorf(g.figure.Pos, form, len(omitted.labels), omitted.labels[0])
		warning = warning.WithHint("make room with height= or a wider range, or label only those that matter")
		g.faults.Warn(g.figure.Pos, warning)
	}
	return drawn
}

func (g *graph) frameOf(text chart.Text) *page.Frame {
	if g.set[text] != nil {
		return g.set[text]
	}
	inlines := g.figure.Texts[text.Value]
	if !text.Marked {
		inlines = doc.Inlines{&doc.Text{Pos: g.figure.Pos, Value: text.Value}}
	}
	sh := shape{look: look{size: float64(text.Size), tag: g.tag, worded: !text.Marked}, width: 1e6, spacing: 1.08}
	if text.Bold {
		sh.style = font.Bold
	}
	if text.Width > 0 {
		word, _ := g.extents(inlines, sh.look, false)
		sh.width = max(float64(text.Width), word+epsilon)
	}
	frame, rows := &page.Frame{}, g.lines(inlines, sh)
	for _, r := range rows {
		frame.Width = max(frame.Width, r.Width)
	}
	for _, r := range rows {
		frame.Place(&r.Frame, (frame.Width-r.Width)*text.Align, frame.Depth+r.Height)
		frame.Depth += r.extent()
	}
	g.set[text] = frame
	return frame
}

// Measure is that of [chart.Letterer].
func (g *graph) Measure(text chart.Text) vg.Point {
	frame := g.frameOf(text)
	return vg.Point{X: vg.Length(frame.Width), Y: vg.Length(frame.Depth)}
}

// Draw is that of [chart.Letterer].
func (g *graph) Draw(text chart.Text, box vg.Rectangle, isUpright bool, ink color.Color) {
	into := &g.canvas.frame
	first := len(into.Runs)
	if isUpright {
		into.Place(g.frameOf(text).Upward(), float64(box.Min.X), -float64(box.Min.Y))
	} else {
		into.Place(g.frameOf(text), float64(box.Min.X), -float64(box.Max.Y))
	}
	for i := first; i < len(into.Runs); i++ {
		into.Runs[i].Color = color.RGBAModel.Convert(ink).(color.RGBA)
	}
}

// lettering gives the texts by which the graph can be known, however it is drawn. Every release has written the
// names and titles of the first panel, and the titles of all.
func (g *graph) lettering() *page.Lettering {
	runsOf := func(value string) []page.Run {
		return g.frameOf(chart.Text{Value: value, Marked: true, Size: g.style.Size}).Runs
	}
	l, first := &page.Lettering{}, g.Panels[0]
	var names []string
	for _, layer := range first.Layers {
		if layer.IsNamedAlone() && !slices.Contains(names, layer.Name) {
			names, l.Names = append(names, layer.Name), append(l.Names, runsOf(layer.Name))
		}
	}
	l.Titles = append(l.Titles, runsOf(first.X.Title), runsOf(first.Y.Title))
	for _, panel := range g.Panels {
		l.Titles = append(l.Titles, runsOf(panel.Title))
		labels := slices.Concat(panel.X.Categories, panel.Y.Categories)
		for _, layer := range panel.Layers {
			labels = append(labels, layer.Labels...)
		}
		for _, label := range labels {
			l.Others = append(l.Others, []page.Run{{Text: label}})
		}
	}
	for _, value := range slices.Sorted(maps.Keys(g.figure.Texts)) {
		l.Others = append(l.Others, runsOf(value))
	}
	return l
}
