package catalog

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/lazy"
)

// A Verb is where a form takes an argument.
type Verb struct {
	Start, End int
	Argument   int    // counted from 0
	Format     string // as in %.2f, without any [n]
}

var verbPattern = lazy.Regexp(`%([-+# 0]*\d*(?:\.\d+)?)(?:\[(\d+)\])?([a-zA-Z%])`)

// Verbs lists those of a form.
func Verbs(form string) (verbs []Verb) {
	next := 0
	for _, at := range verbPattern().FindAllStringSubmatchIndex(form, -1) {
		letter := form[at[6]:at[7]]
		if letter == "%" {
			continue
		}
		if at[4] >= 0 {
			number, _ := strconv.Atoi(form[at[4]:at[5]]) // it is digits
			next = number - 1
		}
		verbs = append(verbs, Verb{at[0], at[1], next, "%" + form[at[2]:at[3]] + letter})
		next++
	}
	return verbs
}

type pattern struct {
	*regexp.Regexp
	form string
}

var patterns = sync.OnceValue(func() (all []pattern) {
	for _, entry := range All() {
		if !entry.IsFinished {
			continue
		}
		expression := regexp.QuoteMeta(entry.English)
		expression = strings.NewReplacer("%%", "%", "%s", "(.+?)", "%v", "(.+?)").Replace(expression)
		all = append(all, pattern{regexp.MustCompile("(?s)^" + expression + "$"), entry.English})
	}
	return all
})

var wherePattern = lazy.Regexp(`^(?:(?:open|read|mkdir|stat|listen|rename) .*|[a-z_.0-9]+)$`)

// Recognize finds the form of a text that is already written out, and what stands for each of its verbs.
func Recognize(text string) (form string, parts []string, found bool) {
	const longest = 2000
	if len(text) > longest {
		return "", nil, false
	}
	if Find(text) != nil && !strings.Contains(text, "%") {
		return text, nil, true
	}
	// A word and a colon only say where the rest arose.
	where, rest, _ := strings.Cut(text, ": ")
	if rest != "" && wherePattern().MatchString(where) {
		return "%s: %v", []string{where, rest}, true
	}
	for _, p := range patterns() {
		match := p.FindStringSubmatch(text)
		if match != nil {
			return p.form, match[1:], true
		}
	}
	return "", nil, false
}
