package dialect

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.starlark.net/syntax"
)

type place struct{ line, column int32 }

func placeOf(pos syntax.Position) place { return place{pos.Line, pos.Col} }

// A masking is code in which each ** is a // and each f-string a plain string of blanks.
type masking struct {
	start   syntax.Position
	out     strings.Builder
	powers  map[place]bool
	formats map[place]literal
	err     error // the first fault met while restoring
}

// A literal is a string as it was written.
type literal struct {
	prefix, quote, body string
	closed              bool
}

func (l literal) text() string {
	if l.closed {
		return l.prefix + l.quote + l.body + l.quote
	}
	return l.prefix + l.quote + l.body
}

func (l literal) isFormat() bool { return strings.ContainsAny(l.prefix, "fF") }
func (l literal) isRaw() bool    { return strings.ContainsAny(l.prefix, "rR") }

// blanked gives a plain string with the same lines and columns.
func (l literal) blanked() string {
	blank := func(r rune) rune {
		if r == '\n' {
			return r
		}
		return ' '
	}
	body := strings.Map(blank, l.prefix+l.body)
	if len(l.quote) == 1 {
		body = strings.ReplaceAll(body, " \n", "\\\n")
	}
	return l.quote + body + l.quote
}

// keywords are those after which a ** unpacks, and is no power.
var keywords = strings.Fields("lambda in if else and or not return")

func mask(code string, start syntax.Position) (*masking, error) {
	m := &masking{start: start}
	if !strings.Contains(code, "**") && !strings.ContainsAny(code, "fF") {
		m.out.WriteString(code)
		return m, nil
	}
	m.powers, m.formats = map[place]bool{}, map[place]literal{}
	pos, afterOperand := start, false
	for code != "" {
		token := nextToken(code)
		written := token
		quoted, isString := readLiteral(code, 0)
		switch {
		case isString && quoted.isFormat() && !quoted.closed:
			return nil, unclosedFormat(pos)
		case isString && quoted.isFormat():
			token, written = quoted.text(), quoted.blanked()
			m.formats[placeOf(pos)] = quoted
		case isString:
			token, written = quoted.text(), quoted.text()
		case token == "**" && afterOperand:
			written = "//"
			m.powers[placeOf(pos)] = true
		}
		if strings.TrimSpace(token) != "" && token[0] != '#' && token != `\` {
			afterOperand = isString || endsOperand(token)
		}
		m.out.WriteString(written)
		pos, code = advance(pos, token), code[len(token):]
	}
	return m, nil
}

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// nextToken gives a comment, a word, a ** or else one character.
func nextToken(code string) string {
	word := code[:len(code)-len(strings.TrimLeftFunc(code, isWordRune))]
	switch {
	case word != "":
		return word
	case code[0] == '#':
		comment, _, _ := strings.Cut(code, "\n")
		return comment
	case strings.HasPrefix(code, "**"):
		return "**"
	}
	_, size := utf8.DecodeRuneInString(code)
	return code[:size]
}

func endsOperand(token string) bool {
	isNameOrNumber := strings.ContainsFunc(token, isWordRune) && !slices.Contains(keywords, token)
	return isNameOrNumber || strings.ContainsAny(token, ")]}.")
}

// deepestFormat bounds f-strings inside f-strings.
const deepestFormat = 8

// readLiteral reads the string that code starts with, if it does. The fields of an f-string may
// hold strings in the same quotes.
func readLiteral(code string, depth int) (l literal, isString bool) {
	l.prefix = code[:len(code)-len(strings.TrimLeft(code, "rRfFb"))]
	rest := code[len(l.prefix):]
	isQuoted := strings.HasPrefix(rest, `"`) || strings.HasPrefix(rest, "'")
	if len(l.prefix) > 2 || !isQuoted {
		return l, false
	}
	l.quote = rest[:1]
	if strings.HasPrefix(rest, strings.Repeat(l.quote, 3)) {
		l.quote = rest[:3]
	}
	rest = rest[len(l.quote):]
	end := 0
	for end < len(rest) && !l.closed {
		here := rest[end:]
		if here[0] == '\n' && len(l.quote) == 1 {
			break
		}
		// In an f-string, a brace after a backslash still opens a field.
		isEscape := here[0] == '\\' && (!l.isFormat() || !strings.HasPrefix(here, `\{`))
		switch {
		case strings.HasPrefix(here, l.quote):
			l.closed = true
		case isEscape, strings.HasPrefix(here, "{{"):
			end += 2
		case here[0] == '{' && l.isFormat():
			end += max(splitField(here, depth).length, 1)
		default:
			end++
		}
	}
	l.body = rest[:min(end, len(rest))]
	return l, true
}
