// Package mathbox lays out formulas by the rules of The TeXbook, appendix G, in the text's own
// typeface. Text fonts have no pieces for tall delimiters and radicals, so those are drawn.
package mathbox

import (
	"strings"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/tex"
)

// Options are the type in which a formula is set.
type Options struct {
	Family  *font.Family
	Size    float64
	Italic  bool // variables are slanted
	Bold    bool
	Missing func(character string) // is told of each that no face has
}

// A setter is the options at one depth of a formula.
type setter struct {
	*Options
	style tex.Style
	tall  float64 // what \middle must cover
}

// A box is a frame with what scripts need to know of it.
type box struct {
	page.Frame
	overhang  float64   // of a slanted letter, beyond its width
	baselines []float64 // of the rows, if it is an array
	simple    bool      // it is one symbol, on which scripts sit at fixed heights
}

// Display sets a formula on a line of its own.
func Display(formula *tex.Formula, o Options) *page.Frame {
	return &setter{Options: &o, style: tex.Display}.list(formula.List).Frame
}

// Lines is Display for a formula that is one array. It also gives how far down each row's baseline is.
func Lines(formula *tex.Formula, o Options) (frame *page.Frame, baselines []float64) {
	b := setter{Options: &o, style: tex.Display}.list(formula.List)
	return &b.Frame, b.baselines
}

// Inline sets a formula within text, in pieces between which a line may end.
func Inline(formula *tex.Formula, o Options) []*page.Frame {
	last := &box{}
	pieces := []*page.Frame{&last.Frame}
	setter{Options: &o, style: tex.Text}.row(formula.List, func(b *box, gap float64, mayBreak bool) {
		last.Width += gap
		if mayBreak {
			last = &box{}
			pieces = append(pieces, &last.Frame)
		}
		last.add(b, 0)
	})
	return pieces
}

// scales has the size of each style, as a share of the text's.
var scales = [...]float64{tex.Display: 1, tex.Text: 1, tex.Script: 0.72, tex.ScriptScript: 0.58}

func (s setter) em() float64 { return s.Size * scales[s.style] }

func (s setter) monospace() bool { return s.Family.Face(font.Regular).Monospace }

// axis is the height of a minus sign, about which fractions and delimiters are centred.
func (s setter) axis() float64 {
	plus := s.Family.FaceFor('+', font.Regular).Glyph('+')
	return (plus.Top - plus.Bottom) / 2000 * s.em()
}

func (s setter) rule() float64 { return 0.048 * s.em() }

func (s setter) in(style tex.Style) setter {
	s.style = style
	return s
}

func (s setter) script() setter { return s.in(min(max(s.style+1, tex.Script), tex.ScriptScript)) }

func (s setter) list(list tex.List) *box {
	if len(list) == 1 {
		return s.atom(list[0])
	}
	all := &box{}
	s.row(list, func(b *box, gap float64, _ bool) { all.add(b, gap) })
	return all
}

// add sets a box after a gap. Its width is negative if it is a backspace.
func (b *box) add(next *box, gap float64) {
	x := b.Width + gap
	b.Enclose(&next.Frame, x, 0)
	b.Width = x + next.Width
}

// spacing has, for each class at the left, the eighteenths of an em before each class at the
// right. Digits hold in every style, and letters (a = 3, b = 4, c = 5) not in scripts.
var spacing = [...]string{
	tex.Ord: "03bc000a", tex.Op: "330c000a", tex.Bin: "bb00b00b", tex.Rel: "cc00c00c",
	tex.Open: "00000000", tex.Close: "03bc000a", tex.Punct: "aa0aaaaa", tex.Inner: "a3bca0aa",
}

// row sets each atom and hands it on with the space that goes before it.
func (s setter) row(list tex.List, add func(b *box, gap float64, mayBreak bool)) {
	classes := effectiveClasses(list)
	previous, depth := tex.Glue, 0
	for i, atom := range list {
		style, isStyle := atom.Nucleus.(tex.Style)
		if isStyle {
			s.style = style
		}
		class, gap := classes[i], 0.0
		if previous != tex.Glue && class != tex.Glue {
			code := spacing[previous][class]
			if code < 'a' {
				gap = float64(code - '0')
			} else if s.style < tex.Script {
				gap = float64(code - 'a' + 3)
			}
			if gap > 3 && s.monospace() {
				gap *= 1.6 // nearer to the typewriter's own wide space
			}
		}
		group, isGroup := atom.Nucleus.(tex.List)
		isPrescript := isGroup && len(group) == 0
		if isPrescript && previous == tex.Ord && gap == 0 && list[i-1].Class != tex.Glue {
			gap = 2 // so that a prescript is not read as the script of what precedes it
		}
		afterOperator := previous == tex.Bin || previous == tex.Rel && class != tex.Rel
		mayBreak := afterOperator && class != tex.Glue && depth == 0
		add(s.atom(atom), gap/18*s.em(), mayBreak)
		switch class {
		case tex.Open:
			depth++
		case tex.Close:
			depth = max(depth-1, 0)
		}
		if class != tex.Glue {
			previous = class
		}
	}
}

func endsOperand(class tex.Class) bool {
	return class == tex.Ord || class == tex.Close || class == tex.Inner
}

// effectiveClasses makes ordinary each binary operator that lacks an operand, as a sign does.
func effectiveClasses(list tex.List) []tex.Class {
	classes, last := make([]tex.Class, len(list)), -1
	for i, atom := range list {
		classes[i] = atom.Class
		if atom.Class == tex.Glue {
			continue
		}
		afterOperand := last >= 0 && endsOperand(classes[last])
		endsExpression := atom.Class == tex.Rel || atom.Class == tex.Close || atom.Class == tex.Punct
		if atom.Class == tex.Bin && !afterOperand {
			classes[i] = tex.Ord
		} else if last >= 0 && classes[last] == tex.Bin && endsExpression {
			classes[last] = tex.Ord
		}
		last = i
	}
	if last >= 0 && classes[last] == tex.Bin {
		classes[last] = tex.Ord
	}
	return classes
}

func (s setter) nucleus(nucleus tex.Nucleus) *box {
	switch n := nucleus.(type) {
	case tex.List:
		return s.list(n)
	case tex.Symbol:
		if n.Large {
			return s.largeOperator(n.Text)
		}
		return s.symbol(n, s.em())
	case tex.Fraction:
		return s.fraction(n)
	case tex.Root:
		return s.root(n)
	case tex.Delimited:
		return s.delimited(n)
	case tex.Big:
		if n.Height == 0 {
			return s.delimiter(n.Delimiter, s.tall)
		}
		return s.delimiter(n.Delimiter, n.Height*s.em())
	case tex.Accent:
		return s.accent(n)
	case tex.Array:
		return s.array(n)
	case tex.Arrow:
		return s.arrow(n)
	case tex.Space:
		return &box{Frame: page.Frame{Width: float64(n) * s.em()}}
	}
	return &box{}
}

var alphabetStyles = [tex.Typewriter + 1]font.Style{
	tex.Italic:     font.Italic,
	tex.Bold:       font.Bold,
	tex.BoldItalic: font.Bold | font.Italic,
}

func (s setter) symbol(symbol tex.Symbol, size float64) *box {
	style := alphabetStyles[symbol.Alphabet]
	if symbol.Alphabet == tex.Variable && s.Italic {
		style = font.Italic
	}
	if s.Bold {
		style |= font.Bold
	}
	text := symbol.Letters()
	if text == "−" || len(text) > 1 && text[0] == '-' {
		text = string(font.FigureMinus) + strings.TrimLeft(text, "-−")
	}
	b := &box{simple: true}
	for face, part := range s.Family.Split(text, style) {
		if face == nil {
			s.Missing(part)
		} else {
			b.addGlyphs(face, part, size)
		}
	}
	return b
}

func (b *box) addGlyphs(face *font.Face, text string, size float64) {
	for i, r := range text {
		glyph := face.Glyph(r)
		if i == 0 && glyph.Left < 0 {
			b.Width -= glyph.Left * size / 1000 * 0.7 // the tail of an italic f or j
		}
		b.Height, b.Depth = max(b.Height, glyph.Top*size/1000), max(b.Depth, glyph.Bottom*size/1000)
		b.overhang = max(glyph.Right-glyph.Advance, 0) * size / 1000
	}
	b.Runs = append(b.Runs, page.Run{X: b.Width, Text: text, Face: face, Size: size})
	b.Width += face.Width(text, size)
}

func (s setter) largeOperator(sign string) *box {
	r := []rune(sign)[0]
	face := s.Family.FaceFor(r, font.Regular)
	inText, inDisplay := 1.0, 1.4 // its heights, in ems
	integral := r >= '∫' && r <= '∮'
	if integral {
		face, inText, inDisplay = s.Family.Operators(), 1.2, 2.1
	} else if s.monospace() && s.style == tex.Display {
		face = font.Symbols() // a typewriter's stroke, enlarged, is a blot
	}
	height := inText * s.em()
	if s.style == tex.Display {
		height = inDisplay * s.em()
	}
	glyph, ink, b := face.Glyph(r), &box{}, &box{}
	ink.addGlyphs(face, sign, height*1000/(glyph.Top+glyph.Bottom))
	b.Enclose(&ink.Frame, 0, (ink.Height-ink.Depth)/2-s.axis())
	if integral {
		b.overhang = b.Width * 0.35
		b.Width -= b.overhang
	}
	return b
}

func (s setter) atom(atom *tex.Atom) *box {
	base := s.nucleus(atom.Nucleus)
	switch {
	case atom.Sub == nil && atom.Sup == nil:
		base.Width, base.overhang = base.Width+base.overhang, 0
		return base
	case atom.Stacks(s.style == tex.Display):
		return s.limits(base, atom)
	}
	return s.scripts(base, atom)
}

func (s setter) limits(base *box, atom *tex.Atom) *box {
	over, under, gap := s.script().list(atom.Sup), s.script().list(atom.Sub), 0.16*s.em()
	width, b := max(base.Width, over.Width, under.Width), &box{}
	b.centre(base, width, 0)
	if atom.Sup != nil {
		b.centre(over, width, -base.Height-gap-over.Depth)
	}
	if atom.Sub != nil {
		b.centre(under, width, base.Depth+gap+under.Height)
	}
	return b
}

func (b *box) centre(other *box, width, y float64) { b.Enclose(&other.Frame, (width-other.Width)/2, y) }

func (s setter) scripts(base *box, atom *tex.Atom) *box {
	em, sup, sub := s.em(), s.script().list(atom.Sup), s.script().list(atom.Sub)
	up, down := max(0.37*em, sup.Depth+0.12*em), max(0.2*em, sub.Height-0.36*em)
	if !base.simple {
		up, down = max(up, base.Height-0.3*em), max(down, base.Depth+0.04*em)
	}
	if atom.IsPrimed() {
		sup, up = s.list(atom.Sup), max(0, base.Height-0.75*em) // a text font's prime is raised already
	}
	if atom.Sup != nil && atom.Sub != nil && up > 0 {
		down = max(down, 0.25*em, sub.Height+0.15*em-up+sup.Depth)
	}
	b, x := &box{Frame: base.Frame}, base.Width
	supX, subX := x+base.overhang+0.03*em, x
	if x == 0 { // prescripts line up at their right
		supX, subX = max(sub.Width-sup.Width, 0), max(sup.Width-sub.Width, 0)
	}
	if atom.Sub != nil {
		b.Enclose(&sub.Frame, subX, down)
	}
	if atom.Sup != nil {
		b.Enclose(&sup.Frame, supX, -up)
	}
	b.Width += 0.04 * em
	return b
}
