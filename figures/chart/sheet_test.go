package chart

import (
	"fmt"
	"image/color"
	"strings"
	"testing"
	"unicode/utf8"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A sheet records what is drawn on it, in a type whose letters are half as wide as they are high.
type sheet struct {
	vg.Canvas
	pen     drawn
	texts   []written
	strokes []drawn
	fills   []drawn
	spots   map[*Layer][]vg.Rectangle

	omitted, unlabelled, unnamed []string
}

type written struct {
	Text
	box       vg.Rectangle
	isUpright bool
	ink       color.Color
}

type drawn struct {
	lines [][]vg.Point
	ink   color.Color
	width vg.Length
	dash  []vg.Length
}

func (s *sheet) SetLineWidth(width vg.Length)              { s.pen.width = width }
func (s *sheet) SetColor(ink color.Color)                  { s.pen.ink = ink }
func (s *sheet) SetLineDash(dash []vg.Length, _ vg.Length) { s.pen.dash = dash }
func (s *sheet) Stroke(path vg.Path)                       { s.strokes = append(s.strokes, s.traced(path)) }
func (s *sheet) Fill(path vg.Path)                         { s.fills = append(s.fills, s.traced(path)) }

func (s *sheet) traced(path vg.Path) drawn {
	d := s.pen
	for _, step := range path {
		if step.Type == vg.MoveComp {
			d.lines = append(d.lines, nil)
		}
		if step.Type != vg.CloseComp {
			d.lines[len(d.lines)-1] = append(d.lines[len(d.lines)-1], step.Pos)
		}
	}
	return d
}

func (*sheet) Measure(text Text) vg.Point {
	size, line := vg.Point{Y: text.Size}, vg.Length(0)
	for word := range strings.FieldsSeq(text.Value) {
		width := vg.Length(utf8.RuneCountInString(word)) * text.Size / 2
		switch {
		case line == 0:
			line = width
		case text.Width > 0 && line+text.Size/2+width > text.Width:
			line, size.Y = width, size.Y+text.Size
		default:
			line += text.Size/2 + width
		}
		size.X = max(size.X, line)
	}
	return size
}

func (s *sheet) Draw(text Text, box vg.Rectangle, isUpright bool, ink color.Color) {
	s.texts = append(s.texts, written{text, box, isUpright, ink})
}

func (s *sheet) find(value string) (all []written) {
	for _, text := range s.texts {
		if text.Value == value {
			all = append(all, text)
		}
	}
	return all
}

var inks = []color.Color{
	color.RGBA{B: 200, A: 255},
	color.RGBA{R: 200, A: 255},
	color.RGBA{G: 120, A: 255},
	color.RGBA{R: 120, B: 120, A: 255},
}

const sheetWidth = 440

func paintOn(c *Chart, style Style) (*sheet, vg.Length, error) {
	s := &sheet{spots: map[*Layer][]vg.Rectangle{}}
	style.Letterer, style.Size, style.Millions = s, 9, " M"
	style.Spot = func(box vg.Rectangle, _ *Panel, l *Layer, _ int) { s.spots[l] = append(s.spots[l], box) }
	style.Omitted = func(name string) { s.omitted = append(s.omitted, name) }
	style.Unlabelled = func(label string) { s.unlabelled = append(s.unlabelled, label) }
	style.Unnamed = func(name string) { s.unnamed = append(s.unnamed, name) }
	height, _ := c.Height(style, sheetWidth, 240, c.Rows())
	return s, height, c.Draw(draw.NewCanvas(s, sheetWidth, height), style)
}

// inColour draws panels in four inks.
func inColour(t *testing.T, panels ...*Panel) *sheet {
	t.Helper()
	return inStyle(t, Style{Colors: inks, Ruling: MajorTicks, Frame: Open}, panels...)
}

func inStyle(t *testing.T, style Style, panels ...*Panel) *sheet {
	t.Helper()
	s, _, err := paintOn(&Chart{Panels: panels}, style)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func of(layers ...Layer) *Panel { return &Panel{Layers: layers} }

// one gives the only text with a value.
func (s *sheet) one(t *testing.T, value string) written {
	t.Helper()
	all := s.find(value)
	if len(all) != 1 {
		t.Fatalf("%q is written %d times among %q", value, len(all), s.values())
	}
	return all[0]
}

// point gives where a point of a panel's layer was drawn.
func (s *sheet) point(p *Panel, layer, point int) vg.Point {
	return middleOf(s.spots[&p.Layers[layer]][point])
}

// inInk gives those of some strokes or fills that have a colour.
func inInk(all []drawn, ink color.Color) (some []drawn) {
	for _, d := range all {
		if color.RGBAModel.Convert(d.ink) == color.RGBAModel.Convert(ink) {
			some = append(some, d)
		}
	}
	return some
}

func countLines(all []drawn) (count int) {
	for _, d := range all {
		count += len(d.lines)
	}
	return count
}

func expect(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s: got %v, want %s", what, got, want)
	}
}
