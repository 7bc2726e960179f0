// Package reference explains the casebook language's functions. One text serves the terminal and
// docs/reference.md, and each signature is taken from the function itself.
package reference

import (
	_ "embed"
	"fmt"
	"strings"

	"example.com/cuadros/report/internal/compute/library"
)

// The text has "# Group" and "## name" headings. An entry's first paragraph is its summary, and
// what follows "Example:" is code.
//
//go:embed functions.txt
var source string

// guide is a Markdown table, from the data that one has to the methods that apply.
//
//go:embed guide.md
var guide string

type entry struct{ group, name, text, example string }

func entries() (all []entry) {
	for _, section := range strings.Split("\n"+source, "\n# ")[1:] {
		parts := strings.Split(section, "\n## ")
		for _, part := range parts[1:] {
			name, body, _ := strings.Cut(part, "\n")
			text, example, _ := strings.Cut(body, "Example:\n")
			all = append(
				all,
				entry{strings.TrimSpace(parts[0]), name, strings.TrimSpace(text), strings.TrimSpace(example)},
			)
		}
	}
	return all
}

// Names lists the functions in the reference's order.
func Names() (names []string) {
	for _, e := range entries() {
		names = append(names, e.name)
	}
	return names
}

// Index gives the guide, and lists the functions by group, each with its summary.
func Index() string {
	var out strings.Builder
	out.WriteString("Which method\n")
	for _, row := range strings.Split(strings.TrimSpace(guide), "\n")[2:] {
		cells := strings.Split(strings.Trim(strings.ReplaceAll(row, "`", ""), "| "), " | ")
		fmt.Fprintf(&out, "  %s, for %s:\n      %s\n", cells[0], cells[1], cells[2])
	}
	group := ""
	for _, e := range entries() {
		if e.group != group {
			group = e.group
			out.WriteString("\n" + group + "\n")
		}
		summary, _, _ := strings.Cut(e.text, "\n")
		fmt.Fprintf(&out, "  %-20s%s\n", e.name, summary)
	}
	return strings.TrimSpace(
		out.String(),
	) + "\n\nreport doc NAME gives a function's arguments, method, source and an example."
}

// signature gives how the function is called, in lines of a terminal's width.
func (e entry) signature() string {
	lines := []string{""}
	for _, part := range strings.SplitAfter(library.Signatures()[e.name], ", ") {
		if last := len(lines) - 1; len(lines[last])+len(part) > 92 {
			lines = append(lines, "")
			lines[last] = strings.TrimRight(lines[last], " ")
			part = "    " + part
		}
		lines[len(lines)-1] += part
	}
	return strings.Join(lines, "\n")
}

// Text explains one function for a terminal.
func Text(name string) (string, bool) {
	for _, e := range entries() {
		if e.name == name {
			return e.signature() + "\n\n" + strings.ReplaceAll(
				e.text,
				"`",
				"",
			) + "\n\nExample:\n    " + strings.ReplaceAll(
				e.example,
				"\n",
				"\n    ",
			), true
		}
	}
	return "", false
}
