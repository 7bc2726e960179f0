package font

import (
	"cmp"
	"iter"
	"strings"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavumathtexgyre"
	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansbolditalic"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font/sfnt"

	"example.com/cuadros/templates"
)

// Style is a set of Bold and Italic.
type Style uint8

// The styles.
const (
	Regular Style = 0
	Bold    Style = 1
	Italic  Style = 2
)

// styles has a face for each Style, parsed on first use.
type styles [4]func() *Face

// A Family is a typeface and those that stand in for the characters it lacks.
type Family struct {
	// Common names the nearest typeface that every computer has.
	Common   string
	chain    []styles
	standsIn bool
}

func lazy(files ...[]byte) styles {
	var s styles
	for i := range s {
		s[i] = s[0]
		if i < len(files) {
			s[i] = sync.OnceValue(func() *Face {
				face, err := Parse(files[i])
				if err != nil {
					panic("a built-in font is damaged: " + err.Error())
				}
				return face
			})
		}
	}
	return s
}

var (
	courier = lazy(
		templates.CourierPrime,
		templates.CourierPrimeBold,
		templates.CourierPrimeItalic,
		templates.CourierPrimeBoldItalic,
	)
	mono  = lazy(liberationmonoregular.TTF, liberationmonobold.TTF, liberationmonoitalic.TTF, liberationmonobolditalic.TTF)
	serif = lazy(
		liberationserifregular.TTF,
		liberationserifbold.TTF,
		liberationserifitalic.TTF,
		liberationserifbolditalic.TTF,
	)
	sans = lazy(liberationsansregular.TTF, liberationsansbold.TTF, liberationsansitalic.TTF, liberationsansbolditalic.TTF)
	book = lazy(
		templates.Libertinus,
		templates.LibertinusBold,
		templates.LibertinusItalic,
		templates.LibertinusBoldItalic,
	)
	humanist = lazy(
		templates.SourceSans,
		templates.SourceSansBold,
		templates.SourceSansItalic,
		templates.SourceSansBoldItalic,
	)
	bookSymbols = lazy(templates.LibertinusMath)
	symbols     = lazy(dejavumathtexgyre.TTF)

	times   = &Family{Common: "Times New Roman", chain: []styles{serif, symbols, mono}}
	arial   = &Family{Common: "Arial", chain: []styles{sans, symbols, serif, mono}}
	typed   = &Family{Common: "Courier New", chain: []styles{mono, symbols, serif}}
	builtIn = map[string]*Family{
		"courier-prime":    {Common: "Courier New", chain: []styles{courier, mono, symbols, serif}},
		"libertinus":       {Common: "Times New Roman", chain: []styles{book, bookSymbols, serif, symbols, mono}},
		"source-sans":      {Common: "Arial", chain: []styles{humanist, sans, symbols, serif, mono}},
		"liberation-serif": times,
		"liberation-sans":  arial,
		"liberation-mono":  typed,
		"times":            times,
		"times-new-roman":  times,
		"arial":            arial,
		"helvetica":        arial,
		"courier-new":      typed,
	}
)

// BuiltInNames lists the families that come with the program, each by one of its names.
var BuiltInNames = []string{"courier-prime", "libertinus", "source-sans", "times", "arial", "liberation-mono"}

// BuiltIn gives the family of that name, or nil.
func BuiltIn(name string) *Family {
	return builtIn[strings.ReplaceAll(strings.ToLower(name), " ", "-")]
}

// Symbols gives the face that has the large operators.
func Symbols() *Face { return symbols[Regular]() }

// Operators gives the face that has the integrals which go best with the family.
func (f *Family) Operators() *Face {
	if f == builtIn["libertinus"] {
		return bookSymbols[Regular]()
	}
	return Symbols()
}

// NewFamily makes a family of an author's faces, indexed by Style. The regular one stands in
// for any that is nil.
func NewFamily(faces [4]*Face) *Family {
	var own styles
	for i, face := range faces {
		if face == nil {
			face = faces[Regular]
		}
		own[i] = func() *Face { return face }
	}
	fallback := times
	if faces[Regular].Monospace {
		fallback = typed
	}
	name, _ := faces[Regular].Font.Name(nil, sfnt.NameIDFamily) // a font without one is still usable
	return &Family{Common: cmp.Or(name, fallback.Common), chain: append([]styles{own}, fallback.chain...)}
}

// StandIn gives a family in place of one whose files are not at hand. It takes any character, with or
// without a shape for it.
func StandIn() *Family { return &Family{Common: times.Common, chain: times.chain, standsIn: true} }

// BuiltInFace gives the built-in face with that name, or nil.
func BuiltInFace(name string) *Face {
	plain, isSmallCaps := strings.CutSuffix(name, smallCapsSuffix)
	for _, faces := range []styles{courier, book, bookSymbols, serif, sans, humanist, mono, symbols} {
		for _, face := range faces {
			if face().Name != plain {
				continue
			}
			if isSmallCaps {
				return face().SmallCaps()
			}
			return face()
		}
	}
	return nil
}

// IsSansSerif tells a family whose l is a bare stem, which in a formula could be taken for I.
func (f *Family) IsSansSerif() bool {
	face := f.Face(Regular)
	stem := face.Glyph('l')
	return !face.Monospace && stem.Right-stem.Left < 0.22*stem.Top
}

// Face gives the family's own face in a style.
func (f *Family) Face(style Style) *Face { return f.chain[0][style]() }

// FaceFor gives the first face that has the character, or nil.
func (f *Family) FaceFor(r rune, style Style) *Face {
	for _, s := range f.chain {
		face := s[style]()
		if face.Glyph(r).Index != 0 {
			return face
		}
	}
	if f.standsIn {
		return f.Face(style)
	}
	return nil
}

// Split cuts text into stretches of one face. A character that no face has comes with a nil face.
func (f *Family) Split(text string, style Style) iter.Seq2[*Face, string] {
	return func(yield func(*Face, string) bool) {
		own := f.Face(style)
		current, start := own, 0
		for i, r := range text {
			face := own
			if own.Glyph(r).Index == 0 {
				face = f.FaceFor(r, style)
			}
			if (face != current || face == nil) && i > start {
				if !yield(current, text[start:i]) {
					return
				}
				start = i
			}
			current = face
		}
		if start < len(text) {
			yield(current, text[start:])
		}
	}
}
