// Package series holds the central value of a casebook: numbers keyed by age or by label.
package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
)

// An Index is the keys of one or more series, none repeated. It must not change once in use.
type Index struct {
	Keys []Key
	Name string // of the column that they come from, unless it is the age

	once      sync.Once
	positions map[ID]int
}

// Find gives the position of a row.
func (x *Index) Find(id ID) (int, bool) {
	if len(x.Keys) <= 32 {
		i := slices.IndexFunc(x.Keys, func(k Key) bool { return k.ID == id })
		return i, i >= 0
	}
	x.once.Do(func() {
		x.positions = make(map[ID]int, len(x.Keys))
		for i, key := range x.Keys {
			x.positions[key.ID] = i
		}
	})
	i, found := x.positions[id]
	return i, found
}

// A Flaw is something wrong with a key. Only a Gap leaves the keys usable.
type Flaw struct {
	Position int
	Message  string
	Gap      bool
	Disorder bool // sorting would mend it
}

// Flaws finds repeated keys and, among ages, disorder, overlaps and gaps. Years and codes
// may come in any order.
func (x *Index) Flaws() []Flaw {
	ages := !slices.ContainsFunc(x.Keys, func(k Key) bool { return k.Age > MaxAge })
	var flaws []Flaw
	var previous *Key
	for i := range x.Keys {
		key := &x.Keys[i]
		if found, _ := x.Find(key.ID); found != i && *key == x.Keys[found] {
			return []Flaw{{Position: max(i, found), Message: fmt.Sprintf("%s is repeated", key)}}
		}
		if key.Label != "" || !ages {
			continue
		}
		if previous != nil {
			switch end := previous.Age + previous.Width; {
			case key.Age < previous.Age:
				return []Flaw{{Position: i, Message: fmt.Sprintf("the ages are out of order: %s follows %s", key, previous), Disorder: true}}
			case previous.Open || key.Age < end-1e-9 || key.Age == previous.Age:
				return []Flaw{{Position: i, Message: fmt.Sprintf("the groups %s and %s overlap", previous, key)}}
			case previous.Width > 0 && key.Age > end+1e-9:
				flaws = append(flaws, Flaw{Position: i, Message: fmt.Sprintf("there is a gap between the groups %s and %s", previous, key), Gap: true})
			}
		}
		previous = key
	}
	return flaws
}

// A Series has a value for each key. It must not change once in use.
type Series struct {
	*Index
	Values []float64 // NaN is missing
	Digits int       // decimals to show by default, or Unknown

	// A column of text has Texts, where "" is missing, and NaN for every value.
	Texts []string
	// NotNumeric says, for a column of text, which cell is no number.
	NotNumeric error
}

// Unknown is the Digits of a computed series.
const Unknown = -1

// New makes a series of numbers.
func New(keys []Key, values []float64) *Series {
	return &Series{Index: &Index{Keys: keys}, Values: values, Digits: Unknown}
}

// With gives other numbers at the same keys.
func (s *Series) With(values []float64) *Series {
	return &Series{Index: s.Index, Values: values, Digits: Unknown}
}

// Has tells whether the value at a position is present.
func (s *Series) Has(i int) bool {
	return !math.IsNaN(s.Values[i]) || s.Texts != nil && s.Texts[i] != ""
}

// Select gives the rows at those positions.
func (s *Series) Select(positions []int) *Series {
	picked := New(make([]Key, len(positions)), make([]float64, len(positions)))
	picked.Name, picked.Digits, picked.NotNumeric = s.Name, s.Digits, s.NotNumeric
	for i, position := range positions {
		picked.Keys[i], picked.Values[i] = s.Keys[position], s.Values[position]
		if s.Texts != nil {
			picked.Texts = append(picked.Texts, s.Texts[position])
		}
	}
	return picked
}

// Filter gives the rows that keep accepts.
func (s *Series) Filter(keep func(i int) bool) *Series {
	var positions []int
	for i := range s.Keys {
		if keep(i) {
			positions = append(positions, i)
		}
	}
	return s.Select(positions)
}

// Describe lists keys for a message, shortening a long list.
func Describe(keys []Key) string {
	var names []string
	for i, key := range keys {
		switch {
		case len(keys) <= 14 || i < 10 || i >= len(keys)-2:
			names = append(names, key.String())
		case i == 10:
			names = append(names, "…")
		}
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}

// Align gives a and b on the same keys, in a's order. Rows that only one has are an error.
func Align(a, b *Series) (*Index, []float64, error) {
	if a.Index == b.Index {
		return a.Index, b.Values, nil
	}
	keys, values := slices.Clone(a.Keys), make([]float64, len(a.Keys))
	var onlyLeft, onlyRight []Key
	for i, key := range a.Keys {
		k, found := b.Find(key.ID)
		switch {
		case !found:
			onlyLeft = append(onlyLeft, key)
			continue
		case !key.IsGroup():
			keys[i] = b.Keys[k]
		case b.Keys[k].IsGroup() && b.Keys[k] != key:
			return nil, nil, fmt.Errorf("the series' ages differ: one has the group %s and the other %s", key, b.Keys[k])
		}
		values[i] = b.Values[k]
	}
	for _, key := range b.Keys {
		if _, found := a.Find(key.ID); !found {
			onlyRight = append(onlyRight, key)
		}
	}
	if onlyLeft != nil || onlyRight != nil {
		return nil, nil, diag.Errorf(diag.Pos{}, "the series' ages differ: only in the first, %s; only in the second, %s", Describe(onlyLeft), Describe(onlyRight)).
			WithHint("choose the same ages of each with .at(ages) or .between(first, last), or move one with .shift(years)")
	}
	return &Index{Keys: keys}, values, nil
}

// Union gives every row of the indexes, as a group where any of them has one. The rows are
// in the order of an index that has them all or, failing that, by age and then as met.
func Union(indexes ...*Index) *Index {
	var keys []Key
	positions := map[ID]int{}
	longest := &Index{}
	for n, index := range indexes {
		if n > 0 && index == indexes[n-1] {
			continue
		}
		for _, key := range index.Keys {
			if i, seen := positions[key.ID]; !seen {
				positions[key.ID] = len(keys)
				keys = append(keys, key)
			} else if !keys[i].IsGroup() {
				keys[i] = key
			}
		}
		if len(index.Keys) > len(longest.Keys) {
			longest = index
		}
	}
	if len(longest.Keys) == len(keys) {
		ordered := make([]Key, len(keys))
		for i, key := range longest.Keys {
			ordered[i] = keys[positions[key.ID]]
		}
		return &Index{Keys: ordered}
	}
	slices.SortStableFunc(keys, CompareAges)
	return &Index{Keys: keys}
}

// CompareAges orders keys by age, with labels last.
func CompareAges(a, b Key) int {
	return cmp.Or(cmp.Compare(min(len(a.Label), 1), min(len(b.Label), 1)), cmp.Compare(a.Age, b.Age))
}

// Grouped sums the series into groups that start at the given ages. The last group takes all
// that is left, and is open if open is set or the series ends so. Plain ages count as single
// years. A group with a missing member is missing.
func (s *Series) Grouped(starts []float64, open bool) (*Series, error) {
	grouped := New(nil, nil)
	grouped.Digits = s.Digits
	group, end := -1, 0.0
	for i, key := range s.Keys {
		switch {
		case key.Label != "":
			return nil, fmt.Errorf("%q is not an age, so it belongs to no group", key.Label)
		case i > 0 && key.Age != end:
			return nil, fmt.Errorf("cannot sum into groups: the ages jump from %s to %s", s.Keys[i-1], key)
		case group+1 < len(starts) && key.Age == starts[group+1]:
			group++
			grouped.Keys, grouped.Values = append(grouped.Keys, Exact(key.Age)), append(grouped.Values, 0)
		case group < 0:
			return nil, fmt.Errorf("the first group must start at the series' first age, %v", key.Age)
		}
		end = key.Age + max(key.Width, 1)
		if group+1 < len(starts) && (key.Open || end > starts[group+1]) {
			return nil, fmt.Errorf("the group %s cannot be split at age %v", key, starts[group+1])
		}
		grouped.Values[group] += s.Values[i]
		grouped.Keys[group] = Group(starts[group], end-starts[group])
		open = open || key.Open
	}
	if group+1 < len(starts) {
		return nil, fmt.Errorf("the series ends before age %v", starts[group+1])
	}
	if open && group >= 0 {
		grouped.Keys[group] = OpenGroup(starts[group])
	}
	return grouped, nil
}
