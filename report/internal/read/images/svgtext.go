package images

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/vector"
)

var (
	fontSizeForm = lazy.Regexp(`[\d.]+(px|pt|em|mm)`)
	boldForm     = lazy.Regexp(`bold|\b[6-9]00\b`)
)

var (
	// baselineDrops has how far, in ems, each dominant-baseline lowers the text.
	baselineDrops = map[string]float64{"middle": 0.27, "central": 0.35, "hanging": 0.72}
	// anchorShares has the share of a line that each text-anchor puts before its place.
	anchorShares = map[string]float64{"middle": 0.5, "end": 1}
)

// sizeIn finds the size in the shorthand property font.
func sizeIn(shorthand string) string { return fontSizeForm().FindString(shorthand) }

// A textLine is letters that are anchored together, drawn as outlines in the built-in font most like theirs.
type textLine struct {
	pen     vector.Point
	start   float64
	anchor  string
	letters []letters
}

type letters struct {
	outline []vector.Segment
	context context
}

func (d *drawer) text(n *node, c context) {
	line := &textLine{}
	d.span(n, c, line)
	d.endLine(n, line)
}

func (d *drawer) span(n *node, c context, line *textLine) {
	a := n.attributes
	if n.name == "textPath" {
		d.warn(n, diag.Messagef("text along a path of a drawing is left out"))
		return
	}
	if a["x"] != "" || n.name == "text" {
		d.endLine(n, line)
		line.pen.X = length(a["x"], c.viewport.X, 0)
		line.start, line.anchor = line.pen.X, c.properties["text-anchor"]
	}
	line.pen.X += length(a["dx"], c.fontSize, 0)
	line.pen.Y = length(a["y"], c.viewport.Y, line.pen.Y) + length(a["dy"], c.fontSize, 0)
	for i, child := range n.children {
		words := strings.Join(strings.Fields(child.text), " ")
		switch {
		case child.name == "tspan" || child.name == "textPath":
			d.span(child, d.within(child, c), line)
		case words != "":
			if i > 0 && child.text[0] <= ' ' {
				words = " " + words
			}
			if i+1 < len(n.children) && child.text[len(child.text)-1] <= ' ' {
				words += " "
			}
			d.letter(n, words, c, line)
		}
	}
}

func (c context) font() (*font.Family, font.Style) {
	p := c.properties
	described := strings.ToLower(p["font"] + " " + p["font-family"] + " " + p["font-weight"] + " " + p["font-style"])
	name, style := "arial", font.Regular
	switch {
	case strings.Contains(described, "mono") || strings.Contains(described, "courier"):
		name = "liberation-mono"
	case strings.Contains(described, "times") || strings.Contains(described, "serif") && !strings.Contains(described, "sans"):
		name = "times"
	}
	if boldForm().MatchString(described) {
		style |= font.Bold
	}
	if strings.Contains(described, "italic") || strings.Contains(described, "oblique") {
		style |= font.Italic
	}
	return font.BuiltIn(name), style
}

func (d *drawer) letter(n *node, words string, c context, line *textLine) {
	family, style := c.font()
	drop := baselineDrops[c.properties["dominant-baseline"]]
	var outline []vector.Segment
	for _, r := range words {
		face := family.FaceFor(r, style)
		if face == nil {
			d.warn(n, diag.Messagef("no font has the character %c of a drawing, so it is left out", r))
			continue
		}
		place := vector.Shift(line.pen.X, line.pen.Y+drop*c.fontSize).Times(vector.Scale(c.fontSize, c.fontSize))
		glyph := place.Apply(face.Outline(r))
		if !d.spend(n, 1+len(glyph)/2) {
			return
		}
		outline = append(outline, glyph...)
		line.pen.X += face.Glyph(r).Advance * c.fontSize / 1000
	}
	c.properties["fill-rule"] = "nonzero"
	line.letters = append(line.letters, letters{outline, c})
}

func (d *drawer) endLine(n *node, line *textLine) {
	back := anchorShares[line.anchor] * (line.pen.X - line.start)
	for _, part := range line.letters {
		d.paint(n, vector.Shift(-back, 0).Apply(part.outline), part.context)
	}
	line.letters = nil
}
