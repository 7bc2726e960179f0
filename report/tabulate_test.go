package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// Made-up persons.
const persons = `id,zona,factor
secreto1,Ñuble,1.5
secreto2,Ñuble,2.25
secreto3,Aysén,10
`

func personFiles(content, arguments string) testkit.Files {
	return testkit.Files{"p.csv": content, "a.md": testkit.Block(`p = tabulate("p.csv"` + arguments + `)`)}
}

func TestACensusIsBeyondTheLimitsOnFilesAndTime(t *testing.T) {
	content := strings.Repeat(persons, 3)
	j := personFiles(content, "").Job(job.Options{})
	j.Door.MaxBytes = 100
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute))
}

// watchedFiles counts the bytes that are streamed from it.
type watchedFiles struct {
	fstest.MapFS
	onRead func()
}

type watchedFile struct {
	fs.File
	onRead func()
}

func (w watchedFiles) Open(name string) (fs.File, error) {
	file, err := w.MapFS.Open(name)
	return watchedFile{file, w.onRead}, err
}

func (w watchedFile) ReadAt(into []byte, offset int64) (int, error) {
	w.onRead()
	return w.File.(io.ReaderAt).ReadAt(into, offset)
}

func TestAnUnchangedCensusIsReadOnceAndMayBeInterrupted(t *testing.T) {
	var reads atomic.Int64
	ctx, interrupt := context.WithCancel(t.Context())
	memory := watchedFiles{fstest.MapFS{}, func() {
		reads.Add(1)
		interrupt()
	}}
	content := strings.Repeat(persons, 25_000)
	for name, text := range personFiles(content, "") {
		memory.MapFS[name] = &fstest.MapFile{Data: []byte(text)}
	}
	p := &project{files: memory, casebook: "a.md", streaming: source.Streaming{Results: &source.Cache{}}}
	err := p.newJob(patient).Perform(ctx, (*job.Job).Compute)
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("it ended with %v", err)
	}
	finished := false
	ctx = WithProgress(t.Context(), func(_ string, done, total int64) { finished = done == total })
	readsIn := func() int64 {
		before := reads.Load()
		testkit.OK(t, p.newJob(patient).Perform(ctx, (*job.Job).Compute))
		return reads.Load() - before
	}
	if readsIn() == 0 || readsIn() != 0 || !finished {
		t.Error("it was not read exactly once, with its progress told")
	}
	memory.MapFS["p.csv"].ModTime = time.Unix(1, 0)
	if readsIn() == 0 {
		t.Error("it was not read again when it changed")
	}
}

func savedReport(t *testing.T, f testkit.Files) (pdf, folder string) {
	casebook := f.Write(t)
	r, err := Build(t.Context(), casebook, patient)
	testkit.OK(t, err)
	pdf = filepath.Join(t.TempDir(), "a.pdf")
	testkit.OK(t, r.Save(pdf))
	return pdf, filepath.Dir(casebook)
}

func extracted(t *testing.T, pdf string) string {
	e, err := Extract(pdf, t.TempDir(), patient.Limits)
	testkit.OK(t, err)
	var all string
	for _, file := range e.Files {
		all += string(testkit.Read(t, file))
	}
	return all
}

func TestAPrivateTabulationIsVerifiedFromItsResult(t *testing.T) {
	f := personFiles(persons, `, by="zona", weight="factor"`)
	f["a.md"] += testkit.Block(`cuadro(column("N", p))`)
	pdf, folder := savedReport(t, f)
	testkit.Lacks(t, extracted(t, pdf), "secreto")
	for sources, tabulated := range map[string]string{"": "p.csv", folder: ""} {
		v, err := Verify(t.Context(), pdf, sources, patient.Limits)
		testkit.OK(t, err)
		if v.Verdict != Identical || strings.Join(v.Tabulated, "") != tabulated {
			t.Errorf("with the sources %q: %+v", sources, v)
		}
	}
	testkit.OK(t, os.WriteFile(filepath.Join(folder, "p.csv"), []byte(strings.Replace(persons, "secreto", "otro", 1)), 0o600))
	_, err := Verify(t.Context(), pdf, folder, patient.Limits)
	testkit.Has(t, fmt.Sprint(err), "p.csv was altered")

	pdf, _ = savedReport(t, personFiles(persons, ", private=False"))
	testkit.Has(t, extracted(t, pdf), "secreto")
}

func TestAPrivateTableIsNeverEmbedded(t *testing.T) {
	for _, code := range []string{
		`read_table("p.csv", private=True)`,
		`read_table("p.csv", private=True)` + "\n" + `tabulate("p.csv", private=False)`,
		`tabulate("p.csv")` + "\n" + `read_table("p.csv")`,
	} {
		pdf, folder := savedReport(t, testkit.Files{"p.csv": persons, "a.md": "Texto." + testkit.Block(code)})
		testkit.Lacks(t, extracted(t, pdf), "secreto")
		_, err := Verify(t.Context(), pdf, "", patient.Limits)
		testkit.Has(t, fmt.Sprint(err), "p.csv", "--sources")
		v, err := Verify(t.Context(), pdf, folder, patient.Limits)
		testkit.OK(t, err)
		if v.Verdict != Identical {
			t.Errorf("%s: %+v", code, v)
		}
	}
}

func TestAPlanIsVerifiedFromItsResults(t *testing.T) {
	const code = `p = microdata("p.csv").join(microdata("z.csv"), on="zona")
unused = microdata("u.csv")
q = p.derive(g=classes("factor", quantiles=2), doble=lambda r: 2 * r.altura).where(lambda r: r.factor < 100)
cuadro(column("N", tabulate(q, by="g", sum="doble")))
cuadro(q)`
	f := testkit.Files{"p.csv": persons, "z.csv": "zona,altura\nÑuble,1\nAysén,2\n", "u.csv": "a,b\nsecreto,1\n"}
	f["a.md"] = testkit.Block(code)
	pdf, folder := savedReport(t, f)
	testkit.Lacks(t, extracted(t, pdf), "secreto")
	for sources, tabulated := range map[string]string{"": "p.csv u.csv z.csv", folder: ""} {
		v, err := Verify(t.Context(), pdf, sources, patient.Limits)
		testkit.OK(t, err)
		if v.Verdict != Identical || strings.Join(v.Tabulated, " ") != tabulated {
			t.Errorf("with the sources %q: %+v", sources, v)
		}
	}
	testkit.OK(t, os.WriteFile(filepath.Join(folder, "z.csv"), []byte(f["z.csv"]+"Maule,3\n"), 0o600))
	_, err := Verify(t.Context(), pdf, folder, patient.Limits)
	testkit.Has(t, fmt.Sprint(err), "z.csv was altered")
}
