package report

import (
	"cmp"

	"example.com/cuadros/report/internal/write/archive"
	"example.com/cuadros/report/internal/write/pdf"
	"example.com/cuadros/report/internal/write/proof"
)

// Changes are what differs between two editions of a report.
type Changes struct {
	Inputs  []Change `json:"inputs"`
	Figures []Change `json:"figures"`
	// Pages has the lines of text that differ, and the pages that differ in something else.
	Pages []Change `json:"pages"`
}

// Diff compares what two reports record of their inputs and figures, and their pages. It runs neither.
func Diff(oldFile, newFile string, limits Limits) (*Changes, error) {
	var editions [2]*archive.Archive
	var pages [2][]pdf.DrawnPage
	for i, file := range []string{oldFile, newFile} {
		a, _, err := openArchive(file, limits)
		if err != nil {
			return nil, err
		}
		editions[i] = a
		pages[i], _, err = a.Pages()
		if a.Damage != nil || err != nil {
			return nil, fileError(file, cmp.Or(a.Damage, err))
		}
	}
	old, now := &editions[0].Manifest, &editions[1].Manifest
	changes := &Changes{
		Inputs:  append([]Change{}, archive.InputChanges(old, now)...),
		Figures: append([]Change{}, archive.FigureChanges(old, now)...),
		Pages:   []Change{},
	}
	for _, change := range proof.Editions(pages[0], pages[1]) {
		if change.Old == "" && change.New == "" {
			change.Old, change.New = "the same lines", "in another order, layout or drawing"
		}
		changes.Pages = append(changes.Pages, onPage(change.Page, change.Old, change.New))
	}
	return changes, nil
}
