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
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/inspect"
)

// InspectOptions are those of read_table that say where a table lies and how it is written. All are optional.
type InspectOptions struct {
	Member, Sheet, Range         string
	Encoding, Separator, Decimal string
	Header                       *int
	Limits
	Language Language // of the description
}

// Inspect says what is understood of a data file, and ends with the call that reads it. With an error, it
// gives what was understood before that.
func Inspect(ctx context.Context, file string, o InspectOptions) (string, error) {
	info, err := os.Stat(file)
	if err == nil && !info.Mode().IsRegular() {
		err = diag.Messagef("this is not a plain file")
	}
	if err != nil {
		return "", fileError(file, err)
	}
	opened, err := os.Open(file)
	if err != nil {
		return "", fileError(file, err)
	}
	defer func() { _ = opened.Close() }() // it was only read
	return inspectFile(ctx, opened, file, nameInCall(file), o)
}

func inspectFile(ctx context.Context, opened fs.File, file, name string, o InspectOptions) (string, error) {
	info, err := opened.Stat()
	content, canSeek := opened.(io.ReaderAt)
	if err != nil || !canSeek {
		return "", fileError(file, diag.Messagef("this is not a plain file"))
	}
	var text strings.Builder
	stopped := job.Limits(o.Limits).Watch(ctx, func(context.Context) {
		var found *format.File
		found, err = format.Identify(file, io.NewSectionReader(content, 0, info.Size()), o.Member, o.fileSize())
		if err == nil {
			err = inspect.Describe(&text, name, found, o.reading(), o.Language)
		}
	})
	switch {
	case job.IsInterruption(stopped):
		return "", stopped
	case stopped != nil:
		return "", fileError(file, stopped)
	case err != nil:
		return text.String(), fileError(file, err)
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

func (o InspectOptions) reading() data.Options {
	return data.Options{
		Member:    o.Member,
		Sheet:     o.Sheet,
		Range:     o.Range,
		Encoding:  o.Encoding,
		Separator: o.Separator,
		Decimal:   o.Decimal,
		HeadRows:  o.Header,
		MaxCells:  int(bind.LimitFor(job.Limits(o.Limits).Memory())),
	}
}
