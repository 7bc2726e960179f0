package report

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestSaveRefusesAnotherFormatsNameAndAnEditedDocument(t *testing.T) {
	var foreign bytes.Buffer
	testkit.OK(t, zip.NewWriter(&foreign).Close())
	casebook := testkit.Files{"a.md": "Texto.\n", "editado.docx": foreign.String()}.Write(t)
	beside := func(name string) string { return filepath.Join(filepath.Dir(casebook), name) }
	r, err := Build(t.Context(), casebook, Options{Format: Word})
	testkit.OK(t, errors.Join(err, r.Save(beside("a.docx")), r.Save(beside("a.docx"))))
	refusals := map[string]string{"a.pdf": "made as docx", "a.odt": "a report is a .pdf", "editado.docx": "may have changes"}
	for name, want := range refusals {
		testkit.Has(t, fmt.Sprint(r.Save(beside(name))), want)
	}
	_, _, err = Export(t.Context(), casebook, beside("x.docx"), ExportOptions{})
	testkit.Has(t, fmt.Sprint(err), "export writes a folder")
}

func TestWordAndHTMLAreBuiltForEachRowOfParameters(t *testing.T) {
	f := testkit.Files{"a.md": "---\nparams: {name: x}\n---\n`= 'Zona' + params.name`\n", "rows.csv": "name\nSur\n"}
	casebook := f.Write(t)
	beside := func(name string) string { return filepath.Join(filepath.Dir(casebook), name) }
	for _, format := range []Format{Word, HTML} {
		o := Options{Format: format, Limits: patient.Limits}
		told := func(row Row) { testkit.OK(t, row.Err) }
		testkit.OK(t, BuildEach(t.Context(), casebook, beside("rows.csv"), beside("{name}."+string(format)), o, told))
	}
	testkit.Has(t, testkit.PartsOf(t, testkit.Read(t, beside("Sur.docx")))["word/document.xml"], "ZonaSur")
	testkit.Has(t, string(testkit.Read(t, beside("Sur.html"))), "<p>ZonaSur</p>")
}
