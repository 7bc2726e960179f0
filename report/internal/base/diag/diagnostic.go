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
}

// Diagnostic resolves the error's places.
func (e *Error) Diagnostic(warning bool) Diagnostic {
	d := Diagnostic{
		Place:   e.Pos.Place(),
		Warning: warning,
		Message: clip(e.Message.Error(), 1000),
		Hint:    clip(e.Hint.Error(), 1000),
		Source:  e.Pos.sourceLine(),
	}
	for _, call := range e.Calls {
		d.Calls = append(d.Calls, call.Pos.String()+": "+call.What.Error())
	}
	return d
}

// Heading is the first line: file:line:column: message.
func (d Diagnostic) Heading() string {
	message := d.Message
	if d.Warning {
		message = "warning: " + message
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
		lines = append(lines, "  from "+Printable(call))
	}
	if d.Hint != "" {
		lines = append(lines, "  hint: "+Printable(d.Hint))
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
		if _, seen := order[d.File]; !seen {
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
