package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An entry is a name with a sample of each layer that has it.
type entry struct {
	name      string
	isVariant bool
	samples   []sample
}

type sample struct {
	kind Kind
	look look
	onY2 bool
}

// entries gives those of some plots' series: their names or keys, and then their variants in a neutral ink.
func entries(plots []*plot) (all []entry) {
	places := map[entryName]int{}
	add := func(name string, isVariant bool, s sample) {
		own := entryName{name, isVariant, s.onY2}
		i, isKnown := places[own]
		if !isKnown {
			i, places[own] = len(all), len(all)
			all = append(all, entry{name: name, isVariant: isVariant})
		}
		isAlike := func(other sample) bool { return other.kind == s.kind }
		if !slices.ContainsFunc(all[i].samples, isAlike) {
			all[i].samples = append(all[i].samples, s)
		}
	}
	for _, p := range plots {
		for i := range p.Layers {
			p.enter(&p.Layers[i], add)
		}
	}
	var names, variants []entry
	for _, e := range all {
		if e.isVariant {
			variants = append(variants, e)
		} else {
			names = append(names, e)
		}
	}
	return append(names, variants...)
}

type entryName struct {
	name            string
	isVariant, onY2 bool
}

func (p *plot) enter(l *Layer, add func(name string, isVariant bool, s sample)) {
	own := sample{l.shownAs(), p.looks[l], l.OnY2}
	isNamedInPlace := p.namesEnds && endName(l) != "" || l.IsPyramid() && p.isAlone
	// A key and a variant are named apart if each has a look of its own. In one ink, plain fills and marks have but one.
	hasTwoLooks := !p.style.hasOneInk() || l.has(stroked|pyramidSide|margin)
	isFactored := l.Variant != "" && hasTwoLooks
	isLoneMargin := l.has(margin) && p.hasOnlyMargins()
	switch {
	case isLoneMargin && l.Name == "" && l.Key != "":
		add(l.Key, false, own)
	case l.Name == "" || l.Muted || l.IsRemark() || l.IsShaded():
	case !isFactored && !isNamedInPlace:
		add(l.Name, false, own)
	case isFactored:
		if !isNamedInPlace && !l.Outline && !l.has(margin) {
			key := own
			key.look.line.Dashes, key.onY2 = nil, false // its variant says so
			add(l.Key, false, key)
		}
		add(l.Variant, true, own.neutral())
	}
}

// neutral gives a sample in grey, since a variant stands for every key.
func (s sample) neutral() sample {
	l := &s.look
	if l.paint.fill != nil && l.paint.edge == nil {
		own, full := 1-lightness(l.paint.fill), max(1-lightness(l.line.Color), 0.01)
		l.paint = paint{fill: tint(color.Gray{Y: 0x70}, min(own/full, 1))}
	}
	if l.isSparse {
		l.glyph.Shape = nil
	}
	l.line.Color, l.glyph.Color = remarkInk, remarkInk
	return s
}

// A placedLegend has its entries' boxes, from its own top left corner.
type placedLegend struct {
	style   *Style
	em      vg.Length
	entries []entry
	texts   []Text
	sides   []Text // after each text, where its series is on the second axis
	boxes   []vg.Rectangle
	size    vg.Point
	corner  vg.Point
	isBoxed bool
}

func (e *entry) sampleWidth(em vg.Length) vg.Length {
	isLine := func(s sample) bool { return s.kind.has(stroked) }
	if slices.ContainsFunc(e.samples, isLine) {
		return 2.1 * em
	}
	return 1.05 * em
}

// side is blank unless the entry's series are on the second axis.
func (e *entry) side(style *Style, em vg.Length) Text {
	if !e.samples[0].onY2 {
		return Text{}
	}
	return Text{Value: style.RightAxis, Size: em}
}

func (l *placedLegend) sideWidth(side Text) vg.Length {
	if side.Value == "" {
		return 0
	}
	return l.style.measure(side).X + 0.4*l.em
}

// arrangeLegend sets entries in lines no longer than a width or, if it is a list, one under the other.
func arrangeLegend(all []entry, style *Style, em, width vg.Length, isList bool) *placedLegend {
	l := &placedLegend{style: style, em: em, entries: all}
	var at vg.Point
	lineHeight, listed := vg.Length(0), vg.Length(0)
	for _, e := range all {
		listed = max(listed, e.sampleWidth(em))
	}
	for i, e := range all {
		indent := e.sampleWidth(em) + 0.45*em
		if isList {
			indent = listed + 0.45*em
		}
		side := e.side(style, em)
		l.sides, indent = append(l.sides, side), indent+l.sideWidth(side)
		text := style.within(Text{Value: e.name, Marked: true, Size: em}, width-indent)
		size := style.measure(text).Add(vg.Point{X: indent, Y: 0.25 * em})
		if i > 0 && e.isVariant && !all[i-1].isVariant {
			at.X += em
		}
		if i > 0 && (isList || at.X+size.X > width) {
			at, lineHeight = vg.Point{Y: at.Y - lineHeight}, 0
		}
		l.texts, l.boxes = append(l.texts, text), append(l.boxes, boxAt(at, size, 0, 1))
		l.size = vg.Point{X: max(l.size.X, at.X+size.X), Y: max(l.size.Y, size.Y-at.Y)}
		at.X, lineHeight = at.X+size.X+1.3*em, max(lineHeight, size.Y)
	}
	return l
}

// findLegendPlace seeks an empty place, by a corner if it can, and tells whether the plot needs no other.
func (p *plot) findLegendPlace() bool {
	all := entries([]*plot{p})
	if len(all) == 0 {
		return true
	}
	l, margin := arrangeLegend(all, p.style, p.em, 0.6*p.area.Size().X, true), 0.8*p.em
	frame := p.area.Rectangle
	fromCorner := func(box vg.Rectangle) vg.Length {
		fromSide := min(box.Min.X-frame.Min.X, frame.Max.X-box.Max.X)
		fromTop, fromFoot := frame.Max.Y-box.Max.Y, box.Min.Y-frame.Min.Y
		return fromSide + min(fromTop, fromFoot+1) // the top wins a tie
	}
	size := l.size.Add(vg.Point{X: 2 * margin, Y: 2 * margin})
	box, found := p.free().freePlace(size, fromCorner)
	if found {
		p.room.take(grown(box, -0.3*p.em))
		l.corner, l.isBoxed, p.legend = vg.Point{X: box.Min.X + margin, Y: box.Max.Y - margin}, true, l
	}
	return found
}

func (l *placedLegend) draw(c draw.Canvas) {
	if l.isBoxed {
		ground := paint{fill: color.White}
		if l.style.Frame == Box {
			ground.edge = color.Black
		}
		ground.cover(c, ringOf(grown(boxAt(l.corner, l.size, 0, 1), 0.35*l.em)))
	}
	for i, e := range l.entries {
		box := l.boxes[i]
		end := l.corner.Add(vg.Point{X: box.Max.X, Y: middleOf(box).Y})
		side := l.sideWidth(l.sides[i])
		width := box.Size().X - side - l.style.measure(l.texts[i]).X - 0.45*l.em
		for _, s := range e.samples {
			s.draw(c, vg.Point{X: l.corner.X + box.Min.X + width/2, Y: end.Y}, width, l.em)
		}
		l.style.write(l.texts[i], end.Sub(vg.Point{X: side}), 1, 0.5, color.Black)
		if side > 0 {
			l.style.write(l.sides[i], end, 1, 0.5, color.Black)
		}
	}
}

// A swatch is a look, and the place in a legend where it is shown.
type swatch struct {
	look
	middle    vg.Point
	width, em vg.Length
}

func (s swatch) fill(c draw.Canvas) {
	size := vg.Point{X: 1.05 * s.em, Y: 0.85 * s.em}
	s.paint.cover(c, ringOf(boxAt(s.middle, size, 0.5, 0.5)))
}

func (s sample) draw(c draw.Canvas, middle vg.Point, width, em vg.Length) {
	s.kind.behaviour().drawSample(c, swatch{s.look, middle, width, em})
	if s.look.glyph.Shape != nil {
		c.DrawGlyphNoClip(s.look.glyph, middle)
	}
}
