package rows

import (
	"hash/maphash"
	"math"
	"math/bits"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/grid"
)

// A coder makes a vector of one column's cells. It finds those that it has met by a key of 64 bits, which is
// the cell itself if that is short, as most are, and otherwise a hash.
type coder struct {
	column  int
	codes   []uint16
	entries []entry
	// isQuoted says that some cells still have their quotes, which then are a pair around a text that has none.
	isQuoted []bool

	keys   []uint64 // a hash table; zero is free
	found  []uint16 // the code of each key
	shift  uint
	filled int
}

// An entry is a cell: a text, or a number that the file stores as such.
type entry struct {
	text     string
	number   float64
	isNumber bool
}

const (
	longestShort = 7          // bytes, which leaves one of the key for the length
	hashed       = 0xFF << 56 // in the place of the length
	mostSlots    = 1 << 14
	scatter      = 0x9E3779B97F4A7C15 // 2^64 over the golden ratio
)

var (
	spareCoders sync.Pool
	seed        = sync.OnceValue(maphash.MakeSeed)
)

func newCoders(columns []int, rows int) []*coder {
	coders := make([]*coder, len(columns))
	slots := min(1<<bits.Len(uint(2*rows+1)), mostSlots)
	for i, column := range columns {
		c, isSpare := spareCoders.Get().(*coder)
		if !isSpare || cap(c.keys) < slots {
			c = &coder{keys: make([]uint64, slots), found: make([]uint16, slots)}
		}
		c.column, c.codes, c.keys = column, make([]uint16, 0, rows), c.keys[:slots]
		c.shift, c.filled = uint(bits.LeadingZeros64(uint64(slots-1))), 0
		clear(c.keys)
		coders[i] = c
	}
	return coders
}

func (c *coder) slotOf(key uint64) int {
	slot := int(key * scatter >> (c.shift & 63))
	for c.keys[slot] != key && c.keys[slot] != 0 {
		slot = (slot + 1) & (len(c.keys) - 1)
	}
	return slot
}

// shortKey gives the key of the first bytes of a word.
func shortKey(word uint64, length int) uint64 {
	return word&(1<<(uint(8*length)&63)-1) | uint64(length+1)<<56
}

func keyOfText(text string) uint64 {
	if len(text) > longestShort {
		return maphash.String(seed(), text) | hashed
	}
	var word uint64
	for i := range len(text) {
		word |= uint64(text[i]) << (8 * i)
	}
	return shortKey(word, len(text))
}

// enter gives a code to a cell that was not found. A table that is half full starts afresh, so that its size is bounded.
func (c *coder) enter(key uint64, e entry, isQuoted bool) uint16 {
	if 2*c.filled >= len(c.keys) {
		clear(c.keys)
		c.filled = 0
	}
	slot, code := c.slotOf(key), uint16(len(c.entries))
	c.keys[slot], c.found[slot] = key, code
	c.entries, c.isQuoted = append(c.entries, e), append(c.isQuoted, isQuoted)
	c.filled++
	return code
}

// add tells whether the cell is a new one.
func (c *coder) add(key uint64, e entry, isQuoted bool) bool {
	slot := c.slotOf(key)
	code := c.found[slot]
	isNew := c.keys[slot] == 0 || c.entries[code] != e || c.isQuoted[code] != isQuoted
	if isNew {
		code = c.enter(key, e, isQuoted)
	}
	c.codes = append(c.codes, code)
	return isNew
}

// addText takes a text that lasts until finish.
func (c *coder) addText(text string) { c.add(keyOfText(text), entry{text: text}, false) }

// addPassing takes a text whose bytes may change once it returns.
func (c *coder) addPassing(text string) {
	if c.add(keyOfText(text), entry{text: text}, false) {
		c.entries[len(c.entries)-1].text = strings.Clone(text)
	}
}

func (c *coder) addNumber(x float64) {
	word := math.Float64bits(x)
	c.add(word^word>>32|hashed, entry{number: x, isNumber: true}, false)
}

// finish gives the vectors, which keep no part of the cells' bytes.
func finish(coders []*coder, decode func(string) string) map[int]*Vector {
	vectors := make(map[int]*Vector, len(coders))
	for _, c := range coders {
		vectors[c.column] = &Vector{Codes: c.codes, Values: c.values(decode), field: c.column + 1}
		clear(c.entries)
		c.codes, c.entries, c.isQuoted = nil, c.entries[:0], c.isQuoted[:0]
		spareCoders.Put(c)
	}
	return vectors
}

// values takes for numbers only the cells that are surely so, and that a number would be written as.
func (c *coder) values(decode func(string) string) []Value {
	values := make([]Value, len(c.entries))
	texts, bytes := 0, 0
	for i := range c.entries {
		e := &c.entries[i]
		if c.isQuoted[i] {
			e.text = strings.Trim(strings.TrimSuffix(e.text, "\r"), `"`)
		}
		e.text = grid.Clean(e.text)
		whole, isWhole := cell.Whole(e.text)
		if isWhole && (e.text[0] != '0' || len(e.text) == 1) {
			e.number, e.isNumber = float64(whole), true
		}
		if e.isNumber {
			values[i] = Number(e.number)
		} else {
			texts, bytes = texts+1, bytes+len(e.text)
		}
	}
	details := make([]detail, 0, texts)
	var copies strings.Builder
	copies.Grow(bytes)
	for i, e := range c.entries {
		if !e.isNumber {
			copies.WriteString(e.text)
			details = append(details, decoded(copies.String()[copies.Len()-len(e.text):], decode))
			values[i].more = &details[len(details)-1]
		}
	}
	return values
}

func decoded(stored string, decode func(string) string) detail {
	isPlain := grid.Clean(stored) == stored
	for i := 0; isPlain && i < len(stored); i++ {
		isPlain = stored[i] < utf8.RuneSelf
	}
	if isPlain {
		return detail{kind: textual, text: stored}
	}
	return detail{kind: textual, text: decode(stored), stored: stored}
}
