package data

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// isMissing tells the signs that statistical tables use for an absent figure.
func isMissing(cell string) bool {
	if cell == "" {
		return true
	}
	if len(cell) > 6 || cell[len(cell)-1] >= '0' && cell[len(cell)-1] <= '9' {
		return false
	}
	switch strings.ToLower(cell) {
	case "-",
		"--",
		"---",
		"–",
		"—",
		"−",
		".",
		"..",
		"...",
		"…",
		"na",
		"n/a",
		"n.a.",
		"nan",
		"null",
		"nd",
		"n/d",
		"n.d.",
		"s/d",
		"s.d.",
		"s/i",
		"#n/a",
		"#n/d":
		return true
	}
	return false
}

// parseNumber reads a cell whose decimal mark is given; the other mark, a space or an
// apostrophe may set off thousands, in groups of three. It also gives the decimals written.
func parseNumber(cell string, decimal rune) (value float64, decimals int, ok bool) {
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
	if number, found := strings.CutSuffix(cell, "%"); found {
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

// A reading is what a cell could mean.
type reading int

const (
	notNumber reading = iota
	noMark            // the same number under either mark
	point             // a number only if the decimal mark is a point
	comma             // a number only if it is a comma
	ambiguous         // 1.305: a different number under each
	readings
)

// readNumber classifies a cell. The value of an ambiguous one is that with a decimal point.
func readNumber(cell string) (value float64, decimals int, kind reading) {
	value, decimals, withPoint := parseNumber(cell, '.')
	if strings.IndexByte(cell, '.') < 0 && strings.IndexByte(cell, ',') < 0 {
		if withPoint {
			return value, decimals, noMark
		}
		return 0, 0, notNumber
	}
	other, otherDecimals, withComma := parseNumber(cell, ',')
	switch {
	case withPoint && withComma:
		return value, decimals, ambiguous
	case withPoint:
		return value, decimals, point
	case withComma:
		return other, otherDecimals, comma
	}
	return 0, 0, notNumber
}

// Number reads a number whose marks leave no doubt, as a parameter's must. Since a command line
// has no thousands, a lone point is decimal.
func Number(text string) (float64, bool) {
	value, _, kind := readNumber(strings.TrimSpace(text))
	return value, kind != notNumber && (kind != ambiguous || !strings.Contains(text, ","))
}

func isNumber(cell string) bool {
	_, _, kind := readNumber(cell)
	return kind != notNumber
}
