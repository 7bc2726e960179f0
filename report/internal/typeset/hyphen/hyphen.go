// Package hyphen finds where words may be divided, by Liang's algorithm and TeX's patterns.
package hyphen

import (
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"example.com/cuadros/templates"
)

// Patterns are the rules of one language.
type Patterns struct {
	byLetters  map[string]string // the pattern with its digits, by its letters alone
	longest    int               // in bytes
	exceptions map[string]string
	minAfter   int // letters that must follow a hyphen; two must precede it

	divided    sync.Map // the points of the words met so far, since a text repeats most of its words
	remembered atomic.Int64
}

var languages = map[string]func() *Patterns{
	"es": sync.OnceValue(func() *Patterns { return load("es", 2) }),
	"pt": sync.OnceValue(func() *Patterns { return load("pt", 3) }),
	"en": sync.OnceValue(func() *Patterns { return load("en", 3) }),
}

// For gives the patterns of es, pt or en, loading them on first use, and nil for any other language.
func For(language string) *Patterns {
	if languages[language] == nil {
		return nil
	}
	return languages[language]()
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func load(language string, minAfter int) *Patterns {
	read := func(kind string) string {
		name := "hyphenation/" + language + "." + kind + ".txt"
		text, _ := templates.Files.ReadFile(name) // Spanish has no file of exceptions
		return string(text)
	}
	text := read("pat")
	letters := strings.Fields(strings.Map(func(r rune) rune {
		if isDigit(r) {
			return -1
		}
		return r
	}, text))
	p := &Patterns{
		byLetters:  make(map[string]string, len(letters)),
		exceptions: map[string]string{},
		minAfter:   minAfter,
	}
	for i, pattern := range strings.Fields(text) {
		p.byLetters[letters[i]] = pattern
		p.longest = max(p.longest, len(letters[i]))
	}
	for word := range strings.FieldsSeq(read("hyp")) {
		p.exceptions[strings.ReplaceAll(word, "-", "")] = word
	}
	return p
}

// Points gives the byte offsets at which a word of letters may be divided.
func (p *Patterns) Points(word string) []int {
	const mostRemembered = 50_000
	known, isKnown := p.divided.Load(word)
	if isKnown {
		return known.([]int)
	}
	points := p.divide(word)
	if p.remembered.Add(1) <= mostRemembered {
		p.divided.Store(strings.Clone(word), points)
	}
	return points
}

func (p *Patterns) divide(word string) []int {
	lower := strings.ToLower(word)
	if len(lower) != len(word) || len(word) > 80 {
		return nil
	}
	var points []int
	spelt, ok := p.exceptions[lower]
	if ok {
		for i := range len(spelt) {
			if spelt[i] == '-' {
				points = append(points, i-len(points))
			}
		}
		return points
	}
	padded := "." + lower + "."
	var levels [84]byte // the highest digit seen before each byte
	for start := range padded {
		for end := start + 1; end <= min(len(padded), start+p.longest); end++ {
			at := start
			for _, c := range []byte(p.byLetters[padded[start:end]]) {
				if isDigit(rune(c)) {
					levels[at] = max(levels[at], c-'0')
				} else {
					at++
				}
			}
		}
	}
	before, total := 0, utf8.RuneCountInString(word)
	for i := range word {
		if before >= 2 && total-before >= p.minAfter && levels[i+1]%2 == 1 {
			points = append(points, i)
		}
		before++
	}
	return points
}
