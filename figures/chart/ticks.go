package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// A lettering is how a scale's ticks are named.
type lettering struct {
	labels    []tickLabel
	isUpright bool
	size      vg.Point // of the largest label, as it stands
}

type tickLabel struct {
	Text
	fraction float64
}

const million = 1e6

// spell writes a value among others from low to high.
func (s *Style) spell(value float64, decimals int, low, high float64) string {
	if s.Millions != "" && max(high, -low) > million && value != 0 {
		shown, digits := value/million, 0
		isWhole := func(x float64) bool { return math.Abs(x-math.Round(x)) <= 1e-9 }
		for digits < 3 && !isWhole(shown*math.Pow10(digits)) {
			digits++
		}
		if digits < 3 { // with more decimals, the number in full is clearer
			return s.Number(shown, digits, 0, 0) + s.Millions
		}
	}
	return s.Number(value, decimals, low, high)
}

func (s *scale) name(t tick, style *Style) string {
	switch {
	case s.Categories != nil:
		return s.Categories[int(t.value)]
	case s.mirrored:
		t.value = math.Abs(t.value)
	}
	return style.spell(t.value, t.decimals, s.ticks[0].value, s.ticks[len(s.ticks)-1].value) + s.Unit
}

// letter names the ticks of a scale with texts like a model.
func (s *scale) letter(style *Style, model Text, isUpright bool) {
	s.lettering = lettering{isUpright: isUpright}
	for _, t := range s.ticks {
		if !t.labelled {
			continue
		}
		text := model
		text.Value = s.name(t, style)
		size := style.measure(text)
		if isUpright {
			size = vg.Point{X: size.Y, Y: size.X}
		}
		s.labels = append(s.labels, tickLabel{text, s.fraction(t.value)})
		s.size = vg.Point{X: max(s.size.X, size.X), Y: max(s.size.Y, size.Y)}
	}
}

// pitch is the least distance between labels, along a length.
func (s *scale) pitch(length vg.Length) vg.Length {
	least := 1.0
	for i := 1; i < len(s.labels); i++ {
		least = min(least, math.Abs(s.labels[i].fraction-s.labels[i-1].fraction))
	}
	return length * vg.Length(least)
}

// thinOut drops the labels that would stand less than a distance from the one before.
func (s *scale) thinOut(length, least vg.Length) {
	if s.Categories != nil && least > s.pitch(length) { // every second, fifth or tenth
		least = s.pitch(length) * vg.Length(stepOver(float64(least/s.pitch(length)), true).size-0.5)
	}
	var kept []tickLabel
	for _, label := range s.labels {
		if len(kept) == 0 || length*vg.Length(math.Abs(label.fraction-kept[len(kept)-1].fraction)) >= least {
			kept = append(kept, label)
		}
	}
	s.labels = kept
}

// fitAcross fits a horizontal scale, with as many ticks as its labels leave room for. Categories that do not fit
// are wrapped or, if they are in order, thinned out; turning them is the last resort.
func (d *domain) fitAcross(f fitting, style *Style, em, deepest vg.Length) (*scale, error) {
	f.labels = min(int(f.length/(3.4*em))+1, 10)
	for ; ; f.labels-- {
		s, err := d.fit(f)
		if err != nil {
			return nil, err
		}
		s.letter(style, Text{Size: em, Align: 0.5}, false)
		switch {
		case s.size.X+0.5*em <= s.pitch(f.length):
		case d.Categories != nil && !d.Ordered:
			s.crowd(style, f.length, em, deepest)
		case d.Categories == nil && f.labels > 2:
			continue
		}
		return s, nil
	}
}

func (s *scale) crowd(style *Style, length, em, deepest vg.Length) {
	pitch := s.pitch(length)
	for _, size := range []vg.Length{em, 0.85 * em} {
		s.letter(style, Text{Size: size, Width: max(pitch-0.5*em, 1), Align: 0.5}, false)
		if s.size.X+0.45*em <= pitch && s.size.Y <= 4.2*size {
			return
		}
	}
	s.letterAsList(style, pitch, em, deepest, true)
}

// letterAsList names categories that stand one beside the other, a pitch apart, and are no longer than a limit.
func (s *scale) letterAsList(style *Style, pitch, em, longest vg.Length, isUpright bool) {
	size := em
	if !s.Ordered {
		size = min(em, max(pitch/1.08, 0.62*em))
	}
	model := Text{Size: size, Align: 1}
	length := func() vg.Length {
		s.letter(style, model, isUpright)
		if isUpright {
			return s.size.Y
		}
		return s.size.X
	}
	if length() > longest && pitch > 2.2*size {
		model.Width = longest
	}
	widest := length()
	if widest > longest {
		model.Size *= longest / widest
		length()
	}
}

// fitUp fits a vertical scale.
func (d *domain) fitUp(f fitting, style *Style, em, widest vg.Length) (*scale, error) {
	f.labels = min(int(f.length/(2.9*em))+1, 8)
	s, err := d.fit(f)
	if err != nil {
		return nil, err
	}
	s.letter(style, Text{Size: em, Align: 1}, false)
	if d.Categories != nil {
		s.letterAsList(style, s.pitch(f.length), em, widest, false)
	}
	return s, nil
}
