package report

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/look"
	"example.com/cuadros/report/internal/testkit"
)

func TestEveryCasebookBuildsCleanInEveryTemplate(t *testing.T) {
	for _, c := range casebooks.All() {
		for _, template := range look.BuiltIn {
			t.Run(c.Name+"/"+template, func(t *testing.T) {
				t.Parallel()
				j := testkit.Casebook(t, c.Name).Job(job.Options{Template: template})
				err := j.Build(t.Context())
				testkit.OK(t, err)
				testkit.CheckPages(t, j)
				for _, warning := range j.Faults.All() {
					testkit.Has(t, warning.Message, "intercensal survival is above 1") // which the data do show
				}
			})
		}
	}
}

func TestPapersGiveTheirHeadlines(t *testing.T) {
	for name, want := range map[string]struct {
		tables, figures int
		text            []string
	}{
		"santa-catarina-1970": {9, 2, []string{"= -0,0609", "= 0,8779", "es de 62,33 años", "resulta de 62,30 años"}},
		"costa-rica-1968":     {12, 4, []string{"= 1.081", "es de 63.02 años", "Tabla 6"}},
		"chile-1970-2000":     {12, 2, []string{"67.09", "73.50", "0.6782", "0.4935"}},
		"brass-model":         {2, 8, []string{"24,7", "75,8"}},
	} {
		j := testkit.Casebook(t, name).Build(t)
		testkit.Has(t, testkit.Words(j.Book.Pages...), append(want.text, "OCR")...)
		counts := map[string]int{}
		doc.Walk(j.Casebook.Document.Body, func(block doc.Block) {
			caption := doc.CaptionOf(block)
			if caption != nil && caption.Numbered() {
				counts[caption.Label[:3]]++
			}
		})
		if counts["tbl"] != want.tables || counts["fig"] != want.figures {
			t.Errorf("%s has %v", name, counts)
		}
	}
}

func TestAgreementPageIsCurrent(t *testing.T) {
	manual := string(testkit.Read(t, "../docs/agreement.md"))
	var all Checks
	for _, paper := range casebooks.All() {
		if !paper.Paper {
			continue
		}
		c := checksOf(testkit.Casebook(t, paper.Name).Compute(t))
		const row = "%s.md) | %d | %d | %d | %d | 0 | %d | %d |"
		want := fmt.Sprintf(row, paper.Name, c.Compared, c.Exact, c.WithinTolerance, c.Errata, c.FromInputs, c.FromPrinted)
		testkit.Has(t, manual, want)
		all.FromInputs += c.FromInputs
		all.FromPrinted += c.FromPrinted
		all.Errata += c.Errata
	}
	readme := strings.ReplaceAll(string(testkit.Read(t, "../README.md")), ",", "")
	testkit.Has(t, readme, fmt.Sprintf("Of %d printed figures %d are", all.FromInputs+all.FromPrinted, all.FromInputs))
	testkit.Has(t, readme, fmt.Sprintf("and %d through", all.FromPrinted), fmt.Sprintf("%d are declared errata", all.Errata))
}

func TestPapersHaveNoPersonalAuthor(t *testing.T) {
	for _, paper := range casebooks.All() {
		if !paper.Paper {
			continue
		}
		j := testkit.Casebook(t, paper.Name).Build(t)
		info := j.Info()
		if len(info.Authors) > 0 || info.Date.Year() < 2026 {
			t.Errorf("%s is by %v, of %v", paper.Name, info.Authors, info.Date)
		}
		testkit.Has(t, testkit.Words(j.Book.Pages[0]), "Texto nuevo sobre", "CELADE")
	}
}

func TestAlteringAnInputFailsItsPaper(t *testing.T) {
	for _, c := range []struct{ paper, file, from, to string }{
		{"santa-catarina-1970", "censos.csv", "288737", "288937"},
		{"santa-catarina-1970", "hijos.csv", "119491", "119391"},
		{"costa-rica-1968", "orfandad.csv", "1047", "1048"},
		{"chile-1970-2000", "probabilidades.csv", "0.08916", "0.08917"},
		{"brass-model", "estandar-general.csv", "0.6525", "0.6528"},
		{"panama-1976", "hijos.csv", "172", "175"},
	} {
		f, path := testkit.Casebook(t, c.paper), "data/"+c.paper+"/"+c.file
		before := f.Compute(t)
		f[path] = strings.Replace(f[path], c.from, c.to, 1)
		after := f.Build(t)
		if checksOf(before).Failed != 0 || checksOf(after).Failed == 0 {
			t.Errorf("%s: %d fail before, and %d after", path, checksOf(before).Failed, checksOf(after).Failed)
		}
		testkit.Has(t, testkit.Words(after.Book.Pages...), "No coincide con lo impreso")
	}
}

func TestVerdicts(t *testing.T) {
	j := testkit.Code(`cuadro(column("A", series([0, 1, 2, 3, 4], [1.004, 2.02, 3.5, 4.5, 5]), digits=2, tolerance=0.03,
    printed={0: 1, 1: 2, 2: 3, 3: 4, 4: 5, 9: 7}, errata={2: "Mal leída.", 4: "Ya no."}), label="tbl-a")`).Build(t)
	checks := checksOf(j)
	want := (Tally{Compared: 6, Exact: 1, WithinTolerance: 1, Errata: 1, Failed: 3})
	if checks.Tally != want {
		t.Errorf("the tally is %+v", checks.Tally)
	}
	failures := (&Error{Diagnostics: checks.Failures}).Error()
	testkit.Has(t, failures, "a.md:3:8: Cuadro 1, A, 3: computed 4.50, printed 4.00", "no longer differs", "nothing is computed")
	var differences []string
	for _, d := range checks.Differences[:3] {
		differences = append(differences, fmt.Sprintf("%d %s: %s %v %v %s", d.Line, d.Where(), d.Verdict, *d.Computed, *d.Printed, d.Reason))
	}
	testkit.Has(t, differences[0], "3 Cuadro 1, A, 1: within_tolerance 2.02 2")
	testkit.Has(t, differences[1], "3 Cuadro 1, A, 2: erratum 3.5 3 Mal leída.")
	testkit.Has(t, differences[2], "3 Cuadro 1, A, 3: failed 4.5 4 computed 4.50")
	testkit.Has(t, testkit.Words(j.Book.Pages...), "Impreso: 3,00. Mal leída.", "COTEJO", "Total 6 1 1 1 3")
	testkit.Lacks(t, testkit.Words(testkit.Typeset(t, "---\ncheck-annex: false\n---\n"+testkit.Block(`check("x", 1, 1)`)).Pages...), "COTEJO")
}

func printedBy(t *testing.T, f testkit.Files) string {
	t.Helper()
	var printed strings.Builder
	j := f.Job(job.Options{Print: &printed})
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute))
	return printed.String()
}

// Each paper's own chain, which its abstract quotes, must feel every kind of input.
func TestAnInputReachesItsPapersResult(t *testing.T) {
	for _, c := range []struct{ paper, result, file, from, to string }{
		{"santa-catarina-1970", "propia.e0", "hijos.csv", "119491", "118491"},
		{"santa-catarina-1970", "propia.e0", "censos.csv", "288737", "288937"},
		{"santa-catarina-1970", "propia.e0", "mexico-1970.csv", "85454", "85554"},
		{"costa-rica-1968", "propia.e0", "orfandad.csv", "1047", "1048"},
		{"costa-rica-1968", "propia.e0", "hombres-1963.csv", "0.84799", "0.84899"},
		{"costa-rica-1968", "propia.e0", "ambos-sexos-1963.csv", "1.1213", "1.1313"},
		{"chile-1970-2000", "exacta_q.hombres.weight", "probabilidades.csv", "0.08916", "0.08926"},
		{"brass-model", "e0[1][1]", "estandar-general.csv", "0.6525", "0.6528"},
	} {
		f, path := testkit.Casebook(t, c.paper), "data/"+c.paper+"/"+c.file
		f["a.md"] += testkit.Block("print(" + c.result + ")")
		before := printedBy(t, f)
		f[path] = strings.Replace(f[path], c.from, c.to, 1)
		after := printedBy(t, f)
		if before == after {
			t.Errorf("%s does not reach %s, which stays at %q", path, c.result, before)
		}
	}
}
