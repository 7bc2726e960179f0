package data

import (
	"cmp"
	"math"
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
)

var oneLevelHint = diag.Messagef("choose the rows of one level with where=, or leave some out with drop=")

// tolerance is how far rounding may take a sum from the file's own.
func tolerance(a account) float64 { return float64(a.terms)/2 + 1e-4*math.Abs(a.total) }

func mixedLevels(name string, suspects []string) *diag.Error {
	form := "%q seems to mix levels that cannot be told apart: the sum counts %s, which may include other rows"
	return diag.Faultf(form, name, listSome(suspects)).
		WithHint("choose the rows of one level with where=, or leave some out with drop=; keep= confirms that a row is no total")
}

// mayOverlap tells aggregates of countries that are not all of one family.
func mayOverlap(names []string) bool {
	families := map[label.Family]bool{}
	for _, name := range names {
		families[cmp.Or(label.AggregateNamed(name), label.AggregateCoded(name))] = true
	}
	return len(names) > 1 && (len(families) > 1 || families[label.OtherGroups])
}

// DoubtsOfSum tells why a sum of counts over one dimension may be wrong, by what their file showed of its keys.
// Nothing is in doubt if the sum is the file's own total.
func DoubtsOfSum(s *series.Series, axis int) (doubts []*diag.Error) {
	dim := s.Dims[axis]
	nest := dim.Nest
	if nest == nil || len(dim.Keys) < 2 {
		return nil
	}
	positions, present := nest.Among(dim.Keys)
	var suspects, aggregates, leftOut, partial []string
	whole := none
	for i, position := range positions {
		key, doubt := dim.Keys[i], nest.Doubts[position]
		_, hasAllParts := nest.Coverage(position, present)
		switch {
		case position == none:
		case position == nest.Whole:
			whole = i
		case !key.IsTotal() && doubt == series.Suspected:
			suspects = append(suspects, key.String())
		case !key.IsTotal() && doubt == series.Unlisted:
			aggregates = append(aggregates, key.String())
		case !key.IsTotal() || nest.Parts[position] == nil:
		case doubt == series.Unlisted:
			leftOut = append(leftOut, key.String())
		case doubt == series.Lacking || !hasAllParts:
			partial = append(partial, key.String())
		}
	}
	if whole != none {
		excess, agrees := balance(s, axis, whole)
		if agrees {
			return nil
		}
		if excess != nil {
			total, sum := excess.spell()
			form := "the sum over %q gives %v, which exceeds the %v of %q"
			return []*diag.Error{diag.Faultf(form, dim.Called(), sum, total, dim.Keys[whole].String()).Hinted(excessHint(s, axis, whole))}
		}
		if label.AggregateNamed(dim.Keys[whole].Label) == label.World {
			leftOut = slices.Insert(leftOut, 0, dim.Keys[whole].String())
		}
	}
	if mayOverlap(aggregates) {
		suspects = append(suspects, aggregates...)
	}
	if suspects != nil {
		doubts = append(doubts, mixedLevels(dim.Called(), suspects))
	}
	if leftOut != nil {
		form := "the sum over %q leaves out the aggregates of countries that are among its rows (%s), and counts the other %d"
		doubts = append(doubts, diag.Faultf(form, dim.Called(), listSome(leftOut), len(dim.Parts())).Hinted(oneLevelHint))
	}
	if partial != nil {
		form := "the sum over %q leaves out %s as a total, but has only some of its parts"
		doubts = append(doubts, diag.Faultf(form, dim.Called(), listSome(partial)).Hinted(oneLevelHint))
	}
	return doubts
}

// excessHint names the few keys that lie outside a total, if the sum agrees with it once they are gone.
func excessHint(s *series.Series, axis, whole int) *diag.Message {
	const mostNamed = 12
	dim := s.Dims[axis]
	covered := map[int]bool{}
	var cover func(position int)
	cover = func(position int) {
		for i := 0; !covered[position] && i < len(dim.Nest.Parts[position]); i++ {
			cover(dim.Nest.Parts[position][i])
		}
		covered[position] = true
	}
	cover(dim.Nest.Whole)
	positions, _ := dim.Nest.Among(dim.Keys)
	var inside []int
	var outside []string
	for i, position := range positions {
		if covered[position] {
			inside = append(inside, i)
		} else {
			outside = append(outside, dim.Keys[i].String())
		}
	}
	if len(inside) < 2 || len(outside) > mostNamed {
		return oneLevelHint
	}
	_, agrees := balance(s.Select(axis, inside), axis, slices.Index(inside, whole))
	if !agrees {
		return oneLevelHint
	}
	return diag.Messagef("drop=%s leaves out what that total does not cover", spellList(outside))
}

func accountIn(line []float64, whole int, parts []int) account {
	a := account{total: line[whole]}
	for _, position := range parts {
		a = a.plus(line[position])
	}
	return a
}

// balance compares each line's sum with its total. It gives the first that exceeds it, and whether all agree.
// A total that is smaller than some part is a mean, and shows nothing.
func balance(s *series.Series, axis, whole int) (excess *account, agrees bool) {
	lines, parts := s.Split(axis), s.Dims[axis].Parts()
	agreeing, short := 0, 0
	for offset := range lines.Len() {
		a := accountIn(lines.At(offset).Values, whole, parts)
		switch {
		case math.IsNaN(a.total) || a.total < a.high || isOfMeasure(lines.Outer, offset):
		case a.sum-a.total > tolerance(a):
			return &a, false
		case a.total-a.sum > max(tolerance(a), near*a.total):
			short++
		default:
			agreeing++
		}
	}
	return nil, agreeing > 0 && short == 0
}

func isOfMeasure(dims []*series.Dim, offset int) bool {
	for axis, position := range series.Positions(dims, offset) {
		const mostEstimators = 12
		if len(dims[axis].Keys) <= mostEstimators && label.IsMeasure(dims[axis].Keys[position].Label) {
			return true
		}
	}
	return false
}

// Mismatches gives what keeps the table's sums from being trusted: totals that its rows miss, and doubts of the sums
// of its first column of counts.
func (t *Table) Mismatches() []*diag.Error {
	k, counts := t.keys(), t.countColumns()
	all := slices.Clone(k.mismatches)
	if k.err != nil || counts == nil {
		return all
	}
	figures := t.seriesOf(counts[0])
	for axis := range k.dims {
		all = append(all, DoubtsOfSum(figures.Series, axis)...)
	}
	return all
}
