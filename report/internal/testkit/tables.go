package testkit

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
)

// Grid gives a table's heads and rows, a line each.
func Grid(table *doc.Table) string {
	var heads []string
	for _, column := range table.Columns() {
		heads = append(heads, column.Name())
	}
	lines := []string{strings.Join(heads, "|")}
	for _, row := range table.Rows {
		var cells []string
		for _, cell := range row.Cells {
			cells = append(cells, strings.ReplaceAll(cell.Plain(), "\u00A0", " "))
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return strings.Join(lines, "\n")
}

// Agrees asserts that a casebook has checks, and that none fails.
func Agrees(t testing.TB, f Files) {
	t.Helper()
	j := f.Compute(t)
	_, tally := j.Casebook.Document.Tallies()
	if tally.Compared == 0 {
		t.Error("the casebook checks nothing")
	}
	for _, check := range j.Casebook.Document.Checks {
		if check.Verdict == doc.Failed {
			t.Errorf("%v: %v", check.Pos, job.Failure(check))
		}
	}
}
