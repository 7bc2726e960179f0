package dbc

import (
	"math/bits"
	"strings"
	"sync"
)

// The format's three prefix codes are fixed. Each is given by its symbols' lengths in bits, a hexadecimal digit to a symbol.
const (
	literalBits = "bcccccccc87cc7ccccccccccccdccccc4a8caca87789767876777787788cb79b" +
		"c676657886b967667b66679899b8b9c8c566656665b756556a55558788abbccc" +
		"ddddddddddddddddddddddddddddddddddddddddddddddddcccccccccccccccc" +
		"ccccccccccccccccccccccccccccccccdcdddcdddcddddcdddcccddddddddddd"
	lengthBits   = "2333444555566677"
	distanceBits = "2445555666666666666666777777777777777777777777778888888888888888"
)

// A copy's length is the base of its symbol, plus a number of so many bits.
var (
	lengthBase  = [16]int{3, 2, 4, 5, 6, 7, 8, 9, 10, 12, 16, 24, 40, 72, 136, 264}
	lengthExtra = [16]uint{8: 1, 2, 3, 4, 5, 6, 7, 8}
)

// A code gives the symbol that starts each run of bits as long as its longest symbol.
type code []entry

type entry struct{ symbol, width uint8 }

type codes struct{ literal, length, distance code }

var fixedCodes = sync.OnceValue(func() codes {
	return codes{newCode(literalBits), newCode(lengthBits), newCode(distanceBits)}
})

// newCode numbers the symbols in order, the shortest first. The stream has each number inverted, from its highest bit.
func newCode(lengths string) code {
	const digits = "0123456789abcdef"
	longest := 0
	for i := range len(lengths) {
		longest = max(longest, strings.IndexByte(digits, lengths[i]))
	}
	table := make(code, 1<<longest)
	number := uint16(0)
	for width := 1; width <= longest; width++ {
		number <<= 1
		for symbol := range len(lengths) {
			if lengths[symbol] != digits[width] {
				continue
			}
			stored := int(bits.Reverse16(^number) >> (16 - width))
			for run := stored; run < len(table); run += 1 << width {
				table[run] = entry{uint8(symbol), uint8(width)}
			}
			number++
		}
	}
	return table
}
