package png

import (
	"image"
	"image/color"
	"testing"
)

func TestFlatColoursStayExactAndRareOnesNear(t *testing.T) {
	pixels := image.NewRGBA(image.Rect(0, 0, 400, 3))
	for x := range 400 {
		pixels.SetRGBA(x, 0, color.RGBA{R: uint8(x / 2), G: uint8(x % 2), A: 255}) // each once
		pixels.SetRGBA(x, 1, color.RGBA{R: uint8(x / 2), G: 2, A: 255})
		pixels.SetRGBA(x, 2, color.RGBA{R: 255, G: 200, B: uint8(x / 100), A: 255})
	}
	got := paletted(pixels)
	for x := range 400 {
		rare := got.At(x, 0).(color.RGBA)
		red, green := int(rare.R)-x/2, int(rare.G)-x%2
		isNear := red*red+green*green <= 4 // as the tone under it is, which is kept
		if got.At(x, 1) != pixels.At(x, 1) || got.At(x, 2) != pixels.At(x, 2) || !isNear {
			t.Fatalf("at %d: %v, %v and %v", x, rare, got.At(x, 1), got.At(x, 2))
		}
	}
}
