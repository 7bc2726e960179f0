package images

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	_ "image/jpeg" // registers its format
	_ "image/png"  // registers its format

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/picture"
)

func decodePixels(name string, data []byte, maxPixels int64) (*picture.Picture, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || format != "png" && format != "jpeg" || config.Width*config.Height == 0 {
		return nil, diag.Faultf("%s is not a PNG, JPEG or SVG image", name).WithHint("save it in one of those formats")
	}
	pixels := int64(config.Width) * int64(config.Height)
	if pixels > maxPixels {
		return nil, diag.Faultf("%s has %d million pixels, over the limit of %d million", name, pixels/1e6, maxPixels/1e6).
			WithHint("scale it down (a full page at 300 dpi has 9 million); --max-memory raises the limit")
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, diag.Messagef("%s is damaged: %w", name, err)
	}
	p := &picture.Picture{Width: config.Width, Height: config.Height, Format: format, File: data}
	orientation := 1
	if format == "jpeg" {
		orientation = exifOrientation(data)
		if orientation == 1 && config.ColorModel != color.CMYKModel {
			p.Gray = config.ColorModel == color.GrayModel
			return p, nil
		}
	}
	flatten(p, decoded, orientation)
	return p, nil
}

// flatten lays the image over white and turns it upright. Of Exif's orientations, 5 to 8 exchange the axes;
// then 2, 3, 6 and 7 mirror left and right, and 3, 4, 7 and 8 top and bottom.
func flatten(p *picture.Picture, decoded image.Image, orientation int) {
	width, height := p.Width, p.Height
	if orientation >= 5 {
		p.Width, p.Height = height, width
	}
	p.Samples = make([]byte, 3*width*height)
	row := image.NewRGBA(image.Rect(0, 0, width, 1))
	for y := range height {
		draw.Draw(row, row.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(row, row.Rect, decoded, decoded.Bounds().Min.Add(image.Pt(0, y)), draw.Over)
		for x := range width {
			toX, toY := x, y
			if orientation >= 5 {
				toX, toY = y, x
			}
			if orientation%4 == 2 || orientation%4 == 3 {
				toX = p.Width - 1 - toX
			}
			if orientation%4 == 3 || orientation%4 == 0 {
				toY = p.Height - 1 - toY
			}
			copy(p.Samples[3*(toY*p.Width+toX):], row.Pix[4*x:4*x+3])
		}
	}
}

// exifOrientation reads how a camera was held: 1 to 8, with 1 for upright or unknown.
func exifOrientation(jpeg []byte) int {
	_, tiff, found := bytes.Cut(jpeg[:min(len(jpeg), 1<<17)], []byte("Exif\x00\x00"))
	if !found || len(tiff) < 8 {
		return 1
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(uint64(order.Uint32(tiff[4:])), uint64(len(tiff))):]
	for i := 0; len(directory) >= 14+12*i && i < int(order.Uint16(directory)); i++ {
		entry := directory[2+12*i:]
		value := int(order.Uint16(entry[8:]))
		if order.Uint16(entry) == 0x0112 && value >= 1 && value <= 8 {
			return value
		}
	}
	return 1
}
