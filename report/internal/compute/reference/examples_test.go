package reference_test

import (
	"maps"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/compute/reference"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// exampleFiles are what the examples may read: the starters' data.
func exampleFiles(t *testing.T) testkit.Files {
	all := testkit.Casebook(t, "life-table")
	maps.Copy(all, testkit.Casebook(t, "projection"))
	maps.Copy(all, testkit.Casebook(t, "america-latina"))
	return all
}

func TestReferenceCoversEveryFunctionAndItsExamplesHold(t *testing.T) {
	signatures := library.Signatures()
	if !slices.Equal(slices.Sorted(maps.Keys(signatures)), slices.Sorted(slices.Values(reference.Names()))) {
		t.Fatalf("the reference has %v", reference.Names())
	}
	for name, signature := range signatures {
		t.Run(name, func(t *testing.T) {
			text, _ := reference.Text("en", name)
			_, text, _ = strings.Cut(text, "\n\n")
			text, example, _ := strings.Cut(text, "Example:\n")
			argumentName := regexp.MustCompile(`[( ](\w{2,})[=,)]`)
			for _, argument := range argumentName.FindAllStringSubmatch(strings.ReplaceAll(signature, ", ", ",  "), -1) {
				testkit.Has(t, text, argument[1])
			}
			code, want, hasValue := strings.Cut(strings.ReplaceAll("\n"+example, "\n    ", "\n"), "  # → ")
			f := exampleFiles(t)
			f["a.md"] = testkit.Block(code)
			f.Build(t)
			if !hasValue {
				return
			}
			starts := regexp.MustCompile(`(?m)^\S`).FindAllStringIndex(code, -1)
			got, _ := f.Eval(t, strings.ReplaceAll(code[starts[len(starts)-1][0]:], "\n", " "))
			_, decimals, _ := strings.Cut(want, ".")
			value, err := strconv.ParseFloat(want, 64)
			if err != nil {
				testkit.Has(t, got, want)
			} else if decimals == "" {
				testkit.Near(t, name, got, value, 1e-9)
			} else {
				testkit.Near(t, name, got, value, 0.5*math.Pow10(-len(decimals)))
			}
		})
	}
}

// In the manual, a fence that names a file (```csv file=a.csv) is that file, and each markdown or
// python fence is built with the files named before it. A yaml fence without a name is a template.
func TestManualsExamplesBuild(t *testing.T) {
	pages, err := filepath.Glob("../../../../docs/*.md")
	testkit.OK(t, err)
	spanish, err := filepath.Glob("../../../../docs/es/*.md")
	testkit.OK(t, err)
	pages = append(pages, spanish...)
	fence := regexp.MustCompile("(?ms)^````(markdown)\n(.*?)^````$|^```(\\w+)(?: file=(\\S+))?\n(.*?)^```$")
	examples := 0
	for _, path := range append(pages, "../../../../README.md") {
		f := exampleFiles(t)
		for _, match := range fence.FindAllStringSubmatch(string(testkit.Read(t, path)), -1) {
			kind, name, text := match[1]+match[3], match[4], match[2]+match[5]
			switch {
			case name != "":
				f[name] = text
				continue
			case kind == "markdown":
				f["a.md"] = text
			case kind == "python":
				f["a.md"] = testkit.Block(text)
			case kind == "yaml":
				f["a.md"], f["t.yaml"] = "---\ntitle: T\ntemplate: t.yaml\n---\n# A\n", text
			default:
				continue
			}
			examples++
			j := f.Job(job.Options{})
			err := j.Build(t.Context())
			if err != nil {
				t.Errorf("%s: %v\n%s", path, err, text)
				continue
			}
			_, tally := j.Casebook.Document.Tallies()
			if tally.Failed > 0 {
				t.Errorf("%s: a check fails in\n%s", path, text)
			}
		}
	}
	if examples < 2*len(reference.Names())+10 {
		t.Errorf("only %d examples were found", examples)
	}
}
