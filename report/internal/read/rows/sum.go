package rows

import (
	"math"
	"math/bits"

	"example.com/cuadros/report/internal/base/diag"
)

// A Sum has 64 bits on each side of the point. Unlike a float's, its value does not depend on
// the order of its terms, so neither does a result on the order of the rows.
type Sum struct {
	whole    int64
	fraction uint64
}

// Largest bounds each term and each sum, so that adding two cannot overflow.
const Largest = 1 << 61

// ErrTooLarge is the fault of a term or a sum beyond that.
var ErrTooLarge = diag.Messagef("a sum is too large")

// SumOf makes a sum of one term.
func SumOf(x float64) Sum {
	floor := math.Floor(x)
	if floor == x {
		return Sum{whole: int64(x)}
	}
	// The fraction of a tiny negative number rounds to 1, which would overflow.
	const highest = 0x1p63 - 1024
	halves := uint64(min((x-floor)*0x1p63, highest))
	return Sum{whole: int64(floor), fraction: halves << 1}
}

// Add tells whether the sum is still within bounds.
func (s *Sum) Add(term Sum) bool {
	var carry uint64
	s.fraction, carry = bits.Add64(s.fraction, term.fraction, 0)
	s.whole += term.whole + int64(carry)
	return s.whole < Largest && s.whole > -Largest
}

// Float rounds the sum.
func (s Sum) Float() float64 { return float64(s.whole) + float64(s.fraction)/0x1p64 }
