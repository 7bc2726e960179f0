package font

import (
	"encoding/binary"

	"golang.org/x/image/font/sfnt"
)

const smallCapsSuffix = "-SmallCaps"

// SmallCaps gives the face that draws lower-case letters as the font's own small capitals, or nil if it has none.
func (f *Face) SmallCaps() *Face {
	if f.IsSmallCaps() {
		return f
	}
	return f.smallCaps()
}

// IsSmallCaps tells a face that [Face.SmallCaps] gave.
func (f *Face) IsSmallCaps() bool { return f.substitutes != nil }

func (f *Face) deriveSmallCaps() *Face {
	substitutes := singleSubstitutions(table(f.Data, "GSUB"), "smcp")
	if substitutes[f.Glyph('a').Index] == 0 {
		return nil
	}
	return &Face{Name: f.Name + smallCapsSuffix, Data: f.Data, Font: f.Font, substitutes: substitutes}
}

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

// singleSubstitutions reads the lookups of a feature that put one glyph for another (OpenType, GSUB).
func singleSubstitutions(gsub subtable, feature string) map[sfnt.GlyphIndex]sfnt.GlyphIndex {
	const single, multiple, extension, mostParts = 1, 2, 7, 16
	substitutes := map[sfnt.GlyphIndex]sfnt.GlyphIndex{}
	wanted, lookups := firstFeature(gsub.child(6), feature), gsub.child(8)
	for i := range min(wanted.number(2), mostParts) {
		lookup := lookups.child(2 + 2*wanted.number(4+2*i))
		for k := range min(lookup.number(4), mostParts) {
			kind, part := lookup.number(0), lookup.child(6+2*k)
			if kind == extension {
				kind, part = part.number(2), part.from(part.number(4)<<16|part.number(6))
			}
			if kind == single {
				addSubstitutes(substitutes, part)
			} else if kind == multiple {
				addSequences(substitutes, part)
			}
		}
	}
	return substitutes
}

func firstFeature(features subtable, tag string) subtable {
	for i := range features.number(0) {
		record := features.from(2 + 6*i)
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
		if sequence := part.child(6 + 2*i); sequence.number(0) == 1 {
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
