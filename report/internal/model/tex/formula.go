// Package tex parses TeX's math notation into atoms. It knows nothing of fonts.
package tex

import "strings"

// A Formula is parsed math.
type Formula struct {
	List List
	Line
	// Lines has one for each row of the array that is all of the list, if they are numbered apart.
	Lines []Line
	// Doubtful is a number such as 1.025, whose point was taken for the decimal mark but may part thousands.
	Doubtful string
}

// A Line says how an equation is numbered.
type Line struct {
	Tag      string // in place of its number
	Label    string
	NoNumber bool
}

// A List is a row of atoms.
type List []*Atom

// Class decides the space around an atom, as in The TeXbook, chapter 17.
type Class uint8

// Glue is an explicit space or a change of style, which the spacing rules look past.
const (
	Ord Class = iota
	Op
	Bin
	Rel
	Open
	Close
	Punct
	Inner
	Glue
)

// Limits says where an atom's scripts go.
type Limits uint8

// The placements.
const (
	Beside Limits = iota
	StackedInDisplay
	Stacked
)

// An Atom is a nucleus with its scripts, which are nil if absent.
type Atom struct {
	Class    Class
	Nucleus  Nucleus
	Sub, Sup List
	Limits   Limits
}

// A Nucleus is one of the types below, or a List for a group in braces.
type Nucleus interface{ plain(*strings.Builder) }

// Alphabet is the style of a symbol's letters.
type Alphabet uint8

// Variable is italic or upright, as the template says.
const (
	Upright Alphabet = iota
	Variable
	Italic
	Bold
	BoldItalic
	Calligraphic
	Fraktur
	DoubleStruck
	SansSerif
	Typewriter
)

// A Symbol is a character, a number, a name or a stretch of text.
type Symbol struct {
	Text     string
	Alphabet Alphabet
	Large    bool // a sum, a product or an integral
}

// A Fraction has no rule if it is a binomial's.
type Fraction struct {
	Above, Below List
	Ruled        bool
}

// A Root has a nil Index if it is square.
type Root struct{ Index, Body List }

// Delimited is a body between delimiters that grow with it. A zero delimiter is absent.
type Delimited struct {
	Left, Right rune
	Body        List
}

// A Big is a delimiter of a fixed height in ems or, if that is zero, as high as the
// Delimited around it.
type Big struct {
	Delimiter rune
	Height    float64
}

// An Accent is a mark over or under its body. The mark is named as its command is.
type Accent struct {
	Mark string
	Body List
}

// An Array is rows of cells.
type Array struct {
	Rows    [][]List
	Columns string // l, c, r and |; it repeats if the rows are longer
	Paired  bool   // columns touch in pairs, as in aligned
	Display bool   // cells are in display style
	Rules   []int  // the rows that have a line above them; len(Rows) for one at the foot
	// Staggered sets the first row at the left and the last at the right.
	Staggered bool

	numbered bool // each row may have a number
	lines    []Line
}

// An Arrow is as long as what stands over and under it.
type Arrow struct {
	Sign         rune // → or ←
	Above, Below List
}

// A Space is in ems.
type Space float64

// Style is one of TeX's four sizes. As a nucleus, it holds for the rest of its list.
type Style uint8

// The styles.
const (
	Display Style = iota
	Text
	Script
	ScriptScript
)

// Plain gives the formula as text, for bookmarks and exported column heads.
func (f *Formula) Plain() string {
	var text strings.Builder
	f.List.plain(&text)
	return text.String()
}

func (l List) plain(text *strings.Builder) {
	for _, atom := range l {
		atom.Nucleus.plain(text)
		atom.Sub.plain(text)
		if len(atom.Sup) > 0 {
			symbol, ok := atom.Sup[0].Nucleus.(Symbol)
			if !ok || symbol.Text != prime {
				text.WriteByte('^')
			}
			atom.Sup.bracketed(text)
		}
	}
}

func (l List) bracketed(text *strings.Builder) {
	if len(l) > 1 {
		Delimited{'(', ')', l}.plain(text)
	} else {
		l.plain(text)
	}
}

func (s Symbol) plain(text *strings.Builder) { text.WriteString(s.Text) }
func (a Accent) plain(text *strings.Builder) { a.Body.plain(text) }
func (Style) plain(*strings.Builder)         {}

func (a Arrow) plain(text *strings.Builder) {
	text.WriteRune(a.Sign)
	a.Above.bracketed(text)
	a.Below.bracketed(text)
}

func (s Space) plain(text *strings.Builder) {
	if s > 0 {
		text.WriteByte(' ')
	}
}

func (b Big) plain(text *strings.Builder) {
	if b.Delimiter != 0 {
		text.WriteRune(b.Delimiter)
	}
}

func (f Fraction) plain(text *strings.Builder) {
	f.Above.bracketed(text)
	text.WriteByte('/')
	f.Below.bracketed(text)
}

func (r Root) plain(text *strings.Builder) {
	r.Index.plain(text)
	text.WriteRune('√')
	r.Body.bracketed(text)
}

func (d Delimited) plain(text *strings.Builder) {
	Big{Delimiter: d.Left}.plain(text)
	d.Body.plain(text)
	Big{Delimiter: d.Right}.plain(text)
}

func (a Array) plain(text *strings.Builder) {
	for i, row := range a.Rows {
		if i > 0 {
			text.WriteString("; ")
		}
		for _, cell := range row {
			cell.plain(text)
			text.WriteByte(' ')
		}
	}
}
