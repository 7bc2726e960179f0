// Package series holds numbers over named dimensions, such as region, sex, year and age.
//
// Each key knows what it is, so that the width of an age group, its open end and the fact that a
// row is a total travel with the numbers. [Align] is the one place that decides which numbers of
// two series belong together. Series and dimensions must not change once they are in use, and
// are then safe for concurrent use.
package series

import (
	"math"
	"slices"
	"strings"
)

// A Series has a value for each combination of its dimensions' keys, with the last dimension
// varying fastest. NaN is a missing value. With no dimensions, it is one number.
type Series struct {
	Dims   []*Dim
	Values []float64
}

// New makes a series of one dimension that has no name. See [NewDim].
func New(keys []Key, values []float64) *Series { return NewDim(keys).Series(values) }

// Number makes a series with no dimensions.
func Number(value float64) *Series { return &Series{Values: []float64{value}} }

// Missing makes a series in which every value is missing.
func Missing(dims []*Dim) *Series {
	return &Series{Dims: dims, Values: slices.Repeat([]float64{math.NaN()}, int(Size(dims)))}
}

// Size is the number of combinations. It is a float so that it can be weighed without overflow
// before anything is allocated.
func Size(dims []*Dim) float64 {
	size := 1.0
	for _, dim := range dims {
		size *= float64(len(dim.Keys))
	}
	return size
}

// With gives other values at the same keys.
func (s *Series) With(values []float64) *Series { return &Series{Dims: s.Dims, Values: values} }

// WithDim gives the same values with one dimension replaced by another of the same length.
func (s *Series) WithDim(axis int, dim *Dim) *Series {
	return &Series{Dims: replaced(s.Dims, axis, dim), Values: s.Values}
}

func replaced(dims []*Dim, axis int, dim *Dim) []*Dim {
	dims = slices.Clone(dims)
	dims[axis] = dim
	return dims
}

// Has tells whether the value at an offset is present.
func (s *Series) Has(offset int) bool { return !math.IsNaN(s.Values[offset]) }

// IsBlank tells whether there are values and all are missing.
func (s *Series) IsBlank() bool {
	return len(s.Values) > 0 && !slices.ContainsFunc(s.Values, func(x float64) bool { return !math.IsNaN(x) })
}

// At gives the value at one key of each dimension, and whether it is present.
func (s *Series) At(keys ...Key) (float64, bool) {
	if len(keys) != len(s.Dims) {
		return 0, false
	}
	offset := 0
	for axis, key := range keys {
		position, found := s.Dims[axis].Find(key)
		if !found {
			return 0, false
		}
		offset = offset*len(s.Dims[axis].Keys) + position
	}
	return s.Values[offset], s.Has(offset)
}

// AgeAxis gives the place of the dimension of ages among dims, or -1.
func AgeAxis(dims []*Dim) int {
	return slices.IndexFunc(dims, func(dim *Dim) bool { return dim.ByAge })
}

// Positions gives the position in each dimension of the combination at an offset.
func Positions(dims []*Dim, offset int) []int {
	positions := make([]int, len(dims))
	for axis, dim := range slices.Backward(dims) {
		positions[axis] = offset % len(dim.Keys)
		offset /= len(dim.Keys)
	}
	return positions
}

// Combination names the combination at an offset, as in "region=Norte, sexo=Mujeres".
func Combination(dims []*Dim, offset int) string {
	parts := make([]string, len(dims))
	for axis, position := range Positions(dims, offset) {
		parts[axis] = dims[axis].Called() + "=" + dims[axis].Keys[position].String()
	}
	return strings.Join(parts, ", ")
}

// around gives how many combinations the dimensions before an axis make, and those after it.
func around(dims []*Dim, axis int) (before, after int) {
	return int(Size(dims[:axis])), int(Size(dims[axis+1:]))
}
