package layout

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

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
	case r > '\u200B' && r <= '\u200F' || r == '\u2060' || r == '\uFEFF' || r >= '\uFE00' && r <= '\uFE0F':
		return -1
	}
	return r
}

// printable applies visible, which changes only characters that start with one of two bytes.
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
	if s.endsInFigure() && len(text) > 1 && isBlank(text[0]) && startsWithSign(text[1:]) { // after an inline value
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
		end, hasBlank := start+1, false
		for end < len(text) && (!isBlank(text[end]) || isDigit(text[end-1]) && continuesNumber(text[end+1:])) {
			hasBlank = hasBlank || isBlank(text[end])
			end++
		}
		word := text[start:end]
		if hasBlank {
			word = strings.Join(
				strings.FieldsFunc(word, func(r rune) bool { return r <= ' ' && isBlank(byte(r)) }),
				"\u00A0",
			)
		}
		s.word(word, l)
		start = end
	}
}

// continuesNumber tells a group of thousands, or a sign, that was typed after a plain space.
func continuesNumber(text string) bool {
	return len(text) >= 3 && isDigit(text[0]) && isDigit(text[1]) && isDigit(text[2]) &&
		(len(text) == 3 || !isDigit(text[3])) ||
		startsWithSign(text)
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
	if i >= 0 && i+1 < len(word) && isDigit(word[i+1]) &&
		strings.Trim(word[:i], "([=\u00A0") == "" {
		return word[:i] + string(font.FigureMinus) + word[i+1:]
	}
	return word
}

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
		case address && i > 8 && r != '/' && strings.ContainsRune("/.-_?&=#", previous),
			(previous == '-' || previous == '/' || previous == '–') && i-start > 3 && unicode.IsLetter(r) && !l.code:
			s.syllables(word[start:i], l, !address)
			s.mayBreak(60)
			start = i
		}
		previous = r
	}
	s.syllables(word[start:], l, !address)
}

func (s *shaper) syllables(word string, l *look, divisible bool) {
	start := 0
	if s.hyphenate && divisible && len(word) > 4 && !l.code && !l.caps && !l.smallCaps && l.anchor == "" {
		notLetter := func(r rune) bool { return !unicode.IsLetter(r) }
		lead := len(word) - len(strings.TrimLeftFunc(word, notLetter))
		for _, point := range s.points(strings.TrimFunc(word, notLetter), l) {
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
	isWord := strings.ContainsFunc(word, unicode.IsLower) &&
		!strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) })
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
			end, look = len(text)-len(strings.TrimLeftFunc(text, func(r rune) bool { return !unicode.IsLower(r) })), l
		}
		s.addText(linebreak.Item{}, piece{text: capitals(text[:end]), face: face, look: look})
		text = text[end:]
	}
}
