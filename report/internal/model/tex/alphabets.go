package tex

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A block is where Unicode has an alphabet's letters: in order from a capital A, but for those that it had already.
type block struct {
	capitalA, zero rune
	earlier        string // pairs of a plain letter and its own
}

var blocks = map[Alphabet]block{
	Calligraphic: {0x1D49C, 0, "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"},
	Fraktur:      {0x1D504, 0, "CℭHℌIℑRℜZℨ"},
	DoubleStruck: {0x1D538, 0x1D7D8, "CℂHℍNℕPℙQℚRℝZℤ"},
	SansSerif:    {0x1D5A0, 0x1D7E2, ""},
	Typewriter:   {0x1D670, 0x1D7F6, ""},
}

// Letters gives the characters that show the symbol. Those of an alphabet that no text font has are Unicode's own.
func (s Symbol) Letters() string {
	b, isSpecial := blocks[s.Alphabet]
	if !isSpecial {
		return s.Text
	}
	return strings.Map(func(r rune) rune {
		_, after, isEarlier := strings.Cut(b.earlier, string(r))
		switch {
		case isEarlier && r < utf8.RuneSelf:
			r, _ = utf8.DecodeRuneInString(after)
		case r >= 'A' && r <= 'Z':
			return b.capitalA + r - 'A'
		case r >= 'a' && r <= 'z':
			return b.capitalA + 26 + r - 'a'
		case r >= '0' && r <= '9' && b.zero != 0:
			return b.zero + r - '0'
		}
		return r
	}, s.Text)
}

// pasted gives the symbol for one of the bold or italic letters that a word processor's equations are made of.
func pasted(r rune) (symbol Symbol, isPasted bool) {
	const latin, latinLetters, greek, greekLetters, boldDigits = 0x1D400, 52, 0x1D6A8, 58, 0x1D7CE
	order := []Alphabet{Bold, Variable, BoldItalic}
	switch {
	case r == 'ℎ':
		symbol.Alphabet = Variable
	case r >= latin && r < latin+3*latinLetters:
		symbol.Alphabet = order[(r-latin)/latinLetters]
	case r >= greek && r < greek+3*greekLetters:
		symbol.Alphabet = order[(r-greek)/greekLetters]
	case r >= boldDigits && r < boldDigits+10:
		symbol.Alphabet = Bold
	default:
		return symbol, false
	}
	symbol.Text = norm.NFKC.String(string(r))
	return symbol, true
}
