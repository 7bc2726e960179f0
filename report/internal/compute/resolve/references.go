package resolve

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A target is what a label names.
type target struct {
	pos     diag.Pos
	word    func(*style.Language) string
	number  string
	heading *doc.Heading // if it is one without a number
	isNamed bool         // the template numbers none of its level, so its title takes the word
}

// A reference is a place in the text that names a target, and is worded to agree with what precedes it.
type reference struct {
	*doc.Ref
	language *style.Language
	span     *doc.Span
	before   *doc.Text  // its own copy of the text just before, or nil
	previous *reference // that stands before that text, or in the same brackets
	next     *reference // in the same brackets
	isFirst  bool       // in its paragraph

	givenWord string // the word that it stands under, typed or written, if it is a plural
}

func (r *resolver) fill(ref *reference) {
	t, known := r.targets[ref.Label]
	if !known {
		if !r.mayDefine(ref.Label) {
			r.Faults.Error(ref.Pos, r.unknownLabel(ref.Pos, "@", ref.Label))
		}
		return
	}
	word, name := t.word(ref.language), t.number
	if t.heading != nil {
		name = style.Fill(ref.language.Quotes, "text", t.heading.Text.Plain())
	}
	lead := ref.joint()
	if r.AsTyped {
		ref.before, ref.previous, ref.next = nil, nil, nil
	}
	takesWord := t.heading == nil || t.isNamed && ref.determiner() != ""
	if !ref.Bare && !ref.followsWord(word) && takesWord {
		if ref.next != nil && r.hasWord(ref.next, word) || ref.followsPlural() {
			word, ref.givenWord = ref.language.Plural(word), word
		}
		lead += ref.agree(word)
		if ref.Capital || ref.startsSentence() {
			word = style.Capitalize(word)
		}
		name = word + "\u00A0" + name
	}
	if ref.isInOwnBrackets() {
		name = strings.Trim(t.number, "()")
	}
	link := &doc.Span{
		Anchor: ref.Label,
		Number: t.number,
		Text:   doc.Inlines{&doc.Text{Pos: ref.Pos.Pinned(), Value: name}},
	}
	ref.span.Text = append(doc.Literal(lead), link)
}

// isInOwnBrackets tells the reference of "la ecuación (@eq-a)".
func (ref *reference) isInOwnBrackets() bool {
	typed, isOpen := strings.CutSuffix(ref.typedBefore(), "(")
	words := strings.Fields(typed)
	if !isOpen || len(words) == 0 || !strings.HasPrefix(ref.Label, "eq-") {
		return false
	}
	return slices.Contains(strings.Fields(nouns["eq"]), diag.Fold(words[len(words)-1]))
}

// followsPlural tells the first reference of "los @tbl-a y @tbl-b".
func (ref *reference) followsPlural() bool {
	masculine, _, _ := strings.Cut(ref.determiner(), "/")
	return strings.HasSuffix(masculine, "os")
}

func (r *resolver) hasWord(ref *reference, word string) bool {
	t, known := r.targets[ref.Label]
	return known && t.word(ref.language) == word
}

// joint is what parts it from the reference before it in the same brackets.
func (ref *reference) joint() string {
	switch {
	case !ref.Listed:
		return ""
	case ref.next == nil:
		return " " + ref.language.And + " "
	}
	return ", "
}

func (ref *reference) typedBefore() string {
	if ref.before == nil {
		return ""
	}
	return ref.before.Value
}

func (ref *reference) lastWord() string {
	typed := strings.TrimRightFunc(ref.typedBefore(), unicode.IsSpace)
	return typed[len(strings.TrimRightFunc(typed, unicode.IsLetter)):]
}

var (
	listJoint = lazy.Regexp(`^\s*(,|,? (y|e|o|ou|a|al|à|ao|and|or|to)|[-–])?\s*$`)
	// nouns are what an author may call the targets of each prefix, whatever the template calls them.
	nouns = map[string]string{
		"tbl": "cuadro tabla quadro tabela table",
		"fig": "grafico figura mapa ilustracion figure graph chart map",
		"eq":  "ecuacion formula expresion equacao equacoes expressao equation",
		"sec": "capitulo seccion apartado anexo apendice secao secoes chapter section annex appendix appendices",
	}
)

// followsWord tells a reference that needs only its number: "los cuadros @tbl-a y @tbl-b".
func (ref *reference) followsWord(word string) bool {
	typed := diag.Fold(ref.lastWord())
	prefix, _, _ := strings.Cut(ref.Label, "-")
	known := strings.Fields(nouns[prefix])
	isOwnSeries := prefix == "fig" && word != ref.language.Figure
	if isOwnSeries { // "la figura 1" would name another than the Mapa 1
		known = nil
	}
	for _, noun := range append(known, diag.Fold(word)) {
		isPlural := typed == noun+"s" || typed == noun+"es" || typed == diag.Fold(ref.language.Plural(word))
		isListedPlural := typed == noun && strings.HasSuffix(noun, "es") // as "secoes", which no rule gives
		if isPlural || isListedPlural {
			ref.givenWord = word
			return true
		}
		if typed == noun {
			return true
		}
	}
	isListed := ref.previous != nil && listJoint().MatchString(strings.ReplaceAll(ref.typedBefore(), "\n", " "))
	if isListed && ref.previous.givenWord == word {
		ref.givenWord = word
	}
	return ref.givenWord != ""
}

// determiners has, by language, those that change with gender: the masculine and then the feminine.
var determiners = map[string][]string{
	"es": {"del/de la", "al/a la", "el/la", "los/las", "un/una", "este/esta", "ese/esa", "mismo/misma", "dicho/dicha"},
	"pt": {"do/da", "no/na", "ao/à", "pelo/pela", "o/a", "os/as", "dos/das", "nos/nas", "um/uma", "este/esta", "neste/nesta"},
}

// determiner gives the pair, such as "el/la", for the determiner that stands just before the reference.
func (ref *reference) determiner() string {
	partsWords := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("(¿¡«“—", r) }
	words := strings.FieldsFunc(strings.ToLower(ref.typedBefore()), partsWords)
	typed := " " + strings.Join(words, " ")
	if typed == " a" && ref.previous != nil { // a preposition, as in "da Tabela 1 a Tabela 3"
		return ""
	}
	for _, pair := range determiners[ref.language.Code] {
		masculine, feminine, _ := strings.Cut(pair, "/")
		if strings.HasSuffix(typed, " "+masculine) || strings.HasSuffix(typed, " "+feminine) {
			return pair
		}
	}
	if ref.language.Code == "en" && strings.HasSuffix(typed, " the") {
		return "the/the"
	}
	return ""
}

// agree takes a determiner of the wrong gender off the text before, and gives the right one. So "el @tbl-a" reads
// "la Tabla 1" under a template that has Tablas.
func (ref *reference) agree(word string) string {
	right, wrong, _ := strings.Cut(ref.determiner(), "/")
	if style.IsFeminine(cmp.Or(ref.givenWord, word)) {
		right, wrong = wrong, right
	}
	typed := strings.TrimRightFunc(ref.typedBefore(), unicode.IsSpace)
	start := len(typed) - len(wrong)
	endsInWrong := start >= 0 && strings.EqualFold(strings.ReplaceAll(typed[start:], "\n", " "), wrong)
	isPartOfWord := len(ref.lastWord()) > len(wrong) // as "el" is of "del"
	if right == wrong || !endsInWrong || isPartOfWord {
		return ""
	}
	if typed[start:] != strings.ToLower(typed[start:]) {
		right = style.Capitalize(right)
	}
	ref.before.Value = typed[:start]
	return right + " "
}

// sentenceEnd asks for five letters before a point, so that an abbreviation such as "cf." ends no sentence.
var sentenceEnd = lazy.Regexp(`(\pL{5}|[\d)»”])[.?!]\s+$`)

func (ref *reference) startsSentence() bool {
	return ref.isFirst || sentenceEnd().MatchString(ref.typedBefore())
}

// mayDefine tells whether code that failed has the label, or the start from which it is put together.
func (r *resolver) mayDefine(label string) bool {
	for end := min(len(label), 80); end >= len("eq-") && r.unrun != ""; end-- {
		for _, after := range []string{`"`, "'", "%", "{", "}"} {
			if strings.Contains(r.unrun, label[:end]+after) {
				return true
			}
		}
	}
	return false
}

// maySuggest allows only so many searches for the name that was meant, since each reads every label or key.
func (r *resolver) maySuggest() bool {
	const mostSearches = 100
	return r.next("(unknown)") <= mostSearches
}

func (r *resolver) unknownLabel(pos diag.Pos, sign, label string) *diag.Error {
	fault := diag.Errorf(pos, "%s%s refers to a label that is not defined", sign, label)
	if r.maySuggest() {
		fault.Hint = diag.Suggest(label, slices.Sorted(maps.Keys(r.targets)))
	}
	return fault
}

func (r *resolver) checkLink(span *doc.Span) {
	r.pending = append(r.pending, func() {
		_, known := r.targets[span.Anchor]
		if !known {
			r.Faults.Warn(span.Pos, r.unknownLabel(span.Pos, "the link to #", span.Anchor))
		}
	})
}
