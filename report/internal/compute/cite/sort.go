package cite

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
)

// These sort before any letter, so that a shorter name, or list of names, comes first.
const (
	endOfName = "\x01"
	endOfPart = "\x02"
)

// collated drops case, accents and punctuation. In Spanish, ñ is a letter of its own, after n.
func collated(text string) string {
	folded := strings.Map(func(r rune) rune {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r) || r <= '\x02' || r == '~':
			return r
		case r == '\'' || r == '’':
			return -1
		}
		return ' '
	}, diag.Fold(strings.ReplaceAll(strings.ToLower(text), "ñ", "n~")))
	folded = strings.Join(strings.Fields(folded), " ")
	return strings.TrimRight(tightEnds.Replace(folded), endOfName+endOfPart)
}

var tightEnds = strings.NewReplacer(" "+endOfName, endOfName, " "+endOfPart, endOfPart)

func (p *Processor) keysOf(section *csl.Section, w *work) (keys []string) {
	for i := range section.Keys {
		r := p.renderer(section, w)
		r.sortKey = &section.Keys[i]
		keys = append(keys, collated(r.key()))
	}
	return keys
}

func (r *renderer) key() string {
	variable := r.sortKey.Variable
	date, isDate := r.work.Dates[variable]
	switch {
	case r.macros[r.sortKey.Macro] != nil:
		return r.group(r.macros[r.sortKey.Macro].Children, "").String()
	case isDate && date.From.Year != 0:
		return dateKey(date, nil)
	case isNumberVariable(variable):
		return padded(r.value(variable).String())
	}
	var key strings.Builder
	for _, name := range r.work.Names[variable] {
		key.WriteString(r.nameKey(name, name.Given, false))
	}
	return key.String() + r.value(variable).String()
}

// compareKeys puts an empty key last, whichever the direction.
func compareKeys(section *csl.Section, a, b []string) int {
	for i, key := range section.Keys {
		order := cmp.Compare(a[i], b[i])
		if a[i] == "" || b[i] == "" || key.Sort == "descending" {
			order = -order
		}
		if order != 0 {
			return order
		}
	}
	return 0
}

// sortWorks puts the works in the bibliography's order, and numbers them so.
func (p *Processor) sortWorks() {
	section := p.style.Bibliography
	if section != nil && len(section.Keys) > 0 {
		keys := map[*work][]string{}
		for _, w := range p.works {
			keys[w] = p.keysOf(section, w)
		}
		slices.SortStableFunc(p.works, func(a, b *work) int { return compareKeys(section, keys[a], keys[b]) })
		if section.Keys[0].Variable != "citation-number" {
			for i, w := range p.works {
				w.number = i + 1
			}
		}
	}
	for _, w := range p.works {
		w.citeKeys = p.keysOf(p.style.Citation, w)
	}
}
