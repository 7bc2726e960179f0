package report

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

const namedCasebook = "---\nparams: {name: x, n: 1}\n---\n`= params.name`: `= 10 / params.n`\n"

// buildRows runs a.md of a folder on its rows.csv, and gives each row's fault by its line.
func buildRows(t *testing.T, folder, pattern string, o Options) (map[string]string, error) {
	outcomes := map[string]string{}
	note := func(row Row) {
		line := row.Place[strings.LastIndexByte(row.Place, ':')+1:]
		outcomes[line] = fmt.Sprint(row.Err)
	}
	if pattern != "" {
		pattern = filepath.Join(folder, pattern)
	}
	o.MaxTime = testkit.Patience
	return outcomes, BuildEach(t.Context(), filepath.Join(folder, "a.md"), filepath.Join(folder, "rows.csv"), pattern, o, note)
}

func TestEachRowHasItsOwnReportOrFault(t *testing.T) {
	const rows = "Name;n\nSão José;2\nCero;0\n../fuera;1\nSÃO JOSÉ;3\nMala;x\nÚltima;5\n..;1\na?b;1\na\x1bb;1\n"
	casebook := testkit.Files{"a.md": namedCasebook, "rows.csv": rows}.Write(t)
	folder := filepath.Dir(casebook)
	outcomes, err := buildRows(t, folder, "out/{name}.pdf", Options{})
	testkit.OK(t, err)
	for line, want := range map[string]string{
		"2": "<nil>", "3": "division by zero", "4": "file's name", "5": "already the output", "6": "not plainly a number",
		"7": "<nil>", "8": "file's name", "9": "file's name", "10": "file's name",
	} {
		testkit.Has(t, outcomes[line], want)
	}
	alone, err := Build(t.Context(), casebook, Options{Params: map[string]string{"name": "Última", "n": "5"}})
	testkit.OK(t, err)
	entries, _ := os.ReadDir(filepath.Join(folder, "out"))
	if len(entries) != 2 || !bytes.Equal(testkit.Read(t, filepath.Join(folder, "out", "Última.pdf")), alone.PDF) {
		t.Errorf("it wrote %v, or other bytes than a single build", entries)
	}
}

func TestWithNoPatternTheFirstColumnNamesTheReport(t *testing.T) {
	folder := filepath.Dir(testkit.Files{"a.md": namedCasebook, "rows.csv": "name\nNorte\n"}.Write(t))
	_, err := buildRows(t, folder, "", Options{Format: HTML, Params: map[string]string{"n": "2"}})
	testkit.OK(t, err)
	testkit.Has(t, string(testkit.Read(t, filepath.Join(folder, "a-Norte.html"))), "Norte: 5")
}

func TestABatchThatCannotRunBuildsNoRow(t *testing.T) {
	for _, c := range []struct{ rows, pattern, parameter, want string }{
		{"name,m\nA,1\n", "{name}.pdf", "n", `no parameter "m"`},
		{"name\nA\n", "{name}.pdf", "k", `no parameter "k"`},
		{"name\nA\n", "{name}.pdf", "name", "both by a column and for all the rows"},
		{"name\nA\n", "{nmae}.pdf", "n", "no such column"},
		{"name\nA\nB\n", "x.pdf", "n", "every row"},
		{"name\nA\n", "{name}.csv", "n", "will not write"},
	} {
		folder := filepath.Dir(testkit.Files{"a.md": namedCasebook, "rows.csv": c.rows}.Write(t))
		outcomes, err := buildRows(t, folder, c.pattern, Options{Params: map[string]string{c.parameter: "1"}})
		testkit.Has(t, fmt.Sprint(outcomes, err), "map[]", c.want)
	}
}

func TestARunawayReportFailsAloneInABatch(t *testing.T) {
	const rows = "n\n0\n1\n2\n3\n4\n5\n"
	code := testkit.Block(`x = []
while params.n == 1:
    x.append("y" * 100000 + str(len(x)))
for i in range(400000):
    pass`)
	folder := filepath.Dir(testkit.Files{"rows.csv": rows, "a.md": "---\nparams: {n: 0}\n---\n" + code}.Write(t))
	outcomes, err := buildRows(t, folder, "out/{n}.pdf", Options{Limits: Limits{MaxMemory: 64 << 20}})
	testkit.OK(t, err)
	testkit.Has(t, outcomes["3"], "needs more memory")
	written, err := os.ReadDir(filepath.Join(folder, "out"))
	if err != nil || len(written) != 5 {
		t.Errorf("%d were written (%v): %v", len(written), err, outcomes)
	}
}
