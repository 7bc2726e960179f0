package chart

import (
	"cmp"
	"image/color"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A look is how one layer is told from the others, with or without colour.
type look struct {
	line     draw.LineStyle
	glyph    draw.GlyphStyle // with no shape, a line has no marks
	isSparse bool            // only a few of its points are marked
	paint    paint
}

var (
	dashes = [][]vg.Length{nil, {5, 2.5}, {1, 2}, {6, 2, 1, 2}, {10, 3}, {2.5, 2.5}}
	// The first five are those that a layer may ask for.
	markers = []draw.GlyphDrawer{
		draw.RingGlyph{}, draw.CrossGlyph{}, draw.TriangleGlyph{}, draw.SquareGlyph{}, draw.CircleGlyph{},
		draw.PlusGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{},
	}
	inkDots = []draw.GlyphDrawer{
		draw.CircleGlyph{}, hollowDot{}, draw.CrossGlyph{}, draw.PyramidGlyph{},
		draw.SquareGlyph{}, draw.PlusGlyph{}, draw.BoxGlyph{}, draw.TriangleGlyph{},
	}
	solidMarkers = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}, draw.CrossGlyph{}}
)

// A roll numbers things in the order in which they are met.
type roll map[string]int

func (r roll) of(name string) int {
	_, isKnown := r[name]
	if !isKnown {
		r[name] = len(r)
	}
	return r[name]
}

// A dresser gives the layers of one chart their looks.
type dresser struct {
	*Style
	inks    map[string]color.Color // by identity
	repeats map[string]int         // how many identities before one have its colour
	// The identities and variants of the layers that are stroked, marked and filled.
	stroked, marked, filled                   roll
	strokedVariant, markedVariant, filledKind roll
	namesEnds                                 bool
	onLeft                                    map[string]bool // the keys that have a line on the first axis
}

// identity is what a layer's look goes by: its key or, with none, its place among those of its panel.
func identity(l *Layer, index int) string { return cmp.Or(l.Key, "\x00"+strconv.Itoa(index)) }

// dress gives the look of each layer. Lines that are named at their ends need not all differ, nor those of panels
// that have a legend each.
func (c *Chart) dress(style *Style, n naming) map[*Layer]look {
	d := &dresser{Style: style, namesEnds: n == atEnds}
	d.stroked, d.marked, d.filled = roll{}, roll{}, roll{}
	d.strokedVariant, d.markedVariant, d.filledKind = roll{}, roll{}, roll{}
	d.chooseInks(c)
	d.onLeft = map[string]bool{}
	for layer := range c.layers {
		d.onLeft[layer.Key] = d.onLeft[layer.Key] || layer.isStroked() && !layer.OnY2
	}
	looks := map[*Layer]look{}
	for _, panel := range c.Panels {
		if n == inside {
			d.stroked, d.marked = roll{}, roll{}
		}
		for i := range panel.Layers {
			layer := &panel.Layers[i]
			if !layer.isMargin() {
				looks[layer] = d.lookOf(layer, identity(layer, i))
			}
		}
		d.dressMargins(panel, looks)
	}
	return looks
}

func (d *dresser) chooseInks(c *Chart) {
	d.inks, d.repeats = map[string]color.Color{}, map[string]int{}
	uses := make([]int, len(d.Colors))
	give := func(name string, hue int) {
		d.inks[name], d.repeats[name] = d.Colors[hue], uses[hue]
		uses[hue]++
	}
	keys := c.keys()
	for _, key := range keys {
		hue := d.Hues[key] % len(d.Colors)
		if uses[hue] > 0 && len(keys) <= len(d.Colors) { // to be told apart here matters more
			hue = slices.Index(uses, 0)
		}
		give(key, hue)
	}
	for _, panel := range c.Panels {
		for i := range panel.Layers {
			layer := &panel.Layers[i]
			needsInk := !layer.IsRemark() && !layer.isMargin() && !layer.Muted && layer.Color == nil
			if needsInk && d.inks[identity(layer, i)] == nil {
				give(identity(layer, i), slices.Index(uses, slices.Min(uses)))
			}
		}
	}
}

func (d *dresser) lookOf(l *Layer, name string) look {
	ink := cmp.Or(l.Color, d.inks[name], d.Colors[0])
	switch {
	case l.IsRemark():
		pen := draw.LineStyle{Color: cmp.Or(l.Color, d.remarkInk()), Width: 0.6}
		pen.Dashes = dashes[max(l.Dash-1, 0)%len(dashes)]
		return look{line: pen, paint: paint{fill: tint(cmp.Or[color.Color](l.Color, color.Gray{Y: 0x70}), 0.11)}}
	case l.Muted:
		glyph := draw.GlyphStyle{Color: mutedInk, Radius: 2}
		if l.is(Points, Dots) {
			glyph.Shape = draw.CircleGlyph{}
		}
		return look{line: thin(mutedInk, 0.6), glyph: glyph, paint: paint{fill: mutedInk}}
	case l.Outline:
		pen := thin(color.Black, 1.1)
		pen.Dashes = dashes[d.strokedVariant.of(l.Variant)%len(dashes)]
		return look{line: pen}
	case l.is(Bars, LeftBars, RightBars, Area):
		return look{line: thin(ink, 1), paint: d.paintOf(l, name, ink)}
	}
	result := look{line: thin(ink, d.Size/6.5), glyph: draw.GlyphStyle{Color: ink, Radius: d.Size / 3.6}}
	if d.hasOneInk() {
		result.line.Width = 1.1
	}
	if l.is(Points, LinePoints, Dots) || len(l.X) == 1 && !l.is(Steps) {
		result.glyph.Shape = d.markerOf(l, name)
	}
	if l.isStroked() {
		d.dash(l, name, &result)
	}
	return result
}

func (d *dresser) dash(l *Layer, name string, result *look) {
	isTwin := l.OnY2 && l.Variant == "" && d.onLeft[name]
	own := name
	if isTwin {
		own += "\x00right"
	}
	key, variant := d.stroked.of(own), 0
	if l.Variant != "" {
		variant = d.strokedVariant.of(l.Variant)
	}
	pattern, mark := variant, 0
	switch {
	case d.namesEnds && (!d.hasOneInk() || len(d.inks) > len(dashes)):
	case l.Variant != "" && d.hasOneInk():
		mark = key
	case l.Variant != "":
		mark = d.repeats[name]
	case d.hasOneInk():
		pattern, mark = key, key/len(dashes)
	case isTwin:
		pattern = d.repeats[name] + 1
	default:
		pattern, mark = d.repeats[name], d.repeats[name]/len(dashes)
	}
	if l.Dash > 0 {
		pattern = l.Dash - 1
	}
	result.line.Dashes = dashes[pattern%len(dashes)]
	if len(d.inks) > len(dashes) && d.namesEnds {
		result.line.Width *= 0.7
	}
	if mark > 0 && result.glyph.Shape == nil && !d.namesEnds {
		result.glyph.Shape, result.isSparse = markers[(mark-1)%len(markers)], true
	}
}

func (d *dresser) markerOf(l *Layer, name string) draw.GlyphDrawer {
	turn := d.marked.of(name)
	if l.Variant != "" {
		turn = d.markedVariant.of(l.Variant)
	}
	switch {
	case l.Marker > 0:
		return markers[(l.Marker-1)%len(markers)]
	case d.hasOneInk() && l.Variant != "":
		return markers[d.marked.of(name+"\x00"+l.Variant)%len(markers)]
	case d.hasOneInk() && l.is(Dots):
		return inkDots[turn%len(inkDots)]
	case d.hasOneInk():
		return markers[turn%len(markers)]
	case l.is(Dots) && l.Variant == "":
		turn = d.repeats[name]
	}
	return solidMarkers[turn%len(solidMarkers)]
}

// A hollowDot hides the line that joins it to another.
type hollowDot struct{}

func (hollowDot) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	draw.CircleGlyph{}.DrawGlyph(c, style, at)
	c.SetColor(color.White)
	draw.CircleGlyph{}.DrawGlyph(c, draw.GlyphStyle{Radius: style.Radius - 0.7}, at)
}

func (d *dresser) paintOf(l *Layer, name string, ink color.Color) paint {
	if d.hasOneInk() && l.Color == nil {
		if l.IsPyramid() && l.Variant != "" { // an outline must show over it
			return paint{fill: color.White, hatch: hatches[0], edge: ink}.lightened(l.is(RightBars))
		}
		return inked(d.filled.of(name+"\x00"+l.Variant), ink)
	}
	result := paint{fill: ink}
	switch shade := d.filledKind.of(l.Variant); {
	case l.IsPyramid() && l.Variant != "":
		result.fill = tint(ink, 0.7)
	case l.Variant != "":
		result.fill = tint(ink, []float64{1, 0.5, 0.75, 0.28}[shade%4])
	}
	if d.repeats[name] > 0 {
		result.hatch, result.hatchInk = hatches[(d.repeats[name]-1)%len(hatches)], color.White
	}
	return result
}

// partner gives the layer that a band or error bars belong to, or nil.
func (p *Panel) partner(index int) *Layer {
	key, variant := p.Layers[index].Key, p.Layers[index].Variant
	twin := slices.IndexFunc(p.Layers, func(l Layer) bool {
		return variant != "" && l.Key == key && l.Variant == variant && !l.isMargin()
	})
	if twin >= 0 {
		return &p.Layers[twin]
	}
	var found *Layer
	for i := range p.Layers {
		layer := &p.Layers[i]
		if layer.isMargin() || layer.IsRemark() || key != "" && layer.Key != key {
			continue
		}
		found = layer
		if i > index {
			break
		}
	}
	return found
}

// dressMargins gives bands a tint of their lines' colours, the darker the later, since they nest.
func (d *dresser) dressMargins(p *Panel, looks map[*Layer]look) {
	nested := map[*Layer]float64{}
	for i := range p.Layers {
		layer := &p.Layers[i]
		if !layer.isMargin() {
			continue
		}
		partner := p.partner(i)
		ink := cmp.Or(layer.Color, looks[partner].line.Color, d.inks[layer.Key], d.Colors[0])
		if layer.is(ErrorBars) && partner != nil && partner.is(Bars) && layer.Color == nil {
			ink = color.Black
		}
		strength := 0.18 + 0.16*min(nested[partner], 2)
		own := look{line: thin(ink, 0.8), paint: paint{fill: tint(ink, strength)}}
		if partner == nil && layer.Key != "" && d.hasOneInk() { // only their edges and tints tell them apart
			turn := d.stroked.of(layer.Key)
			own.line.Dashes, own.paint.fill = dashes[turn%len(dashes)], tint(ink, 0.08+0.13*float64(turn%5))
		} else if partner == nil && layer.Key != "" {
			own.paint.fill = tint(ink, 0.25)
		}
		looks[layer] = own
		nested[partner]++
	}
}
