package font

import (
	"iter"
	"slices"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavumathtexgyre"
	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"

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
	mono = lazy(
		liberationmonoregular.TTF,
		liberationmonobold.TTF,
		liberationmonoitalic.TTF,
		liberationmonobolditalic.TTF,
	)
	serif = lazy(
		liberationserifregular.TTF,
		liberationserifbold.TTF,
		liberationserifitalic.TTF,
		liberationserifbolditalic.TTF,
	)
	symbols = lazy(dejavumathtexgyre.TTF)

	builtIn = []*Family{
		{chain: []styles{courier, mono, symbols, serif}},
		{chain: []styles{serif, symbols, mono}},
		{chain: []styles{mono, symbols, serif}},
	}
)

// BuiltInNames lists the families that come with the program.
var BuiltInNames = []string{"courier-prime", "liberation-serif", "liberation-mono"}

// BuiltIn gives the family of that name, or nil.
func BuiltIn(name string) *Family {
	if i := slices.Index(BuiltInNames, name); i >= 0 {
		return builtIn[i]
	}
	return nil
}

// Symbols gives the face that has the large operators.
func Symbols() *Face { return symbols[Regular]() }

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
	fallback := builtIn[1]
	if faces[Regular].Monospace {
		fallback = builtIn[2]
	}
	return &Family{chain: append([]styles{own}, fallback.chain...)}
}

// StandIn gives a family in place of one whose files are not at hand. It takes any character, with or
// without a shape for it.
func StandIn() *Family { return &Family{chain: builtIn[1].chain, standsIn: true} }

// BuiltInFace gives the built-in face with that PostScript name, or nil.
func BuiltInFace(name string) *Face {
	for _, family := range builtIn {
		for _, faces := range family.chain {
			for _, face := range faces {
				if face().Name == name {
					return face()
				}
			}
		}
	}
	return nil
}

// Face gives the family's own face in a style.
func (f *Family) Face(style Style) *Face { return f.chain[0][style]() }

// FaceFor gives the first face that has the character, or nil.
func (f *Family) FaceFor(r rune, style Style) *Face {
	for _, s := range f.chain {
		if face := s[style](); face.Glyph(r).Index != 0 {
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
