package proof_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestOnlyAWordOfContinuingMayStandOverAnUntitledTable(t *testing.T) {
	table := "| Edad | Casos |\n|---|---|\n" + strings.Repeat("| a | 1 |\n", 300)
	j, _ := testkit.Files{"a.md": table}.As(t, job.PDF, "abnt")
	altered, _ := testkit.Files{"a.md": table}.As(t, job.PDF, "abnt")
	testkit.Find(t, altered.Book, "(continua)").Text = "(falso)"
	if testkit.ProofOf(t, j, j.Book).Difference != nil || testkit.ProofOf(t, altered, j.Book).Difference == nil {
		t.Error("the honest pages are refused, or the altered ones pass")
	}
}
