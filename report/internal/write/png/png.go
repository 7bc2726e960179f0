// Package png draws a page as a picture.
package png

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/color"
	"image/png"
	"math"
	"slices"

	"git.sr.ht/~sbinet/gg"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/vector"
)

const (
	dotsPerInch = 300
	scale       = dotsPerInch / 72.0
)

// Page draws a page's paths, rules and text at 300 dots to the inch.
func Page(p *page.Page) ([]byte, error) {
	c := gg.NewContext(int(math.Ceil(p.Width*scale)), int(math.Ceil(p.Height*scale)))
	c.SetColor(color.White)
	c.Clear()
	c.Scale(scale, scale)
	c.SetLineCapButt()
	for i := range p.Paths {
		paint(c, &p.Paths[i])
	}
	c.SetColor(color.Black)
	for _, r := range p.Rules {
		c.DrawRectangle(r.X, r.Y, r.Width, r.Height)
		c.Fill()
	}
	for i := range p.Runs {
		letter(c, &p.Runs[i])
	}
	var out bytes.Buffer
	if err := png.Encode(&out, c.Image()); err != nil {
		return nil, err
	}
	return withResolution(out.Bytes()), nil
}

func opaque(c color.RGBA) color.RGBA {
	c.A = 255
	return c
}

func paint(c *gg.Context, path *page.Path) {
	for _, segment := range path.Segments {
		p := segment.Points
		switch segment.Op {
		case page.MoveTo:
			c.MoveTo(path.X+p[0].X, path.Y+p[0].Y)
		case page.LineTo:
			c.LineTo(path.X+p[0].X, path.Y+p[0].Y)
		case page.CurveTo:
			c.CubicTo(path.X+p[0].X, path.Y+p[0].Y, path.X+p[1].X, path.Y+p[1].Y, path.X+p[2].X, path.Y+p[2].Y)
		case page.Close:
			c.ClosePath()
		}
	}
	if c.SetColor(opaque(path.Color)); path.LineWidth == 0 {
		c.Fill()
		return
	}
	dash := slices.Clone(path.Dash) // gg does not scale the pen
	for i := range dash {
		dash[i] *= scale
	}
	c.SetDash(dash...)
	c.SetLineWidth(path.LineWidth * scale)
	c.Stroke()
}

func letter(c *gg.Context, run *page.Run) {
	place := vector.Shift(run.X, run.Y)
	if run.Upward {
		place = place.Times(vector.Turn(-math.Pi / 2))
	}
	glyphs := page.Path{Color: run.Color}
	for offset, r := range run.Glyphs() {
		sized := place.Times(vector.Shift(offset, 0)).Times(vector.Scale(run.Size, run.Size))
		glyphs.Segments = append(glyphs.Segments, sized.Apply(run.Face.Outline(r))...)
	}
	paint(c, &glyphs)
}

// withResolution adds the pHYs chunk, by which Word gives the image its true size.
func withResolution(file []byte) []byte {
	const afterHeader = 33
	perMetre, be := uint32(math.Round(dotsPerInch/0.0254)), binary.BigEndian
	body := append(be.AppendUint32(be.AppendUint32([]byte("pHYs"), perMetre), perMetre), 1)
	chunk := be.AppendUint32(append(be.AppendUint32(nil, uint32(len(body)-4)), body...), crc32.ChecksumIEEE(body))
	return slices.Insert(file, afterHeader, chunk...)
}
