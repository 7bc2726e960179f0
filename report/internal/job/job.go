// Package job takes a casebook through the stages, in order and under the limits.
package job

import (
	"cmp"
	"context"
	"io"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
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

// Version changes with every release, since Verify expects equal versions to write equal bytes.
var Version = "0.4.0"

// Options are those of report.Options that the stages read.
type Options struct {
	Template   string // a built-in name or a path among the files; empty for the casebook's own choice
	Params     map[string]string
	NoEmbed    bool
	SourceDate time.Time
	Print      io.Writer
	Format     Format
	MadeBy     release.Release // that an archived report is made again as
	Limits
}

// A Job takes one casebook through the stages, each of which sets the fields that the next reads.
type Job struct {
	Options    Options
	Door       *source.Door
	Faults     *diag.List
	WasStopped bool                     // by a limit or its caller, so its stages may still be at work
	reached    atomic.Pointer[diag.Pos] // where a limit would strike
	gate       gate

	Casebook *syntax.Casebook
	Language *style.Language
	Template *style.Template
	Sources  resolve.Sources
	Run      *run.Run
	Manifest *archive.Manifest
	Book     *page.Book
	Data     []byte // the file, in any format
}

// New starts a job on the casebook behind a door.
func New(door *source.Door, o Options) *Job {
	return &Job{Options: o, Door: door, Faults: &diag.List{}}
}

// A Stage is one step of a job. It tells its faults to the job's list.
type Stage func(*Job, context.Context)

// An Error holds all the faults found in one run, and the warnings among them.
type Error struct{ Diagnostics []diag.Diagnostic }

func (e *Error) Error() string {
	var lines []string
	for _, d := range e.Diagnostics {
		lines = append(lines, d.String())
	}
	return strings.Join(lines, "\n")
}

// Build runs every stage, and leaves the file in Data.
func (j *Job) Build(ctx context.Context) error {
	if cmp.Or(j.Options.Format, PDF) == PDF {
		return j.Perform(ctx, (*Job).Compute, (*Job).Resolve, (*Job).Describe, (*Job).LayOut, (*Job).WritePDF)
	}
	err := j.Perform(ctx, (*Job).Compute, (*Job).Resolve, (*Job).Describe)
	if err != nil {
		return err
	}
	j.AllowForDrawing(len(j.Casebook.Document.Figures))
	return j.Perform(ctx, (*Job).writeFlowing)
}

// AllowForDrawing adds time for some pictures or tables to export, since drawing is slow beside the rest.
func (j *Job) AllowForDrawing(count int) {
	j.Options.MaxTime = j.Options.Time() + time.Duration(count)*time.Second/2
}

// reading is how the casebook's markup is read: releases before 0.3 printed as typed much that is now set.
func (j *Job) reading() syntax.Reading {
	if j.Options.MadeBy.Before(release.V030) {
		return syntax.AsTyped
	}
	return syntax.Current
}

func (j *Job) reach(pos diag.Pos) { j.reached.Store(&pos) }

// Perform runs stages under the limits, up to the first that finds a fault.
func (j *Job) Perform(ctx context.Context, stages ...Stage) error {
	whole := (&diag.File{Name: j.Door.Name(j.Door.Casebook)}).At(0)
	j.reach(whole)
	limit := startClock(j.Options.Time())
	defer limit.Stop()
	j.Door.Waiting = limit.pause
	stopped := j.Options.watch(ctx, limit, &j.gate, func(ctx context.Context) {
		for _, next := range stages {
			next(j, ctx)
			if j.Faults.Failed() || ctx.Err() != nil {
				return
			}
			j.reach(whole)
		}
	})
	j.WasStopped = stopped != nil
	if IsInterruption(stopped) {
		return stopped
	}
	// A stage that noticed the limit has told it, at a closer place.
	if stopped != nil && !j.Faults.Has(stopped) {
		j.Faults.Error(*j.reached.Load(), stopped)
	}
	if j.Faults.Failed() {
		return &Error{j.Faults.All()}
	}
	return nil
}

// Inputs names the files that were read, as the author knows them.
func (j *Job) Inputs() (names []string) {
	for _, input := range j.Door.Inputs() {
		names = append(names, j.Door.Name(input.Path))
	}
	return names
}

// Compute reads the casebook with its template and bibliography, and runs it. It goes on after a
// fault, to find those that do not depend on it.
func (j *Job) Compute(ctx context.Context) {
	j.Casebook = syntax.Parse(j.Door, j.reading(), j.Faults)
	if j.Casebook == nil {
		return
	}
	settings, file := &j.Casebook.Settings, j.Casebook.File
	name, from, at := j.Options.Template, &diag.File{Path: "."}, file.At(0)
	if name == "" && settings.Template.Set() {
		name, from, at = settings.Template.Value, file, settings.Template.Pos()
	}
	chosen := look.LoadTemplate(cmp.Or(name, look.Default), from, at, settings.Paper, j.Door, j.Faults)
	j.Template, j.Language = chosen.Template, chosen.Language(settings.LanguageChoice, j.Options.MadeBy, j.Faults)
	go layout.Prepare(j.Setting())
	j.readSources(chosen.Citations)
	options := run.Options{
		Door:      j.Door,
		Language:  j.Language,
		Faults:    j.Faults,
		Overrides: j.Options.Params,
		Print:     j.Options.Print,
		Memory:    j.Options.Memory(),
		MadeBy:    j.Options.MadeBy,
		Patience:  j.Options.Time(),
		Reached:   j.reach,
		Yield:     j.gate.pass,
	}
	j.Run = run.Casebook(ctx, j.Casebook, options)
	if j.Faults.Failed() && ctx.Err() == nil {
		resolve.Salvage(j.Casebook.Document, j.resolving(ctx))
	}
}

func (j *Job) resolving(ctx context.Context) resolve.Options {
	settings := &j.Casebook.Settings
	return resolve.Options{
		Template:   j.Template,
		Language:   j.Language,
		AsTyped:    j.reading() == syntax.AsTyped,
		Sources:    j.Sources,
		Context:    ctx,
		CheckAnnex: settings.CheckAnnex,
		SourceDate: j.Options.SourceDate,
		Faults:     j.Faults,
	}
}

// Resolve sets the document's numbers, references and citations.
func (j *Job) Resolve(ctx context.Context) {
	j.followPrinted(ctx)
	resolve.Document(j.Casebook.Document, j.resolving(ctx))
}

// Describe starts the manifest, and tells of the checks that failed.
func (j *Job) Describe(ctx context.Context) {
	err := j.Door.HashGlanced(ctx)
	if err != nil {
		j.Faults.Error(j.Casebook.File.At(0), err)
	}
	document, settings := j.Casebook.Document, &j.Casebook.Settings
	parameters, err := j.Run.Params()
	if err != nil {
		j.Faults.Error(settings.Params.Pos(), err)
	}
	j.Manifest = &archive.Manifest{
		Format:      archive.Format,
		Program:     archive.Running(Version),
		Casebook:    j.Door.Casebook,
		Parameters:  parameters,
		Fingerprint: archive.Fingerprint(j.Door, parameters),
		Embedded:    settings.Embed && !j.Options.NoEmbed,
		Options:     archive.Options{Template: j.Options.Template, Parameters: j.Options.Params},
	}
	date := j.Options.SourceDate
	if !date.IsZero() && document.Front.UsesSourceDate {
		j.Manifest.Options.SourceDate = new(date.Unix())
	}
	for _, check := range document.Checks {
		if check.Verdict == doc.Failed {
			j.Faults.Warn(check.Pos, Failure(check))
		}
	}
}

// LayOut makes the pages.
func (j *Job) LayOut(ctx context.Context) {
	j.Casebook.Document.Colophon = j.colophon(j.archiveLabel())
	j.Book = layout.Book(ctx, j.Casebook.Document, j.Casebook.File.At(0), j.Setting())
}

func (j *Job) colophon(label string) string {
	if !j.Casebook.Settings.Colophon {
		return ""
	}
	return style.Fill(label, "version", Version, "fingerprint", j.Manifest.Fingerprint[:16])
}

func (j *Job) archiveLabel() string {
	switch {
	case !j.Manifest.Embedded:
		return j.Language.ColophonNoSources
	case slices.ContainsFunc(j.Door.Inputs(), func(input source.Input) bool { return input.Private && !input.IsFont }):
		return j.Language.ColophonPrivate
	}
	return j.Language.Colophon
}

// Setting gives what the layout needs besides the document.
func (j *Job) Setting() layout.Options {
	return layout.Options{Template: j.Template, Language: j.Language, Faults: j.Faults}
}

// Info gives the report's properties. It must have a title, to be found and announced by.
func (j *Job) Info() pdf.Info {
	document := j.Casebook.Document
	front := &document.Front
	info := pdf.Info{
		Title:    front.Title.Plain(),
		Subject:  front.Subtitle.Plain(),
		Keywords: doc.Join(front.Keywords, ", ").Plain(),
		Language: j.Language.Tag,
		Producer: "Cuadros " + Version,
		Date:     front.Time,
	}
	for _, author := range front.Authors {
		info.Authors = append(info.Authors, author.Plain())
	}
	first := slices.IndexFunc(document.Headings, func(h *doc.Heading) bool { return !h.Front })
	if info.Title == "" && first >= 0 {
		info.Title = document.Headings[first].Text.Plain()
	}
	info.Title = cmp.Or(info.Title, path.Base(j.Door.Casebook))
	return info
}

// WritePDF leaves in Data the pages with their archive.
func (j *Job) WritePDF(context.Context) {
	var err error
	attachments := func() []pdf.Attachment { return j.Manifest.Pack(j.Casebook.Document, j.Door) }
	j.Data, err = pdf.Write(j.Book, j.Info(), attachments)
	if err != nil {
		j.Faults.Error(j.Casebook.File.At(0), err)
	}
}

// Failure is the message of a check that failed, with its table, column and row.
func Failure(check *doc.Check) *diag.Error {
	return diag.Errorf(check.Pos, "%s: %v", Where(TableName(check.Table), check.Name.Plain(), check.Row), check.Problem)
}

// TableName is a Cuadro's name and number as plain text, or nothing for a figure outside any.
func TableName(table *doc.Table) string {
	if table == nil {
		return ""
	}
	return doc.Literal(table.Name).Plain()
}

// Where joins those parts of a figure's name that it has.
func Where(parts ...string) string {
	present := slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	return strings.Join(present, ", ")
}
