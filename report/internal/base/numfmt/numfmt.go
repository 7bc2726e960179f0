// Package numfmt rounds and writes numbers as a report shows them.
package numfmt

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// MaxDigits is the most decimals that can be asked for.
const MaxDigits = 20

// Marks are a document's decimal and thousands marks. A space is a no-break one.
type Marks struct {
	Decimal, Thousands string
	InFull             bool // no number gets an exponent, as in the reports of releases before 0.4
}

// Plain writes numbers as programs read them.
var Plain = Marks{Decimal: "."}

// rounded gives the digits of |x|·10^decimals rounded half away from zero, at least one before
// the decimals. It rounds the decimal number that the author sees, to 15 significant digits,
// so that 2.675 goes up although its binary value is a little less.
func rounded(buffer []byte, x float64, decimals int) []byte {
	precision := 14
	if math.Abs(x)*math.Pow10(decimals) >= 1e14 {
		precision = -1
	}
	var scratch [32]byte
	text := strconv.AppendFloat(scratch[:0], math.Abs(x), 'e', precision, 64)
	e := bytes.IndexByte(text, 'e')
	exponent, _ := strconv.Atoi(string(text[e+1:]))
	mantissa := text[:1]
	if e > 1 {
		mantissa = append(mantissa, text[2:e]...)
	}
	keep := exponent + 1 + decimals
	digits := append(buffer, '0') // room for a carry
	for range decimals - max(keep, 0) {
		digits = append(digits, '0')
	}
	for i := range max(keep, 0) {
		digits = append(digits, '0')
		if i < len(mantissa) {
			digits[len(digits)-1] = mantissa[i]
		}
	}
	if keep >= 0 && keep < len(mantissa) && mantissa[keep] >= '5' {
		i := len(digits) - 1
		for ; digits[i] == '9'; i-- {
			digits[i] = '0'
		}
		digits[i]++
	}
	for len(digits) > max(decimals, 0)+1 && digits[0] == '0' {
		digits = digits[1:]
	}
	return digits
}

// Round rounds half away from zero. Negative decimals round to tens, hundreds and so on.
func Round(x float64, decimals int) float64 {
	value, err := strconv.ParseFloat(string(rounded(nil, x, decimals))+"e"+strconv.Itoa(-decimals), 64)
	switch {
	case err != nil:
		return x
	case x < 0 && value != 0:
		return -value
	}
	return value
}

// IsYear tells the numbers that are left ungrouped because they may be years.
func IsYear(x float64) bool { return x >= 1500 && x < 2200 }

// Fixed writes a finite x with that many decimals, grouping thousands unless it may be a year.
func (m Marks) Fixed(x float64, decimals int) string { return m.Format(x, decimals, !IsYear(x)) }

// Format is Fixed with the grouping chosen by the caller.
func (m Marks) Format(x float64, decimals int, group bool) string {
	if decimals < 0 {
		x, decimals = Round(x, decimals), 0
	}
	var scratch, written [48]byte
	digits, text := rounded(scratch[:0], x, decimals), written[:0]
	if x < 0 && len(bytes.TrimLeft(digits, "0")) > 0 {
		text = append(text, '-')
	}
	whole := len(digits) - decimals
	for i, digit := range digits {
		if i == whole {
			text = append(text, m.Decimal...)
		} else if group && i > 0 && i < whole && (whole-i)%3 == 0 {
			text = append(text, m.Thousands...)
		}
		text = append(text, digit)
	}
	return string(text)
}

// Bare writes x with five significant digits, or all its whole ones, and no trailing zeros.
func (m Marks) Bare(x float64) string { return m.Free(x, !IsYear(x)) }

// Free is Bare with the grouping chosen by the caller. A tiny or huge number reads 1,25e-30.
func (m Marks) Free(x float64, group bool) string {
	if !m.NeedsExponent(x) {
		return m.Format(x, Decimals(x), group)
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', 4, 64), "e")
	mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	sign, power := exponent[:1], strings.TrimLeft(exponent[1:], "0")
	return strings.Replace(mantissa, ".", m.Decimal, 1) + "e" + sign + power
}

// NeedsExponent tells a number that, written in full, would have more zeros than a reader can count, or more
// digits than are known.
func (m Marks) NeedsExponent(x float64) bool {
	const tiny, huge = 1e-6, 1e16
	size := math.Abs(x)
	return !m.InFull && size != 0 && (size < tiny || size >= huge)
}

// Decimals is how many decimals x needs for five significant digits, without trailing zeros.
func Decimals(x float64) int {
	if x == 0 {
		return 0
	}
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', 14, 64), "e")
	magnitude, _ := strconv.Atoi(exponent)
	decimals := max(4-magnitude, 0)
	digits := rounded(nil, x, decimals)
	return max(decimals-(len(digits)-len(bytes.TrimRight(digits, "0"))), 0)
}

// Clean gives x without the last bits that arithmetic leaves in a short number: 0.05 for 0.050000000000000024.
func Clean(x float64) float64 {
	const digits = 14
	var room [32]byte
	written := strconv.AppendFloat(room[:0], x, 'e', digits-1, 64)
	exponent := bytes.IndexByte(written, 'e')
	if exponent < 0 || !bytes.HasSuffix(written[:exponent], []byte("000")) {
		return x
	}
	short, err := strconv.ParseFloat(string(written), 64)
	if err != nil {
		return x
	}
	return short
}

// Exact writes x with every digit that it has, ungrouped and with no exponent.
func (m Marks) Exact(x float64) string {
	return strings.Replace(strconv.FormatFloat(x+0, 'f', -1, 64), ".", m.Decimal, 1)
}
