package font

import (
	"strings"

	"golang.org/x/image/font/sfnt"
)

// ligatures are those of Latin type that Unicode has characters for, the longest first.
var ligatures = []struct {
	letters string
	joined  rune
}{{"ffi", 'ﬃ'}, {"ffl", 'ﬄ'}, {"ff", 'ﬀ'}, {"fi", 'ﬁ'}, {"fl", 'ﬂ'}}

func isLigature(r rune) bool { return r >= 'ﬀ' && r <= 'ﬄ' }

// joinedGlyph finds a ligature that the font has no character for.
func (f *Face) joinedGlyph(letters string) sfnt.GlyphIndex {
	var glyphs []int
	for _, letter := range letters {
		glyphs = append(glyphs, int(f.Glyph(letter).Index))
	}
	return ligatureOf(table(f.Data, "GSUB"), glyphs)
}

// Ligated joins the letters for which the face has a ligature.
func (f *Face) Ligated(text string) string {
	if f.Monospace || f.IsSmallCaps() || !strings.Contains(text, "f") {
		return text
	}
	for _, ligature := range ligatures {
		if strings.Contains(text, ligature.letters) && f.Glyph(ligature.joined).Index != 0 {
			text = strings.ReplaceAll(text, ligature.letters, string(ligature.joined))
		}
	}
	return text
}

// Unligated parts the letters of each ligature.
func Unligated(text string) string {
	const sharedBytes = "\xEF\xAC"
	if !strings.Contains(text, sharedBytes) {
		return text
	}
	for _, ligature := range ligatures {
		text = strings.ReplaceAll(text, string(ligature.joined), ligature.letters)
	}
	return text
}

// Joined gives the character that stands for some letters: their ligature, or else the first of them.
func Joined(letters []rune) rune {
	for _, ligature := range ligatures {
		if string(letters) == ligature.letters {
			return ligature.joined
		}
	}
	return letters[0]
}
