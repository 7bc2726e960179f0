package report

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestDecimalMarkEverywhere(t *testing.T) {
	book := testkit.Typeset(t, "---\ntemplate: tesis\n---\n# A\n\n## B\n\nValor `= 0.0936` y $x = 0.0936$ con $f(1, 2)$.\n"+
		testkit.Block(`cuadro(column("A", [0.0936]))
grafico(line({0: 0.0935, 1: 0.0937}))`))
	text := testkit.Words(book.Pages...)
	n := len(testkit.FindAll(book, "0,0936"))
	if n < 4 {
		t.Errorf("0,0936 is one run in %d places of: %s", n, text)
	}
	testkit.Has(t, text, "1.1 B")
	testkit.Lacks(t, text, "0.09")
	comma, two := testkit.FindAll(book, ","), testkit.FindAll(book, "2")
	if !(two[0].X > comma[2].X+comma[2].Advance()+1) {
		t.Errorf("f(1, 2) has lost its space: %s", text)
	}
}

func TestLabelsFollowEverywhere(t *testing.T) {
	table := testkit.Block(`cuadro(column("A", range(400)), label="tbl-a", title="T", source="S")`)
	words := func(front string) string {
		casebook := "---\n" + front + "\nlot: true\n---\nVer @tbl-a.\n" + table + "`= 1234.5`"
		return testkit.Words(testkit.Typeset(t, casebook).Pages...)
	}
	text := words("labels: {table: Tabla}")
	testkit.Has(t, text, "ÍNDICE DE TABLAS", "Ver Tabla 1", "Tabla 1 (continuación)")
	testkit.Lacks(t, text, "Cuadro 1", "CUADROS")
	testkit.Has(t, words("lang: pt"), "1 (continuação)", "Fonte: S")
	testkit.Has(t, words("lang: en\ntitle: T\ndate: 1981-12"), "Table 1 (continued)", "December 1981", "1,234.5")
}

func TestInlineValuesSurviveEverywhere(t *testing.T) {
	body := "# H `= v`\n\nP `= v`[^1] $y = `= v`$\n\n[^1]: N `= v`\n" + testkit.Block("cuadro(column('A', [1]), title='C `= v`')")
	for value, want := range map[string]string{"-0.0609": "-0,0609", "0.001": "0,001"} {
		book := testkit.Typeset(t, "---\ntitle: T `= v`\n---\n"+testkit.Block("v = "+value)+body)
		text := testkit.Words(book.Pages...)
		testkit.Has(t, text, "T "+want, "P "+want, "N "+want, "= "+want)
		if strings.Count(text, "H "+want) != 2 || strings.Count(text, "C "+want) != 2 {
			t.Errorf("the index lacks %s: %s", want, text)
		}
	}
}
