package report

import (
	"path/filepath"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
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
	// What follows the dot in a name such as "tesis.v2" is no extension.
	isLetters := strings.Trim(extension, "abcdefghijklmnopqrstuvwxyz") == ""
	isExtension := isLetters && len(extension) >= 2 && len(extension) <= 5
	switch {
	case extension == "htm":
		return HTML, nil
	case slices.Contains([]Format{PDF, Word, HTML}, Format(extension)):
		return Format(extension), nil
	case isScratch || !isExtension:
		return "", nil
	}
	form := "will not write %s: a report is a .pdf, a .docx or an .html; report export writes tables and graphs"
	return "", diag.Messagef(form, path)
}

// signatures are how the files of each format start.
var signatures = map[Format]string{PDF: "%PDF-", Word: "PK", HTML: "<!DOCTYPE html>"}

// Save writes the report, so that an earlier file is replaced whole or left as it was. It refuses the name of another
// format, one of the report's inputs, any of the other files named, what by its name and content is of another kind,
// and a Word document that Word has saved, which may have changes or comments.
func (r *Report) Save(path string, keep ...string) error {
	format, data := r.Format, r.Data
	if format == "" || format == PDF {
		format, data = PDF, r.PDF
	}
	asked, err := FormatOf(path)
	switch {
	case asked == "" && safefile.HasOtherThan(path, signatures[format]):
		form := "will not write %s: it is one of the inputs, or another file that is no %s"
		return diag.Messagef(form, path, strings.ToUpper(string(format)))
	case err != nil:
		return err
	case asked != "" && asked != format:
		return diag.Messagef("will not write %s: the report was made as %s", path, format)
	case format == Word && office.WasEdited(path):
		form := "will not write %s: another program has saved it, so it may have changes or comments; rename or delete it"
		return diag.Messagef(form, path)
	}
	return safefile.Replace(path, data, append(keep, r.Inputs...))
}
