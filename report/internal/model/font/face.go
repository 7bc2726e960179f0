// Package font measures TrueType and OpenType faces and chooses one for each character. Measures are in
// thousandths of an em, as a PDF states them, so that layout and output agree exactly.
package font

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/vector"
)

// FigureMinus stands for the sign of a negative number. It is drawn as a true minus, but is
// copied out of a report as the hyphen that spreadsheets understand.
const FigureMinus = '\uFE63'

const noBreakSpace = '\u00A0'

// Drawn gives the character whose glyph shows r.
func Drawn(r rune) rune {
	if r == FigureMinus {
		return '−'
	}
	return Copied(r)
}

// Copied gives the character that a reader copies for r, if that is one.
func Copied(r rune) rune {
	switch r {
	case FigureMinus:
		return '-'
	case noBreakSpace:
		return ' '
	}
	return r
}

// CopiedText gives the text that a reader copies, in which a ligature is its letters.
func CopiedText(text string) string { return Unligated(strings.Map(Copied, text)) }

// A Face is one font. It is safe for concurrent use.
type Face struct {
	Name      string // PostScript name
	Data      []byte // must not be changed
	Monospace bool
	Font      *sfnt.Font

	isTrueType  bool                                // with the character map that fpdf needs
	postScript  *postScript                         // nil for TrueType outlines
	substitutes map[sfnt.GlyphIndex]sfnt.GlyphIndex // of a face of small capitals
	smallCaps   func() *Face

	latin  [0x100]atomic.Pointer[Glyph]
	others sync.Map // rune → *Glyph
	kerns  [0x100]atomic.Pointer[[0x100]atomic.Int32]
}

// A Glyph is the measures of one character.
type Glyph struct {
	Index                    sfnt.GlyphIndex // 0 if the face lacks it
	Advance                  float64
	Left, Right, Top, Bottom float64 // of the ink; Top is up from the baseline and Bottom down
}

// Parse loads a font that can be embedded in a PDF.
func Parse(data []byte) (*Face, error) {
	if len(data) < 12 || string(data[:4]) == "ttcf" || string(data[:3]) == "wOF" {
		return nil, diag.Messagef("the font must be a single .ttf or .otf file, not a collection or a web font")
	}
	parsed, err := sfnt.Parse(data)
	if err != nil {
		return nil, diag.Messagef("this is not a usable TrueType or OpenType font: %w", err)
	}
	if table(data, "glyf") == nil && table(data, "CFF ") == nil {
		return nil, diag.Messagef("the font has no outlines that can be embedded")
	}
	os2 := table(data, "OS/2")
	if len(os2) >= 10 && os2[9]&0x0E == 2 {
		return nil, diag.Messagef("the font's licence forbids embedding it")
	}
	name, _ := parsed.Name(nil, sfnt.NameIDPostScript) // a font without one is still usable
	f := &Face{Data: data, Font: parsed, Name: strings.Map(keptInName, name)}
	if table(data, "glyf") == nil {
		f.postScript = parsePostScript(table(data, "CFF "))
	}
	f.Monospace = f.Glyph('i').Advance == f.Glyph('m').Advance
	f.isTrueType = table(data, "glyf") != nil && hasBasicCharacterMap(table(data, "cmap"))
	f.smallCaps = sync.OnceValue(f.deriveSmallCaps)
	return f, nil
}

// keptInName drops all but ASCII letters, digits and hyphens, so that a font's name is safe in a PDF or a style sheet.
func keptInName(r rune) rune {
	if r == '-' || r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
		return r
	}
	return -1
}

// CanBeCut tells whether a subsetter that knows only TrueType and the basic plane can take some characters.
func (f *Face) CanBeCut(characters []rune) bool {
	isBeyond := func(r rune) bool { return r > 0xFFFF || isLigature(r) }
	return f.isTrueType && !slices.ContainsFunc(characters, isBeyond)
}

// LineHeight is the distance between single-spaced lines in a word processor, in ems.
func (f *Face) LineHeight() float64 {
	const usual = 1.15
	metrics, err := f.Font.Metrics(nil, f.Em(), xfont.HintingNone)
	if err != nil {
		return usual
	}
	return min(max(float64(metrics.Height)/float64(f.Em()), 1), 1.5)
}

func table(data []byte, tag string) []byte {
	for i := range int(binary.BigEndian.Uint16(data[4:])) {
		entry := data[min(12+16*i, len(data)):]
		if len(entry) >= 16 && string(entry[:4]) == tag {
			start, size := uint64(binary.BigEndian.Uint32(entry[8:])), uint64(binary.BigEndian.Uint32(entry[12:]))
			if start+size <= uint64(len(data)) {
				return data[start : start+size]
			}
		}
	}
	return nil
}

// hasBasicCharacterMap looks for the format 4 subtable that the subsetter needs.
func hasBasicCharacterMap(cmap []byte) bool {
	be := binary.BigEndian
	for i := 0; len(cmap) >= 12+8*i && i < int(be.Uint16(cmap[2:])); i++ {
		platform, encoding, offset := be.Uint16(cmap[4+8*i:]), be.Uint16(cmap[6+8*i:]), uint64(be.Uint32(cmap[8+8*i:]))
		isUnicode := platform == 0 || platform == 3 && encoding == 1
		if isUnicode && offset+2 <= uint64(len(cmap)) && be.Uint16(cmap[offset:]) == 4 {
			return true
		}
	}
	return false
}

// Em is the size at which sfnt gives measures in the font's own units.
func (f *Face) Em() fixed.Int26_6 { return fixed.Int26_6(f.Font.UnitsPerEm()) }

// Thousandths converts a measure taken at the size Em.
func (f *Face) Thousandths(units fixed.Int26_6) float64 {
	return math.Round(float64(units) * 1000 / float64(f.Em()))
}

// Glyph measures a character.
func (f *Face) Glyph(r rune) *Glyph {
	if r < 0x100 {
		g := f.latin[r].Load()
		if g == nil {
			g = f.measure(r)
			f.latin[r].Store(g)
		}
		return g
	}
	g, ok := f.others.Load(r)
	if !ok {
		g, _ = f.others.LoadOrStore(r, f.measure(r))
	}
	return g.(*Glyph)
}

var buffers = sync.Pool{New: func() any { return new(sfnt.Buffer) }}

func (f *Face) measure(r rune) *Glyph {
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)
	index, err := f.Font.GlyphIndex(buffer, Drawn(r))
	if index == 0 && isLigature(r) {
		index = f.joinedGlyph(Unligated(string(r)))
	}
	isUnprintable := r < ' ' || r == 0xFFFE || r == 0xFFFF
	if err != nil || index == 0 || isUnprintable {
		return &Glyph{}
	}
	index = cmp.Or(f.substitutes[index], index)
	advance, err := f.Font.GlyphAdvance(buffer, index, f.Em(), xfont.HintingNone)
	shape, isWhole := f.shape(index)
	if err != nil || !isWhole {
		return &Glyph{}
	}
	g := &Glyph{Index: index, Advance: f.Thousandths(advance)}
	if len(shape) > 0 {
		low, high := vector.Bounds(shape)
		measure := func(units float64) float64 { return f.Thousandths(fixed.Int26_6(math.Round(units))) }
		g.Left, g.Right, g.Top, g.Bottom = measure(low.X), measure(high.X), measure(-low.Y), measure(high.Y)
	}
	return g
}

// Kern is the adjustment between two characters. Spaces and digits are never kerned, so that
// words measure alike everywhere and figures line up.
func (f *Face) Kern(a, b rune) float64 {
	if a <= 0 {
		return 0
	}
	if a >= 0x100 || b >= 0x100 {
		return f.lookUpKern(a, b)
	}
	row := f.kerns[a].Load()
	if row == nil {
		row = new([0x100]atomic.Int32)
		f.kerns[a].Store(row)
	}
	const bias = 1 << 20 // so that zero means not looked up
	biased := row[b].Load()
	if biased == 0 {
		biased = int32(f.lookUpKern(a, b)) + bias
		row[b].Store(biased)
	}
	return float64(biased - bias)
}

func isNeverKerned(r rune) bool { return Copied(r) == ' ' || r >= '0' && r <= '9' }

func (f *Face) lookUpKern(a, b rune) float64 {
	if f.Monospace || isNeverKerned(a) || isNeverKerned(b) {
		return 0
	}
	units, hasKerning := pairKerning(table(f.Data, "GPOS"), int(f.Glyph(a).Index), int(f.Glyph(b).Index))
	if hasKerning {
		return f.Thousandths(fixed.Int26_6(units))
	}
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)
	kern, err := f.Font.Kern(buffer, f.Glyph(a).Index, f.Glyph(b).Index, f.Em(), xfont.HintingNone)
	if err != nil {
		return 0
	}
	return f.Thousandths(kern)
}

// Width is the kerned width of text at a size, in that size's unit.
func (f *Face) Width(text string, size float64) float64 {
	width, previous := 0.0, rune(0)
	for _, r := range text {
		width += f.Glyph(r).Advance + f.Kern(previous, r)
		previous = r
	}
	return width * size / 1000
}
