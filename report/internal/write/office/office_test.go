package office

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

const hostile = `</a>"'&amp;]]>%s`

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func opened(t *testing.T, p *Package) *zip.Reader {
	t.Helper()
	data, err := p.Bytes()
	ok(t, err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	ok(t, err)
	return archive
}

func decode[T any](t *testing.T, archive *zip.Reader, name string) (value T) {
	t.Helper()
	data, err := fs.ReadFile(archive, name)
	ok(t, err)
	ok(t, xml.Unmarshal(data, &value))
	return value
}

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`<a b="c">&`: "&lt;a b=&quot;c&quot;&gt;&amp;", "a\x00b\x1Fc\uFFFEd\uFFFFe": "a b c d e", "ñ\t\n𝑥": "ñ\t\n𝑥",
	} {
		got := Escape(text)
		if got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestPartsHaveTheirTypesAndRelations(t *testing.T) {
	p := &Package{}
	main, _ := p.Add(p.Root(), "officeDocument", "word/document.xml", "main/type")
	_, picture := p.Add(main, "image", "word/media/a.png", "image/png")
	ids := []string{picture, main.Link(hostile), main.Link(hostile)}
	if !slices.Equal(ids, []string{"rId1", "rId2", "rId2"}) {
		t.Errorf("the ids are %v", ids)
	}
	archive := opened(t, p)
	type relation struct {
		ID         string `xml:"Id,attr"`
		Type       string `xml:",attr"`
		Target     string `xml:",attr"`
		TargetMode string `xml:",attr"`
	}
	for name, want := range map[string][]relation{
		"_rels/.rels": {{"rId1", Relations + "/officeDocument", "word/document.xml", ""}},
		"word/_rels/document.xml.rels": {
			{"rId1", Relations + "/image", "media/a.png", ""},
			{"rId2", Relations + "/hyperlink", hostile, "External"},
		},
	} {
		got := decode[struct{ Relationship []relation }](t, archive, name).Relationship
		if !slices.Equal(got, want) {
			t.Errorf("%s has %v, want %v", name, got, want)
		}
	}
	type override struct {
		PartName    string `xml:",attr"`
		ContentType string `xml:",attr"`
	}
	types := decode[struct{ Override []override }](t, archive, "[Content_Types].xml").Override
	if !slices.Equal(types, []override{{"/word/document.xml", "main/type"}, {"/word/media/a.png", "image/png"}}) {
		t.Errorf("the types are %v", types)
	}
	for _, file := range archive.File {
		isPicture := strings.HasSuffix(file.Name, ".png")
		if file.Modified.Year() != 1980 || isPicture != (file.Method == zip.Store) {
			t.Errorf("%s has the date %v and the method %d", file.Name, file.Modified, file.Method)
		}
	}
}

func TestPropertiesAreReadBackAsGiven(t *testing.T) {
	type core struct {
		Title    string `xml:"title"`
		Subject  string `xml:"subject"`
		Creator  string `xml:"creator"`
		Keywords string `xml:"keywords"`
		Language string `xml:"language"`
		Created  string `xml:"created"`
	}
	given := Properties{Title: "T" + hostile, Subject: "S" + hostile, Authors: "A" + hostile, Keywords: "K" + hostile}
	given.Language, given.Fingerprint = "es-CL", "abc123"
	evening := time.Date(2024, 5, 6, 22, 0, 0, 0, time.FixedZone("", -4*3600))
	for created, date := range map[string]time.Time{"": {}, "2024-05-07T02:00:00Z": evening} {
		p := &Package{}
		given.Date = date
		p.Describe(given)
		archive := opened(t, p)
		got := decode[core](t, archive, "docProps/core.xml")
		want := core{given.Title, given.Subject, given.Authors, given.Keywords, "es-CL", created}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		type custom struct {
			Fingerprint string `xml:"property>lpwstr"`
		}
		if decode[custom](t, archive, "docProps/custom.xml").Fingerprint != "abc123" {
			t.Error("the fingerprint is lost")
		}
	}
}

func TestAFileThatAnotherProgramSavedWasEdited(t *testing.T) {
	ours, err := (&Package{}).Bytes()
	ok(t, err)
	var theirs bytes.Buffer
	ok(t, zip.NewWriter(&theirs).Close())
	folder := t.TempDir()
	for name, data := range map[string][]byte{"ours": ours, "theirs": theirs.Bytes(), "text": []byte("hola")} {
		ok(t, os.WriteFile(filepath.Join(folder, name), data, 0o600))
	}
	for name, want := range map[string]bool{"ours": false, "theirs": true, "text": false, "absent": false} {
		if WasEdited(filepath.Join(folder, name)) != want {
			t.Errorf("%s: want %t", name, want)
		}
	}
}
