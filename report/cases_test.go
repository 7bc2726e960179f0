package report

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// TestCases builds each file of testdata/cases. Its parts are a.md, what that reads, and any of these, with one
// piece of text to a line:
//
//	has, lacks   of the pages' words, in the order in which they are drawn
//	warnings     all that are expected; with none, there must be none
//	errors       for a casebook that must not build
func TestCases(t *testing.T) {
	names, err := filepath.Glob("testdata/cases/*/*.txtar")
	if err != nil || len(names) == 0 {
		t.Fatal("there are no cases", err)
	}
	for _, name := range names {
		t.Run(strings.TrimSuffix(name[len("testdata/cases/"):], ".txtar"), func(t *testing.T) {
			t.Parallel()
			f, wanted := files{}, map[string][]string{}
			for _, part := range txtar.Parse(read(t, name)).Files {
				if strings.Contains(part.Name, ".") {
					f[part.Name] = string(part.Data)
				} else {
					wanted[part.Name] = strings.Split(strings.TrimSpace(string(part.Data)), "\n")
				}
			}
			if wanted["errors"] != nil {
				has(t, f.faults(t, patient).Error(), wanted["errors"]...)
				return
			}
			checkCase(t, f.build(t), wanted)
		})
	}
}

func checkCase(t *testing.T, j *job, wanted map[string][]string) {
	if wanted["has"] == nil && wanted["warnings"] == nil {
		t.Fatal("the case expects nothing")
	}
	checkPages(t, j)
	text, warnings := words(j.book.Pages...), &Error{j.faults.All()}
	has(t, text, wanted["has"]...)
	lacks(t, text, wanted["lacks"]...)
	has(t, warnings.Error(), wanted["warnings"]...)
	if len(warnings.Diagnostics) > len(wanted["warnings"]) {
		t.Errorf("more warnings than the %d expected:\n%v", len(wanted["warnings"]), warnings)
	}
	difference := proofOf(t, j, j.book).Difference
	if difference != nil {
		t.Errorf("verify would not read these pages: %+v", difference)
	}
}
