package series

import (
	"math"
	"slices"
)

// Join is what an alignment does with keys that some of the series lack.
type Join int

const (
	// Strict refuses them, though it drops a total that not all have.
	Strict Join = iota
	// Union keeps them, with missing values. Groups that start alike and end apart stay apart.
	Union
)

// An Alignment lays several series out over the same dimensions. A series repeats over those that
// it lacks. Making one costs as much as the keys, so its [Size] can be weighed before it is used.
type Alignment struct {
	Dims  []*Dim
	walks [][]step // for each series, a step for each of Dims
}

// A step tells how to move through one series' values along one dimension of an alignment.
type step struct {
	stride    int     // 0 if the series lacks the dimension
	positions []int32 // of each key in the series, or -1; nil if they are the same
}

// Align matches the dimensions of several series, and then their keys.
//
// Dimensions match by name, whatever its case and accents, and those of ages always match. A loose
// one also matches one that has its keys. The result has the order of a series that has every
// dimension, or else that in which they were met.
func Align(join Join, shapes ...[]*Dim) (*Alignment, error) {
	columns := matchDims(join, shapes)
	alignment := &Alignment{Dims: make([]*Dim, len(columns)), walks: make([][]step, len(shapes))}
	steps := make([]step, len(shapes)*len(columns))
	for i := range shapes {
		alignment.walks[i] = steps[i*len(columns) : (i+1)*len(columns)]
	}
	for axis, members := range columns {
		dims := make([]*Dim, len(members))
		for i, member := range members {
			dims[i] = shapes[member.shape][member.axis]
		}
		joined, err := join.keys(dims)
		if err != nil {
			return nil, err
		}
		alignment.Dims[axis] = joined
		for i, member := range members {
			_, stride := around(shapes[member.shape], member.axis)
			alignment.walks[member.shape][axis] = step{stride, join.positions(joined, dims[i])}
		}
	}
	return alignment, nil
}

// Spread gives one of the aligned series, counted from 0, over the alignment's dimensions.
func (a *Alignment) Spread(operand int, s *Series) *Series {
	if a.isIdentity(operand) {
		return &Series{Dims: a.Dims, Values: s.Values}
	}
	return &Series{Dims: a.Dims, Values: gather(s.Values, a.Dims, a.walks[operand])}
}

// Offsets gives, for each combination, its offset in one of the aligned series, or -1.
func (a *Alignment) Offsets(operand int) []int {
	offsets := make([]int, 0, int(Size(a.Dims)))
	visit(a.Dims, a.walks[operand], 0, func(offset int) { offsets = append(offsets, offset) })
	return offsets
}

// Has tells whether one of the aligned series has the dimension at an axis, or repeats over it.
func (a *Alignment) Has(operand, axis int) bool { return a.walks[operand][axis].stride > 0 }

func (a *Alignment) isIdentity(operand int) bool {
	stride := 1
	for axis, step := range slices.Backward(a.walks[operand]) {
		if step.stride != stride || step.positions != nil {
			return false
		}
		stride *= len(a.Dims[axis].Keys)
	}
	return true
}

func stridesOf(dims []*Dim) []int {
	strides := make([]int, len(dims))
	for axis := range dims {
		_, strides[axis] = around(dims, axis)
	}
	return strides
}

func gather(values []float64, dims []*Dim, walk []step) []float64 {
	gathered := make([]float64, 0, int(Size(dims)))
	visit(dims, walk, 0, func(offset int) {
		if offset < 0 {
			gathered = append(gathered, math.NaN())
		} else {
			gathered = append(gathered, values[offset])
		}
	})
	return gathered
}

// visit calls each with the offset of every combination in order, or with -1 for one that is absent.
func visit(dims []*Dim, walk []step, base int, each func(offset int)) {
	if len(dims) == 0 {
		each(base)
		return
	}
	for i := range dims[0].Keys {
		position := i
		if walk[0].positions != nil {
			position = int(walk[0].positions[i])
		}
		offset := base + position*walk[0].stride
		if base < 0 || position < 0 {
			offset = -1
		}
		visit(dims[1:], walk[1:], offset, each)
	}
}

// Merge gives the keys of both series of an alignment, with the second's value where it has one.
// Groups that overlap and both have values are an error.
func (a *Alignment) Merge(first, second *Series) (*Series, error) {
	merged := slices.Clone(a.Spread(0, first).Values)
	for offset, value := range a.Spread(1, second).Values {
		if !math.IsNaN(value) {
			merged[offset] = value
		}
	}
	result := &Series{Dims: a.Dims, Values: merged}
	return result, result.CheckOverlaps()
}

// CheckOverlaps refuses a slice whose own ages are in groups that overlap.
func (s *Series) CheckOverlaps() error {
	axis := AgeAxis(s.Dims)
	if axis < 0 {
		return nil
	}
	if !s.Dims[axis].HasOverlaps() {
		return firstFault(s.Dims[axis])
	}
	lines := s.Split(axis)
	for offset := range lines.Len() {
		err := firstFault(lines.At(offset).Present().Dims[0])
		if err != nil && len(lines.Outer) > 0 {
			return Messagef("at %s: %w", MentionAt(lines.Outer, offset), err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func firstFault(dim *Dim) error {
	for _, flaw := range dim.Flaws() {
		if flaw.Kind != Gap {
			return flaw.Message
		}
	}
	return nil
}

// Stack gives the aligned series as one, with a combination of the outer dimensions for each.
func (a *Alignment) Stack(outer []*Dim, items []*Series) *Series {
	dims := slices.Concat(outer, a.Dims)
	values := make([]float64, 0, int(Size(dims)))
	for i, item := range items {
		values = append(values, a.Spread(i, item).Values...)
	}
	return &Series{Dims: dims, Values: values}
}
