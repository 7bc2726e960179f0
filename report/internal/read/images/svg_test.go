package images

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/vector"
)

func drawn(body string) (loaded, error) {
	text := `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200" viewBox="0 0 200 100">` + body + `</svg>`
	return decodeSVG(&diag.File{Name: "a.svg", Text: text}, 1<<20)
}

var places = map[string]string{
	`<rect x="1" y="2" width="50%" height="4"/>`:                                              "2 4 202 12",
	`<path d="m10 10h5v5l-5-2.5.5.5z"/>`:                                                      "20 20 30 30",
	`<path d="M0 50a10 10 0 0110-10A10 10 0 1 1 0 50"/>`:                                      "0 80 40 120",
	`<g transform="translate(10) rotate(90)"><polygon points="0,0 4,0 4,2"/></g>`:             "16 0 20 8",
	`<defs><circle id="c" r="5"/></defs><use href="#c" x="20" y="30"/>`:                       "30 50 50 70",
	`<svg x="10" width="20" height="20" viewBox="0 0 1 1"><rect width="1" height="1"/></svg>`: "20 0 60 40",
	`<text x="100" y="50" font-size="10" text-anchor="end">H</text>`:                          "187 86 198 100",
}

func TestShapesAreWhereTheFileSays(t *testing.T) {
	for body, want := range places {
		image, err := drawn(body)
		if err != nil || len(image.picture.Shapes) != 1 {
			t.Fatalf("%s: %v", body, err)
		}
		low, high := vector.Bounds(image.picture.Shapes[0].Segments)
		got := fmt.Sprintf("%.0f %.0f %.0f %.0f", low.X+1e-9, low.Y+1e-9, high.X, high.Y)
		if got != want {
			t.Errorf("%s: got %s, want %s", body, got, want)
		}
	}
}

func TestStylesAreInheritedAndOverridden(t *testing.T) {
	image, err := drawn(`<style>.a rect, .b { fill: #f00; stroke: blue }</style>
		<g stroke-width="3" opacity=".5"><rect class="b" width="1" height="1" style="fill: rgb(0, 100%, 0)"/></g>`)
	if err != nil {
		t.Fatal(err)
	}
	shape := image.picture.Shapes[0]
	if shape.Fill != (color.NRGBA{G: 255, A: 128}) || shape.Stroke != (color.NRGBA{B: 255, A: 128}) || shape.LineWidth != 6 {
		t.Errorf("got %+v", shape)
	}
}

func TestWhatCannotBeDrawnIsTold(t *testing.T) {
	doubling := `<rect id="a0" width="1" height="1"/>`
	for i := range 40 {
		doubling += fmt.Sprintf(`<g id="a%d"><use href="#a%d"/><use href="#a%[2]d"/></g>`, i+1, i)
	}
	for body, want := range map[string]string{
		`<g id="a"><use href="#a"/></g>`: "nested more than",
		doubling:                         "more than 131072 points",
		"\n<g>":                          "not valid SVG",
		`<image href="https://example.org/a.png"/>`: "from other files",
	} {
		image, err := drawn(body)
		got := fmt.Sprint(err, image.warnings)
		if !strings.Contains(got, want) {
			t.Errorf("%.40s: got %s, want %s", body, got, want)
		}
	}
}

func FuzzSVG(f *testing.F) {
	for body := range places {
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		image, err := drawn(body)
		for i := 0; err == nil && i < len(image.picture.Shapes); i++ {
			shape := image.picture.Shapes[i]
			if shape.Image == nil && !isNear(shape.Segments) {
				t.Errorf("a shape is not finite: %v", shape.Segments)
			}
		}
	})
}
