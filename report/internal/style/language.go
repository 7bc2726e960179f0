package style

import (
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/diag"
	"example.com/cuadros/report/internal/lazy"
	"example.com/cuadros/report/internal/numfmt"
	"example.com/cuadros/report/internal/yamlin"
)

// A Language is a report's wording and number marks.
type Language struct {
	Tag  string // as the author gave it, such as es-MX
	Code string // es, pt or en
	Labels
	Marks numfmt.Marks
}

// LanguageChoice is what the front matter says of the language.
type LanguageChoice struct {
	Lang          yamlin.Node `yaml:"lang"`
	Labels        yamlin.Node `yaml:"labels"`
	DecimalMark   yamlin.Node `yaml:"decimal-mark"`
	ThousandsMark yamlin.Node `yaml:"thousands-mark"`
}

var languageTag = lazy.Regexp(`^(?i)(es|pt|en)([-_][a-z0-9]{2,8})*$`)

// labelAliases lets an author name a label as Quarto does, or by its Spanish word.
var labelAliases = map[string]string{"tbl": "table", "tbl-title": "table", "cuadro": "table", "fig": "figure", "fig-title": "figure",
	"grafico": "figure", "eq": "equation", "sec": "section", "fuente": "source", "anexo": "appendix", "toc": "contents"}

// LoadLanguage gives the chosen language, Spanish by default, with the author's changes.
func LoadLanguage(choice LanguageChoice, faults *diag.List) *Language {
	l := &Language{Tag: "es", Code: "es"}
	if lang := choice.Lang; lang.Set() {
		if match := languageTag().FindStringSubmatch(lang.Value); match != nil {
			l.Tag, l.Code = strings.ReplaceAll(lang.Value, "_", "-"), strings.ToLower(match[1])
		} else {
			faults.Error(lang.Pos(), diag.Errorf(lang.Pos(), "unknown language %q", lang.Value).WithHint("the languages are es, pt and en, with or without a region, as in es-MX"))
		}
	}
	file := embedded("lang/" + l.Code + ".yaml")
	root, err := yamlin.Parse(file.Text, file.At(0))
	if err != nil {
		faults.Error(file.At(0), err)
	}
	yamlin.Into(root, &l.Labels, faults)
	for _, pair := range choice.Labels.Pairs(faults) {
		if name, ok := labelAliases[diag.Fold(pair.Key.Value)]; ok {
			pair.Key.Value = name
		}
		yamlin.Assign(pair, &l.Labels, faults)
	}
	l.setMarks(choice, faults)
	return l
}

func (l *Language) setMarks(choice LanguageChoice, faults *diag.List) {
	l.Marks = numfmt.Marks{Decimal: l.DecimalMark, Thousands: l.ThousandsMark}
	if mark := choice.DecimalMark; mark.Set() {
		l.Marks.Decimal = mark.Value
	}
	if l.Marks.Thousands == l.Marks.Decimal {
		l.Marks.Thousands = " "
	}
	if mark := choice.ThousandsMark; mark.Set() {
		l.Marks.Thousands = mark.Value
	}
	switch l.Marks.Thousands {
	case " ", "\u00A0", "\u2009", "\u202F":
		l.Marks.Thousands = "\u00A0"
	case "", "'", ".", ",":
	default:
		faults.Errorf(choice.ThousandsMark.Pos(), `the thousands mark must be " ", ".", ",", "'" or ""`)
	}
	if l.Marks.Decimal != "." && l.Marks.Decimal != "," {
		faults.Errorf(choice.DecimalMark.Pos(), `the decimal mark must be "," or "."`)
	} else if l.Marks.Decimal == l.Marks.Thousands {
		faults.Errorf(choice.ThousandsMark.Pos(), "the thousands mark cannot be the decimal mark too")
	}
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
			return Capitalize(Fill(form[1], "day", strconv.Itoa(date.Day()), "month", months[date.Month()-1], "year", strconv.Itoa(date.Year()))), date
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
