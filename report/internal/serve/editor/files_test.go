package editor

import (
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/testkit/disk"
)

func TestATextIsSavedInItsOwnEncodingAndLineEnds(t *testing.T) {
	for name, c := range map[string]struct{ old, typed, want string }{
		"Windows":      {"a\xf1o\r\n", "é\n", "a\xf1o\r\n\xe9\r\n"},
		"UTF-16":       {"\xff\xfea\x00\r\x00\n\x00", "β", "\xff\xfea\x00\r\x00\n\x00\xb2\x03"},
		"now in UTF-8": {"a\xf1o\r\n", "β", "año\r\nβ"},
	} {
		d := edit(t, texts{"a.md": c.old})
		opened := d.open("a.md")
		saved := d.save("a.md", opened.Text+c.typed, opened.Version)
		saved.has(`"version":"` + d.open("a.md").Version + `"`)
		disk.Holds(t, d.Folder, texts{"a.md": c.want})
		if strings.Contains(saved.text, "now saved in UTF-8") != (name == "now in UTF-8") {
			t.Errorf("%s: it said %s", name, saved.text)
		}
	}
}

func TestASaveWritesANewFileAndOnlyForAChange(t *testing.T) {
	d := edit(t, texts{"a.md": "uno"})
	path := filepath.Join(d.Folder, "a.md")
	err := os.Link(path, filepath.Join(d.Folder, "old"))
	if err != nil {
		t.Skip("this system makes no links")
	}
	before, err := os.Stat(path)
	must(t, err)
	version := d.open("a.md").Version
	d.save("a.md", "uno", version).has()
	after, err := os.Stat(path)
	if err != nil || !os.SameFile(before, after) {
		t.Errorf("the same text was written again: %v", err)
	}
	d.save("a.md", "dos", version).has()
	d.save("cap/nuevo.md", "tres", "").has()
	disk.Holds(t, d.Folder, texts{"a.md": "dos", "old": "uno", "cap/nuevo.md": "tres"})
}

func TestAnotherProgramsSaveIsSeenAndNeverOverwritten(t *testing.T) {
	d := edit(t, texts{"a.md": "uno"})
	path := filepath.Join(d.Folder, "a.md")
	version, listing := d.open("a.md").Version, d.get("~files").text
	must(t, os.WriteFile(path, []byte("dos"), 0o600))
	must(t, os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)))
	if d.get("~files").text == listing {
		t.Error("the list of files does not show the change")
	}
	d.save("a.md", "mío", version).is(http.StatusConflict, "changed by another program")
	d.save("a.md", "mío", "").is(http.StatusConflict)
	d.save("a.md", "dos", version).has() // both typed the same
	d.post("~copy?path=a.md", text{Text: "mío"}).has("a-2.md")
	d.post("~copy?path=a.md", text{Text: "otro"}).has("a-3.md")
	d.call("PUT ~text?path=a.md", `{"text": "cut sho`).is(http.StatusUnprocessableEntity)
	disk.Holds(t, d.Folder, texts{"a.md": "dos", "a-2.md": "mío", "a-3.md": "otro"})
}

func TestOnlyATextOfUpToFourMiBIsOpened(t *testing.T) {
	full := strings.Repeat("x", 4<<20)
	files := texts{"a.md": full, "big.csv": full + "x", "B.BIB": "", "c.png": "", "binary.txt": "\x00\x00"}
	d := edit(t, files)
	d.get("~files").has(`"a.md","text":true`, `"big.csv","text":false`, `"B.BIB","text":true`, `"c.png","text":false`)
	d.get("~text?path=big.csv").is(http.StatusForbidden)
	d.get("~text?path=binary.txt").is(http.StatusUnprocessableEntity, "not a text file")
	d.save("a.md", full+"x", d.open("a.md").Version).is(http.StatusUnprocessableEntity, "limit of 4 MiB")
	disk.Holds(t, d.Folder, files)
}

func TestAnUploadGoesBesideItsCasebookAndOverwritesNothing(t *testing.T) {
	want := texts{"a.md": "uno", "data/d.csv": "viejo"}
	d := edit(t, want)
	for _, c := range []struct{ name, casebook, path, said string }{
		{"d.csv", "a.md", "data/d-2.csv", `"description":"read data/d-2.csv"`},
		{"censo.xlsx", "cap/b.md", "cap/data/censo.xlsx", `"name":"data/censo.xlsx"`},
		{"mapa.PNG", "cap/b.md", "cap/mapa.PNG", `"name":"mapa.PNG","description":""`},
		{"r.bib", "a.md", "r.bib", ""},
		{"a.md", "a.md", "a-2.md", ""},
		{"../x:y?.bib", "a.md", "-x-y-.bib", ""},
		{".oculto.bib", "a.md", "oculto.bib", ""},
	} {
		query := url.Values{"name": {c.name}, "casebook": {c.casebook}}
		d.call("POST ~upload?"+query.Encode(), "nuevo").has(`"path":"`+c.path+`"`, c.said)
		want[c.path] = "nuevo"
	}
	d.call("POST ~upload?name=e.csv&casebook=a.md", "").has(`"fault":"it is empty"`)
	want["data/e.csv"] = ""
	disk.Holds(t, d.Folder, want)
}

func TestNothingIsBroughtIntoAHiddenFolderOrOutside(t *testing.T) {
	files := texts{"in/a.md": "uno", "in/.git/config": "propio"}
	outer := folderWith(t, files)
	d := serve(t, Options{Folder: filepath.Join(outer, "in")})
	for _, casebook := range []string{".git/a.md", ".git/hooks/a.md", "x/.y/a.md", `x\..\.git/a.md`, "../a.md", outer + "/a.md"} {
		query := "casebook=" + url.QueryEscape(casebook)
		d.call("POST ~upload?name=n.md&"+query, "x").is(http.StatusNotFound)
		d.call("POST ~example?function=f&"+query, "")
	}
	d.call("POST ~upload?name=..&casebook=a.md", "x").is(http.StatusNotFound)
	disk.Holds(t, outer, files)
}

func TestAnExampleBringsOnlyTheFilesThatAreLacking(t *testing.T) {
	d := edit(t, texts{"a.md": "", "data/e.csv": "propio"})
	d.call("POST ~example?function=trussell&casebook=a.md", "").has(`"trussell()"`)
	d.call("POST ~example?function=trussell&casebook=cap/b.md", "").has()
	disk.Holds(t, d.Folder, texts{"a.md": "", "data/e.csv": "propio", "cap/data/e.csv": "ejemplo"})
}
