package style

import (
	"slices"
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
	// For gives the wording of a passage in the language with that tag. For none, or one that has no labels, it is
	// the report's own.
	For func(tag string) *Language
}

// CodeOf gives a tag without its region.
func CodeOf(tag string) string {
	code, _, _ := strings.Cut(tag, "-")
	return strings.ToLower(code)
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
	tables, figures := strings.ToLower(l.Plural(l.Table)), strings.ToLower(l.Plural(l.Figure))
	return Fill(label, "tables", tables, "figures", figures, "Tables", Capitalize(tables), "Figures", Capitalize(figures))
}

// Plural gives that of a label. In "Director de tesis" or "Profesor guía", the first word takes it.
func (l *Language) Plural(label string) string {
	word, rest := label, ""
	first, _, isPhrase := strings.Cut(label, " ")
	if isPhrase && l.Code != "en" {
		word, rest = first, label[len(first):]
	}
	lower := strings.ToLower(word)
	switch {
	case word == "" || strings.HasSuffix(lower, ".") || strings.HasSuffix(lower, "s"): // it does not change
	case strings.HasSuffix(word, "ón"):
		word = strings.TrimSuffix(word, "ón") + "ones"
	case strings.HasSuffix(word, "ão"):
		word = strings.TrimSuffix(word, "ão") + "ões"
	case l.Code == "en" && strings.HasSuffix(word, "ix"):
		word = strings.TrimSuffix(word, "x") + "ces"
	case l.Code == "pt" && strings.HasSuffix(word, "m"):
		word = strings.TrimSuffix(word, "m") + "ns"
	case l.Code != "en" && !strings.ContainsAny(lower[len(lower)-1:], "aeiou"):
		word += "es"
	default:
		word += "s"
	}
	return word + rest
}

// IsFeminine tells the gender of a word for a table, a figure or a section, in Spanish or Portuguese.
func IsFeminine(label string) bool {
	word, _, _ := strings.Cut(strings.ToLower(label), " ")
	hasEnding := func(endings string) bool {
		return slices.ContainsFunc(strings.Fields(endings), func(end string) bool { return strings.HasSuffix(word, end) })
	}
	return hasEnding("a ión ção agen agem parte foto fig. tab. ec. eq. sec.") && !hasEnding("mapa grama ema")
}

// SpellDate writes an ISO year, month or day in words, and gives its first instant. Any other
// text is left as it is, with a zero time.
func (l *Language) SpellDate(text string) (string, time.Time) {
	months := strings.Fields(l.Months)
	forms := []struct{ iso, spelt string }{{"2006-01-02", l.FullDate}, {"2006-01", l.MonthDate}, {"2006", "{year}"}}
	for _, form := range forms {
		date, err := time.Parse(form.iso, text)
		if err == nil && len(months) == 12 {
			day, month, year := strconv.Itoa(date.Day()), months[date.Month()-1], strconv.Itoa(date.Year())
			return Capitalize(Fill(form.spelt, "day", day, "month", month, "year", year)), date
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

// AndBefore gives the conjunction that goes before a word. Spanish turns y into e before the sound of i.
func AndBefore(and, next string) string {
	sound := strings.TrimPrefix(strings.ToLower(strings.TrimLeft(next, "«“\"'")), "h")
	isDiphthong := len(sound) > 1 && strings.ContainsAny(sound[1:2], "aeo") && !strings.HasPrefix(next, "I")
	soundsAsI := strings.HasPrefix(sound, "i") && !isDiphthong || strings.HasPrefix(sound, "í")
	if and == "y" && soundsAsI {
		return "e"
	}
	return and
}
