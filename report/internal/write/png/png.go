// Package png draws a page as a picture.
package png

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"

	"git.sr.ht/~sbinet/gg"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/vector"
)

// Page draws a page's paths, rules and text at so many dots to the inch.
func Page(p *page.Page, dotsPerInch float64) ([]byte, error) {
	return encode(pixelsOfPage(p, dotsPerInch), dotsPerInch)
}

// Indexed is Page in 256 colours, which is smaller and quicker.
func Indexed(p *page.Page, dotsPerInch float64) ([]byte, error) {
	return encode(paletted(pixelsOfPage(p, dotsPerInch)), dotsPerInch)
}

func pixelsOfPage(p *page.Page, dotsPerInch float64) *image.RGBA {
	scale := dotsPerInch / 72
	pixels := image.NewRGBA(image.Rect(0, 0, int(math.Ceil(p.Width*scale)), int(math.Ceil(p.Height*scale))))
	c := gg.NewContextForRGBA(pixels)
	c.SetColor(color.White)
	c.Clear()
	c.Scale(scale, scale)
	c.SetLineCapButt()
	for i := range p.Paths {
		paint(c, &p.Paths[i], scale)
	}
	c.SetColor(color.Black)
	for _, r := range p.Rules {
		c.DrawRectangle(r.X, r.Y, r.Width, r.Height)
		c.Fill()
	}
	for i := range p.Runs {
		paint(c, new(p.Runs[i].Outline()), scale)
	}
	return pixels
}

func encode(picture image.Image, dotsPerInch float64) ([]byte, error) {
	var out bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&out, picture)
	if err != nil {
		return nil, err
	}
	return withResolution(out.Bytes(), dotsPerInch), nil
}

func opaque(c color.RGBA) color.RGBA {
	c.A = 255
	return c
}

func trace(c *gg.Context, segments []vector.Segment, x, y float64) {
	for _, segment := range segments {
		p := segment.Points
		switch segment.Op {
		case page.MoveTo:
			c.MoveTo(x+p[0].X, y+p[0].Y)
		case page.LineTo:
			c.LineTo(x+p[0].X, y+p[0].Y)
		case page.CurveTo:
			c.CubicTo(x+p[0].X, y+p[0].Y, x+p[1].X, y+p[1].Y, x+p[2].X, y+p[2].Y)
		case page.Close:
			c.ClosePath()
		}
	}
}

func paint(c *gg.Context, path *page.Path, scale float64) {
	trace(c, path.Segments, path.X, path.Y)
	c.SetColor(opaque(path.Color))
	if path.LineWidth == 0 {
		c.Fill()
	} else {
		stroke(c, path.LineWidth, path.Dash, scale)
	}
}

func stroke(c *gg.Context, width float64, dash []float64, scale float64) {
	dash = slices.Clone(dash) // gg does not scale the pen
	for i := range dash {
		dash[i] *= scale
	}
	c.SetDash(dash...)
	c.SetLineWidth(width * scale)
	c.Stroke()
}

// withResolution adds the pHYs chunk, by which Word gives the image its true size.
func withResolution(file []byte, dotsPerInch float64) []byte {
	const afterHeader, inMetres = 33, 1
	perMetre := uint32(math.Round(dotsPerInch / 0.0254))
	body := []byte("pHYs")
	body = binary.BigEndian.AppendUint32(body, perMetre) // across
	body = binary.BigEndian.AppendUint32(body, perMetre) // down
	body = append(body, inMetres)
	chunk := binary.BigEndian.AppendUint32(nil, uint32(len(body)-len("pHYs")))
	chunk = append(chunk, body...)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(body))
	return slices.Insert(file, afterHeader, chunk...)
}
