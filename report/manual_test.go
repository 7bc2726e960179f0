package report

import (
	"maps"
	"math"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/compute/library"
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
	if !slices.Equal(slices.Sorted(maps.Keys(signatures)), slices.Sorted(slices.Values(Functions()))) {
		t.Fatalf("the reference has %v", Functions())
	}
	for name, signature := range signatures {
		t.Run(name, func(t *testing.T) {
			text, err := Doc(name)
			testkit.OK(t, err)
			_, text, _ = strings.Cut(text, "\n\n")
			text, example, _ := strings.Cut(text, "Example:\n")
			for _, argument := range regexp.MustCompile(`[( ](\w{2,})[=,)]`).FindAllStringSubmatch(strings.ReplaceAll(signature, ", ", ",  "), -1) {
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
			value, err := strconv.ParseFloat(want, 64)
			if err != nil {
				testkit.Has(t, got, want)
			} else if _, decimals, _ := strings.Cut(want, "."); decimals == "" {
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
	pages, err := filepath.Glob("../docs/*.md")
	testkit.OK(t, err)
	spanish, err := filepath.Glob("../docs/es/*.md")
	testkit.OK(t, err)
	pages = append(pages, spanish...)
	fence, examples := regexp.MustCompile(
		"(?ms)^````(markdown)\n(.*?)^````$|^```(\\w+)(?: file=(\\S+))?\n(.*?)^```$",
	), 0
	for _, path := range append(pages, "../README.md") {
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
			r, err := build(t.Context(), f.Job(job.Options{}))
			if err != nil || r.Checks.Failed > 0 {
				t.Errorf("%s: %v\n%s", path, err, text)
			}
		}
	}
	if examples < 2*len(Functions())+10 {
		t.Errorf("only %d examples were found", examples)
	}
}

func TestEveryFunctionSurvivesWrongArguments(t *testing.T) {
	values := []string{
		"None",
		"0",
		"-1",
		"1e300",
		`""`,
		`"west"`,
		"[]",
		"[1, 2]",
		"[[]]",
		"{}",
		"{0: 1}",
		"{1: 0.9, 5: 0.8}",
		"series([], [])",
		`series(["a"], [None])`,
		`limit_table("male")`,
		"ln",
	}
	for name, signature := range library.Signatures() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(len(signature)), 2))
			for range 40 {
				var arguments []string
				for _, argument := range strings.Split(signature[len(name)+1:len(signature)-1], ", ") {
					argument, _, optional := strings.Cut(argument, "=")
					value := values[random.IntN(len(values))]
					if argument[0] == '*' {
						arguments = append(arguments, value)
					} else if !optional || random.IntN(6) == 0 {
						arguments = append(arguments, argument+"="+value)
					}
				}
				code := "x = " + name + "(" + strings.Join(arguments, ", ") + ")"
				err := testkit.Code(code).Job(job.Options{}).Build(t.Context())
				if err != nil &&
					strings.Contains(err.Error(), "a fault of Cuadros") {
					t.Fatalf("%s\n%v", code, err)
				}
			}
		})
	}
}
