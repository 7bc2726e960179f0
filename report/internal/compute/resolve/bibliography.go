package resolve

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
)

var bibliographyTitles = []string{"bibliografia", "referencias", "referencias bibliograficas", "bibliography", "references"}

func (r *resolver) headsBibliography(heading *doc.Heading) bool {
	title := diag.Fold(heading.Text.Plain())
	return title == diag.Fold(r.Language.Bibliography) || slices.Contains(bibliographyTitles, title)
}

// unnumberBibliography takes the number off the author's heading for the references, in a template that aligns
// unnumbered chapters in their own way, as ABNT does.
func (r *resolver) unnumberBibliography() {
	if r.Template.Headings.Chapter.UnnumberedAlign == "" {
		return
	}
	for _, block := range r.document.Body {
		heading, ok := block.(*doc.Heading)
		if ok && heading.Level == 1 && r.headsBibliography(heading) {
			heading.Unnumbered = true
		}
	}
}

// addBibliography lists the cited works where Quarto's ::: {#refs} stands, or under the author's
// own heading for them, or else under a new heading before the annexes.
func (r *resolver) addBibliography(entries []doc.Block) {
	if r.AsTyped {
		key := func(entry doc.Block) string {
			return diag.Fold(strings.ReplaceAll(strings.ToLower(entry.(*doc.Paragraph).Text.Plain()), "ñ", "n~"))
		}
		slices.SortStableFunc(entries, func(a, b doc.Block) int { return strings.Compare(key(a), key(b)) })
	}
	body := doc.Splice(r.document.Body, func(block doc.Block) ([]doc.Block, bool) {
		place, ok := block.(*doc.Division)
		if !ok || place.Kind != doc.References {
			return nil, false
		}
		listed := slices.Concat(place.Blocks, entries)
		entries = nil
		return listed, true
	})
	at, isHeaded := len(body), false
	for i, block := range body {
		heading, ok := block.(*doc.Heading)
		switch {
		case !ok:
		case r.headsBibliography(heading):
			at, isHeaded = len(body), true
		case (isHeaded || heading.Appendix) && at == len(body):
			at = i
		}
	}
	if !isHeaded && entries != nil {
		heading := &doc.Heading{Level: 1, Unnumbered: true, Text: doc.Worded(r.Language.Bibliography)}
		entries = slices.Insert(entries, 0, doc.Block(heading))
	}
	r.document.Body = slices.Insert(body, at, entries...)
}
