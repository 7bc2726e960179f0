package resolve

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/model/style"
)

// quoting is what setting straight quotes needs to know of the text so far.
type quoting struct {
	previous rune // zero at its start
	depth    int
}

var dashes = strings.NewReplacer("---", "—", "--", "–", "...", "…")

// smarten sets quotes as a language has them, and two or three hyphens as a dash.
func (q *quoting) smarten(text string, l *style.Language) string {
	if strings.Contains(text, "--") || strings.Contains(text, "...") {
		words := strings.SplitAfter(text, " ")
		for i, word := range words {
			if !strings.Contains(word, "://") {
				words[i] = dashes.Replace(word)
			}
		}
		text = strings.Join(words, "")
	}
	isInText := func(quote string) bool { return strings.Contains(text, quote) }
	if !slices.ContainsFunc([]string{`"`, "'", "«", "»"}, isInText) { // far quicker than ContainsAny, for these
		if text != "" {
			q.previous, _ = utf8.DecodeLastRuneInString(text)
		}
		return text
	}
	var out strings.Builder
	for i, r := range text {
		sign := string(r)
		next, _ := utf8.DecodeRuneInString(text[i+len(sign):])
		switch {
		case r == '"':
			sign = q.double(l)
		case r == '\'' && q.opens() && !unicode.IsDigit(next):
			sign = "‘"
		case r == '\'':
			sign = "’"
		case r == '«':
			q.depth++
		case r == '»':
			q.depth = max(q.depth-1, 0)
		}
		out.WriteString(sign)
		q.previous, _ = utf8.DecodeLastRuneInString(sign)
	}
	return out.String()
}

func (q *quoting) opens() bool {
	if q.previous == '—' || q.previous == '–' { // a quotation may also end with a dash
		return q.depth == 0
	}
	return q.previous == 0 || unicode.IsSpace(q.previous) || strings.ContainsRune("([{¿¡«“‘/=", q.previous)
}

func (q *quoting) double(l *style.Language) string {
	signs := func() (opening, closing string) {
		quotes := l.Quotes
		if q.depth%2 == 1 {
			quotes = l.InnerQuotes
		}
		opening, closing, _ = strings.Cut(quotes, "{text}")
		return opening, closing
	}
	switch {
	case q.opens():
		opening, _ := signs()
		q.depth++
		return opening
	case q.depth == 0 && unicode.IsDigit(q.previous): // inches, or seconds of arc
		return `"`
	}
	q.depth = max(q.depth-1, 0)
	_, closing := signs()
	return closing
}
