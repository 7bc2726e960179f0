package chart

import (
	"cmp"
	"image/color"

	"gonum.org/v1/plot/vg"
)

// remarkLook is the same for reference lines, notes and periods.
func (d *dresser) remarkLook(l *Layer) look {
	pen := thin(cmp.Or(l.Color, d.remarkInk()), 0.6)
	pen.Dashes = dashes[max(l.Dash-1, 0)%len(dashes)]
	ground := cmp.Or[color.Color](l.Color, color.Gray{Y: 0x70})
	return look{line: pen, paint: paint{fill: tint(ground, 0.11)}}
}

// stretched moves two points apart to the frame: to its sides if the remark is level, or else to its foot and top.
func (p *plot) stretched(from, to vg.Point, isLevel bool) (vg.Point, vg.Point) {
	if isLevel {
		from.X, to.X = p.area.Min.X, p.area.Max.X
	} else {
		from.Y, to.Y = p.area.Min.Y, p.area.Max.Y
	}
	return from, to
}

// remarkHeading names an upright remark over the frame.
func (p *plot) remarkHeading(l *Layer, fraction float64) heading {
	text := Text{Value: l.Name, Marked: true, Size: 0.92 * p.em, Align: 0.5}
	return heading{Text: text, fraction: fraction, ink: p.looks[l].line.Color}
}

func (p *plot) remarkText(l *Layer) Text {
	text := Text{Value: l.Name, Marked: true, Size: 0.92 * p.em}
	return p.style.within(text, max(p.area.Size().X/3, min(12*p.em, p.area.Size().X-2*p.em)))
}

// nameLevel writes a level line's name over or under it, as far to the right as is free.
func (p *plot) nameLevel(l *Layer, left, right vg.Point) bool {
	const places = 16
	text, ink := p.remarkText(l), p.looks[l].line.Color
	size := p.style.measure(text)
	for i := range 2 * (places + 1) {
		share, isUnder := vg.Length(i/2)/places, float64(i%2)
		at := vg.Point{
			X: right.X - 3 - share*(right.X-left.X-size.X-6),
			Y: left.Y + vg.Length(2.2-4.4*isUnder),
		}
		if p.claim(text, boxAt(at, size, 1, isUnder), ink) {
			return true
		}
	}
	return p.labelAfar(text, left.Add(right).Scale(0.5), ink)
}
