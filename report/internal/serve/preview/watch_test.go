package preview

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestEveryKindOfSaveIsSeenOnce(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a.md")
	write := func(path, text string, second int64) {
		must(t, os.WriteFile(path, []byte(text), 0o600))
		must(t, os.Chtimes(path, time.Time{}, time.Unix(1e9+second, 0)))
	}
	rename := func() {
		write(path+"~", "tres", 1)
		must(t, os.Rename(path+"~", path))
	}
	w := &watcher{FS: os.DirFS(folder), seen: map[string]fs.FileInfo{}}
	_, _ = w.Stat("a.md") // it is absent
	for _, c := range []struct {
		what string
		save func()
	}{
		{"a file that appears", func() { write(path, "uno", 0) }},
		{"another time", func() { write(path, "dos", 1) }},
		{"another size", func() { write(path, "dos.", 1) }},
		{"another file of the same size and time", rename},
		{"a file that is deleted", func() { must(t, os.Remove(path)) }},
	} {
		c.save()
		_, _ = w.Stat("a.md") // a second look within the build must not hide the save
		first, second := w.changed(), w.changed()
		if !first || second {
			t.Errorf("%s: seen %v, and then %v", c.what, first, second)
		}
	}
}
