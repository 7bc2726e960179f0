package diag

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// A Diagnostic is a fault or a warning, resolved for showing.
type Diagnostic struct {
	Place
	Warning bool     `json:"warning"`
	Message string   `json:"message"`
	Hint    string   `json:"hint,omitempty"`
	Source  string   `json:"-"`               // the line at fault, if the file is text
	Calls   []string `json:"calls,omitempty"` // how the program got there, innermost first
	Code    string   `json:"code,omitempty"`  // the same in every language and release

	cause    *Error
	language Language
}

// Diagnostic resolves the error's places.
func (e *Error) Diagnostic(warning bool) Diagnostic {
	d := Diagnostic{
		Place:   e.Pos.Place(),
		Warning: warning,
		Source:  e.Pos.sourceLine(),
		Code:    e.Message.Code(),
		cause:   new(*e),
	}
	return d.In("en")
}

// In gives the diagnostic in a language.
func (d Diagnostic) In(l Language) Diagnostic {
	const longest = 1000
	d.language = l
	if d.cause == nil {
		return d
	}
	d.Message, d.Hint, d.Calls = clip(d.cause.Message.In(l), longest), clip(d.cause.Hint.In(l), longest), nil
	for _, call := range d.cause.Calls {
		d.Calls = append(d.Calls, call.Pos.String()+": "+call.What.In(l))
	}
	return d
}

// Heading is the first line: file:line:column: message.
func (d Diagnostic) Heading() string {
	message := d.Message
	if d.Warning {
		message = d.language.Sprintf("warning: %s", message)
	}
	switch {
	case d.Line > 0:
		message = d.Place.String() + ": " + message
	case d.File != "":
		message = d.File + ": " + message
	}
	return Printable(message)
}

// String gives the heading, the source line with a caret, the call chain and the hint.
func (d Diagnostic) String() string {
	lines := []string{d.Heading()}
	if strings.TrimSpace(d.Source) != "" {
		const context = 70
		source := []rune(d.Source)
		caret := min(max(d.Column-1, 0), len(source))
		start := max(0, caret-context)
		end := min(len(source), start+2*context)
		lines = append(lines, "    "+Printable(string(source[start:end])), "    "+strings.Repeat(" ", caret-start)+"^")
	}
	for _, call := range d.Calls {
		lines = append(lines, "  "+d.language.Sprintf("from %s", Printable(call)))
	}
	if d.Hint != "" {
		lines = append(lines, "  "+d.language.Sprintf("hint: %s", Printable(d.Hint)))
	}
	return strings.Join(lines, "\n")
}

// Printable keeps a stranger's control characters away from the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func clip(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return strings.ToValidUTF8(text[:bytes], "") + "…"
}

func sorted(items []Diagnostic) []Diagnostic {
	order := map[string]int{}
	for _, d := range items {
		_, seen := order[d.File]
		if !seen {
			order[d.File] = len(order)
		}
	}
	return slices.SortedStableFunc(slices.Values(items), func(a, b Diagnostic) int {
		return cmp.Or(order[a.File]-order[b.File], a.Line-b.Line)
	})
}

// PrintableLines is Printable for text that may have several lines, and tabs.
func PrintableLines(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return ' '
		}
		return r
	}, text)
}
