package syntax

import (
	"bytes"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

const keyPattern = `[\pL\pN_]+(?:[-:./+][\pL\pN_]+)*`

var (
	keyForm      = lazy.Regexp(`^@` + keyPattern)
	locatorForm  = lazy.Regexp(`^( \[[^\[\]@^\n]{1,60}\])(?:[^(\[]|$)`)
	noteMarkForm = lazy.Regexp(`^\[\^[^\s\[\]]{1,100}\]`)
	citedKey     = lazy.Regexp(`(?:^|[\s;])(-?)@(` + keyPattern + `)`)
)

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

// scanMath follows Pandoc, so that prices stay text: the opening $ has no space after it, and
// the closing one has no space before it and no digit after it.
func scanMath(text []byte, _ rune) (construct, int) {
	if bytes.HasPrefix(text, []byte("$$")) {
		if end := bytes.Index(text[2:], []byte("$$")); end >= 0 {
			return displayMath, end + 4
		}
		return displayMath, needMore
	}
	if len(text) < 2 || isSpace(text[1]) {
		return inlineMath, 0
	}
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '`':
			if !bytes.HasPrefix(text[i:], []byte("`=")) {
				return inlineMath, 0
			}
			length := bytes.IndexByte(text[i+1:], '`')
			if length < 0 {
				return inlineMath, needMore
			}
			i += length + 1
		case '$':
			if isSpace(text[i-1]) || i+1 < len(text) && text[i+1] >= '0' && text[i+1] <= '9' {
				return inlineMath, 0
			}
			return inlineMath, i + 1
		}
	}
	return inlineMath, needMore
}

func scanBracket(text []byte, _ rune) (construct, int) {
	if bytes.HasPrefix(text, []byte("[^")) {
		return noteMark, len(noteMarkForm().Find(text))
	}
	end := bytes.IndexAny(text[1:], "[]") + 1
	switch {
	case end == 0:
		return citation, needMore
	case text[end] == '[' || bytes.HasPrefix(text[end:], []byte("](")) || bytes.ContainsAny(text[:end], "`$") || !citedKey().Match(text[1:end]):
		return citation, 0
	}
	return citation, end + 1
}

func scanInlineNote(text []byte, _ rune) (construct, int) {
	if !bytes.HasPrefix(text, []byte("^[")) {
		return inlineNote, 0
	}
	depth := 0
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '[':
			if depth++; depth > MaxNesting {
				return inlineNote, 0
			}
		case ']':
			if depth--; depth == 0 {
				return inlineNote, i + 1
			}
		}
	}
	return inlineNote, needMore
}

// scanKey leaves the @ of an address alone.
func scanKey(text []byte, before rune) (construct, int) {
	if unicode.IsLetter(before) || unicode.IsDigit(before) || before == '/' {
		return bareKey, 0
	}
	key := keyForm().Find(text)
	if key == nil || crossReference(string(key[1:]), diag.Pos{}) != nil {
		return bareKey, len(key)
	}
	if locator := locatorForm().FindSubmatch(text[len(key):]); locator != nil {
		return bareKey, len(key) + len(locator[1])
	}
	return bareKey, len(key)
}
