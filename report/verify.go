package report

import (
	"bytes"
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/write/archive"
)

// A Change is a file, parameter or figure that differs, with its old and new values.
type Change = archive.Change

// Verdict is what making a report again showed.
type Verdict int

const (
	// Identical means that the sources give this very file, so its pages are proven too.
	Identical Verdict = iota
	// SameFigures means that another release or processor made the file, and that the figures
	// which it records are those that its sources give. Its pages were not compared.
	SameFigures
	// FiguresDiffer means that the sources give other figures than the file records.
	FiguresDiffer
	// PagesDiffer means that the file claims this very program, which writes other bytes.
	PagesDiffer
)

// A Verification is the outcome of [Verify].
type Verification struct {
	Verdict     Verdict
	MadeBy      string   // the program that the file names
	Fingerprint string   // of its inputs
	Changes     []Change // from the file's figures to those computed now
	// Tabulated names the private files that were not read: the report's own tabulations stood for them.
	Tabulated []string
}

func openArchive(file string, limits Limits) (*archive.Archive, []byte, error) {
	opened, err := os.Open(file)
	if err != nil {
		return nil, nil, fileError(file, err)
	}
	defer func() { _ = opened.Close() }() // it was only read
	data, err := io.ReadAll(io.LimitReader(opened, limits.fileSize()+1))
	if err == nil && int64(len(data)) > limits.fileSize() {
		err = diag.Faultf("the file is over the limit of %d MiB", limits.fileSize()>>20).
			WithHint("--max-memory raises the limit")
	}
	var a *archive.Archive
	if err == nil {
		a, err = archive.Open(data, limits.fileSize())
	}
	if err != nil {
		return nil, nil, fileError(file, err)
	}
	return a, data, nil
}

// Verify makes a report again from the sources inside it and compares the two. It writes
// nothing. For a report built without its sources, or with private ones, sources names the folder that has them.
// A file that is damaged, altered or not a report is an error.
func Verify(ctx context.Context, file, sources string, limits Limits) (*Verification, error) {
	a, data, err := openArchive(file, limits)
	if err != nil {
		return nil, err
	}
	p := &project{
		casebook: a.Casebook,
		template: a.Options.Template,
		cache:    &source.Cache{},
		display:  func(path string) string { return file + "/" + path },
	}
	defer p.close()
	err = p.gather(a, sources, limits)
	lacksSources := errors.Is(err, archive.ErrNoSources) || errors.Is(err, errPrivate)
	if a.Damage != nil && (err == nil || lacksSources) {
		err = a.Damage
	} else if lacksSources {
		err = diag.Faultf("%v", err).WithHint("if you have them, name their folder with --sources")
	}
	if err != nil {
		return nil, fileError(file, err)
	}
	j := p.newJob(optionsOf(a, limits))
	again, err := j.build(ctx)
	if err != nil {
		return nil, err
	}
	err = checkStreamed(a, j.manifest)
	if err != nil {
		return nil, fileError(file, err)
	}
	v := &Verification{
		Tabulated:   slices.Sorted(maps.Keys(p.streaming.Recorded)),
		MadeBy:      a.Program.String(),
		Fingerprint: j.manifest.Fingerprint,
		Changes:     archive.FigureChanges(&a.Manifest, j.manifest),
	}
	switch {
	case bytes.Equal(data, again.PDF):
		v.Verdict = Identical
	case len(v.Changes) > 0:
		v.Verdict = FiguresDiffer
	case a.Program == j.manifest.Program:
		v.Verdict = PagesDiffer
	default:
		v.Verdict = SameFigures
	}
	return v, nil
}

func optionsOf(a *archive.Archive, limits Limits) Options {
	o := Options{Template: a.Options.Template, Params: a.Options.Parameters, NoEmbed: !a.Embedded, Limits: limits}
	if epoch := a.Options.SourceDate; epoch != nil {
		o.SourceDate = time.Unix(*epoch, 0).UTC()
	}
	return o
}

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
		if e.Files = append(e.Files, filepath.Join(folder, f.Path)); f.Path == a.Options.Template {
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

// Changes are what differs between two editions of a report.
type Changes struct {
	Inputs  []Change `json:"inputs"`
	Figures []Change `json:"figures"`
}

// Diff compares what two reports record of their inputs and figures. It runs neither.
func Diff(oldFile, newFile string, limits Limits) (*Changes, error) {
	var editions []*archive.Manifest
	for _, file := range []string{oldFile, newFile} {
		a, _, err := openArchive(file, limits)
		if err != nil {
			return nil, err
		} else if a.Damage != nil {
			return nil, fileError(file, a.Damage)
		}
		editions = append(editions, &a.Manifest)
	}
	return &Changes{
		Inputs:  append([]Change{}, archive.InputChanges(editions[0], editions[1])...),
		Figures: append([]Change{}, archive.FigureChanges(editions[0], editions[1])...),
	}, nil
}
