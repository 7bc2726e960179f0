package series

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Dim is a dimension: its keys, none repeated, and what is known of them.
type Dim struct {
	Keys []Key
	Traits

	once  sync.Once
	index map[identity][]int32
}

// Traits are what a dimension keeps when its keys change.
type Traits struct {
	Name string
	// ByAge marks the dimension along which methods work. A series has one at most.
	ByAge bool
	// Loose marks a dimension whose name was not chosen, such as that of a file's first column.
	// It also aligns with one of another name that has its keys.
	Loose bool
	// Anchored marks groups that a table prints at the age where they start, whatever the width of
	// that row, as it does survival ratios.
	Anchored bool
	// Nest says which keys its totals stand for. It is nil where that is not known.
	Nest *Nest
	// Residual marks the ages of net migrants who were found between two counts. They are ages at the second count.
	Residual Residual
}

// A Residual says how net migrants were found. The zero value is for any other figures.
type Residual struct {
	Years   float64 // between the counts
	AtStart float64 // the share of them that is counted as if it had moved at the first count
}

// NewDim makes a loose dimension with no name, which is by age if its keys are ages.
func NewDim(keys []Key) *Dim {
	return &Dim{Keys: keys, Traits: Traits{Loose: true, ByAge: AreAges(keys)}}
}

// AreAges tells whether there are ages among keys, and no number that is not one.
func AreAges(keys []Key) bool {
	isOtherNumber := func(key Key) bool { return key.Kind == Year || key.Kind == Code }
	return slices.ContainsFunc(keys, Key.IsAge) && !slices.ContainsFunc(keys, isOtherNumber)
}

// With gives a dimension with the same traits and other keys.
func (d *Dim) With(keys []Key) *Dim { return &Dim{Keys: keys, Traits: d.Traits} }

// Named gives the dimension under a name that was chosen for it.
func (d *Dim) Named(name string) *Dim {
	named := d.With(d.Keys)
	named.Name, named.Loose = name, false
	return named
}

// Series makes a series of this dimension alone.
func (d *Dim) Series(values []float64) *Series { return &Series{Dims: []*Dim{d}, Values: values} }

// ByYear tells a dimension of years or dates, with or without their total.
func (d *Dim) ByYear() bool {
	isYear := func(key Key) bool { return key.Kind == Year }
	isOther := func(key Key) bool { return !isYear(key) && !key.IsTotal() }
	return slices.ContainsFunc(d.Keys, isYear) && !slices.ContainsFunc(d.Keys, isOther)
}

// Called gives its name or, if it has none, "age", "year" or "key".
func (d *Dim) Called() string {
	switch {
	case d.Name != "":
		return d.Name
	case d.ByAge:
		return "age"
	case d.ByYear():
		return "year"
	}
	return "key"
}

// SameName tells whether two names differ in nothing but case, accents and punctuation.
func SameName(a, b string) bool { return a == b || bare(a) != "" && bare(a) == bare(b) }

func bare(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
}

// Find gives the position of a key. A group is found in the very same group, or else in the exact
// age at which it starts; an exact age is also found in the first group that starts at it.
func (d *Dim) Find(key Key) (position int, found bool) {
	position = -1
	for candidate := range d.startingAt(key) {
		other := d.Keys[candidate]
		switch {
		case other.End() == key.End():
			return candidate, true
		case position < 0 && (!key.IsGroup() || !other.IsGroup()):
			position = candidate
		}
	}
	return position, position >= 0
}

// FindStart gives the position of the first key that starts where a key does, however it ends.
func (d *Dim) FindStart(key Key) (position int, found bool) {
	for candidate := range d.startingAt(key) {
		return candidate, true
	}
	return -1, false
}

// startingAt yields the positions of the keys that have the identity of a key.
func (d *Dim) startingAt(key Key) func(yield func(int) bool) {
	const fewKeys = 32 // searched faster than they are indexed
	return func(yield func(int) bool) {
		id := key.identity()
		if len(d.Keys) <= fewKeys {
			for i := range d.Keys {
				if d.Keys[i].identity() == id && !yield(i) {
					return
				}
			}
			return
		}
		d.once.Do(d.buildIndex)
		for _, position := range d.index[id] {
			if !yield(int(position)) {
				return
			}
		}
	}
}

func (d *Dim) buildIndex() {
	d.index = make(map[identity][]int32, len(d.Keys))
	for i, key := range d.Keys {
		d.index[key.identity()] = append(d.index[key.identity()], int32(i))
	}
}

// Parts gives the positions that a sum counts: all but the totals, unless there is nothing else.
func (d *Dim) Parts() []int {
	parts := d.Where(func(key Key) bool { return !key.IsTotal() })
	if len(parts) == 0 {
		return d.Where(Key.IsTotal)
	}
	return parts
}

// Where gives the positions of the keys that keep accepts.
func (d *Dim) Where(keep func(Key) bool) []int {
	positions := make([]int, 0, len(d.Keys))
	for i, key := range d.Keys {
		if keep(key) {
			positions = append(positions, i)
		}
	}
	return positions
}

// Select gives the dimension with the keys at those positions. A total that loses all its parts is one no longer.
func (d *Dim) Select(positions []int) *Dim {
	keys := make([]Key, len(positions))
	for i, position := range positions {
		keys[i] = d.Keys[position]
	}
	d.Nest.release(keys)
	return d.With(keys)
}
