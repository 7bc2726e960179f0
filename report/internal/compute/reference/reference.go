// Package reference explains the casebook language's functions. One text serves the terminal, the editor and
// the manual, and each signature is taken from the function itself.
package reference

import (
	"embed"
	"fmt"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/library"
)

// functions.txt has "# Group" and "## name" headings. An entry's first line is its summary, and what follows
// "Example:" is code. The Spanish file has no examples, and the Portuguese one only the summaries.
//
// A guide is a Markdown table, from the data that one has to the methods that apply.
//
//go:embed functions*.txt guide*.md
var files embed.FS

// An Entry explains one function.
type Entry struct{ Group, Name, Text, Example string }

func read(name string) string {
	text, _ := files.ReadFile(name) // embedded
	return string(text)
}

func parse(name string) (all []Entry) {
	for _, section := range strings.Split("\n"+read(name), "\n# ")[1:] {
		parts := strings.Split(section, "\n## ")
		for _, part := range parts[1:] {
			name, body, _ := strings.Cut(part, "\n")
			text, example, _ := strings.Cut(body, "Example:\n")
			all = append(
				all,
				Entry{strings.TrimSpace(parts[0]), name, strings.TrimSpace(text), strings.TrimSpace(example)},
			)
		}
	}
	return all
}

var byLanguage = sync.OnceValue(func() map[diag.Language][]Entry {
	english, spanish, portuguese := parse("functions.txt"), parse("functions.es.txt"), parse("functions.pt.txt")
	for i := range english {
		spanish[i].Example, portuguese[i].Example = english[i].Example, english[i].Example
		portuguese[i].Text += strings.TrimPrefix(spanish[i].Text, spanish[i].Summary())
	}
	return map[diag.Language][]Entry{"en": english, "es": spanish, "pt": portuguese}
})

// Entries gives them all. In Portuguese, what follows each summary is in Spanish.
func Entries(l diag.Language) []Entry {
	all, isKnown := byLanguage()[l]
	if !isKnown {
		return byLanguage()["en"]
	}
	return all
}

func guide(l diag.Language) string {
	if l == "es" || l == "pt" {
		return read("guide." + string(l) + ".md")
	}
	return read("guide.md")
}

// guideRows gives the data, the purpose and the functions of each row.
func guideRows(l diag.Language) (rows [][]string) {
	for _, row := range strings.Split(strings.TrimSpace(guide(l)), "\n")[2:] {
		rows = append(rows, strings.Split(strings.Trim(strings.ReplaceAll(row, "`", ""), "| "), " | "))
	}
	return rows
}

// Names lists the functions in the reference's order.
func Names() (names []string) {
	for _, e := range Entries("en") {
		names = append(names, e.Name)
	}
	return names
}

// Summary is its first line.
func (e Entry) Summary() string {
	summary, _, _ := strings.Cut(e.Text, "\n")
	return summary
}

func (e Entry) listed() string { return fmt.Sprintf("  %-20s%s\n", e.Name, e.Summary()) }

func closing(l diag.Language) string {
	return "\n" + l.Sprintf("report doc NAME gives a function's arguments, method, source and an example.")
}

// Index gives the guide, and lists the functions by group, each with its summary.
func Index(l diag.Language) string {
	var out strings.Builder
	out.WriteString(l.Sprintf("Which method") + "\n")
	for _, row := range guideRows(l) {
		fmt.Fprintf(&out, "  %s\n      %s\n", l.Sprintf("%s, for %s:", row[0], row[1]), row[2])
	}
	group := ""
	for _, e := range Entries(l) {
		if e.Group != group {
			group = e.Group
			out.WriteString("\n" + group + "\n")
		}
		out.WriteString(e.listed())
	}
	return out.String() + closing(l)
}

// Signature gives how the function is called, in lines of a terminal's width.
func (e Entry) Signature() string {
	const width = 92
	lines := []string{""}
	for _, part := range strings.SplitAfter(library.Signatures()[e.Name], ", ") {
		last := len(lines) - 1
		if len(lines[last])+len(part) > width {
			lines = append(lines, "")
			lines[last] = strings.TrimRight(lines[last], " ")
			part = "    " + part
		}
		lines[len(lines)-1] += part
	}
	return strings.Join(lines, "\n")
}

// Text explains one function for a terminal.
func Text(l diag.Language, name string) (string, bool) {
	for _, e := range Entries(l) {
		if e.Name == name {
			example := strings.ReplaceAll("\n"+e.Example, "\n", "\n    ")
			return e.Signature() + "\n\n" + strings.ReplaceAll(
				e.Text,
				"`",
				"",
			) + "\n\n" + l.Sprintf(
				"Example:",
			) + example, true
		}
	}
	return "", false
}
