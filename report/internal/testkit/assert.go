// Package testkit has what the tests of several stages share: casebooks in memory, assertions on their pages and
// files, snapshots, and other programs. Only tests import it. It links the whole pipeline, so a stage's test that
// uses it is an external test package.
package testkit

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func OK(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	OK(t, err)
	return data
}

func Has(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}

func Lacks(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%q should not be in:\n%.3000s", part, text)
		}
	}
}

func Near(t testing.TB, what, got string, want, tolerance float64) {
	t.Helper()
	value, err := strconv.ParseFloat(got, 64)
	if err != nil || !(math.Abs(value-want) <= tolerance) {
		t.Errorf("%s = %s, want %v ± %v", what, got, want, tolerance)
	}
}

func Matches(text, pattern string) (all []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		all = append(all, match[1])
	}
	return all
}

// Glob lists the files that match a pattern, of which there must be some.
func Glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || paths == nil {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	return paths
}
