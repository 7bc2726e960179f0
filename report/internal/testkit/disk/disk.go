// Package disk has assertions on folders. Unlike testkit it links nothing else, so the tests of any package can use it.
package disk

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"testing"
)

// Holds compares all the plain files under a folder with their texts, by path. So it also finds a file left behind.
func Holds(t testing.TB, folder string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	note := func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(folder, name))
		got[name] = string(data)
		return err
	}
	err := fs.WalkDir(os.DirFS(folder), ".", note)
	if err != nil || !maps.Equal(got, want) {
		t.Errorf("the folder has %.100q (%v), want %.100q", got, err, want)
	}
}
