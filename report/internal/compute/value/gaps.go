package value

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
)

// Gaps say why a repeated call gave no result for some combinations. They go along with whatever is computed from
// its results, so that a later method passes over the same combinations in silence and a Cuadro can give the reason.
// They are matched to a value by its dimensions' names and keys, and count only where it is missing. Nil has none.
type Gaps struct {
	index   *series.Series // each combination's position among the reasons, or NaN
	reasons []*Reason
}

// NoData is the reason of a combination for which an argument had no value at all.
var NoData = diag.Faultf("there are no data, so the result is missing")

// A Reason is why one combination has no result.
type Reason struct {
	Fault    *diag.Error
	Language diag.Language // of the report, in which its author may quote it
}

// Text gives the reason in the report's language.
func (r *Reason) Text() string { return r.Fault.Message.In(r.Language) }

// Kind is the same for reasons that differ only in their figures.
func (r *Reason) Kind() string { return r.Fault.Message.Code() }

// NewGaps takes a reason, or nil, for each combination of some dimensions.
func NewGaps(dims []*series.Dim, reasons []*Reason) *Gaps {
	if !slices.ContainsFunc(reasons, func(reason *Reason) bool { return reason != nil }) {
		return nil
	}
	g := &Gaps{index: series.Missing(dims)}
	for combination, reason := range reasons {
		if reason != nil {
			g.index.Values[combination] = float64(len(g.reasons))
			g.reasons = append(g.reasons, reason)
		}
	}
	return g
}

// GapsOf gives those of a series or of results.
func GapsOf(v starlark.Value) *Gaps {
	switch v := v.(type) {
	case Series:
		return v.Gaps
	case *Results:
		return v.gaps
	}
	return nil
}

// WithGaps adds gaps to a series, to results that are being made, or to each member of a list of them.
func WithGaps(v starlark.Value, gaps *Gaps) starlark.Value {
	if gaps == nil {
		return v
	}
	switch v := v.(type) {
	case Series:
		v.Gaps = gaps.Join(v.Gaps, v.Dims)
		return v
	case *Results:
		v.gaps = gaps.Join(v.gaps, v.Dims)
	case *starlark.List:
		return NewList(OneOrMany(v), func(item starlark.Value) starlark.Value { return WithGaps(item, gaps) })
	}
	return v
}

// VaryBy tells whether they can differ from one key of a dimension to another.
func (g *Gaps) VaryBy(dim *series.Dim) bool { return g.axisOf(dim) >= 0 }

func (g *Gaps) axisOf(dim *series.Dim) int {
	if g == nil {
		return -1
	}
	return slices.IndexFunc(g.index.Dims, func(own *series.Dim) bool { return series.SameName(own.Called(), dim.Called()) })
}

// shared gives those of some dimensions that the gaps vary by.
func (g *Gaps) shared(dims []*series.Dim) []*series.Dim {
	return slices.DeleteFunc(slices.Clone(dims), func(dim *series.Dim) bool { return !g.VaryBy(dim) })
}

// onto gives a reason, or nil, for each combination of dimensions that the gaps all have. Over any other of their
// dimensions, as one that was summed away, it is the first reason met.
func (g *Gaps) onto(dims []*series.Dim) []*Reason {
	reasons := make([]*Reason, int(series.Size(dims)))
	axes := Map(dims, g.axisOf)
	for offset, position := range g.index.Values {
		if math.IsNaN(position) {
			continue
		}
		combination := g.combinationAmong(dims, axes, offset)
		if combination >= 0 && reasons[combination] == nil {
			reasons[combination] = g.reasons[int(position)]
		}
	}
	return reasons
}

// combinationAmong finds one of the gaps' own combinations among other dimensions, or gives -1.
func (g *Gaps) combinationAmong(dims []*series.Dim, axes []int, offset int) (combination int) {
	own := series.Positions(g.index.Dims, offset)
	for i, dim := range dims {
		position, found := dim.Find(g.index.Dims[axes[i]].Keys[own[axes[i]]])
		if !found {
			return -1
		}
		combination = combination*len(dim.Keys) + position
	}
	return combination
}

// Over gives the reason, or nil, at each offset of a value that has those dimensions.
func (g *Gaps) Over(dims []*series.Dim) func(offset int) *Reason {
	if g == nil {
		return func(int) *Reason { return nil }
	}
	reasons, combinationAt := g.onto(g.shared(dims)), g.locator(dims)
	return func(offset int) *Reason { return reasons[combinationAt(offset)] }
}

// locator turns an offset over some dimensions into one over those of them that the gaps vary by.
func (g *Gaps) locator(dims []*series.Dim) func(offset int) int {
	varies := Map(dims, g.VaryBy)
	return func(offset int) (combination int) {
		stride := 1
		for axis, dim := range slices.Backward(dims) {
			if varies[axis] {
				combination += offset % len(dim.Keys) * stride
				stride *= len(dim.Keys)
			}
			offset /= len(dim.Keys)
		}
		return combination
	}
}

// Join gives the gaps of a value with those dimensions that was computed from two others.
func (g *Gaps) Join(other *Gaps, dims []*series.Dim) *Gaps {
	if g == nil || g == other {
		return other
	}
	if other == nil {
		return g
	}
	dims = slices.DeleteFunc(slices.Clone(dims), func(dim *series.Dim) bool { return !g.VaryBy(dim) && !other.VaryBy(dim) })
	first, second := g.Over(dims), other.Over(dims)
	reasons := make([]*Reason, int(series.Size(dims)))
	for combination := range reasons {
		reasons[combination] = cmp.Or(first(combination), second(combination))
	}
	return NewGaps(dims, reasons)
}

// cut gives the gaps at one key of a dimension, without that dimension.
func (g *Gaps) cut(dim *series.Dim, position int) *Gaps {
	axis := g.axisOf(dim)
	if axis < 0 {
		return g
	}
	own, found := g.index.Dims[axis].Find(dim.Keys[position])
	if !found {
		return nil
	}
	return &Gaps{index: g.index.Slice(axis, own), reasons: g.reasons}
}

// rekey follows a value whose dimension at an axis gets other keys or another name.
func (g *Gaps) rekey(dims []*series.Dim, axis int, dim *series.Dim) *Gaps {
	if !g.VaryBy(dims[axis]) {
		return g
	}
	shared := g.shared(dims)
	reasons := g.onto(shared)
	shared[slices.Index(shared, dims[axis])] = dim
	return NewGaps(shared, reasons)
}

// stackGaps gives the gaps of items that were stacked into a value with those dimensions, the outer ones first.
func stackGaps(dims []*series.Dim, outer int, items []starlark.Value) *Gaps {
	all := Map(items, GapsOf)
	if !slices.ContainsFunc(all, func(g *Gaps) bool { return g != nil }) {
		return nil
	}
	inner := slices.DeleteFunc(slices.Clone(dims[outer:]), func(dim *series.Dim) bool {
		return !slices.ContainsFunc(all, func(g *Gaps) bool { return g.VaryBy(dim) })
	})
	var reasons []*Reason
	for _, g := range all {
		reasonAt := g.Over(inner)
		for offset := range int(series.Size(inner)) {
			reasons = append(reasons, reasonAt(offset))
		}
	}
	return NewGaps(slices.Concat(dims[:outer], inner), reasons)
}

// failures gives what .failures lists: the combinations of a value that have a reason and no figure.
func (g *Gaps) failures(dims []*series.Dim, has func(offset int) bool) *starlark.List {
	if g == nil {
		return starlark.NewList(nil)
	}
	shared, combinationAt := g.shared(dims), g.locator(dims)
	reasons := g.onto(shared)
	for offset := range int(series.Size(dims)) {
		if has(offset) {
			reasons[combinationAt(offset)] = nil
		}
	}
	var list []starlark.Value
	for combination, reason := range reasons {
		if reason != nil {
			list = append(list, failureRecord(shared, combination, reason))
		}
	}
	return starlark.NewList(list)
}

func failureRecord(dims []*series.Dim, combination int, reason *Reason) *Record {
	keys := starlark.NewDict(len(dims))
	for axis, position := range series.Positions(dims, combination) {
		_ = keys.SetKey(starlark.String(dims[axis].Called()), FromKey(dims[axis].Keys[position])) // a text is always a key
	}
	return NewRecord("failure", Field{"keys", keys}, Field{"reason", starlark.String(reason.Text())})
}
