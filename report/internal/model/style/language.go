package style

import (
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/numfmt"
)

// A Language is a report's wording and number marks.
type Language struct {
	Tag  string // as the author gave it, such as es-MX
	Code string // es, pt or en
	Labels
	Marks numfmt.Marks
}

// Fill puts values in a label's slots, given as name, value, name, value...
func Fill(label string, slots ...string) string {
	pairs := make([]string, len(slots))
	for i := 0; i+1 < len(slots); i += 2 {
		pairs[i], pairs[i+1] = "{"+slots[i]+"}", slots[i+1]
	}
	return strings.NewReplacer(pairs...).Replace(label)
}

// ListTitle fills a list's title with the plurals of the table and figure labels.
func (l *Language) ListTitle(label string) string {
	return Fill(label, "tables", l.plural(l.Table), "figures", l.plural(l.Figure))
}

func (l *Language) plural(word string) string {
	word = strings.ToLower(word)
	switch {
	case strings.HasSuffix(word, "."), strings.HasSuffix(word, "s"):
		return word
	case strings.HasSuffix(word, "ón"):
		return strings.TrimSuffix(word, "ón") + "ones"
	case strings.HasSuffix(word, "ão"):
		return strings.TrimSuffix(word, "ão") + "ões"
	case l.Code == "es" && word != "" && !strings.ContainsAny(word[len(word)-1:], "aeiou"):
		return word + "es"
	}
	return word + "s"
}

// SpellDate writes an ISO year, month or day in words, and gives its first instant. Any other
// text is left as it is, with a zero time.
func (l *Language) SpellDate(text string) (string, time.Time) {
	months := strings.Fields(l.Months)
	for _, form := range [][2]string{{"2006-01-02", l.FullDate}, {"2006-01", l.MonthDate}, {"2006", "{year}"}} {
		if date, err := time.Parse(form[0], text); err == nil && len(months) == 12 {
			return Capitalize(
				Fill(
					form[1],
					"day",
					strconv.Itoa(date.Day()),
					"month",
					months[date.Month()-1],
					"year",
					strconv.Itoa(date.Year()),
				),
			), date
		}
	}
	return text, time.Time{}
}

// Capitalize raises the first letter.
func Capitalize(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
