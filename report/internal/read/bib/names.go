package bib

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/csl"
)

var (
	sortingAid   = lazy.Regexp(`\{?\\noopsort\{([^{}]*)\}\}?`)
	extendedForm = lazy.Regexp(`(?:^|,)\s*(?:family|given)\s*=`)
)

func (d decoding) nameList(field string) (names []csl.Name) {
	var words []string
	list := strings.ReplaceAll(d.fields[field], "\u00A0", " ")
	parts := splitOutsideBraces(list, func(r rune) bool { return r == ';' })
	if len(parts) > 1 {
		d.faults.Warn(d.pos, diag.Faultf(`the entry %s has ";" in its field %s, which is read as "and"`, d.key, field).
			WithHint(`BibTeX parts names by "and"; put braces around an institution's name`))
	}
	for _, word := range append(splitOutsideBraces(strings.Join(parts, " and "), isSpace), "and") {
		switch {
		case !strings.EqualFold(word, "and"):
			words = append(words, word)
			continue
		case slices.Equal(words, []string{"others"}) && names != nil:
			return append(names, csl.Name{Others: true})
		case words != nil:
			names = append(names, d.name(strings.Join(words, " "), field))
		}
		words = nil
	}
	return names
}

// name reads "Family, Given", "Family, Jr., Given", "Given de Family", "{An Institution}" or BibLaTeX's keys.
func (d decoding) name(written, field string) (name csl.Name) {
	const mostParts = 3
	aid := sortingAid().FindStringSubmatch(written)
	if aid != nil {
		name.SortAs, written = d.plain(aid[1]), withoutSortingAid(written, aid[0])
	}
	parts := splitOutsideBraces(written, func(r rune) bool { return r == ',' })
	words := splitOutsideBraces(written, isSpace)
	last := len(parts) - 1
	switch {
	case extendedForm().MatchString(written):
		return d.extendedName(parts)
	case last >= mostParts:
		d.faults.Warn(d.pos, diag.Faultf("the entry %s has a name with %d commas in its field %s", d.key, last, field).
			WithHint(`BibTeX parts names by "and"; put braces around an institution's name`))
		name.Literal = d.plain(written)
	case last > 0:
		name.Family, name.Given = d.plain(parts[0]), d.plain(parts[last])
		name.Suffix = d.plain(strings.Join(parts[1:last], ""))
	case len(words) < 2:
		name.Literal = d.plain(written)
	default:
		family := slices.IndexFunc(words[:len(words)-1], startsInLowerCase)
		if family < 0 {
			family = len(words) - 1
		}
		name.Family, name.Given = d.plain(strings.Join(words[family:], " ")), d.plain(strings.Join(words[:family], " "))
	}
	return withParticles(name)
}

// withoutSortingAid takes out \noopsort, and leaves the braces around it balanced.
func withoutSortingAid(written, aid string) string {
	rest := ""
	if strings.Count(aid, "{") > strings.Count(aid, "}") {
		rest = "{"
	}
	return strings.Replace(written, aid, rest, 1)
}

func (d decoding) plain(source string) string { return d.text(source).String() }

func (d decoding) extendedName(parts []string) (name csl.Name) {
	var prefix, usePrefix string
	fields := map[string]*string{
		"family":    &name.Family,
		"given":     &name.Given,
		"suffix":    &name.Suffix,
		"prefix":    &prefix,
		"useprefix": &usePrefix,
	}
	for _, part := range parts {
		key, value, _ := strings.Cut(part, "=")
		field := fields[strings.TrimSpace(key)]
		if field != nil {
			*field = d.plain(value)
		}
	}
	if usePrefix == "true" {
		name.NonDropping = prefix
	} else {
		name.Dropping = prefix
	}
	if name.Given == "" && prefix == "" {
		return csl.Name{Literal: name.Family}
	}
	return name
}

func startsInLowerCase(word string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(word, "'’"))
	return unicode.IsLower(first)
}

// withParticles parts the words in lower case that start a family name or end a given one.
func withParticles(name csl.Name) csl.Name {
	family, given := strings.Fields(name.Family), strings.Fields(name.Given)
	start := slices.IndexFunc(family, func(word string) bool { return !startsInLowerCase(word) })
	if start > 0 && name.NonDropping == "" {
		name.NonDropping, name.Family = strings.Join(family[:start], " "), strings.Join(family[start:], " ")
	}
	end := len(given)
	for end > 1 && startsInLowerCase(given[end-1]) {
		end--
	}
	if end < len(given) && name.Dropping == "" {
		name.Given, name.Dropping = strings.Join(given[:end], " "), strings.Join(given[end:], " ")
	}
	return name
}
