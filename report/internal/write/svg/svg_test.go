package svg_test

import (
	"encoding/xml"
	"image/color"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/vector"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/typeset/layout"
	"example.com/cuadros/report/internal/write/svg"
)

const hostile = `</text><script>"'&amp;]]>%s`

var (
	orange = color.RGBA{R: 0xFF, G: 0x80, B: 0x01, A: 0xFF}
	// Each character of this face is 0.6 em wide.
	mono  = font.BuiltIn("liberation-mono").Face(font.Regular)
	photo = &picture.Picture{Format: "jpeg", File: []byte("abc")}
)

func pageOf(frame page.Frame) *page.Page {
	frame.Width, frame.Height = 200, 100
	return &page.Page{Frame: frame}
}

func withText(text string, face *font.Face) *page.Page {
	return pageOf(page.Frame{Runs: []page.Run{{X: 10, Y: 20, Text: text, Face: face, Size: 10}}})
}

func TestEachItemOfAPage(t *testing.T) {
	curve := page.Segment{Op: page.CurveTo, Points: [3]page.Point{{X: 1, Y: 2}, {X: 3, Y: 4}, {X: -15.05, Y: 6.004}}}
	stroked := page.Path{X: 10, Y: 20, Segments: append(page.Polyline(page.Point{}), curve), Color: orange}
	stroked.LineWidth, stroked.Dash = 0.5, []float64{3, 1}
	area := page.Rect{X: 1, Y: 2, Width: 3, Height: 4}
	got := string(svg.Page(pageOf(page.Frame{
		Paths:  []page.Path{area.Filled(orange), stroked},
		Rules:  []page.Rule{area, {Width: -1, Height: 1}},
		Images: []page.Image{{Rect: area, Picture: photo}},
		Links:  []page.Link{{Rect: area, URL: "https://example.org"}, {Rect: area, Anchor: "tbl a"}},
		Runs: []page.Run{
			{X: 10, Y: 20, Text: "a b", Face: mono, Size: 10, WordSpace: 1, Color: orange},
			{X: 30, Y: 40, Text: "ﬁ", Face: mono, Size: 10, Upward: true},
		},
	})))
	testkit.Has(t, got, `width="200.00pt" height="100.00pt" viewBox="0 0 200.00 100.00"`)
	testkit.Has(t, got, `d="M1.00 2.00 L4.00 2.00 L4.00 6.00 L1.00 6.00 Z" fill="#ff8001"`)
	testkit.Has(t, got, `C11.00 22.00 13.00 24.00 -5.05 26.00 " stroke-dasharray="3.00 1.00" fill="none" stroke="#ff8001"`)
	testkit.Has(t, got, `<rect x="1.00" y="2.00" width="3.00" height="4.00"/>`, `width="0.00" height="1.00"`)
	testkit.Has(t, got, `href="data:image/jpeg;base64,YWJj"`, `href="https://example.org"`, `href="#tbl%20a"`)
	testkit.Has(t, got, `<text x="10.00 16.00 23.00" y="20.00"`, `transform="rotate(-90 30.00 40.00)">fi<`)
	testkit.Snapshot(t, "page", got)
}

func TestAFaceIsNamedWithItsStandInsAndStyle(t *testing.T) {
	serif, sans := font.BuiltIn("times"), font.BuiltIn("arial")
	for face, want := range map[*font.Face]string{
		mono:                    `monospace" font-size="10.00" font-weight="normal" font-style="normal"`,
		serif.Face(font.Italic): `'Liberation Serif', serif" font-size="10.00" font-weight="normal" font-style="italic"`,
		sans.Face(font.Bold):    `sans-serif" font-size="10.00" font-weight="bold" font-style="normal"`,

		font.BuiltIn("libertinus").Face(font.Regular).SmallCaps(): `font-variant="small-caps"`,
	} {
		testkit.Has(t, string(svg.Page(withText("a", face))), want, `font-family="cuadros-`+face.Name+", ")
	}
}

func TestTextStaysTextInEveryPlace(t *testing.T) {
	type link struct {
		Target string `xml:"href,attr"`
	}
	type file struct {
		Label       string `xml:"aria-label,attr"`
		Title       string `xml:"title"`
		Description string `xml:"desc"`
		Text        string `xml:"text"`
		Tooltip     string `xml:"g>rect>title"`
		Link        link   `xml:"a"`
	}
	p := withText(hostile, mono)
	p.Links = []page.Link{{URL: hostile}}
	plot := layout.Plot{Page: p, Spots: []layout.Spot{{Text: "V\x01" + hostile}}}
	title, description := "T\x01"+hostile, "D\x01"+hostile
	for name, c := range map[string]struct {
		data []byte
		want file
	}{
		"Page":     {svg.Page(p), file{Text: hostile}},
		"Alone":    {svg.Alone(p, title, description), file{Title: "T " + hostile, Description: "D " + hostile, Text: hostile}},
		"Outlined": {svg.Outlined(p, title, description), file{Title: "T " + hostile, Description: "D " + hostile}},
		"Inline":   {svg.Inline(plot, description), file{Label: "D " + hostile, Text: hostile, Tooltip: "V " + hostile}},
	} {
		var got file
		testkit.OK(t, xml.Unmarshal(c.data, &got))
		c.want.Link.Target = hostile
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAFigureAloneHasItsFontsAndItsSymbolsAsShapes(t *testing.T) {
	p := withText("a", mono)
	p.Runs = append(p.Runs, p.Runs[0], page.Run{Text: "∑", Face: font.Symbols(), Size: 10})
	count := func(data []byte) (counts []int) {
		for _, part := range []string{"@font-face", "<text", "<path"} {
			counts = append(counts, strings.Count(string(data), part))
		}
		return counts
	}
	alone, outlined := count(svg.Alone(p, "", "")), count(svg.Outlined(p, "", ""))
	if !slices.Equal(alone, []int{1, 2, 1}) || !slices.Equal(outlined, []int{0, 0, 3}) || len(p.Runs) != 3 {
		t.Errorf("fonts, texts and shapes are %v alone and %v outlined", alone, outlined)
	}
}

func TestADrawingIsWrittenFromItsShapes(t *testing.T) {
	line := vector.Polyline(vector.Point{X: 1, Y: 2}, vector.Point{X: 3, Y: 4})
	clip := &picture.Clip{Segments: line, Outer: &picture.Clip{Segments: line}}
	drawing := &picture.Picture{Width: 40, Height: 30, Format: "svg", Shapes: []picture.Shape{
		{Segments: line, Fill: color.NRGBA(orange), EvenOdd: true, Clip: clip},
		{Segments: line, Stroke: color.NRGBA{B: 255, A: 51}, LineWidth: 2, Dash: []float64{1, 2}, RoundCaps: true, Clip: clip},
		{Image: photo, Place: vector.Matrix{A: 1, B: 2, C: 3, D: 4, E: 5, F: 6}},
	}}
	got := string(svg.Drawing(drawing))
	testkit.OK(t, xml.Unmarshal([]byte(got), new(struct{})))
	testkit.Has(t, got, `viewBox="0 0 40 30"`, `fill="#ff8001" stroke="none" fill-rule="evenodd"/></g></g>`)
	testkit.Has(t, got, `fill="none" stroke="#0000ff" stroke-opacity="0.200" stroke-width="2.00" stroke-dasharray="1.00 2.00"`)
	testkit.Has(t, got, `stroke-linecap="round"`, `matrix(1.00 2.00 3.00 4.00 5.00 6.00)`)
	testkit.Has(t, got, "\n"+`<g clip-path="url(#c1)"><g clip-path="url(#c2)"><path`)
	testkit.Has(t, svg.DataAddress(drawing), "data:image/svg+xml;base64,PHN2Zy") // which spells <svg
	testkit.Snapshot(t, "drawing", got)
}
