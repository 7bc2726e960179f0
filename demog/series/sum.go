package series

import (
	"math"
	"slices"
)

// Sum adds the values over some axes, which it drops. It leaves out totals, and gives a missing
// value wherever one of the terms is missing. It adds in order, which every processor does alike.
func (s *Series) Sum(axes ...int) *Series {
	axes = slices.Sorted(slices.Values(axes))
	for len(axes) > 0 {
		// Ages go first, since slices may differ in their groups and agree in their totals.
		next := max(slices.Index(axes, AgeAxis(s.Dims)), 0)
		axis := axes[next]
		whole := NewDim([]Key{TotalOf("Total")})
		s = s.Regroup(axis, whole, [][]int{s.Dims[axis].Parts()}).Slice(axis, 0)
		axes = slices.Delete(axes, next, next+1)
		for i := next; i < len(axes); i++ {
			axes[i]--
		}
	}
	return s
}

// Regroup replaces one dimension by another, each of whose keys takes the sum of its members, given
// by their positions. A sum with a missing term is missing.
func (s *Series) Regroup(axis int, groups *Dim, members [][]int) *Series {
	keys := s.Dims[axis].Keys
	overlapping := s.Dims[axis].HasOverlaps()
	before, after := around(s.Dims, axis)
	sums := make([]float64, before*len(members)*after)
	for offset := range sums {
		outer, group, inner := offset/after/len(members), offset/after%len(members), offset%after
		value := func(position int) float64 { return s.Values[(outer*len(keys)+position)*after+inner] }
		has := func(position int) bool { return !math.IsNaN(value(position)) }
		terms := 0
		for _, position := range members[group] {
			if !overlapping || !isForeign(keys, position, has) {
				sums[offset] += value(position)
				terms++
			}
		}
		if terms == 0 && len(members[group]) > 0 {
			sums[offset] = math.NaN()
		}
	}
	return &Series{Dims: replaced(s.Dims, axis, groups), Values: sums}
}

// Grouped sums the ages of an axis into groups that start at the given ages. The last group takes
// all that is left, and is open if open is set or the ages end so. Plain ages count as single
// years, and totals stay as they are.
func (s *Series) Grouped(axis int, starts []float64, open bool) (*Series, error) {
	dim := s.Dims[axis]
	keys, members, err := dim.groupsFrom(starts, open)
	if err != nil {
		return nil, err
	}
	last := len(keys) - 1
	if last >= 0 && (open || math.IsInf(keys[last].Width, 1)) {
		keys[last] = Open(keys[last].At)
	}
	for _, position := range dim.Where(Key.IsTotal) {
		keys = append(keys, dim.Keys[position])
		members = append(members, []int{position})
	}
	groups := dim.With(keys)
	groups.Anchored = false
	return s.Regroup(axis, groups, members), nil
}

func (d *Dim) groupsFrom(starts []float64, open bool) (groups []Key, members [][]int, err error) {
	var previous Key
	end := 0.0
	for position, key := range d.Keys {
		next := len(groups)
		maySkip := open && next == len(starts) // nobody need have each of the oldest ages
		leavesGap := key.At > end && !maySkip
		goesBack := key.At < end && !key.IsGroup()
		switch {
		case key.IsTotal():
			continue
		case key.IsLabel():
			return nil, nil, Messagef("%q is not an age, so it belongs to no group", key.Label).Of(ErrNotAge)
		case next > 0 && (leavesGap || goesBack):
			return nil, nil, jump(previous, key)
		case next < len(starts) && key.At == starts[next]:
			groups, members = append(groups, key), append(members, nil)
			next++
		case next == 0:
			return nil, nil, Messagef("the first group must start at the series' first age, %v", key.At)
		}
		previous, end = key, max(end, key.End(), key.At+1)
		if next < len(starts) && end > starts[next] {
			return nil, nil, Messagef("the group %s cannot be split at age %v", key, starts[next])
		}
		groups[next-1] = Group(starts[next-1], end-starts[next-1])
		members[next-1] = append(members[next-1], position)
	}
	if len(groups) < len(starts) {
		return nil, nil, Messagef("the series ends before age %v", starts[len(groups)])
	}
	return groups, members, nil
}

func jump(from, to Key) error {
	message := Messagef("cannot sum into groups: the ages jump from %s to %s", from, to)
	if !from.IsGroup() {
		message.Kind = ErrPlainAges
	}
	return message
}
