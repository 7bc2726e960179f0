package look

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/base/release"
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
	return new(Look).Language(choice, release.Release{}, faults)
}

// Language gives the chosen language, or else the template's, with the template's labels and then the author's.
func (k *Look) Language(choice LanguageChoice, madeBy release.Release, faults *diag.List) *style.Language {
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
	family := &kin{look: k, choice: choice, madeBy: madeBy, faults: faults, others: map[string]*style.Language{}}
	family.main = family.wording(tag, true)
	return family.main
}

var codes = []string{"es", "pt", "en"}

// kin are the languages of one report: its own, and those of its passages.
type kin struct {
	look   *Look
	choice LanguageChoice
	madeBy release.Release
	faults *diag.List
	main   *style.Language

	mu     sync.Mutex
	others map[string]*style.Language // by tag
}

func (k *kin) languageFor(tag string) *style.Language {
	code := style.CodeOf(tag)
	if code == k.main.Code || !slices.Contains(codes, code) {
		return k.main
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.others[tag] == nil {
		k.others[tag] = k.wording(tag, false)
	}
	return k.others[tag]
}

func (k *kin) wording(tag string, isMain bool) *style.Language {
	l := &style.Language{Tag: tag, Code: style.CodeOf(tag), For: k.languageFor}
	file := embedded("lang/" + l.Code + ".yaml")
	root, err := yamlin.Parse(file.Text, file.At(0))
	if err != nil {
		k.faults.Error(file.At(0), err)
	}
	yamlin.Into(root, &l.Labels, k.faults)
	var choice LanguageChoice
	if isMain {
		choice = k.choice
	} else {
		l.Tag = l.Code
	}
	isEarlier := k.madeBy.Before(release.V040)
	regional, hasRegion := marksOfRegion(tag)
	// An author who parts thousands with the region's decimal mark is not writing as the region does.
	isContrary := choice.ThousandsMark.Set() && choice.ThousandsMark.Value == regional.Decimal
	if hasRegion && !isEarlier && !isContrary {
		l.DecimalMark, l.ThousandsMark = regional.Decimal, regional.Thousands
	}
	for _, labels := range k.look.labels {
		relabel(l, labels, isMain, k.faults)
	}
	relabel(l, k.choice.Labels, isMain, k.faults)
	setMarks(l, choice, k.faults)
	l.Marks.InFull = isEarlier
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
