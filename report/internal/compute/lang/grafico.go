package lang

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/figures"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/series"
)

const (
	axisArguments  = `x_title=, y_title=, x_scale="linear", y_scale="linear", x_range=, y_range=, y2_title=, y2_scale="linear", y2_range=, ruling=`
	layerArguments = `name=, x=, y=, labels=, dash=, marker=, axis="left"`
	curveSteps     = 200
)

// A layer is one series of a Gráfico.
type layer struct {
	immutable
	figures.Layer
	keys *series.Index // if its places are a series' rows
}

func (*layer) Type() string   { return "layer" }
func (*layer) String() string { return "layer" }

// A panel keeps its call, since what it leaves out comes from the Gráfico.
type panel struct {
	immutable
	call *call
}

func (*panel) Type() string   { return "panel" }
func (*panel) String() string { return "panel" }

func graficoFunctions() []function {
	reference := func(kind figures.Kind, name string) func(c *call) starlark.Value {
		return func(c *call) starlark.Value {
			at := []float64{c.number(name)}
			return c.styled(&layer{Layer: figures.Layer{Kind: kind, X: at, Y: at}})
		}
	}
	return []function{
		{"grafico(*layers, " + captionArguments + ", " + axisArguments + ", height=)", makeGrafico},
		{"panel(*layers, title=, " + axisArguments + ")", func(c *call) starlark.Value { return &panel{call: c} }},
		{"line(series=, " + layerArguments + ")", func(c *call) starlark.Value {
			if c.has("marker") {
				return c.layer(figures.LinePoints)
			}
			return c.layer(figures.Line)
		}},
		{"points(series=, " + layerArguments + ")", func(c *call) starlark.Value { return c.layer(figures.Points) }},
		{`bars(series, name=, axis="left")`, func(c *call) starlark.Value { return c.layer(figures.Bars) }},
		{`curve(f, first, last, name=, dash=, axis="left")`, curve},
		{"pyramid(male, female, names=)", pyramid},
		{`hline(y, name=, dash=, axis="left")`, reference(figures.Horizontal, "y")},
		{"vline(x, name=, dash=)", reference(figures.Vertical, "x")},
	}
}

func (c *call) styled(l *layer) *layer {
	l.Name = c.text("name")
	if c.has("dash") {
		l.Dash = choice[int](c, "dash", "", "solid", "dashed", "dotted", "dash-dot")
	}
	if c.has("marker") {
		l.Marker = choice[int](c, "marker", "", "circle", "cross", "triangle", "square", "dot")
	}
	l.OnY2 = c.has("axis") && choice[int](c, "axis", "left", "right") == 1
	return l
}

func (c *call) layer(kind figures.Kind) *layer {
	l := &layer{Layer: figures.Layer{Kind: kind}}
	var rows *series.Index
	switch {
	case c.has("series"):
		c.refuse("with a series", "x", "y")
		s := c.series("series")
		l.keys, rows, l.Y = s.Index, s.Index, s.Values
	case !c.has("x") || !c.has("y"):
		fail("give a series, or both x= and y=")
	case isList(c.value("x")) || isList(c.value("y")):
		if l.X, l.Y = toOptionals("x", c.value("x")), toOptionals("y", c.value("y")); len(l.X) != len(l.Y) {
			fail("x has %d values and y has %d", len(l.X), len(l.Y))
		}
	default:
		var err error
		l.X = c.series("x").Values
		rows, l.Y, err = series.Align(c.series("x"), c.series("y"))
		check(err)
	}
	if c.has("labels") {
		l.Labels = c.pointLabels(rows, len(l.Y))
	}
	return c.styled(l)
}

// pointLabels reads True for each point's age, a list, or a dict by age.
func (c *call) pointLabels(rows *series.Index, count int) []string {
	spell := func(value starlark.Value) string {
		if value == starlark.None {
			return ""
		}
		return c.spell(value, false)
	}
	given := c.value("labels")
	switch {
	case given == starlark.False:
		return nil
	case isList(given):
		return mapList(toList("labels", given), spell)
	case rows == nil:
		fail("labels must be a list when x and y are lists")
	case given == starlark.True:
		return mapList(rows.Keys, c.spellKey)
	}
	labels := make([]string, count)
	for _, item := range toDict("labels", given) {
		labels[mustFind(rows, item[0])] = spell(item[1])
	}
	return labels
}

func curve(c *call) starlark.Value {
	f, first, last := c.realFunction("f"), c.number("first"), c.number("last")
	if !(first < last) || !finite(last-first) {
		fail("first is %v and last is %v; first must be the smaller", first, last)
	}
	l := &layer{}
	for i := range curveSteps + 1 {
		x := min(first+(last-first)*float64(i)/curveSteps, last)
		l.X, l.Y = append(l.X, x), append(l.Y, f(x))
	}
	return c.styled(l)
}

func pyramid(c *call) starlark.Value {
	names := c.texts("names")
	if names == nil {
		names = []string{c.Language.Men, c.Language.Women}
	} else if len(names) != 2 {
		fail("names must be two: the left side's and the right side's")
	}
	male := c.series("male")
	rows, female, err := series.Align(male, c.series("female"))
	check(err)
	if i := slices.IndexFunc(slices.Concat(male.Values, female), func(x float64) bool { return x < 0 }); i >= 0 {
		fail("a count at age %s is negative; the left side needs no sign", rows.Keys[i%len(female)])
	}
	return starlark.Tuple{
		&layer{keys: rows, Layer: figures.Layer{Kind: figures.LeftBars, Name: names[0], X: male.Values}},
		&layer{keys: rows, Layer: figures.Layer{Kind: figures.RightBars, Name: names[1], X: female}},
	}
}

type grafico struct {
	*captioned
	figure *doc.Figure
}

func makeGrafico(c *call) starlark.Value {
	g := &grafico{figure: &doc.Figure{Graph: &figures.Figure{}, Texts: map[string]doc.Inlines{}}}
	g.captioned = c.captioned(&g.figure.Caption, "fig-")
	if c.has("height") {
		centimetres := c.number("height")
		if centimetres < 4 || centimetres > 30 {
			fail("the height is %v; the valid range is 4 to 30 cm", centimetres)
		}
		g.figure.Height = centimetres * 72 / 2.54
	}
	layers, panels := splitLayers(c.rest)
	switch {
	case len(panels) > 0 && len(layers) > 0:
		fail("give layers, or panels that hold them, but not both")
	case len(panels) > 8:
		fail("a Gráfico can have 8 panels at most")
	case len(panels) == 0:
		g.addPanel(c, layers, "")
	}
	for _, p := range panels {
		layers, nested := splitLayers(p.call.rest)
		if nested != nil {
			fail("a panel cannot hold panels")
		}
		g.addPanel(p.call, layers, p.call.text("title"))
	}
	check(g.figure.Graph.Validate())
	check(c.Place(g.figure))
	return starlark.None
}

// splitLayers reads layers and panels, in lists or not. A bare series is a line.
func splitLayers(items []starlark.Value) (layers []*layer, panels []*panel) {
	for items = slices.Clone(items); len(items) > 0 && len(layers)+len(panels)+len(items) <= maxColumns; {
		item := items[0]
		items = items[1:]
		switch item := item.(type) {
		case *layer:
			layers = append(layers, item)
		case *panel:
			panels = append(panels, item)
		case Series:
			layers = append(layers, &layer{keys: item.Index, Layer: figures.Layer{Y: toSeries("a layer", item).Values}})
		default:
			inner := toList("each layer, if not made by line, points and the like,", item)
			if slices.ContainsFunc(inner, isList) {
				fail("layers cannot be in a list of lists")
			}
			items = append(inner, items...)
		}
	}
	if len(items) > 0 {
		fail("a Gráfico can have %d layers at most", maxColumns)
	}
	return layers, panels
}

// register keeps the parsed form of a text that the graph will draw.
func (g *grafico) register(text string) string {
	if _, known := g.figure.Texts[text]; !known && text != "" {
		g.figure.Texts[text] = g.markup(text)
	}
	return text
}

func (g *grafico) addPanel(own *call, layers []*layer, title string) {
	from := func(name string) *call {
		if own.has(name) {
			return own
		}
		return g.call
	}
	axis := func(name string) figures.Axis {
		a := figures.Axis{Title: g.register(from(name + "_title").text(name + "_title")),
			Scale: choice[figures.Scale](from(name+"_scale"), name+"_scale", "linear", "log", "logit")}
		if c := from(name + "_range"); c.has(name + "_range") {
			bounds := mapList(toList(name+"_range", c.value(name+"_range")), func(v starlark.Value) *float64 {
				if x := toOptional("each end of "+name+"_range", v); !math.IsNaN(x) {
					return &x
				}
				return nil
			})
			if len(bounds) != 2 {
				fail("%s_range must be two numbers, either of which may be None", name)
			}
			a.Min, a.Max = bounds[0], bounds[1]
		}
		return a
	}
	p := &figures.Panel{Title: g.register(title), X: axis("x"), Y: axis("y"), Y2: axis("y2"),
		Ruling: choice[figures.Ruling](from("ruling"), "ruling", "", "paper", "major", "none")}
	g.placeLayers(p, layers)
	g.figure.Graph.Panels = append(g.figure.Graph.Panels, p)
}

// placeLayers puts each series at its ages or, among bars and labelled rows, at its categories.
func (g *grafico) placeLayers(p *figures.Panel, layers []*layer) {
	var indexes []*series.Index
	categorical, pyramids := false, 0
	for _, l := range layers {
		if l.keys != nil {
			indexes = append(indexes, l.keys)
			categorical = categorical || l.Kind >= figures.Bars || slices.ContainsFunc(l.keys.Keys, func(k series.Key) bool { return k.Label != "" })
		}
		if l.Kind == figures.LeftBars || l.Kind == figures.RightBars {
			pyramids++
		}
	}
	rows, axis := series.Union(indexes...), &p.X
	if pyramids > 0 {
		if axis = &p.Y; pyramids != 2 || len(layers) != 2 || p.X.Scale != figures.Linear {
			fail("a pyramid takes a linear graph to itself; set two side by side with panel()")
		}
	}
	if axis.Whole = len(indexes) > 0 && len(rows.Keys) > 2; categorical {
		if axis.Categories = mapList(rows.Keys, g.spellKey); axis.Scale != figures.Linear || axis.Min != nil || axis.Max != nil {
			fail("an axis of bars or labels takes no scale or range")
		}
	}
	for _, l := range layers {
		placed := l.Layer
		g.register(placed.Name)
		if l.keys != nil {
			places := mapList(l.keys.Keys, func(key series.Key) float64 {
				if row, _ := rows.Find(key.ID); categorical {
					return float64(row)
				}
				return key.Age
			})
			if pyramids > 0 {
				placed.Y = places
			} else {
				placed.X = places
			}
		} else if categorical && l.Kind != figures.Horizontal {
			fail("beside bars or labelled rows, a layer must be a series or an hline")
		}
		p.Layers = append(p.Layers, placed)
	}
}
