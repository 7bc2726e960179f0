package job

import (
	"context"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/typeset/layout"
	"example.com/cuadros/report/internal/write/docx"
	"example.com/cuadros/report/internal/write/flow"
	"example.com/cuadros/report/internal/write/html"
	"example.com/cuadros/report/internal/write/office"
)

// A Format is the kind of file that a report is written as. It is named by its extension.
type Format string

// The formats.
const (
	PDF  Format = "pdf"
	Word Format = "docx"
	HTML Format = "html"
)

// writeFlowing makes a file whose reader sets its own pages.
func (j *Job) writeFlowing(ctx context.Context) {
	var fault error
	switch j.Options.Format {
	case HTML:
		j.Data = html.Write(ctx, j.flowing())
	case Word:
		j.Data, fault = j.writeWord(ctx)
	default:
		fault = diag.Messagef("unknown format %q: the formats are pdf, docx and html", j.Options.Format)
	}
	if fault != nil {
		j.Faults.Error(j.Casebook.File.At(0), fault)
	}
}

func (j *Job) flowing() *flow.Report {
	document := *j.Casebook.Document
	document.Colophon = j.colophon(j.Language.ColophonBrief)
	info := j.Info()
	return &flow.Report{
		Document:    &document,
		Options:     j.Setting(),
		Title:       info.Title,
		Producer:    info.Producer,
		Fingerprint: j.Manifest.Fingerprint,
		IsPrivate:   !j.Manifest.Embedded,
	}
}

func (j *Job) writeWord(ctx context.Context) ([]byte, error) {
	o := docx.Options{Properties: j.Properties(), Book: j.Book}
	if o.Book == nil {
		setting := j.Setting()
		setting.Faults = &diag.List{} // what does not fit our pages may well fit Word's
		o.Book = layout.Book(ctx, j.Casebook.Document, j.Casebook.File.At(0), setting)
	}
	named := j.Casebook.Settings.ReferenceDoc
	if named.Set() {
		_, data, err := j.Door.IncludeBytes(j.Casebook.File, named.Value)
		if err == nil {
			o.Reference, err = docx.ReadReference(data)
		}
		if err != nil {
			j.Faults.Error(named.Pos(), err)
			return nil, nil
		}
	}
	if ctx.Err() != nil {
		return nil, nil
	}
	return docx.Write(ctx, j.flowing(), o)
}

// Properties is Info for Word and Excel.
func (j *Job) Properties() office.Properties {
	info := j.Info()
	return office.Properties{
		Title:       info.Title,
		Subject:     info.Subject,
		Authors:     doc.Join(j.Casebook.Document.Front.Authors, "; ").Plain(),
		Keywords:    info.Keywords,
		Language:    info.Language,
		Date:        info.Date,
		Fingerprint: j.Manifest.Fingerprint,
	}
}
