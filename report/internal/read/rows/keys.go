package rows

import (
	"cmp"
	"hash/maphash"
	"math"
	"math/bits"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/read/cell"
)

// A key is a value as rows are matched by it, whatever its leading zeros, its type and its label.
// That of a missing value is NaN, and that of a factor's level is its label.
type key struct {
	number float64 // for a text, what puts it in order: the count of its digits, or infinity
	text   string
}

func (v Value) key() key {
	if v.more == nil {
		return key{number: v.number}
	}
	return v.detailedKey()
}

func (v Value) detailedKey() key {
	if v.isLevel() {
		return key{math.Inf(1), v.more.label.Text}
	}
	return v.rank()
}

// rank puts values in order, and the levels of a factor in their own.
func (v Value) rank() key {
	switch {
	case v.IsNumber():
		return key{number: v.number}
	case v.IsMissing():
		return key{number: math.NaN()}
	case !isDigits(v.more.text):
		return key{math.Inf(1), v.more.text}
	}
	significant := strings.TrimLeft(v.more.text, "0")
	if len(significant) > exactDigits {
		return key{float64(len(significant)), significant}
	}
	whole, _ := cell.Whole(significant)
	return key{number: float64(whole)}
}

// compare puts numbers before texts.
func (a key) compare(b key) int {
	switch {
	case a.text == "" && b.text == "":
		return cmp.Compare(a.number, b.number)
	case a.text == "":
		return -1
	case b.text == "":
		return 1
	}
	return cmp.Or(cmp.Compare(a.number, b.number), strings.Compare(a.text, b.text))
}

func compareKeys(a, b []key) int {
	for i := range a {
		order := a[i].compare(b[i])
		if order != 0 {
			return order
		}
	}
	return 0
}

// keyAt fills in the key of a row, and tells whether it has every part.
func keyAt(into []key, vectors []*Vector, row int) bool {
	for i, v := range vectors {
		into[i] = v.At(row).key()
		if math.IsNaN(into[i].number) {
			return false
		}
	}
	return true
}

// A span is the least and the greatest of some keys.
type span struct {
	low, high []key
	isFilled  bool
}

func (s *span) cover(k []key) {
	switch {
	case !s.isFilled:
		*s = span{slices.Clone(k), slices.Clone(k), true}
	case compareKeys(k, s.high) > 0:
		copy(s.high, k)
	case compareKeys(k, s.low) < 0:
		copy(s.low, k)
	}
}

// precedes tells that all of its keys, if it has any, come before all of another's.
func (s *span) precedes(other *span) bool {
	return !s.isFilled || !other.isFilled || compareKeys(s.high, other.low) < 0
}

func (s *span) extend(other *span) {
	if other.isFilled {
		s.cover(other.low)
		s.cover(other.high)
	}
}

// A list is a column that is held, in eight bytes for each plain or missing number.
type list struct {
	numbers []float64
	details []*detail // nil until some value has one
	shared  map[detail]*detail
	extra   int64 // the bytes of the details
}

func (l *list) at(i int) Value {
	if l.details != nil && l.details[i] != nil {
		return Value{l.numbers[i], l.details[i]}
	}
	return Number(l.numbers[i])
}

func (l *list) add(v Value) {
	l.numbers = append(l.numbers, v.number)
	if l.details != nil {
		l.details = append(l.details, nil)
	}
	if v.more != nil {
		l.set(len(l.numbers)-1, v)
	}
}

func (l *list) set(i int, v Value) {
	if v.IsMissing() {
		v = Value{number: math.NaN()}
	}
	l.numbers[i] = v.number
	if v.more != nil && l.details == nil {
		l.details, l.shared = make([]*detail, len(l.numbers), cap(l.numbers)), map[detail]*detail{}
	}
	if l.details != nil {
		l.details[i] = l.share(v)
	}
}

// share gives one detail for all the values that have the same, for as long as few differ.
func (l *list) share(v Value) *detail {
	const mostShared = 1 << 13
	if v.more == nil {
		return nil
	}
	more := l.shared[*v.more]
	if more == nil {
		more = v.detached().more
		l.extra += v.detailSize()
		if len(l.shared) < mostShared {
			l.shared[*more] = more
		}
	}
	return more
}

func (l *list) size() int64 { return 8*int64(cap(l.numbers)+cap(l.details)) + l.extra }

func newLists(count, length int) []list {
	lists := make([]list, count)
	for i := range lists {
		lists[i].numbers = make([]float64, 0, length)
	}
	return lists
}

func sizeOf(lists []list) (bytes int64) {
	for i := range lists {
		bytes += lists[i].size()
	}
	return bytes
}

// A keySet numbers distinct keys in the order in which they come.
type keySet struct {
	span
	values []list   // each part of each key, as its first row had it
	slots  []uint32 // a hash table of their numbers, plus one
	length int
}

func newKeySet(parts, expected int) keySet {
	return keySet{values: newLists(parts, expected), slots: make([]uint32, 2<<bits.Len(uint(expected)))}
}

func (s *keySet) keyOf(into []key, number int) []key {
	for i := range into {
		into[i] = s.values[i].at(number).key()
	}
	return into
}

func (s *keySet) slotOf(k []key) int {
	var hash uint64
	for _, part := range k {
		word := math.Float64bits(part.number)
		if part.text != "" {
			word = maphash.String(seed(), part.text)
		}
		high, low := bits.Mul64(hash^word, scatter)
		hash = (high ^ low) * scatter
	}
	last := len(s.slots) - 1
	slot := int(hash >> bits.LeadingZeros64(uint64(last)))
	for s.slots[slot] != 0 && !s.isAt(k, int(s.slots[slot]-1)) {
		slot = (slot + 1) & last
	}
	return slot
}

func (s *keySet) isAt(k []key, number int) bool {
	for i, part := range k {
		if s.values[i].at(number).key() != part {
			return false
		}
	}
	return true
}

// find gives the number of a key, or -1.
func (s *keySet) find(k []key) int { return int(s.slots[s.slotOf(k)]) - 1 }

// enter gives the number of a key, which takes its parts from valueOf if it is new.
func (s *keySet) enter(k []key, valueOf func(part int) Value) (number int, isNew bool) {
	slot := s.slotOf(k)
	if s.slots[slot] != 0 {
		return int(s.slots[slot] - 1), false
	}
	for i := range s.values {
		s.values[i].add(valueOf(i))
	}
	s.length++
	s.slots[slot] = uint32(s.length)
	s.cover(k)
	if 3*s.length > 2*len(s.slots) {
		s.slots = make([]uint32, 2*len(s.slots))
		other := make([]key, len(k))
		for i := range s.length {
			s.slots[s.slotOf(s.keyOf(other, i))] = uint32(i + 1)
		}
	}
	return s.length - 1, true
}

func (s *keySet) size() int64 { return 4*int64(len(s.slots)) + sizeOf(s.values) }
