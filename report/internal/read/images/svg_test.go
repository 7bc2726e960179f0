package images

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"reflect"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/vector"
)

func drawn(body string) (loaded, error) {
	text := `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200" viewBox="0 0 200 100">` + body + `</svg>`
	return decodeSVG(&diag.File{Name: "a.svg", Text: text}, 1<<20)
}

// places has the box around each shape, in pixels, which are half the drawing's units.
var places = []struct{ body, want string }{
	{`<rect x="1" y="2" width="50%" height="4"/>`, "2 4 202 12"},
	{`<rect width="50%" height="50%" rx="99"/>`, "0 0 200 100"},
	{`<rect width="1in" height="72pt"/>`, "0 0 192 192"},
	{`<rect x="1pc" width="2.54cm" height="25.4mm"/>`, "32 0 224 192"},
	{`<ellipse cx="20" cy="30" rx="5" ry="10"/>`, "30 40 50 80"},
	{`<line x1="1" y1="2" x2="3" y2="4" stroke="red"/>`, "2 4 6 8"},
	{`<polyline points="1e1,2 3,4"/>`, "6 4 20 8"},
	{`<path d="m10 10h5v5l-5-2.5.5.5z"/>`, "20 20 30 30"},
	{`<path d="m10 10 1 2zl-3-4"/>`, "14 12 22 24"},
	{`<path d="M10 10H1V2L5 5 oops 99 99"/>`, "2 4 20 20"},
	{`<path d="M0 10C0 10 0 5 10 10S10 10 10 10"/>`, "0 10 40 30"},
	{`<path d="M0 10Q3 4 6 10T12 10"/>`, "0 12 24 28"},
	{`<path d="M0 50a10 10 0 0110-10A10 10 0 1 1 0 50"/>`, "0 80 40 120"},
	{`<path d="M0 50A1 1 0 0 0 20 50"/>`, "0 100 40 120"},
	{`<path d="M0 50A20 10 90 0 1 20 50"/>`, "0 60 40 100"},
	{`<path d="M0 50A0 0 0 0 0 20 50"/>`, "0 100 40 100"},
	{`<g transform="translate(10) rotate(90)"><polygon points="0,0 4,0 4,2"/></g>`, "16 0 20 8"},
	{`<rect width="1" height="2" transform="rotate(180 10 20)"/>`, "38 76 40 80"},
	{`<rect width="1" height="2" transform="scale(3) scale(1 2)"/>`, "0 0 6 24"},
	{`<rect width="1" height="2" transform="skewX(45)"/>`, "0 0 6 4"},
	{`<rect width="1" height="2" transform="skewY(45)"/>`, "0 0 2 6"},
	{`<rect width="1" height="10" transform="matrix(1 2 3 4 5 6)"/>`, "10 12 72 96"},
	{`<defs><circle id="c" r="5"/></defs><use href="#c" x="20" y="30"/>`, "30 50 50 70"},
	{`<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol><use href="#s" width="4" height="4"/>`, "0 0 8 8"},
	{`<svg x="10" width="20" height="20" viewBox="0 0 1 1"><rect width="1" height="1"/></svg>`, "20 0 60 40"},
	{fittedAs(""), "20 0 40 20"},
	{fittedAs("xMinYMin"), "0 0 20 20"},
	{fittedAs("xMaxYMin"), "40 0 60 20"},
	{fittedAs("xMidYMin slice"), "0 0 60 60"},
	{fittedAs("none"), "0 0 60 20"},
	{`<text x="100" y="50" font-size="10" text-anchor="end">H</text>`, "187 86 198 100"},
	{`<text x="100" y="50" font-size="10" text-anchor="middle">H</text>`, "194 86 206 100"},
	{`<text y="50" font-size="10"><tspan dx="1em" dy="5">H</tspan></text>`, "22 96 33 110"},
	{`<text y="50" style="font: 10px Arial" dominant-baseline="hanging">H</text>`, "2 101 13 114"},
}

// fittedAs shows a square in a viewport of 30 by 10.
func fittedAs(aspect string) string {
	return `<svg width="30" height="10" viewBox="5 5 1 1" preserveAspectRatio="` + aspect + `">
	<rect x="5" y="5" width="1" height="1"/></svg>`
}

func shapesOf(t *testing.T, body string) []picture.Shape {
	t.Helper()
	image, err := drawn(body)
	if err != nil {
		t.Fatalf("%s: %v", body, err)
	}
	return image.picture.Shapes
}

func boxOf(segments []vector.Segment) string {
	low, high := vector.Bounds(segments)
	return fmt.Sprintf("%.0f %.0f %.0f %.0f", low.X+1e-9, low.Y+1e-9, high.X, high.Y)
}

func TestShapesAreWhereTheFileSays(t *testing.T) {
	for _, c := range places {
		shapes := shapesOf(t, c.body)
		if len(shapes) != 1 {
			t.Fatalf("%s has %d shapes", c.body, len(shapes))
		}
		got := boxOf(shapes[0].Segments)
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.body, got, c.want)
		}
	}
}

func TestTheSizeOfADrawing(t *testing.T) {
	for attributes, want := range map[string][2]int{
		`width="3in" height="2in"`:       {288, 192},
		`viewBox="0 0 300 200"`:          {300, 200},
		`width="600" viewBox="0 0 3 2"`:  {600, 400},
		`height="600" viewBox="0 0 3 2"`: {900, 600},
		`viewBox="-70 -30 2 1"`:          {200, 100},
		`viewBox="0 0 16000 8000"`:       {4000, 2000},
	} {
		image, err := decodeSVG(&diag.File{Text: "<svg " + attributes + "/>"}, 1<<20)
		if err != nil || [2]int{image.picture.Width, image.picture.Height} != want {
			t.Errorf("%s: got %+v, %v; want %v", attributes, image.picture, err, want)
		}
	}
}

func TestFills(t *testing.T) {
	const sheet = `<style>/* rect {fill: red} */ * {fill: #010000} circle {fill: #020000} g > .a {fill: #030000 !important}
	circle.b {fill: #040000} #c {fill: #050000}</style>`
	for body, want := range map[string]color.NRGBA{
		`<circle r="1"/>`:                                                       {A: 255},
		`<circle r="1" fill="#123"/>`:                                           {0x11, 0x22, 0x33, 255},
		`<circle r="1" fill="#10203040"/>`:                                      {0x10, 0x20, 0x30, 0x40},
		`<circle r="1" fill="Navy" fill-opacity="20%"/>`:                        {B: 128, A: 51},
		`<circle r="1" fill="rgba(1, 2, 300, 0.2)"/>`:                           {1, 2, 255, 51},
		`<g color="red" fill="currentColor"><circle r="1" fill="inherit"/></g>`: {R: 255, A: 255},
		`<g opacity=".5"><circle r="1" opacity=".4"/></g>`:                      {A: 51},
		`<circle r="1" fill="url(#nothing)"/>`:                                  {200, 200, 200, 255},
		sheet + `<rect width="1" height="1" fill="blue"/>`:                      {R: 1, A: 255},
		sheet + `<circle r="1"/>`:                                               {R: 2, A: 255},
		sheet + `<circle r="1" class="a"/>`:                                     {R: 3, A: 255},
		sheet + `<circle r="1" class="a b"/>`:                                   {R: 4, A: 255},
		sheet + `<circle r="1" class="b" id="c"/>`:                              {R: 5, A: 255},
	} {
		got := shapesOf(t, body)[0].Fill
		if got != want {
			t.Errorf("%s: got %v, want %v", body, got, want)
		}
	}
}

func TestStrokes(t *testing.T) {
	got := shapesOf(t, `<g stroke="red" stroke-opacity=".2" stroke-dasharray="1px, 2" stroke-linecap="round" fill-rule="evenodd">
	<line x2="1"/><line x2="1" vector-effect="non-scaling-stroke" stroke-dasharray="0"/></g>`)
	want := picture.Shape{
		Segments: got[0].Segments, Stroke: color.NRGBA{R: 255, A: 51},
		LineWidth: 2, Dash: []float64{2, 4}, RoundCaps: true, EvenOdd: true,
	}
	if !reflect.DeepEqual(got[0], want) || got[1].LineWidth != 1 || got[1].Dash != nil {
		t.Errorf("got %+v", got)
	}
}

func TestWhatIsHiddenOrIsNoShapeIsNotDrawn(t *testing.T) {
	for _, body := range []string{
		`<g display="none"><circle r="1"/></g>`, `<g visibility="hidden"><circle r="1"/></g>`, `<circle r="1" fill="none"/>`,
		`<line x2="1" stroke="red" stroke-width="0"/>`, `<rect width="-1" height="1"/>`, `<circle r="1e9"/>`,
		`<path d="L1 1 2 3"/>`, `<script>alert(1)</script>`, `<defs><circle r="1"/></defs>`,
	} {
		if shapesOf(t, body) != nil {
			t.Errorf("%s is drawn", body)
		}
	}
}

func TestClipsNest(t *testing.T) {
	clip := shapesOf(t, `<clipPath id="a"><rect width="1" height="2"/></clipPath>
	<defs><rect id="r" width="3" height="4"/></defs>
	<clipPath id="b" transform="translate(10)"><use href="#r" transform="scale(2)"/></clipPath>
	<g clip-path="url(#a)"><circle r="9" clip-path="url('#b')"/></g>`)[0].Clip
	if boxOf(clip.Segments) != "20 0 32 16" || boxOf(clip.Outer.Segments) != "0 0 2 4" {
		t.Errorf("got %s within %s", boxOf(clip.Segments), boxOf(clip.Outer.Segments))
	}
}

func TestAGradientGoesFromItsFirstStopToItsLast(t *testing.T) {
	bands := shapesOf(t, `<linearGradient id="a"><stop stop-color="red"/><stop offset="100%" stop-color="blue"/></linearGradient>
	<linearGradient id="b" href="#a"/><rect x="10" width="64" height="5" fill="url(#b)"/>`)
	quarter := bands[16] // from a quarter of the way, with the colour at its middle: 16.5/64 of 255 is 66
	low, _ := vector.Bounds(quarter.Segments)
	if len(bands) != 64 || low.X != 52 || quarter.Fill != (color.NRGBA{R: 189, B: 66, A: 255}) {
		t.Errorf("of %d bands, one starts at %v in %v", len(bands), low.X, quarter.Fill)
	}
	if boxOf(quarter.Clip.Segments) != "20 0 148 10" {
		t.Errorf("they are cut to %s", boxOf(quarter.Clip.Segments))
	}
}

func TestAnImageWithinADrawingKeepsItsShape(t *testing.T) {
	encoded := base64.StdEncoding.EncodeToString(pngOf(t, image.NewGray(image.Rect(0, 0, 2, 1))))
	shape := shapesOf(t, `<image x="5" width="10" height="9" href="data:image/png;base64,`+encoded[:8]+"\n"+encoded[8:]+`"/>`)[0]
	got := boxOf(shape.Place.Apply(vector.Rectangle(0, 0, 1, 1)))
	if shape.Image.Width != 2 || got != "10 4 30 14" {
		t.Errorf("it is at %s", got)
	}
}

func TestTextTakesTheNearestFont(t *testing.T) {
	for described, want := range map[string]string{
		"sans-serif": "LiberationSans", "700 9px serif": "LiberationSerif-Bold", "oblique Times": "LiberationSerif-Italic",
		"bold italic Courier": "LiberationMono-BoldItalic", "400 monospace": "LiberationMono",
	} {
		family, style := context{properties: map[string]string{"font": described}}.font()
		if family.Face(style).Name != want {
			t.Errorf("%s is set in %s, want %s", described, family.Face(style).Name, want)
		}
	}
}

func TestOverlappingLettersAreFilledWhole(t *testing.T) {
	if shapesOf(t, `<text fill-rule="evenodd">H</text>`)[0].EvenOdd {
		t.Error("the text has holes")
	}
}

func TestAnEntityIsExpandedButNeverWithinAnother(t *testing.T) {
	const declared = `<!DOCTYPE svg [<!ENTITY a "300"> <!ENTITY b "&a;&a;">]>`
	image, err := decodeSVG(&diag.File{Text: declared + `<svg width="&a;" height="200"/>`}, 1<<20)
	if err != nil || image.picture.Width != 300 {
		t.Errorf("got %+v, %v", image.picture, err)
	}
	_, err = decodeSVG(&diag.File{Text: declared + `<svg width="&b;" height="200"/>`}, 1<<20)
	if err == nil {
		t.Error("an entity of entities is read")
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
		`<use href="other.svg#a"/>`:                 "from other files",
		`<image href="data:;base64,AAAA"/>`:         "cannot be read, and is left out",
		strings.Repeat("<defs>", 200):               "nested more than 200",
		`<foreignObject/>`:                          "HTML within a drawing",
		`<mask id="m"/><g mask="url(#m)"/>`:         "masks, filters and arrowheads",
		`<circle r="1" fill="bleu"/>`:               "set in one flat colour",
		`<text><textPath/></text>`:                  "text along a path",
		`<text>中</text>`:                            "no font has the character 中",
	} {
		image, err := drawn(body)
		got := fmt.Sprint(err, image.warnings)
		if !strings.Contains(got, want) {
			t.Errorf("%.40s: got %s, want %s", body, got, want)
		}
	}
}

func FuzzSVG(f *testing.F) {
	for _, c := range places {
		f.Add(c.body)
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
