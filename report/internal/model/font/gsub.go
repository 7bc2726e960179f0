package font

import (
	"encoding/binary"

	"golang.org/x/image/font/sfnt"
)

// A subtable is part of an OpenType layout table. Whatever lies beyond its end reads as zero.
type subtable []byte

func (s subtable) number(at int) int {
	if at+2 > len(s) {
		return 0
	}
	return int(binary.BigEndian.Uint16(s[at:]))
}

func (s subtable) from(offset int) subtable { return s[min(offset, len(s)):] }

// child follows the offset that stands at a place.
func (s subtable) child(at int) subtable { return s.from(s.number(at)) }

const substitutionExtension = 7

// eachLookup visits the parts of a feature's lookups, each with its type. Those of the type extension hold another.
func eachLookup(gsub subtable, feature string, extension int, visit func(lookup, kind int, part subtable)) {
	const mostParts = 32
	wanted, lookups := usualFeature(gsub, feature), gsub.child(8)
	for i := range min(wanted.number(2), mostParts) {
		lookup := lookups.child(2 + 2*wanted.number(4+2*i))
		for k := range min(lookup.number(4), mostParts) {
			kind, part := lookup.number(0), lookup.child(6+2*k)
			if kind == extension {
				kind, part = part.number(2), part.from(part.number(4)<<16|part.number(6))
			}
			visit(i, kind, part)
		}
	}
}

// singleSubstitutions gives the glyphs that a feature puts for others, one for one.
func singleSubstitutions(gsub subtable, feature string) map[sfnt.GlyphIndex]sfnt.GlyphIndex {
	const single, multiple = 1, 2
	substitutes := map[sfnt.GlyphIndex]sfnt.GlyphIndex{}
	eachLookup(gsub, feature, substitutionExtension, func(_, kind int, part subtable) {
		switch kind {
		case single:
			addSubstitutes(substitutes, part)
		case multiple:
			addSequences(substitutes, part)
		}
	})
	return substitutes
}

// ligatureOf gives the glyph that the usual ligatures put for some, or zero.
func ligatureOf(gsub subtable, glyphs []int) (joined sfnt.GlyphIndex) {
	const ligature = 4
	eachLookup(gsub, "liga", substitutionExtension, func(_, kind int, part subtable) {
		first := coverageIndex(part.child(2), glyphs[0])
		if kind != ligature || first < 0 {
			return
		}
		set := part.child(6 + 2*first)
		for i := range set.number(0) {
			one := set.child(2 + 2*i)
			matches := one.number(2) == len(glyphs)
			for k, glyph := range glyphs[1:] {
				matches = matches && one.number(4+2*k) == glyph
			}
			if matches {
				joined = sfnt.GlyphIndex(one.number(0))
			}
		}
	})
	return joined
}

// usualFeature finds a feature as the first script has it by default, since Turkish's small i keeps its dot.
func usualFeature(gsub subtable, tag string) subtable {
	usual, features := gsub.child(4).child(6).child(0), gsub.child(6)
	for i := range usual.number(4) {
		record := features.from(2 + 6*usual.number(6+2*i))
		if len(record) >= 6 && string(record[:4]) == tag {
			return features.from(record.number(4))
		}
	}
	return nil
}

func addSubstitutes(substitutes map[sfnt.GlyphIndex]sfnt.GlyphIndex, part subtable) {
	const byDelta = 1
	for i, glyph := range covered(part.child(2)) {
		substitute := part.number(6 + 2*i)
		if part.number(0) == byDelta {
			substitute = glyph + part.number(4)
		}
		substitutes[sfnt.GlyphIndex(glyph)] = sfnt.GlyphIndex(substitute)
	}
}

// addSequences takes those that are of one glyph.
func addSequences(substitutes map[sfnt.GlyphIndex]sfnt.GlyphIndex, part subtable) {
	for i, glyph := range covered(part.child(2)) {
		sequence := part.child(6 + 2*i)
		if sequence.number(0) == 1 {
			substitutes[sfnt.GlyphIndex(glyph)] = sfnt.GlyphIndex(sequence.number(2))
		}
	}
}

func covered(coverage subtable) (glyphs []int) {
	const listed, most = 1, 1 << 16
	for i := range coverage.number(2) {
		if coverage.number(0) == listed {
			glyphs = append(glyphs, coverage.number(4+2*i))
			continue
		}
		for glyph := coverage.number(4 + 6*i); glyph <= coverage.number(6+6*i) && len(glyphs) < most; glyph++ {
			glyphs = append(glyphs, glyph)
		}
	}
	return glyphs
}
