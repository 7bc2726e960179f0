package series

import (
	"math"
	"slices"
)

// Select gives the series at some positions of one dimension, in the order given.
func (s *Series) Select(axis int, positions []int) *Series {
	return &Series{
		Dims:   replaced(s.Dims, axis, s.Dims[axis].Select(positions)),
		Values: Pick(s.Values, s.Dims, axis, positions),
	}
}

// Slice gives the series at one position of a dimension, without that dimension.
func (s *Series) Slice(axis, position int) *Series {
	return &Series{
		Dims:   slices.Delete(slices.Clone(s.Dims), axis, axis+1),
		Values: Pick(s.Values, s.Dims, axis, []int{position}),
	}
}

// Pick is [Series.Select] for anything that is laid out over dimensions as a series' values are.
func Pick[T any](items []T, dims []*Dim, axis int, positions []int) []T {
	before, after := around(dims, axis)
	picked := make([]T, 0, before*len(positions)*after)
	for outer := range before {
		for _, position := range positions {
			start := (outer*len(dims[axis].Keys) + position) * after
			picked = append(picked, items[start:start+after]...)
		}
	}
	return picked
}

// Transpose gives the series with its dimensions in another order, which lists each axis once.
func (s *Series) Transpose(order []int) *Series {
	if slices.IsSorted(order) {
		return s
	}
	strides := stridesOf(s.Dims)
	dims := make([]*Dim, len(order))
	walk := make([]step, len(order))
	for i, axis := range order {
		dims[i] = s.Dims[axis]
		walk[i] = step{stride: strides[axis]}
	}
	return &Series{Dims: dims, Values: gather(s.Values, dims, walk)}
}

// Slices are a series cut into a smaller one for each combination of its Outer dimensions.
type Slices struct {
	Outer, Inner []*Dim
	values       []float64
}

// Split cuts the series into slices that keep only the inner axes.
func (s *Series) Split(inner ...int) Slices {
	var order []int
	for axis := range s.Dims {
		if !slices.Contains(inner, axis) {
			order = append(order, axis)
		}
	}
	outer := len(order)
	moved := s.Transpose(append(order, inner...))
	return Slices{Outer: moved.Dims[:outer:outer], Inner: moved.Dims[outer:], values: moved.Values}
}

// Len is the number of slices.
func (s Slices) Len() int { return int(Size(s.Outer)) }

// At gives the slice for the outer combination at an offset.
func (s Slices) At(offset int) *Series {
	size := int(Size(s.Inner))
	return &Series{Dims: s.Inner, Values: s.values[offset*size : (offset+1)*size : (offset+1)*size]}
}

// Present gives the series without the keys, in any dimension, at which it has no value at all.
func (s *Series) Present() *Series {
	for axis, dim := range s.Dims {
		_, after := around(s.Dims, axis)
		used := make([]bool, len(dim.Keys))
		for offset := range s.Values {
			if s.Has(offset) {
				used[offset/after%len(used)] = true
			}
		}
		var kept []int
		for position, isUsed := range used {
			if isUsed {
				kept = append(kept, position)
			}
		}
		s = s.Select(axis, kept)
	}
	return s
}

// WithoutTotals gives the series without the totals of one dimension, unless it has nothing else.
func (s *Series) WithoutTotals(axis int) *Series {
	if !slices.ContainsFunc(s.Dims[axis].Keys, Key.IsTotal) {
		return s
	}
	return s.Select(axis, s.Dims[axis].Parts())
}

// Filled gives the series with a value in place of each missing one. A group that belongs to other
// slices stays missing; see [Series.Own].
func (s *Series) Filled(value float64) *Series {
	filled := slices.Clone(s.Values)
	axis := AgeAxis(s.Dims)
	overlapping := axis >= 0 && s.Dims[axis].HasOverlaps()
	for offset := range filled {
		if !s.Has(offset) && (!overlapping || !s.isForeignAt(axis, offset, filled)) {
			filled[offset] = value
		}
	}
	return s.With(filled)
}

// isForeignAt tells whether the group at an offset overlaps one that has a value in the same slice.
func (s *Series) isForeignAt(axis, offset int, values []float64) bool {
	keys := s.Dims[axis].Keys
	_, stride := around(s.Dims, axis)
	position := offset / stride % len(keys)
	has := func(other int) bool { return !math.IsNaN(values[offset+(other-position)*stride]) }
	return isForeign(keys, position, has)
}
