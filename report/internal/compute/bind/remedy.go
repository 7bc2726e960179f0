package bind

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/compute/value"
)

// A remedy is a change to all the counts of a call that may give a result where it failed.
type remedy struct {
	fills  bool    // missing counts with zero
	width  int     // of the groups: 1, 5, or abridged; 0 leaves them as they are
	openAt float64 // the first age of the open group
	marks  bool    // plain ages such as 0, 5, 10 as groups first
}

const abridged = -1

// The open ages that are advised. Below them too much of a life would rest on one rate, and above them on a few people.
const youngestOpenAge, oldestOpenAge = 60, 100

// code writes the remedy as an author would.
func (m remedy) code() (code string) {
	if m.fills {
		code += ".fill(0)"
	}
	if m.marks {
		code += ".as_groups()"
	}
	switch m.width {
	case 0:
		return code
	case abridged:
		return code + fmt.Sprintf(`.grouped("abridged", open=%v)`, m.openAt)
	}
	return code + fmt.Sprintf(".grouped(%d, open=%v)", m.width, m.openAt)
}

func (m remedy) starts(first float64) (starts []float64) {
	width := float64(m.width)
	if m.width == abridged {
		width = 5
	}
	for age := first; age < m.openAt; age = (math.Floor(age/width) + 1) * width {
		starts = append(starts, age)
		if age == 0 && m.width == abridged {
			starts = append(starts, 1)
		}
	}
	return append(starts, m.openAt)
}

// apply does to one argument what the remedy's code would.
func (m remedy) apply(given starlark.Value) (starlark.Value, error) {
	s, ages := agesOf(given)
	if ages == nil {
		return given, nil
	}
	changed, axis := s.Series, series.AgeAxis(s.Dims)
	if m.fills {
		changed = changed.Filled(0)
	}
	if m.marks {
		groups, err := ages.AsGroups(true)
		if err != nil {
			return nil, err
		}
		changed = changed.WithDim(axis, groups)
	}
	if m.width == 0 {
		return s.Like(changed), nil
	}
	changed, err := changed.Grouped(axis, m.starts(ages.Keys[0].At), true)
	return s.Like(changed), err
}

// agesOf gives a series with its dimension of ages, which is nil for anything else.
func agesOf(v starlark.Value) (value.Series, *series.Dim) {
	s, isSeries := v.(value.Series)
	if !isSeries || series.AgeAxis(s.Dims) < 0 {
		return s, nil
	}
	return s, s.Dims[series.AgeAxis(s.Dims)]
}

// remediesFor lists those worth trying on counts with these ages, from the one that changes least.
func remediesFor(ages *series.Dim, fills bool) (all []remedy) {
	if fills {
		all = append(all, remedy{fills: true})
	}
	keys := ages.Select(ages.Where(series.Key.IsAge)).Keys
	if len(keys) < 3 {
		return all
	}
	areSingle := keys[2].At-keys[1].At == 1
	widths := []int{5}
	switch {
	case areSingle:
		widths = []int{1, abridged}
	case keys[1].At == 1:
		widths = []int{abridged}
	}
	marks := !areSingle && !keys[1].IsGroup()
	oldest := min(5*math.Floor(keys[len(keys)-1].At/5), oldestOpenAge)
	for _, width := range widths {
		for age := oldest; age >= youngestOpenAge; age -= 5 {
			all = append(all, remedy{fills: fills, width: width, openAt: age, marks: marks})
		}
	}
	return all
}

// findRemedy tries changes to the counts on the combinations that failed, and advises the one that mends most.
func (r *repetition) findRemedy(failed []int) *diag.Message {
	var names []string
	var ages *series.Dim
	hasBlanks := false
	for i, p := range r.parameters {
		s, own := agesOf(r.whole[i])
		if p.quantity.IsCount() && own != nil {
			names, ages = append(names, p.name), cmp.Or(ages, own)
			hasBlanks = hasBlanks || slices.ContainsFunc(s.Values, math.IsNaN)
		}
	}
	if ages == nil || r.plan.isDrawn() {
		return nil
	}
	var best remedy
	mended := 0
	for _, candidate := range remediesFor(ages, hasBlanks) {
		if mended == len(failed) {
			break
		}
		count := r.countMended(failed, candidate)
		if count > mended {
			best, mended = candidate, count
		}
	}
	advice := best.advice(strings.Join(names, ", "), mended, len(failed))
	if best.width != 0 && r.position("open_ex") >= 0 && !r.Given("open_ex") {
		form := "%v. A younger open group tends to overstate its life expectancy, so consider open_ex=, with that of a larger area"
		advice = diag.Messagef(form, advice)
	}
	if best.fills {
		return r.OrDashes(advice)
	}
	return advice
}

func (r *repetition) countMended(failed []int, m remedy) int {
	var mended atomic.Int64
	parallel.For(len(failed), func(i int) {
		if r.runOne(failed[i], m.apply).result != nil {
			mended.Add(1)
		}
	})
	return int(mended.Load())
}

func (m remedy) advice(names string, mended, failed int) *diag.Message {
	var advice *diag.Message
	switch {
	case mended == 0:
		return nil
	case failed == 1:
		advice = diag.Messagef("there is a result with %s on the counts (%s)", m.code(), names)
	case mended == failed:
		advice = diag.Messagef("all %d have a result with %s on the counts (%s)", failed, m.code(), names)
	default:
		form := "%d of the %d have a result with %s on the counts (%s); for the rest, join small areas with .regroup()"
		advice = diag.Messagef(form, mended, failed, m.code(), names)
	}
	if m.fills {
		return diag.Messagef("%v; but .fill(0) is right only if an empty cell means no cases", advice)
	}
	return advice
}
