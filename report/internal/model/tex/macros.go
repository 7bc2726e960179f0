package tex

import (
	"cmp"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// Limits on the macros of one formula, which could otherwise call each other without end.
const (
	mostExpansions = 2000
	longestFormula = 200 << 10
)

// Macros are an author's commands, by name.
type Macros map[string]macro

type macro struct {
	arguments int
	optional  *string // the first argument, if it is not given in brackets
	body      string
}

var definitionForm = lazy.Regexp(`\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|def)\b\*?`)

// HasDefinition tells text that starts by defining a macro.
func HasDefinition(text string) bool {
	at := definitionForm().FindStringIndex(text)
	return at != nil && at[0] == 0
}

// Define takes the definitions out of a text, and gives the rest with blanks in their place.
func (m Macros) Define(text string, pos diag.Pos) (string, error) {
	if !strings.Contains(text, "command") && !strings.Contains(text, `\def`) && !strings.Contains(text, "Operator") {
		return text, nil
	}
	var rest strings.Builder
	p := &parser{Source: Source{Text: text, Pos: pos}}
	for {
		at := definitionForm().FindStringIndex(text[p.at:])
		if at == nil {
			break
		}
		start, command := p.at+at[0], text[p.at+at[0]:p.at+at[1]]
		rest.WriteString(text[p.at:start])
		p.at += at[1]
		m.define(p, command, start)
		rest.WriteString(strings.Repeat(" ", p.at-start))
	}
	if p.err != nil {
		return "", p.err
	}
	return rest.String() + text[p.at:], nil
}

func (m Macros) define(p *parser, command string, start int) {
	name := strings.TrimSpace(p.rawArgument(command))
	if len(name) < 2 || name[0] != '\\' || strings.ContainsAny(name[1:], `\ {}`) {
		p.failWithHint(start, diag.Messagef(`write \newcommand{\name}[1]{...}`), "%s lacks the name of a command", command)
		return
	}
	var defined macro
	for p.accept("#") {
		p.next()
		defined.arguments++
	}
	count := p.rawOption()
	if count != nil {
		defined.arguments, defined.optional = strings.Index("0123456789", strings.TrimSpace(*count)), p.rawOption()
	}
	if defined.arguments < 0 || defined.arguments > 9 {
		p.fail(start, "a macro takes up to 9 arguments")
		return
	}
	defined.body = p.rawArgument(command)
	star, isOperator := strings.CutPrefix(command, `\DeclareMathOperator`)
	if isOperator {
		defined.body = `\operatorname` + star + "{" + defined.body + "}"
	}
	m[name] = defined
}

// rawArgument gives the text within braces, or one token, as it is written.
func (p *parser) rawArgument(command string) string {
	start := p.at
	token := p.next()
	if token == "`" {
		value, _, _ := strings.Cut(p.Text[p.at:], "`")
		p.at = min(p.at+len(value)+1, len(p.Text))
		return "`" + value + "`"
	}
	if token == "" || token == "}" {
		p.fail(start, "%s lacks an argument", command)
	}
	if token != "{" {
		return token
	}
	start = p.at
	for depth := 1; depth > 0; {
		switch p.next() {
		case "{":
			depth++
		case "}":
			depth--
		case "":
			p.fail(start-1, "this { is never closed")
			return ""
		}
	}
	return p.Text[start : p.at-1]
}

// rawOption gives the text within square brackets, or nil if none follow.
func (p *parser) rawOption() *string {
	option, _, isClosed := strings.Cut(p.Text[p.at:], "]")
	option, isOpened := strings.CutPrefix(strings.TrimSpace(option), "[")
	if !isOpened || !isClosed {
		return nil
	}
	p.at += strings.IndexByte(p.Text[p.at:], ']') + 1
	return &option
}

// expand gives a formula with its macros replaced, and whether it had any.
func (m Macros) expand(text string, pos diag.Pos) (expanded string, changed bool, err error) {
	var done strings.Builder
	p := &parser{Source: Source{Text: text, Pos: pos}}
	count := 0
	for p.err == nil && len(m) > 0 {
		next := strings.IndexByte(p.Text[p.at:], '\\')
		if next < 0 {
			break
		}
		p.at += next
		start := p.at
		name := p.next()
		defined, isMacro := m[name]
		if !isMacro {
			continue
		}
		done.WriteString(p.Text[:start])
		body := defined.apply(p, name)
		p.Text, p.at, p.Pos = body+p.Text[p.at:], 0, pos.Pinned()
		count, changed = count+1, true
		if count > mostExpansions || done.Len()+len(p.Text) > longestFormula {
			p.fail(0, "the macro %s never ends, or makes too long a formula", name)
		}
	}
	if p.err != nil {
		return "", false, p.err
	}
	return done.String() + p.Text, changed, nil
}

var endsInCommand = lazy.Regexp(`\\[A-Za-z]+$`)

// apart keeps a command at the end of a text from running into what follows.
func apart(text string) string {
	if endsInCommand().MatchString(text) {
		return text + " "
	}
	return text
}

func (m macro) apply(p *parser, name string) string {
	var pairs []string
	longest := 0
	for i := range m.arguments {
		var argument string
		if i == 0 && m.optional != nil {
			argument = *cmp.Or(p.rawOption(), m.optional)
		} else {
			argument = p.rawArgument(name)
		}
		pairs = append(pairs, "#"+strconv.Itoa(i+1), apart(argument))
		longest = max(longest, len(argument))
	}
	if strings.Count(m.body, "#")*longest > longestFormula {
		p.fail(0, "the macro %s never ends, or makes too long a formula", name)
		return ""
	}
	body := beforeArgument().ReplaceAllString(m.body, "$1 #")
	return apart(strings.NewReplacer(pairs...).Replace(body))
}

var beforeArgument = lazy.Regexp(`(\\[A-Za-z]+)#`)
