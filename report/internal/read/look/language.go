package look

import (
	"cmp"
	"slices"
	"strings"
	"sync"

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
	return new(Look).Language(choice, faults)
}

// Language gives the chosen language, or else the template's, with the template's labels and then the author's.
func (k *Look) Language(choice LanguageChoice, faults *diag.List) *style.Language {
	tag, lang := "es", choice.Lang
	if !lang.Set() {
		lang = k.lang
	}
	if lang.Set() && languageTag().MatchString(lang.Value) {
		tag = strings.ReplaceAll(lang.Value, "_", "-")
	} else if lang.Set() {
		fault := diag.Faultf("unknown language %q", lang.Value)
		faults.Error(lang.Pos(), fault.WithHint("the languages are es, pt and en, with or without a region, as in es-MX"))
	}
	kin := map[string]func() *style.Language{}
	main := k.wording(tag, kin, faults)
	relabel(main, choice.Labels, true, faults)
	setMarks(main, choice, faults)
	for _, code := range codes {
		kin[code] = sync.OnceValue(func() *style.Language {
			other := k.wording(code, kin, faults)
			relabel(other, choice.Labels, false, faults)
			setMarks(other, LanguageChoice{}, faults)
			return other
		})
	}
	kin[""] = func() *style.Language { return main }
	kin[main.Code] = kin[""]
	return main
}

var codes = []string{"es", "pt", "en"}

func (k *Look) wording(tag string, kin map[string]func() *style.Language, faults *diag.List) *style.Language {
	l := &style.Language{Tag: tag, Code: style.CodeOf(tag), Kin: kin}
	file := embedded("lang/" + l.Code + ".yaml")
	root, err := yamlin.Parse(file.Text, file.At(0))
	if err != nil {
		faults.Error(file.At(0), err)
	}
	yamlin.Into(root, &l.Labels, faults)
	isMain := len(kin) == 0 // the report's own language is worded first
	for _, labels := range k.labels {
		relabel(l, labels, isMain, faults)
	}
	return l
}

// relabel applies labels given under a language's code and, to the report's own language, those given under none.
func relabel(l *style.Language, labels yamlin.Node, isMain bool, faults *diag.List) {
	before := l.Labels
	for _, pair := range labels.Pairs(faults) {
		pair.Key.Value = cmp.Or(labelAliases[diag.Fold(pair.Key.Value)], pair.Key.Value)
		switch {
		case pair.Key.Value == l.Code:
			relabel(l, pair.Value, true, faults)
		case isMain && !slices.Contains(codes, pair.Key.Value):
			yamlin.Assign(pair, &l.Labels, faults)
		}
	}
	if l.Advisor != before.Advisor && l.Advisors == before.Advisors {
		l.Advisors = l.Plural(l.Advisor)
	}
	if l.Coadvisor != before.Coadvisor && l.Coadvisors == before.Coadvisors {
		l.Coadvisors = l.Plural(l.Coadvisor)
	}
}

func setMarks(l *style.Language, choice LanguageChoice, faults *diag.List) {
	l.Marks = numfmt.Marks{Decimal: l.DecimalMark, Thousands: l.ThousandsMark}
	if choice.DecimalMark.Set() {
		l.Marks.Decimal = choice.DecimalMark.Value
	}
	if l.Marks.Thousands == l.Marks.Decimal {
		l.Marks.Thousands = " "
	}
	if choice.ThousandsMark.Set() {
		l.Marks.Thousands = choice.ThousandsMark.Value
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
