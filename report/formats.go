package report

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/typeset/layout"
	"example.com/cuadros/report/internal/write/docx"
	"example.com/cuadros/report/internal/write/flow"
	"example.com/cuadros/report/internal/write/html"
	"example.com/cuadros/report/internal/write/office"
)

// A Format is the kind of file that a report is written as. It is named by its extension.
type Format string

// The formats. Only a PDF holds its sources; the others carry their fingerprint.
const (
	PDF  Format = "pdf"
	Word Format = "docx"
	HTML Format = "html"
)

// FormatOf gives the format that a file's name asks for, or nothing if it asks for none. The name of a kind of file
// that cannot be written is an error.
func FormatOf(path string) (Format, error) {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	isScratch := slices.Contains([]string{"tmp", "temp", "out", "bin", "part", "new", "bak"}, extension)
	switch {
	case extension == "htm":
		return HTML, nil
	case slices.Contains([]Format{PDF, Word, HTML}, Format(extension)):
		return Format(extension), nil
	case isScratch || len(extension) < 2 || len(extension) > 5 || strings.Trim(extension, "abcdefghijklmnopqrstuvwxyz") != "":
		return "", nil
	}
	return "", diag.Messagef(
		"will not write %s: a report is a .pdf, a .docx or an .html; report export writes tables and graphs",
		path,
	)
}

// Save writes the report, so that an earlier file is replaced whole or left as it was. It refuses the name of another
// format, one of the report's inputs, any of the other files named, what by its name and content is of another kind,
// and a Word document that Word has saved, which may have changes or comments.
func (r *Report) Save(path string, keep ...string) error {
	format, data := r.Format, r.Data
	if format == "" || format == PDF {
		format, data = PDF, r.PDF
	}
	asked, err := FormatOf(path)
	signature := map[Format]string{PDF: "%PDF-", Word: "PK", HTML: "<!DOCTYPE html>"}[format]
	switch {
	case asked == "" && safefile.HasOtherThan(path, signature):
		return diag.Messagef(
			"will not write %s: it is one of the inputs, or another file that is no %s",
			path,
			strings.ToUpper(string(format)),
		)
	case err != nil:
		return err
	case asked != "" && asked != format:
		return diag.Messagef("will not write %s: the report was made as %s", path, format)
	case format == Word && office.WasEdited(path):
		return diag.Messagef(
			"will not write %s: another program has saved it, so it may have changes or comments; rename or delete it",
			path,
		)
	}
	return safefile.Replace(path, data, append(keep, r.Inputs...))
}

// writeAs makes a file that is no PDF, in the time allowed and, since drawing pictures is slow beside the rest, more for each.
func (j *job) writeAs(ctx context.Context, format Format) (data []byte, err error) {
	j.options.MaxTime = j.options.time() + time.Duration(len(j.casebook.Document.Figures))*time.Second/2
	err = j.perform(ctx, func(j *job, ctx context.Context) {
		var fault error
		switch format {
		case HTML:
			data = html.Write(ctx, j.flowing())
		case Word:
			data, fault = j.writeWord(ctx)
		default:
			fault = diag.Messagef("unknown format %q: the formats are pdf, docx and html", format)
		}
		if fault != nil {
			j.faults.Error(j.casebook.File.At(0), fault)
		}
	})
	if err != nil {
		return nil, err
	}
	return data, nil
}

func (j *job) flowing() *flow.Report {
	document := *j.casebook.Document
	document.Colophon = j.colophon(j.language.ColophonBrief)
	info := j.info()
	return &flow.Report{
		Document:    &document,
		Options:     j.setting(),
		Title:       info.Title,
		Producer:    info.Producer,
		Fingerprint: j.manifest.Fingerprint,
		IsPrivate:   !j.manifest.Embedded,
	}
}

func (j *job) writeWord(ctx context.Context) ([]byte, error) {
	o := docx.Options{Properties: j.properties(), Book: j.book}
	if o.Book == nil {
		setting := j.setting()
		setting.Faults = &diag.List{} // what does not fit our pages may well fit Word's
		o.Book = layout.Book(ctx, j.casebook.Document, j.casebook.File.At(0), setting)
	}
	named := j.casebook.Settings.ReferenceDoc
	if named.Set() {
		_, data, err := j.door.IncludeBytes(j.casebook.File, named.Value)
		if err == nil {
			o.Reference, err = docx.ReadReference(data)
		}
		if err != nil {
			j.faults.Error(named.Pos(), err)
			return nil, nil
		}
	}
	if ctx.Err() != nil {
		return nil, nil
	}
	return docx.Write(ctx, j.flowing(), o)
}

func (j *job) properties() office.Properties {
	info := j.info()
	return office.Properties{
		Title:       info.Title,
		Subject:     info.Subject,
		Authors:     doc.Join(j.casebook.Document.Front.Authors, "; ").Plain(),
		Keywords:    info.Keywords,
		Language:    info.Language,
		Date:        info.Date,
		Fingerprint: j.manifest.Fingerprint,
	}
}
