package chart_test

import (
	"bytes"
	"fmt"
	"image/png"
	"log"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"example.com/cuadros/figures/chart"
)

// A line and a reference level are drawn as a PNG image. The figures are made up.
func Example() {
	panel := &chart.Panel{
		X: chart.Axis{Title: "Year"},
		Y: chart.Axis{Title: "Children per woman"},
		Layers: []chart.Layer{
			{Kind: chart.Line, Name: "Fertility", X: []float64{1980, 2000, 2020}, Y: []float64{4.2, 2.7, 1.8}},
			{Kind: chart.AtValue, Name: "Replacement", Y: []float64{2.1}},
		},
	}
	graph := &chart.Chart{Panels: []*chart.Panel{panel}}

	canvas := vgimg.PngCanvas{Canvas: vgimg.New(6*vg.Inch, 3.5*vg.Inch)}
	err := graph.Draw(draw.New(canvas), chart.Style{})
	if err != nil {
		log.Fatal(err)
	}

	var file bytes.Buffer // or one from os.Create
	_, err = canvas.WriteTo(&file)
	if err != nil {
		log.Fatal(err)
	}
	header, err := png.DecodeConfig(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(header.Width, "by", header.Height, "pixels")
	// Output: 576 by 336 pixels
}
