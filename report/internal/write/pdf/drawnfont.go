package pdf

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/font/sfnt"
	fixedpoint "golang.org/x/image/math/fixed"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/font"
)

var (
	fontForm = lazy.Regexp(`^<</Type/Font/Subtype/Type0/BaseFont/[A-Z]{6}\+([\w-]*)/Encoding/Identity-H` +
		`/DescendantFonts\[(\d+) 0 R\]/ToUnicode (\d+) 0 R>>$`)
	glyphFontForm = lazy.Regexp(`^<</Type/Font/Subtype/CIDFontType2/BaseFont/[\w+-]*/CIDSystemInfo<<[^<>]*>>` +
		`/FontDescriptor (\d+) 0 R/W\[1\[([\d ]*)\]\]/CIDToGIDMap (\d+) 0 R>>$`)
	descriptorForm = lazy.Regexp(`^<</Type/FontDescriptor/[-\w+/\[\] ]*/StemV 80/FontFile2 (\d+) 0 R/CIDSet \d+ 0 R>>$`)
	characterForm  = lazy.Regexp(`(?m)^<([0-9A-F]{4})> <((?:[0-9A-F]{4}){1,3})>$`)
)

// A DrawnFont is a font of a file, with the character that it says each code is.
type DrawnFont struct {
	Name       string
	characters map[int]rune
	widths     []float64 // from code 1
	glyphMap   []byte
	program    []byte
}

func (r *pageReader) readFont(number string) *DrawnFont {
	whole := r.parts(number, fontForm())
	glyphs := r.parts(whole[2], glyphFontForm())
	f := &DrawnFont{Name: whole[1], characters: map[int]rune{}, glyphMap: r.stream(glyphs[3])}
	f.program = r.stream(r.parts(glyphs[1], descriptorForm())[1])
	for _, pair := range characterForm().FindAllStringSubmatch(string(r.stream(whole[3])), -1) {
		code, _ := strconv.ParseInt(pair[1], 16, 32) // the form ensures it
		letters := []rune(decodeText([]byte(pair[2])))
		f.characters[int(code)] = font.Joined(letters)
		if len(letters) > 1 && f.characters[int(code)] == letters[0] {
			r.fail(ErrStrange)
		}
	}
	for written := range strings.FieldsSeq(glyphs[2]) {
		width, _ := strconv.ParseFloat(written, 64)
		f.widths = append(f.widths, width)
	}
	return f
}

// Impostor gives a letter or digit that the font draws with another shape than a face of its name does.
func (f *DrawnFont) Impostor(face *font.Face) (character rune, found bool) {
	subset, err := sfnt.Parse(f.program)
	for code := 1; code <= len(f.characters); code++ {
		character = f.characters[code]
		if character == '-' || character == ' ' { // each stands for more than one
			continue
		}
		if err != nil || 2*code+1 >= len(f.glyphMap) {
			return character, true
		}
		glyph := sfnt.GlyphIndex(f.glyphMap[2*code])<<8 | sfnt.GlyphIndex(f.glyphMap[2*code+1])
		drawn, own := outline(subset, glyph), face.Glyph(character).Index
		if !slices.Equal(drawn, outline(face.Font, own)) && !isRedrawing(drawn, face, own) {
			return character, true
		}
	}
	return 0, false
}

// isRedrawing tells a shape that is a glyph as it is redrawn, give or take another processor's rounding.
func isRedrawing(drawn sfnt.Segments, face *font.Face, glyph sfnt.GlyphIndex) bool {
	const rounding = 64                                 // two units of a redrawn font
	program, _ := face.Redraw([]sfnt.GlyphIndex{glyph}) // what cannot be redrawn cannot be parsed
	redrawn, err := sfnt.Parse(program)
	if err != nil {
		return false
	}
	isNear := func(a, b fixedpoint.Point26_6) bool { return max(a.X-b.X, b.X-a.X, a.Y-b.Y, b.Y-a.Y) <= rounding }
	return slices.EqualFunc(drawn, outline(redrawn, 0), func(a, b sfnt.Segment) bool {
		return a.Op == b.Op && slices.EqualFunc(a.Args[:], b.Args[:], isNear)
	})
}

func outline(f *sfnt.Font, glyph sfnt.GlyphIndex) sfnt.Segments {
	segments, _ := f.LoadGlyph(nil, glyph, fixedpoint.I(1000), nil) // a glyph that cannot be read has no shape
	return segments
}
