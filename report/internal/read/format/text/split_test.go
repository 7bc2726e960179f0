package text

import (
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strconv"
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
		text := file.String()
		if random.IntN(2) == 0 {
			text = strings.TrimSuffix(text, "\n")
		}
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

func TestALongTextIsCutInStretchesAsIfWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var file strings.Builder
	var want [][]string
	var origins []int
	for file.Len() < 3*stretchBytes {
		cells := []string{strconv.Itoa(len(want)), "a", "b"}[:1+random.IntN(3)]
		want, origins = append(want, cells), append(origins, file.Len())
		separator := []string{",", ", ", ",            "}[random.IntN(3)]
		file.WriteString(strings.Join(cells, separator) + []string{"\n", "\n\n", "\n,,\n"}[random.IntN(3)])
	}
	g, err := Split(file.String(), ",", grid.Everything, (&diag.File{}).At)
	if err != nil || g.Rows() != len(want) {
		t.Fatalf("not %d rows: %v", len(want), err)
	}
	for row := range want {
		if !slices.Equal(g.Row(row), want[row]) || g.Origin(row) != origins[row] {
			t.Fatalf("row %d is %q, from byte %d", row, g.Row(row), g.Origin(row))
		}
	}
}
