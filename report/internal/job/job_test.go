package job_test

import (
	"fmt"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/testkit"
)

func TestAReportsTitleIsItsOwnOrAHeadingOrItsFilesName(t *testing.T) {
	for casebook, want := range map[string]string{
		"---\ntitle: Propio\n---\n# Uno": "Propio",
		"# Uno\n\n# Dos":                 "Uno",
		"Texto.":                         "a.md",
	} {
		got := text(casebook).Compute(t).Info().Title
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	p := text("---\ntitle: T\nsubtitle: S\nauthor: [A, B]\nkeywords: [x, z]\nlang: pt-BR\n---\n").Build(t).Properties()
	testkit.Has(t, fmt.Sprintf("%s|%s|%s|%s|%s", p.Title, p.Subject, p.Authors, p.Keywords, p.Language), "T|S|A; B|x, z|pt-BR")
}

func TestTheColophonSaysWhatTheFileHolds(t *testing.T) {
	private := testkit.Files{"a.md": "`= tabulate('p.csv')`", "p.csv": "a,b\n1,2\n"}
	labels := text("Uno.").Compute(t).Language
	for _, c := range []struct {
		files   testkit.Files
		noEmbed bool
		label   string
	}{
		{text("Uno."), false, labels.Colophon},
		{text("Uno."), true, labels.ColophonNoSources},
		{text("---\nembed: false\n---\nUno."), false, labels.ColophonNoSources},
		{private, false, labels.ColophonPrivate},
		{text("---\ncolophon: false\n---\nUno."), false, ""},
	} {
		j := c.files.Job(job.Options{NoEmbed: c.noEmbed})
		testkit.OK(t, j.Build(t.Context()))
		want := style.Fill(c.label, "version", job.Version, "fingerprint", j.Manifest.Fingerprint[:16])
		if j.Casebook.Document.Colophon != want {
			t.Errorf("%q says %q, want %q", c.files, j.Casebook.Document.Colophon, want)
		}
	}
}

func TestAFailedCheckIsAWarningThatNamesItsFigure(t *testing.T) {
	j := code("cuadro(column('A', {5: 2}, printed={5: 3}), label='tbl-a')\ncheck('e0', 1, 2)").Build(t)
	testkit.Has(t, testkit.Warnings(j), "warning: Cuadro 1, A, 5: computed 2, printed 3", "warning: e0: computed 1")
}

func TestAnUnknownFormatIsRefused(t *testing.T) {
	testkit.Has(t, text("Uno.").FaultsWith(t, job.Options{Format: "odt"}).Error(), `unknown format "odt"`)
}
