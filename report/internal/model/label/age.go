// Package label knows what the labels of rows and columns mean, in Spanish, Portuguese and English:
// ages, totals and sexes.
package label

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// The parts of the patterns below, which are matched against a label without accents or capitals.
const (
	agePattern = `(\d{1,3}(?:[.,]\d{1,9})?)`
	overWords  = `>|mas de|mais de|mayor(?:es)? (?:de|que|a)|maior(?:es)? (?:de|que)|acima de|over|above|older than|more than`
	andOver    = `(?:y|e|o|ou|and|or|&)? ?(?:\+|mas|mais|over|older|more|above|plus|up)|(?:en|em) (?:adelante|diante)|- ?[wω]`
	andUnder   = `(?:o|y|e|ou|or|and) (?:menos|less|under|younger)`
)

var (
	yearWords = lazy.Regexp(`\b(anos?|years?|yrs?|old|de edad|de idade|of age|cumplidos|completos|edad|ages?|aged)\b|[\[\]()]`)
	exactAge  = lazy.Regexp(`^` + agePattern + `$`)
	ageRange  = lazy.Regexp(`^(?:de|entre|from)? ?` + agePattern + ` ?(?:[-‐‑–—−]|a|al|ate|to|y|e) ?` + agePattern + `$`)
	agePair   = lazy.Regexp(`^(\d{1,3}) +(?:ou|o|u|or) +(\d{1,3}) +(?:anos|years)$`)
	underAge  = lazy.Regexp(`^(?:<|-|menor(?:es)?(?: de| que| a)?|menos de|under|less than|below) ?(\d{1,3}|un|uno|um|one)$`)
	firstYear = lazy.Regexp(`^in (?:the )?(?:1st|first)(?: of life)?$`)
	upToAge   = lazy.Regexp(`^(?:(?:hasta|ate|up to|<=|≤) ?(\d{1,3})|(\d{1,3}) ` + andUnder + `)$`)
	overAge   = lazy.Regexp(`^(?:` + overWords + `) ?(\d{1,3})$`)
	openAge   = lazy.Regexp(`^(?:(?:de )?` + agePattern + ` ?(?:` + andOver + `)|(?:>=|≥|\+) ?` + agePattern + `)$`)
)

// ParseAge reads an age or a group of ages.
func ParseAge(label string) (series.Key, bool) {
	whole, err := strconv.ParseUint(label, 10, 8)
	if err == nil && whole <= series.MaxAge {
		return series.Plain(float64(whole)), true
	}
	mayBeAge := strings.ContainsAny(label, "0123456789<nN") // "menos de un año" has no digit
	if len(label) > 60 || !mayBeAge {
		return series.Key{}, false
	}
	key, ok := parseBare(bare(label))
	if !ok {
		key, ok = parsePair(label)
	}
	isClosed := key.Kind == series.AgeGroup
	return key, ok && key.At+key.Width <= series.MaxAge && (!isClosed || key.Width >= 1)
}

func parseBare(text string) (series.Key, bool) {
	match := exactAge().FindStringSubmatch(text)
	if match != nil {
		return series.Plain(number(match[1])), true
	}
	match = ageRange().FindStringSubmatch(text)
	if match != nil {
		first, last := number(match[1]), number(match[2])
		return series.Group(first, last-first+1), !isNumberedRange(match[1], match[2])
	}
	if firstYear().MatchString(text) {
		return series.Group(0, 1), true
	}
	match = underAge().FindStringSubmatch(text)
	if match != nil && (text[0] != '-' || match[1] == "1") {
		return series.Group(0, number(match[1])), true
	}
	match = upToAge().FindStringSubmatch(text)
	if match != nil {
		return series.Group(0, number(match[1]+match[2])+1), true
	}
	match = openAge().FindStringSubmatch(text)
	if match != nil {
		return series.Open(number(match[1] + match[2])), true
	}
	return series.Key{}, false
}

// isNumberedRange tells the ends of "2.15 a 19", which is the second group and starts at 15.
func isNumberedRange(first, last string) bool {
	ordinal, start, hasPoint := strings.Cut(first, ".")
	isWhole := !strings.ContainsAny(last, ".,")
	return hasPoint && isWhole && number(ordinal) > 0 && number(start) > 0 && number(start) < number(last)
}

// parsePair reads "18 ou 19 anos". With no word for years, "1 o 2" is more likely of children or rooms.
func parsePair(label string) (series.Key, bool) {
	match := agePair().FindStringSubmatch(diag.Fold(label))
	if match == nil || number(match[2]) != number(match[1])+1 {
		return series.Key{}, false
	}
	return series.Group(number(match[1]), 2), true
}

func number(text string) float64 {
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return 1 // the word "one"
	}
	return value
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
	return age, err == nil && age < series.MaxAge
}

// bare drops a label's accents, capitals and words for years.
func bare(label string) string {
	folded := diag.Fold(strings.TrimLeft(label, "'")) // an apostrophe keeps a spreadsheet from making a date
	words := strings.Fields(yearWords().ReplaceAllString(folded, " "))
	return strings.Join(words, " ")
}

// IsAge tells a label that [ParseAge] or [ParseOver] reads.
func IsAge(label string) bool {
	_, ok := ParseAge(label)
	if !ok {
		_, ok = ParseOver(label)
	}
	return ok
}

// Settle gives widths to the plain ages among groups: up to the next age if no range is
// spelt out (0, 1, 5, 10+), and one year otherwise (0, 1-4). It also reads ranges that share
// their ends (0-1, 1-5, 5-10) as exact ages.
func Settle(keys []series.Key) {
	var ages []*series.Key
	grouped := false
	for i := range keys {
		if !keys[i].IsLabel() {
			ages = append(ages, &keys[i])
			grouped = grouped || keys[i].IsGroup()
		}
	}
	if !grouped {
		return
	}
	ranges, shared := 0, 0
	for i, key := range ages[:len(ages)-1] {
		if key.Width > 1 {
			ranges++
		}
		if key.Width > 1 && key.End()-1 == ages[i+1].At {
			shared++
		}
	}
	for i, key := range ages {
		switch {
		case key.Width > 1 && shared == ranges && shared > 1:
			key.Width--
		case key.IsGroup():
		case ranges == 0:
			*key = series.Group(key.At, wayToNext(ages[i:]))
		default:
			*key = series.Group(key.At, 1)
		}
	}
}

// wayToNext gives the years from the first age to the next that differs, or 1 if that is no later.
func wayToNext(ages []*series.Key) float64 {
	for _, next := range ages[1:min(len(ages), 3)] {
		if next.At > ages[0].At {
			return next.At - ages[0].At
		}
	}
	return 1
}

// FillGaps adds the ages that some keys skip, before they are settled, and gives where each of those
// keys ends up. Plain ages that are all multiples of five, but for 1, start groups and skip none.
func FillGaps(keys []series.Key) (all []series.Key, positions []int32) {
	isSingle := func(key series.Key) bool {
		return key.Kind == series.ExactAge && key.At != 1 && math.Mod(key.At, 5) != 0
	}
	areSingle := slices.ContainsFunc(keys, isSingle)
	for i, key := range keys {
		for i > 0 && key.IsAge() {
			last := all[len(all)-1]
			next := series.Group(last.End(), last.Width)
			if areSingle && (last.Kind == series.ExactAge || last.Width == 1) {
				next = series.Plain(last.At + 1)
			} else if last.Kind != series.AgeGroup {
				break
			} else if last.At < 5 { // 0 and 1-4 are followed by fives
				next.Width = max(5-math.Mod(next.At, 5), last.Width)
			}
			if next.At >= key.At {
				break
			}
			next.Width = min(next.Width, key.At-next.At)
			all = append(all, next)
		}
		all, positions = append(all, key), append(positions, int32(len(all)))
	}
	return all, positions
}
