package bib

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/style"
)

// A Work is a cited entry, decoded and ready to be written in one language.
type Work struct {
	*Entry
	language *style.Language
	faults   *diag.List
	names    []name
	others   bool // the list of names ends in "and others"
	edited   bool // the names are its editors'
	year     string
	sibling  bool // another cited work has the same authors
}

// A name has only a family part if it is an institution's.
type name struct{ family, given string }

var yearInDate = lazy.Regexp(`\d{4}`)

// Work decodes the entry.
func (e *Entry) Work(language *style.Language, faults *diag.List) *Work {
	w := &Work{Entry: e, language: language, faults: faults}
	if w.names, w.others = w.nameList("author"); w.names == nil {
		w.names, w.others = w.nameList("editor")
		w.edited = w.names != nil
	}
	if body := w.field("organization", "institution"); w.names == nil && body != "" {
		w.names = []name{{family: body}}
	}
	if w.year = cmp.Or(
		w.field("year"),
		yearInDate().FindString(e.fields["date"]),
		language.NoDate,
	); w.field(
		"title",
	) == "" {
		faults.Warnf(e.Pos, "the entry %s has no title", e.Key)
	}
	return w
}

func (w *Work) decode(source string) string {
	return decode(source, func(command string) {
		w.faults.Warnf(w.Pos, `the entry %s has the unknown TeX command \%s, which is printed as typed`, w.Key, command)
	})
}

// field gives the first of those fields that the entry has.
func (w *Work) field(names ...string) string {
	for _, name := range names {
		if text := w.decode(w.fields[name]); text != "" {
			return text
		}
	}
	return ""
}

func (w *Work) nameList(field string) (names []name, others bool) {
	var words []string
	for _, word := range append(splitOutsideBraces(w.fields[field], isSpace), "and") {
		switch {
		case !strings.EqualFold(word, "and"):
			words = append(words, word)
			continue
		case slices.Equal(words, []string{"others"}):
			others = true
		case words != nil:
			names = append(names, w.name(words))
		}
		words = nil
	}
	return names, others
}

// name reads "Family, Given", "Family, Jr., Given" or "Given de Family".
func (w *Work) name(words []string) name {
	parts := splitOutsideBraces(strings.Join(words, " "), func(r rune) bool { return r == ',' })
	if last := len(parts) - 1; last > 0 {
		return name{w.decode(strings.Join(parts[:last], " ")), w.decode(parts[last])}
	}
	family := slices.IndexFunc(words, func(word string) bool {
		first, _ := utf8.DecodeRuneInString(word)
		return unicode.IsLower(first)
	})
	if family < 0 {
		family = len(words) - 1
	}
	return name{w.decode(strings.Join(words[family:], " ")), w.decode(strings.Join(words[:family], " "))}
}

// Sort orders the cited works by author, year and title, and letters the years that would
// otherwise be cited alike.
func Sort(works []*Work) {
	keys, alike, byAuthor := map[*Work]string{}, map[string][]*Work{}, map[string]int{}
	for _, w := range works {
		// In Spanish, ñ is a letter of its own, after n.
		key := strings.Join(
			[]string{cmp.Or(w.fullNames(w.names, false, true), w.field("title")), w.year, w.field("title"), w.Key},
			"\x00",
		)
		keys[w] = diag.Fold(strings.ReplaceAll(strings.ToLower(key), "ñ", "n~"))
	}
	slices.SortStableFunc(works, func(a, b *Work) int { return strings.Compare(keys[a], keys[b]) })
	for _, w := range works {
		alike[w.Authors()+w.year] = append(alike[w.Authors()+w.year], w)
		byAuthor[w.Authors()]++
	}
	for _, w := range works {
		w.sibling = byAuthor[w.Authors()] > 1
	}
	for _, group := range alike {
		for i, w := range group {
			if len(group) > 1 {
				w.year += style.Numeral('a', i+1)
			}
		}
	}
}
