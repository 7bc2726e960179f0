// Package subject reads the files that describe the casebook language's functions, one for each subject.
// templates/functions has them, and says how they are written.
package subject

import (
	"io/fs"
	"strings"
	"sync"

	"example.com/cuadros/templates"
)

// A File is one subject's parts, in order.
type File struct {
	Name  string
	Parts []Part
}

// A Part is the text under a line such as "-- es trussell --", whose first word is its kind.
type Part struct{ Kind, Name, Text string }

// All gives the files in the manual's order.
var All = sync.OnceValue(func() (all []File) {
	names, _ := fs.Glob(templates.Files, "functions/*.txt") // the pattern is sound
	for _, name := range names {
		text, _ := templates.Files.ReadFile(name) // embedded
		all = append(all, File{Name: name, Parts: parse(string(text))})
	}
	return all
})

func parse(text string) (parts []Part) {
	for _, section := range strings.Split("\n"+text, "\n-- ")[1:] {
		head, body, _ := strings.Cut(section, " --\n")
		kind, name, _ := strings.Cut(head, " ")
		parts = append(parts, Part{Kind: kind, Name: name, Text: strings.TrimSpace(body)})
	}
	return parts
}

// Each gives the parts of one kind.
func (f File) Each(kind string) (parts []Part) {
	for _, part := range f.Parts {
		if part.Kind == kind {
			parts = append(parts, part)
		}
	}
	return parts
}

// Find gives a part, which is empty if the file lacks it.
func (f File) Find(kind, name string) Part {
	for _, part := range f.Parts {
		if part.Kind == kind && part.Name == name {
			return part
		}
	}
	return Part{}
}

// In gives the line for one language, of a part that has a line for each.
func (p Part) In(language string) string {
	for line := range strings.Lines(p.Text) {
		text, isWanted := strings.CutPrefix(line, language+"\t")
		if isWanted {
			return strings.TrimSpace(text)
		}
	}
	return ""
}
