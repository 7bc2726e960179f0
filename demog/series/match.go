package series

import "slices"

// A member is one dimension of one of the series being aligned.
type member struct{ shape, axis int }

// matchDims gives, for each dimension of the result, those of the series that go into it.
func matchDims(join Join, shapes [][]*Dim) [][]member {
	var columns [][]member
	var met []*Dim // for each column, the dimension that stands for it
	var widest []int
	for shape, dims := range shapes {
		places := pairDims(join, met, dims)
		for axis, dim := range dims {
			place := places[axis]
			switch {
			case place < 0:
				places[axis] = len(met)
				met, columns = append(met, dim), append(columns, nil)
			case met[place].Loose && !dim.Loose:
				met[place] = dim
			}
			columns[places[axis]] = append(columns[places[axis]], member{shape, axis})
		}
		if len(places) > len(widest) {
			widest = places
		}
	}
	if len(widest) < len(columns) {
		return columns
	}
	ordered := make([][]member, len(columns))
	for axis, place := range widest {
		ordered[axis] = columns[place]
	}
	return ordered
}

// pairDims gives the place among met of each of dims, or -1. The surest rules go first.
func pairDims(join Join, met, dims []*Dim) []int {
	alone := len(met) == 1 && len(dims) == 1
	rules := [...]func(a, b *Dim) bool{
		func(a, b *Dim) bool { return a == b || a.Name != "" && SameName(a.Name, b.Name) },
		func(a, b *Dim) bool { return a.ByAge && b.ByAge && (alone || looselyEqual(a, b)) },
		looselyEqual,
		func(a, b *Dim) bool { return a.ByAge && b.ByAge },
		looselyAlike,
		func(a, b *Dim) bool { return isAnonymous(a) || isAnonymous(b) },
		func(a, b *Dim) bool { return alone && join == Union && a.Loose && b.Loose },
	}
	places := slices.Repeat([]int{-1}, len(dims))
	for _, matches := range rules {
		for axis, dim := range dims {
			for place, other := range met {
				if places[axis] < 0 && !slices.Contains(places, place) && matches(other, dim) {
					places[axis] = place
				}
			}
		}
	}
	return places
}

// isAnonymous tells a dimension with no name that is not of ages. Nobody could refer to it in a result,
// so it is matched with some other dimension instead of being added beside them.
func isAnonymous(dim *Dim) bool { return dim.Name == "" && !dim.ByAge }

func looselyEqual(a, b *Dim) bool {
	if !a.Loose && !b.Loose {
		return false
	}
	shared := sharedKeys(a, b)
	return shared == len(a.Parts()) && shared == len(b.Parts())
}

// looselyAlike tells dimensions that share enough keys to have been meant as one. Matching them lets
// the keys that differ be reported, where keeping them apart would cross the two in silence.
func looselyAlike(a, b *Dim) bool {
	switch {
	case !a.Loose && !b.Loose:
		return false
	case a.ByAge != b.ByAge:
		return 2*sharedKeys(a, b) > max(len(a.Keys), len(b.Keys))
	}
	return sharedKeys(a, b) > 0 || a.ByYear() && b.ByYear()
}

func sharedKeys(a, b *Dim) (shared int) {
	for _, position := range a.Parts() {
		key := a.Keys[position]
		other, found := b.FindStart(key)
		if found && (a.ByAge == b.ByAge || !key.IsGroup() && !b.Keys[other].IsGroup()) {
			shared++
		}
	}
	return shared
}
