// Package page is where layout ends: positioned glyph runs, rules, paths, images and links.
// Measures are in points, with y growing downwards.
package page

import (
	"image/color"
	"iter"
	"math"
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/model/vector"
)

// A Book is a report's pages with their outline.
type Book struct {
	Pages   []*Page
	Outline []OutlineEntry
	Anchors map[string]Destination
	Root    *Tag
}

// A Page has its origin at the top left.
type Page struct {
	Frame
	Numbering Numbering
	Number    int // from 1 within its numbering
}

// Label is the page's number as it is written.
func (p *Page) Label() string {
	if p.Numbering == Roman {
		return style.Numeral('i', p.Number)
	}
	return strconv.Itoa(p.Number)
}

// Numbering is the run of page numbers that a page belongs to.
type Numbering int

// The body is numbered in Arabic figures and the preliminary pages, cover included, in Roman.
const (
	Arabic Numbering = iota
	Roman
)

// A Destination is a height on a page, which is counted from 0.
type Destination struct {
	Page int
	Y    float64
}

// An OutlineEntry is a bookmark. Level counts from 1.
type OutlineEntry struct {
	Title  string
	Level  int
	Anchor string
}

// A Frame is a group of items around an origin. For a box of text, the origin is at the left
// of the baseline, with Height above it and Depth below. Paths are painted first and runs last.
type Frame struct {
	Width, Height, Depth float64

	Paths  []Path
	Rules  []Rule
	Images []Image
	Runs   []Run
	Links  []Link
}

// A Run is text in one face, starting at a point of its baseline and kerned by the face.
type Run struct {
	X, Y      float64
	Text      string
	Face      *font.Face
	Size      float64
	WordSpace float64 // added after each space
	Color     color.RGBA
	Upward    bool // turned a quarter anticlockwise about its start
	Tag       *Tag
	Worded    bool // by the program, so that another release may word it otherwise
}

// Advance is the run's length.
func (r *Run) Advance() float64 {
	width := r.Face.Width(r.Text, r.Size)
	for i := range len(r.Text) {
		if r.Text[i] == ' ' {
			width += r.WordSpace
		}
	}
	return width
}

// Glyphs gives each character with its distance from the run's start.
func (r *Run) Glyphs() iter.Seq2[float64, rune] {
	return func(yield func(float64, rune) bool) {
		offset, previous := 0.0, rune(0)
		for _, c := range r.Text {
			offset += r.Face.Kern(previous, c) * r.Size / 1000
			if !yield(offset, c) {
				return
			}
			offset, previous = offset+r.Face.Glyph(c).Advance*r.Size/1000, c
			if c == ' ' {
				offset += r.WordSpace
			}
		}
	}
}

// Outline gives the run as a shape, for where its font is not at hand.
func (r *Run) Outline() Path {
	place := vector.Shift(r.X, r.Y)
	if r.Upward {
		place = place.Times(vector.Turn(-math.Pi / 2))
	}
	glyphs := Path{Color: r.Color}
	for offset, character := range r.Glyphs() {
		sized := place.Times(vector.Shift(offset, 0)).Times(vector.Scale(r.Size, r.Size))
		glyphs.Segments = append(glyphs.Segments, sized.Apply(r.Face.Outline(character))...)
	}
	return glyphs
}

// A Rect is given by its top left corner.
type Rect struct{ X, Y, Width, Height float64 }

// A Rule is a black rectangle.
type Rule = Rect

// An Image fills a rectangle.
type Image struct {
	Rect
	Picture *picture.Picture
	Tag     *Tag
}

// A Link leads to a URL or, if that is empty, to an anchor of the book.
type Link struct {
	Rect
	URL, Anchor string
	Tag         *Tag
}

// The geometry of paths.
type (
	Point   = vector.Point
	Segment = vector.Segment
)

// What a segment does.
const (
	MoveTo  = vector.MoveTo
	LineTo  = vector.LineTo
	CurveTo = vector.CurveTo
	Close   = vector.Close
)

// A Path is stroked with round joins if it has a LineWidth, and filled otherwise.
type Path struct {
	X, Y      float64
	Segments  []Segment
	LineWidth float64
	Dash      []float64
	Color     color.RGBA
	Tag       *Tag
}

// Polyline gives the segments through points.
func Polyline(points ...Point) []Segment { return vector.Polyline(points...) }

// Filled gives the path that paints a rectangle.
func (r Rect) Filled(ink color.RGBA) Path {
	return Path{X: r.X, Y: r.Y, Segments: vector.Rectangle(0, 0, r.Width, r.Height), Color: ink}
}

// Place copies the items of other with its origin at x, y. It leaves the frame's size alone.
func (f *Frame) Place(other *Frame, x, y float64) {
	f.Runs = slices.Grow(f.Runs, len(other.Runs))
	for _, item := range other.Runs {
		item.X, item.Y = item.X+x, item.Y+y
		f.Runs = append(f.Runs, item)
	}
	for _, item := range other.Rules {
		item.X, item.Y = item.X+x, item.Y+y
		f.Rules = append(f.Rules, item)
	}
	for _, item := range other.Paths {
		item.X, item.Y = item.X+x, item.Y+y
		f.Paths = append(f.Paths, item)
	}
	for _, item := range other.Images {
		item.X, item.Y = item.X+x, item.Y+y
		f.Images = append(f.Images, item)
	}
	for _, item := range other.Links {
		item.X, item.Y = item.X+x, item.Y+y
		f.Links = append(f.Links, item)
	}
}

// Enclose places a box and grows the frame to hold it.
func (f *Frame) Enclose(box *Frame, x, y float64) {
	f.Place(box, x, y)
	f.Width = max(f.Width, x+box.Width)
	f.Height = max(f.Height, box.Height-y)
	f.Depth = max(f.Depth, box.Depth+y)
}

// Append encloses a box at the frame's right, on its baseline.
func (f *Frame) Append(box *Frame) { f.Enclose(box, f.Width, 0) }

// Upward gives the frame turned a quarter anticlockwise about its origin. Its runs must be
// level; images and links are left out.
func (f *Frame) Upward() *Frame {
	turned := &Frame{}
	for _, run := range f.Runs {
		run.X, run.Y, run.Upward = run.Y, -run.X, true
		turned.Runs = append(turned.Runs, run)
	}
	for _, r := range f.Rules {
		turned.Rules = append(turned.Rules, Rule{r.Y, -r.X - r.Width, r.Height, r.Width})
	}
	for _, path := range f.Paths {
		segments := make([]Segment, len(path.Segments))
		for i, segment := range path.Segments {
			for k, p := range segment.Points {
				segment.Points[k] = Point{X: p.Y, Y: -p.X}
			}
			segments[i] = segment
		}
		path.X, path.Y, path.Segments = path.Y, -path.X, segments
		turned.Paths = append(turned.Paths, path)
	}
	return turned
}
