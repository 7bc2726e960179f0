package testkit

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
)

// Files are a casebook, a.md, with what it reads.
type Files map[string]string

// Patience keeps a slow or busy machine from failing a test by the clock.
const Patience = 5 * time.Minute

// Code is a casebook of one block.
func Code(code string) Files { return Files{"a.md": Block(code)} }

// Job starts a job on the files, with no hurry unless the options set a time.
func (f Files) Job(o job.Options) *job.Job {
	memory := fstest.MapFS{}
	for name, text := range f {
		memory[name] = &fstest.MapFile{Data: []byte(text)}
	}
	o.MaxTime = cmp.Or(o.MaxTime, Patience)
	door := &source.Door{Files: memory, Casebook: "a.md", Cache: &source.Cache{}, MaxBytes: o.FileSize()}
	return job.New(door, o)
}

// Compute runs the casebook and sets its numbers and references, without making pages.
func (f Files) Compute(t testing.TB) *job.Job {
	t.Helper()
	j := f.Job(job.Options{})
	OK(t, j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve))
	return j
}

// Build makes the casebook's PDF.
func (f Files) Build(t testing.TB) *job.Job {
	t.Helper()
	j, _ := f.As(t, job.PDF, "")
	return j
}

// As makes the casebook's file in a format, and in a template unless that is empty.
func (f Files) As(t testing.TB, format job.Format, template string) (*job.Job, []byte) {
	t.Helper()
	j := f.Job(job.Options{Format: format, Template: template})
	OK(t, j.Build(t.Context()))
	return j, j.Data
}

// Faults gives the diagnostics of a casebook that must not build.
func (f Files) Faults(t testing.TB) *job.Error {
	t.Helper()
	return f.FaultsWith(t, job.Options{})
}

// FaultsWith is Faults under some options.
func (f Files) FaultsWith(t testing.TB, o job.Options) *job.Error {
	t.Helper()
	err := f.Job(o).Build(t.Context())
	faults, isFault := errors.AsType[*job.Error](err)
	if !isFault {
		t.Fatalf("it built, or ended with %v: %.300q", err, f)
	}
	Lacks(t, faults.Error(), "internal error")
	return faults
}

// Eval gives an expression's text, and the warnings.
func (f Files) Eval(t testing.TB, expression string) (text, warnings string) {
	t.Helper()
	j := f.Job(job.Options{})
	evaluate := func(j *job.Job, _ context.Context) { _, text = j.Run.Eval(expression) }
	OK(t, j.Perform(t.Context(), (*job.Job).Compute, evaluate))
	return text, Warnings(j)
}

// Warnings gives a job's diagnostics as they are shown, in English.
func Warnings(j *job.Job) string { return (&job.Error{Diagnostics: j.Faults.All()}).Error() }

// Write puts the files in a new folder, and gives the casebook's path.
func (f Files) Write(t testing.TB) string {
	t.Helper()
	folder := t.TempDir()
	var all []safefile.File
	for name, text := range f {
		all = append(all, safefile.File{Path: name, Data: []byte(text)})
	}
	OK(t, safefile.Create(folder, all))
	return filepath.Join(folder, "a.md")
}

func Block(code string) string { return "\n```{starlark}\n" + code + "\n```\n\n" }

func Prose(sentences int) string {
	return strings.Repeat("Los censos cuentan a las personas y permiten estimar la mortalidad. ", sentences) + "\n\n"
}

func Typeset(t testing.TB, casebook string) *page.Book {
	t.Helper()
	return Files{"a.md": casebook}.Build(t).Book
}

func EachTemplate(t *testing.T, test func(t *testing.T, front string)) {
	for _, name := range []string{"celade", "tesis"} {
		t.Run(name, func(t *testing.T) { test(t, "---\ntemplate: "+name+"\n---\n\n") })
	}
}

func Casebook(t testing.TB, name string) Files {
	t.Helper()
	all, err := casebooks.Casebook{Name: name}.Files()
	OK(t, err)
	f := Files{"a.md": string(all[0].Data)}
	for _, file := range all[1:] {
		f[file.Path] = string(file.Data)
	}
	return f
}
