package source

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/diag"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// fails looks in the error as it is shown, with its place and hint.
func fails(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil {
		t.Errorf("no error, want %q", want)
		return
	}
	shown := diag.Placed(diag.Pos{}, err).Diagnostic(false).String()
	if !strings.Contains(filepath.ToSlash(shown), want) {
		t.Errorf("got %s\nwant %s", shown, want)
	}
}

// doorTo opens on files that each hold their own name. The casebook is tesis/a.md.
func doorTo(names ...string) (*Door, fstest.MapFS) {
	files := fstest.MapFS{}
	for _, name := range names {
		files[name] = &fstest.MapFile{Data: []byte(name)}
	}
	return &Door{Files: files, Casebook: "tesis/a.md", MaxBytes: 1 << 20}, files
}

func TestANameIsSoughtBesideItsFileAndThenTheCasebook(t *testing.T) {
	door, _ := doorTo("tesis/both.csv", "tesis/cap/both.csv", "tesis/top.csv")
	chapter := &diag.File{Path: "tesis/cap/b.md"}
	for name, want := range map[string]string{
		"both.csv":    "tesis/cap/both.csv",
		"top.csv":     "tesis/top.csv",
		"absent.csv":  "tesis/cap/absent.csv",
		`datos\x.csv`: "tesis/cap/datos/x.csv",
		"../../x.csv": "x.csv",
	} {
		got, err := door.Resolve(chapter, name)
		if err != nil || got != want {
			t.Errorf("%s: got %q and %v, want %q", name, got, err, want)
		}
	}
}

func TestNoNameLeavesTheRoot(t *testing.T) {
	door, _ := doorTo()
	for name, want := range map[string]string{
		"../../x.csv":             "outside the casebook's folder\n  hint: name files relative",
		`..\..\x.csv`:             "outside",
		"a/../../../x.csv":        "outside",
		"/x.csv":                  "outside",
		`\\servidor\x.csv`:        "outside",
		`C:\x.csv`:                "outside",
		"C:x.csv":                 "outside",
		"https://a.invalid/x.csv": "never uses the network",
		" ":                       "the file name is empty",
		"datos\tabla.csv":         "part the folders with /",
	} {
		_, err := door.Resolve(nil, name)
		fails(t, err, want)
	}
}

func TestNoLinkLeavesTheRoot(t *testing.T) {
	outside, inside := t.TempDir(), t.TempDir()
	must(t, os.WriteFile(filepath.Join(outside, "x.csv"), []byte("secreto"), 0o600))
	must(t, os.WriteFile(filepath.Join(inside, "own.csv"), []byte("propio"), 0o600))
	for name, target := range map[string]string{"f.csv": filepath.Join(outside, "x.csv"), "d": outside, "near.csv": "own.csv"} {
		err := os.Symlink(target, filepath.Join(inside, name))
		if err != nil {
			t.Skip("this system makes no links")
		}
	}
	root, err := os.OpenRoot(inside)
	must(t, err)
	defer root.Close()
	door := &Door{Files: root.FS(), Casebook: "a.md", MaxBytes: 100}
	for _, name := range []string{"f.csv", "d/x.csv"} {
		_, err = door.Include(nil, name)
		fails(t, err, name+", through a link, is outside")
	}
	_, err = door.Include(nil, "near.csv")
	must(t, err)
}

func TestAFileThatCannotBeReadSaysWhy(t *testing.T) {
	door, files := doorTo("tesis/censo.csv", "tesis/data/1970/fecundidad.csv")
	files["tesis/pipe"] = &fstest.MapFile{Mode: fs.ModeNamedPipe}
	files["tesis/big"] = &fstest.MapFile{Data: make([]byte, 2<<20)}
	files["tesis/full"] = &fstest.MapFile{Data: make([]byte, 1<<20)}
	for name, want := range map[string]string{
		"cesno.csv":      "there is no file tesis/cesno.csv\n  hint: did you mean \"censo.csv\"?",
		"fecundidad.csv": `did you mean "data/1970/fecundidad.csv"?`,
		"fecundiad.csv":  `did you mean "data/1970/fecundidad.csv"?`,
		"data":           "tesis/data is not a plain file",
		"pipe":           "tesis/pipe is not a plain file",
		"big":            "has 2 MiB, over the limit of 1 MiB",
	} {
		_, _, err := door.IncludeBytes(nil, name)
		fails(t, err, want)
	}
	if door.Inputs() != nil {
		t.Errorf("what was not read is listed: %v", door.Inputs())
	}
	_, err := door.Bytes("tesis/full")
	must(t, err)
}

func TestInputsAreListedOnceInOrderAsTheyWereFirstRead(t *testing.T) {
	door, files := doorTo("tesis/z.md", "tesis/b.png")
	door.Display = strings.ToUpper
	text, err := door.Include(nil, "z.md")
	must(t, err)
	_, _, err = door.IncludeBytes(nil, "b.png")
	must(t, err)
	files["tesis/z.md"].Data = []byte("saved during the build")
	again, err := door.Bytes("tesis/z.md")
	must(t, err)
	inputs := door.Inputs()
	if len(inputs) != 2 || inputs[0].Text != nil || inputs[1].Text != text || string(again) != "tesis/z.md" {
		t.Errorf("got %+v, and then %q", inputs, again)
	}
	if text.Name != "TESIS/Z.MD" || text.Path != "tesis/z.md" {
		t.Errorf("it is called %s, at %s", text.Name, text.Path)
	}
}

func TestOneFileInTwoEncodingsIsTwoTexts(t *testing.T) {
	door, files := doorTo()
	door.Cache = &Cache{}
	files["a"] = &fstest.MapFile{Data: []byte("\xa4")}
	for encoding, want := range map[string]string{"cp850": "ñ", "cp1252": "¤"} {
		file, err := door.Text("a", encoding)
		if err != nil || file.Text != want {
			t.Errorf("%s: %v, %v", encoding, file, err)
		}
	}
}

func TestACacheKeepsWhatWasLastUsed(t *testing.T) {
	cache, computed := &Cache{}, map[int]int{}
	use := func(key int) {
		_, _ = Memo(cache, key, func() (int, error) {
			computed[key]++
			return 0, errors.New("a fault is kept too")
		})
	}
	for key := range cacheEntries + 1 {
		use(key)
		use(0)
	}
	use(2)
	use(1)
	if computed[0] != 1 || computed[1] != 2 || computed[2] != 1 {
		t.Errorf("the first three were computed %d, %d and %d times", computed[0], computed[1], computed[2])
	}
}
