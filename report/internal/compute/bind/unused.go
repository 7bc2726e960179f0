package bind

import (
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/value"
)

// Between accepts the keys that start from one age to another.
func Between(first, last float64) func(series.Key) bool {
	return func(key series.Key) bool { return !key.IsLabel() && key.At >= first && key.At <= last }
}

// LeavesAside notes the keys of an argument that the method does not use by its very definition, for the result and
// its worksheet to name. It gives those of them whose value is not zero. The argument has one dimension, or is nil.
func (c *Call) LeavesAside(argument string, given *series.Series, isUsed func(series.Key) bool) (withValues []series.Key) {
	if given == nil {
		return nil
	}
	var keys []series.Key
	for position, key := range given.Dims[0].Keys {
		if !given.Has(position) || key.IsTotal() || isUsed(key) {
			continue
		}
		keys = append(keys, key)
		if given.Values[position] != 0 {
			withValues = append(withValues, key)
		}
	}
	if keys != nil {
		c.unused = value.JoinUnused(c.unused, []value.Unused{{Argument: argument, Keys: keys}})
	}
	return withValues
}

// Drops is [Call.LeavesAside] with a warning, for values that their author may well expect to count.
func (c *Call) Drops(argument string, given *series.Series, isUsed func(series.Key) bool) {
	keys := c.LeavesAside(argument, given, isUsed)
	if keys != nil {
		c.Warnf("%s has values at %s, which are not used", argument, series.Describe(keys))
	}
}

// Among accepts the keys that start where one of a series' does, as those of the part of an input that a result keeps.
func Among(used *series.Series) func(series.Key) bool {
	return func(key series.Key) bool {
		_, found := used.Dims[0].FindStart(key)
		return found
	}
}
