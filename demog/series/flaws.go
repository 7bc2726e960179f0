package series

import (
	"math"
	"slices"
)

// FlawKind is what is wrong with a key.
type FlawKind int

// Only a Gap leaves the keys usable. Sorting would mend a Disorder.
const (
	Repeat FlawKind = iota
	Disorder
	Overlap
	Gap
)

// A Flaw is something wrong with the key at a position.
type Flaw struct {
	Kind     FlawKind
	Position int
	Message  *Message
}

// Flaws finds a repeated key and, among ages, disorder, overlaps and gaps. It gives every gap, or
// else the first flaw of another kind.
func (d *Dim) Flaws() []Flaw {
	var gaps []Flaw
	var previous *Key
	for i := range d.Keys {
		key := &d.Keys[i]
		first, _ := d.Find(*key)
		if first != i {
			return []Flaw{{Repeat, i, Messagef("%s is repeated", key)}}
		}
		if !d.ByAge || !key.IsAge() {
			continue
		}
		switch {
		case previous == nil:
		case key.At < previous.At:
			return []Flaw{{Disorder, i, Messagef("the ages are out of order: %s follows %s", key, previous)}}
		case key.At < previous.End()-slack || key.At == previous.At:
			return []Flaw{{Overlap, i, Messagef("the groups %s and %s overlap", previous, key)}}
		case previous.IsGroup() && key.At > previous.End()+slack:
			gaps = append(gaps, Flaw{Gap, i, Messagef("there is a gap between the groups %s and %s", previous, key)})
		}
		previous = key
	}
	return gaps
}

// HasOverlaps tells a dimension whose groups share ages, as when one census ends at 80 and over
// and another goes on to 100. The groups must be in order.
func (d *Dim) HasOverlaps() bool {
	var furthest Key
	for i := range d.Keys {
		key := &d.Keys[i]
		if !key.IsGroup() {
			continue
		}
		if key.Overlaps(furthest) {
			return true
		}
		if key.End() > furthest.End() {
			furthest = *key
		}
	}
	return false
}

// Own gives a series of one dimension without the groups that belong to other slices of the series
// that it was cut from: those that have no value and overlap one that has.
func (s *Series) Own() *Series {
	if len(s.Dims) != 1 || !slices.ContainsFunc(s.Values, math.IsNaN) || !s.Dims[0].HasOverlaps() {
		return s
	}
	keys := s.Dims[0].Keys
	var own []int
	for i := range keys {
		if !isForeign(keys, i, s.Has) {
			own = append(own, i)
		}
	}
	return s.Select(0, own)
}

func isForeign(keys []Key, position int, has func(position int) bool) bool {
	if has(position) {
		return false
	}
	for i, key := range keys {
		if key.Overlaps(keys[position]) && has(i) {
			return true
		}
	}
	return false
}

// AsGroups gives plain ages the width up to the next one. The last is open, or else as wide as the
// one before it. Groups stay as they are, but for the last if it is to be open.
func (d *Dim) AsGroups(open bool) (*Dim, error) {
	keys := slices.Clone(d.Keys)
	ages := d.Where(func(key Key) bool { return !key.IsLabel() })
	for n, i := range ages {
		key := keys[i]
		isLast := n == len(ages)-1
		switch {
		case key.At > MaxAge:
			return nil, Messagef("%s is not an age, so it starts no group", key)
		case n > 0 && key.At < keys[ages[n-1]].At:
			return nil, Messagef("the ages are out of order: %s follows %s", key, keys[ages[n-1]])
		case isLast && open:
			keys[i] = Open(key.At)
		case key.IsOpen() || key.Width > 1:
		case !isLast:
			keys[i] = Group(key.At, keys[ages[n+1]].At-key.At)
		case n == 0:
			return nil, Messagef("one age does not tell how wide its group is")
		default:
			keys[i] = Group(key.At, keys[ages[n-1]].Width)
		}
	}
	grouped := d.With(keys)
	grouped.ByAge = len(ages) > 0
	return grouped, nil
}
