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
	// variantTints are the strengths of a fill, in an order that sets neighbours far apart.
	variantTints = []float64{1, 0.5, 0.75, 0.28}
	// The first five are those that a layer may ask for.
	markers = []draw.GlyphDrawer{
		draw.RingGlyph{}, draw.CrossGlyph{}, draw.TriangleGlyph{}, draw.SquareGlyph{}, draw.CircleGlyph{},
		draw.PlusGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{},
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
		d.onLeft[layer.Key] = d.onLeft[layer.Key] || layer.has(stroked) && !layer.OnY2
	}
	looks := map[*Layer]look{}
	for _, panel := range c.Panels {
		if n == inside {
			d.stroked, d.marked = roll{}, roll{}
		}
		for i := range panel.Layers {
			layer := &panel.Layers[i]
			if !layer.has(margin) {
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
			needsInk := !layer.has(remark|margin) && !layer.Muted && layer.Color == nil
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
		return d.remarkLook(l)
	case l.Muted:
		glyph := draw.GlyphStyle{Color: mutedInk, Radius: 2}
		if l.has(marked) && !l.has(stroked) {
			glyph.Shape = draw.CircleGlyph{}
		}
		return look{line: thin(mutedInk, 0.6), glyph: glyph, paint: paint{fill: mutedInk}}
	case l.Outline && !l.has(outlinedInOwnInk):
		pen := thin(color.Black, 1.1)
		pen.Dashes = dashes[d.strokedVariant.of(l.Variant)%len(dashes)]
		return look{line: pen}
	}
	return l.Kind.behaviour().dress(d, l, name, ink)
}

// lineLook is that of a series of lines, markers or both.
func (d *dresser) lineLook(l *Layer, name string, ink color.Color) look {
	result := look{line: thin(ink, d.Size/6.5), glyph: draw.GlyphStyle{Color: ink, Radius: d.Size / 3.6}}
	if d.hasOneInk() {
		result.line.Width = 1.1
	}
	isOnePoint := len(l.X) == 1 && !l.has(spansItsPlaces)
	if l.has(marked) || isOnePoint {
		result.glyph.Shape = d.markerOf(l, name)
	}
	if l.has(stroked) {
		d.dash(l, name, &result)
	}
	return result
}

// dash tells a line from the others of its colour, by a dash and then by a few markers.
func (d *dresser) dash(l *Layer, name string, result *look) {
	isTwin := l.OnY2 && l.Variant == "" && d.onLeft[name] // its key has a line on each axis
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
	case d.namesEnds && (!d.hasOneInk() || len(d.inks) > len(dashes)): // its name is enough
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
	}
	return l.Kind.behaviour().marker(d, l, name, turn)
}

func (d *dresser) paintOf(l *Layer, name string, ink color.Color) paint {
	if d.hasOneInk() && l.Color == nil {
		return inked(d.filled.of(name+"\x00"+l.Variant), ink)
	}
	result := paint{fill: ink}
	turn := d.filledKind.of(l.Variant)
	if l.Variant != "" {
		result.fill = tint(ink, variantTints[turn%len(variantTints)])
	}
	if d.repeats[name] > 0 {
		result.hatch, result.hatchInk = hatches[(d.repeats[name]-1)%len(hatches)], color.White
	}
	return result
}
