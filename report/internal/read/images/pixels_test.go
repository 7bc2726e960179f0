package images

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/picture"
)

func pngOf(t *testing.T, pixels image.Image) []byte {
	t.Helper()
	var file bytes.Buffer
	err := png.Encode(&file, pixels)
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// photo gives a JPEG of 4 by 2 pixels, with a camera's orientation.
func photo(t *testing.T, order binary.AppendByteOrder, orientation uint16) []byte {
	t.Helper()
	var file bytes.Buffer
	err := jpeg.Encode(&file, image.NewGray(image.Rect(0, 0, 4, 2)), nil)
	if err != nil {
		t.Fatal(err)
	}
	exif := []byte("Exif\x00\x00MM")
	if order == binary.LittleEndian {
		exif = []byte("Exif\x00\x00II")
	}
	exif = order.AppendUint32(order.AppendUint16(exif, 42), 8)
	// Two entries, each a tag, a type, a count and a value: the image's width, and its orientation.
	for _, word := range []uint16{2, 0x0100, 3, 0, 0, 4, 0, 0x0112, 3, 0, 0, orientation, 0} {
		exif = order.AppendUint16(exif, word)
	}
	return slices.Concat([]byte{0xFF, 0xD8, 0xFF, 0xE1, 0, byte(2 + len(exif))}, exif, file.Bytes()[2:])
}

func load(name string, data []byte) (p *picture.Picture, told string) {
	var faults diag.List
	door := &source.Door{Files: fstest.MapFS{name: {Data: data}}, Casebook: "a.md", MaxBytes: 5e6}
	door.Display = func(path string) string { return path }
	p = Load(door, (&diag.File{Name: "a.md", Path: "a.md", Text: "x"}).At(0), name, &faults)
	for _, d := range faults.All() {
		told += d.Heading()
	}
	return p, told
}

func TestWhatIsClearIsLaidOverWhite(t *testing.T) {
	pixels := image.NewNRGBA(image.Rect(0, 0, 3, 1))
	pixels.Set(0, 0, color.NRGBA{1, 2, 3, 255})
	pixels.Set(1, 0, color.NRGBA{A: 51})
	p, told := load("misnamed.svg", pngOf(t, pixels))
	if told != "" || p.Format != "png" || !slices.Equal(p.Samples, []byte{1, 2, 3, 204, 204, 204, 255, 255, 255}) {
		t.Errorf("got %+v, and %s", p, told)
	}
}

func TestEachOrientationIsTurnedUpright(t *testing.T) {
	stored := &image.Gray{Pix: []byte("abcdef"), Stride: 3, Rect: image.Rect(0, 0, 3, 2)}
	for orientation, want := range map[int]string{
		1: "abc def", 2: "cba fed", 3: "fed cba", 4: "def abc", 5: "ad be cf", 6: "da eb fc", 7: "fc eb da", 8: "cf be ad",
	} {
		p := &picture.Picture{Width: 3, Height: 2}
		flatten(p, stored, orientation)
		var got []byte
		for i := range 6 {
			if i > 0 && i%p.Width == 0 {
				got = append(got, ' ')
			}
			got = append(got, p.Samples[3*i])
		}
		if string(got) != want {
			t.Errorf("orientation %d gives %s, want %s", orientation, got, want)
		}
	}
}

func TestOnlyAnUprightPhotoIsKeptAsItIs(t *testing.T) {
	for _, order := range []binary.AppendByteOrder{binary.BigEndian, binary.LittleEndian} {
		turned, _ := load("a.jpg", photo(t, order, 6))
		if turned.Width != 2 || turned.Height != 4 || len(turned.Samples) != 24 {
			t.Errorf("%v: on its side it is %d by %d", order, turned.Width, turned.Height)
		}
		for _, orientation := range []uint16{1, 0, 9} {
			upright, _ := load("a.jpg", photo(t, order, orientation))
			if upright.Width != 4 || upright.Samples != nil || !upright.Gray {
				t.Errorf("%v: with orientation %d it is %+v", order, orientation, upright)
			}
		}
	}
}

func TestFaultsOfAnImage(t *testing.T) {
	small := pngOf(t, image.NewGray(image.Rect(0, 0, 9, 9)))
	large := pngOf(t, image.NewGray(image.Rect(0, 0, 2000, 1000)))
	for _, c := range []struct{ name, data, want string }{
		{"a.gif", "GIF89a", "a.md:1:1: a.gif is not a PNG, JPEG or SVG image"},
		{"a.png", string(small[:len(small)-20]), "a.md:1:1: a.png is damaged"},
		{"a.png", string(large), "a.md:1:1: a.png has 2 million pixels, over the limit of 1 million"},
		{"a.SVG", "<html/>", "a.SVG:1:1: this is not an SVG drawing"},
		{"a.svg", "<svg/>", "a.svg:1:1: the drawing has no width and height"},
		{"a.svg", `<svg width="1" height="2000"/>`, "the drawing has no width and height"},
		{"a.svg", "\n" + `<svg viewBox="0 0 1 1"/>`, "a.svg:2:1: warning: the drawing shows nothing"},
	} {
		_, told := load(c.name, []byte(c.data))
		if !strings.Contains(told, c.want) {
			t.Errorf("got %q, want %s", told, c.want)
		}
	}
}
