package px_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/px"
	"example.com/cuadros/report/internal/read/grid"
)

const variables = `CHARSET="ANSI"; NOTE="Cifras; ficticias = sí";
VALUES("zona")="Norte ""grande","Sur, islas"; VALUES("edad")="0-4",
" 5+"; VALUES[en]("edad")="a","b"; VALUES("sexo")="H","M"; VALUES("año")="2020";
`

func read(text string, budget grid.Budget) string {
	g, err := px.Read(&diag.File{Name: "d.px", Text: text}, budget)
	if err != nil {
		return formattest.Fault(err)
	}
	return fmt.Sprint(*g.Declared, " ", formattest.Grid(g, nil))
}

// What is read starts with the heads of the columns, how many of them are keys, and the names of their levels.
func TestTables(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{
			"the last variable changes fastest", `STUB="zona","edad"; HEADING="sexo"; DATA=1 2 3 4 5 6 7 8;`,
			"{[[zona] [edad] [H] [M]] 2 [sexo]} Norte grande;0-4;1;2 / Norte grande;5+;3;4 / Sur, islas;0-4;5;6 / Sur, islas;5+;7;8",
		},
		{
			"a dash is zero", `STUB="edad"; HEADING="año","sexo"; DATA=` + "\n1.305,\"-\";\n\"..\"\t-4;",
			"{[[edad] [H] [M]] 1 [sexo]} 0-4;1.305;0 / 5+;..;-4",
		},
		{"one column", `STUB="sexo"; HEADING="año"; DATA=1 2;`, "{[[sexo] [2020]] 1 [año]} H;1 / M;2"},
		{"no heading", `STUB="sexo"; DATA=1 2;`, "{[[sexo] [value]] 1 []} H;1 / M;2"},
		{"no stub", `HEADING="sexo","edad"; DATA=1 2 3 4;`, "{[[sexo] [0-4] [5+]] 1 [edad]} H;1;2 / M;3;4"},
		{"neither", `DATA=1;`, "error: neither STUB nor HEADING"},
		{"no values", `STUB="país"; DATA=1;`, `error: the variable "país" has no VALUES`},
		{"keys", `STUB="sexo"; KEYS("sexo")=VALUES; DATA="H",1;`, "error: with KEYS are not read … CSV"},
		{"no data", `STUB="sexo";`, "error: ends before its DATA"},
		{"too few", `STUB="sexo"; HEADING="edad"; DATA=1 2 3`, "error: d.px:4: … before the 4 figures … incomplete"},
		{"too many", `STUB="sexo"; DATA=1 2 3;`, "error: more figures than the variables call for"},
	} {
		formattest.Check(t, c.name, read(variables+c.text, 1<<20), c.want)
	}
}

func TestLimits(t *testing.T) {
	formattest.Check(t, "no room", read(variables+`STUB="sexo"; DATA=1 2;`, 50), "error: more cells than the limit")
	values := strings.Repeat(`"a",`, 2999) + `"a"`
	claim := `STUB="x";HEADING="y";VALUES("x")=` + values + `;VALUES("y")=` + values + ";DATA=1 2;"
	formattest.Check(t, "more cells claimed than bytes", read(claim, 1<<20), "error: before the 9000000 figures")
}

func TestAFileIsKnownByItsFirstKeyword(t *testing.T) {
	for head, want := range map[string]bool{
		`CHARSET="ANSI";`: true, "\uFEFF\nAXIS-VERSION = \"2010\";": true, "DECIMALS=0;": true,
		"TITLE;n\n": false, "MATRIX=a": false, `k;TITLE="a"`: false,
	} {
		if px.Starts(head) != want {
			t.Errorf("%q starts a PC-Axis file: %v", head, !want)
		}
	}
}
