package pdf

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/font"
)

// A usedFont is a face with the characters that a book takes from it. A character's code is its
// place among them, from 1.
type usedFont struct {
	face   *font.Face
	name   string // among the pages' resources
	latin  [0x100]uint16
	others map[rune]uint16
	runes  []rune
	err    error
}

func (f *usedFont) code(r rune) uint16 {
	if r < 0x100 {
		return f.latin[r]
	}
	return f.others[r]
}

func (f *usedFont) setCode(r rune, code uint16) {
	if r < 0x100 {
		f.latin[r] = code
	} else {
		f.others[r] = code
	}
}

type fontSet []*usedFont

func (s fontSet) find(face *font.Face) *usedFont {
	for _, f := range s {
		if f.face == face {
			return f
		}
	}
	return nil
}

func (s fontSet) err() (all error) {
	for _, f := range s {
		all = errors.Join(all, f.err)
	}
	return all
}

// addFonts embeds the faces that the book uses, and gives their entries among the resources.
func (w *writer) addFonts() (resources string) {
	for _, p := range w.book.Pages {
		for i := range p.Runs {
			run := &p.Runs[i]
			f := w.fonts.find(run.Face)
			if f == nil {
				f = &usedFont{face: run.Face, name: fmt.Sprintf("/F%d", len(w.fonts)+1), others: map[rune]uint16{}}
				w.fonts = append(w.fonts, f)
			}
			for _, r := range run.Text {
				if f.code(r) == 0 {
					f.runes = append(f.runes, r)
					f.setCode(r, uint16(len(f.runes)))
				}
			}
		}
	}
	for _, f := range w.fonts {
		resources += fmt.Sprintf("%s %v", f.name, w.addFont(f))
	}
	return resources
}

func (w *writer) addFont(f *usedFont) ref {
	// fpdf numbers the glyphs of a subset in their order in the font.
	glyphs := map[sfnt.GlyphIndex]bool{0: true}
	for _, r := range f.runes {
		glyphs[f.face.Glyph(r).Index] = true
	}
	order := slices.Sorted(maps.Keys(glyphs))
	glyphMap, present := []byte{0, 0}, make([]byte, len(f.runes)/8+1)
	present[0] = 0x80
	var widths strings.Builder
	for i, r := range f.runes {
		glyph := f.face.Glyph(r)
		index, _ := slices.BinarySearch(order, glyph.Index)
		glyphMap = append(glyphMap, byte(index>>8), byte(index))
		present[(i+1)/8] |= 0x80 >> ((i + 1) % 8)
		fmt.Fprintf(&widths, "%.0f ", glyph.Advance)
	}
	tag := sha256.Sum256([]byte(f.face.Name + string(f.runes)))
	for i := range tag {
		tag[i] = 'A' + tag[i]%26
	}
	name := fmt.Sprintf("/%s+%s", tag[:6], f.face.Name)
	program := w.add("")
	w.jobs = append(w.jobs, func() {
		subset := f.subset(order)
		w.set(program, "/Length1 %d/Filter/FlateDecode", len(subset))
		w.objects[program-1].stream = Deflate(subset)
	})
	codes := w.addCompressed("", fixed(present))
	descriptor := w.add("/Type/FontDescriptor/FontName%s%s/FontFile2 %v/CIDSet %v", name, describe(f.face), program, codes)

	const glyphEntries = "/Type/Font/Subtype/CIDFontType2/BaseFont%s" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor %v/W[1[%s]]/CIDToGIDMap %v"
	toGlyphs := w.addCompressed("", fixed(glyphMap))
	glyphFont := w.add(glyphEntries, name, descriptor, strings.TrimSpace(widths.String()), toGlyphs)

	const entries = "/Type/Font/Subtype/Type0/BaseFont%s/Encoding/Identity-H/DescendantFonts[%v]/ToUnicode %v"
	toCharacters := w.addCompressed("", f.toUnicode)
	return w.add(entries, name, glyphFont, toCharacters)
}

func (f *usedFont) subset(glyphs []sfnt.GlyphIndex) []byte {
	damaged := diag.Messagef("the font %s is damaged, and cannot be embedded", f.face.Name)
	if !f.face.CanBeCut(f.runes) {
		program, err := f.face.Redraw(glyphs)
		if err != nil {
			f.err = damaged
		}
		return program
	}
	defer func() {
		if recover() != nil { // fpdf trusts the font's tables
			f.err = damaged
		}
	}()
	// fpdf writes into the bytes that it is given.
	return fpdf.UTF8CutFont(bytes.Clone(f.face.Data), strings.Map(font.Drawn, string(f.runes)))
}

func describe(face *font.Face) string {
	box, _ := face.Font.Bounds(nil, face.Em(), xfont.HintingNone) // from tables already parsed
	const fixedPitch, symbolic, italic = 1, 4, 64
	flags, slant := symbolic, 0.0
	if face.Monospace {
		flags |= fixedPitch
	}
	post := face.Font.PostTable()
	if post != nil && post.ItalicAngle != 0 {
		flags, slant = flags|italic, post.ItalicAngle
	}
	left, right := face.Thousandths(box.Min.X), face.Thousandths(box.Max.X)
	bottom, top := face.Thousandths(-box.Max.Y), face.Thousandths(-box.Min.Y)
	ascent, descent := max(face.Glyph('l').Top, 600), -max(face.Glyph('p').Bottom, 150)
	capHeight := max(face.Glyph('H').Top, 500)
	const form = "/Flags %d/FontBBox[%.0f %.0f %.0f %.0f]/ItalicAngle %.0f/Ascent %.0f/Descent %.0f/CapHeight %.0f/StemV 80"
	return fmt.Sprintf(form, flags, left, bottom, right, top, slant, ascent, descent, capHeight)
}

// toUnicode tells a reader which character each code is, for searching and copying.
func (f *usedFont) toUnicode(out []byte) []byte {
	out = append(out, `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <FFFF> endcodespacerange
`...)
	for chunk := range slices.Chunk(f.runes, 100) {
		out = fmt.Appendf(out, "%d beginbfchar\n", len(chunk))
		for _, r := range chunk {
			out = fmt.Appendf(out, "<%04X> <", f.code(r))
			for _, unit := range utf16.Encode([]rune(font.CopiedText(string(r)))) {
				out = fmt.Appendf(out, "%04X", unit)
			}
			out = append(out, ">\n"...)
		}
		out = append(out, "endbfchar\n"...)
	}
	return append(out, "endcmap CMapName currentdict /CMap defineresource pop end end\n"...)
}
