package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/cuadros/report/internal/base/source"
)

// Made-up persons.
const persons = `id,zona,sexo,edad,hijos,factor
secreto1,Ñuble,H,0,,1.5
secreto2,Ñuble,M,1,,2.25
secreto3,Aysén,M,3,2,10
secreto4,Aysén,M,03,1,1
secreto5,Aysén,H,999,0,4
`

func personFiles(content, arguments string) files {
	return files{"p.csv": content, "a.md": block(`p = tabulate("p.csv"` + arguments + `)`)}
}

func TestTabulate(t *testing.T) {
	for _, c := range []evalCase{
		{``, `5`, ""},
		{`, by="zona"`, `{"Aysén": 3, "Ñuble": 2}`, ""},
		{`, by=["SEXO", "edad"], weight="factor"`, `{"H": {"0": 1.5, "1": 0, "2": 0, "3": 0}, "M": {"0": 0, "1": 2.25, "2": 0, "3": 11}}`, `(1) whose edad`},
		{`, by="sexo", sum="hijos", weight="factor"`, `{"H": 0, "M": 21}`, "(2) with no value"},
		{`, sum=["hijos", "factor"], quiet=True`, `{"hijos": 3, "factor": 18.75}`, ""},
		{`, by="zona", where={"sexo": "m", "edad": range(2, 50)}`, `{"Aysén": 2}`, ""},
		{`, where={"hijos": None}`, `2`, ""},
	} {
		c.run(t, func(code string) files {
			f := personFiles(persons, strings.TrimPrefix(code, "x = "))
			f["a.md"] += block("x = p")
			return f
		})
	}
}

func TestPersonsAsPeopleSaveThem(t *testing.T) {
	const arguments = `, by=["zona", "sexo"], weight="factor"`
	want, _ := personFiles(persons, arguments).eval(t, "p")
	semicolons := strings.NewReplacer(",", ";", ".", ",").Replace(persons)
	for name, content := range map[string]string{
		"excel":  encoded(t, charmap.Windows1252, strings.ReplaceAll(semicolons, "\n", "\r\n")),
		"utf-16": encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(persons, ",", "\t")),
		"mac":    strings.ReplaceAll(persons, "\n", "\r"),
		"quoted": "\uFEFF\"" + strings.NewReplacer(",", `","`, "\n", "\"\n\"", "secreto2", "a,\nb").Replace(persons) + `"`,
		"titled": "Censo ficticio\n\n" + persons + "\nFuente: ninguna\n",
		"packed": zipped(t, files{"p.gz": gzipped(t, persons)}),
	} {
		got, _ := personFiles(content, arguments).eval(t, "p")
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	got, _ := personFiles(
		"101015\n209225\n101005\n",
		`, by="ent", weight="w", columns={"ent": (2, 3), "w": (4, 6, 2)}`,
	).eval(t, "p")
	has(t, got, `{"01": 0.2, "09": 2.25}`)
}

func TestTabulateRecords(t *testing.T) {
	for name, want := range map[string]string{
		"personas.sav":  `{"Mujer": {"1": 2.25, "2": 0, "3": 11.5}}`,
		"personas.zsav": `{"Mujer": {"1": 2.25, "2": 0, "3": 11.5}}`,
		"personas.dta":  `{"Mujer": {"1": 2.25, "2": 0, "3": 11.5}}`,
		"personas.dbf":  `{"2": {"1": 2.25, "2": 0, "3": 11.5}}`,
	} {
		code := `p = tabulate("` + name + `", by=["sexo", "edad"], weight="factor", where={"sexo": 2})`
		got, _ := withTestdata(t, "formats", code).eval(t, "p")
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	got, _ := withTestdata(t, "formats", "").eval(t, `[
		tabulate("personas.sav", sum="hijos", where={"sexo": "Mujer"}), tabulate("libro.xls", sum="Mujeres", where={"Zona": "Igual"})]`)
	has(t, got, "[3, 5]")
}

func TestARangeOfAgesAmongPersons(t *testing.T) {
	const ages = "edad\n0.5\n70\n85 y más\nIgnorada\n"
	got, _ := personFiles(
		ages,
		"",
	).eval(t, `[tabulate("p.csv", where={"edad": r}) for r in [range(5), range(65, 120)]]`)
	has(t, got, "[1, 2]")
	has(t, personFiles(ages, `, where={"edad": range(65, 90)}`).faults(t, patient).Error(), "cut through the group 85+")
	_, warnings := personFiles("sexo,n\nH,1\nAmbos sexos,1\nsexo,n\n", `, sum="n"`).eval(t, "p")
	has(t, warnings, `"sexo" has totals`)
}

func TestFaultsInPersons(t *testing.T) {
	for _, c := range []struct{ content, arguments, want string }{
		{persons, `, by="sex"`, `did you mean "sexo"`},
		{persons, `, where={"zona": "Nube"}`, `no row has "Nube"`},
		{persons, `, weight="zona"`, `p.csv:2:2: "Ñuble" in the column "zona" is not a number`},
		{persons + "secreto6,Ays", ``, "p.csv:7:1: this row has 2 cells"},
		{"a;w\nx;1.305\n", `, weight="w"`, "decimal="},
		{"a;w\nx;-1\n", `, weight="w"`, "negative"},
		{"a;w\n", ``, "no row"},
		{gzipped(t, strings.Repeat(persons, 99))[:120], ``, "incomplete"},
	} {
		has(t, personFiles(c.content, c.arguments).faults(t, patient).Error(), c.want)
	}
}

// manyPersons fills several chunks, with cells of several lines among them, and gives each zone's count.
func manyPersons(rows int) (content string, counts [3]int) {
	random := rand.New(rand.NewPCG(5, 6))
	var text strings.Builder
	text.WriteString("nota,zona,factor\n")
	for range rows {
		zone := random.IntN(len(counts))
		counts[zone]++
		fmt.Fprintf(&text, "\"una\nnota, \"\"larga\"\"\",%d,%.7f\n", zone, random.ExpFloat64())
	}
	return text.String(), counts
}

func TestATabulationIsTheSameOnAnyNumberOfCores(t *testing.T) {
	content, counts := manyPersons(120_000)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var results []string
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		got, _ := personFiles(
			content,
			`, by="zona", weight="factor"`,
		).eval(t, `[tabulate("p.csv", by="zona").values, p]`)
		results = append(results, got)
	}
	has(t, results[0], fmt.Sprintf("[[%d, %d, %d], ", counts[0], counts[1], counts[2]), results[1])
	has(t, personFiles(content+"x,1,y\n", `, weight="factor"`).faults(t, patient).Error(), "p.csv:240002:3:")
}

func TestACensusIsBeyondTheLimitsOnFilesAndTime(t *testing.T) {
	content, _ := manyPersons(10)
	j := personFiles(content, "").job(patient)
	j.door.MaxBytes = 100
	ok(t, j.perform(t.Context(), (*job).compute))

	limit := startClock(time.Hour)
	resume := limit.pause()
	if limit.Stop() {
		t.Error("the clock runs while a file is read")
	}
	resume()
	if !limit.Stop() {
		t.Error("the clock does not run again")
	}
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
	content, _ := manyPersons(50_000)
	for name, text := range personFiles(content, "") {
		memory.MapFS[name] = &fstest.MapFile{Data: []byte(text)}
	}
	p := &project{files: memory, casebook: "a.md", streaming: source.Streaming{Results: &source.Cache{}}}
	err := p.newJob(patient).perform(ctx, (*job).compute)
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("it ended with %v", err)
	}
	finished := false
	ctx = WithProgress(t.Context(), func(_ string, done, total int64) { finished = done == total })
	readsIn := func() int64 {
		before := reads.Load()
		ok(t, p.newJob(patient).perform(ctx, (*job).compute))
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

func savedReport(t *testing.T, f files) (pdf, folder string) {
	casebook := f.write(t)
	r, err := Build(t.Context(), casebook, patient)
	ok(t, err)
	pdf = filepath.Join(t.TempDir(), "a.pdf")
	ok(t, r.Save(pdf))
	return pdf, filepath.Dir(casebook)
}

func extracted(t *testing.T, pdf string) string {
	e, err := Extract(pdf, t.TempDir(), patient.Limits)
	ok(t, err)
	var all string
	for _, file := range e.Files {
		all += string(read(t, file))
	}
	return all
}

func TestAPrivateTabulationIsVerifiedFromItsResult(t *testing.T) {
	f := personFiles(persons, `, by="zona", weight="factor"`)
	f["a.md"] += block(`cuadro(column("N", p))`)
	pdf, folder := savedReport(t, f)
	lacks(t, extracted(t, pdf), "secreto")
	for sources, tabulated := range map[string]string{"": "p.csv", folder: ""} {
		v, err := Verify(t.Context(), pdf, sources, patient.Limits)
		ok(t, err)
		if v.Verdict != Identical || strings.Join(v.Tabulated, "") != tabulated {
			t.Errorf("with the sources %q: %+v", sources, v)
		}
	}
	ok(t, os.WriteFile(filepath.Join(folder, "p.csv"), []byte(strings.Replace(persons, "secreto", "otro", 1)), 0o600))
	_, err := Verify(t.Context(), pdf, folder, patient.Limits)
	has(t, fmt.Sprint(err), "p.csv was altered")

	pdf, _ = savedReport(t, personFiles(persons, ", private=False"))
	has(t, extracted(t, pdf), "secreto")
}

func TestAPrivateTableIsNeverEmbedded(t *testing.T) {
	for _, code := range []string{
		`read_table("p.csv", private=True)`,
		`read_table("p.csv", private=True)` + "\n" + `tabulate("p.csv", private=False)`,
		`tabulate("p.csv")` + "\n" + `read_table("p.csv")`,
	} {
		pdf, folder := savedReport(t, files{"p.csv": persons, "a.md": "Texto." + block(code)})
		lacks(t, extracted(t, pdf), "secreto")
		_, err := Verify(t.Context(), pdf, "", patient.Limits)
		has(t, fmt.Sprint(err), "p.csv", "--sources")
		v, err := Verify(t.Context(), pdf, folder, patient.Limits)
		ok(t, err)
		if v.Verdict != Identical {
			t.Errorf("%s: %+v", code, v)
		}
	}
}

func BenchmarkTabulate(b *testing.B) {
	content, _ := manyPersons(1_000_000)
	b.SetBytes(int64(len(content)))
	f := personFiles(content, `, by="zona", weight="factor"`)
	for b.Loop() {
		f.eval(b, "p")
	}
}
