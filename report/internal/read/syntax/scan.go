package syntax

import (
	"bytes"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

const (
	keyPattern = `[\pL\pN_]+(?:[-:./+][\pL\pN_]+)*`
	bracedKey  = `\{[^\s{}]+\}`
)

var (
	keyForm      = lazy.Regexp(`^@(?:` + bracedKey + `|` + keyPattern + `)`)
	locatorForm  = lazy.Regexp(`^( \[[^\[\]@^\n]{1,60}\])(?:[^(\[]|$)`)
	noteMarkForm = lazy.Regexp(`^\[\^[^\s\[\]]{1,100}\]`)
	citedKey     = lazy.Regexp(`(?:^|[\s;,])(-?)@(` + bracedKey + `|` + keyPattern + `)`)
)

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

// scanMath follows Pandoc, so that prices stay text: the opening $ has no space after it, and
// the closing one has no space before it and no digit after it.
func scanMath(text []byte, _ rune) (construct, int) {
	if bytes.HasPrefix(text, []byte("$$")) {
		end := bytes.Index(text[2:], []byte("$$"))
		if end >= 0 {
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
			beforeDigit := i+1 < len(text) && text[i+1] >= '0' && text[i+1] <= '9'
			if isSpace(text[i-1]) || beforeDigit {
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
	if end == 0 {
		return citation, needMore
	}
	isNestedOrLink := text[end] == '[' || bytes.HasPrefix(text[end:], []byte("]("))
	hasCodeOrMath := bytes.ContainsAny(text[:end], "`$")
	if isNestedOrLink || hasCodeOrMath || !citedKey().Match(text[1:end]) {
		return citation, 0
	}
	return citation, end + 1
}

func scanInlineNote(text []byte, _ rune) (construct, int) {
	if !bytes.HasPrefix(text, []byte("^[")) {
		return inlineNote, 0
	}
	end := closingBracket(text[1:])
	if end <= 0 {
		return inlineNote, end
	}
	return inlineNote, end + 2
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
	locator := locatorForm().FindSubmatch(text[len(key):])
	if locator != nil {
		return bareKey, len(key) + len(locator[1])
	}
	return bareKey, len(key)
}

// closingBracket gives the place of the one that matches the first, 0 if that is too deep, or needMore.
func closingBracket(text []byte) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '[':
			depth++
			if depth > MaxNesting {
				return 0
			}
		case ']':
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return needMore
}

// longestInline keeps a flood of openers from costing the square of its length.
const longestInline = 4000

// scanSpan reads [text]{attributes}.
func scanSpan(text []byte, before rune) (construct, int) {
	text = text[:min(len(text), longestInline)]
	end := closingBracket(text)
	if end == needMore && len(text) < longestInline {
		return span, needMore
	}
	if end <= 0 || before == '!' || bytes.HasPrefix(text, []byte("[^")) || !bytes.HasPrefix(text[end:], []byte("]{")) {
		return span, 0
	}
	attributes := leadingAttributes().Find(text[end+1:])
	if attributes == nil {
		return span, 0
	}
	return span, end + 1 + len(attributes)
}

var scriptForm = lazy.Regexp("^(?:\\^(?:[^\\s^`$\\[\\\\]|\\\\ ){1,60}\\^|~(?:[^\\s~`$/\\\\]|\\\\ ){1,60}~)")

// scanScript follows Pandoc: a raised or lowered text has no spaces, but one that is struck out may.
func scanScript(text []byte, _ rune) (construct, int) {
	text = text[:min(len(text), longestInline)]
	inner, isStruck := bytes.CutPrefix(text, []byte("~~"))
	if isStruck {
		end := bytes.Index(inner, []byte("~~"))
		startsWithWord := len(inner) > 0 && !isSpace(inner[0])
		endsWithSpace := end > 0 && isSpace(inner[end-1])
		switch {
		case !startsWithWord || end == 0 || endsWithSpace:
			return struck, 0
		case end < 0:
			return struck, needMore
		}
		return struck, end + 4
	}
	length := len(scriptForm().Find(text))
	if text[0] == '^' {
		return raised, length
	}
	endsInDash := bytes.ContainsAny(text[max(length-2, 0):length], "-–")
	if endsInDash && bytes.ContainsAny(text[:length], "-–") { // a range of rough figures, as in ~5-~10
		return lowered, 0
	}
	return lowered, length
}

var (
	signOfMath = lazy.Regexp(`\\[A-Za-z]|[_^=<>+]`)
	fewLetters = lazy.Regexp(`^\s*\pL[\pL\pN']?(\([^()]{1,8}\))?\s*$`)
)

// scanBracketedMath reads \(...\) and \[...\], unless they look like brackets that were escaped.
func scanBracketedMath(text []byte, _ rune) (construct, int) {
	text = text[:min(len(text), longestInline)]
	kind, closer := inlineMath, []byte(`\)`)
	if bytes.HasPrefix(text, []byte(`\[`)) {
		kind, closer = displayMath, []byte(`\]`)
	} else if !bytes.HasPrefix(text, []byte(`\(`)) {
		return kind, 0
	}
	end := bytes.Index(text, closer)
	switch {
	case end < 0:
		return kind, needMore
	case signOfMath().Match(text[2:end]) || kind == inlineMath && fewLetters().Match(text[2:end]):
		return kind, end + 2
	}
	return kind, 0
}
