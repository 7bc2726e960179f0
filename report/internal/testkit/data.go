package testkit

import (
	"os"
	"path/filepath"
	"testing"
)

// Table gives a casebook that reads a file as t. The options, if any, start with a comma.
func Table(content, options string) Files {
	return Files{"d.csv": content, "a.md": Block(`t = read_table("d.csv"` + options + `)`)}
}

// Beside gives a casebook of one block of code, beside the files of a folder.
func Beside(t testing.TB, folder, code string) Files {
	t.Helper()
	entries, err := os.ReadDir(folder)
	OK(t, err)
	f := Code(code)
	for _, entry := range entries {
		f[entry.Name()] = string(Read(t, filepath.Join(folder, entry.Name())))
	}
	return f
}

// CheckTable reads a file quietly as t, and compares an expression's JSON with what it should be. There must be a
// warning that has the given text or, if that is empty, none.
func CheckTable(t *testing.T, content, options, expression, want, warning string) {
	t.Helper()
	got, warnings := Table(content, ", quiet=True"+options).Eval(t, expression)
	Has(t, warnings, warning)
	if got != want || warning == "" && warnings != "" {
		t.Errorf("got %s, want %s\n%s", got, want, warnings)
	}
}
