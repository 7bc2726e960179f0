package report

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestAnyErrorHasDiagnosticsAndNilHasNone(t *testing.T) {
	if len(Diagnostics(nil)) != 0 {
		t.Errorf("nil has %v", Diagnostics(nil))
	}
	_, err := Build(t.Context(), "absent.md", Options{})
	got := fmt.Sprint(Diagnostics(errors.New("plain")), Diagnostics(fmt.Errorf("wrapped: %w", err)))
	if got != "[report: plain] [absent.md: there is no such file or folder]" {
		t.Error(got)
	}
}

func TestAVerdictPrintsItsName(t *testing.T) {
	got := fmt.Sprint([]Verdict{Identical, SameFigures, FiguresDiffer, PagesDiffer, 9})
	if got != "[Identical SameFigures FiguresDiffer PagesDiffer Verdict(9)]" {
		t.Error(got)
	}
}

func TestEvalGivesTextAndJSON(t *testing.T) {
	casebook := testkit.Files{"a.md": "---\nparams: {n: 1, código: \"01\"}\n---\n"}.Write(t)
	o := Options{Params: map[string]string{"n": "7", "código": "007"}, Limits: patient.Limits}
	for expression, want := range map[string]string{
		"params":        `{"n": 7, "código": "007"} {"n": 7, "código": "007"}`,
		"params.código": `007 "007"`,
	} {
		value, _, err := Eval(t.Context(), casebook, expression, o)
		testkit.OK(t, err)
		testkit.Has(t, value.Text+" "+string(value.JSON), want)
	}
}

func TestAFilesNameAsksForItsFormat(t *testing.T) {
	for name, want := range map[string]Format{
		"a.PDF": PDF, "a.docx": Word, "a.html": HTML, "a.htm": HTML, "a": "", "a.tmp": "", "tesis.v2": "", "a.borrador": "",
	} {
		got, err := FormatOf(name)
		if got != want || err != nil {
			t.Errorf("%s: got %q and %v, want %q", name, got, err, want)
		}
	}
	for _, name := range []string{"a.md", "a.csv", "a.xlsx"} {
		_, err := FormatOf(name)
		testkit.Has(t, fmt.Sprint(err), "will not write "+name)
	}
}

func TestSavingLosesNothing(t *testing.T) {
	code := testkit.Block("read_table('d.csv')\nread_table('e.pdf')")
	files := testkit.Files{"a.md": code, "d.csv": "x,y\n0,1\n", "e.pdf": "x,y\n0,1\n", "kept.pdf": "%PDF-", "taken/x": "otro"}
	casebook := files.Write(t)
	folder := filepath.Dir(casebook)
	r, err := Build(t.Context(), casebook, patient)
	testkit.OK(t, err)
	for _, name := range []string{"a.md", "d.csv", "taken/../e.pdf", "kept.pdf", "taken", "taken/x", "d.csv/a.pdf", "a.docx"} {
		err := r.Save(folder+"/"+name, filepath.Join(folder, "kept.pdf"))
		if err == nil {
			t.Errorf("%s was written", name)
		}
	}
	for _, name := range []string{"a.pdf", "a.pdf", "plain", "plain"} {
		testkit.OK(t, r.Save(filepath.Join(folder, name)))
	}
	entries, _ := os.ReadDir(folder)
	if len(entries) != 7 {
		t.Errorf("the folder has %v", entries)
	}
	for name, text := range files {
		testkit.Has(t, string(testkit.Read(t, filepath.Join(folder, name))), text)
	}
}

func TestExportRefusesAFilesNameAndKeepsItsInputs(t *testing.T) {
	const table = "edad,n\n0,1\n"
	casebook := testkit.Files{"a.md": testkit.Block("cuadro(read_table('tbl-a.csv'), label='tbl-a')"), "tbl-a.csv": table}.Write(t)
	folder := filepath.Dir(casebook)
	for output, want := range map[string]string{".": "one of the inputs", "a.pdf": "name a folder", "a.xlsx": "name a folder"} {
		_, _, err := Export(t.Context(), casebook, filepath.Join(folder, output), ExportOptions{Options: patient})
		testkit.Has(t, fmt.Sprint(err), want)
	}
	testkit.Has(t, string(testkit.Read(t, filepath.Join(folder, "tbl-a.csv"))), table)
}

func TestATemplateOutsideTheRootIsHeldUnderAFreeName(t *testing.T) {
	files := testkit.Files{"a.md": "", "estilo/e.yaml": "extends: tesis\n", "in/a.md": "Uno.", "in/template/e.yaml": "ajeno"}
	outer := filepath.Dir(files.Write(t))
	template := filepath.Join(outer, "estilo", "e.yaml")
	r, err := Build(t.Context(), filepath.Join(outer, "in", "a.md"), Options{Template: template, Limits: patient.Limits})
	testkit.OK(t, err)
	testkit.Has(t, fmt.Sprint(r.Inputs), template)
	folder := t.TempDir()
	extracted, err := Extract(testkit.Save(t, r.PDF), folder, Limits{})
	testkit.OK(t, err)
	if extracted.Options.Template != filepath.Join(folder, "template_", "e.yaml") {
		t.Errorf("the template is at %s", extracted.Options.Template)
	}
}
