package codebook

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

// A token is a word, a sign, or a text in quotes, of a program for SAS or Stata.
type token struct {
	pos      diag.Pos
	text     string
	isQuoted bool
	comment  string // that follows it on its line
}

func (t token) is(word string) bool { return !t.isQuoted && strings.EqualFold(t.text, word) }

func (t token) isName() bool {
	return !t.isQuoted && t.text != "" && isWordByte(t.text[0]) && !strings.ContainsAny(t.text[:1], "0123456789.$%") &&
		!strings.Contains(t.text, ".")
}

func (t token) isNumber() bool { return !t.isQuoted && number(t.text) >= 0 }

func isWordByte(c byte) bool {
	isLetter := c|0x20 >= 'a' && c|0x20 <= 'z' || c >= 0x80
	return isLetter || c >= '0' && c <= '9' || strings.IndexByte("_.$%", c) >= 0
}

// statementsOf cuts a text, from an offset, at each terminator. A statement that starts with an asterisk is a comment.
func statementsOf(file *diag.File, offset int, terminator byte) (all []statement) {
	var current statement
	for offset < len(file.Text) {
		rest := file.Text[offset:]
		length := 1
		switch {
		case rest[0] == terminator:
			if current != nil {
				all, current = append(all, current), nil
			}
		case rest[0] <= ' ':
		case strings.HasPrefix(rest, "/*"):
			comment, _, _ := strings.Cut(rest[2:], "*/")
			length = len("/**/") + len(comment)
			before := strings.TrimRight(file.Text[:offset], " \t")
			if current != nil && !strings.HasSuffix(before, "\n") {
				current[len(current)-1].comment = tidy(comment)
			}
		case rest[0] == '*' && current == nil:
			comment, _, _ := strings.Cut(rest, string(terminator))
			length = len(comment)
		default:
			t := token{pos: file.At(offset), isQuoted: rest[0] == '"' || rest[0] == '\''}
			t.text, length = firstToken(rest)
			current = append(current, t)
		}
		offset += length
	}
	if current != nil {
		all = append(all, current)
	}
	return all
}

// firstToken gives its text and its length. A quote that is left open ends with its line.
func firstToken(text string) (string, int) {
	end := 1
	if text[0] != '"' && text[0] != '\'' {
		for isWordByte(text[0]) && end < len(text) && isWordByte(text[end]) && text[end] != '$' {
			end++
		}
		return text[:end], end
	}
	quote := text[:1]
	for end < len(text) && text[end] != '\n' {
		switch {
		case text[end] != text[0]:
			end++
		case strings.HasPrefix(text[end+1:], quote):
			end += 2
		default:
			return strings.ReplaceAll(text[1:end], quote+quote, quote), end + 1
		}
	}
	return text[1:end], end
}

// A statement is the tokens that are still to be read of one.
type statement []token

// peek gives an empty token at the end.
func (s *statement) peek() token {
	if len(*s) == 0 {
		return token{}
	}
	return (*s)[0]
}

func (s *statement) take() token {
	t := s.peek()
	*s = (*s)[min(1, len(*s)):]
	return t
}

func (s *statement) accept(word string) bool {
	isNext := s.peek().is(word)
	if isNext {
		s.take()
	}
	return isNext
}

// span reads 5 or 5-8.
func (s *statement) span() (first, last int) {
	first = number(s.take().text)
	if s.accept("-") {
		return first, number(s.take().text)
	}
	return first, first
}

func errNotUnderstood(t token) error {
	return diag.Errorf(t.pos, "%q is not understood here in a codebook", t.text).
		WithHint("each variable needs its name and its positions")
}
