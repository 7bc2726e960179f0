package archive_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/archive"
	"example.com/cuadros/report/internal/write/pdf"
)

func FuzzArchive(f *testing.F) {
	f.Add(testkit.Read(f, "../../../testdata/format-1.pdf"))
	const header = "%PDF-1.7\n%\xE2\xE3\xCF\xD3\n%Cuadros\n"
	const file = "1 0 obj\n<</Length 1>>\nstream\nx\nendstream\nendobj\n"
	const name = "2 0 obj\n<</Type/Filespec/UF<feff0061>>>\nendobj\n"
	f.Add([]byte(header + file + name + "xref\ntrailer\n%%EOF\n"))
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
		for _, file := range sources {
			if !filepath.IsLocal(file.Path) {
				t.Errorf("%q would be extracted outside", file.Path)
			}
		}
	})
}

// holding gives a PDF with a manifest, and other attachments by name.
func holding(t *testing.T, manifest string, others testkit.Files) []byte {
	attachments := []pdf.Attachment{{Name: "manifest.json", Data: []byte(manifest)}}
	for name, text := range others {
		attachments = append(attachments, pdf.Attachment{Name: name, Data: []byte(text)})
	}
	data, err := pdf.Write(&page.Book{}, pdf.Info{}, func() []pdf.Attachment { return attachments })
	testkit.OK(t, err)
	return data
}

func TestAManifestThatCannotBeTrustedIsRefused(t *testing.T) {
	const start = `{"format": 1, "casebook": "a.md", "inputs": [{"path": "a.md"}`
	withInput := func(path string) string { return start + `, {"path": "` + path + `"}]}` }
	withTable := func(table string) string { return start + `], "results": {"tables": [` + table + `]}}` }
	for manifest, want := range map[string]string{
		start + `], "later": 1}`:                "<nil>",
		start:                                   "the manifest was altered or damaged",
		`{"format": 2, "inputs": 1}`:            "of format 2, and this release reads up to format 1",
		`{"format": 1}`:                         "lacks its format or its casebook",
		withInput("d/b.csv"):                    "<nil>",
		withInput("../b.csv"):                   "not a path of its own",
		withInput("/b.csv"):                     "not a path of its own",
		withInput(`..\\b.csv`):                  "not a path of its own",
		withInput("."):                          "not a path of its own",
		withInput("a.md"):                       "not a path of its own",
		withTable(`{"rows": [[]]}`):             "rows do not match its columns",
		start + strings.Repeat(" ", 300) + "]}": "more than the limit",

		withTable(`{"columns": ["a"], "rows": [["1", "2"]]}`): "rows do not match its columns",
		`{"casebook": "a.md", "inputs": [{"path": "a.md"}]}`:  "lacks its format or its casebook",
	} {
		_, err := archive.Open(holding(t, manifest, nil), 1000)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v, want %s", manifest, err, want)
		}
	}
}

func TestWhatIsUnpackedMustMatchItsHashAndTheLimit(t *testing.T) {
	text := strings.Repeat("x", 3000)
	hash := archive.Hash([]byte(text))
	private := archive.Input{Path: "p.csv", Private: true}
	private.Tabulations = []archive.Tabulation{{Request: "r", SHA256: hash, Attachment: "t"}}
	manifest, err := json.Marshal(archive.Manifest{Format: 1, Casebook: "a.md", Embedded: true, Inputs: []archive.Input{
		{Path: "a.md", SHA256: hash, Attachment: "a"}, {Path: "d/b.csv", SHA256: hash, Attachment: "b"}, private,
	}})
	testkit.OK(t, err)
	for _, c := range []struct {
		changed string
		limit   int64
		want    string
	}{
		{"", 9000, "2 sources: <nil>; 1 tabulations: <nil>"},
		{"b", 9000, "0 sources: the source d/b.csv was altered"},
		{"t", 9000, "0 tabulations: the source t was altered"},
		{"", 5000, "0 sources: the attachment b unpacks to more than the limit"},
	} {
		files := testkit.Files{"a": text, "b": text, "t": text}
		files[c.changed] = "y"
		a, err := archive.Open(holding(t, string(manifest), files), c.limit)
		testkit.OK(t, err)
		sources, ofSources := a.Sources()
		kept, ofKept := a.Tabulated(private)
		got := fmt.Sprintf("%d sources: %v; %d tabulations: %v", len(sources), ofSources, len(kept.Tabulations), ofKept)
		testkit.Has(t, got, c.want)
	}
}

func TestAReportWithoutSourcesSaysSo(t *testing.T) {
	a, err := archive.Open(holding(t, `{"format": 1, "casebook": "a.md", "inputs": [{"path": "a.md"}]}`, nil), 1000)
	testkit.OK(t, err)
	_, err = a.Sources()
	if !errors.Is(err, archive.ErrNoSources) {
		t.Error(err)
	}
}
