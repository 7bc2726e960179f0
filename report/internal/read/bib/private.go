package bib

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
)

// isPrivate tells the fields in which reference managers keep a reader's own notes, and paths with her name.
func isPrivate(field string) bool {
	const names = "file annote annotation pdf local-url owner comment comments review groups mendeley-tags"
	return slices.Contains(strings.Fields(names), field) ||
		strings.HasPrefix(field, "bdsk-file") || strings.HasPrefix(field, "comment-")
}

// public gives a bibliography that has been read without its private fields, and otherwise as it is.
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
var privateComment = lazy.Regexp(
	`(?im)^[ \t]*(%+[ \t]*(file|annote)[ \t]*=.*|@comment\{jabref-meta: fileDirectory[^{}]*\})`,
)
