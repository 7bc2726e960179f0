package style

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const numberingTokens = "1IiAa"

// Number writes a heading's counters, outermost first, by a pattern such as "I.", "a)" or
// "1.1". A pattern with several tokens takes that many counters from the end. chapter, if not
// empty, replaces the first counter, as an annex's letter does.
func Number(pattern string, counters []int, chapter string) string {
	tokens := Tokens(pattern)
	for k := len(tokens) - 1; k >= 0; k-- {
		level, i := len(counters)-len(tokens)+k, tokens[k]
		written := chapter
		if level != 0 || chapter == "" {
			written = Numeral(pattern[i], counters[max(level, 0)])
		}
		pattern = pattern[:i] + written + pattern[i+1:]
	}
	return pattern
}

// Tokens gives the places in a pattern of the signs that count.
func Tokens(pattern string) (places []int) {
	for i := range len(pattern) {
		if isToken(pattern, i) {
			places = append(places, i)
		}
	}
	return places
}

// NumberingAt gives a pattern such as 1.1.1.1 a part for each level beyond those that a template describes.
func (h Heading) NumberingAt(level int) string {
	const described = 4
	if len(Tokens(h.Numbering)) < 2 {
		return h.Numbering
	}
	return strings.Replace(h.Numbering, "1", "1"+strings.Repeat(".1", max(level-described, 0)), 1)
}

// isToken leaves alone the letters of a word, as in "Capítulo 1".
func isToken(pattern string, i int) bool {
	inWord := func(k int) bool {
		if k < 0 || k >= len(pattern) {
			return false
		}
		return pattern[k] >= utf8.RuneSelf || unicode.IsLetter(rune(pattern[k]))
	}
	return strings.IndexByte(numberingTokens, pattern[i]) >= 0 && !inWord(i-1) && !inWord(i+1)
}

// BareNumber is Number without the words and punctuation around it, for a cross-reference.
func BareNumber(pattern string, counters []int, chapter string) string {
	first, last := len(pattern), 0
	for i := range len(pattern) {
		if isToken(pattern, i) {
			first, last = min(first, i), i+1
		}
	}
	return Number(pattern[min(first, last):last], counters, chapter)
}

// Numeral writes n in the manner of the token: 1, I, i, A or a.
func Numeral(token byte, n int) string {
	var text string
	switch {
	case token == '1' || n <= 0 || n >= 4000:
		return strconv.Itoa(n)
	case token == 'a' || token == 'A':
		for ; n > 0; n = (n - 1) / 26 {
			text = string(rune('A'+(n-1)%26)) + text
		}
	default:
		symbols := strings.Fields("M CM D CD C XC L XL X IX V IV I")
		for i, value := range []int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1} {
			text += strings.Repeat(symbols[i], n/value)
			n %= value
		}
	}
	if token >= 'a' {
		return strings.ToLower(text)
	}
	return text
}
