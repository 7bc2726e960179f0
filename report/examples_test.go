package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// Each worked example is a casebook of three blocks: its inputs as d, the results as got, and some of
// the published values.
var published = testkit.Block(`def published(quantity, key, figure, tolerance):
    result = got[quantity]
    check("%s, %s" % (quantity, key), result if type(result) in ["int", "float"] else result[key], figure,
          digits=12, tolerance=tolerance)`)

func eachExample(t *testing.T, test func(t *testing.T, name string, blocks []string)) {
	paths, err := filepath.Glob("testdata/examples/*.md")
	testkit.OK(t, err)
	code := regexp.MustCompile("(?s)```\\{starlark\\}\n(.*?)```")
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".md")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var blocks []string
			for _, match := range code.FindAllStringSubmatch(string(testkit.Read(t, path)), -1) {
				blocks = append(blocks, testkit.Block(match[1]))
			}
			test(t, name, blocks)
		})
	}
}

func agrees(t *testing.T, f testkit.Files) {
	t.Helper()
	j := f.Job(job.Options{})
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve))
	checks := checksOf(j)
	if checks.Compared == 0 || checks.Failed > 0 {
		t.Errorf("of %d figures, these fail:\n%v", checks.Compared, &Error{checks.Failures})
	}
}

func TestWorkedExamples(t *testing.T) {
	eachExample(t, func(t *testing.T, _ string, blocks []string) {
		if len(blocks) == 3 { // the others have no inputs of their own
			agrees(t, testkit.Files{"a.md": published + strings.Join(blocks, "")})
		}
	})
}

func TestWorkedExamplesInFull(t *testing.T) {
	key := regexp.MustCompile(`# key: (.*)`)
	eachExample(t, func(t *testing.T, name string, blocks []string) {
		folder := "../../shared/reference/examples/" + name
		inputs, err := os.ReadFile(folder + "/inputs.csv")
		if err != nil {
			t.Skip("the optional check tables are absent")
		}
		rows, err := csv.NewReader(bytes.NewReader(testkit.Read(t, folder+"/expected.csv"))).ReadAll()
		testkit.OK(t, err)
		var calls []string
		for _, row := range rows[1:] {
			_, err := strconv.Atoi(row[1])
			if err != nil {
				row[1] = strconv.Quote(row[1])
			}
			calls = append(calls, fmt.Sprintf("published(%q, %s, %s, %s)", row[0], row[1], row[2], row[3]))
		}
		results, keys := blocks[len(blocks)/2], "None"
		match := key.FindStringSubmatch(results)
		if match != nil {
			keys = match[1]
		}
		reading := testkit.Block(`d = read_table("inputs.csv", key=` + keys + `)`)
		agrees(
			t,
			testkit.Files{
				"a.md":       published + reading + results + testkit.Block(strings.Join(calls, "\n")),
				"inputs.csv": string(inputs),
			},
		)
	})
}
