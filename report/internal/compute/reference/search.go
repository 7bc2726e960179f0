package reference

import (
	"slices"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
)

// stems gives the words of a text that carry its meaning, cut so that most plurals and endings fall away.
func stems(text string) (all []string) {
	const shortest, longest = 3, 7
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for _, word := range strings.FieldsFunc(diag.Fold(text), isGap) {
		if len(word) >= shortest && !slices.Contains([]string{"the", "del", "las", "los", "por", "dos", "das"}, word) {
			word = strings.TrimSuffix(word, "s")
			all = append(all, word[:min(len(word), longest)])
		}
	}
	return all
}

// subjects gives what a function is about, in all the languages: its name, its summary and its rows of the guide.
func subjects(position int) (text string) {
	for _, l := range languages {
		e := Entries(l)[position]
		text += " " + e.Name + " " + e.Summary()
		for _, row := range manualIn(l).guide {
			if slices.Contains(row.functions, e.Name) {
				text += " " + row.purpose
			}
		}
	}
	return text
}

func wholeText(position int) (text string) {
	for _, l := range languages {
		text += " " + Entries(l)[position].Text
	}
	return text
}

// Search lists the functions whose subjects have every word of a query or, if there are none, whose texts have.
func Search(l diag.Language, query string) (string, bool) {
	wanted := stems(query)
	for _, about := range []func(int) string{subjects, wholeText} {
		list := ""
		for i, e := range Entries(l) {
			known := stems(about(i))
			isLacking := func(stem string) bool { return !slices.Contains(known, stem) }
			if wanted != nil && !slices.ContainsFunc(wanted, isLacking) {
				list += e.listed()
			}
		}
		if list != "" {
			return list + closing(l), true
		}
	}
	return "", false
}
