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
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/archive"
	"example.com/cuadros/report/internal/write/pdf"
)

func estimate() testkit.Files {
	return testkit.Files{
		"datos/n.csv": "edad,n\n0-4,120\n5+,880\n",
		"a.md": "---\ntitle: Niñez <&>\nauthor: [Ana, Luis]\nkeywords: [censo]\nparams: {k: 1}\n---\n" +
			testkit.Block(`n = read_table("datos/n.csv").n * params.k
cuadro(column("Parte", n / 3000, digits=2), label="tbl-a", title="Partes")
grafico(line(n), label="fig-a")`) + "Son `= sum(n)`.\n",
	}
}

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
	j := estimate().Build(t)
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
	template := filepath.Join(
		filepath.Dir(testkit.Files{"u.yaml": "extends: base.yaml\n", "base.yaml": "paper: a4\n"}.Write(t)),
		"u.yaml",
	)
	data := built(
		t,
		estimate(),
		Options{Template: template, Params: map[string]string{"k": "2"}, SourceDate: time.Unix(1e9, 0)},
	)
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
	if err == nil || !strings.Contains(err.Error(), "exists") {
		t.Errorf("extracting over files: %v", err)
	} else if _, err := os.Stat(e.Files[0]); err == nil {
		t.Error("a refused extraction wrote a file")
	}
}

func TestWithoutSourcesOnlyHashesRemain(t *testing.T) {
	f := estimate()
	data := built(t, f, Options{NoEmbed: true})
	a, err := archive.Open(data, 1<<20)
	testkit.OK(t, err)
	file, err := pdf.Read(data)
	testkit.OK(t, err)
	csv, err := file.Attachment("tbl-a.csv", 1<<20)
	testkit.OK(t, err)
	if _, err := file.Attachment(
		"n.csv",
		1<<20,
	); err == nil || a.Inputs[1].SHA256 != archive.Hash([]byte(f["datos/n.csv"])) ||
		len(a.Results.Graphs) > 0 {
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

func TestVerifyTellsEachKindOfDifference(t *testing.T) {
	otherRelease := func(j *job.Job) { j.Manifest.Program.Version = "0.0.1" }
	if v := verdict(t, forged(t, func(j *job.Job, _ []pdf.Attachment) { otherRelease(j) }), ""); v.Verdict != SameFigures {
		t.Errorf("another release: %+v", v)
	}
	if v := verdict(
		t,
		forged(t, func(j *job.Job, _ []pdf.Attachment) { j.Book.Pages[0].Runs[0].Text = "OTRO" }),
		"",
	); v.Verdict != PagesDiffer {
		t.Errorf("a page altered and sealed again: %+v", v)
	}
	v := verdict(t, forged(t, func(j *job.Job, _ []pdf.Attachment) {
		otherRelease(j)
		j.Manifest.Results.Tables[0].Rows[1][1] = "0,30"
	}), "")
	testkit.Has(
		t,
		fmt.Sprint(v.Changes),
		`Cuadro 1 (tbl-a), row 5 y más, column "Parte": 0,30 → 0,29`,
	)
	if v.Verdict != FiguresDiffer {
		t.Errorf("another figure: %+v", v)
	}
}

func TestVerifyRefusesEachKindOfDamage(t *testing.T) {
	good := built(t, estimate(), Options{})
	flipped := func(after string) []byte {
		data := bytes.Clone(good)
		data[bytes.Index(data, []byte(after))+len(after)+1] ^= 1
		return data
	}
	for want, data := range map[string][]byte{
		"not a PDF":                          []byte("hola"),
		"not made by Cuadros":                []byte("%PDF-1.4\n1 0 obj\n<<>>\nendobj\n%%EOF\n"),
		"truncated":                          good[:len(good)/2],
		"its end is missing":                 good[:len(good)-20],
		"re-saved":                           append(bytes.Clone(good), "9 0 obj\n<<>>\nendobj\nxref\nstartxref\n1\n%%EOF\n"...),
		"do not match its seal":              flipped("/MediaBox[0 0"),
		"was altered after":                  flipped("/ID[<"),
		"the source datos/n.csv was altered": forged(t, func(_ *job.Job, a []pdf.Attachment) { a[2].Data, a[2].Deflated = []byte("edad,n\n0,1\n"), nil }),
		"format 2":                           forged(t, func(j *job.Job, _ []pdf.Attachment) { j.Manifest.Format = 2 }),
		"not a path of its own":              forged(t, func(j *job.Job, _ []pdf.Attachment) { j.Manifest.Inputs[1].Path = "../n.csv" }),
	} {
		_, err := Verify(t.Context(), testkit.Save(t, data), "", Limits{})
		testkit.Has(t, fmt.Sprint(err), want)
	}
}

func TestDiff(t *testing.T) {
	f := estimate()
	old := testkit.Save(t, built(t, f, Options{}))
	same, err := Diff(old, old, Limits{})
	testkit.OK(t, err)
	if len(same.Inputs)+len(same.Figures) > 0 {
		t.Errorf("a report differs from itself: %v", same)
	}
	f["datos/n.csv"] = "edad,n\n0-4,60\n5+,880\n"
	changes, err := Diff(old, testkit.Save(t, built(t, f, Options{Params: map[string]string{"k": "2"}})), Limits{})
	testkit.OK(t, err)
	testkit.Has(
		t,
		fmt.Sprint(changes),
		"datos/n.csv: SHA-256",
		"parameter k: 1 → 2",
		`row 5 y más, column "Parte": 0,29 → 0,59`,
		"(5, 880) → (5, 1760)",
		"sum(n): 1 000 → 1880",
	)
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

func FuzzArchive(f *testing.F) {
	f.Add(testkit.Read(f, "testdata/format-1.pdf"))
	f.Add(
		[]byte(
			"%PDF-1.7\n%\xE2\xE3\xCF\xD3\n%Cuadros\n1 0 obj\n<</Length 1>>\nstream\nx\nendstream\nendobj\n2 0 obj\n<</Type/Filespec/UF<feff0061>>>\nendobj\nxref\ntrailer\n%%EOF\n",
		),
	)
	f.Fuzz(func(t *testing.T, data []byte) {
		a, err := archive.Open(data, 1<<20)
		if err != nil {
			return
		}
		changes := archive.FigureChanges(&a.Manifest, &a.Manifest)
		if len(changes) > 0 {
			t.Errorf("it differs from itself: %v", changes)
		}
		sources, _ := a.Sources()
		for _, source := range sources {
			if !filepath.IsLocal(source.Path) {
				t.Errorf("%q would be extracted outside", source.Path)
			}
		}
	})
}
