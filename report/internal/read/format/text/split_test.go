package text

import (
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/grid"
)

// Plain, padded and quoted rows are held in different ways, and must read alike.
func TestSplitGivesTheCellsThatWereWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	texts := []string{"1", "25", "", "Perú", " a ", "a,b", `dijo "no"`, "dos\nlíneas", "---", "            lejos", `="1-4"`}
	for range 300 {
		var file strings.Builder
		writer := csv.NewWriter(&file)
		var want [][]string
		for range 6 {
			var written, clean []string
			for range 2 + random.IntN(3) {
				cell := texts[random.IntN(len(texts))]
				written, clean = append(written, cell), append(clean, grid.Clean(cell))
			}
			_ = writer.Write(written) // to memory
			if strings.Trim(strings.Join(clean, ""), "-") != "" {
				want = append(want, clean)
			}
		}
		writer.Flush()
		text := strings.TrimSuffix(file.String(), "\n"[:random.IntN(2)])
		g, err := Split(text, ",", grid.Everything, (&diag.File{Text: text}).At)
		if err != nil {
			t.Fatal(err)
		}
		var got [][]string
		for row := range g.Rows() {
			got = append(got, g.Row(row))
		}
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%q gives %q, not %q", text, got, want)
		}
	}
}
