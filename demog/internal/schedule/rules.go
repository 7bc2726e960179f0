package schedule

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

// A Rule gives a schedule's first fault of one kind.
type Rule func(Schedule) error

// Require applies rules in turn.
func (s Schedule) Require(rules ...Rule) error {
	for _, rule := range rules {
		err := rule(s)
		if err != nil {
			return err
		}
	}
	return nil
}

// Each makes a rule on single values. must completes the sentence "it must be".
func Each(must *series.Message, accepts func(float64) bool) Rule {
	return func(s Schedule) error {
		for i, value := range s.Values {
			if !accepts(value) {
				return series.Messagef("%s at age %v is %.9g; it must be %v", s.Name, s.Age(i), value, must)
			}
		}
		return nil
	}
}

// The usual rules on values.
var (
	NonNegative = Each(series.Messagef("zero or more"), func(x float64) bool { return x >= 0 })
	Positive    = Each(series.Messagef("above zero"), func(x float64) bool { return x > 0 })
	Proportions = Each(series.Messagef("between 0 and 1"), numeric.IsProportion)
)

// PerWoman is the rule for fertility rates.
var PerWoman = Each(series.Messagef("between 0 and 1, per woman and not per thousand"), numeric.IsProportion)

// NotRising refuses a value above the one before it.
func NotRising(s Schedule) error {
	for i := 1; i < s.Len(); i++ {
		if s.Values[i] > s.Values[i-1] {
			return series.Messagef("%s rises at age %v, from %.9g to %.9g", s.Name, s.Age(i), s.Values[i-1], s.Values[i])
		}
	}
	return nil
}

// NoGaps refuses a group that ends before the next key starts.
func NoGaps(s Schedule) error {
	for i := 1; i < s.Len(); i++ {
		before := &s.Keys[i-1]
		if before.Kind == series.AgeGroup && s.Keys[i].At > before.At+before.Width+1e-9 {
			return series.Messagef("in %s, there is a gap between the groups %s and %s", s.Name, *before, s.Keys[i])
		}
	}
	return nil
}

// NoSkips refuses a plain age that is further from the next than most are, since a row is then absent.
func NoSkips(s Schedule) error {
	widths := s.Mapped(func(i int, _ float64) float64 { return s.Width(i) }).Values
	usual := slices.Sorted(slices.Values(widths))[(len(widths)-1)/2]
	for i, key := range s.Keys[:s.Len()-1] {
		if !key.IsGroup() && key.At > 0 && widths[i] > usual {
			form := "%s lacks age %v; if the group at %v is wider, write it as a range"
			return series.Messagef(form, s.Name, key.At+usual, key.At)
		}
	}
	return nil
}

// FiveYearGroups refuses anything but consecutive groups of five years, or the plain ages that start
// them. The last may be open.
func FiveYearGroups(s Schedule) error {
	for i, key := range s.Keys {
		if key.Kind == series.AgeGroup && key.Width != 5 && !s.endsBare(i) {
			return series.Messagef("%s must be in five-year groups, and has the group %s", s.Name, key)
		}
		if math.Mod(key.At, 5) != 0 || i > 0 && key.At-s.Age(i-1) != 5 {
			return series.Messagef("%s must be in consecutive five-year groups; age %v breaks them", s.Name, key.At)
		}
	}
	return nil
}

// endsBare tells a last key written as one age after wider groups, as in 75-79, 80. Its width is
// not really known.
func (s Schedule) endsBare(i int) bool {
	return i > 0 && i == s.Len()-1 && s.Keys[i].Width == 1 && s.Keys[i-1].Width > 1
}

// EndsUnknown tells whether the last key says neither where it ends nor that it is open.
func (s Schedule) EndsUnknown() bool { return !s.Last().IsGroup() || s.endsBare(s.Len()-1) }

// Width is that of a group or, for a plain age, the way to the next one. A last key that does not
// say where it ends is as wide as the one before it; if it is alone, its width is 0.
func (s Schedule) Width(i int) float64 {
	switch {
	case s.Keys[i].Kind == series.AgeGroup && !s.endsBare(i):
		return s.Keys[i].Width
	case i+1 < s.Len():
		return s.Age(i+1) - s.Age(i)
	case i > 0:
		return s.Width(i - 1)
	}
	return 0
}

// Middle is the middle age of the group at a position, by its [Schedule.Width].
func (s Schedule) Middle(i int) float64 { return s.Age(i) + s.Width(i)/2 }

// SameAges refuses two schedules whose keys do not align, and gives the keys that they share.
func SameAges(a, b Schedule) ([]series.Key, error) {
	if a.EndsUnknown() || b.EndsUnknown() {
		a, b = a.endingLike(b), b.endingLike(a)
	}
	if slices.Equal(a.Keys, b.Keys) {
		return a.Keys, nil
	}
	aligned, err := series.Align(series.Strict, a.Series().Dims, b.Series().Dims)
	if err != nil {
		return nil, series.Messagef("%s and %s must have the same ages: %w", a.Name, b.Name, err)
	}
	return aligned.Dims[0].Keys, nil
}

// endingLike gives a last age that stands bare the end that the other schedule has there.
func (s Schedule) endingLike(other Schedule) Schedule {
	last := s.Len() - 1
	if s.endsBare(last) && s.Last().At == other.Last().At {
		s.Keys = append(s.Keys[:last:last], other.Last())
	}
	return s
}

// Respondents reads the five-year groups of a survey from an age on. An open group is no such group:
// it is left out, with a warning if it starts at or before the last age that the method uses.
func Respondents(name string, s *series.Series, first, last float64, rules ...Rule) (Schedule, []error, error) {
	var warnings []error
	if s != nil && len(s.Dims) == 1 && len(s.Dims[0].Keys) == len(s.Values) {
		s = s.Own()
		for _, key := range s.Dims[0].Keys {
			if key.IsOpen() && key.At <= last {
				form := "the open group %s is not used, since the method needs five-year groups"
				warnings = append(warnings, series.Messagef(form, key))
			}
		}
		s = s.Select(0, s.Dims[0].Where(func(key series.Key) bool {
			return key.IsLabel() || !key.IsOpen() && !(key.At < first)
		}))
	}
	read, err := Of(name, s, append([]Rule{FiveYearGroups}, rules...)...)
	return read.FiveYears(), warnings, err
}

// FiveYears gives the same values in the five-year groups that start at its keys.
func (s Schedule) FiveYears() Schedule {
	keys := make([]series.Key, s.Len())
	for i, key := range s.Keys {
		keys[i] = series.Group(key.At, 5)
	}
	s.Keys = keys
	return s
}
