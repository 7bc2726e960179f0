package testkit

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
)

var update = flag.Bool("update", false, "rewrite the snapshots and pictures in testdata")

// Kept gives a stored file, after writing it again if the tests were run with -update.
func Kept(t testing.TB, path string, got []byte) []byte {
	t.Helper()
	if *update {
		OK(t, os.MkdirAll(filepath.Dir(path), 0o755))
		OK(t, os.WriteFile(path, got, 0o644))
	}
	return Read(t, path)
}

// Snapshot compares a writer's output with testdata/NAME.txt, and shows how they differ. After a change that is
// meant, run the test with -update and read the file's difference before committing it.
func Snapshot(t testing.TB, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", name+".txt")
	now := []byte(strings.TrimRight(got, "\n") + "\n")
	difference := diff.Diff(path, Kept(t, path, now), "now", now)
	if difference != nil {
		t.Errorf("%s", difference)
	}
}
