package archive_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/archive"
	"example.com/cuadros/report/internal/write/pdf"
	"example.com/cuadros/templates"
)

// packed builds a casebook, and gives the text of each attachment and all their names.
func packed(t *testing.T, f testkit.Files, o job.Options) (attachment func(name string) string, names []string) {
	t.Helper()
	j := f.Job(o)
	testkit.OK(t, j.Build(t.Context()))
	file, err := pdf.Read(j.Data)
	testkit.OK(t, err)
	attachment = func(name string) string {
		data, err := file.Attachment(name, 1<<20)
		testkit.OK(t, err)
		return string(data)
	}
	return attachment, testkit.Matches(string(j.Data), `/Type/Filespec/UF<\w*>/F\((.*?)\)`)
}

func hashOf(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }

func TestTheManifestIsAsTheManualSays(t *testing.T) {
	f := testkit.Estimate()
	attachment, names := packed(t, f, job.Options{Template: "tesis", Params: map[string]string{"k": "2"}})
	if !slices.Equal(names, []string{"manifest.json", "a.md", "n.csv", "tbl-a.csv"}) {
		t.Errorf("the attachments are %q", names)
	}
	testkit.Has(t, attachment("n.csv"), f["datos/n.csv"])
	testkit.Has(t, attachment("tbl-a.csv"), "5 y más,0.5866666666666667\n")
	testkit.Has(t, attachment("manifest.json"),
		`{"format":1,"program":{"name":"Cuadros","version":"`+job.Version+`","toolchain":"`+runtime.Version(),
		`"processor":"`+runtime.GOARCH+"/",
		`"casebook":"a.md","fingerprint":"`,
		`"sources_embedded":true,"options":{"template":"tesis","parameters":{"k":"2"}},"parameters":{"k":2}`,
		`{"path":"datos/n.csv","size":22,"sha256":"`+hashOf(f["datos/n.csv"])+`","attachment":"n.csv","readings":[{"request":"`,
		`"table":{"rows":[{"role":"head","first":0,"end":1},{"role":"data","first":1,"end":3}],"columns":[{"name":`,
		`"tables":[{"id":"tbl-a","name":"Cuadro 1","title":"Partes","attachment":"tbl-a.csv","columns":["Edad","Parte"],`,
		`"rows":[["0-4","0,08"],["5 y más","0,59"]]}]`,
		`"graphs":[{"id":"fig-a","name":"Gráfico 1","layers":[{"x":[0,5],"y":[240,1760]}]}]`,
		`"values":[{"expression":"sum(n)","text":"2000"}]`,
	)
}

func TestScalarsAndChecksAreRecorded(t *testing.T) {
	f := testkit.Code(`cuadro(column("A", {0: 1, 5: 2, 10: 3}, printed={0: 1, 5: 2, 10: 9}), scalars={"e": 6.5})`)
	attachment, _ := packed(t, f, job.Options{})
	testkit.Has(t, attachment("manifest.json"), `"scalars":[["e","6,5"]]`)
	testkit.Has(t, attachment("manifest.json"), `"checks":{"compared":3,"exact":2,"within_tolerance":0,"errata":0,"failed":1}`)
}

func TestWithoutSourcesAReportGivesAwayNoMoreThanItShows(t *testing.T) {
	byOption, byKey := testkit.Estimate(), testkit.Estimate()
	byKey["a.md"] = strings.Replace(byKey["a.md"], "params:", "embed: false\nparams:", 1)
	for _, noEmbed := range []bool{true, false} {
		f := byKey
		if noEmbed {
			f = byOption
		}
		attachment, names := packed(t, f, job.Options{NoEmbed: noEmbed, Params: map[string]string{"k": "2"}})
		if !slices.Equal(names, []string{"manifest.json", "tbl-a.csv"}) {
			t.Errorf("the attachments are %q", names)
		}
		testkit.Has(t, attachment("tbl-a.csv"), "5 y más,0.59\n")
		testkit.Has(t, attachment("manifest.json"), `"sources_embedded":false,"options":{"parameters":{"k":"2"}},"inputs"`)
		testkit.Has(t, attachment("manifest.json"), `{"path":"datos/n.csv","size":22,"sha256":"`+hashOf(f["datos/n.csv"])+`","readings":[{"request":"`)
		testkit.Has(t, attachment("manifest.json"), `"graphs":[],"values":[{"expression":"","text":"2000"}]`)
	}
}

func TestAPrivateFileLeavesOnlyItsHashAndItsTabulations(t *testing.T) {
	f := testkit.Code(`tabulate("p.csv", by="zona")` + "\n" + `read_table("q.csv", private=True)`)
	f["p.csv"], f["q.csv"] = "zona,nombre\nsur,secreto\nnorte,secreto\nsur,secreto\n", "edad,n\n0,1\n"
	f["t.yaml"], f["f.ttf"] = "extends: tesis\nfont: {regular: f.ttf}\n", string(templates.CourierPrime)
	attachment, names := packed(t, f, job.Options{Template: "t.yaml"})
	if !slices.Equal(names, []string{"manifest.json", "a.md", "p.csv.tabulation.json", "t.yaml"}) {
		t.Errorf("the attachments are %q", names)
	}
	counts := attachment("p.csv.tabulation.json")
	testkit.Has(t, counts, `{"by":[{"name":"zona","values":["norte","sur"]}],"cells":[0,1],"figures":[1,2],"rows":[1,2]`)
	testkit.Has(t, attachment("manifest.json"),
		`"size":50,"sha256":"`+hashOf(f["p.csv"])+`","private":true,"only_tabulated":true,"tabulations":[{"request":`,
		`"sha256":"`+hashOf(counts)+`","attachment":"p.csv.tabulation.json"}`,
		hashOf(f["q.csv"])+`","private":true,"readings":[{"request":"e3b0c44298fc","encoding":"utf8","separator":","}]}`,
		hashOf(f["f.ttf"])+`","private":true,"font":true}`,
	)
	_, names = packed(t, f, job.Options{NoEmbed: true})
	if len(names) != 1 {
		t.Errorf("without sources, the attachments are %q", names)
	}
}

func TestAttachmentsHaveNamesOfTheirOwnAndSayWhatTheyAre(t *testing.T) {
	f := testkit.Code(`x = [read_table(name) for name in ["a/N.CSV", "b/n.csv", "tbl-a.csv", "x.dat"]]
cuadro(column("A", [1]), label="tbl-a")`)
	for _, name := range []string{"a/N.CSV", "b/n.csv", "tbl-a.csv", "x.dat"} {
		f[name] = "edad,n\n0,1\n"
	}
	j := f.Build(t)
	var got []string
	for _, a := range new(archive.Manifest{Embedded: true}).Pack(j.Casebook.Document, j.Door) {
		got = append(got, a.Name+" "+a.MediaType+" "+a.Relationship+" "+a.Description)
	}
	want := []string{
		"manifest.json application/json Supplement Manifest",
		"a.md text/markdown Source a.md",
		"N.CSV text/csv Source a/N.CSV",
		"n-2.csv text/csv Source b/n.csv",
		"tbl-a.csv text/csv Source tbl-a.csv",
		"x.dat application/octet-stream Source x.dat",
		"tbl-a-2.csv text/csv Data Cuadro 1",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestAGraphsPointsAreRecordedToEightDigits(t *testing.T) {
	gap := math.NaN()
	for want, layer := range map[string]chart.Layer{
		`{"x":[0,1],"y":[0.33333333,null]}`: {X: []float64{0, 1}, Y: []float64{1.0 / 3, gap}},
		`{"x":[1],"y":[2],"z":[3]}`:         {Kind: chart.Heat, X: []float64{1}, Y: []float64{2}, Z: []float64{3}},
		`{"x":[70],"y":[5]}`:                {Kind: chart.LeftBars, X: []float64{5}, Y: []float64{70}},
		// A band is recorded as the outline of each unbroken stretch.
		`{"x":[0,1,1,0,null,3,3,null],"y":[1,2,6,5,null,4,8,null]}`: {
			X: []float64{0, 1, 2, 3}, Y: []float64{1, 2, gap, 4}, High: []float64{5, 6, 7, 8},
		},
	} {
		figure := &doc.Figure{Graph: &chart.Chart{Panels: []*chart.Panel{{Layers: []chart.Layer{layer}}}}}
		attachments := new(archive.Manifest{Embedded: true}).Pack(&doc.Document{Figures: []*doc.Figure{figure}}, &source.Door{})
		testkit.Has(t, string(attachments[0].Data), want)
	}
}

func TestTheFingerprintIsOfWhatTheInputsSay(t *testing.T) {
	const casebook = "---\nparams: {k: 1}\n---\n```{starlark}\nd = read_table(\"z.csv\")\n```\n"
	const data = "edad,año\n0,1\n"
	hashes := []string{hashOf(casebook) + "\n", hashOf(data) + "\n"}
	slices.Sort(hashes)
	want := hashOf(strings.Join(hashes, "") + `{"k": 1}`)
	for name, saved := range map[string]string{
		"plainly":    data,
		"on Windows": "\uFEFFedad,año\r\n0,1\r\n",
		"in Latin-1": "edad,a\xF1o\n0,1\n",
		"on a Mac":   "edad,an\u0303o\n0,1\n",
	} {
		j := testkit.Files{"a.md": casebook, "z.csv": saved}.Build(t)
		if j.Manifest.Fingerprint != want || j.Manifest.Inputs[1].SHA256 != hashOf(saved) {
			t.Errorf("saved %s, the fingerprint is %s, want %s: %+v", name, j.Manifest.Fingerprint, want, j.Manifest.Inputs)
		}
		testkit.Has(t, testkit.Words(j.Book.Pages...), job.Version, want[:16])
		testkit.Lacks(t, testkit.Words(j.Book.Pages...), want[:17])
	}
}

func TestABibliographyIsHashedWithoutItsPrivateFields(t *testing.T) {
	fingerprints := func(note string) (public, whole string) {
		f := testkit.Files{"a.md": "---\nbibliography: r.bib\n---\n@a", "r.bib": "@book{a, title={T}, annote={" + note + "}}"}
		j := f.Build(t)
		return j.Manifest.Fingerprint, archive.UnredactedFingerprint(j.Door, j.Manifest.Parameters)
	}
	public, whole := fingerprints("Flojo")
	otherPublic, otherWhole := fingerprints("Bueno")
	if public != otherPublic || whole == otherWhole {
		t.Error("a private note must count only in the fingerprint of the releases that embedded it")
	}
}
