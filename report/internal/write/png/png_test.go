package png

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/vector"
)

var (
	red  = color.NRGBA{R: 255, A: 255}
	blue = color.NRGBA{B: 255, A: 255}
)

// sketch spells a file's pixels, with a space between rows: . is white, # black, R red, B blue, and ? any other.
func sketch(t *testing.T, file []byte, err error) string {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	pixels, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	signs := map[color.NRGBA]string{{255, 255, 255, 255}: ".", {A: 255}: "#", red: "R", blue: "B"}
	var all strings.Builder
	for y := range pixels.Bounds().Dy() {
		for x := range pixels.Bounds().Dx() {
			sign, isKnown := signs[color.NRGBAModel.Convert(pixels.At(x, y)).(color.NRGBA)]
			if !isKnown {
				sign = "?"
			}
			all.WriteString(sign)
		}
		all.WriteString(" ")
	}
	return strings.TrimSpace(all.String())
}

func TestAPageIsDrawnToScale(t *testing.T) {
	dashed := page.Path{Y: 1.5, Segments: page.Polyline(page.Point{}, page.Point{X: 4}), LineWidth: 1, Dash: []float64{1, 1}}
	dashed.Color = color.RGBA{B: 255} // a page's colours are opaque, whatever they say
	p := &page.Page{Frame: page.Frame{
		Width:  4,
		Height: 2,
		Paths:  []page.Path{page.Rect{X: 1, Width: 2, Height: 1}.Filled(color.RGBA(red)), dashed},
		Rules:  []page.Rule{{X: 2, Width: 2, Height: 0.5}},
	}}
	const want = "..RR#### ..RRRR.. BB..BB.. BB..BB.."
	for name, draw := range map[string]func(*page.Page, float64) ([]byte, error){"Page": Page, "Indexed": Indexed} {
		file, err := draw(p, 144)
		got := sketch(t, file, err)
		if got != want {
			t.Errorf("%s draws %s, want %s", name, got, want)
		}
		// 144 dots to the inch are 5669 to the metre.
		if !bytes.Contains(file, []byte("pHYs\x00\x00\x16\x25\x00\x00\x16\x25\x01")) {
			t.Errorf("%s does not give its resolution", name)
		}
	}
}

func TestTextIsDrawnInItsColourAboveItsBaseline(t *testing.T) {
	run := page.Run{X: 2, Y: 30, Text: "O", Face: font.BuiltIn("arial").Face(font.Bold), Size: 36, Color: color.RGBA(red)}
	file, err := Page(&page.Page{Frame: page.Frame{Width: 32, Height: 36, Runs: []page.Run{run}}}, 72)
	rows := strings.Fields(sketch(t, file, err))
	middle := rows[17]
	if middle[5] != 'R' || middle[16] != '.' || middle[26] != 'R' || rows[33] != strings.Repeat(".", 32) {
		t.Errorf("the O is\n%s", strings.Join(rows, "\n"))
	}
}

func TestPictures(t *testing.T) {
	box := vector.Rectangle
	drawing := func(shapes ...picture.Shape) *picture.Picture {
		return &picture.Picture{Width: 4, Height: 2, Format: "svg", Shapes: shapes}
	}
	var black bytes.Buffer
	err := png.Encode(&black, image.NewGray(image.Rect(0, 0, 2, 1)))
	if err != nil {
		t.Fatal(err)
	}
	nested := append(box(0, 0, 4, 2), box(1, 0, 2, 1)...)
	clip := &picture.Clip{Segments: box(1, 0, 3, 2), Outer: &picture.Clip{Segments: box(0, 0, 3, 1)}}
	clipped := picture.Shape{Segments: box(0, 0, 4, 2), Fill: red, Clip: clip}
	line := vector.Polyline(vector.Point{X: -1, Y: 0.5}, vector.Point{X: 5, Y: 0.5})
	colours := &picture.Picture{Width: 2, Height: 1, Samples: []byte{255, 0, 0, 0, 0, 255}}
	for name, c := range map[string]struct {
		*picture.Picture
		want string
	}{
		"colours":  {colours, "RB"},
		"greys":    {&picture.Picture{Width: 1, Height: 2, Gray: true, Samples: []byte{0, 255}}, "# ."},
		"a file":   {&picture.Picture{Width: 2, Height: 1, File: black.Bytes()}, "##"},
		"winding":  {drawing(picture.Shape{Segments: nested, Fill: red}), "RRRR RRRR"},
		"even-odd": {drawing(picture.Shape{Segments: nested, Fill: red, EvenOdd: true}), "R..R RRRR"},
		"a stroke": {drawing(picture.Shape{Segments: line, Stroke: blue, LineWidth: 1}), "BBBB ...."},
		"clips":    {drawing(clipped, picture.Shape{Segments: box(0, 1, 1, 1), Fill: blue}), ".RR. B..."},
		"an image": {drawing(picture.Shape{Image: colours, Place: vector.Matrix{A: 2, D: 1, E: 2, F: 1}}), ".... ..RB"},
	} {
		file, err := Picture(c.Picture, 4)
		got := sketch(t, file, err)
		if got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
	_, err = Picture(&picture.Picture{Width: 1, Height: 1, File: []byte("no image")}, 4)
	if err == nil {
		t.Error("a damaged file gives no error")
	}
}

func TestADrawingHasAtMostEightMillionPixels(t *testing.T) {
	file, err := Picture(&picture.Picture{Width: 200, Height: 100, Format: "svg"}, 5000)
	if err != nil {
		t.Fatal(err)
	}
	size, err := png.DecodeConfig(bytes.NewReader(file))
	if err != nil || size.Width != 4000 || size.Height != 2000 {
		t.Errorf("it is %d by %d: %v", size.Width, size.Height, err)
	}
}
