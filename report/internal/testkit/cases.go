package testkit

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"example.com/cuadros/report/internal/job"
)

// Cases builds each file of testdata/cases, and of the folders in it. Its parts are a.md, what that reads, and any
// of these, with one piece of text to a line:
//
//	has, lacks   of the pages' words, in the order in which they are drawn
//	warnings     all that are expected; with none, there must be none
//	errors       for a casebook that must not build
func Cases(t *testing.T) {
	const folder = "testdata/cases/"
	own, _ := filepath.Glob(folder + "*.txtar") // only a bad pattern fails
	nested, _ := filepath.Glob(folder + "*/*.txtar")
	if len(own)+len(nested) == 0 {
		t.Fatal("there are no cases")
	}
	for _, name := range append(own, nested...) {
		t.Run(strings.TrimSuffix(name[len(folder):], ".txtar"), func(t *testing.T) {
			t.Parallel()
			f, wanted := Files{}, map[string][]string{}
			for _, part := range txtar.Parse(Read(t, name)).Files {
				if strings.Contains(part.Name, ".") {
					f[part.Name] = string(part.Data)
				} else {
					wanted[part.Name] = strings.Split(strings.TrimSpace(string(part.Data)), "\n")
				}
			}
			if wanted["errors"] != nil {
				Has(t, f.Faults(t).Error(), wanted["errors"]...)
				return
			}
			checkCase(t, f.Build(t), wanted)
		})
	}
}

func checkCase(t *testing.T, j *job.Job, wanted map[string][]string) {
	if wanted["has"] == nil && wanted["warnings"] == nil {
		t.Fatal("the case expects nothing")
	}
	CheckPages(t, j)
	text, warnings := Words(j.Book.Pages...), &job.Error{Diagnostics: j.Faults.All()}
	Has(t, text, wanted["has"]...)
	Lacks(t, text, wanted["lacks"]...)
	Has(t, warnings.Error(), wanted["warnings"]...)
	if len(warnings.Diagnostics) > len(wanted["warnings"]) {
		t.Errorf("more warnings than the %d expected:\n%v", len(wanted["warnings"]), warnings)
	}
	difference := ProofOf(t, j, j.Book).Difference
	if difference != nil {
		t.Errorf("verify would not read these pages: %+v", difference)
	}
}
