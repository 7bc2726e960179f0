package microdata_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestTheCuadroOfRowsCountsWhatEachStepLeftOut(t *testing.T) {
	f := testkit.Code(`cuadro(microdata("p.csv").where(sexo=2).where(lambda r: r.edad >= 15))`)
	f["p.csv"] = "sexo,edad\n1,30\n2,40\n2,9\n2,\n2,15\n" // made up
	got := testkit.Grid(f.Compute(t).Casebook.Document.Tables[0])
	testkit.Has(t, got, "Paso|Filas|Excluidas|De ellas, por dato faltante", "p.csv|5|", "|4|1|0\n", "|2|2|1")
}
