package report

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/testkit"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/write/proof"
	"example.com/cuadros/templates"
)

// inTemplate builds a casebook in a built-in template with some changes.
func inTemplate(t testing.TB, f testkit.Files, base, changes string) *job.Job {
	f["own.yaml"] = "extends: " + base + "\n" + changes
	j, _ := f.As(t, job.PDF, "own.yaml")
	return j
}

// otherLayout breaks every line and page elsewhere, as another release may.
const otherLayout = "paper: b5\nfont: liberation-mono\nfont-size: 10pt\nparagraph: {hyphenate: true, justify: true}\n"

func randomCasebook(random *rand.Rand) testkit.Files {
	s := &testkit.Scribe{Rand: random}
	return testkit.Files{"a.md": "---\ntitle: T\n---\n\n" + s.Body(20)}
}

func TestHonestPagesPassInAnyLayout(t *testing.T) {
	sources := map[string]func() testkit.Files{}
	for _, c := range casebooks.All() {
		sources[c.Name] = func() testkit.Files { return testkit.Casebook(t, c.Name) }
	}
	for seed := range uint64(10) {
		sources[fmt.Sprint(seed)] = func() testkit.Files { return randomCasebook(rand.New(rand.NewPCG(seed, 2))) }
	}
	for name, source := range sources {
		for _, base := range []string{"celade", "tesis"} {
			t.Run(name+"/"+base, func(t *testing.T) {
				t.Parallel()
				usual, other := inTemplate(t, source(), base, ""), inTemplate(t, source(), base, otherLayout)
				for _, outcome := range []proof.Outcome{testkit.ProofOf(t, usual, other.Book), testkit.ProofOf(t, other, usual.Book)} {
					if outcome.Difference != nil || outcome.Reworded != nil {
						t.Errorf("%+v; reworded: %+v", outcome.Difference, outcome.Reworded)
					}
				}
			})
		}
	}
}

func isInGraph(run *page.Run) bool {
	tag := run.Tag
	for tag != nil && tag.Role != page.Figure && tag.Role != page.Index {
		tag = tag.Parent
	}
	return tag != nil
}

func TestAnyChangeToTheAuthorsTextIsFound(t *testing.T) {
	changeLast := func(among string, change func(byte) string) func(string) string {
		return func(text string) string {
			i := strings.LastIndexAny(text, among)
			if i < 0 {
				return text
			}
			return text[:i] + change(text[i]) + text[i+1:]
		}
	}
	changes := []func(string) string{
		changeLast("012345678", func(digit byte) string { return string(digit + 1) }),
		changeLast("aeiou", func(byte) string { return "k" }),
		changeLast("0123456789aeiou", func(byte) string { return "" }),
		func(text string) string {
			if strings.ContainsAny(text, "0123456789aeiou") {
				return ""
			}
			return text
		},
	}
	for _, name := range []string{"specimen", "santa-catarina-1970"} {
		for _, base := range []string{"celade", "tesis"} {
			t.Run(name+"/"+base, func(t *testing.T) {
				t.Parallel()
				random := rand.New(rand.NewPCG(7, 8))
				drawn, sourced := inTemplate(
					t,
					testkit.Casebook(t, name),
					base,
					"",
				), inTemplate(
					t,
					testkit.Casebook(t, name),
					base,
					"",
				)
				for tried := 0; tried < 30; {
					number := random.IntN(len(drawn.Book.Pages))
					runs := drawn.Book.Pages[number].Runs
					run := &runs[random.IntN(len(runs))]
					honest := run.Text
					if run.Tag == nil || run.Worded || isInGraph(run) {
						continue
					}
					run.Text = changes[random.IntN(len(changes))](honest)
					if run.Text != honest && testkit.ProofOf(t, drawn, sourced.Book).Difference == nil {
						t.Errorf("page %d passes with %q for %q", number+1, run.Text, honest)
					}
					run.Text, tried = honest, tried+1
				}
			})
		}
	}
}

const forgeable = `---
bibliography: r.bib
template: tesis
---

La mortalidad bajó de 120 a ` + "`= 5 * 19`" + ` por mil [@a], como muestra el @tbl-a.[^n]

Segundo párrafo.

[^n]: Nota propia.

| Zona | Hombres | Mujeres |
|-|-|-|
| Norte | 1,25 | |
| Sur | 3,5 | 4 |
| Este | | 6 |

: Tasas {#tbl-a source="Ficticia."}
`

// forgery verifies a report that names another release, after a change to the runs of its page.
func forgery(
	t *testing.T,
	change func(runs []page.Run, find func(string) *page.Run) []page.Run,
) (*Verification, []byte) {
	j := testkit.Files{"a.md": forgeable, "r.bib": "@book{a, author={Peña, A.}, title={Sí}, year=2000}"}.Build(t)
	runs := j.Book.Pages[0].Runs
	j.Book.Pages[0].Runs = change(runs, func(text string) *page.Run {
		return &runs[slices.IndexFunc(runs, func(r page.Run) bool { return strings.Contains(r.Text, text) })]
	})
	j.Manifest.Program.Version, j.Manifest.Inputs = "0.0.9", nil
	j.WritePDF(t.Context())
	return verdict(t, j.Data, ""), j.Data
}

type runFinder = func(string) *page.Run

func replacing(old, now string) func([]page.Run, runFinder) []page.Run {
	return func(runs []page.Run, find runFinder) []page.Run {
		find(old).Text = strings.Replace(find(old).Text, old, now, 1)
		return runs
	}
}

func TestVerifyReadsThePagesOfAnotherRelease(t *testing.T) {
	for name, c := range map[string]struct {
		change func([]page.Run, runFinder) []page.Run
		want   string
	}{
		"cell":               {replacing("3,5", "8,5"), "page 1: Sur 8,5 4 → Sur 3,5 4"},
		"decimal mark":       {replacing("1,25", "12,5"), "Norte 12,5 → Norte 1,25"},
		"sign":               {replacing("3,5", "-3,5"), "Sur -3,5"},
		"inline value":       {replacing("95", "59"), "a 59 por mil"},
		"typed number":       {replacing("120", "130"), "de 120 a"},
		"word":               {replacing("bajó", "subió"), "subió"},
		"dropped line":       {replacing("Segundo párrafo.", ""), "Segundo párrafo"},
		"footnote":           {replacing("propia", "ajena"), "ajena"},
		"source":             {replacing("Ficticia", "INE"), "INE"},
		"word after a label": {replacing("Tasas", "sin Tasas"), "sin Tasas"},
		"cited year":         {replacing("2000", "1990"), "1990"},
		"heads": {func(runs []page.Run, find runFinder) []page.Run {
			a, b := find("Hombres"), find("Mujeres")
			a.Text, b.Text = b.Text, a.Text
			return runs
		}, "Zona Mujeres Hombres"},
		"rows change places": {func(runs []page.Run, find runFinder) []page.Run {
			swap := map[float64]float64{find("Norte").Y: find("Sur").Y, find("Sur").Y: find("Norte").Y}
			for i, run := range runs {
				runs[i].Y = cmp.Or(swap[run.Y], run.Y)
			}
			return runs
		}, "Sur 3,5 4"},
		"figure under another head": {func(runs []page.Run, find runFinder) []page.Run {
			find("6").X = find("3,5").X
			return runs
		}, "Este 6"},
		"white line": {func(runs []page.Run, find runFinder) []page.Run {
			find("Segundo").Color = color.RGBA{255, 255, 255, 255}
			return runs
		}, "Segundo"},
		"added line": {func(runs []page.Run, find runFinder) []page.Run {
			added := *find("Segundo")
			added.Text, added.Y = "Las cifras son 3 veces mayores", 500
			return append(runs, added)
		}, "3 veces"},
	} {
		t.Run(name, func(t *testing.T) {
			v, _ := forgery(t, c.change)
			testkit.Has(t, fmt.Sprint(v.Changes), c.want)
			if v.Verdict != PagesDiffer {
				t.Errorf("%+v", v.Verdict)
			}
		})
	}
}

func TestVerifyReadsLegendsDatesAndTheAnnex(t *testing.T) {
	casebook := "---\ntitle: T\ndate: 2019-11\n---\n\n# Uno\n" + testkit.Block(`s = series([0, 5], [1, 2])
grafico(line(s, name="Norte"), line(2 * s, name="Sur"))
cuadro(column("Tasa", s, printed={0: 1}), title="Último")`)
	for name, swap := range map[string]*strings.Replacer{
		"honest": strings.NewReplacer(),
		"legend": strings.NewReplacer("Norte", "Sur", "Sur", "Norte"),
		"date":   strings.NewReplacer("2019", "2020"),
		"annex":  strings.NewReplacer("Exactas", "Discrepancias", "Discrepancias", "Exactas"),
	} {
		j := testkit.Files{"a.md": casebook}.Build(t)
		for _, p := range j.Book.Pages {
			for i := range p.Runs {
				p.Runs[i].Text = swap.Replace(p.Runs[i].Text)
			}
		}
		j.Manifest.Program.Version, j.Manifest.Inputs = "0.0.9", nil
		j.WritePDF(t.Context())
		v := verdict(t, j.Data, "")
		if (v.Verdict == SameFigures) != (name == "honest") {
			t.Errorf("%s: %v %v", name, v.Verdict, v.Changes)
		}
	}
}

func TestWhatTheProgramWordsMayDiffer(t *testing.T) {
	for old, now := range map[string]string{"Fuente": "Origen", "Cuadro": "Tabla", "Peña, 2000": "A. Peña y otros 2000"} {
		v, _ := forgery(t, replacing(old, now))
		if v.Verdict != SameFigures || v.Reworded == nil {
			t.Errorf("%s for %s: %v %v %v", now, old, v.Verdict, v.Changes, v.Reworded)
		}
	}
}

func TestDiffTellsOfPagesThatDiffer(t *testing.T) {
	_, honest := forgery(t, replacing("Sur", "Sur"))
	_, altered := forgery(t, replacing("bajó", "subió"))
	_, moved := forgery(t, func(runs []page.Run, find runFinder) []page.Run {
		find("Segundo").X += 5
		return runs
	})
	for want, other := range map[string][]byte{"[]": honest, "La mortalidad subió": altered, "page 1: the same lines": moved} {
		changes, err := Diff(testkit.Save(t, honest), testkit.Save(t, other), patient.Limits)
		testkit.OK(t, err)
		testkit.Has(t, fmt.Sprint(changes.Pages), want)
	}
}

func TestAFontMayNotDrawOneDigitForAnother(t *testing.T) {
	j := testkit.Files{"a.md": "Son 38."}.Build(t)
	sourced := testkit.Files{"a.md": "Son 38."}.Build(t).Book
	mono := inTemplate(t, testkit.Files{"a.md": "x"}, "tesis", otherLayout).Book.Pages[0].Runs[0].Face
	run := &j.Book.Pages[0].Runs[0]
	impostor, err := font.Parse(mono.Data)
	testkit.OK(t, err)
	impostor.Name, run.Face = run.Face.Name, impostor
	testkit.Has(t, fmt.Sprint(testkit.ProofOf(t, j, sourced).Difference), "another shape")
}

func TestFontsAndPrivateFieldsStayOutOfTheReport(t *testing.T) {
	f := testkit.Files{
		"a.md":   "---\ntemplate: t.yaml\nbibliography: r.bib\n---\n\nComo dice @a.\n",
		"t.yaml": "extends: tesis\nfont: {regular: letra.ttf}\n",
		"r.bib": "@book{a,\n author={Peña},\n file = {C\\:/Users/maria/a.pdf},\n title={Sí}, year=2000,\n" +
			" annote = {Flojo, {muy} flojo}\n}\n% file = {/home/maria/b.pdf}\n@comment{jabref-meta: fileDirectory:/home/maria;}\n",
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

func TestPropertiesAreTheReports(t *testing.T) {
	f := estimate()
	f["a.md"] = strings.Replace(f["a.md"], "[censo]", "["+strings.Repeat("censo, ", 3000)+"]\ndate: 2024-05-06", 1)
	j := f.Build(t)
	testkit.Has(t, string(j.Data), "<rdf:li>Ana</rdf:li><rdf:li>Luis</rdf:li>")
	_, keywords, _ := bytes.Cut(j.Data, []byte("/Keywords<"))
	length := bytes.IndexByte(keywords, '>') / 2
	if length > 32767 {
		t.Errorf("the keywords have %d bytes", length)
	}
	exported := j.ExportNumbers(false)
	book, err := excelize.OpenReader(bytes.NewReader(exported[len(exported)-1].Data))
	testkit.OK(t, err)
	properties, err := book.GetDocProps()
	testkit.OK(t, err)
	extent, err := book.GetSheetDimension(book.GetSheetName(0))
	testkit.OK(t, err)
	testkit.Has(t, fmt.Sprintln(properties.Creator, properties.Title, properties.Created, properties.Modified, extent),
		"Ana; Luis Niñez <&> 2024-05-06T00:00:00Z  A1:B6")
}
