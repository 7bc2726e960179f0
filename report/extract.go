package report

import (
	"path/filepath"

	"example.com/cuadros/report/internal/base/safefile"
)

// An Extraction is the sources that [Extract] restored, and how to build the same report from them.
type Extraction struct {
	Files    []string
	Casebook string
	Options  Options
	Damage   error    // how the rest of the PDF was changed, if it was; the sources are whole
	Private  []string // the paths of the files that the report does not hold
}

// Extract restores a report's sources in a folder. It never overwrites a file or writes outside.
func Extract(file, folder string, limits Limits) (*Extraction, error) {
	a, _, err := openArchive(file, limits)
	if err != nil {
		return nil, err
	}
	sources, err := a.Sources()
	if err == nil {
		err = safefile.Create(folder, sources)
	}
	if err != nil {
		return nil, fileError(file, err)
	}
	e := &Extraction{Casebook: filepath.Join(folder, a.Casebook), Options: optionsOf(a, Limits{}), Damage: a.Damage}
	for _, f := range sources {
		e.Files = append(e.Files, filepath.Join(folder, f.Path))
		if f.Path == a.Options.Template {
			e.Options.Template = filepath.Join(folder, f.Path)
		}
	}
	for _, input := range a.Inputs {
		if input.Private {
			e.Private = append(e.Private, filepath.Join(folder, input.Path))
		}
	}
	if filepath.Dir(a.Casebook) != "." {
		e.Options.Root = folder
	}
	return e, nil
}
