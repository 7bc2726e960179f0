package pdf_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"image/color"
	"io"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/vector"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/pdf"
)

// inflated joins the streams of a PDF that can be inflated.
func inflated(file []byte) string {
	var all strings.Builder
	for _, rest := range bytes.Split(file, []byte(">>\nstream\n")) {
		stream, err := zlib.NewReader(bytes.NewReader(rest))
		if err == nil {
			_, _ = io.Copy(&all, stream) // what was read will do
		}
	}
	return all.String()
}

func TestAnImageInADrawingStandsWhereItWasPut(t *testing.T) {
	pixels := testkit.GreyPNG(t, 40, 20)
	address := "data:image/png;base64," + base64.StdEncoding.EncodeToString([]byte(pixels))
	_, file := testkit.Files{
		"a.md": "![Mapa](m.svg)\n",
		"m.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400">` +
			`<image x="40" y="20" width="80" height="40" href="` + address + `"/></svg>`,
	}.As(t, job.PDF, "")
	// A PDF counts upwards: the image's foot is 60 of 400 from the top.
	testkit.Has(t, inflated(file), "80 0 0 40 40 340 cm /I0 Do")
}

func TestEachItemIsPlacedFromTheFootOfThePage(t *testing.T) {
	orange := color.RGBA{R: 255, G: 51, A: 255}
	curve := page.Segment{Op: page.CurveTo, Points: [3]page.Point{{X: 1, Y: 2}, {X: 3, Y: 4}, {X: -15.05, Y: 6}}}
	stroked := page.Path{X: 10, Y: 20, Segments: append(page.Polyline(page.Point{}), curve), Color: orange}
	stroked.LineWidth, stroked.Dash = 0.5, []float64{3, 1}
	area := page.Rect{X: 1, Y: 2, Width: 3, Height: 4}
	runs := []page.Run{runAt(10, 20, "a b"), runAt(15, 30, "a"), runAt(30, 40, "a"), runAt(50, 60, "a")}
	runs[0].WordSpace, runs[1].Size, runs[1].Color, runs[2].Upward = 1, 8, orange, true
	grey := &picture.Picture{Width: 2, Height: 1, Gray: true, Samples: []byte{0, 9}}
	photo := &picture.Picture{Width: 5, Height: 6, File: []byte("photo")}
	file := write(t, bookOf(page.Frame{
		Paths:  []page.Path{area.Filled(orange), stroked},
		Rules:  []page.Rule{area},
		Images: []page.Image{{Rect: area, Picture: grey}, {Rect: area, Picture: photo}, {Rect: area, Picture: grey}},
		Runs:   runs,
	}), pdf.Info{})
	content := testkit.Matches(inflated(file), `(?s)(/Artifact BMC.*\nET\n)`)[0]
	content = strings.NewReplacer("\x00\x01", "a", "\x00\x02", " ", "\x00\x03", "b").Replace(content)
	testkit.Has(t, strings.ReplaceAll(content, "\n", " "),
		"1 0.20 0 rg 1 98 m 4 98 l 4 94 l 1 94 l h f",
		"1 0.20 0 RG 0.50 w 1 j [ 3 1 ] 0 d 10 80 m 11 78 13 76 -5.05 74 c S",
		"1 94 3 4 re f",
		"3 0 0 4 1 94 cm /I1 Do Q q 3 0 0 4 1 94 cm /I2 Do Q q 3 0 0 4 1 94 cm /I1 Do",
		"/F1 10 Tf 10 80 Td[(a )-100(b)]TJ /F1 8 Tf 1 0.20 0 rg 5 -10 Td[(a)]TJ",
		"0 1 -1 0 30 60 Tm [(a)]TJ 1 0 0 1 50 40 Tm [(a)]TJ",
	)
	testkit.Has(t, dictionaries(file), "/MediaBox[0 0 200.00 100.00]")
	testkit.Has(t, dictionaries(file), "/Width 2/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray/Filter/FlateDecode")
	testkit.Has(t, dictionaries(file), "/Width 5/Height 6/BitsPerComponent 8/ColorSpace/DeviceRGB/Filter/DCTDecode")
	testkit.Snapshot(t, "content", content)
}

func TestEachShapeOfADrawingIsPaintedAsItSays(t *testing.T) {
	red, pale := color.NRGBA{R: 255, A: 255}, color.NRGBA{B: 255, A: 51}
	line := vector.Polyline(vector.Point{X: 1, Y: 2}, vector.Point{X: 3, Y: 4})
	nested := &picture.Clip{Segments: line, Outer: &picture.Clip{Segments: line}}
	for want, shape := range map[string]picture.Shape{
		"q 1 0 0 rg 1 8 m 3 6 l f Q":                           {Fill: red},
		"q 1 0 0 rg 1 8 m 3 6 l f* Q":                          {Fill: red, EvenOdd: true},
		"gs 0 0 1 rg 1 0 0 RG 0.01 w [ ] 0 d 1 8 m 3 6 l B Q":  {Fill: pale, Stroke: red},
		"<</ca 0.200/CA 1.000>>":                               {Fill: pale, Stroke: red},
		"/BBox[0 0 20 10]/Matrix[0.050000000 0 0 0.100000000 ": {Fill: red},

		"3 6 l W n 0 0 m 1 8 m 3 6 l W n q 1 0 0 rg":     {Fill: red, Clip: nested},
		"q 1 0 0 RG 2 w [ 1 2 ] 0 d 1 J 1 8 m 3 6 l S Q": {Stroke: red, LineWidth: 2, Dash: []float64{1, 2}, RoundCaps: true},
	} {
		shape.Segments = line
		drawing := &picture.Picture{Width: 20, Height: 10, Format: "svg", Shapes: []picture.Shape{shape}}
		file := write(t, bookOf(page.Frame{Images: []page.Image{{Picture: drawing}}}), pdf.Info{})
		testkit.Has(t, strings.ReplaceAll(dictionaries(file)+inflated(file), "\n", " "), want)
	}
}
