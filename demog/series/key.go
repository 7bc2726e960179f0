package series

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// MaxAge tells ages from the years and codes that are also numbers.
const MaxAge = 150

// Kind is what a key stands for.
type Kind uint8

// The kinds of key.
const (
	ExactAge  Kind = iota // or an age of which it is not known whether it starts a group
	AgeGroup              // the ages from At up to At+Width
	OpenGroup             // the age At and all above it
	Year                  // or a date
	Code                  // any other number
	Label
	Total // of the dimension's other keys, or of some of them
)

// A Key names a place in a dimension, by a number or else by a label.
type Key struct {
	Kind   Kind
	Digits uint8 // that a Code is written with, if it has leading zeros
	At     float64
	Width  float64 // of an AgeGroup
	Label  string
}

// Plain gives the key of a bare number, which by its size is an age, a year or a code. Here and in
// [Numbered], adding 0 turns −0 into 0, which would otherwise print with its sign.
func Plain(number float64) Key {
	if number <= MaxAge {
		return Key{Kind: ExactAge, At: number + 0}
	}
	return Numbered(number)
}

// Numbered gives the key of a number that is known to be no age.
func Numbered(number float64) Key {
	if number >= 1500 && number < 2500 {
		return Key{Kind: Year, At: number}
	}
	return Key{Kind: Code, At: number + 0}
}

// Padded gives the key of a code such as 09, which is written with so many digits but is the same key as 9.
func Padded(code float64, digits int) Key { return Key{Kind: Code, At: code, Digits: uint8(digits)} }

// Group gives the key of the ages from age up to age+width.
func Group(age, width float64) Key { return Key{Kind: AgeGroup, At: age, Width: width} }

// Open gives the key of an age and all above it.
func Open(age float64) Key { return Key{Kind: OpenGroup, At: age} }

// Labelled gives the key of a name.
func Labelled(label string) Key { return Key{Kind: Label, Label: label} }

// TotalOf gives the key, with that label, of a total.
func TotalOf(label string) Key { return Key{Kind: Total, Label: label} }

// IsAge tells an exact age or a group of ages from any other key.
func (k Key) IsAge() bool { return k.Kind <= OpenGroup }

// IsGroup tells a closed or open group of ages.
func (k Key) IsGroup() bool { return k.Kind == AgeGroup || k.Kind == OpenGroup }

// IsOpen tells an open group.
func (k Key) IsOpen() bool { return k.Kind == OpenGroup }

// IsTotal tells a total.
func (k Key) IsTotal() bool { return k.Kind == Total }

// IsLabel tells a key that has a name in place of a number.
func (k Key) IsLabel() bool { return k.Label != "" }

// End is the age at which a group ends, which for an open one is infinite.
func (k Key) End() float64 {
	if k.IsOpen() {
		return math.Inf(1)
	}
	return k.At + k.Width
}

// slack absorbs the rounding of ages that were added up.
const slack = 1e-9

// Overlaps tells whether two groups share any ages.
func (k Key) Overlaps(other Key) bool {
	return k.IsGroup() && other.IsGroup() && k.At < other.End()-slack && other.At < k.End()-slack
}

// An identity is what two keys must share to be the same, though groups must also end alike.
type identity struct {
	at    float64
	label string
}

// A code is the same key whether a file has it as a number or, beside the likes of 01101, as text.
func (k Key) identity() identity {
	const exactDigits = 15
	startsAsNumber := k.Label != "" && k.Label[0] >= '1' && k.Label[0] <= '9'
	if startsAsNumber && len(k.Label) <= exactDigits {
		code, err := strconv.ParseUint(k.Label, 10, 64)
		if err == nil {
			return identity{at: float64(code)}
		}
	}
	return identity{k.At, k.Label}
}

// Spell writes the key for a reader. number writes its numbers, and andOver follows the age of an
// open group.
func (k Key) Spell(number func(float64) string, andOver string) string {
	switch {
	case k.IsLabel():
		return k.Label
	case k.Digits > 0:
		return fmt.Sprintf("%0*.0f", k.Digits, k.At)
	case k.IsOpen():
		return number(k.At) + andOver
	case k.Width == 0 || k.Width == 1:
		return number(k.At)
	case k.Width != math.Trunc(k.Width) || k.At != math.Trunc(k.At):
		return number(k.At) + "-" + number(k.End())
	}
	return number(k.At) + "-" + number(k.End()-1)
}

func (k Key) String() string {
	return k.Spell(func(x float64) string {
		return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 9, 64), "0"), ".")
	}, "+")
}

// Compare orders keys by their numbers, the narrower group first, and leaves labels last and level.
func Compare(a, b Key) int {
	labelsLast := cmp.Compare(min(len(a.Label), 1), min(len(b.Label), 1))
	return cmp.Or(labelsLast, cmp.Compare(a.At, b.At), cmp.Compare(a.End(), b.End()))
}

// Describe lists keys for a message, shortening a long list.
func Describe(keys []Key) string {
	var names []string
	for i, key := range keys {
		switch {
		case len(keys) <= 14 || i < 10 || i >= len(keys)-2:
			names = append(names, key.String())
		case i == 10:
			names = append(names, "…")
		}
	}
	return strings.Join(names, ", ")
}
