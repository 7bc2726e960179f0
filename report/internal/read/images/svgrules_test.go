package images

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"reflect"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/vector"
)

// The drawing is 200 by 100 units, and each unit is two pixels.
func TestEachMeasureFollowsItsOwnAxis(t *testing.T) {
	const square = `<rect width="1" height="1"/>`
	const tall = `<svg width="10" height="30" viewBox="0 0 1 1" preserveAspectRatio=`
	for body, want := range map[string]string{
		`<rect x="10%" y="10%" width="1" height="1"/>`:                                      "40 20 42 22",
		`<line x1="1%" y1="1%" x2="2%" y2="2%" stroke="red"/>`:                              "4 2 8 4",
		`<ellipse cx="50%" cy="50%" rx="10%" ry="10%"/>`:                                    "160 80 240 120",
		`<svg x="10%" y="10%"><rect width="1" height="1"/></svg>`:                           "40 20 42 22",
		`<svg width="50%" height="20%"><rect width="100%" height="100%"/></svg>`:            "0 0 200 40",
		`<svg viewBox="0 0 2 1">` + square + `</svg>`:                                       "0 0 200 200",
		`<svg viewBox="0 0 0 1">` + square + `</svg>`:                                       "0 0 2 2",
		`<svg viewBox="-1 -2 200 100">` + square + `</svg>`:                                 "2 4 4 6",
		tall + `"xMinYMin">` + square + `</svg>`:                                            "0 0 20 20",
		tall + `"xMinYMid">` + square + `</svg>`:                                            "0 20 20 40",
		tall + `"xMinYMax">` + square + `</svg>`:                                            "0 40 20 60",
		`<a><switch>` + square + `</switch></a>`:                                            "0 0 2 2",
		`<g transform="translate(+3, 5)">` + square + `</g>`:                                "6 10 8 12",
		`<rect width="1E1" height="20e-1px"/>`:                                              "0 0 20 4",
		`<path d="M1 1 5 3"/>`:                                                              "2 2 10 6",
		`<path d="M1 1L2 2z 9 9"/>`:                                                         "2 2 4 4",
		`<path d="M0 50A-10 -10 0 0 0 20 50"/>`:                                             "0 100 40 120",
		`<defs><rect id="a" width="1" height="1"/><g id="a"/></defs><use xlink:href="#a"/>`: "0 0 2 2",
	} {
		shapes := shapesOf(t, body)
		if len(shapes) != 1 {
			t.Errorf("%s has %d shapes", body, len(shapes))
		} else if boxOf(shapes[0].Segments) != want {
			t.Errorf("%s: got %s, want %s", body, boxOf(shapes[0].Segments), want)
		}
	}
}

func TestTwoWaysOfSayingOneThingDrawAlike(t *testing.T) {
	path := func(data string) string { return `<path d="` + data + `"/>` }
	for _, pair := range [][2]string{
		{path("M0 0C1 2 3 4 5 5S8 9 9 9"), path("M0 0C1 2 3 4 5 5C7 6 8 9 9 9")},
		{path("M0 0S3 4 5 5S8 9 9 9"), path("M0 0C0 0 3 4 5 5C7 6 8 9 9 9")},
		{path("M0 0Q3 4 5 5S8 9 9 9"), path("M0 0Q3 4 5 5C5 5 8 9 9 9")},
		{path("M0 0Q1 2 2 0T4 0T6 0"), path("M0 0Q1 2 2 0Q3 -2 4 0Q5 2 6 0")},
		{path("M0 0C1 2 3 4 5 5T9 9"), path("M0 0C1 2 3 4 5 5Q5 5 9 9")},
		{path("m1 2c1 2 3 4 5 5s1 2 3 3q1 0 2 2t1 1"), path("M1 2C2 4 4 6 6 7S7 9 9 10Q10 10 11 12T12 13")},
		{path("M0 0A5 5 0 0 1 10 0l1 1"), path("M0 0A5 5 0 0 1 10 0L11 1")},
		{`<polygon points="0,0 4,0 4,2"/>`, path("M0 0L4 0L4 2Z")},
		{`<polyline points="0,0 4,0 4,2"/>`, path("M0 0L4 0L4 2")},
		{`<rect width="9" height="9" ry="2"/>`, `<rect width="9" height="9" rx="2"/>`},
		{`<circle r="1" fill="#1234"/>`, `<circle r="1" fill="#11223344"/>`},
		{`<circle r="1" fill="rgb(1 2 3 / 20%)"/>`, `<circle r="1" fill="#01020333"/>`},
		{`<circle r="1" fill="currentColor"/>`, `<circle r="1" fill="black"/>`},
		{`<circle r="1" fill="transparent" stroke="red"/>`, `<circle r="1" fill="none" stroke="red"/>`},
		{`<circle r="1" opacity="7"/>`, `<circle r="1"/>`},
		{`<style>#a {fill: red}</style><circle id="a" r="1" style="fill: blue"/>`, `<circle r="1" fill="blue"/>`},
		{`<style>.a {fill: red; stroke: red} .a {fill: blue}</style><circle class="a" r="1"/>`,
			`<circle r="1" fill="blue" stroke="red"/>`},
		{`<style>g>circle {fill: red}</style><g><circle r="1"/></g>`, `<circle r="1" fill="red"/>`},
		{`<text> a   b </text>`, `<text>a b</text>`},
		{`<g font-size="10"><text font-size="200%">a</text></g>`, `<text font-size="20">a</text>`},
		{`<text font="9px serif" font-size="16">a</text>`, `<text font-family="serif">a</text>`},
		{`<text font="12pt Arial">a</text>`, `<text>a</text>`},
		{`<text font-weight="600">a</text>`, `<text font-weight="bold">a</text>`},
		{`<text font-weight="500">a</text>`, `<text>a</text>`},
		{`<text x="10%" y="10%">a</text>`, `<text x="20" y="10">a</text>`},
		{`<text text-anchor="end"><tspan x="9">a</tspan><tspan x="5">b</tspan></text>`,
			`<g text-anchor="end"><text x="9">a</text><text x="5">b</text></g>`},
	} {
		one, other := shapesOf(t, pair[0]), shapesOf(t, pair[1])
		if one == nil || !reflect.DeepEqual(one, other) {
			t.Errorf("%s is not drawn as %s", pair[0], pair[1])
		}
	}
}

func TestAPropertyActsAsAnAttributeAsAStyleAndFromAGroup(t *testing.T) {
	draw := func(outer, inner string) []picture.Shape {
		const content = `<g stroke="red" fill="currentColor"><g %s><circle r="5" %s/><text %[2]s>a</text></g></g>`
		return shapesOf(t, `<clipPath id="c"><circle r="1"/></clipPath>`+fmt.Sprintf(content, outer, inner))
	}
	for name, value := range map[string]string{
		"fill": "blue", "fill-opacity": ".5", "fill-rule": "evenodd", "stroke": "blue", "stroke-opacity": ".5",
		"stroke-width": "3", "stroke-dasharray": "1 2", "stroke-linecap": "round", "opacity": ".5", "color": "blue",
		"display": "none", "visibility": "hidden", "clip-path": "url(#c)", "font": "9px serif", "font-size": "9",
		"font-family": "serif", "font-weight": "bold", "font-style": "italic", "text-anchor": "end", "dominant-baseline": "middle",
	} {
		attribute := name + `="` + value + `"`
		want := draw("", attribute)
		if reflect.DeepEqual(want, draw("", "")) {
			t.Errorf("%s does nothing", name)
		}
		if !reflect.DeepEqual(want, draw("", `style="`+name+`: `+value+`"`)) {
			t.Errorf("%s differs as a style", name)
		}
		if !reflect.DeepEqual(want, draw(attribute, "")) {
			t.Errorf("%s differs from a group", name)
		}
	}
}

func TestEachEffectThatIsLeftOutIsToldOnce(t *testing.T) {
	for _, effect := range strings.Fields("mask filter marker-start marker-end") {
		circle := `<circle r="1" style="` + effect + `: url(#m)"/>`
		got, err := drawn(`<defs><g id="m"/></defs>` + circle + circle)
		if err != nil || len(got.warnings) != 1 || len(got.picture.Shapes) != 2 {
			t.Errorf("%s gives %v and %v", effect, got.warnings, err)
		}
	}
}

func TestASpaceBesideASpanIsKept(t *testing.T) {
	end := func(content string) float64 {
		shapes := shapesOf(t, `<text>`+content+`</text>`)
		_, high := vector.Bounds(shapes[len(shapes)-1].Segments)
		return high.X
	}
	for spanned, plain := range map[string]string{"a <tspan>b</tspan>": "a b", "<tspan>a</tspan> b": "a b", "a<tspan>b</tspan>": "ab"} {
		if end(spanned) != end(plain) {
			t.Errorf("%s ends at %v, and %s at %v", spanned, end(spanned), plain, end(plain))
		}
	}
}

func TestAGradientRunsWhereItsAttributesSay(t *testing.T) {
	for attributes, want := range map[string]vector.Point{ // the middle of the edge at which its second half starts
		``:                               {X: 60, Y: 40},
		`x2="0" y2="1"`:                  {X: 20, Y: 60},
		`x1="1" x2="0" y1=".5" y2=".5"`:  {X: 60, Y: 60},
		`gradientTransform="rotate(90)"`: {X: 20, Y: 60},
		`gradientUnits="userSpaceOnUse"`: {X: 200, Y: 0},
	} {
		bands := shapesOf(t, `<linearGradient id="a" `+attributes+`><stop/></linearGradient>
			<rect x="10" y="20" width="40" height="20" fill="url(#a)"/>`)
		corners := bands[len(bands)/2].Segments
		a, b := corners[0].Points[0], corners[3].Points[0]
		x, y := (a.X+b.X)/2-want.X, (a.Y+b.Y)/2-want.Y
		if !(x*x+y*y < 1e-9) {
			t.Errorf("%s: the edge goes from %v to %v, want it about %v", attributes, a, b, want)
		}
	}
}

func TestTheColoursOfAGradient(t *testing.T) {
	const stops = `<stop offset=".25" style="stop-color: #006400"/><stop offset=".75" style="stop-opacity: .2"/>`
	bands := shapesOf(t, `<linearGradient id="a">`+stops+`</linearGradient><circle r="9" fill="url(#a)" fill-opacity=".2"/>`)
	round := shapesOf(t, `<radialGradient id="a">`+stops+`</radialGradient><circle r="9" fill="url(#a)"/>`)
	got := []color.NRGBA{bands[0].Fill, bands[len(bands)-1].Fill, round[0].Fill}
	want := []color.NRGBA{{G: 100, A: 51}, {A: 10}, {G: 50, A: 153}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("its first, its last and a round one's are %v, want %v", got, want)
	}
}

func TestAnImageWithinADrawingIsStretchedAndClippedAsAsked(t *testing.T) {
	encoded := base64.StdEncoding.EncodeToString(pngOf(t, image.NewGray(image.Rect(0, 0, 2, 1))))
	shape := shapesOf(t, `<clipPath id="c"><rect width="1" height="2"/></clipPath>
		<image width="10" height="9" preserveAspectRatio="none" clip-path="url(#c)" href="data:;base64,`+encoded+`"/>`)[0]
	got := boxOf(shape.Place.Apply(vector.Rectangle(0, 0, 1, 1))) + " in " + boxOf(shape.Clip.Segments)
	if got != "0 0 20 18 in 0 0 2 4" {
		t.Error(got)
	}
}

func TestADrawingInLatin1IsRead(t *testing.T) {
	const file = "<?xml version='1.0' encoding='ISO-8859-1'?><svg width='300' height='200'><text>a\xF1o&nbsp;1</text></svg>"
	got, _ := load("a.svg", []byte(file))
	want, _ := load("a.svg", []byte("<svg width='300' height='200'><text>año\u00A01</text></svg>"))
	if got == nil || !reflect.DeepEqual(got.Shapes, want.Shapes) {
		t.Error("it is not drawn as in UTF-8")
	}
}
