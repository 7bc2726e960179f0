package report

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/pdf"
)

func TestEachDifferenceHasItsLineVerdictAndReason(t *testing.T) {
	const code = `cuadro(column("N", {0: 1, 5: 2, 10: 5, 15: 7}, digits=0, printed=[1] * 4, tolerance=1, errata={10: "Mal."}), label="tbl-a")
check("e0", 1, 9)`
	checks, _, err := Check(t.Context(), testkit.Code(code).Write(t), patient)
	testkit.OK(t, err)
	var got []string
	for _, d := range checks.Differences {
		got = append(got, fmt.Sprintf("%d|%s|%s|%v|%v", d.Line, d.Where(), d.Verdict, *d.Computed, *d.Printed))
	}
	want := []string{
		"3|Cuadro 1, N, 5|within_tolerance|2|1", "3|Cuadro 1, N, 10|erratum|5|1", "3|Cuadro 1, N, 15|failed|7|1", "4|e0|failed|1|9",
	}
	if !slices.Equal(got, want) || len(checks.Failures) != 2 {
		t.Fatalf("got %q, with the failures %v", got, checks.Failures)
	}
	testkit.Has(t, checks.Differences[2].Reason, "computed 7, printed 1")
	testkit.Has(t, checks.File, "a.md")
	if len(checks.Tables) != 2 || checks.Tables[1].Name == "" || checks.Tables[1].Compared != 1 {
		t.Errorf("the figure outside any Cuadro must have a named tally of its own: %+v", checks.Tables)
	}
}

func TestACasebookBelowItsRootIsExtractedWithThatRoot(t *testing.T) {
	files := testkit.Files{"a.md": "", "d.csv": "edad,n\n0,1\n", "in/b.md": testkit.Block(`read_table("../d.csv")`)}
	root := filepath.Dir(files.Write(t))
	r, err := Build(t.Context(), filepath.Join(root, "in", "b.md"), Options{Root: root, Template: "apa", Limits: patient.Limits})
	testkit.OK(t, err)
	folder := t.TempDir()
	e, err := Extract(testkit.Save(t, append(r.PDF, "% added\n%%EOF"...)), folder, Limits{})
	testkit.OK(t, err)
	if e.Options.Root != folder || e.Options.Template != "apa" || e.Casebook != filepath.Join(folder, "in", "b.md") {
		t.Errorf("got %+v", e)
	}
	testkit.Has(t, fmt.Sprint(e.Damage), "altered")
	_, err = Build(t.Context(), filepath.Join(root, "a.md"), Options{Root: filepath.Join(root, "in")})
	testkit.Has(t, fmt.Sprint(err), "not inside the root")
}

func TestDiffRefusesADamagedEditionOnEitherSide(t *testing.T) {
	data := testkit.Files{"a.md": "Texto."}.Build(t).Data
	good, damaged := testkit.Save(t, data), testkit.Save(t, append(data, "% added\n%%EOF"...))
	for _, pair := range [][2]string{{good, damaged}, {damaged, good}} {
		_, err := Diff(pair[0], pair[1], Limits{})
		testkit.Has(t, fmt.Sprint(err), damaged, "altered")
	}
}

func TestTheEditorCallsSoundOnlyWhatVerifies(t *testing.T) {
	for cell, want := range map[string]string{
		"0,29": "true Verified: its sources give the figures",
		"0,30": "false This PDF differs from what its sources give.\n" + `Cuadro 1 (tbl-a), row 5 y más, column "Parte": 0,30 → 0,29`,
	} {
		data := forged(t, func(j *job.Job, _ []pdf.Attachment) {
			j.Manifest.Program.Processor, j.Manifest.Results.Tables[0].Rows[1][1] = "z80", cell
		})
		said, isSound := engine{patient}.Verify(t.Context(), data)
		testkit.Has(t, fmt.Sprint(isSound, " ", said), want)
	}
}

func TestTheEditorExplainsErrorsWithoutTheWarnings(t *testing.T) {
	e := engine{Options{Limits: patient.Limits, Language: "es"}}
	_, err := e.Write(t.Context(), sourceOf("---\ntitel: T\n---\n`= zz`"), "html")
	testkit.Has(t, e.Explain(err), "zz no está definido")
	testkit.Lacks(t, e.Explain(err), "titel")
	_, err = e.Write(t.Context(), sourceOf("Texto."), "xlsx")
	testkit.Has(t, fmt.Sprint(err), "a.md has no Cuadro or Gráfico")
	testkit.Lacks(t, e.Explain(err), "report: ")
}

func TestAColumnMayOnlyNameTheOutputWhoseExtensionGivesTheFormat(t *testing.T) {
	folder := filepath.Dir(testkit.Files{"a.md": namedCasebook, "rows.csv": "Código,name\n007,01\n"}.Write(t))
	_, err := buildRows(t, folder, "{codigo}.html", Options{})
	testkit.OK(t, err)
	testkit.Has(t, string(testkit.Read(t, filepath.Join(folder, "007.html"))), "<p>01: 10")
	_, err = buildRows(t, folder, "one.html", Options{})
	testkit.Has(t, fmt.Sprint(err), `no parameter "Código"`)
}

func TestABatchOfOneRowNeedsNoColumnInItsName(t *testing.T) {
	folder := filepath.Dir(testkit.Files{"a.md": namedCasebook, "rows.csv": "name\nSur\n"}.Write(t))
	_, err := buildRows(t, folder, "one.html", Options{})
	testkit.OK(t, err)
	testkit.Has(t, string(testkit.Read(t, filepath.Join(folder, "one.html"))), "<p>Sur: 10")
}

func TestWhichEndsOfANameAreExtensions(t *testing.T) {
	for name, isRefused := range map[string]bool{
		"a.temp": false, "a.out": false, "a.bin": false, "a.part": false, "a.new": false, "a.bak": false,
		"a.b": false, "a.viejos": false, "a.pages": true, "a.ps": true,
	} {
		_, err := FormatOf(name)
		if (err != nil) != isRefused {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestExportTakesAFolderThatExistsWhateverItsName(t *testing.T) {
	const code = `grafico(line({0: 1, 5: 2}), label="fig-a", alt="Sube")`
	casebook := testkit.Files{"a.md": testkit.Block(code) + "![Foto](a.png)", "a.png": testkit.GreyPNG(t, 2, 1)}.Write(t)
	folder := filepath.Join(t.TempDir(), "v1.pdf")
	testkit.OK(t, os.Mkdir(folder, 0o700))
	written, _, err := Export(t.Context(), casebook, folder, ExportOptions{Options: patient})
	testkit.OK(t, err)
	names := strings.ReplaceAll(strings.Join(written, " "), folder+string(filepath.Separator), "")
	if names != "fig-a.csv a.xlsx fig-a.svg fig-a.png" { // and nothing of the photograph
		t.Errorf("it wrote %s", names)
	}
	testkit.Has(t, string(testkit.Read(t, filepath.Join(folder, "fig-a.svg"))), "<title>Gráfico", "<desc>Sube</desc>")
}
