package report

import (
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/bib"
	"example.com/cuadros/report/internal/read/yamlin"
)

// readSources reads the bibliography, and the style that the casebook names or else the template's.
func (j *job) readSources(style yamlin.Node) {
	settings := &j.casebook.Settings
	j.sources.HasBibliography = settings.Bibliography.Set()
	for _, item := range settings.Bibliography.Items() {
		text, err := j.door.Include(j.casebook.File, item.Value)
		if err != nil {
			j.faults.Error(item.Pos(), err)
			continue
		}
		entries, public := bib.Read(text, j.faults)
		j.sources.Entries = append(j.sources.Entries, entries...)
		j.door.Redact(text, public)
	}
	for _, item := range settings.NoCite.Items() {
		for _, key := range strings.FieldsFunc(item.Value, func(r rune) bool { return strings.ContainsRune(", ;[]\n", r) }) {
			j.sources.Uncited = append(
				j.sources.Uncited,
				doc.CitationItem{Pos: item.Pos(), Key: strings.Trim(key, "@{}")},
			)
		}
	}
	if settings.CSL.Set() {
		style = settings.CSL
	}
	if !style.Set() {
		return
	}
	j.sources.IsOwnStyle = style.Value == bib.AuthorDate || style.Value == bib.Notes
	if j.sources.IsOwnStyle && !j.sources.HasBibliography {
		return
	}
	loaded, err := bib.LoadStyle(j.door, style.Pos().File, style.Value)
	if err != nil {
		j.faults.Error(style.Pos(), err)
		return
	}
	j.sources.Style = loaded
}
