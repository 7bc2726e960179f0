// Package catalog holds the program's messages in Spanish and Portuguese, and the code of each.
//
// A message is known by its English form, a format of package fmt. templates/messages has the files, and says how
// they are written.
package catalog

import (
	"io/fs"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/subject"
	"example.com/cuadros/templates"
)

// An Entry is one message in each language.
type Entry struct {
	Code                         string
	English, Spanish, Portuguese string
	// IsFinished tells a text that reaches us already written out, as a library's does, and is matched as a pattern.
	IsFinished bool
}

// All gives the entries in the order of their files.
var All = sync.OnceValue(func() (all []*Entry) {
	names, _ := fs.Glob(templates.Files, "messages/*.txt") // the pattern is sound
	for _, name := range names {
		text, _ := templates.Files.ReadFile(name) // embedded
		all = append(all, parse(string(text), name == "messages/finished.txt")...)
	}
	for _, file := range subject.All() {
		all = append(all, parse(file.Find("messages", "").Text, false)...)
	}
	return all
})

func parse(text string, isFinished bool) (all []*Entry) {
	var entry *Entry
	var current *string
	for line := range strings.Lines(text) {
		tag, rest, _ := strings.Cut(strings.TrimRight(line, "\r\n"), "\t")
		switch tag {
		case "es":
			current = &entry.Spanish
		case "pt":
			current = &entry.Portuguese
		case "+":
			rest = *current + "\n" + rest
		case "", "#":
			continue
		default:
			entry = &Entry{Code: tag, IsFinished: isFinished}
			all, current = append(all, entry), &entry.English
		}
		*current = rest
	}
	return all
}

var byEnglish = sync.OnceValue(func() map[string]*Entry {
	index := make(map[string]*Entry, len(All()))
	for _, entry := range All() {
		index[entry.English] = entry
	}
	return index
})

// Find gives the entry of a form, or nil.
func Find(english string) *Entry { return byEnglish()[english] }

// Form gives a form in the language "es" or "pt". In any other, or if it has no entry, it stays as it is.
func Form(language, english string) string {
	if language != "es" && language != "pt" {
		return english
	}
	entry := Find(english)
	switch {
	case entry == nil:
		return english
	case language == "es":
		return entry.Spanish
	}
	return entry.Portuguese
}
