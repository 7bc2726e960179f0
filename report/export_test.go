package report

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"path/filepath"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/testkit"
)

func TestExport(t *testing.T) {
	casebook := testkit.Code(`texts = column("=Texto", ["=1+1", "\\@x", "+a"])
cuadro(group("Grupo", column("Parte[^n]", [1 / 3, -2, None], digits=2), texts),
    label="tbl-a", title="Título", source="Censo.", notes={"n": "Nota."}, scalars={"$e_0$": 62.5})
grafico(line({0: 1, 5: 2}, name="<b>&"), label="fig-a", title="G", y_title="Eje")`).Write(t)
	folder := t.TempDir()
	exported := func(name string) []byte { return testkit.Read(t, filepath.Join(folder, name)) }
	for spanish, want := range map[bool]string{
		false: "Grupo / Parte,Grupo / =Texto\n0.3333333333333333,'=1+1\n-2,'@x\n,'+a\n,\ne0,62.5\n",
		true:  "\uFEFFGrupo / Parte;Grupo / =Texto\r\n0,3333333333333333;'=1+1\r\n-2;'@x\r\n;'+a\r\n;\r\ne0;62,5\r\n",
	} {
		written, _, err := Export(t.Context(), casebook, folder, ExportOptions{Options: patient, SpanishExcel: spanish})
		testkit.OK(t, err)
		if len(written) != 5 || string(exported("tbl-a.csv")) != want {
			t.Errorf("wrote %v, with %q", written, exported("tbl-a.csv"))
		}
	}

	testkit.Has(t, string(exported("fig-a.svg")), "<title>G</title>", "src:url(data:font/ttf;base64,", ">Gráfico")
	t.Run("validator", func(t *testing.T) { testkit.ValidateOffice(t, filepath.Join(folder, "a.xlsx")) })
	_, _, err := Export(t.Context(), casebook, folder, ExportOptions{Options: patient, Bare: true})
	testkit.OK(t, err)
	testkit.Has(t, string(exported("fig-a.csv")), "Serie,x,Valor\n<b>&,0,1\n<b>&,5,2\n")
	testkit.Lacks(t, string(exported("fig-a.svg")), ">Gráfico")

	book, err := excelize.OpenReader(bytes.NewReader(exported("a.xlsx")))
	testkit.OK(t, err)
	raw, err := book.GetRows("Cuadro 1", excelize.Options{RawCellValue: true})
	testkit.OK(t, err)
	rows := fmt.Sprint(raw)
	testkit.Has(t, rows, "[Título]", "[Grupo]", "[Parte a/ =Texto]", "[0.3333333333333333 =1+1]", "[e0 62.5]")
	testkit.Has(t, rows, "[Fuente: Censo.]", "[a/ Nota.]")
	shown, _ := book.GetCellValue("Cuadro 1", "A6")
	formula, _ := book.GetCellFormula("Cuadro 1", "B6")
	kind, _ := book.GetCellType("Cuadro 1", "A6")
	if shown != "0.33" || formula != "" || kind == excelize.CellTypeSharedString {
		t.Errorf("the number shows as %q and has type %v; the text has the formula %q", shown, kind, formula)
	}

	var picture struct {
		Texts []string `xml:"text"`
	}
	testkit.OK(t, xml.Unmarshal(exported("fig-a.svg"), &picture))
	if !slices.Contains(picture.Texts, "<b>&") {
		t.Errorf("the SVG has %q", picture.Texts)
	}
	config, err := png.DecodeConfig(bytes.NewReader(exported("fig-a.png")))
	testkit.OK(t, err)
	if config.Width < 6*300 || !bytes.Contains(exported("fig-a.png"), []byte("pHYs\x00\x00\x2e\x23")) {
		t.Errorf("the PNG is %d wide, or is not marked as 300 dpi", config.Width)
	}
}
