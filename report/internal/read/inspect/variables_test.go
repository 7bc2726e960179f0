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

const dictionary = `variable;inicio;ancho;descripción;categorías
p1;1;1;Sexo;"1 - Varón
2 - Mujer"
p2;2;2;Edad en años;99 - Ignorada
p3;4;1;Región;
`

// survey has made-up persons aged 0 to 19, of whom one in four has no region.
func survey(t *testing.T, persons int) (string, data.Options) {
	t.Helper()
	layout, err := codebook.Parse("c.csv", []byte(dictionary), "", formattest.MaxBytes)
	testkit.OK(t, err)
	var lines strings.Builder
	for i := range persons {
		fmt.Fprintf(&lines, "%d%02d%c\n", 1+i%2, i%20, "NS S"[i%4])
	}
	return lines.String(), data.Options{Layout: layout, LayoutName: "c.csv"}
}

func TestTheVariablesOfMicrodata(t *testing.T) {
	const want = `Format text with a codebook
Data 40 rows
Variable p1: Sexo; 0% missing; 1 = Varón, 2 = Mujer
Variable p2: Edad en años; 0% missing; 99 = Ignorada; from 0 to 19
Variable p3: Región; 25% missing; N, S

personas = microdata("d", layout="c.csv")
p = tabulate(personas, by=["p1", "p2"])
# It counts each row as one person; if a column says how many each stands for, name it in weight=
`
	lines, options := survey(t, 40)
	got, err := described(t, "d", lines, options)
	testkit.OK(t, err)
	formattest.Check(t, "a survey", got, want)
}

func TestFindingVariables(t *testing.T) {
	lines, options := survey(t, 40)
	for find, want := range map[string]string{
		"P3":        "Variable p3: Región; 25% missing; N, S\nFound \"P3\" in 1 of 3 variables",
		"ANOS edad": "Data 40 rows\nVariable p2: Edad en años; 0% missing; 99 = Ignorada; from 0 to 19\nFound",
		"varon":     "Data 40 rows\nVariable p1: Sexo; 0% missing; 1 = Varón\nFound",
		"n":         "Data 40 rows\nVariable p3: Región; 25% missing; N\nFound",
		"gnora":     "Variable p2: Edad en años; 0% missing; 99 = Ignorada\nFound",
		"ingreso":   "Data 40 rows\nFound \"ingreso\" in 0 of 3 variables",
	} {
		got, err := searched(t, "d", lines, options, find)
		testkit.OK(t, err)
		testkit.Has(t, got, want)
	}
	got, err := searched(t, "d", "zona;año\nUrbana;1\nRural;\n", data.Options{}, "ano")
	testkit.OK(t, err)
	testkit.Has(t, got, "Variable año; 50% missing; 1\nFound")
}

func TestOnlyTheFirstOfManyRecordsAreRead(t *testing.T) {
	lines, options := survey(t, 100_001)
	got, err := described(t, "d", " "+lines[1:], options)
	testkit.OK(t, err)
	testkit.Has(t, got, "only the first 100000 rows were read", "p1: Sexo; <1% missing")
}
