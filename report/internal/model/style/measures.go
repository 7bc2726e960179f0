package style

import (
	"image/color"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// A Length is in points.
type Length float64

var lengthForm = lazy.Regexp(`^(\d*[.,]?\d+) *(pt|mm|cm|in)?$`)

var pointsPerUnit = map[string]float64{"": 1, "pt": 1, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72}

// UnmarshalText reads a number with a unit; without one it is in points.
func (l *Length) UnmarshalText(text []byte) error {
	match := lengthForm().FindStringSubmatch(string(text))
	if match == nil {
		return diag.Messagef("%q is not a length such as 12pt, 2.5cm, 30mm or 1in", text)
	}
	value, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
	value *= pointsPerUnit[match[2]]
	if value > 5000 {
		return diag.Messagef("%s is larger than any page", text)
	}
	*l = Length(value)
	return nil
}

// Paper is a page's size in points.
type Paper struct{ Width, Height float64 }

var papers = map[string]Paper{
	"letter": {612, 792}, "carta": {612, 792}, "us-letter": {612, 792}, "legal": {612, 1008}, "oficio": {612, 936},
	"a4": {595.28, 841.89}, "a5": {419.53, 595.28}, "b5": {498.9, 708.66},
}

// UnmarshalText reads a name, or a width and a height as in "17cm x 24cm".
func (p *Paper) UnmarshalText(text []byte) error {
	name := strings.ToLower(string(text))
	named, ok := papers[name]
	if ok {
		*p = named
		return nil
	}
	var width, height Length
	w, h, _ := strings.Cut(name, "x")
	widthErr := width.UnmarshalText([]byte(strings.TrimSpace(w)))
	heightErr := height.UnmarshalText([]byte(strings.TrimSpace(h)))
	if widthErr != nil || heightErr != nil {
		return diag.Faultf("unknown paper size %q", text).
			WithHint(`the sizes are letter, legal, oficio, a4, a5, b5, or one such as "17cm x 24cm"`)
	}
	*p = Paper{float64(width), float64(height)}
	return nil
}

// A Color is opaque.
type Color color.RGBA

// UnmarshalText reads #RRGGBB.
func (c *Color) UnmarshalText(text []byte) error {
	rgb, err := strconv.ParseUint(strings.TrimPrefix(string(text), "#"), 16, 24)
	if err != nil || len(text) != 7 {
		return diag.Messagef(`%q is not a colour such as "#0072B2"`, text)
	}
	*c = Color{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}
	return nil
}

// A Spacing is the distance between lines: a multiple of the type's size or, as in a word processor, of its
// single spacing.
type Spacing struct {
	Times   float64
	InLines bool
}

var spacingForm = lazy.Regexp(`^(\d*[.,]?\d+) *(lines?|l[ií]neas?|linhas?)?$`)

// UnmarshalText reads "1.36" or "1.5 lines".
func (s *Spacing) UnmarshalText(text []byte) error {
	match := spacingForm().FindStringSubmatch(string(text))
	if match == nil {
		return diag.Messagef(`%q is not a spacing such as 1.36 or "1.5 lines"`, text)
	}
	s.Times, _ = strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64) // the form ensures it
	s.InLines = match[2] != ""
	return nil
}
