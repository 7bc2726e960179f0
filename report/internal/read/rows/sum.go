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
	if x < 0 { // one less a small fraction would lose that fraction's digits
		return positiveSum(-x).negated()
	}
	return positiveSum(x)
}

func positiveSum(x float64) Sum {
	floor := math.Floor(x)
	if floor == x {
		return Sum{whole: int64(x)}
	}
	halves := uint64((x - floor) * 0x1p63)
	return Sum{whole: int64(floor), fraction: halves << 1}
}

func (s Sum) negated() Sum {
	fraction, borrow := bits.Sub64(0, s.fraction, 0)
	return Sum{-s.whole - int64(borrow), fraction}
}

// Add tells whether the sum is still within bounds.
func (s *Sum) Add(term Sum) bool {
	var carry uint64
	s.fraction, carry = bits.Add64(s.fraction, term.fraction, 0)
	s.whole += term.whole + int64(carry)
	return s.whole < Largest && s.whole > -Largest
}

// Float rounds the sum.
func (s Sum) Float() float64 {
	if s.whole < 0 {
		return -s.negated().CoarseFloat()
	}
	return s.CoarseFloat()
}

// CoarseFloat is Float as it was before release 0.4.0, which kept 16 decimals of a negative sum.
func (s Sum) CoarseFloat() float64 { return float64(s.whole) + float64(s.fraction)/0x1p64 }

// Coarse rounds a term as those releases did.
func Coarse(x float64) float64 {
	if x <= -1 || x >= 0 {
		return x
	}
	return min((x+1)-1, -0x1p-53)
}
