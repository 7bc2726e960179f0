package look

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/yamlin"
)

// LanguageChoice is what the front matter says of the language.
type LanguageChoice struct {
	Lang          yamlin.Node `yaml:"lang"`
	Labels        yamlin.Node `yaml:"labels"`
	DecimalMark   yamlin.Node `yaml:"decimal-mark"`
	ThousandsMark yamlin.Node `yaml:"thousands-mark"`
}

var languageTag = lazy.Regexp(`^(?i)(es|pt|en)([-_][a-z0-9]{2,8})*$`)

// labelAliases lets an author name a label as Quarto does, or by its Spanish word.
var labelAliases = map[string]string{
	"tbl":       "table",
	"tbl-title": "table",
	"cuadro":    "table",
	"fig":       "figure",
	"fig-title": "figure",
	"grafico":   "figure",
	"eq":        "equation",
	"sec":       "section",
	"fuente":    "source",
	"anexo":     "appendix",
	"toc":       "contents",
}

// LoadLanguage gives the chosen language, Spanish by default, with the author's changes.
func LoadLanguage(choice LanguageChoice, faults *diag.List) *style.Language {
	l := &style.Language{Tag: "es", Code: "es"}
	if lang := choice.Lang; lang.Set() {
		if match := languageTag().FindStringSubmatch(lang.Value); match != nil {
			l.Tag, l.Code = strings.ReplaceAll(lang.Value, "_", "-"), strings.ToLower(match[1])
		} else {
			faults.Error(
				lang.Pos(),
				diag.Errorf(lang.Pos(), "unknown language %q", lang.Value).
					WithHint("the languages are es, pt and en, with or without a region, as in es-MX"),
			)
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
	setMarks(l, choice, faults)
	return l
}

func setMarks(l *style.Language, choice LanguageChoice, faults *diag.List) {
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
