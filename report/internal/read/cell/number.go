// Package cell reads the text of one cell: numbers, signs for an absent figure, and note calls.
package cell

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Parse reads a cell whose decimal mark is given; the other mark, a space or an
// apostrophe may set off thousands, in groups of three. It also gives the decimals written.
func Parse(cell string, decimal rune) (value float64, decimals int, ok bool) {
	var buffer [40]byte
	plain := buffer[:0]
	first, size := utf8.DecodeRuneInString(cell)
	switch first {
	case '-', '−', '–':
		plain, cell = append(plain, '-'), strings.TrimLeft(cell[size:], " ")
	case '+':
		cell = cell[size:]
	}
	exponent := 0
	number, found := strings.CutSuffix(cell, "%")
	if found {
		cell, exponent = strings.TrimRight(number, " \u00A0"), -2
	}
	var separator rune
	run, digits, fraction := 0, 0, false
scan:
	for i, r := range cell {
		switch {
		case r >= '0' && r <= '9':
			plain = append(plain, byte(r))
			run, digits = run+1, digits+1
		case fraction && r != 'e' && r != 'E':
			return 0, 0, false
		case r == decimal:
			if separator != 0 && run != 3 {
				return 0, 0, false
			}
			plain, fraction, run = append(plain, '.'), true, 0
		case r == 'e' || r == 'E':
			written, err := strconv.ParseInt(cell[i+1:], 10, 16)
			if err != nil || separator != 0 {
				return 0, 0, false
			}
			exponent += int(written)
			break scan
		case !strings.ContainsRune(".,' ’\u00A0\u2009\u202F", r),
			separator == 0 && (run == 0 || run > 3 || cell[0] == '0'),
			separator != 0 && (run != 3 || r != separator):
			return 0, 0, false
		default:
			separator, run = r, 0
		}
	}
	if digits == 0 || separator != 0 && !fraction && run != 3 {
		return 0, 0, false
	}
	if fraction {
		decimals = run
	}
	if exponent != 0 {
		plain = strconv.AppendInt(append(plain, 'e'), int64(exponent), 10)
	}
	value, err := strconv.ParseFloat(string(plain), 64)
	return value + 0, max(decimals-exponent, 0), err == nil
}

// A Reading is what a cell could mean.
type Reading int

// The readings, and their count.
const (
	NotNumber Reading = iota
	NoMark            // the same number under either mark
	Point             // a number only if the decimal mark is a point
	Comma             // a number only if it is a comma
	Ambiguous         // 1.305: a different number under each
	Readings
)

// Read classifies a cell. The value of an ambiguous one is that with a decimal point.
func Read(cell string) (value float64, decimals int, kind Reading) {
	whole, isWhole := Whole(cell)
	if isWhole {
		return float64(whole), 0, NoMark
	}
	value, decimals, withPoint := Parse(cell, '.')
	if strings.IndexByte(cell, '.') < 0 && strings.IndexByte(cell, ',') < 0 {
		if withPoint {
			return value, decimals, NoMark
		}
		return 0, 0, NotNumber
	}
	other, otherDecimals, withComma := Parse(cell, ',')
	switch {
	case withPoint && withComma:
		return value, decimals, Ambiguous
	case withPoint:
		return value, decimals, Point
	case withComma:
		return other, otherDecimals, Comma
	}
	return 0, 0, NotNumber
}

// Number reads a number whose marks leave no doubt, as a parameter's must. Since a command line
// has no thousands, a lone point is decimal.
func Number(text string) (float64, bool) {
	value, _, kind := Read(strings.TrimSpace(text))
	return value, kind != NotNumber && (kind != Ambiguous || !strings.Contains(text, ","))
}

// IsNumber tells a cell that is a number under either mark.
func IsNumber(cell string) bool {
	_, _, kind := Read(cell)
	return kind != NotNumber
}

// Whole reads a cell of digits alone, as most are.
func Whole[T string | []byte](cell T) (number int64, ok bool) {
	const exactDigits = 15
	for i := range len(cell) {
		digit := cell[i] - '0'
		if digit > 9 {
			return 0, false
		}
		number = number*10 + int64(digit)
	}
	return number, len(cell) > 0 && len(cell) <= exactDigits
}

// IsYear tells four digits that could be a year.
func IsYear(cell string) bool {
	number, isWhole := Whole(cell)
	return isWhole && len(cell) == 4 && number >= 1500 && number < 2200
}

// IsPadded tells the likes of 01 and 01101, whose leading zero a number would lose.
func IsPadded(cell string) bool {
	return len(cell) > 1 && cell[0] == '0' && strings.Trim(cell, "0123456789") == ""
}

// Spell writes a number that a file stores as such, with all its digits.
func Spell(number float64) string {
	if number == float64(int32(number)) { // as most are, and far quicker
		return strconv.Itoa(int(number))
	}
	return strconv.FormatFloat(number+0, 'f', -1, 64)
}
