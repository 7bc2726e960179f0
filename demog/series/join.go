package series

import (
	"cmp"
	"slices"
)

// keys gives the dimension that several matching ones make.
func (j Join) keys(dims []*Dim) (*Dim, error) {
	first := dims[0]
	traits := commonTraits(dims)
	differs := func(dim *Dim) bool { return dim != first && !slices.Equal(dim.Keys, first.Keys) }
	switch {
	case !slices.ContainsFunc(dims, func(dim *Dim) bool { return dim != first }):
		return first, nil
	case !slices.ContainsFunc(dims, differs):
		return &Dim{Keys: first.Keys, Traits: traits}, nil
	case j == Union:
		joined := &Dim{Keys: unite(dims), Traits: traits}
		joined.ByAge = joined.ByAge && AreAges(joined.Keys)
		return joined, nil
	}
	joined := &Dim{Keys: first.Keys, Traits: traits}
	for _, dim := range dims[1:] {
		keys, err := agree(joined, dim)
		if err != nil {
			return nil, err
		}
		joined = joined.With(keys)
	}
	return joined, nil
}

func commonTraits(dims []*Dim) Traits {
	traits := dims[0].Traits
	for _, dim := range dims[1:] {
		anchored := traits.Anchored && dim.Anchored
		residual := cmp.Or(traits.Residual, dim.Residual)
		if traits.Loose && !dim.Loose {
			traits = dim.Traits
		} else if traits.Loose {
			traits.Name = cmp.Or(traits.Name, dim.Name)
			traits.ByAge = traits.ByAge || dim.ByAge
		}
		traits.Anchored, traits.Residual = anchored, residual
	}
	return traits
}

// agree gives a's keys, each as the more telling of the two dimensions has it.
func agree(a, b *Dim) ([]Key, error) {
	var keys, onlyFirst, onlySecond []Key
	for _, key := range a.Keys {
		position, found := b.Find(key)
		start, startsAlike := b.FindStart(key)
		switch {
		case found && (key.IsGroup() || key.IsTotal()):
			keys = append(keys, key)
		case found:
			keys = append(keys, b.Keys[position])
		case startsAlike:
			form := "the series' ages differ: one has the group %s and the other %s"
			return nil, Messagef(form, key, b.Keys[start]).Of(ErrKeysDiffer)
		case !key.IsTotal():
			onlyFirst = append(onlyFirst, key)
		}
	}
	for _, key := range b.Keys {
		_, found := a.Find(key)
		if !found && !key.IsTotal() {
			onlySecond = append(onlySecond, key)
		}
	}
	if onlyFirst == nil && onlySecond == nil {
		return keys, nil
	}
	sides := describeSides(onlyFirst, onlySecond)
	if a.ByAge {
		return nil, Messagef("the series' ages differ: %v", sides).Of(ErrKeysDiffer)
	}
	return nil, Messagef("the series' keys differ in %s: %v", Mention(a), sides).Of(ErrKeysDiffer)
}

func describeSides(onlyFirst, onlySecond []Key) *Message {
	switch {
	case onlySecond == nil:
		return Messagef("only in the first, %s", Describe(onlyFirst))
	case onlyFirst == nil:
		return Messagef("only in the second, %s", Describe(onlySecond))
	}
	return Messagef("only in the first, %s; only in the second, %s", Describe(onlyFirst), Describe(onlySecond))
}

// placedAtStart tells a key that goes in whichever row starts where it does: an anchored one, or a
// last age that stands bare and so may be open.
func (d *Dim) placedAtStart(position int) bool {
	return d.Anchored || position == len(d.Keys)-1 && d.Keys[position].Width == 1
}

// A union gathers keys in the order met.
type union struct {
	keys   []Key
	starts map[identity][]int
}

func (u *union) add(key Key, atStart bool) {
	for _, position := range u.starts[key.identity()] {
		known := &u.keys[position]
		switch {
		case !known.IsGroup():
			if !known.IsTotal() {
				*known = key
			}
			return
		case atStart || !key.IsGroup() || known.End() == key.End():
			return
		}
	}
	u.starts[key.identity()] = append(u.starts[key.identity()], len(u.keys))
	u.keys = append(u.keys, key)
}

// unite gives every key of the dimensions, as a group where any of them has one. They are in the
// order of a dimension that has them all or, failing that, by number and then as met.
func unite(dims []*Dim) []Key {
	u := union{starts: map[identity][]int{}}
	longest := dims[0]
	for _, atStart := range []bool{false, true} {
		for n, dim := range dims {
			if n > 0 && dim == dims[n-1] {
				continue
			}
			for position, key := range dim.Keys {
				if dim.placedAtStart(position) == atStart {
					u.add(key, atStart)
				}
			}
			if len(dim.Keys) > len(longest.Keys) {
				longest = dim
			}
		}
	}
	if len(longest.Keys) < len(u.keys) {
		slices.SortStableFunc(u.keys, Compare)
		return u.keys
	}
	all := NewDim(u.keys)
	ordered := make([]Key, len(u.keys))
	for position, key := range longest.Keys {
		ordered[position] = u.keys[all.Row(key)]
	}
	return ordered
}

// Row gives the position, in a union, of a key of one of the dimensions that made it.
func (d *Dim) Row(key Key) int {
	row, found := d.Find(key)
	if !found {
		row, _ = d.FindStart(key)
	}
	return row
}

// positions gives where each key of joined stands in one of the dimensions that made it.
func (j Join) positions(joined, part *Dim) []int32 {
	if joined == part || slices.Equal(joined.Keys, part.Keys) {
		return nil
	}
	positions := slices.Repeat([]int32{-1}, len(joined.Keys))
	if j == Strict {
		for row, key := range joined.Keys {
			position, _ := part.Find(key)
			positions[row] = int32(position)
		}
		return positions
	}
	for position, key := range part.Keys {
		positions[joined.Row(key)] = int32(position)
	}
	return positions
}
