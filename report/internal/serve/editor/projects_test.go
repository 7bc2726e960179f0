package editor

import (
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit/disk"
)

// offered gives the names of the projects on the start page.
func (d *desk) offered() (names []string) {
	var start struct{ Works []work }
	must(d.T, json.Unmarshal([]byte(d.get("start").text), &start))
	for _, w := range start.Works {
		names = append(names, w.Name)
	}
	return names
}

func recentList(t *testing.T, folders ...string) string {
	data, err := json.Marshal(folders)
	must(t, err)
	return filepath.Join(folderWith(t, texts{"recent.json": string(data)}), "recent.json")
}

func TestTheStartPageOffersRecentWorkAndThatAtHome(t *testing.T) {
	home := folderWith(t, texts{"uno/a.md": "", "dos/a.QMD": "", "datos/d.csv": "", ".oculto/a.md": ""})
	far := folderWith(t, texts{"lejos/a.md": "", "ajeno/a.md": "secreto"})
	recent := recentList(t, filepath.Join(home, "uno"), filepath.Join(far, "borrado"), filepath.Join(far, "lejos"))
	d := serve(t, Options{Home: home, Recent: recent})
	d.get("start").has(`"open":null`, `"starters":[{"name":"tabla"`)
	d.get("reference").has(`"Signature":"trussell(`)
	if !slices.Equal(d.offered(), []string{"uno", "lejos", "dos"}) {
		t.Errorf("it offers %v", d.offered())
	}
	d.get("p/" + workAt(filepath.Join(far, "ajeno")).Code + "/files").is(http.StatusNotFound)
	d.get("p/" + workAt(filepath.Join(far, "lejos")).Code + "/files").has("a.md")
	if !slices.Equal(d.offered(), []string{"lejos", "uno", "dos"}) {
		t.Errorf("after one is opened, it offers %v", d.offered())
	}
}

func TestAnEditorGivenAFolderOpensNoOther(t *testing.T) {
	folder, other := folderWith(t, texts{"notas.txt": ""}), folderWith(t, texts{"a.md": "secreto"})
	d := serve(t, Options{Folder: folder, File: "notas.txt", Home: folder, Recent: recentList(t, other)})
	d.get("start").has(`"open":{"code":"`+workAt(folder).Code, `"file":"notas.txt"`).lacks(workAt(other).Code)
	d.get("p/" + workAt(other).Code + "/text?path=a.md").is(http.StatusNotFound)
}

func TestANewProjectTakesAFreeNameAtHome(t *testing.T) {
	outer := folderWith(t, texts{"home/tesis/a.md": "propio"})
	d := serve(t, Options{Home: filepath.Join(outer, "home")})
	d.call("POST new?starter=tabla&name=tesis", "").has(`"name":"tesis-2"`, `"file":"tabla.md"`)
	d.call("POST new?starter=tabla&name=../fuera", "").has(`"name":"-fuera"`)
	d.call("POST new?starter=tabla&name=..", "").is(http.StatusUnprocessableEntity, "name is empty")
	d.call("POST new?starter=nada&name=x", "").is(http.StatusNotFound)
	want := texts{
		"home/tesis/a.md":       "propio",
		"home/tesis-2/tabla.md": "inicio", "home/tesis-2/data/d.csv": "1",
		"home/-fuera/tabla.md": "inicio", "home/-fuera/data/d.csv": "1",
	}
	disk.Holds(t, outer, want)
}

func TestTheRecentListHasTheLastTwelveAndSurvivesDamage(t *testing.T) {
	recent := filepath.Join(folderWith(t, texts{"recent.json": "[damaged"}), "recent.json")
	d := serve(t, Options{Home: t.TempDir(), Recent: recent})
	for i := range 13 {
		d.call("POST new?starter=tabla&name=p"+strconv.Itoa(i), "").has()
	}
	offered := strings.Join(serve(t, Options{Home: t.TempDir(), Recent: recent}).offered(), " ")
	if offered != "p12 p11 p10 p9 p8 p7 p6 p5 p4 p3 p2 p1" {
		t.Errorf("another editor offers %s", offered)
	}
}

func TestAPDFIsVerifiedAndItsSourcesBecomeAProject(t *testing.T) {
	outer := t.TempDir()
	must(t, os.Mkdir(filepath.Join(outer, "home"), 0o700))
	d := serve(t, Options{Home: filepath.Join(outer, "home")})
	d.call("POST verify", "PDF a.md").has(`{"verdict":"checked PDF a.md","sound":true,"sources":true}`)
	d.call("POST verify", "other").has(`"sound":false,"sources":false`)
	d.call("POST sources?name=censo.pdf", "PDF a.md").has(`"name":"censo"`, `"file":"a.md"`)
	d.call("POST sources?name=censo.pdf", "PDF a.md").has(`"name":"censo-2"`)
	d.call("POST sources?name=x.pdf", "other").is(http.StatusUnprocessableEntity, "no sources")
	d.call("POST sources?name=x.pdf", "PDF ../../a.md").is(http.StatusUnprocessableEntity, "outside")
	for _, route := range []string{"verify", "sources?name=x.pdf"} {
		d.call("POST "+route, "PDF "+strings.Repeat("x", 97)).is(http.StatusUnprocessableEntity, "over the limit")
	}
	disk.Holds(t, outer, texts{"home/censo/a.md": "fuente", "home/censo-2/a.md": "fuente"})
}

func TestAPlainNameSuitsEverySystem(t *testing.T) {
	for name, want := range map[string]string{
		"a/b\\c:d*e?f\"g<h>i|j\nk":        "a-b-c-d-e-f-g-h-i-j-k",
		" .año 1. ":                       "año 1",
		strings.Repeat("ñ", 200) + ".csv": strings.Repeat("ñ", 76) + ".csv",
	} {
		if plainName(name) != want {
			t.Errorf("got %q, want %q", plainName(name), want)
		}
	}
}
