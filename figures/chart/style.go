package chart

import (
	"image/color"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Style is the look that a chart takes from the document around it. The zero Style draws in black, on graph paper.
type Style struct {
	Letterer Letterer      // nil sets texts in Liberation Sans, with no markup
	Size     vg.Length     // of type; 0 is 9 points
	Colors   []color.Color // with fewer than two, layers are told apart by dashes and hatching
	Hues     Hues          // nil gives the chart its own
	Ruling   Ruling        // for panels that leave it open
	Frame    Frame
	// Number writes a value; if nil, with a decimal point. It is told the lowest and highest of those that
	// stand with it, so that it can write them all alike.
	Number    func(value float64, decimals int, low, high float64) string
	Millions  string // follows a number of them; if empty, they are written in full
	NoData    string // names the shapes of a map, or the cells, that have no value
	RightAxis string // follows, in a legend, the name of a series on the second axis

	// Spot, if set, is told where each point of a layer was drawn.
	Spot func(box vg.Rectangle, panel *Panel, layer *Layer, point int)
	// Omitted, if set, is told of each note, or name of a line, for which there was no room.
	Omitted func(name string)
	// Unlabelled, if set, is told of each label of a point, or value asked for, for which there was no room.
	Unlabelled func(label string)
	// Unnamed, if set, is told of each category whose name an axis had no room for.
	Unnamed func(category string)
}

// Frame is what bounds a plot.
type Frame int

// The frames.
const (
	Box  Frame = iota // four sides
	Axes              // the left and the foot
	Open              // the foot alone, with the title of the values above
)

// A Text is some words and their type.
type Text struct {
	Value  string
	Marked bool // it is a title or a name, which may have markup; a tick or a label has none
	Size   vg.Length
	Bold   bool
	Width  vg.Length // at which lines end between words; 0 for one line
	Align  float64   // the share of a line's spare width that goes to its left
}

// A Letterer sets a chart's texts.
type Letterer interface {
	// Measure gives the size of a text's box.
	Measure(text Text) vg.Point
	// Draw fills a box with a text, level or else turned a quarter anticlockwise.
	Draw(text Text, box vg.Rectangle, isUpright bool, ink color.Color)
}

var (
	minorInk  = color.Gray{Y: 0xE6}
	majorInk  = color.Gray{Y: 0xBD}
	guideInk  = color.Gray{Y: 0xDE}
	mutedInk  = color.Gray{Y: 0xC4}
	remarkInk = color.Gray{Y: 0x48}
)

const defaultSize = 9

func (s Style) withDefaults(c *Chart, canvas draw.Canvas) *Style {
	if s.Letterer == nil {
		s.Letterer = plainLetterer{canvas}
	}
	if s.Size <= 0 {
		s.Size = defaultSize
	}
	if s.Number == nil {
		s.Number = func(value float64, decimals int, _, _ float64) string {
			return strconv.FormatFloat(value+0, 'f', decimals, 64) // adding zero takes the sign off -0
		}
	}
	if len(s.Colors) == 0 {
		s.Colors = []color.Color{color.Black}
	}
	if s.Hues == nil {
		s.Hues = ChooseHues([]*Chart{c}, len(s.Colors))
	}
	return &s
}

func (s *Style) hasOneInk() bool { return len(s.Colors) == 1 }

// textInk is that of ticks and the titles of axes, which in colour give way to the data.
func (s *Style) textInk() color.Color {
	if s.Frame == Open {
		return remarkInk
	}
	return color.Black
}

func (s *Style) remarkInk() color.Color {
	if s.hasOneInk() {
		return s.Colors[0]
	}
	return remarkInk
}

func (s *Style) measure(text Text) vg.Point {
	if text.Value == "" {
		return vg.Point{}
	}
	return s.Letterer.Measure(text)
}

// within gives a text on as many lines as a width calls for, in smaller type if a word is wider.
func (s *Style) within(text Text, width vg.Length) Text {
	width = max(width, 1)
	if s.measure(text).X <= width {
		return text
	}
	text.Width = width
	widest := s.measure(text).X
	if widest > width {
		text.Size *= width / widest
	}
	return text
}

// write sets a level text so that the point of its box at those shares of its width and height is at a place.
func (s *Style) write(text Text, at vg.Point, across, up float64, ink color.Color) {
	if text.Value != "" {
		s.Letterer.Draw(text, boxAt(at, s.measure(text), across, up), false, ink)
	}
}

// writeUpright is write for a text that reads upwards.
func (s *Style) writeUpright(text Text, at vg.Point, across, up float64, ink color.Color) {
	if text.Value != "" {
		size := s.measure(text)
		s.Letterer.Draw(text, boxAt(at, vg.Point{X: size.Y, Y: size.X}, across, up), true, ink)
	}
}
