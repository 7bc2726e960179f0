package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/archive"
	"example.com/cuadros/report/internal/write/pdf"
	"example.com/cuadros/templates"
)

func built(t testing.TB, f testkit.Files, o Options) []byte {
	t.Helper()
	o.Limits = patient.Limits
	r, err := Build(t.Context(), f.Write(t), o)
	testkit.OK(t, err)
	return r.PDF
}

func verdict(t testing.TB, data []byte, sources string) *Verification {
	t.Helper()
	v, err := Verify(t.Context(), testkit.Save(t, data), sources, patient.Limits)
	testkit.OK(t, err)
	return v
}

// forged writes a report whose seal is good, after change has had its way with it.
func forged(t testing.TB, change func(*job.Job, []pdf.Attachment)) []byte {
	j := testkit.Estimate().Build(t)
	j.Manifest.Inputs = nil
	attachments := j.Manifest.Pack(j.Casebook.Document, j.Door)
	change(j, attachments)
	var err error
	attachments[0].Data, err = json.Marshal(j.Manifest)
	testkit.OK(t, err)
	data, err := pdf.Write(j.Book, pdf.Info{Language: "es"}, func() []pdf.Attachment { return attachments })
	testkit.OK(t, err)
	return data
}

func TestSameInputsGiveSameBytes(t *testing.T) {
	specimen := testkit.Casebook(t, "specimen")
	want := built(t, specimen, Options{})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 3, 8} {
		runtime.GOMAXPROCS(cores)
		if !bytes.Equal(built(t, specimen, Options{SourceDate: time.Now()}), want) {
			t.Errorf("the bytes differ in another folder, at another time, on %d cores", cores)
		}
	}
}

func TestExtractedSourcesBuildTheSameBytes(t *testing.T) {
	elsewhere := filepath.Dir(testkit.Files{"u.yaml": "extends: base.yaml\n", "base.yaml": "paper: a4\n"}.Write(t))
	o := Options{Template: filepath.Join(elsewhere, "u.yaml"), Params: map[string]string{"k": "2"}}
	o.SourceDate = time.Unix(1e9, 0)
	data := built(t, testkit.Estimate(), o)
	v := verdict(t, data, "")
	if v.Verdict != Identical {
		t.Errorf("the verdict is %+v", v)
	}
	folder, report := t.TempDir(), testkit.Save(t, data)
	e, err := Extract(report, folder, Limits{})
	testkit.OK(t, err)
	again, err := Build(t.Context(), e.Casebook, e.Options)
	testkit.OK(t, err)
	if !bytes.Equal(again.PDF, data) || len(e.Files) != 4 {
		t.Errorf("%v give other bytes", e.Files)
	}
	testkit.OK(t, os.Remove(e.Files[0]))
	_, err = Extract(report, folder, Limits{})
	testkit.Has(t, fmt.Sprint(err), "exists")
	_, err = os.Stat(e.Files[0])
	if err == nil {
		t.Error("a refused extraction wrote a file")
	}
}

func TestWithoutSourcesOnlyHashesRemain(t *testing.T) {
	f := testkit.Estimate()
	data := built(t, f, Options{NoEmbed: true})
	a, err := archive.Open(data, 1<<20)
	testkit.OK(t, err)
	file, err := pdf.Read(data)
	testkit.OK(t, err)
	csv, err := file.Attachment("tbl-a.csv", 1<<20)
	testkit.OK(t, err)
	_, err = file.Attachment("n.csv", 1<<20)
	testkit.Has(t, fmt.Sprint(err), "is missing")
	if a.Inputs[1].SHA256 != archive.Hash([]byte(f["datos/n.csv"])) || len(a.Results.Graphs) > 0 {
		t.Errorf("the manifest is %+v", a.Manifest)
	}
	testkit.Has(t, string(csv), "5 y más,0.29\n")
	_, err = Verify(t.Context(), testkit.Save(t, data), "", Limits{})
	testkit.Has(t, fmt.Sprint(err), "without its sources", "--sources")
	v := verdict(t, data, filepath.Dir(f.Write(t)))
	if v.Verdict != Identical {
		t.Errorf("with its sources, the verdict is %+v", v)
	}
}

func TestVerifyRefusesEachKindOfDamage(t *testing.T) {
	good := built(t, testkit.Estimate(), Options{})
	flipped := func(after string) []byte {
		data := bytes.Clone(good)
		data[bytes.Index(data, []byte(after))+len(after)+1] ^= 1
		return data
	}
	laterFormat := func(j *job.Job, _ []pdf.Attachment) { j.Manifest.Format = 2 }
	outsidePath := func(j *job.Job, _ []pdf.Attachment) { j.Manifest.Inputs[1].Path = "../n.csv" }
	swapData := func(_ *job.Job, a []pdf.Attachment) { a[2].Data, a[2].Deflated = []byte("edad,n\n0,1\n"), nil }
	for want, data := range map[string][]byte{
		"not a PDF":             []byte("hola"),
		"not made by Cuadros":   []byte("%PDF-1.4\n1 0 obj\n<<>>\nendobj\n%%EOF\n"),
		"truncated":             good[:len(good)/2],
		"its end is missing":    good[:len(good)-20],
		"re-saved":              append(bytes.Clone(good), "9 0 obj\n<<>>\nendobj\nxref\nstartxref\n1\n%%EOF\n"...),
		"do not match its seal": flipped("/MediaBox[0 0"),
		"was altered after":     flipped("/ID[<"),

		"the source datos/n.csv was altered": forged(t, swapData),
		"format 2":                           forged(t, laterFormat),
		"not a path of its own":              forged(t, outsidePath),
	} {
		_, err := Verify(t.Context(), testkit.Save(t, data), "", Limits{})
		testkit.Has(t, fmt.Sprint(err), want)
	}
}

func TestDiff(t *testing.T) {
	f := testkit.Estimate()
	old := testkit.Save(t, built(t, f, Options{}))
	same, err := Diff(old, old, Limits{})
	testkit.OK(t, err)
	if len(same.Inputs)+len(same.Figures) > 0 {
		t.Errorf("a report differs from itself: %v", same)
	}
	f["datos/n.csv"] = "edad,n\n0-4,60\n5+,880\n"
	changes, err := Diff(old, testkit.Save(t, built(t, f, Options{Params: map[string]string{"k": "2"}})), Limits{})
	testkit.OK(t, err)
	testkit.Has(t, fmt.Sprint(changes), "datos/n.csv: SHA-256", "parameter k: 1 → 2")
	testkit.Has(t, fmt.Sprint(changes), `row 5 y más, column "Parte": 0,29 → 0,59`)
	testkit.Has(t, fmt.Sprint(changes), "(5, 880) → (5, 1760)", "sum(n): 1 000 → 1880")
	testkit.Lacks(t, fmt.Sprint(changes), "row 0-4", "a.md")
}

// The fixture must never be made again: it stands for the reports that users have archived.
func TestFormat1StillVerifiesAndExtracts(t *testing.T) {
	const fixture = "testdata/format-1.pdf"
	v := verdict(t, testkit.Read(t, fixture), "")
	if v.Verdict != SameFigures {
		t.Errorf("the verdict is %+v", v)
	}
	e, err := Extract(fixture, t.TempDir(), Limits{})
	testkit.OK(t, err)
	value, _, err := Eval(t.Context(), e.Casebook, "t.q[20]", e.Options)
	testkit.OK(t, err)
	testkit.Near(t, "q(2)", value.Text, 0.10255, 0.000005)
}

func TestDiffNamesWhatWasAddedAndRemoved(t *testing.T) {
	edition := func(code string) string {
		return testkit.Save(t, built(t, testkit.Files{"a.md": testkit.Block(code)}, Options{}))
	}
	old := edition(`cuadro(column("A", {0: 1, 5: 2}), column("B", {0: 3, 5: 4}), label="tbl-a", title="T")
grafico([line({0: n, 5: 2}) for n in range(2)], label="fig-a", title="G")`)
	now := edition(`cuadro(column("A", {0: 1, 10: 2}), column("C", {0: 3, 10: 4}), label="tbl-a", title="T")
cuadro(column("D", {0: 1, 5: 2}), label="tbl-b", title="U")
grafico([line({0: n, 5: 2}) for n in range(3)], label="fig-a", title="G")`)
	changes, err := Diff(old, now, patient.Limits)
	testkit.OK(t, err)
	testkit.Has(t, fmt.Sprint(changes.Figures), `(tbl-a), column "C": added, 2 cells`)
	testkit.Has(t, fmt.Sprint(changes.Figures), `(tbl-a), column "B": removed, was 2 cells`)
	testkit.Has(t, fmt.Sprint(changes.Figures), "5 → 10", "(tbl-b): added, 2 rows", "(fig-a): 2 layers → 3 layers")
}

func TestResavedReportIsTold(t *testing.T) {
	report := testkit.Save(t, testkit.Estimate().Build(t).Data)
	for _, options := range [][]string{{}, {"--linearize"}, {"--object-streams=generate"}} {
		testkit.MustRun(t, "qpdf", append(options, report, report+".2")...)
		_, err := Verify(t.Context(), report+".2", "", Limits{})
		testkit.Has(t, fmt.Sprint(err), "re-saved")
	}
}

func TestFontsAndPrivateFieldsStayOutOfTheReport(t *testing.T) {
	f := testkit.Files{
		"a.md":   "---\ntemplate: t.yaml\nbibliography: r.bib\n---\n\nComo dice @a.\n",
		"t.yaml": "extends: tesis\nfont: {regular: letra.ttf}\n",
		"r.bib": "@book{a,\n author={Peña},\n file = {C\\:/Users/maria/a.pdf},\n title={Sí}, year=2000,\n" +
			" annote = {Flojo, {muy} flojo}\n}\n% file = {/home/maria/b.pdf}\n" +
			"@comment{jabref-meta: fileDirectory:/home/maria;}\n",
		"letra.ttf": string(templates.CourierPrime),
	}
	report, folder := savedReport(t, f)
	sources := extracted(t, report)
	testkit.Has(t, sources, "title={Sí}")
	testkit.Lacks(t, sources, "maria", "Flojo", "glyf")
	for sources, want := range map[string]Verdict{"": SameFigures, folder: Identical} {
		v, err := Verify(t.Context(), report, sources, patient.Limits)
		testkit.OK(t, err)
		if v.Verdict != want || (v.AbsentFonts == nil) != (want == Identical) {
			t.Errorf("with the sources %q: %v %v %v", sources, v.Verdict, v.Changes, v.AbsentFonts)
		}
	}
	casebook := f.Write(t)
	r, err := Build(t.Context(), casebook, Options{NoEmbed: true, Limits: patient.Limits})
	testkit.OK(t, err)
	if verdict(t, r.PDF, filepath.Dir(casebook)).Verdict != Identical {
		t.Error("it does not verify from the author's own files")
	}
}

func TestVerifyTellsEachKindOfDifference(t *testing.T) {
	honest := built(t, testkit.Estimate(), Options{})
	replace := func(j *job.Job, old, now string) {
		run := testkit.Find(t, j.Book, old)
		run.Text = strings.Replace(run.Text, old, now, 1)
	}
	for name, c := range map[string]struct {
		version string // that the file names
		change  func(*job.Job)
		want    Verdict
		told    string // among the changes or the reworded lines
	}{
		"another release":   {"0.0.1", func(*job.Job) {}, SameFigures, "[] []"},
		"another toolchain": {job.Version, func(j *job.Job) { j.Manifest.Program.Toolchain = "go1" }, SameFigures, "[] []"},
		"another processor": {job.Version, func(j *job.Job) { j.Manifest.Program.Processor = "z80" }, SameFigures, "[] []"},
		"another label":     {"0.0.1", func(j *job.Job) { replace(j, "Cuadro", "Tabla") }, SameFigures, "[] [page "},
		"other bytes":       {job.Version, func(*job.Job) {}, PagesDiffer, "[] []"},
		"a title altered":   {job.Version, func(j *job.Job) { j.Book.Pages[0].Runs[0].Text = "OTRO" }, PagesDiffer, "page 1: "},
		"a cell altered": {
			"0.0.1", func(j *job.Job) { replace(j, "0,29", "0,30") }, PagesDiffer, "page 2: 5 y más 0,30 → 5 y más 0,29",
		},
		"another figure": {
			"0.0.1", func(j *job.Job) { j.Manifest.Results.Tables[0].Rows[1][1] = "0,30" }, FiguresDiffer,
			`Cuadro 1 (tbl-a), row 5 y más, column "Parte": 0,30 → 0,29`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			data := forged(t, func(j *job.Job, _ []pdf.Attachment) {
				j.Manifest.Program.Version = c.version
				c.change(j)
			})
			v := verdict(t, data, "")
			testkit.Has(t, fmt.Sprint(v.Changes, v.Reworded), c.told)
			if v.Verdict != c.want {
				t.Errorf("the verdict is %v, want %v", v.Verdict, c.want)
			}
			if !bytes.Equal(v.Rebuilt.PDF, honest) {
				t.Error("what is rebuilt is not the report as this release makes it")
			}
		})
	}
}

func TestDiffTellsOfPagesThatDiffer(t *testing.T) {
	edition := func(change func(*page.Run)) string {
		return testkit.Save(t, forged(t, func(j *job.Job, _ []pdf.Attachment) { change(testkit.Find(t, j.Book, "Son").Run) }))
	}
	honest := edition(func(*page.Run) {})
	for want, other := range map[string]string{
		"[]":                     honest,
		"→ Eran":                 edition(func(run *page.Run) { run.Text = "Eran" }),
		"page 2: the same lines": edition(func(run *page.Run) { run.Y += 0.1 }),
	} {
		changes, err := Diff(honest, other, patient.Limits)
		testkit.OK(t, err)
		testkit.Has(t, fmt.Sprint(changes.Pages), want)
	}
}

func TestTheSourceDateIsRecordedOnlyWhereItIsUsed(t *testing.T) {
	o := Options{SourceDate: time.Unix(1e9, 0)} // 9 September 2001
	for date, want := range map[string]string{"today": "2001-09-09", "1981-12-31": "1981-12-31"} {
		data := built(t, testkit.Files{"a.md": "---\ntitle: T\ndate: " + date + "\n---\nTexto."}, o)
		testkit.Has(t, string(data), "<xmp:CreateDate>"+want)
		a, err := archive.Open(data, 1<<20)
		testkit.OK(t, err)
		isRecorded := a.Options.SourceDate != nil
		if isRecorded != (date == "today") || verdict(t, data, "").Verdict != Identical {
			t.Errorf("with the date %s, the options are %+v, or it does not verify", date, a.Options)
		}
	}
}
