package diag

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Nearest gives the candidate that name most likely misspells, or "".
func Nearest(name string, candidates []string) string {
	typed := []rune(Fold(name))
	if len(typed) > 100 {
		return ""
	}
	best, bestDistance := "", (len(typed)+1)/3+1
	for _, candidate := range candidates {
		known := []rune(Fold(candidate))
		if candidate == name || max(len(known)-len(typed), len(typed)-len(known)) > bestDistance {
			continue
		}
		d := distance(typed, known)
		winsTie := d == bestDistance && best != "" && closer(name, candidate, best)
		if d < bestDistance || winsTie {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// closer breaks a tie by letter case and accents, and then by the alphabet.
func closer(name, a, b string) bool {
	return cmp.Or(distance([]rune(name), []rune(a))-distance([]rune(name), []rune(b)), strings.Compare(a, b)) < 0
}

// DidYouMean gives a hint that names the nearest candidate, or nil.
func DidYouMean(name string, candidates []string) *Message {
	nearest := Nearest(name, candidates)
	if nearest == "" {
		return nil
	}
	return Messagef("did you mean %q?", nearest)
}

// Suggest gives a hint: the nearest candidate or else, if they are few, all of them.
func Suggest(name string, candidates []string) *Message {
	hint := DidYouMean(name, candidates)
	if hint != nil || len(candidates) == 0 || len(candidates) > 24 {
		return hint
	}
	return Messagef("the choices are %s", strings.Join(candidates, ", "))
}

// Fold lowers a name and strips its accents, for matching and sorting.
func Fold(name string) string {
	if utf8.RuneCountInString(name) == len(name) && utf8.ValidString(name) { // ASCII
		return strings.ToLower(name)
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b []rune) int {
	isSwap := func(i, j int) bool { return min(i, j) > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] }
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range old {
		old[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(old[j], row[j-1], old[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = old[j-1]
			} else if isSwap(i, j) {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, old, row = old, row, older
	}
	return old[len(b)]
}
