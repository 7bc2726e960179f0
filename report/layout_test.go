package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// codedPersons are made up: a man of 30, and women of 27 and 4.
func codedPersons(code string) testkit.Files {
	const codebook = "variable;inicio;ancho;categorías\nsexo;1;1;\"1 - Varón\n2 - Mujer\"\nedad;2;2;\nclave;4;7;\n"
	return testkit.Files{"p.dat": "130secreto\n227secreto\n204secreto\n", "c.csv": codebook, "a.md": testkit.Block(code)}
}

var yearsOfWomen = []string{
	`tabulate("p.dat", layout="c.csv", sum="edad", where={"sexo": "Mujer"})`,
	`tabulate(microdata("p.dat", layout="c.csv").where(lambda r: r.sexo == "Mujer"), sum="edad")`,
	`tabulate("p.dat", layout="c.csv", sum="edad", where={"sexo": "Mujer"}, private=False)`,
}

func TestAChangedCodebookIsNotAnsweredFromTheCache(t *testing.T) {
	for _, call := range yearsOfWomen {
		results := &source.Cache{}
		for labels, want := range map[string]string{"1 - Varón\n2 - Mujer": "31", "1 - Mujer\n2 - Varón": "30"} {
			f := codedPersons("x = " + call + "\nif x != " + want + ": fail(x)")
			f["c.csv"] = strings.Replace(f["c.csv"], "1 - Varón\n2 - Mujer", labels, 1)
			j := f.Job(job.Options{})
			j.Door.Results = results
			testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute))
		}
	}
}

func TestAFileWithACodebookIsVerifiedWithAndWithoutIt(t *testing.T) {
	for _, call := range yearsOfWomen[:2] {
		f := codedPersons("check(\"Años\", " + call + ", 31)")
		pdf, folder := savedReport(t, f)
		testkit.Lacks(t, extracted(t, pdf), "secreto")
		testkit.Has(t, extracted(t, pdf), "2 - Mujer")
		for sources, tabulated := range map[string]string{"": "p.dat", folder: ""} {
			v, err := Verify(t.Context(), pdf, sources, patient.Limits)
			testkit.OK(t, err)
			if v.Verdict != Identical || strings.Join(v.Tabulated, "") != tabulated {
				t.Errorf("%s, with the sources %q: %+v", call, sources, v)
			}
		}
		testkit.OK(t, os.WriteFile(filepath.Join(folder, "p.dat"), []byte("130secreto\n"), 0o600))
		v, err := Verify(t.Context(), pdf, folder, patient.Limits)
		if err == nil && v.Verdict == Identical {
			t.Errorf("%s is verified against another file", call)
		}
	}
}
