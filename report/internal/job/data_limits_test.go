package job_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// faultsAtAThousandth computes under a thousandth of the usual memory, so that the limits which go in proportion to it
// are quickly reached. The heap is not watched, since no build fits in so little.
func faultsAtAThousandth(t *testing.T, code, data string) string {
	limits := job.Limits{MaxMemory: job.DefaultMaxMemory / 1000}
	j := testkit.Files{"a.md": block(code), "d.txt": data}.Job(job.Options{Limits: limits})
	j.Compute(t.Context())
	if !j.Faults.Failed() {
		return ""
	}
	return testkit.Warnings(j)
}

func TestATabulationMayHaveTheCombinationsThatTheManualStates(t *testing.T) {
	const most = 3276 // of 3.2768 million
	tabulating := func(areas int) string {
		var persons strings.Builder
		persons.WriteString("zona,n\n")
		for area := range areas {
			fmt.Fprintf(&persons, "z%d,1\n", area)
		}
		return faultsAtAThousandth(t, `n = tabulate("d.txt", by="zona")`, persons.String())
	}
	faults := tabulating(most)
	if faults != "" {
		t.Errorf("at the limit: %s", faults)
	}
	testkit.Has(t, tabulating(most+1), "a.md:3:", "more than 3276 combinations", "--max-memory")
}

func TestATableMayHaveTheCellsThatItsShareOfMemoryHolds(t *testing.T) {
	const room, bytesInARow = 180 << 20 / 1000, 2 * 24
	reading := func(rows int) string {
		const code = `t = read_table("d.txt", columns={"a": [1, 1], "b": [2, 2]}, combine="sum")`
		return faultsAtAThousandth(t, code, strings.Repeat("75\n", rows))
	}
	faults := reading(room / bytesInARow)
	if faults != "" {
		t.Errorf("at the limit: %s", faults)
	}
	testkit.Has(t, reading(room/bytesInARow+1), "a.md:3:", "more cells than the limit", "tabulate()", "--max-memory")
}
