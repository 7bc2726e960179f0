package layout

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/typeset/hyphen"
	"example.com/cuadros/report/internal/typeset/linebreak"
)

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isBlank(c byte) bool { return c == ' ' || c == '\n' || c == '\t' }

// visible maps the spaces that fonts seldom have, and drops what has no shape.
func visible(r rune) rune {
	switch {
	case r < 0x2000:
		return r
	case r == '\u2007' || r == '\u2009' || r == '\u202F':
		return '\u00A0'
	case r <= '\u200A' || r == '\u2028' || r == '\u2029':
		return ' '
	case r == '\u2010' || r == '\u2011':
		return '-'
	case r > '\u200B' && r <= '\u200F', r == '\u2060', r == '\uFEFF': // joiners and marks of direction
		return -1
	case r >= '\uFE00' && r <= '\uFE0F': // variation selectors
		return -1
	}
	return r
}

// printable applies visible. It skips text that has neither of the two bytes with which all such characters start.
func printable(text string) string {
	if strings.IndexByte(text, 0xE2) < 0 && strings.IndexByte(text, 0xEF) < 0 && utf8.ValidString(text) {
		return text
	}
	return strings.Map(visible, text)
}

// capitals leaves Greek letters alone, since in these reports they are symbols.
func capitals(text string) string {
	return strings.Map(func(r rune) rune {
		if r == 'µ' || r >= 0x370 && r < 0x400 {
			return r
		}
		return unicode.ToUpper(r)
	}, text)
}

func (s *shaper) text(node *doc.Text, l *look) {
	text := printable(node.Value)
	s.source = node
	if node.Verbatim {
		code := *l
		code.code = true
		if !s.Font.Face(font.Regular).Monospace {
			code.size *= 0.88 // a typewriter face looks larger than a book face
		}
		l = &code
	} else if l.caps {
		text = capitals(text)
	}
	// An inline value is a text of its own, and must not be parted from the % that follows it.
	if s.endsInFigure() && len(text) > 1 && isBlank(text[0]) && startsWithSign(text[1:]) {
		text = "\u00A0" + text[1:]
	}
	face := s.family(l).Face(l.style)
	if l.smallCaps && !l.code {
		face = cmp.Or(face.SmallCaps(), face)
	}
	space := face.Width(" ", l.size)
	for start := 0; start < len(text); {
		if isBlank(text[start]) {
			start++
			if s.endsWith(linebreak.Box) {
				s.add(linebreak.Item{Kind: linebreak.Space, Width: space}, piece{text: " ", face: face, look: l})
			}
			continue
		}
		word, length := firstWord(text[start:])
		s.word(word, l)
		start += length
	}
}

// firstWord gives the word that starts a text, and how many bytes it takes there. A number such as 437 295 or
// 5 % is one word, whose spaces become no-break ones.
func firstWord(text string) (word string, length int) {
	end, hasBlank := 1, false
	for ; end < len(text); end++ {
		if !isBlank(text[end]) {
			continue
		}
		if !isDigit(text[end-1]) || !continuesNumber(text[end+1:]) {
			break
		}
		hasBlank = true
	}
	if !hasBlank {
		return text[:end], end
	}
	parts := strings.FieldsFunc(text[:end], func(r rune) bool { return r <= ' ' && isBlank(byte(r)) })
	return strings.Join(parts, "\u00A0"), end
}

// continuesNumber tells a group of thousands, or a sign, that was typed after a plain space.
func continuesNumber(text string) bool {
	digits := 0
	for digits < min(len(text), 4) && isDigit(text[digits]) {
		digits++
	}
	return digits == 3 || startsWithSign(text)
}

func startsWithSign(text string) bool {
	return strings.HasPrefix(text, "%") || strings.HasPrefix(text, "‰")
}

func (s *shaper) endsInFigure() bool {
	if !s.endsWith(linebreak.Box) {
		return false
	}
	text := s.pieces[len(s.pieces)-1].text
	return text != "" && isDigit(text[len(text)-1])
}

// withMinus turns the hyphen of a negative number into a minus.
func withMinus(word string) string {
	i := strings.IndexByte(word, '-')
	isBeforeDigit := i >= 0 && i+1 < len(word) && isDigit(word[i+1])
	if isBeforeDigit && strings.Trim(word[:i], "([=\u00A0") == "" {
		word = word[:i] + string(font.FigureMinus) + word[i+1:]
	}
	if strings.Contains(word, "e-") {
		return negativeExponent().ReplaceAllString(word, "${1}"+string(font.FigureMinus)+"${2}")
	}
	return word
}

var negativeExponent = lazy.Regexp(`^(\PL*\de)-(\d\PL*)$`)

// word adds a word with the places at which it may be divided.
func (s *shaper) word(word string, l *look) {
	if !l.code {
		word = withMinus(word)
	}
	address := len(word) > 12 && (strings.Contains(word, "://") || strings.HasPrefix(word, "www."))
	start, previous := 0, rune(0)
	for i, r := range word {
		switch {
		case r == '\u00AD' || r == '\u200B':
			s.glyphs(word[start:i], l)
			start = i + utf8.RuneLen(r)
			if r == '\u00AD' {
				s.hyphen()
			} else {
				s.mayBreak(0)
			}
		case address && i > len("https://") && partsAddress(previous, r), !l.code && i-start > 3 && partsCompound(previous, r):
			s.syllables(word[start:i], l, !address)
			s.mayBreak(60)
			start = i
		}
		previous = r
	}
	s.syllables(word[start:], l, !address)
}

// partsAddress tells whether a line may end between two characters of a web address.
func partsAddress(before, after rune) bool {
	return after != '/' && strings.ContainsRune("/.-_?&=#", before)
}

// partsCompound tells whether a line may end between two characters of a word such as urbano-rural.
func partsCompound(before, after rune) bool {
	return (before == '-' || before == '/' || before == '–') && unicode.IsLetter(after)
}

func isNotLetter(r rune) bool { return !unicode.IsLetter(r) }

// keepsWordsWhole tells code, capitals and cross-references, which are never hyphenated.
func (l *look) keepsWordsWhole() bool { return l.code || l.caps || l.smallCaps || l.anchor != "" }

func (s *shaper) syllables(word string, l *look, divisible bool) {
	start := 0
	if s.hyphenate && divisible && len(word) > 4 && !l.keepsWordsWhole() {
		lead := len(word) - len(strings.TrimLeftFunc(word, isNotLetter))
		for _, point := range s.points(strings.TrimFunc(word, isNotLetter), l) {
			s.glyphs(word[start:lead+point], l)
			s.hyphen()
			start = lead + point
		}
	}
	s.glyphs(word[start:], l)
}

// points gives where a word may be divided. One in a language whose rules are unknown may not.
func (s *shaper) points(word string, l *look) []int {
	isName := l.keepsNames && strings.ContainsFunc(word, unicode.IsUpper)
	isWord := strings.ContainsFunc(word, unicode.IsLower) && !strings.ContainsFunc(word, isNotLetter)
	patterns := hyphen.For(style.CodeOf(cmp.Or(l.lang, s.lang, s.language.Code)))
	if isName || !isWord || patterns == nil {
		return nil
	}
	return patterns.Points(word)
}

func (s *shaper) hyphen() {
	last := len(s.pieces) - 1
	if s.endsWith(linebreak.Box) && s.pieces[last].face != nil {
		p := s.pieces[last]
		p.text = "-"
		s.addText(linebreak.Item{Kind: linebreak.Penalty, Hyphen: true, Cost: 70}, p)
	}
}

func (s *shaper) glyphs(text string, l *look) {
	for face, part := range s.family(l).Split(text, l.style) {
		switch {
		case face == nil:
			s.missing(s.source.Pos, part)
		case l.smallCaps && !l.code:
			s.smallCaps(part, face, l)
		case s.Ligatures && !l.code:
			s.addText(linebreak.Item{}, piece{text: face.Ligated(part), face: face, look: l})
		default:
			s.addText(linebreak.Item{}, piece{text: part, face: face, look: l})
		}
	}
}

// smallCaps uses the font's own, or else its capitals in smaller type.
func (s *shaper) smallCaps(text string, face *font.Face, l *look) {
	own := face.SmallCaps()
	if own != nil {
		s.addText(linebreak.Item{}, piece{text: text, face: own, look: l})
		return
	}
	small := *l
	small.size *= 0.8
	for text != "" {
		end, look := len(text)-len(strings.TrimLeftFunc(text, unicode.IsLower)), &small
		if end == 0 {
			rest := strings.TrimLeftFunc(text, func(r rune) bool { return !unicode.IsLower(r) })
			end, look = len(text)-len(rest), l
		}
		s.addText(linebreak.Item{}, piece{text: capitals(text[:end]), face: face, look: look})
		text = text[end:]
	}
}
