package schedule

import (
	"math"
	"slices"

	"example.com/cuadros/demog/series"
)

// A Survey reads what respondents say, by their age, into the five-year groups that a method works with. Each group
// stands alone, so one that the table cannot give is left out, and the others still serve.
type Survey struct {
	First, Last float64 // where the first and the last group that the method needs start
	Warnings    []error
}

// Counts sums narrower ages into their groups.
func (v *Survey) Counts(name string, s *series.Series, rules ...Rule) (Schedule, error) {
	return v.read(name, s, rules, Schedule.Sum)
}

// Means is [Survey.Counts] for proportions and parities. Narrower ages are weighted by the respondents, if those are
// given at the same ages. It also tells whether they were.
func (v *Survey) Means(name string, s, respondents *series.Series, rules ...Rule) (_ Schedule, areWeighted bool, err error) {
	weights, err := Optional("respondents", respondents, NonNegative)
	if err != nil {
		return Schedule{}, false, err
	}
	means, err := v.read(name, s, rules, func(parts Schedule) float64 {
		if slices.Min(parts.Values) == slices.Max(parts.Values) {
			return parts.Values[0]
		}
		own, err := weights.Pick(parts.Ages())
		if err != nil || own.Sum() == 0 {
			v.Warnf("%s is by single ages, which are averaged in five-year groups as if each had as many respondents", name)
			return parts.Mean()
		}
		areWeighted = true
		return parts.Mapped(func(i int, x float64) float64 { return x * own.Values[i] }).Sum() / own.Sum()
	})
	return means, areWeighted, err
}

// Warnf adds a warning, unless another series of the survey has given the same.
func (v *Survey) Warnf(form string, args ...any) {
	warning := series.Messagef(form, args...)
	isSame := func(told error) bool { return told.Error() == warning.Error() }
	if !slices.ContainsFunc(v.Warnings, isSame) {
		v.Warnings = append(v.Warnings, warning)
	}
}

func (v *Survey) read(name string, s *series.Series, rules []Rule, join func(parts Schedule) float64) (Schedule, error) {
	if s == nil || len(s.Dims) != 1 || len(s.Dims[0].Keys) != len(s.Values) || len(s.Values) == 0 {
		return Of(name, s) // which names the fault
	}
	s = v.withinAges(s.Own().WithoutTotals(0))
	if len(s.Values) == 0 {
		return Schedule{}, v.noGroups(name)
	}
	given, err := Of(name, s.Filled(0), rules...)
	if err != nil {
		return Schedule{}, err
	}
	given.Keys, given.Values = given.spans(), s.Values
	groups := Schedule{Name: name}
	for next := 0; next < given.Len(); {
		group := series.Group(5*math.Floor(given.Age(next)/5), 5)
		end, _ := given.Index(group.End())
		parts := given.Slice(next, end)
		next = end
		switch {
		case parts.fills(group) && !slices.ContainsFunc(parts.Values, math.IsNaN):
			groups.Add(group, join(parts))
		case group.At > v.Last:
		case parts.fills(group):
			v.Warnf("%s has an empty cell at %s, so that group is not used; if it had no cases, write 0", name, group)
		default:
			v.warnOfMisfit(series.Group(parts.Age(0), parts.Last().End()-parts.Age(0)))
		}
	}
	if groups.Len() == 0 {
		return groups, v.noGroups(name)
	}
	return groups, nil
}

func (v *Survey) noGroups(name string) error {
	return series.Messagef("%s has no value for a five-year group from age %v", name, v.First)
}

func (v *Survey) warnOfMisfit(ages series.Key) {
	v.Warnf("the group %s is not used, since the method needs five-year groups", ages)
}

// withinAges leaves out the open group and those that start too young.
func (v *Survey) withinAges(s *series.Series) *series.Series {
	var kept []int
	for i, key := range s.Dims[0].Keys {
		switch {
		case key.IsLabel(), !key.IsOpen() && !(key.At < v.First):
			kept = append(kept, i)
		case key.IsOpen() && key.At <= v.Last:
			v.Warnf("the open group %s is not used, since the method needs five-year groups", key)
		case !key.IsOpen() && key.End() > v.First:
			v.warnOfMisfit(key)
		}
	}
	return s.Select(0, kept)
}

// spans gives each key as the group that it stands for. A plain age that is alone starts one of five years.
func (s Schedule) spans() []series.Key {
	keys := make([]series.Key, s.Len())
	for i := range keys {
		keys[i] = series.Group(s.Age(i), s.Width(i))
		if s.Width(i) == 0 {
			keys[i].Width = 5
		}
	}
	return keys
}

// fills tells whether the groups make up a wider one, with nothing lacking and nothing over.
func (s Schedule) fills(group series.Key) bool {
	return s.Age(0) == group.At && s.Last().End() == group.End() && NoGaps(s) == nil
}
