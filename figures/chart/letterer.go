package chart

import (
	"image/color"
	"math"
	"strings"
	"sync"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A plainLetterer serves a Style that has none.
type plainLetterer struct{ canvas draw.Canvas }

var plainFonts = sync.OnceValue(func() *font.Cache { return font.NewCache(liberation.Collection()) })

func faceOf(text Text) font.Face {
	wanted := font.Font{Typeface: "Liberation", Variant: "Sans"}
	if text.Bold {
		wanted.Weight = xfont.WeightBold
	}
	return plainFonts().Lookup(wanted, text.Size)
}

// linesOf breaks a text between words, so that no line of several is wider than the text allows.
func linesOf(text Text, face font.Face) (lines []string) {
	for word := range strings.FieldsSeq(text.Value) {
		last := len(lines) - 1
		fits := last >= 0 && (text.Width == 0 || face.Width(lines[last]+" "+word) <= text.Width)
		if fits {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (plainLetterer) Measure(text Text) (size vg.Point) {
	face := faceOf(text)
	for _, line := range linesOf(text, face) {
		size.X = max(size.X, face.Width(line))
		size.Y += face.Extents().Height
	}
	return size
}

func (l plainLetterer) Draw(text Text, box vg.Rectangle, isUpright bool, ink color.Color) {
	l.canvas.Push()
	defer l.canvas.Pop()
	l.canvas.SetColor(ink)
	l.canvas.Translate(middleOf(box))
	if isUpright {
		l.canvas.Rotate(math.Pi / 2)
	}
	face, size := faceOf(text), l.Measure(text)
	baseline := size.Y/2 - face.Extents().Ascent
	for _, line := range linesOf(text, face) {
		indent := (size.X - face.Width(line)) * vg.Length(text.Align)
		l.canvas.FillString(face, vg.Point{X: indent - size.X/2, Y: baseline}, line)
		baseline -= face.Extents().Height
	}
}
