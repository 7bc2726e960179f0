// Package reference explains the casebook language's functions. One text serves the terminal, the editor and
// the manual, and each signature is taken from the function itself.
package reference

import (
	"cmp"
	"fmt"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/subject"
	"example.com/cuadros/report/internal/compute/library"
)

var languages = []diag.Language{"en", "es", "pt"}

// An Entry explains one function.
type Entry struct{ Group, Name, Text, Example string }

// A guideRow goes from the data that one has to the methods that apply.
type guideRow struct {
	data, purpose string
	functions     []string
}

// A manual is the reference in one language.
type manual struct {
	entries []Entry
	guide   []guideRow
}

func (m *manual) add(file subject.File, language string) {
	group := file.Find("subject", "").In(language)
	for _, part := range file.Each(language) {
		entry := Entry{Group: group, Name: part.Name, Text: part.Text, Example: file.Find("example", part.Name).Text}
		if language == "pt" {
			spanish := Entry{Text: file.Find("es", part.Name).Text}
			entry.Text += strings.TrimPrefix(spanish.Text, spanish.Summary())
		}
		m.entries = append(m.entries, entry)
	}
	for _, part := range file.Each("guide") {
		data, purpose, _ := strings.Cut(part.In(language), " | ")
		m.guide = append(m.guide, guideRow{data, purpose, strings.Fields(part.Name)})
	}
}

var manuals = sync.OnceValue(func() map[diag.Language]*manual {
	all := map[diag.Language]*manual{}
	for _, l := range languages {
		all[l] = &manual{}
		for _, file := range subject.All() {
			all[l].add(file, string(l))
		}
	}
	return all
})

func manualIn(l diag.Language) *manual { return cmp.Or(manuals()[l], manuals()["en"]) }

// Entries gives them all. In Portuguese, what follows each summary is in Spanish.
func Entries(l diag.Language) []Entry { return manualIn(l).entries }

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
	for _, row := range manualIn(l).guide {
		need := l.Sprintf("%s, for %s:", row.data, row.purpose)
		fmt.Fprintf(&out, "  %s\n      %s\n", need, strings.Join(row.functions, ", "))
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
			text := strings.ReplaceAll(e.Text, "`", "")
			return e.Signature() + "\n\n" + text + "\n\n" + l.Sprintf("Example:") + example, true
		}
	}
	return "", false
}
