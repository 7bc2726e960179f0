package proof

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/report/internal/model/font"
)

// A sign is a character that counts in a comparison.
type sign struct {
	character rune
	number    string // the digits that it stands among, if it is one
	source    int32  // its offset in the text as it is written
}

// signsOf drops from a run what may rightly differ between releases: case, spaces, hyphens, quotes and
// other punctuation. It keeps the marks within a number, its minus, and the signs of arithmetic.
func signsOf(run string, offset int) (signs []sign) {
	previous := ' '
	run = font.Unligated(run)
	for i, r := range run {
		r = font.Copied(r)
		after := run[i:]
		_, size := firstRune(after)
		next, _ := firstRune(after[size:])
		kept := keptAs(previous, r, next)
		if kept != 0 {
			signs = append(signs, sign{character: kept, source: int32(offset + i)})
		}
		if isDigit(r) && isDigit(previous) {
			signs[len(signs)-1].number = signs[len(signs)-2].number
		} else if isDigit(r) {
			signs[len(signs)-1].number = after[:len(after)-len(strings.TrimLeftFunc(after, isDigit))]
		}
		previous = r
	}
	return signs
}

func firstRune(text string) (r rune, size int) {
	for i, c := range text {
		if i > 0 {
			return r, i
		}
		r = c
	}
	return r, len(text)
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

// keptAs gives the sign that a character counts as between its neighbours, or zero if it does not count.
func keptAs(previous, r, next rune) rune {
	isMathLetter := r >= 0x1D400 && r <= 0x1D7FF
	isLetterlike := r >= 0x2100 && r < 0x2150                      // as ℝ is
	isInNumber := isDigit(previous) || previous == ' ' && r != '/' // as the marks of 1,5 and .5 are
	switch {
	case isMathLetter || isLetterlike:
		plain, _ := firstRune(norm.NFKC.String(string(r)))
		return unicode.ToLower(plain)
	case unicode.IsLetter(r) || unicode.IsNumber(r):
		return unicode.ToLower(unicode.ToUpper(r))
	case r == '−':
		return '-'
	case (r == '-' || r == '–') && isDigit(next) && !unicode.IsLetter(previous):
		return '-'
	case strings.ContainsRune(".,/:", r) && isDigit(next) && isInNumber:
		return r
	case strings.ContainsRune("+<>=≤≥≠≈±×%‰$", r):
		return r
	}
	return 0
}

func letters(signs []sign) string {
	var text strings.Builder
	for _, s := range signs {
		text.WriteRune(s.character)
	}
	return text.String()
}

func startsWith(signs, start []sign) bool {
	return len(start) <= len(signs) && shared(signs, start) == len(start)
}

// shared counts the signs with which two texts start alike.
func shared(a, b []sign) (count int) {
	for count < min(len(a), len(b)) && a[count].character == b[count].character {
		count++
	}
	return count
}

func numbersOf(signs []sign) (numbers []string) {
	for _, s := range signs {
		if s.number != "" {
			numbers = append(numbers, s.number)
		}
	}
	return slices.Compact(numbers)
}
