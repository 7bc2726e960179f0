package bib

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
)

// isPrivate tells the fields in which reference managers keep a reader's own notes and the paths of her files.
func isPrivate(field string) bool {
	const names = "file annote annotation pdf local-url owner comment comments review groups mendeley-tags"
	hasPrefix := strings.HasPrefix(field, "bdsk-file") || strings.HasPrefix(field, "comment-")
	return hasPrefix || slices.Contains(strings.Fields(names), field)
}

// public gives the text that has been parsed, less its private fields.
func (p *parser) public() string {
	file := p.file
	var public strings.Builder
	kept := 0
	for _, field := range p.private {
		public.WriteString(file.Text[kept:field[0]])
		kept = field[1]
	}
	return privateComment().ReplaceAllString(public.String()+file.Text[kept:], "")
}

// privateComment matches such a field that was commented out, and the folder that JabRef notes.
var privateComment = lazy.Regexp(`(?im)^[ \t]*(%+[ \t]*(file|annote)[ \t]*=.*|@comment\{jabref-meta: fileDirectory[^{}]*\})`)
