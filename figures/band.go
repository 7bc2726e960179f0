package figures

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// tint gives a pale shade of an ink, over which the ink itself still reads.
func tint(ink color.Color) color.Color {
	r, g, b, _ := ink.RGBA()
	pale := func(channel uint32) uint8 { return uint8(0xFF - (0xFF-channel>>8)/5) }
	if r == g && g == b {
		return color.Gray{Y: pale(r)}
	}
	return color.RGBA{R: pale(r), G: pale(g), B: pale(b), A: 0xFF}
}

// drawBands fills the outline of each band. They go under the ruling and all other layers.
func (p *plot) drawBands() {
	for i := range p.Layers {
		if p.Layers[i].Kind != Band {
			continue
		}
		for _, outline := range p.strokes(&p.Layers[i]) {
			p.fillOutline(p.looks[i].fill, outline)
		}
	}
}

func (p *plot) fillOutline(fill color.Color, outline []vg.Point) {
	clipped := p.area.ClipPolygonXY(outline)
	if len(clipped) > 2 {
		p.area.FillPolygon(fill, clipped)
	}
}
