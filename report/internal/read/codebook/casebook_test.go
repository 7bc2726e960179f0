package codebook_test

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func TestCasebooksReadByACodebook(t *testing.T) {
	files := testkit.Files{"p.dat": persons, "p.xml": books[0].text, "h.dat": "H1\nP30\nH2\nP05\nP07\n", "h.xml": hierarchical}
	files["a.md"] = testkit.Block("")
	for question, want := range map[string]string{
		`read_table("p.dat", layout="p.xml").where(sexo="Mujer").rows()[0].peso`: "-0.25",
		`len(read_table("h.dat", layout="h.xml", sheet="H", key="zona").rows())`: "2",
	} {
		got, _ := files.Eval(t, question)
		formattest.Check(t, question, got, want)
	}
}
