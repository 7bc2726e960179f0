package font

import (
	"math/bits"
	"sort"
)

// pairKerning adds up what each of the lookups of the feature kern does to two glyphs (OpenType, GPOS, type 2).
// Package sfnt stops at the first lookup that covers them, though it be for other pairs.
func pairKerning(gpos subtable, first, second int) (units int, hasKerning bool) {
	const pair, extension = 2, 9
	done := -1
	eachLookup(gpos, "kern", extension, func(lookup, kind int, part subtable) {
		hasKerning = true
		if kind != pair || lookup == done {
			return
		}
		advance, isCovered := pairAdvance(part, first, second)
		if isCovered {
			units, done = units+advance, lookup
		}
	})
	return units, hasKerning
}

func pairAdvance(part subtable, first, second int) (advance int, isCovered bool) {
	const byGlyph, hasAdvance = 1, 4
	index, format := coverageIndex(part.child(2), first), part.number(4)
	if index < 0 {
		return 0, false
	}
	size := 2 * (bits.OnesCount(uint(format)) + bits.OnesCount(uint(part.number(6))))
	var record subtable
	if part.number(0) == byGlyph {
		set := part.child(10 + 2*index)
		found := sort.Search(set.number(0), func(i int) bool { return set.number(2+i*(size+2)) >= second })
		if found == set.number(0) || set.number(2+found*(size+2)) != second {
			return 0, false
		}
		record = set.from(4 + found*(size+2))
	} else {
		row, column := classOf(part.child(8), first), classOf(part.child(10), second)
		record = part.from(16 + size*(row*part.number(14)+column))
	}
	if format&hasAdvance == 0 {
		return 0, true
	}
	return int(int16(record.number(2 * bits.OnesCount(uint(format&3))))), true
}

// rangeOf finds, among records of a first glyph, a last one and a value, the one that has a glyph.
func rangeOf(ranges subtable, glyph int) (first, value int, found bool) {
	i := sort.Search(ranges.number(2), func(i int) bool { return ranges.number(6+6*i) >= glyph })
	return ranges.number(4 + 6*i), ranges.number(8 + 6*i), i < ranges.number(2) && ranges.number(4+6*i) <= glyph
}

// coverageIndex gives -1 for a glyph that is not covered.
func coverageIndex(coverage subtable, glyph int) int {
	if coverage.number(0) == 1 {
		i := sort.Search(coverage.number(2), func(i int) bool { return coverage.number(4+2*i) >= glyph })
		if i < coverage.number(2) && coverage.number(4+2*i) == glyph {
			return i
		}
		return -1
	}
	first, start, found := rangeOf(coverage, glyph)
	if found {
		return start + glyph - first
	}
	return -1
}

func classOf(classes subtable, glyph int) int {
	if classes.number(0) == 1 {
		i := glyph - classes.number(2)
		if i >= 0 && i < classes.number(4) {
			return classes.number(6 + 2*i)
		}
		return 0
	}
	_, class, found := rangeOf(classes, glyph)
	if found {
		return class
	}
	return 0
}
