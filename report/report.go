// Package report runs casebooks and typesets them as PDF reports that carry their own sources, or as Word or HTML.
//
// [Build] makes a report, [Check] compares its figures with printed ones, and [Verify] makes a
// report again from the PDF alone. A fault in a casebook comes back as an [*Error].
package report

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
)

// Version gives the release of this package.
func Version() string { return job.Version }

// Options change how a casebook is run. The zero value is the usual way.
type Options struct {
	// Root is the folder outside which nothing is read; the casebook's own if empty.
	Root string
	// Template is a built-in name or the path of a YAML file, in place of the casebook's.
	Template string
	// Params sets parameters, each read in the type of its default.
	Params map[string]string
	// NoEmbed leaves the sources out of the PDF, and keeps their hashes.
	NoEmbed bool
	// SourceDate dates a report whose front matter does not. The clock is never read.
	SourceDate time.Time
	// Print takes what the casebook prints; nil discards it.
	Print io.Writer
	Limits
	// Format is what Build and BuildEach write; a PDF if empty.
	Format Format
	// Language is that of the pages of Preview and Edit. Diagnostics are in English until their method In is called.
	Language Language
}

// WithProgress gives a context in which tell is called, a few times a second, while a file is tabulated. Its
// last call for a file has done equal to total, both in bytes.
func WithProgress(ctx context.Context, tell func(file string, done, total int64)) context.Context {
	return source.WithProgress(ctx, tell)
}

// A Diagnostic is a fault or a warning with its file, line and column.
type Diagnostic = diag.Diagnostic

// A Language is one in which the program can speak to its user: "es", "pt" or "en". It is not the report's.
type Language = diag.Language

// Diagnostics gives those of any error, and none for nil.
func Diagnostics(err error) []Diagnostic {
	if err == nil {
		return nil
	}
	faults, isOurs := errors.AsType[*Error](err)
	if isOurs {
		return faults.Diagnostics
	}
	return []Diagnostic{diag.Faultf("report: %v", err).Diagnostic(false)}
}

// An Error holds, in its field Diagnostics, all the faults found in one run and the warnings among them.
type Error = job.Error

// A Report is a casebook that has been built.
type Report struct {
	PDF      []byte // nil in another format
	Pages    int    // of a PDF
	Checks   Checks
	Warnings []Diagnostic // failed checks among them
	Inputs   []string     // the files that were read
	Embedded bool         // whether the PDF holds them
	Tables   int          // that the PDF holds as CSV
	Private  []string     // the inputs that it never holds
	Format   Format
	Data     []byte // the file, in any format
}

// Build runs and typesets a casebook. Checks that fail are warnings, and are marked on the page.
func Build(ctx context.Context, casebook string, o Options) (*Report, error) {
	p, err := openProject(casebook, o)
	if err != nil {
		return nil, err
	}
	defer p.close()
	return build(ctx, p.newJob(o))
}

func build(ctx context.Context, j *job.Job) (*Report, error) {
	err := j.Build(ctx)
	if err != nil {
		return nil, err
	}
	r := &Report{
		Format:   cmp.Or(Format(j.Options.Format), PDF),
		Data:     j.Data,
		Checks:   checksOf(j),
		Warnings: j.Faults.All(),
		Inputs:   j.Inputs(),
	}
	if r.Format == PDF {
		r.PDF, r.Pages = j.Data, len(j.Book.Pages)
		r.Embedded, r.Tables = j.Manifest.Embedded, len(j.Casebook.Document.Tables)
	}
	for _, input := range j.Door.Inputs() {
		if input.Private {
			r.Private = append(r.Private, j.Door.Name(input.Path))
		}
	}
	return r, nil
}

// Check runs a casebook and gives how its figures agree with the printed ones.
// A figure that fails is counted in the result, and is not an error.
func Check(ctx context.Context, casebook string, o Options) (*Checks, []Diagnostic, error) {
	j, err := runOnce(ctx, casebook, o, (*job.Job).Compute, (*job.Job).Resolve)
	if err != nil {
		return nil, nil, err
	}
	return new(checksOf(j)), j.Faults.All(), nil
}

// A Value is the result of an expression.
type Value struct {
	JSON []byte // at full precision; a series is an object keyed by age
	Text string // a string as it is, and anything else as its JSON
}

// Eval runs a casebook and then evaluates an expression among its globals.
func Eval(ctx context.Context, casebook, expression string, o Options) (*Value, []Diagnostic, error) {
	value := &Value{}
	evaluate := func(j *job.Job, _ context.Context) { value.JSON, value.Text = j.Run.Eval(expression) }
	j, err := runOnce(ctx, casebook, o, (*job.Job).Compute, evaluate)
	if err != nil {
		return nil, nil, err
	}
	return value, j.Faults.All(), nil
}

func runOnce(ctx context.Context, casebook string, o Options, stages ...job.Stage) (*job.Job, error) {
	p, err := openProject(casebook, o)
	if err != nil {
		return nil, err
	}
	defer p.close()
	p.streaming.NoHashes = true
	j := p.newJob(o)
	return j, j.Perform(ctx, stages...)
}
