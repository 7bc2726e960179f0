package series

import (
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/numfmt"
)

// MaxAge tells ages from the years and codes that also key rows.
const MaxAge = 150

// An ID is what makes two keys the same row: an age or other number, or else a label.
type ID struct {
	Age   float64
	Label string
}

// A Key names a row: an exact age, a group of ages, or a label.
type Key struct {
	ID
	Width float64 // of a closed group; 0 for an exact age
	Open  bool
}

// Exact gives the key of an exact age, or of a year.
func Exact(age float64) Key { return Key{ID: ID{Age: age + 0}} }

// Group gives the key of the ages from age up to age+width.
func Group(age, width float64) Key { return Key{ID: ID{Age: age}, Width: width} }

// OpenGroup gives the key of that age and all above it.
func OpenGroup(age float64) Key { return Key{ID: ID{Age: age}, Open: true} }

// Labelled gives the key of a row that is no age.
func Labelled(label string) Key { return Key{ID: ID{Label: label}} }

// IsGroup tells a group from an exact age or a label.
func (k Key) IsGroup() bool { return k.Width > 0 || k.Open }

// Spell writes the key for a reader; andOver follows the age of an open group.
func (k Key) Spell(marks numfmt.Marks, andOver string) string {
	number := func(x float64) string { return marks.Exact(numfmt.Round(x, 9)) }
	switch {
	case k.Label != "":
		return k.Label
	case k.Open:
		return number(k.Age) + andOver
	case k.Width == 0 || k.Width == 1:
		return number(k.Age)
	case k.Width != float64(int(k.Width)) || k.Age != float64(int(k.Age)):
		return number(k.Age) + "-" + number(k.Age+k.Width)
	}
	return number(k.Age) + "-" + number(k.Age+k.Width-1)
}

func (k Key) String() string { return k.Spell(numfmt.Plain, "+") }

const agePattern = `(\d{1,3}(?:[.,]\d{1,9})?)`

var (
	yearWords = lazy.Regexp(`\b(anos?|years?|yrs?|old|de edad|de idade|of age|cumplidos|completos|edad|ages?|aged)\b|[\[\]()]`)
	exactAge  = lazy.Regexp(`^` + agePattern + `$`)
	ageRange  = lazy.Regexp(`^(?:de|entre|from)? ?` + agePattern + ` ?(?:[-‐‑–—−]|a|al|ate|to|y|e) ?` + agePattern + `$`)
	underAge  = lazy.Regexp(`^(?:<|-|menor(?:es)?(?: de| que| a)?|menos de|under|less than|below) ?(\d{1,3}|un|uno|um|one)$`)
	overAge   = lazy.Regexp(`^(?:>|mas de|mais de|mayor(?:es)? (?:de|que|a)|maior(?:es)? (?:de|que)|acima de|over|above|older than|more than) ?(\d{1,3})$`)
	openAge   = lazy.Regexp(`^(?:(?:de )?` + agePattern + ` ?(?:(?:y|e|o|ou|and|or|&)? ?(?:\+|mas|mais|over|older|more|above|plus|up)|(?:en|em) (?:adelante|diante)|- ?[wω])|(?:>=|≥|\+) ?` + agePattern + `)$`)
)

// ParseAge reads an age label in Spanish, Portuguese or English.
func ParseAge(label string) (Key, bool) {
	if whole, err := strconv.ParseUint(label, 10, 8); err == nil && whole <= MaxAge {
		return Exact(float64(whole)), true
	}
	if len(label) > 60 || !strings.ContainsAny(label, "0123456789<") && !strings.Contains(strings.ToLower(label), "n") {
		return Key{}, false
	}
	text := bare(label)
	number := func(s string) float64 {
		value, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
		if err != nil {
			return 1 // the word "one"
		}
		return value
	}
	var key Key
	if match := exactAge().FindStringSubmatch(text); match != nil {
		key = Exact(number(match[1]))
	} else if match := ageRange().FindStringSubmatch(text); match != nil {
		key = Group(number(match[1]), number(match[2])-number(match[1])+1)
	} else if match := underAge().FindStringSubmatch(text); match != nil && (text[0] != '-' || match[1] == "1") {
		key = Group(0, number(match[1]))
	} else if match := openAge().FindStringSubmatch(text); match != nil {
		key = OpenGroup(number(match[1] + match[2]))
	} else {
		return Key{}, false
	}
	return key, key.Age+key.Width <= MaxAge && (key.Width >= 1 || key.Width == 0 && !ageRange().MatchString(text) && !underAge().MatchString(text))
}

// ParseOver reads a label such as "Más de 85". Some who write it count that age in and others do
// not, so only the group before it tells where it starts.
func ParseOver(label string) (age float64, ok bool) {
	if len(label) > 60 || !strings.ContainsAny(label, "0123456789") {
		return 0, false
	}
	match := overAge().FindStringSubmatch(bare(label))
	if match == nil {
		return 0, false
	}
	age, err := strconv.ParseFloat(match[1], 64)
	return age, err == nil && age < MaxAge
}

// bare drops a label's accents, capitals and words for years.
func bare(label string) string {
	return strings.Join(strings.Fields(yearWords().ReplaceAllString(diag.Fold(strings.TrimLeft(label, "'")), " ")), " ")
}

// Settle gives widths to the plain ages among groups: up to the next age if no range is
// spelt out (0, 1, 5, 10+), and one year otherwise (0, 1-4). It also reads ranges that share
// their ends (0-1, 1-5, 5-10) as exact ages.
func Settle(keys []Key) {
	var ages []*Key
	ranges, shared, grouped := 0, 0, false
	for i := range keys {
		if keys[i].Label == "" {
			ages = append(ages, &keys[i])
		}
	}
	for i, key := range ages {
		grouped = grouped || key.IsGroup()
		if key.Width > 1 && i+1 < len(ages) {
			if ranges++; key.Age+key.Width-1 == ages[i+1].Age {
				shared++
			}
		}
	}
	for i, key := range ages {
		switch {
		case key.Width > 1 && shared == ranges && shared > 1:
			key.Width--
		case !grouped || key.IsGroup():
		case ranges == 0 && i+1 < len(ages) && ages[i+1].Age > key.Age:
			key.Width = ages[i+1].Age - key.Age
		default:
			key.Width = 1
		}
	}
}
