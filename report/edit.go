package report

import (
	"cmp"
	"context"
	"crypto/rand"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/serve/editor"
	"example.com/cuadros/report/internal/write/archive"
	"example.com/cuadros/report/internal/write/xlsx"
)

// EditOptions say what [Edit] opens.
type EditOptions struct {
	Limits
	Language Language
	// Path is a casebook or a folder, outside which nothing is then read or written. If it is empty, the editor
	// offers the projects in Home and in Recent.
	Path string
	// Home is the folder in which new projects are made, if there is no Path.
	Home string
	// Recent is a file that lists the projects last opened. If it is empty, no list is kept.
	Recent string
}

// Edit serves an editor to a browser until ctx ends. The listener must be on loopback. It calls ready with the
// editor's address, which has a random key without which nothing is served.
func Edit(ctx context.Context, listener net.Listener, o EditOptions, ready func(address string)) error {
	settings := editor.Options{Key: rand.Text(), Language: o.Language, Recent: o.Recent, MaxPDF: o.fileSize()}
	place, err := filepath.Abs(cmp.Or(o.Path, o.Home))
	if err != nil {
		return err
	}
	if o.Path != "" {
		info, err := os.Stat(place)
		if err != nil {
			return fileError(o.Path, err)
		}
		if !info.IsDir() {
			place, settings.File = filepath.Dir(place), filepath.Base(place)
		}
		settings.Folder = place
	}
	settings.Home = place
	ready("http://" + listener.Addr().String() + "/" + settings.Key + "/")
	return editor.Serve(ctx, listener, engine{Options{Limits: o.Limits, Language: o.Language}}, settings)
}

// An engine builds for the editor.
type engine struct{ Options }

func projectOf(s editor.Source) *project {
	return &project{
		files:     s.Files,
		casebook:  s.Casebook,
		cache:     &source.Cache{},
		streaming: source.Streaming{Results: s.Tabulations},
		display:   func(path string) string { return path },
	}
}

func (e engine) optionsFor(s editor.Source) Options {
	o := e.Options
	o.MaxTime = cmp.Or(s.MaxTime, o.MaxTime)
	return o
}

func (e engine) Build(ctx context.Context, s editor.Source) *editor.Build {
	o := e.optionsFor(s)
	edition, j := projectOf(s).edition(ctx, o)
	built := &editor.Build{Edition: edition}
	if slices.ContainsFunc(edition.Diagnostics, job.IsOutOfTime) {
		built.MoreTime = job.Limits(o.Limits).MoreTime()
	}
	if j.WasStopped || j.Run == nil { // its stages may still be at work
		return built
	}
	built.Globals = j.Run.Globals()
	for _, entry := range j.Sources.Entries {
		built.Citations = append(built.Citations, entry.Key)
	}
	entries, language := j.Sources.Entries, j.Language
	built.Works = sync.OnceValue(func() map[string]string {
		works := map[string]string{}
		for _, entry := range entries {
			works[entry.Key] = entry.Brief(language)
		}
		return works
	})
	return built
}

func (e engine) Write(ctx context.Context, s editor.Source, extension string) (data []byte, err error) {
	o := e.optionsFor(s)
	o.Format = Format(extension)
	j := projectOf(s).newJob(o)
	if extension != "xlsx" {
		r, err := build(ctx, j)
		if err != nil {
			return nil, err
		}
		return r.Data, nil
	}
	err = j.Perform(ctx, (*job.Job).Compute, (*job.Job).Resolve, (*job.Job).Describe)
	if err != nil {
		return nil, err
	}
	tables := j.Numbers()
	if len(tables) == 0 {
		return nil, diag.Messagef("%s has no Cuadro or Gráfico to export", s.Casebook)
	}
	return xlsx.Workbook(j.Properties(), tables, j.Language)
}

func (e engine) Inspect(ctx context.Context, files fs.FS, path, name string) (string, error) {
	opened, err := files.Open(path)
	if err != nil {
		return "", fileError(path, err)
	}
	defer opened.Close()
	return inspectFile(ctx, opened, path, name, InspectOptions{Limits: e.Limits, Language: e.Language})
}

func (e engine) Verify(ctx context.Context, pdf []byte) (verdict string, isSound bool) {
	const name, mostListed = "PDF", 10
	a, err := archive.Open(pdf, e.fileSize())
	var v *Verification
	if err == nil {
		v, err = verifyArchive(ctx, openedPDF{a, pdf, name}, "", e.Limits)
	}
	switch {
	case err != nil:
		return e.Explain(err), false
	case v.Verdict == Identical:
		return e.Language.Sprintf("Verified: its sources give this very file."), true
	case v.Verdict == SameFigures:
		return e.Language.Sprintf("Verified: its sources give the figures that it records and the text on its pages."), true
	}
	verdict = e.Language.Sprintf("This PDF differs from what its sources give.")
	for _, change := range v.Changes[:min(len(v.Changes), mostListed)] {
		change.Where = e.Language.Translate(change.Where)
		verdict += "\n" + e.Language.Translate(change.String())
	}
	return verdict, false
}

func (e engine) Sources(pdf []byte) (files []File, casebook string, err error) {
	a, err := archive.Open(pdf, e.fileSize())
	if err != nil {
		return nil, "", err
	}
	files, err = a.Sources()
	return files, a.Casebook, err
}

func (e engine) Starters() (all []editor.Starter) {
	for _, c := range casebooks.All() {
		all = append(all, editor.Starter{Name: c.Name, Summary: e.Language.Translate(c.Summary)})
	}
	return all
}

func (engine) Starter(name string) (files []File) {
	for _, c := range casebooks.All() {
		if c.Name != name {
			continue
		}
		own, _ := c.Files() // embedded
		for _, file := range own {
			files = append(files, File(file))
		}
	}
	return files
}

func (e engine) Explain(err error) string {
	var lines []string
	for _, d := range Diagnostics(err) {
		if !d.Warning {
			lines = append(lines, strings.TrimPrefix(d.In(e.Language).String(), "report: "))
		}
	}
	return strings.Join(lines, "\n")
}
