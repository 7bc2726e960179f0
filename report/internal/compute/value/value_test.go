package value_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestScripts(t *testing.T) { testkit.Scripts(t) }

func TestSparseKeysAreRefusedBeforeTheyAreAllocated(t *testing.T) {
	var file strings.Builder
	file.WriteString("a,b,n\n")
	for i := range 100_000 {
		fmt.Fprintf(&file, "a%d,b%d,1\n", i, i)
	}
	f := testkit.Code(`d = read_table("d.csv", key=["a", "b"])`)
	f["d.csv"] = file.String()
	testkit.Has(t, f.Faults(t).Error(), "10000000000 combinations", "a 100000 × b 100000")
}
