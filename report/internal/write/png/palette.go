package png

import (
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"maps"
	"slices"
)

// A tone is the four bytes of a pixel.
type tone uint32

func (t tone) color() color.RGBA {
	return color.RGBA{R: uint8(t >> 24), G: uint8(t >> 16), B: uint8(t >> 8), A: uint8(t)}
}

// eachRun visits the stretches of pixels that have one tone. In a graph they are long.
func eachRun(pixels *image.RGBA, visit func(t tone, first, end int)) {
	at := func(i int) tone { return tone(binary.BigEndian.Uint32(pixels.Pix[4*i:])) }
	for first, count := 0, len(pixels.Pix)/4; first < count; {
		own, end := at(first), first+1
		for end < count && at(end) == own {
			end++
		}
		visit(own, first, end)
		first = end
	}
}

// paletted keeps the commonest tones. The others, which smooth the edges, take the nearest of those.
func paletted(pixels *image.RGBA) *image.Paletted {
	const most = 256
	counts := map[tone]int{}
	eachRun(pixels, func(t tone, first, end int) { counts[t] += end - first })
	tones := slices.SortedFunc(maps.Keys(counts), func(a, b tone) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	var palette color.Palette
	indexes := make(map[tone]uint8, len(tones))
	for i, t := range tones {
		if i < most {
			palette, indexes[t] = append(palette, t.color()), uint8(i)
		} else {
			indexes[t] = uint8(palette.Index(t.color()))
		}
	}
	out := image.NewPaletted(pixels.Rect, palette)
	eachRun(pixels, func(t tone, first, end int) {
		index := indexes[t]
		for i := first; i < end; i++ {
			out.Pix[i] = index
		}
	})
	return out
}
