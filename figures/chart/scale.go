package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
)

type tick struct {
	value    float64
	labelled bool
	decimals int
}

// A scale is a domain fitted to a length.
type scale struct {
	domain
	ticks      []tick
	start, end float64 // its ends, transformed
	lettering
}

// A fitting is the room that a scale has.
type fitting struct {
	length        vg.Length
	labels        int       // about how many
	before, after vg.Length // to be left beyond the data
	isPaper       bool      // it ends at a line of the ruling
}

func (d *domain) transform(value float64) float64 {
	switch d.Scale {
	case Log:
		return math.Log(value)
	case Logit:
		return math.Log(value / (1 - value))
	}
	return value
}

// fraction is how far along the axis a value lies.
func (s *scale) fraction(value float64) float64 {
	// Far outside the frame only the direction matters, and clipping needs finite numbers.
	return min(max((s.transform(value)-s.start)/(s.end-s.start), -1e6), 1e6)
}

func (s *scale) covers(value float64) bool {
	slack := 1e-9 * (s.transform(s.high) - s.transform(s.low))
	return s.transform(value) > s.transform(s.low)-slack && s.transform(value) < s.transform(s.high)+slack
}

func (d *domain) fit(f fitting) (*scale, error) {
	s := &scale{domain: *d}
	for _, bound := range []*float64{d.Min, d.Max} {
		if bound != nil && (d.admit(*bound) != nil || math.IsNaN(*bound)) {
			return nil, faultf("the axis's range cannot reach %g on its scale", *bound)
		}
	}
	s.applyBounds()
	isFixed := d.Min != nil && d.Max != nil
	if s.low > s.high || isFixed && s.isFlat() {
		return nil, faultf("an axis cannot run from %g to %g", s.low, s.high)
	}
	f.labels = max(f.labels, 2)
	switch {
	case d.Categories != nil:
		s.low, s.high = -0.5, float64(len(d.Categories))-0.5
		for i := range d.Categories {
			s.ticks = append(s.ticks, tick{value: float64(i), labelled: true})
		}
	case d.Scale == Log:
		s.fitLog(f)
	case d.Scale == Logit:
		s.fitLogit()
	default:
		s.fitLinear(f)
	}
	s.start, s.end = s.transform(s.low), s.transform(s.high)
	if !(s.end > s.start) {
		return nil, faultf("an axis cannot run from %g to %g", s.low, s.high)
	}
	if s.reversed {
		s.start, s.end = s.end, s.start
	}
	return s, nil
}

func (s *scale) applyBounds() {
	if s.Min != nil {
		s.low = *s.Min
	}
	if s.Max != nil {
		s.high = *s.Max
	}
}

// isFlat tells a range too narrow to divide: one point, or a constant series.
func (s *scale) isFlat() bool {
	return s.high-s.low <= 1e-9*math.Abs(s.high) || s.Scale == Linear && s.high-s.low < 1e-150
}

// margins gives the room to leave beyond the data, as shares of their range.
func (f fitting) margins() (before, after float64) {
	left := max(f.length-f.before-f.after, f.length/2)
	return float64(f.before / left), float64(f.after / left)
}

// A step is the distance between labelled ticks.
type step struct {
	size, parts float64
	decimals    int
}

// stepOver gives the round step next above a rough one. A whole one suits ages and years.
func stepOver(rough float64, isWhole bool) step {
	if isWhole {
		rough = max(rough, 1)
	}
	exponent := int(math.Floor(math.Log10(rough) + 1e-9))
	unit, decimals := math.Pow10(exponent), max(-exponent, 0)
	ratio := rough / unit
	switch {
	case ratio > 5+1e-9:
		return step{10 * unit, 5, max(decimals-1, 0)}
	case ratio > 2+1e-9 && ratio <= 2.5+1e-9 && exponent == 1:
		return step{2.5 * unit, 5, 0}
	case ratio > 2+1e-9:
		return step{5 * unit, 5, decimals}
	case ratio > 1+1e-9:
		return step{2 * unit, 4, decimals}
	}
	return step{unit, 5, decimals}
}

func roundDown(value, unit float64) float64 { return math.Floor(value/unit+1e-9) * unit }

func roundUp(value, unit float64) float64 { return math.Ceil(value/unit-1e-9) * unit }

func (s *scale) fitLinear(f fitting) {
	isWhole := s.Whole || s.ofPlaces && !s.fractional
	if s.isFlat() {
		margin := math.Abs(s.low) / 5
		if margin < 1e-140 || isWhole {
			margin = max(1, margin/1e6)
		}
		s.low, s.high = s.low-margin, s.high+margin
	}
	if !s.ofPlaces && s.low > 0 && s.low < s.high/6 { // zero is near enough to be shown
		s.low = 0
	}
	s.applyBounds()
	before, after := f.margins()
	extent := s.high - s.low
	if s.low != 0 || s.ofPlaces {
		s.low -= before * extent
	}
	if s.high != 0 {
		s.high += after * extent
	}
	s.applyBounds()
	if isWhole && extent > 12 && extent/float64(f.labels) > 1 {
		extent = max(extent, 2.1*float64(f.labels)) // ages go by fives, not by twos
	}
	major := stepOver(extent/float64(f.labels), isWhole)
	s.roundEnds(major, f)
	s.addTicks(major)
}

func (s *scale) roundEnds(major step, f fitting) {
	low, high := roundDown(s.low, major.size), roundUp(s.high, major.size)
	hasTwoLabels := roundDown(s.high, major.size) > roundUp(s.low, major.size)
	minor, breath := major.size/major.parts, (s.high-s.low)/50
	switch {
	case !hasTwoLabels && !s.isFilled:
		s.low, s.high = low, high
	case s.isFilled, s.ofPlaces && !f.isPaper:
	case f.isPaper && (s.ofPlaces || s.mirrored || f.labels < 5):
		s.low, s.high = roundDown(s.low, minor), roundUp(s.high, minor)
	case f.isPaper:
		s.low, s.high = low, high
	default: // a tick is the end, unless that wastes half a step
		if s.low-low > major.size/2 {
			low = s.low - breath
		}
		if high-s.high > major.size/2 {
			high = s.high + breath
		}
		s.low, s.high = low, high
	}
	s.applyBounds()
}

func (s *scale) addTicks(major step) {
	minor := major.size / major.parts
	for i := math.Floor(s.low / minor); i <= math.Ceil(s.high/minor); i++ {
		if (s.Scale == Linear || i > 0) && s.covers(i*minor) {
			s.ticks = append(s.ticks, tick{i * minor, math.Mod(i, major.parts) == 0, major.decimals})
		}
	}
}

// fitLog spans whole cycles on paper, and otherwise little more than the data. Less than a cycle has even ticks.
func (s *scale) fitLog(f fitting) {
	if s.isFlat() {
		s.low, s.high = s.low/2, s.high*2
	}
	before, after := f.margins()
	ratio := s.high / s.low
	s.low, s.high = s.low/math.Pow(ratio, max(before, 0.02)), s.high*math.Pow(ratio, max(after, 0.02))
	if f.isPaper && ratio > 5 && f.labels > 3 {
		s.low = math.Pow(10, roundDown(math.Log10(s.low)+max(before, 0.02)*math.Log10(ratio), 1))
		s.high = math.Pow(10, roundUp(math.Log10(s.high)-0.02*math.Log10(ratio), 1))
	}
	s.applyBounds()
	cycles := math.Log10(s.high / s.low)
	if cycles < 0.75 {
		s.addTicks(stepOver((s.high-s.low)/float64(f.labels), false))
		return
	}
	every := max(int(math.Ceil(cycles/float64(f.labels+1))), 1)
	namesParts := 3*cycles <= float64(f.labels)+2.01 || cycles < 2
	lastDigit := 1
	if namesParts || float64(f.length) > 18*cycles { // there is room for the ticks within a cycle
		lastDigit = 9
	}
	first, last := int(math.Floor(math.Log10(s.low))), int(math.Ceil(math.Log10(s.high)))
	for exponent := first; exponent <= last; exponent++ {
		for digit := 1; digit <= lastDigit; digit++ {
			isNamedPower := digit == 1 && exponent%every == 0
			isNamedPart := namesParts && (digit == 2 || digit == 5)
			labelled := isNamedPower || isNamedPart
			value := float64(digit) * math.Pow10(exponent)
			if s.covers(value) {
				s.ticks = append(s.ticks, tick{value, labelled, max(-exponent, 0)})
			}
		}
	}
}

func (s *scale) fitLogit() {
	lower := []tick{{0.4, false, 1}, {0.3, true, 1}, {0.2, false, 1}, {0.1, true, 1}}
	for decimals := 2; decimals <= 12; decimals++ {
		unit := math.Pow10(-decimals)
		lower = append(lower, tick{5 * unit, decimals == 2, decimals}, tick{2 * unit, false, decimals})
		lower = append(lower, tick{unit, true, decimals})
	}
	all := []tick{{0.5, true, 1}}
	for _, t := range lower {
		all = append(append([]tick{t}, all...), tick{1 - t.value, t.labelled, t.decimals})
	}
	low, high, isFlat := s.low, s.high, s.isFlat()
	for i, rising := range all {
		falling := all[len(all)-1-i]
		if rising.labelled && (rising.value < low || rising.value == low && !isFlat) {
			s.low = rising.value
		}
		if falling.labelled && (falling.value > high || falling.value == high && !isFlat) {
			s.high = falling.value
		}
	}
	s.applyBounds()
	for _, t := range all {
		if s.covers(t.value) {
			s.ticks = append(s.ticks, t)
		}
	}
}
