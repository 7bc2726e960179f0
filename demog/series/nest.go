package series

import (
	"slices"
	"strconv"
)

// A Nest says which keys each total of a dimension stands for. It outlasts any selection of the keys, so that a state
// is a total beside its districts, and a key like any other once they are gone. It is never changed once made.
type Nest struct {
	// All has every key, as it would be if it stood for no other. The positions below are among them.
	All *Dim
	// Parts has those of each total, but for one that stands for all the other keys.
	Parts map[int][]int
	// Whole is the key that no sum should exceed, or -1.
	Whole int
	// Doubts says why a sum over some keys may be wrong.
	Doubts map[int]Doubt
}

// A Doubt is what is not known of a key.
type Doubt uint8

// The doubts.
const (
	_         Doubt = iota
	Lacking         // a total, some of whose parts were left out before the dimension was made
	Unlisted        // an aggregate whose members are not known
	Suspected       // it may be a total, but is counted
	Dispelled       // the author says that it is no total, whatever its figures
)

// Among gives the positions in the nest of some keys, with -1 for one that it lacks, and the set of those positions.
func (n *Nest) Among(keys []Key) (positions []int, present map[int]bool) {
	positions, present = make([]int, len(keys)), make(map[int]bool, len(keys))
	for i, key := range keys {
		positions[i], _ = n.All.Find(key)
		present[positions[i]] = true
	}
	return positions, present
}

// Coverage tells whether some, and whether all, of what a total stands for is among the keys that are present.
func (n *Nest) Coverage(total int, present map[int]bool) (some, all bool) {
	all = len(n.Parts[total]) > 0
	for _, part := range n.Parts[total] {
		someOfPart, allOfPart := true, true
		if !present[part] {
			someOfPart, allOfPart = n.Coverage(part, present)
		}
		some, all = some || someOfPart, all && allOfPart
	}
	return some, all
}

// Renamed gives the nest with other names for some of its keys. A nil one stays nil.
func (n *Nest) Renamed(old, renamed []Key) *Nest {
	if n == nil {
		return nil
	}
	keys := slices.Clone(n.All.Keys)
	positions, present := n.Among(old)
	usurped, _ := n.Among(renamed)
	for _, position := range usurped {
		if position >= 0 && !present[position] { // a key that is gone must not answer to its name
			keys[position] = Labelled("\x00" + strconv.Itoa(position))
		}
	}
	for i, position := range positions {
		if position < 0 || old[i] == renamed[i] {
			continue
		}
		keys[position] = renamed[i]
		if renamed[i].IsTotal() && n.Parts[position] != nil {
			keys[position].Kind = Label
		}
	}
	again := *n
	again.All = NewDim(keys)
	return &again
}

// release makes ordinary keys of the totals that have none of their parts beside them. A key alone stays as it is.
func (n *Nest) release(keys []Key) {
	if n == nil || len(n.Parts) == 0 || len(keys) < 2 || !slices.ContainsFunc(keys, Key.IsTotal) {
		return
	}
	positions, present := n.Among(keys)
	for i, position := range positions {
		hasParts, _ := n.Coverage(position, present)
		if keys[i].IsTotal() && n.Parts[position] != nil && !hasParts {
			keys[i].Kind = n.All.Keys[position].Kind
		}
	}
}
