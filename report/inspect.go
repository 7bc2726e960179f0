package report

import (
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/read/codebook"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/inspect"
)

// InspectOptions are those of read_table that say where a table lies and how it is written. All are optional.
type InspectOptions struct {
	Member, Sheet, Range         string
	Encoding, Separator, Decimal string
	Header                       *int
	// Layout is the path of a fixed-width file's codebook.
	Layout string
	// Find lists only the variables that have its words in their name, their label or a value's, in any case and accents.
	Find string
	Limits
	Language Language // of the description
}

// Inspect says what is understood of a data file, and ends with the call that reads it. With an error, it
// gives what was understood before that.
func Inspect(ctx context.Context, file string, o InspectOptions) (string, error) {
	opened, err := openPlain(file)
	if err != nil {
		return "", fileError(file, err)
	}
	defer func() { _ = opened.Close() }() // it was only read
	return inspectFile(ctx, opened, file, nameInCall(file), o)
}

// openPlain refuses a folder, a pipe or a device.
func openPlain(file string) (*os.File, error) {
	info, err := os.Stat(file)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, diag.Messagef("this is not a plain file")
	}
	return os.Open(file)
}

func inspectFile(ctx context.Context, opened fs.File, file, name string, o InspectOptions) (string, error) {
	info, err := opened.Stat()
	content, canSeek := opened.(io.ReaderAt)
	if err != nil || !canSeek {
		return "", fileError(file, diag.Messagef("this is not a plain file"))
	}
	var text strings.Builder
	faulty := file
	stopped := job.Limits(o.Limits).Watch(ctx, func(context.Context) {
		options := o.reading()
		options.Layout, err = o.codebook()
		if err != nil {
			faulty = o.Layout
			return
		}
		var found *format.File
		found, err = format.Identify(file, io.NewSectionReader(content, 0, info.Size()), o.Member, o.fileSize())
		if err == nil {
			err = inspect.Describe(&text, name, found, options, o.Find, o.Language)
		}
	})
	switch {
	case job.IsInterruption(stopped):
		return "", stopped
	case stopped != nil:
		return "", fileError(file, stopped)
	case err != nil:
		return text.String(), fileError(faulty, err)
	}
	return text.String(), nil
}

// nameInCall is a file's path for a casebook in the current folder or, if it lies outside that, beside it.
func nameInCall(file string) string {
	path, isInside := within(".", file)
	if !isInside {
		return filepath.Base(file)
	}
	return path
}

// codebook reads the one that Layout names, if any.
func (o InspectOptions) codebook() (*codebook.Layout, error) {
	if o.Layout == "" {
		return nil, nil
	}
	opened, err := openPlain(o.Layout)
	if err != nil {
		return nil, err
	}
	defer func() { _ = opened.Close() }() // it was only read
	raw, err := io.ReadAll(io.LimitReader(opened, codebook.MaxBytes+1))
	if err != nil {
		return nil, err
	}
	return codebook.Parse(o.Layout, raw, o.Sheet, o.fileSize())
}

func (o InspectOptions) reading() data.Options {
	layout := ""
	if o.Layout != "" {
		layout = nameInCall(o.Layout)
	}
	return data.Options{
		LayoutName: layout,
		Member:     o.Member,
		Sheet:      o.Sheet,
		Range:      o.Range,
		Encoding:   o.Encoding,
		Separator:  o.Separator,
		Decimal:    o.Decimal,
		HeadRows:   o.Header,
		MaxCells:   int(bind.LimitFor(job.Limits(o.Limits).Memory())),
	}
}
