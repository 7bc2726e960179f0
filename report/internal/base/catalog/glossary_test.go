package catalog

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

var languages = []string{"en", "es", "pt"}

// A wording is one text in each of the languages, or in some.
type wording [3]string

// A term is a row of the glossary.
type term struct {
	names   wording
	avoided [3][]string
}

func readGlossary(t *testing.T) (terms []term) {
	text, err := os.ReadFile(root + "docs/glossary.md")
	if err != nil {
		t.Fatal(err)
	}
	const heads = 2
	for _, row := range regexp.MustCompile(`(?m)^\|.*`).FindAllString(string(text), -1)[heads:] {
		cells := strings.Split(row, "|")[1:]
		var own term
		for i := range own.names {
			own.names[i] = strings.TrimSpace(cells[i])
		}
		for list := range strings.SplitSeq(cells[4], ";") {
			language, words, hasWords := strings.Cut(strings.TrimSpace(list), ": ")
			if hasWords {
				own.avoided[slices.Index(languages, language)] = strings.Split(words, ", ")
			}
		}
		terms = append(terms, own)
	}
	return terms
}

var notProse = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`|«[^»]*»|\"[^\"\n]*\"|\\]\\([^)]*\\)")

// prose gives a text's words in lower case, each between spaces.
func prose(text string) string {
	text = strings.ToLower(notProse.ReplaceAllString(text, " code "))
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return " " + strings.Join(words, " ") + " "
}

var orPlural = strings.NewReplacer("ón ", "(ón|ones) ", "ão ", "(ão|ões) ", " ", "(e?s)? ")

// inAnyNumber finds a term in prose, singular or plural.
func inAnyNumber(name string) *regexp.Regexp {
	return regexp.MustCompile(" " + orPlural.Replace(prose(name)[1:]))
}

// A ban is a word that a language must not use. If it is another thing's term, the English tells which is meant.
type ban struct {
	language          int
	word, instead     string
	pattern           *regexp.Regexp
	meant, otherThing *regexp.Regexp // in the English; nil if the word is always wrong
}

func bansOf(terms []term) (bans []ban) {
	for _, own := range terms {
		for language, words := range own.avoided {
			for _, word := range words {
				b := ban{language: language, word: word, instead: own.names[language], pattern: inAnyNumber(word)}
				other := slices.IndexFunc(terms, func(other term) bool { return other.names[language] == word })
				if other >= 0 {
					b.meant, b.otherThing = inAnyNumber(own.names[0]), inAnyNumber(terms[other].names[0])
				}
				bans = append(bans, b)
			}
		}
	}
	return bans
}

func breaches(bans []ban, text wording) (found []ban) {
	for i := range text {
		text[i] = prose(text[i])
	}
	for _, b := range bans {
		isMeant := b.meant == nil || b.meant.MatchString(text[0]) && !b.otherThing.MatchString(text[0])
		if isMeant && b.pattern.MatchString(text[b.language]) {
			found = append(found, b)
		}
	}
	return found
}

func TestEveryTextKeepsToTheGlossary(t *testing.T) {
	bans := bansOf(readGlossary(t))
	for _, p := range allPassages(t) {
		for _, b := range breaches(bans, p.wording) {
			t.Errorf("%s says %q, where the glossary has %q", p.where, b.word, b.instead)
		}
	}
}

func TestTheGlossaryTellsAWrongWordFromARightOne(t *testing.T) {
	bans := bansOf(readGlossary(t))
	for text, want := range map[wording]int{
		{"Completeness", "Cobertura", "Cobertura"}:                 2,
		{"Completeness", "Integridad", "Completude"}:               0,
		{"the coverage of a census", "la cobertura de un censo"}:   0,
		{"", "Dos renglones de Tablas de mortalidad"}:              2,
		{"", "la variable `muertes` y la ficha catalográfica", ""}: 0,
	} {
		found := breaches(bans, text)
		if len(found) != want {
			t.Errorf("%q: %v", text, found)
		}
	}
}
