package chart

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A paint covers a shape.
type paint struct {
	fill     color.Color
	hatch    []hatching
	hatchInk color.Color // that of the edge, if nil
	edge     color.Color // none, if nil
}

// A hatching is parallel lines.
type hatching struct {
	degrees  float64
	gap      vg.Length
	isDotted bool
}

var hatches = [][]hatching{
	{{degrees: 45, gap: 2.4}},
	{{degrees: 45, gap: 3.2, isDotted: true}},
	{{degrees: 45, gap: 3}, {degrees: 135, gap: 3}},
	{{degrees: 0, gap: 2.6}},
	{{degrees: 135, gap: 4.5}},
	{{degrees: 90, gap: 2.6}},
	{{degrees: 0, gap: 3}, {degrees: 90, gap: 3}},
}

// inked gives the paints that one ink can tell apart, in turn.
func inked(turn int, ink color.Color) paint {
	result := paint{fill: color.White, edge: ink}
	turn %= len(hatches) + 2 // solid and blank come after the first two hatchings
	switch turn {
	case 0, 1:
		result.hatch = hatches[turn]
	case 2:
		result.fill = ink
	case 3:
	default:
		result.hatch = hatches[turn-2]
	}
	return result
}

func blend(a, b color.Color, share float64) color.Color {
	r0, g0, b0, _ := a.RGBA()
	r1, g1, b1, _ := b.RGBA()
	mix := func(from, to uint32) uint8 {
		// The conversions keep a processor from fusing the operations, which could round otherwise.
		return uint8(math.Round(float64(float64(from>>8)*(1-share)) + float64(float64(to>>8)*share)))
	}
	return color.RGBA{R: mix(r0, r1), G: mix(g0, g1), B: mix(b0, b1), A: 0xFF}
}

// tint gives a share of an ink, on white.
func tint(ink color.Color, share float64) color.Color { return blend(color.White, ink, share) }

func lightness(ink color.Color) float64 {
	return float64(color.GrayModel.Convert(ink).(color.Gray).Y) / 255
}

// legible darkens an ink that is too pale for small type.
func legible(ink color.Color) color.Color {
	const palest = 0.42
	if lightness(ink) <= palest {
		return ink
	}
	return blend(color.Black, ink, palest/lightness(ink))
}

// textInk is the one that reads on the paint.
func (p paint) textInk() color.Color {
	if lightness(p.fill) < 0.52 && p.hatch == nil {
		return color.White
	}
	return color.Black
}

func (p paint) cover(c draw.Canvas, rings ...ring) {
	path := pathOf(rings, true)
	if len(path) == 0 {
		return
	}
	c.SetColor(p.fill)
	c.Fill(path)
	for _, h := range p.hatch {
		pen := thin(cmp.Or(p.hatchInk, p.edge), 0.4)
		if h.isDotted {
			pen.Width = 0.7
		}
		stroke(c, pen, h.across(rings)...)
	}
	if p.edge != nil {
		c.SetLineStyle(thin(p.edge, 0.45))
		c.Stroke(path)
	}
}

// across gives the stretches of the hatching that are within rings. They line up from shape to shape.
func (h hatching) across(rings []ring) (lines [][]vg.Point) {
	sin, cos := math.Sincos(h.degrees * math.Pi / 180)
	along, normal := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}, vg.Point{X: vg.Length(-sin), Y: vg.Length(cos)}
	crossings := crossingsOf(rings, along, normal, h.gap)
	for _, line := range slices.Sorted(maps.Keys(crossings)) {
		at := func(distance vg.Length) vg.Point {
			return normal.Scale(vg.Length(line) * h.gap).Add(along.Scale(distance))
		}
		for pair := range slices.Chunk(crossings[line], 2) {
			from, to := pair[0], pair[len(pair)-1]
			if !h.isDotted {
				lines = append(lines, []vg.Point{at(from), at(to)})
				continue
			}
			for dot := vg.Length(math.Ceil(float64(from/h.gap))) * h.gap; dot+0.7 < to; dot += h.gap {
				lines = append(lines, []vg.Point{at(dot), at(dot + 0.7)})
			}
		}
	}
	return lines
}

// crossingsOf gives, for each of some parallel lines a gap apart, how far along it the rings cross it, in order.
func crossingsOf(rings []ring, along, normal vg.Point, gap vg.Length) map[int][]vg.Length {
	crossings := map[int][]vg.Length{}
	for _, r := range rings {
		for i, from := range r {
			to := r[(i+1)%len(r)]
			a, b := float64(from.Dot(normal)/gap), float64(to.Dot(normal)/gap)
			for line := math.Ceil(min(a, b)); line < max(a, b); line++ {
				share := vg.Length((line - a) / (b - a))
				crossings[int(line)] = append(crossings[int(line)], from.Dot(along)+share*to.Sub(from).Dot(along))
			}
		}
	}
	for _, distances := range crossings {
		slices.Sort(distances)
	}
	return crossings
}
