package png

import (
	"bytes"
	"image"
	"image/color"
	_ "image/jpeg" // which a drawing may hold
	"math"

	"git.sr.ht/~sbinet/gg"

	"example.com/cuadros/report/internal/model/picture"
)

// Picture gives an image's pixels, upright, or a drawing about so many pixels wide.
func Picture(p *picture.Picture, width float64) ([]byte, error) {
	const screen, mostPixels = 96, 8e6
	if !p.IsDrawing() {
		pixels, err := pixelsOf(p)
		if err != nil {
			return nil, err
		}
		return encode(pixels, screen)
	}
	scale := min(width/float64(p.Width), math.Sqrt(mostPixels/float64(p.Width*p.Height)))
	c := gg.NewContext(int(math.Ceil(float64(p.Width)*scale)), int(math.Ceil(float64(p.Height)*scale)))
	c.SetColor(color.White)
	c.Clear()
	c.Scale(scale, scale)
	var clipped *picture.Clip
	for i := range p.Shapes {
		shape := &p.Shapes[i]
		if shape.Clip != clipped {
			clipped = shape.Clip
			clipTo(c, clipped)
		}
		paintShape(c, shape, scale)
	}
	return encode(c.Image(), screen*scale)
}

func clipTo(c *gg.Context, clip *picture.Clip) {
	c.ResetClip()
	for ; clip != nil; clip = clip.Outer {
		trace(c, clip.Segments, 0, 0)
		c.Clip()
	}
}

func paintShape(c *gg.Context, shape *picture.Shape, scale float64) {
	if shape.Image != nil {
		paintImage(c, shape)
		return
	}
	if shape.Fill.A > 0 {
		c.SetFillRuleWinding()
		if shape.EvenOdd {
			c.SetFillRuleEvenOdd()
		}
		trace(c, shape.Segments, 0, 0)
		c.SetColor(shape.Fill)
		c.Fill()
	}
	if shape.Stroke.A > 0 {
		trace(c, shape.Segments, 0, 0)
		c.SetColor(shape.Stroke)
		stroke(c, shape.LineWidth, shape.Dash, scale)
	}
}

// paintImage sets it level, however the drawing turns it.
func paintImage(c *gg.Context, shape *picture.Shape) {
	pixels, err := pixelsOf(shape.Image)
	if err != nil {
		return
	}
	c.Push()
	defer c.Pop()
	c.Translate(shape.Place.E, shape.Place.F)
	c.Scale(shape.Place.A/float64(shape.Image.Width), shape.Place.D/float64(shape.Image.Height))
	c.DrawImage(pixels, 0, 0)
}

func pixelsOf(p *picture.Picture) (image.Image, error) {
	bounds := image.Rect(0, 0, p.Width, p.Height)
	switch {
	case p.Samples == nil:
		pixels, _, err := image.Decode(bytes.NewReader(p.File))
		return pixels, err
	case p.Gray:
		return &image.Gray{Pix: p.Samples, Stride: p.Width, Rect: bounds}, nil
	}
	pixels := image.NewRGBA(bounds)
	for i := range p.Width * p.Height {
		copy(pixels.Pix[4*i:], p.Samples[3*i:3*i+3])
		pixels.Pix[4*i+3] = 0xFF
	}
	return pixels, nil
}
