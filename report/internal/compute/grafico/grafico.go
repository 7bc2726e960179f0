// Package grafico declares the functions that describe a graph, and builds it.
package grafico

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/caption"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
)

const (
	maxLayers = 1000
	maxPanels = 60
)

// Functions declares the functions.
func Functions() []*bind.Function {
	return []*bind.Function{
		bind.Once("grafico", makeGrafico),
		bind.Once("panel", makePanel),
		bind.Once("line", line),
		bind.Once("points", points),
		bind.Once("bars", bars),
		bind.Once("dots", dots),
		bind.Once("area", area),
		bind.Once("steps", steps),
		bind.Once("band", band),
		bind.Once("error_bars", errorBars),
		bind.Once("heatmap", heatmap),
		bind.Once("histogram", histogram),
		bind.Once("lexis", lexis),
		bind.Once("boxes", boxes),
		bind.Once("choropleth", choropleth),
		bind.Once("curve", curve),
		bind.Once("pyramid", pyramid),
		bind.Once("hline", hline),
		bind.Once("vline", vline),
		bind.Once("annotate", annotate),
		bind.Once("shade", shade),
	}
}

// A panel is one plot of several.
type panel struct {
	value.Immutable
	panelArgs
}

type panelArgs struct {
	Layers starlark.Tuple `arg:"*layers"`
	Title  string         `arg:"title="`
	Axes
}

func (*panel) Type() string             { return "panel" }
func (*panel) String() string           { return "panel" }
func (*panel) HowToShow() *diag.Message { return showInGrafico }

func makePanel(_ *bind.Call, args panelArgs) (starlark.Value, error) {
	return &panel{panelArgs: args}, nil
}

type graficoArgs struct {
	Layers starlark.Tuple `arg:"*layers"`
	caption.Args
	Axes
	Height *float64      `arg:"height="`
	Panels []string      `arg:"panels="`
	Scales chart.Sharing `arg:"scales=" choices:",shared,free"`
	Alt    string        `arg:"alt="`
	Colored
}

// A builder makes one Gráfico.
type builder struct {
	*caption.Writer
	args   graficoArgs
	figure *doc.Figure
	unitOf map[*chart.Panel]string // what a histogram there would be a density of
	notes  []string                // that its layers have added to the author's
}

func makeGrafico(c *bind.Call, args graficoArgs) (starlark.Value, error) {
	b := &builder{
		args:   args,
		unitOf: map[*chart.Panel]string{},
		figure: &doc.Figure{Alt: args.Alt, Graph: &chart.Chart{}, Texts: map[string]doc.Inlines{}},
	}
	var err error
	b.Writer, err = args.Fill(c, &b.figure.Caption, "fig-")
	if err != nil {
		return nil, err
	}
	if args.Height != nil {
		if *args.Height < 4 || *args.Height > 30 {
			return nil, diag.Messagef("the height is %v; the valid range is 4 to 30 cm", *args.Height)
		}
		b.figure.Height = *args.Height * 72 / 2.54
	}
	b.figure.Graph.Scales, b.figure.Colors = args.Scales, args.Color.inTurn
	err = b.adoptPlot()
	if err == nil {
		err = b.addPanels()
	}
	if err == nil {
		b.settlePyramids()
		b.settleHistograms()
		err = b.figure.Graph.Validate()
	}
	if err != nil {
		return nil, err
	}
	return starlark.None, c.Place(b.figure)
}

func (b *builder) addPanels() error {
	layers, panels, err := b.sortOut(b.args.Layers)
	switch {
	case err != nil:
		return err
	case len(panels) > 0 && (len(layers) > 0 || b.args.Panels != nil):
		return diag.Messagef("give layers, or panels that hold them, but not both")
	case b.args.Panels != nil:
		return b.addMultiples(layers)
	case len(panels) > maxPanels:
		return diag.Messagef("a Gráfico can have %d panels at most", maxPanels)
	case len(panels) == 0:
		return b.addPanel(Axes{}, layers, "")
	}
	for _, p := range panels {
		layers, nested, err := b.sortOut(p.Layers)
		if err == nil && nested != nil {
			err = diag.Messagef("a panel cannot hold panels")
		}
		if err == nil {
			err = b.addPanel(p.Axes, layers, p.Title)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// sortOut reads layers and panels, in lists or not. A bare series is a line.
func (b *builder) sortOut(items []starlark.Value) (layers []*layer, panels []*panel, err error) {
	items = slices.Clone(items)
	for len(items) > 0 && err == nil {
		if len(layers)+len(panels)+len(items) > maxLayers {
			return nil, nil, errTooManyLayers
		}
		var inner []starlark.Value
		switch item := items[0].(type) {
		case *layer:
			layers = append(layers, item)
		case *panel:
			panels = append(panels, item)
		case value.Series:
			item, err = b.ToSeries("a layer", item)
			layers = append(layers, &layer{y: item.Series})
		default:
			inner, err = b.layersOf(item)
			if inner == nil && err == nil {
				inner, err = value.List("each layer, if not made by line, points and the like,", item)
			}
		}
		if slices.ContainsFunc(inner, value.IsList) {
			err = diag.Messagef("layers cannot be in a list of lists")
		}
		items = append(inner, items[1:]...)
	}
	return layers, panels, err
}

var errTooManyLayers error = diag.Messagef("a Gráfico can have %d layers at most", maxLayers)

// register keeps the parsed form of a text that the graph will draw.
func (b *builder) register(text string) string {
	_, known := b.figure.Texts[text]
	if !known && text != "" {
		b.figure.Texts[text] = b.Marked(text)
	}
	return text
}

// note adds a sentence under the graph, once, on how it was drawn.
func (b *builder) note(text string) {
	if slices.Contains(b.notes, text) {
		return
	}
	b.notes = append(b.notes, text)
	if len(b.figure.Remark) > 0 {
		text = " " + text
	}
	b.figure.Remark = append(b.figure.Remark, doc.Worded(text)...)
}

// addPanel takes each setting of the axes from the panel, or else the Gráfico, or else a result's own plot.
func (b *builder) addPanel(own Axes, layers []*layer, title string) error {
	axes := own.or(b.args.Axes)
	for _, l := range layers {
		axes = axes.or(l.axes)
	}
	p := &chart.Panel{Title: b.register(title), Ruling: orZero(axes.Ruling)}
	p.X = b.axis(axes.XTitle, axes.XScale, axes.XRange)
	p.Y = b.axis(axes.YTitle, axes.YScale, axes.YRange)
	p.Y2 = b.axis(axes.Y2Title, axes.Y2Scale, axes.Y2Range)
	b.figure.Graph.Panels = append(b.figure.Graph.Panels, p)
	if slices.ContainsFunc(layers, (*layer).IsShaded) {
		return b.placeShaded(p, layers)
	}
	lines, err := b.splitByKeys(layers)
	if err != nil {
		return err
	}
	return b.place(p, lines)
}
