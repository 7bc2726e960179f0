package images

import (
	"cmp"
	"image/color"
	"math"

	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/vector"
)

type stop struct {
	offset float64
	ink    color.NRGBA
}

// stops gives a gradient's, or those of the one that it refers to.
func (d *drawer) stops(gradient *node) (stops []stop) {
	const mostReferences = 8
	for i := 0; gradient != nil && stops == nil && i < mostReferences; i++ {
		d.spend(gradient, len(gradient.children))
		for _, child := range gradient.children {
			if child.name == "stop" {
				ink, _ := parseColor(cmp.Or(child.attributes["stop-color"], "black")) // an unknown one is clear
				offset := share(cmp.Or(child.attributes["offset"], "0"))
				stops = append(stops, stop{offset, faded(ink, share(child.attributes["stop-opacity"]))})
			}
		}
		gradient = d.target(gradient.attributes["href"])
	}
	return stops
}

func colorAt(stops []stop, offset float64) color.NRGBA {
	if len(stops) == 0 {
		return color.NRGBA{R: 200, G: 200, B: 200, A: 255}
	}
	before := stops[0]
	for _, after := range stops {
		if after.offset > offset && after.offset > before.offset {
			t := max(offset-before.offset, 0) / (after.offset - before.offset)
			mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a)*(1-t) + float64(b)*t)) }
			a, b := before.ink, after.ink
			return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), mix(a.A, b.A)}
		}
		before = after
	}
	return before.ink
}

// shade fills a clip with a linear gradient, as narrow bands. low and high bound the shape in its own coordinates.
func (d *drawer) shade(gradient *node, clip *picture.Clip, low, high vector.Point, opacity float64, c context) {
	const bands, reach = 64, 50
	a, whole, m := gradient.attributes, c.viewport, c.matrix
	if a["gradientUnits"] != "userSpaceOnUse" {
		whole = vector.Point{X: 1, Y: 1}
		m = m.Times(vector.Shift(low.X, low.Y)).Times(vector.Scale(high.X-low.X, high.Y-low.Y))
	}
	x, y := length(a["x1"], whole.X, 0), length(a["y1"], whole.Y, 0)
	across, down := length(a["x2"], whole.X, whole.X)-x, length(a["y2"], whole.Y, 0)-y
	along := vector.Matrix{A: across, B: down, C: -down, D: across, E: x, F: y} // takes 0 and 1 to the gradient's ends
	m = m.Times(parseTransform(a["gradientTransform"])).Times(along)
	stops := d.stops(gradient)
	for i := range bands {
		from, to := float64(i)/bands, (float64(i)+1.2)/bands // they overlap, so that no seam shows
		switch i {
		case 0:
			from = -reach
		case bands - 1:
			to = reach
		}
		band := m.Apply(vector.Rectangle(from, -reach, to-from, 2*reach))
		if d.spend(gradient, len(band)+len(stops)) && isNear(band) {
			ink := faded(colorAt(stops, (float64(i)+0.5)/bands), opacity)
			d.shapes = append(d.shapes, picture.Shape{Segments: band, Fill: ink, Clip: clip})
		}
	}
}
