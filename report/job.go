package report

import (
	"cmp"
	"context"
	"path"
	"slices"
	"sync/atomic"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/resolve"
	"example.com/cuadros/report/internal/compute/run"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/look"
	"example.com/cuadros/report/internal/read/syntax"
	"example.com/cuadros/report/internal/typeset/layout"
	"example.com/cuadros/report/internal/write/archive"
	"example.com/cuadros/report/internal/write/pdf"
)

// A job takes one casebook through the stages, each of which sets the fields that the next reads.
type job struct {
	options      Options
	templateName string
	reading      syntax.Reading
	door         *source.Door
	faults       *diag.List
	reached      atomic.Pointer[diag.Pos] // where a limit would strike
	wasStopped   bool

	casebook *syntax.Casebook
	language *style.Language
	template *style.Template
	sources  resolve.Sources
	run      *run.Run
	manifest *archive.Manifest
	book     *page.Book
	pdf      []byte
}

type stage func(*job, context.Context)

func (p *project) newJob(o Options) *job {
	return &job{options: o, templateName: p.template, door: p.newDoor(o.Limits), faults: &diag.List{}}
}

func (j *job) reach(pos diag.Pos) { j.reached.Store(&pos) }

// perform runs stages under the limits, up to the first that finds a fault.
func (j *job) perform(ctx context.Context, stages ...stage) error {
	whole := (&diag.File{Name: j.door.Name(j.door.Casebook)}).At(0)
	j.reach(whole)
	limit := startClock(j.options.time())
	defer limit.Stop()
	j.door.Waiting = limit.pause
	stopped := j.options.watch(ctx, limit, func(ctx context.Context) {
		for _, next := range stages {
			next(j, ctx)
			if j.faults.Failed() || ctx.Err() != nil {
				return
			}
			j.reach(whole)
		}
	})
	j.wasStopped = stopped != nil
	if isInterruption(stopped) {
		return stopped
	}
	// A stage that noticed the limit has told it, at a closer place.
	if stopped != nil && !j.faults.Has(stopped) {
		j.faults.Error(*j.reached.Load(), stopped)
	}
	if j.faults.Failed() {
		return &Error{j.faults.All()}
	}
	return nil
}

func (j *job) build(ctx context.Context) (*Report, error) {
	r := &Report{Format: cmp.Or(j.options.Format, PDF)}
	stages := []stage{(*job).compute, (*job).resolve, (*job).describe}
	if r.Format == PDF {
		stages = append(stages, (*job).layOut, (*job).write)
	}
	err := j.perform(ctx, stages...)
	if err == nil && r.Format != PDF {
		r.Data, err = j.writeAs(ctx, r.Format)
	}
	if err != nil {
		return nil, err
	}
	r.Checks, r.Warnings, r.Inputs = j.checks(), j.faults.All(), j.inputs()
	if r.Format == PDF {
		r.PDF, r.Data, r.Pages = j.pdf, j.pdf, len(j.book.Pages)
		r.Embedded, r.Tables = j.manifest.Embedded, len(j.casebook.Document.Tables)
	}
	for _, input := range j.door.Inputs() {
		if input.Private {
			r.Private = append(r.Private, j.door.Name(input.Path))
		}
	}
	return r, nil
}

func (j *job) inputs() (names []string) {
	for _, input := range j.door.Inputs() {
		names = append(names, j.door.Name(input.Path))
	}
	return names
}

// compute reads the casebook with its template and bibliography, and runs it. It goes on after a
// fault, to find those that do not depend on it.
func (j *job) compute(ctx context.Context) {
	j.casebook = syntax.Parse(j.door, j.reading, j.faults)
	if j.casebook == nil {
		return
	}
	settings, file := &j.casebook.Settings, j.casebook.File
	name, from, at := j.templateName, &diag.File{Path: "."}, file.At(0)
	if name == "" && settings.Template.Set() {
		name, from, at = settings.Template.Value, file, settings.Template.Pos()
	}
	chosen := look.LoadTemplate(cmp.Or(name, look.Default), from, at, settings.Paper, j.door, j.faults)
	j.template, j.language = chosen.Template, chosen.Language(settings.LanguageChoice, j.faults)
	go layout.Prepare(j.setting())
	j.readSources(chosen.Citations)
	j.run = run.Casebook(ctx, j.casebook, run.Options{Door: j.door, Language: j.language, Faults: j.faults,
		Overrides: j.options.Params, Print: j.options.Print, Memory: j.options.memory(), Reached: j.reach})
	if j.faults.Failed() && ctx.Err() == nil {
		resolve.Salvage(j.casebook.Document, j.resolving(ctx))
	}
}

func (j *job) resolving(ctx context.Context) resolve.Options {
	settings := &j.casebook.Settings
	return resolve.Options{
		Template:   j.template,
		Language:   j.language,
		AsTyped:    j.reading == syntax.AsTyped,
		Sources:    j.sources,
		Context:    ctx,
		CheckAnnex: settings.CheckAnnex,
		SourceDate: j.options.SourceDate,
		Faults:     j.faults,
	}
}

func (j *job) resolve(ctx context.Context) {
	j.followPrinted(ctx)
	resolve.Document(j.casebook.Document, j.resolving(ctx))
}

// describe starts the manifest, and tells of the checks that failed.
func (j *job) describe(context.Context) {
	document, settings := j.casebook.Document, &j.casebook.Settings
	parameters, err := j.run.Params()
	if err != nil {
		j.faults.Error(settings.Params.Pos(), err)
	}
	j.manifest = &archive.Manifest{
		Format:      archive.Format,
		Program:     archive.Running(version),
		Casebook:    j.door.Casebook,
		Parameters:  parameters,
		Fingerprint: archive.Fingerprint(j.door, parameters),
		Embedded:    settings.Embed && !j.options.NoEmbed,
		Options:     archive.Options{Template: j.templateName, Parameters: j.options.Params},
	}
	date := j.options.SourceDate
	if !date.IsZero() && document.Front.UsesSourceDate {
		j.manifest.Options.SourceDate = new(date.Unix())
	}
	for _, check := range document.Checks {
		if check.Verdict == doc.Failed {
			j.faults.Warn(check.Pos, failure(check))
		}
	}
}

func (j *job) layOut(ctx context.Context) {
	j.casebook.Document.Colophon = j.colophon(j.archiveLabel())
	j.book = layout.Book(ctx, j.casebook.Document, j.casebook.File.At(0), j.setting())
}

func (j *job) colophon(label string) string {
	if !j.casebook.Settings.Colophon {
		return ""
	}
	return style.Fill(label, "version", version, "fingerprint", j.manifest.Fingerprint[:16])
}

func (j *job) archiveLabel() string {
	switch {
	case !j.manifest.Embedded:
		return j.language.ColophonNoSources
	case slices.ContainsFunc(j.door.Inputs(), func(input source.Input) bool { return input.Private && !input.IsFont }):
		return j.language.ColophonPrivate
	}
	return j.language.Colophon
}

func (j *job) setting() layout.Options {
	return layout.Options{Template: j.template, Language: j.language, Faults: j.faults}
}

// info gives the report's properties. It must have a title, to be found and announced by.
func (j *job) info() pdf.Info {
	document := j.casebook.Document
	front := &document.Front
	info := pdf.Info{
		Title:    front.Title.Plain(),
		Subject:  front.Subtitle.Plain(),
		Keywords: doc.Join(front.Keywords, ", ").Plain(),
		Language: j.language.Tag,
		Producer: "Cuadros " + version,
		Date:     front.Time,
	}
	for _, author := range front.Authors {
		info.Authors = append(info.Authors, author.Plain())
	}
	first := slices.IndexFunc(document.Headings, func(h *doc.Heading) bool { return !h.Front })
	if info.Title == "" && first >= 0 {
		info.Title = document.Headings[first].Text.Plain()
	}
	info.Title = cmp.Or(info.Title, path.Base(j.door.Casebook))
	return info
}

func (j *job) write(context.Context) {
	var err error
	j.pdf, err = pdf.Write(
		j.book,
		j.info(),
		func() []pdf.Attachment { return j.manifest.Pack(j.casebook.Document, j.door) },
	)
	if err != nil {
		j.faults.Error(j.casebook.File.At(0), err)
	}
}
