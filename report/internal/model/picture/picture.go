// Package picture holds an image in a form that every output can use.
package picture

import (
	"image/color"

	"example.com/cuadros/report/internal/model/vector"
)

// A Picture is an opaque image of pixels, or a drawing.
type Picture struct {
	Width, Height int    // in pixels, upright
	Format        string // png, jpeg or svg
	File          []byte // nil for a drawing, whose own file may hold scripts
	Gray          bool
	// Samples has a byte for each channel of each pixel, row by row, over white. It is nil for
	// a JPEG that a PDF can hold as it is.
	Samples []byte
	// Shapes are those of a drawing, from the bottom up, in a box of its width and height.
	Shapes []Shape
}

// IsDrawing tells a picture of shapes.
func (p *Picture) IsDrawing() bool { return p.Format == "svg" }

// A Shape is a path that is filled, stroked or both, or else an image.
type Shape struct {
	Segments     []vector.Segment
	Fill, Stroke color.NRGBA // wholly clear for none
	EvenOdd      bool
	LineWidth    float64
	RoundCaps    bool
	Dash         []float64
	Clip         *Clip

	Image *Picture
	Place vector.Matrix // takes the unit square to the image
}

// A Clip hides what is outside its path, or outside that of the one around it.
type Clip struct {
	Segments []vector.Segment
	Outer    *Clip
}
