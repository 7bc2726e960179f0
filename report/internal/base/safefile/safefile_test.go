package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/cuadros/report/internal/testkit/disk"
)

type texts = map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}

func link(t *testing.T, target, name string) {
	err := os.Symlink(target, name)
	if err != nil {
		t.Skip("this system makes no links")
	}
}

func openRoot(t *testing.T, folder string) *os.Root {
	root, err := os.OpenRoot(folder)
	must(t, err)
	t.Cleanup(func() { _ = root.Close() })
	return root
}

func TestReplaceMakesFoldersAndKeepsTheMode(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "out", "a.pdf")
	must(t, Replace(path, []byte("a long old text"), nil))
	must(t, os.Chmod(path, 0o600))
	must(t, Replace(path, []byte("new"), []string{filepath.Join(folder, "absent")}))
	disk.Holds(t, folder, texts{"out/a.pdf": "new"})
	info, err := os.Stat(path)
	must(t, err)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("a private file became %v", info.Mode())
	}
}

func TestReplaceNeverWritesIntoTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a")
	must(t, Replace(path, []byte("old"), nil))
	err := os.Link(path, filepath.Join(folder, "same"))
	if err != nil {
		t.Skip("this system makes no links")
	}
	must(t, Replace(path, []byte("new"), nil))
	disk.Holds(t, folder, texts{"a": "new", "same": "old"})
}

func TestReplaceRefusesAnInputUnderAnyNameAndWhatIsNoFile(t *testing.T) {
	folder := t.TempDir()
	must(t, Create(folder, []File{{"d.csv", []byte("data")}, {"sub/x", nil}}))
	input := filepath.Join(folder, "d.csv")
	refused(t, Replace(folder+"/sub/../d.csv", nil, []string{"absent", input}), "one of the inputs")
	refused(t, Replace(filepath.Join(folder, "sub"), nil, nil), "not a plain file")
	refused(t, Replace(filepath.Join(input, "a.pdf"), nil, nil), "cannot write")
	link(t, input, filepath.Join(folder, "alias"))
	refused(t, Replace(input, nil, []string{filepath.Join(folder, "alias")}), "one of the inputs")
	disk.Holds(t, folder, texts{"d.csv": "data", "sub/x": ""})
}

func TestTheNamesOfStreams(t *testing.T) {
	for path, want := range map[string]bool{"/dev/stdout": true, "/dev/fd/3": true, "/dev/shm/a.pdf": false} {
		if isStream(path) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}

func TestAWriteThatFailsLeavesTheOldFileWhole(t *testing.T) {
	folder := t.TempDir()
	root := openRoot(t, folder)
	must(t, ReplaceIn(root, filepath.Join("sub", "a.md"), strings.NewReader("old")))
	half := io.MultiReader(strings.NewReader("ne"), iotest.ErrReader(errors.New("disk full")))
	refused(t, ReplaceIn(root, filepath.Join("sub", "a.md"), half), "disk full")
	refused(t, ReplaceIn(root, "sub", strings.NewReader("over a folder")), "cannot write sub")
	disk.Holds(t, folder, texts{"sub/a.md": "old"})
}

func TestNothingIsWrittenOutsideTheFolder(t *testing.T) {
	outer := t.TempDir()
	folder := filepath.Join(outer, "in")
	for _, name := range []string{"../x", "a/../../x", filepath.ToSlash(filepath.Join(outer, "x")), ""} {
		refused(t, Create(folder, []File{{"first", nil}, {name, nil}}), "outside")
	}
	must(t, Create(folder, nil))
	link(t, outer, filepath.Join(folder, "up"))
	refused(t, Create(folder, []File{{"first", nil}, {"up/x", nil}}), "cannot write")
	for _, name := range []string{"../x", "up/x"} {
		refused(t, ReplaceIn(openRoot(t, folder), name, strings.NewReader("x")), "cannot write")
	}
	disk.Holds(t, outer, texts{})
}

func TestCreateWritesAllOrNoneAndOverwritesNothing(t *testing.T) {
	folder := t.TempDir()
	must(t, Create(folder, []File{{"data/a", []byte("old")}}))
	refused(t, Create(folder, []File{{"b", nil}, {"data/a", []byte("new")}}), "exists already")
	refused(t, Create(folder, []File{{"b", nil}, {"c", nil}, {"c", nil}}), "cannot write")
	disk.Holds(t, folder, texts{"data/a": "old"})
}

func TestHasOtherThan(t *testing.T) {
	folder := t.TempDir()
	must(t, Create(folder, []File{{"pdf", []byte("%PDF-1.7")}, {"empty", nil}, {"text", []byte("no %PDF")}}))
	for name, want := range map[string]bool{"pdf": false, "empty": false, "absent": false, ".": false, "text": true} {
		if HasOtherThan(filepath.Join(folder, name), "%PDF") != want {
			t.Errorf("%s: want %v", name, want)
		}
	}
}

func TestAFaultNamesTheFileOnceAndHintsAtALock(t *testing.T) {
	for want, cause := range map[string]error{
		"cannot write a.pdf: permission denied (is it open in another program?)": &os.LinkError{Err: fs.ErrPermission},
		"cannot write a.pdf: file already closed":                                &fs.PathError{Op: "write", Path: ".tmp", Err: fs.ErrClosed},
	} {
		refused(t, explain("a.pdf", cause), want)
	}
}
