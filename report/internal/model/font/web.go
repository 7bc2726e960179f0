package font

import (
	"encoding/binary"
	"slices"

	"golang.org/x/image/font/sfnt"
)

// WebFont makes a font of some characters, in rising order, with the tables without which a browser refuses it.
func (f *Face) WebFont(characters []rune) ([]byte, error) {
	glyphs := []sfnt.GlyphIndex{0}
	var groups []byte
	for _, r := range characters {
		for _, number := range []uint32{uint32(r), uint32(r), uint32(len(glyphs))} {
			groups = binary.BigEndian.AppendUint32(groups, number)
		}
		glyphs = append(glyphs, f.Glyph(r).Index)
	}
	tables, err := f.redrawnTables(glyphs)
	if err != nil {
		return nil, err
	}
	const em, unicodeFull, segmented = redrawnEm, 10, 12
	characterMap := words(nil, 0, 1, 3, unicodeFull, 0, 12, segmented, 0)
	for _, number := range []int{16 + len(groups), 0, len(characters)} {
		characterMap = binary.BigEndian.AppendUint32(characterMap, uint32(number))
	}
	tables["cmap"] = append(characterMap, groups...)
	tables["name"] = words(nil, 0, 1, 18, 3, 1, 0x409, 1, 2, 0, 'C')
	tables["OS/2"] = slices.Concat(
		words(nil, 1, em/2, 400, 5, 0),
		make([]byte, 52), // the measures of scripts, the classes and the ranges
		words(nil, 0x40, ' ', 0xFFFF, em, -em/4, 0, em, em/4, 0, 1, 0, 0),
	)
	return assemble(tables), nil
}
