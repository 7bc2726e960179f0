package inspect

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/record"
)

const mostDistinct = 200 // values that are remembered of a variable

// A variable is a column of microdata, with what the rows that were read have in it.
type variable struct {
	record.Field
	rows, missing int
	seen          map[string]bool
	// low and high are of the numbers that have no label.
	low, high float64
	hasWords  bool
}

func newVariable(field record.Field) *variable {
	return &variable{Field: field, seen: map[string]bool{}, low: math.Inf(1), high: math.Inf(-1)}
}

func (v *variable) add(value string) {
	v.rows++
	switch {
	case value == "":
		v.missing++
		return
	case v.seen[value]:
		return
	case len(v.seen) < mostDistinct:
		v.seen[value] = true
	}
	if v.Labels[value] != "" || v.hasWords {
		return
	}
	number, isNumber := cell.Number(value)
	v.low, v.high, v.hasWords = min(v.low, number), max(v.high, number), !isNumber
}

func variablesOf(t *data.Table) (all []*variable) {
	for _, name := range t.Names() {
		all = append(all, newVariable(record.Field{Name: name}))
	}
	for row := range t.Len() {
		for i, value := range t.Row(row) {
			switch {
			case value.Numeric && !cell.IsPadded(value.Text):
				value.Text = cell.Spell(value.Value)
			case cell.IsMissing(value.Text):
				value.Text = ""
			}
			all[i].add(value.Text)
		}
	}
	return all
}

// inOrder puts numbers first.
func inOrder(codes []string) []string {
	rank := func(code string) float64 {
		number, isNumber := cell.Number(code)
		if !isNumber {
			return math.Inf(1)
		}
		return number
	}
	slices.SortFunc(codes, func(a, b string) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), strings.Compare(a, b)) })
	return codes
}

// codes gives those that have a label, with it, and the other values that were seen.
func (v *variable) codes() (labelled, others []string) {
	for _, code := range inOrder(slices.Collect(maps.Keys(v.Labels))) {
		labelled = append(labelled, code+" = "+v.Labels[code])
	}
	isLabelled := func(code string) bool { return v.Labels[code] != "" }
	return labelled, inOrder(slices.DeleteFunc(slices.Collect(maps.Keys(v.seen)), isLabelled))
}

// A search finds all its words in a text, whatever their case and accents.
type search struct {
	words    []string
	anywhere bool // and not only where the text's own words start: "raca" is in "Federação" too
}

func (s search) misses(text string) bool {
	folded := diag.Fold(text)
	isAbsent := func(word string) bool { return !strings.Contains(folded, word) }
	if !s.anywhere {
		folded = " " + strings.Join(wordsOf(folded), " ")
		isAbsent = func(word string) bool { return !strings.Contains(folded, " "+word) }
	}
	return slices.ContainsFunc(s.words, isAbsent)
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// listVariables says a line of each, or of those that have what is sought in their name, their label or a value.
func (in *inspection) listVariables() {
	s := search{words: wordsOf(diag.Fold(in.find))}
	lines := in.variableLines(s)
	if lines == nil {
		s.anywhere = true
		lines = in.variableLines(s)
	}
	for _, line := range lines {
		in.say("Variable", "%s", line)
	}
	if in.find != "" {
		in.say("Found", "%q in %d of %d variables", in.find, len(lines), len(in.variables))
	}
}

func (in *inspection) variableLines(s search) (lines []string) {
	inName := search{words: s.words, anywhere: true} // names run their words together
	for _, v := range in.variables {
		labelled, others := v.codes()
		parts := []string{strings.TrimSuffix(v.Name+": "+v.Title, ": "), in.Sprintf("%s missing", v.shareMissing())}
		switch {
		case len(s.words) == 0:
			parts = append(parts, in.list(labelled), in.summary(v, others))
		case !inName.misses(v.Name) || !s.misses(v.Name+" "+v.Title):
			parts = append(parts, strings.Join(labelled, ", "), in.summary(v, others))
		default:
			matches := slices.DeleteFunc(slices.Concat(labelled, slices.DeleteFunc(others, cell.IsNumber)), s.misses)
			if len(matches) == 0 {
				continue
			}
			parts = append(parts, in.list(matches))
		}
		lines = append(lines, strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; "))
	}
	return lines
}

// summary lists the values that have no label if they are few, or else gives their range or some examples.
func (in *inspection) summary(v *variable, values []string) string {
	const examples = 3
	switch {
	case len(values) <= mostListed && len(v.seen) < mostDistinct:
		return strings.Join(values, ", ")
	case v.hasWords:
		return strings.Join(append(values[:min(examples, len(values))], "…"), ", ")
	case v.low > v.high:
		return ""
	}
	return in.Sprintf("from %s to %s", cell.Spell(numfmt.Round(v.low, 8)), cell.Spell(numfmt.Round(v.high, 8)))
}

// shareMissing is 0% or 100% only if it is exactly that.
func (v *variable) shareMissing() string {
	share := 100 * float64(v.missing) / float64(max(v.rows, 1))
	switch {
	case share > 0 && share < 1:
		return "<1%"
	case share > 99 && share < 100:
		return ">99%"
	}
	return cell.Spell(math.Round(share)) + "%"
}
