package chart

import (
	"cmp"
	"image/color"
	"slices"
)

// partner gives the series that a band or error bars belong to, or nil: the one with the same key and variant or
// else, among those with its key, the next or the last.
func (p *Panel) partner(index int) *Layer {
	key, variant := p.Layers[index].Key, p.Layers[index].Variant
	twin := slices.IndexFunc(p.Layers, func(l Layer) bool {
		return variant != "" && l.Key == key && l.Variant == variant && !l.has(margin)
	})
	if twin >= 0 {
		return &p.Layers[twin]
	}
	var found *Layer
	for i := range p.Layers {
		layer := &p.Layers[i]
		if layer.has(margin|remark) || key != "" && layer.Key != key {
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
		if !layer.has(margin) {
			continue
		}
		partner := p.partner(i)
		ink := cmp.Or(layer.Color, looks[partner].line.Color, d.inks[layer.Key], d.Colors[0])
		if layer.runsOver(partner) && layer.Color == nil {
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
