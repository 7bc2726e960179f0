package job

import (
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/bib"
	"example.com/cuadros/report/internal/read/yamlin"
)

// readSources reads the bibliography, and the style that the casebook names or else the template's.
func (j *Job) readSources(style yamlin.Node) {
	settings := &j.Casebook.Settings
	j.Sources.HasBibliography = settings.Bibliography.Set()
	for _, item := range settings.Bibliography.Items() {
		text, err := j.Door.Include(j.Casebook.File, item.Value)
		if err != nil {
			j.Faults.Error(item.Pos(), err)
			continue
		}
		entries, public := bib.Read(text, j.Faults)
		j.Sources.Entries = append(j.Sources.Entries, entries...)
		j.Door.Redact(text, public)
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune(", ;[]\n", r) }
	for _, item := range settings.NoCite.Items() {
		for _, key := range strings.FieldsFunc(item.Value, isSeparator) {
			uncited := doc.CitationItem{Pos: item.Pos(), Key: strings.Trim(key, "@{}")}
			j.Sources.Uncited = append(j.Sources.Uncited, uncited)
		}
	}
	if settings.CSL.Set() {
		style = settings.CSL
	}
	if !style.Set() {
		return
	}
	j.Sources.IsOwnStyle = style.Value == bib.AuthorDate || style.Value == bib.Notes
	if j.Sources.IsOwnStyle && !j.Sources.HasBibliography {
		return
	}
	loaded, err := bib.LoadStyle(j.Door, style.Pos().File, style.Value)
	if err != nil {
		j.Faults.Error(style.Pos(), err)
		return
	}
	j.Sources.Style = loaded
}
