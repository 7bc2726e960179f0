package figures

import (
	"math"
)

// A span is the range of some data.
type span struct {
	low, high float64
	set       bool
	tight     bool // it ends at the nearest minor tick, as suits a small plot
	mirrored  bool // a pyramid's: labels show no sign
}

func (s *span) add(value float64) {
	if !s.set {
		s.low, s.high, s.set = value, value, true
	}
	s.low, s.high = min(s.low, value), max(s.high, value)
}

type tick struct {
	value    float64
	labelled bool
	decimals int
}

// A scale is an axis fitted to its data.
type scale struct {
	*Axis
	span
	ticks []tick
}

func (s *scale) transform(value float64) float64 {
	switch s.Scale {
	case Log:
		return math.Log(value)
	case Logit:
		return math.Log(value / (1 - value))
	}
	return value
}

// fraction is how far along the axis a value lies.
func (s *scale) fraction(value float64) float64 {
	low := s.transform(s.low)
	return (s.transform(value) - low) / (s.transform(s.high) - low)
}

func newScale(axis *Axis, data span, labels int) (*scale, error) {
	s := &scale{Axis: axis, span: data}
	for _, bound := range []*float64{axis.Min, axis.Max} {
		if bound == nil {
			continue
		}
		if err := axis.admit(*bound); err != nil || math.IsNaN(*bound) {
			return nil, faultf("the axis's range cannot reach %g on its scale", *bound)
		}
	}
	s.applyBounds()
	if s.low > s.high || axis.Min != nil && axis.Max != nil && s.flat() {
		return nil, faultf("an axis cannot run from %g to %g", s.low, s.high)
	}
	switch {
	case axis.Categories != nil:
		s.low, s.high = -0.5, float64(len(axis.Categories))-0.5
		for i := range axis.Categories {
			s.ticks = append(s.ticks, tick{value: float64(i), labelled: true})
		}
	case axis.Scale == Log:
		s.fitLog(max(labels, 2))
	case axis.Scale == Logit:
		s.fitLogit()
	default:
		s.fitLinear(max(labels, 2))
	}
	if !(s.transform(s.high) > s.transform(s.low)) {
		return nil, faultf("an axis cannot run from %g to %g", s.low, s.high)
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

// flat tells a range too narrow to divide: one point, or a constant series.
func (s *scale) flat() bool {
	return s.high-s.low <= 1e-9*math.Abs(s.high) || s.Scale == Linear && s.high-s.low < 1e-150
}

func (s *scale) covers(value float64) bool {
	f := s.fraction(value)
	return f > -1e-9 && f < 1+1e-9
}

func (s *scale) fitLinear(labels int) {
	if s.flat() {
		margin := math.Abs(s.low) / 5
		if margin < 1e-140 || s.Whole {
			margin = max(1, margin/1e6)
		}
		s.low, s.high = s.low-margin, s.high+margin
		s.applyBounds()
	}
	rough := (s.high - s.low) / float64(labels)
	if s.Whole {
		rough = max(rough, 1)
	}
	exponent := int(math.Floor(math.Log10(rough) + 1e-9))
	step, parts := math.Pow10(exponent), 5.0
	switch ratio := rough / step; {
	case ratio > 5:
		exponent++
		step *= 10
	case ratio > 2 || ratio > 1+1e-9 && s.Whole && exponent == 0 && s.high-s.low > 12:
		step *= 5
	case ratio > 1+1e-9:
		step, parts = step*2, 4
	}
	minor, unit := step/parts, step
	if s.tight && math.Floor(s.high/step)-math.Ceil(s.low/step) >= 1 { // two labels remain
		unit = minor
	}
	s.low, s.high = math.Floor(s.low/unit+1e-9)*unit, math.Ceil(s.high/unit-1e-9)*unit
	s.applyBounds()
	for i := math.Floor(s.low / minor); i <= math.Ceil(s.high/minor); i++ {
		if s.covers(i * minor) {
			s.ticks = append(s.ticks, tick{i * minor, math.Mod(i, parts) == 0, max(-exponent, 0)})
		}
	}
}

// fitLog spans whole cycles, with all nine lines in each while there is room for them.
func (s *scale) fitLog(labels int) {
	first, last := int(math.Floor(math.Log10(s.low)+1e-9)), int(math.Ceil(math.Log10(s.high)-1e-9))
	if first >= last {
		first, last = first-1, last+1
	}
	s.low, s.high = math.Pow10(first), math.Pow10(last)
	s.applyBounds()
	cycles := math.Log10(s.high / s.low)
	every := int(math.Ceil(cycles / float64(labels)))
	for exponent := first; exponent <= last; exponent++ {
		for digit := 1; digit <= 9 && (digit == 1 || cycles <= 12); digit++ {
			labelled := digit == 1 && exponent%max(every, 1) == 0 ||
				(digit == 2 || digit == 5) && 3*cycles <= float64(labels)+3.01 ||
				cycles < 0.9
			if value := float64(digit) * math.Pow10(exponent); s.covers(value) {
				s.ticks = append(s.ticks, tick{value, labelled, max(-exponent, 0)})
			}
		}
	}
}

func (s *scale) fitLogit() {
	lower := []tick{{0.4, false, 1}, {0.3, true, 1}, {0.2, false, 1}, {0.1, true, 1}}
	for decimals := 2; decimals <= 12; decimals++ {
		unit := math.Pow10(-decimals)
		lower = append(
			lower,
			tick{5 * unit, decimals == 2, decimals},
			tick{2 * unit, false, decimals},
			tick{unit, true, decimals},
		)
	}
	all := []tick{{0.5, true, 1}}
	for _, t := range lower {
		all = append(append([]tick{t}, all...), tick{1 - t.value, t.labelled, t.decimals})
	}
	data, flat := s.span, s.flat()
	for i, t := range all {
		if t.labelled && (t.value < data.low || t.value == data.low && !flat) {
			s.low = t.value
		}
		if t = all[len(all)-1-i]; t.labelled && (t.value > data.high || t.value == data.high && !flat) {
			s.high = t.value
		}
	}
	s.applyBounds()
	for _, t := range all {
		if s.covers(t.value) {
			s.ticks = append(s.ticks, t)
		}
	}
}
