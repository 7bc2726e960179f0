package inspect_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/codebook"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

// numbered writes a line for each number from 1 to the last.
func numbered(form string, last int) string {
	var lines strings.Builder
	for i := range last {
		fmt.Fprintf(&lines, form+"\n", i+1)
	}
	return lines.String()
}

func TestWhatIsSaidOfSmallFiles(t *testing.T) {
	for _, c := range []struct{ file, find, want string }{
		{formattest.Zipped(map[string]string{"a.gz": formattest.Gzipped("k;n\na;1\n")}), "", "Format text, utf8, in gzip, in zip\n"},
		{"k;n\n" + numbered("z%d;1", 6), "", "z5 1\n\n"},
		{"k;n\n01;0,123456789\n", "", "\n01 0.12345679\n"},
		{"k;n\na;1\nb;2\nTotal;3\n", "", `"k", 3 labels`},
		{"edad;n\n" + numbered("Z%d\n0-4;1", 14), "", "Z12\nBlock and 2 more\n"},
		{"k;v\na;10\nb;9\nc;9\n", "v", "Variable v; 0% missing; 9, 10\n"},
		{"k;v\na;x y\nb;10\nc;9\nd;u v\ne;w\n", "v", "Variable v; 0% missing; 9, 10, u v, w, x y\n"},
		{"k;v\na;02\nb;01\n", "v", "Variable v; 0% missing; 01, 02\n"},
		{"k;v\na;uno\nb;...\n", "v", "Variable v; 50% missing; uno\n"},
		{"k;v\n" + numbered("z%02d;1", 13), "k", "Variable k; 0% missing; z01, z02, z03, …\n"},
		{"k;v\na;1\n" + numbered("z%d;...", 200), "v", "Variable v; >99% missing; 1\n"},
		{"k;p02edad\na;1\n", "edad", "Variable p02edad; 0% missing; 1\n"},
	} {
		got, err := searched(t, "d", c.file, data.Options{}, c.find)
		testkit.OK(t, err)
		testkit.Has(t, got, c.want)
	}
}

func TestTheCallToCountKeepsTheOptionsThatReadTheFile(t *testing.T) {
	file := formattest.Zipped(map[string]string{"a.csv": "z:a\xA4o:cuenta\na:1:1.305\na:1:1.305\n", "b.csv": ""})
	got, err := described(t, "d", file, data.Options{Member: "a.csv", Encoding: "cp850", Separator: ":", Decimal: ","})
	testkit.OK(t, err)
	testkit.Has(t, got, "Format text, cp850, in zip")
	const want = `p = tabulate("d", member="a.csv", encoding="cp850", separator=":", decimal=",", by=["z"], weight="cuenta")`
	formattest.Check(t, "the call", callsIn(got), want+"\n")
}

func TestMicrodataAreCountedByWhatLooksLikeSexAndAge(t *testing.T) {
	for _, c := range []struct{ input, lines, want string }{
		{"a 1 idade 2-4 sexo 5", "10301\n20402\n", `by=["sexo", "idade"]`},
		{"a 1 idade 2-4 sexo 5", "14301\n24402\n", `by=["sexo"]`},
		{"a 1 idade 2-4 sexo 5", "1-301\n20402\n", `by=["sexo"]`},
		{"a 1 idade 2-4 sexo 5", "10301\n20401\n", `by=["idade"]`},
		{"a 1 b 2 c 3", "111\n122\n", `by=["b"]`},
	} {
		layout, err := codebook.Parse("c", []byte("input "+c.input+";"), "", formattest.MaxBytes)
		testkit.OK(t, err)
		got, err := described(t, "d", c.lines, data.Options{Layout: layout})
		testkit.OK(t, err)
		testkit.Has(t, got, c.want)
	}
}
