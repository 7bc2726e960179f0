package methods_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

// checkPublished is a casebook's function that compares a result with one expected value.
const checkPublished = `def published(quantity, key, figure, tolerance):
    result = got[quantity]
    check("%s, %s" % (quantity, key), result if type(result) in ["int", "float"] else result[key], figure,
          digits=12, tolerance=tolerance)`

// exampleFolder finds a worked example's figures beside its method or else, for those that may not be
// part of the repository, in the optional check tables.
func exampleFolder(t *testing.T, name, casebook string) string {
	const root = "../../../.."
	isOptional := strings.Contains(casebook, "optional check tables")
	pattern := root + "/demog/*/testdata/" + name
	if isOptional {
		pattern = root + "/../shared/reference/examples/" + name
	}
	folders, err := filepath.Glob(pattern)
	testkit.OK(t, err)
	if isOptional && len(folders) == 0 {
		t.Skip("the optional check tables are absent")
	}
	if len(folders) != 1 {
		t.Fatalf("%s matches %q, want one folder", pattern, folders)
	}
	return folders[0]
}

// publishedCalls gives a call of published for each expected value.
func publishedCalls(t *testing.T, folder string) (calls []string) {
	rows, err := csv.NewReader(bytes.NewReader(testkit.Read(t, folder+"/expected.csv"))).ReadAll()
	testkit.OK(t, err)
	for _, row := range rows[1:] {
		quantity, key, value, tolerance := row[0], row[1], row[2], row[3]
		_, err := strconv.Atoi(key)
		if err != nil {
			key = strconv.Quote(key)
		}
		calls = append(calls, fmt.Sprintf("published(%q, %s, %s, %s)", quantity, key, value, tolerance))
	}
	return calls
}

// Each file of testdata/examples is a casebook that finds its inputs in d and leaves its results in got. If the
// inputs have several keys, a comment names them, as in `# key: ["year", "age"]`.
func TestWorkedExamplesAsCasebooks(t *testing.T) {
	paths, err := filepath.Glob("testdata/examples/*.md")
	if len(paths) == 0 {
		t.Fatal("there are no examples:", err)
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".md")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			casebook := string(testkit.Read(t, path))
			folder := exampleFolder(t, name, casebook)
			keys := "None"
			_, named, hasKeys := strings.Cut(casebook, "# key: ")
			if hasKeys {
				keys, _, _ = strings.Cut(named, "\n")
			}
			calls := publishedCalls(t, folder)
			before := testkit.Block(checkPublished + "\nd = read_table(\"inputs.csv\", key=" + keys + ")")
			files := testkit.Files{
				"a.md":       before + casebook + testkit.Block(strings.Join(calls, "\n")),
				"inputs.csv": string(testkit.Read(t, folder+"/inputs.csv")),
			}
			checks := files.Compute(t).Casebook.Document.Checks
			if len(checks) < len(calls) {
				t.Errorf("%d figures were compared, of %d", len(checks), len(calls))
			}
			for _, check := range checks {
				if check.Verdict == doc.Failed {
					t.Errorf("%s %s: %v", check.Name.Plain(), check.Row, check.Problem)
				}
			}
		})
	}
}
