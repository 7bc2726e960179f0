package catalog

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/templates"
)

// singulars gives, for each plural that follows a count in some message, its singular.
var singulars = sync.OnceValue(func() map[string]string {
	text, _ := templates.Files.ReadFile("messages/plurals.list") // embedded
	all := map[string]string{}
	for pair := range strings.FieldsSeq(string(text)) {
		one, many, _ := strings.Cut(pair, "|")
		all[many] = one
	}
	return all
})

var (
	choicePattern = lazy.Regexp(`\{([\pL ]+)\|([\pL ]+)\}`)
	nextWord      = lazy.Regexp(`^ (\pL+)`)
)

// Inflect makes a form agree with its counts. The words right after a count do so by themselves, and any {one|many}
// goes by the last number before it.
func Inflect(form string, args []any) string {
	if len(args) == 0 && !strings.Contains(form, "|") {
		return form
	}
	for _, verb := range slices.Backward(Verbs(form)) {
		rest := form[verb.End:]
		singular := inSingular(rest)
		if singular != rest && verb.Argument < len(args) && verb.writesOne(args[verb.Argument]) {
			form = form[:verb.End] + singular
		}
	}
	return choose(form, args)
}

// inSingular changes the plurals with which a text starts.
func inSingular(text string) string {
	match := nextWord().FindStringSubmatch(text)
	if match == nil || singulars()[match[1]] == "" {
		return text
	}
	return " " + singulars()[match[1]] + inSingular(text[len(match[0]):])
}

// writesOne goes by what the reader sees: 0.99996 as "1" is singular, and 1 as "1.00" is not.
func (v Verb) writesOne(arg any) bool {
	return strings.TrimLeft(fmt.Sprintf(v.Format, arg), "+-") == "1"
}

func isNumber(arg any) bool {
	v := reflect.ValueOf(arg)
	return v.CanInt() || v.CanUint() || v.CanFloat()
}

// choose settles each {one|many}.
func choose(form string, args []any) string {
	if !strings.Contains(form, "|") {
		return form
	}
	var out strings.Builder
	verbs, written := Verbs(form), 0
	for _, at := range choicePattern().FindAllStringSubmatchIndex(form, -1) {
		isOne := false
		for _, verb := range verbs {
			if verb.End <= at[0] && verb.Argument < len(args) && isNumber(args[verb.Argument]) {
				isOne = verb.writesOne(args[verb.Argument])
			}
		}
		word := form[at[4]:at[5]]
		if isOne {
			word = form[at[2]:at[3]]
		}
		out.WriteString(form[written:at[0]] + word)
		written = at[1]
	}
	return out.String() + form[written:]
}
