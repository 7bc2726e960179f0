package value

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
)

// Unused are keys of an argument that a method leaves aside by its very definition, as Whipple's index does the ages
// under 23. A warning of them would nearly always be needless, so the result and its worksheet name them instead.
type Unused struct {
	Argument string
	Keys     []series.Key
}

// UnusedBy gives those of a result or, for results over dimensions, of any of them.
func UnusedBy(v starlark.Value) (all []Unused) {
	for _, record := range Records(v) {
		all = JoinUnused(all, record.unused)
	}
	return all
}

// JoinUnused adds to a list the arguments and keys that it lacks.
func JoinUnused(all, more []Unused) []Unused {
	for _, unused := range more {
		i := slices.IndexFunc(all, func(known Unused) bool { return known.Argument == unused.Argument })
		if i < 0 {
			all = append(all, unused)
			continue
		}
		if !slices.Equal(all[i].Keys, unused.Keys) {
			keys := slices.Concat(all[i].Keys, unused.Keys)
			slices.SortStableFunc(keys, series.Compare)
			all[i].Keys = slices.Compact(keys)
		}
	}
	return all
}

// unusedDict is the field .unused: the labels of the keys, by argument.
func unusedDict(v starlark.Value) *starlark.Dict {
	dict := starlark.NewDict(0)
	for _, unused := range UnusedBy(v) {
		labels := NewList(Map(unused.Keys, series.Key.String), FromText)
		_ = dict.SetKey(starlark.String(unused.Argument), labels) // a text is always a key
	}
	return dict
}
