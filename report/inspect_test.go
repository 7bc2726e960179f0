package report

import (
	"fmt"
	"path/filepath"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestInspectReadsAFileOnDisk(t *testing.T) {
	path := testkit.SaveAs(t, "d.csv", []byte("Título\nedad:n\n0:1.305\n1:2.100\n"))
	options := InspectOptions{Separator: ":", Decimal: ",", Range: "2:4", Header: new(1), Limits: patient.Limits}
	told, err := Inspect(t.Context(), path, options)
	testkit.OK(t, err)
	testkit.Has(t, told, "1305", `t = read_table("d.csv", separator=":", decimal=",", range="2:4", header=1)`)
	_, err = Inspect(t.Context(), filepath.Dir(path), options)
	testkit.Has(t, fmt.Sprint(err), "not a plain file")
}
