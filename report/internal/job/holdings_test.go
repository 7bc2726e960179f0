package job_test

import (
	"slices"
	"testing"
	"time"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/templates"
)

func TestAnAuthorsFontIsAnInputButNoReservedData(t *testing.T) {
	f := testkit.Files{"a.md": "Uno.", "f.ttf": string(templates.CourierPrime)}
	j := f.BuildExtending(t, "tesis", "font: {regular: f.ttf}")
	want := style.Fill(j.Language.Colophon, "version", job.Version, "fingerprint", j.Manifest.Fingerprint[:16])
	if j.Casebook.Document.Colophon != want {
		t.Errorf("the colophon is %q, want %q", j.Casebook.Document.Colophon, want)
	}
	if !slices.Contains(j.Inputs(), "f.ttf") {
		t.Errorf("the inputs are %q", j.Inputs())
	}
}

func TestAFileWithNoSourcesSaysSoThoughSomeAreReserved(t *testing.T) {
	j := testkit.Files{"a.md": "---\nembed: false\n---\n`= tabulate('p.csv')`", "p.csv": "a,b\n1,2\n"}.Build(t)
	testkit.Has(t, j.Casebook.Document.Colophon, "No van adjuntos")
}

func TestAFrontSectionDoesNotGiveAReportItsTitle(t *testing.T) {
	got := text("# Gracias {.front}\n\n# Uno").Compute(t).Info().Title
	if got != "Uno" {
		t.Errorf("the title is %q", got)
	}
}

func TestTheManifestKeepsTheDateOnlyIfTheReportUsesIt(t *testing.T) {
	for date, isKept := range map[string]bool{"today": true, "Otoño": true, "1981-12": false} {
		j := text("---\ntitle: T\ndate: " + date + "\n---\nUno.").Job(job.Options{SourceDate: time.Unix(86400, 0)})
		testkit.OK(t, j.Build(t.Context()))
		kept := j.Manifest.Options.SourceDate
		if (kept != nil) != isKept || isKept && *kept != 86400 {
			t.Errorf("with the date %s, the manifest has %v", date, kept)
		}
	}
}
