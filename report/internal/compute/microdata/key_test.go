package microdata_test

import (
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// The key was taken from the program. What matters is that it stays: a report is verified by finding its results under it.
func TestTheKeyOfAPlanNeverChanges(t *testing.T) {
	const code = `k = [1]
def f(r): return r.edad + k[0] > 2 and r.hogar in (1, 2)
p = microdata("p.csv").where(f)
p.join(p.summarize("hogar", n="count"), on="hogar").derive(g=classes("edad", [0, 5])).count`
	j := testkit.Files{"p.csv": "hogar,edad\n1,7\n", "a.md": testkit.Block(code)}.Job(job.Options{})
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute))
	testkit.Has(t, j.Door.Inputs()[1].Tabulations[1].Request, `{"count":"e29c43f78f3123f756a32a1b26bbd3a4d077cca5a297b0ab5e820a5a2a94a9df"}`)
}
