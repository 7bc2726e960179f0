package images

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/vector"
)

// A scanner reads numbers as SVG packs them, as in "1.5.5-2e3".
type scanner struct{ rest string }

func (s *scanner) skip() { s.rest = strings.TrimLeft(s.rest, " ,\t\n\r") }

func (s *scanner) number() (value float64, ok bool) {
	s.skip()
	end := 0
	pass := func(set string, most int) (passed bool) {
		for ; most != 0 && end < len(s.rest) && strings.IndexByte(set, s.rest[end]) >= 0; most-- {
			end, passed = end+1, true
		}
		return passed
	}
	const digits = "0123456789"
	pass("+-", 1)
	pass(digits, -1)
	pass(".", 1)
	pass(digits, -1)
	mantissa := end
	if pass("eE", 1) {
		pass("+-", 1)
		if !pass(digits, -1) { // it is the unit em
			end = mantissa
		}
	}
	value, err := strconv.ParseFloat(s.rest[:end], 64)
	if err != nil {
		return 0, false
	}
	s.rest = s.rest[end:]
	return value, true
}

func numbers(text string) (all []float64) {
	s := scanner{strings.ReplaceAll(text, "px", " ")}
	for {
		value, ok := s.number()
		if !ok {
			return all
		}
		all = append(all, value)
	}
}

var pixelsPerUnit = map[string]float64{
	"":   1,
	"px": 1,
	"pt": 96.0 / 72,
	"pc": 16,
	"mm": 96 / 25.4,
	"cm": 96 / 2.54,
	"in": 96,
}

// length gives a length in pixels, or otherwise if there is none. A percentage, or an em, is of whole.
func length(text string, whole, otherwise float64) float64 {
	s := scanner{text}
	value, ok := s.number()
	unit, _, _ := strings.Cut(s.rest, " ")
	switch {
	case !ok:
		return otherwise
	case unit == "%":
		return value * whole / 100
	case unit == "em":
		return value * whole
	case pixelsPerUnit[unit] == 0:
		return value
	}
	return value * pixelsPerUnit[unit]
}

func share(text string) float64 { return min(max(length(text, 1, 1), 0), 1) }

func parseColor(text string) (ink color.NRGBA, ok bool) {
	text = strings.ToLower(text)
	digits, isHex := strings.CutPrefix(text, "#")
	if isHex && len(digits) <= 4 {
		doubled := ""
		for _, digit := range digits {
			doubled += string(digit) + string(digit)
		}
		digits = doubled
	}
	named, isNamed := colornames.Map[text]
	switch {
	case text == "none" || text == "transparent":
		return ink, true
	case isNamed:
		return color.NRGBA(named), true
	case isHex && len(digits) >= 6:
		rgba, err := strconv.ParseUint((digits + "ff")[:8], 16, 32)
		return color.NRGBA{uint8(rgba >> 24), uint8(rgba >> 16), uint8(rgba >> 8), uint8(rgba)}, err == nil
	case strings.HasPrefix(text, "rgb"):
		parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("rgba(), /", r) })
		parts = append(parts, "", "", "", "")
		channel := func(i int) uint8 { return uint8(math.Round(min(max(length(parts[i], 255, 0), 0), 255))) }
		return faded(color.NRGBA{channel(0), channel(1), channel(2), 255}, share(parts[3])), true
	}
	return ink, false
}

func faded(ink color.NRGBA, opacity float64) color.NRGBA {
	ink.A = uint8(math.Round(float64(ink.A) * opacity))
	return ink
}

var transformForm = lazy.Regexp(`(\w+)\s*\(([^()]*)\)`)

func parseTransform(text string) vector.Matrix {
	const degree = math.Pi / 180
	m := vector.Identity
	for _, step := range transformForm().FindAllStringSubmatch(text, -1) {
		given := numbers(step[2])
		var v [6]float64
		copy(v[:], given)
		switch step[1] {
		case "matrix":
			m = m.Times(vector.Matrix{A: v[0], B: v[1], C: v[2], D: v[3], E: v[4], F: v[5]})
		case "translate":
			m = m.Times(vector.Shift(v[0], v[1]))
		case "scale":
			if len(given) < 2 {
				v[1] = v[0]
			}
			m = m.Times(vector.Scale(v[0], v[1]))
		case "rotate":
			m = m.Times(vector.Shift(v[1], v[2])).Times(vector.Turn(v[0] * degree)).Times(vector.Shift(-v[1], -v[2]))
		case "skewX":
			m = m.Times(vector.Matrix{A: 1, C: math.Tan(v[0] * degree), D: 1})
		case "skewY":
			m = m.Times(vector.Matrix{A: 1, B: math.Tan(v[0] * degree), D: 1})
		}
	}
	return m
}

// fitted gives the matrix that shows a view box in a viewport of some size.
func fitted(box []float64, width, height float64, aspect string) vector.Matrix {
	if len(box) != 4 || box[2] <= 0 || box[3] <= 0 {
		return vector.Identity
	}
	x, y := width/box[2], height/box[3]
	switch {
	case strings.Contains(aspect, "slice"):
		x, y = max(x, y), max(x, y)
	case aspect != "none":
		x, y = min(x, y), min(x, y)
	}
	spare := func(axis string, room float64) float64 {
		switch {
		case strings.Contains(aspect, axis+"Min"):
			return 0
		case strings.Contains(aspect, axis+"Max"):
			return room
		}
		return room / 2
	}
	shift := vector.Shift(spare("x", width-x*box[2]), spare("Y", height-y*box[3]))
	return shift.Times(vector.Scale(x, y)).Times(vector.Shift(-box[0], -box[1]))
}
